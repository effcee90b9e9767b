package engine

import (
	"errors"
	"fmt"
	"maps"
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

// parse remembers expressions, since a condition is evaluated again and again.
func (r *run) parse(text string) (*expr.Expr, error) {
	const most = 256
	if e := r.parsed[text]; e != nil {
		return e, nil
	}
	e, err := expr.Parse(text)
	if err != nil {
		return nil, err
	}
	if r.parsed == nil || len(r.parsed) == most {
		r.parsed = map[string]*expr.Expr{}
	}
	r.parsed[text] = e
	return e, nil
}

// Parse implements [walk.Interpreter].
func (r *run) Parse(text string) error {
	_, err := r.parse(text)
	return err
}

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
	if name = interp.Clip(name, 80); near == "" {
		return "there is no variable `" + name + "`"
	}
	return "there is no variable `" + name + "` (did you mean `" + near + "`?)"
}
