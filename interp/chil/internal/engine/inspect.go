package engine

import (
	"fmt"
	"slices"
	"strings"

	"github.com/illu-ide/illu/interp"
	"github.com/illu-ide/illu/interp/chil/internal/cic"
	"github.com/illu-ide/illu/interp/chil/internal/expr"
	"github.com/illu-ide/illu/interp/chil/internal/value"
	"github.com/illu-ide/illu/interp/internal/walk"
)

// A machine is a run as the debugger sees it.
type machine struct {
	*walk.Machine[int]

	run *run
}

// Pin writes out the paths of the states that an expression names, so that a
// watch outlives the delivery at which it is set.
func (m machine) Pin(number int, text string) (interp.Watch, error) {
	if e, err := m.run.parse(text); err == nil && number >= 0 && number < m.Depth() {
		for _, path := range slices.Backward(e.Paths) {
			if in, used := m.run.findLeaf(m.Depth()-1-number, path.Names); in != nil {
				full := strings.Split(in.path, ".")
				first := strings.Join(full[:len(full)-used+1], ".")
				text = text[:path.Offset] + first + text[path.Offset+len(path.Names[0]):]
			}
		}
	}
	return m.Machine.Pin(number, text)
}

// Frames keeps a release from claiming the writes of its delay: it stands at the
// delay's place, but is no step that a debugger could go back to.
func (m machine) Frames(start, count int) []interp.Frame {
	frames := m.Machine.Frames(start, count)
	if last := len(frames) - 1; m.run.releasing && last >= 0 && frames[last].ID.Depth == 1 {
		frames[last].Assigns = nil
	}
	return frames
}

func variable(name string, v value.Value) interp.Variable {
	return interp.Variable{Name: name, Value: value.View{Value: v}}
}

// Describe implements [walk.Interpreter].
func (r *run) Describe(frame int) (note string, args []interp.Variable) {
	d := r.chain[frame]
	switch to := d.route; {
	case to == nil:
		return "", nil
	case frame > 0:
		if !to.output && to.target.ID != "" {
			note = to.target.Component
		}
	case r.releasing:
		note = fmt.Sprintf("from %s at %s ms", to.goal, value.Format(r.clock, 0))
	case to == r.program.main:
		note = fmt.Sprintf("input line %d", r.turn)
	case to.input == cic.Source:
		note = joinPath(to.target.path, cic.Source)
	default:
		note = "end of input"
	}
	return note, []interp.Variable{variable(valueName, d.value)}
}

// Scopes implements [walk.Interpreter].
func (r *run) Scopes(frame int, _ *walk.Site) []interp.Scope {
	own, states := interp.Scope{Name: "Delivery"}, interp.Scope{Name: "States", Global: true}
	if d := r.chain[frame]; d.route != nil {
		own.Variables = append(own.Variables, variable(valueName, d.value))
	}
	if in, _ := r.findLeaf(frame, []string{stateName}); in != nil {
		own.Variables = append(own.Variables, variable(stateName, r.states[in.slot]))
	}
	held := r.queue.held()
	var constants []interp.Variable // listed last, since the source shows them
	for slot, in := range r.program.leaves {
		if in.changes {
			states.Variables = append(states.Variables, variable(in.path, r.states[slot]))
		} else if r.states[slot] != nil {
			constants = append(constants, variable(in.path, r.states[slot]))
		}
		if in.delays() {
			states.Variables = append(states.Variables, variable(joinPath(in.path, heldName), value.NewList(held[in])))
		}
	}
	if slices.ContainsFunc(r.program.leaves, (*instance).delays) {
		states.Variables = append(states.Variables, variable(clockName, r.clock))
	}
	states.Variables = append(states.Variables, constants...)
	return slices.DeleteFunc([]interp.Scope{own, states}, func(s interp.Scope) bool { return s.Variables == nil })
}

func (r *run) parse(text string) (*expr.Expr, error) {
	return r.parsed.Get(text, func() (*expr.Expr, error) { return expr.Parse(text) })
}

// Parse implements [walk.Interpreter].
func (r *run) Parse(text string) error {
	_, err := r.parse(text)
	return err
}

// SeesMore implements [walk.Interpreter]. Every step sees the same names.
func (*run) SeesMore(int, *walk.Site, string) bool { return false }

// Resolve implements [walk.Interpreter].
func (r *run) Resolve(frame int, _ *walk.Site, text string) (local bool, err error) {
	e, err := r.parse(text)
	if err != nil {
		return false, err
	}
	for _, path := range e.Paths {
		if path.Names[0] == valueName {
			local = true
		} else if _, _, err := r.lookUp(frame, path.Names); err != nil {
			return false, err
		}
	}
	return local, nil
}

func (r *run) scope(frame int) expr.Scope {
	return func(names []string) (expr.Variable, int, error) { return r.lookUp(frame, names) }
}

func (r *run) evaluate(frame int, text string) (value.Value, error) {
	e, err := r.parse(text)
	if err != nil {
		return nil, err
	}
	return e.Eval(r.scope(frame))
}

// Eval implements [walk.Interpreter].
func (r *run) Eval(frame int, _ *walk.Site, text string) (interp.Value, error) {
	v, err := r.evaluate(frame, text)
	if err != nil {
		return nil, err
	}
	return value.View{Value: v}, nil
}

// Set implements [walk.Interpreter].
func (r *run) Set(frame int, _ *walk.Site, target, text string) error {
	e, err := r.parse(target)
	if err != nil {
		return err
	}
	v, err := r.evaluate(frame, text)
	if err != nil {
		return err
	}
	return e.Assign(r.scope(frame), v)
}
