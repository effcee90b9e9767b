package eval

import (
	"slices"

	"github.com/illu-ide/illu/interp"
	"github.com/illu-ide/illu/interp/internal/walk"
)

// Describe implements [walk.Interpreter].
func (r *run) Describe(f frame) (note string, args []interp.Variable) {
	if f.block == r.program.main || f.scope.flags&flagScope == 0 {
		return f.block.note, nil
	}
	f.scope.flags |= flagKept
	argument := r.key.that
	if f.block.parameter != nil {
		argument = f.block.parameter
	}
	for _, key := range [...]*symbol{r.key.this, argument} {
		if i := f.scope.slotOf(key); i >= 0 && r.isListed(f.scope.props[i]) {
			args = append(args, interp.Variable{Name: key.name, Value: shown{r, f.scope.props[i].value}})
		}
	}
	return f.block.note, args
}

// isListed reports whether a variable says anything: the this of "$ f" and a
// missing argument do not, nor does a predefined name that has its first value.
func (r *run) isListed(p property) bool {
	o := p.value.ref
	switch {
	case !r.isShown(p):
		return false
	case o == nil:
		return true
	case p.key == r.key.this:
		return o.flags&flagScope == 0
	case p.key == r.key.that:
		return o != r.failure
	}
	return r.predefinedName(o) != p.key.name
}

// Scopes implements [walk.Interpreter].
func (r *run) Scopes(f frame, _ *walk.Site) []interp.Scope {
	f.scope.flags |= flagKept
	scopes := []interp.Scope{{Name: "Locals"}, {Name: "Captured"}, {Name: "Globals", Global: true}}
	hidden := map[*symbol]bool{}
	for o := f.scope; o != nil && o != r.root; o = o.proto {
		scope := &scopes[1]
		switch o {
		case r.global:
			scope = &scopes[2]
		case f.scope:
			scope = &scopes[0]
		}
		for _, p := range o.props {
			if !hidden[p.key] && r.isListed(p) {
				scope.Variables = append(scope.Variables, interp.Variable{Name: p.key.name, Value: shown{r, p.value}})
			}
			hidden[p.key] = hidden[p.key] || !p.value.missing()
		}
	}
	return slices.DeleteFunc(scopes, func(s interp.Scope) bool { return len(s.Variables) == 0 })
}
