package engine

import (
	"errors"
	"maps"
	"slices"
	"strings"

	"github.com/illu-ide/illu/interp"
	"github.com/illu-ide/illu/interp/chil/internal/expr"
	"github.com/illu-ide/illu/interp/chil/internal/value"
	"github.com/illu-ide/illu/interp/internal/walk"
)

// states returns the leaves that have a state, by path.
func (p *Program) states() map[string]*instance {
	if p.variables == nil {
		p.variables = map[string]*instance{}
		for _, in := range p.leaves {
			if in.Leaf.First() != nil {
				p.variables[in.path] = in
			}
		}
	}
	return p.variables
}

// findLeaf returns the leaf whose state the first of some names mean, and how
// many of them that takes. A path starts at the root, or failing that at the
// instance whose layout the frame is in.
func (r *run) findLeaf(frame int, names []string) (in *instance, used int) {
	starts := []string{""}
	if to := r.chain[frame].route; to != nil {
		if names[0] == stateName {
			return r.program.states()[to.target.path], 1
		}
		starts = append(starts, to.owner.path)
	}
	for _, path := range starts {
		for i, name := range names[:min(len(names), interp.MaxNesting)] {
			path = joinPath(path, name)
			if in := r.program.states()[path]; in != nil {
				return in, i + 1
			}
		}
	}
	return nil, 0
}

func (r *run) lookUp(frame int, names []string) (expr.Variable, int, error) {
	in, used := r.findLeaf(frame, names)
	switch {
	case names[0] == valueName && r.chain[frame].route != nil:
		return expr.Variable{Value: r.chain[frame].value, Set: func(v value.Value) error { return r.setValue(frame, v) }}, 1, nil
	case names[0] == clockName:
		return readOnly(r.clock, "the clock"), 1, nil
	case in == nil:
		return expr.Variable{}, 0, unknownName{r.program, names}
	case in.delays() && used < len(names) && names[used] == heldName:
		r.machine.Spend(len(r.queue.waiting) * value.PartSize)
		return readOnly(value.NewList(r.queue.held()[in]), "what a delay holds"), used + 1, nil
	}
	r.machine.Spend(value.Size(r.states[in.slot]))
	return expr.Variable{Value: r.states[in.slot], Set: func(v value.Value) error {
		err := in.Leaf.CheckState(v)
		if err == nil {
			r.states[in.slot] = v
		}
		return err
	}}, used, nil
}

func (r *run) setValue(frame int, v value.Value) error {
	if r.chain[frame].taken {
		return errors.New("this value has been delivered; go back to its step to change it")
	}
	r.chain[frame].value, r.sent.Value = v, v
	return nil
}

func readOnly(v value.Value, what string) expr.Variable {
	return expr.Variable{Value: v, Set: func(value.Value) error { return errors.New(what + " cannot be set") }}
}

// An unknownName looks for a hint only if its message is asked for.
type unknownName struct {
	program *Program
	names   []string
}

func (unknownName) Unwrap() error { return walk.ErrUnknownName }

func (e unknownName) Error() string {
	switch e.names[0] {
	case valueName:
		return "no value is being delivered: before the first line of input is read, and between turns, there is none"
	case stateName:
		return "this step delivers to nothing that has a state"
	}
	name, known := strings.Join(e.names, "."), append(slices.Sorted(maps.Keys(e.program.states())), valueName, stateName)
	near := interp.Nearest(name, slices.Values(known))
	if i := slices.IndexFunc(known, func(path string) bool {
		return strings.HasPrefix(path, name+".") || strings.HasSuffix(path, "."+name)
	}); i >= 0 {
		near = known[i]
	}
	name = interp.Clip(name, 80)
	if near == "" {
		return "there is no variable `" + name + "`"
	}
	return "there is no variable `" + name + "` (did you mean `" + near + "`?)"
}
