package leaf

import (
	"fmt"
	"slices"
	"strings"

	"github.com/illu-ide/illu/interp"
	"github.com/illu-ide/illu/interp/chil/internal/value"
	"github.com/illu-ide/illu/interp/internal/phrase"
)

// Explain says for the trace what a leaf made of a delivery, and why. Values are
// cut at a positive limit.
func Explain(d Delivery, effect Effect, limit int) string {
	show := func(v value.Value) string {
		if v == nil {
			return ""
		}
		return value.Format(v, limit)
	}
	switch l := d.Leaf; {
	case l.replaces(d.Input):
		return "the state goes from " + show(d.State) + " to " + show(d.Value)
	case l.filter != nil && effect.Action == Drop:
		return l.filter.Why(d.Value, limit)
	case l.filter != nil:
		return "value fits " + l.filter.Format(limit)
	case effect.Action == Drop:
		return "shut, since its state is false"
	case effect.Action == EmitEach:
		return "gives " + phrase.Count(len(d.Value.(*value.List).Items), "element", "elements")
	case effect.Action == Keep:
		held := effect.State.(*value.Lookup)
		missing := slices.DeleteFunc(slices.Clone(l.inputs), func(name string) bool { return held.Get(name) != nil })
		return "holds it, and waits for " + interp.Clip(strings.Join(missing, ", "), limit)
	}
	return strings.NewReplacer("{v}", show(d.Value), "{s}", show(d.State), "{out}", show(effect.Value)).Replace(d.Leaf.explain)
}

// CheckState says why the debugger cannot give a leaf a state, if it cannot.
func (l *Leaf) CheckState(state value.Value) error {
	if l.Takes != TakesNames {
		if !l.State.Holds(state) {
			return fmt.Errorf("the state of `%s` must fit %s", l.Name, l.State.Format(0))
		}
		return nil
	}
	held, ok := state.(*value.Lookup)
	if !ok || slices.ContainsFunc(held.Keys, func(key string) bool { return !slices.Contains(l.inputs, key) }) {
		return fmt.Errorf("what `%s` holds must be a lookup with keys among %s", l.Name, strings.Join(l.inputs, ", "))
	}
	return nil
}
