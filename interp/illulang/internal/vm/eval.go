package vm

import (
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/illu-ide/illu/interp"
	"github.com/illu-ide/illu/interp/illulang/internal/bytecode"
	"github.com/illu-ide/illu/interp/illulang/internal/compile"
	"github.com/illu-ide/illu/interp/illulang/internal/syntax"
	"github.com/illu-ide/illu/interp/illulang/internal/value"
	"github.com/illu-ide/illu/interp/internal/poll"
)

// A snippet's code stays in the program, so each is compiled only once.
type snippetKey struct {
	target, expr string
	at           compile.Context
}

type compiledSnippet struct {
	*compile.Snippet

	err   error
	probe *bytecode.Proto // of a condition, if it has one
}

// condition is snippet, for a breakpoint.
func (p *Program) condition(expr string, at compile.Context) compiledSnippet {
	key := snippetKey{expr: expr, at: at}
	s, err := p.snippet("", expr, at)
	if err == nil && p.snippets[key].probe == nil {
		p.snippets[key] = compiledSnippet{Snippet: s, probe: p.Probe(s, at)}
	}
	return p.snippets[key]
}

// snippet compiles an expression, or with a target an assignment.
func (p *Program) snippet(target, expr string, at compile.Context) (*compile.Snippet, error) {
	key := snippetKey{target, expr, at}
	compiled, ok := p.snippets[key]
	if !ok {
		if target == "" {
			compiled.Snippet, compiled.err = p.Expression(expr, at)
		} else {
			compiled.Snippet, compiled.err = p.Assignment(target, expr, at)
		}
		p.snippets[key] = compiled
	}
	return compiled.Snippet, compiled.err
}

func (m *Machine) contextOf(c call) compile.Context {
	if !m.hasLocals() {
		return compile.Context{Module: c.proto.Module}
	}
	return c.context()
}

func (c call) context() compile.Context {
	return compile.Context{Module: c.proto.Module, Proto: c.proto, PC: c.pc}
}

func (m *Machine) snippetIn(frame int, target, expr string) (*compile.Snippet, call, error) {
	c, ok := m.visibleCall(frame)
	if !ok {
		return nil, c, fmt.Errorf("there is no frame %d", frame)
	}
	m.recallIn(c)
	s, err := m.program.snippet(target, expr, m.contextOf(c))
	return s, c, err
}

// Parse implements [interp.Inspector].
func (m *Machine) Parse(expr string) error {
	if _, diagnostics := syntax.ParseExpr(interp.NewSource(compile.SnippetSource, expr)); len(diagnostics) > 0 {
		return diagnostics[0].Plain()
	}
	return nil
}

// Eval implements [interp.Inspector].
func (m *Machine) Eval(frame int, expr string) (interp.Value, error) {
	s, c, err := m.snippetIn(frame, "", expr)
	if err != nil {
		return nil, err
	}
	result, err := m.evaluate(s, c.base)
	if err != nil {
		return nil, err
	}
	return m.view(result), nil
}

// Set implements [interp.Machine].
func (m *Machine) Set(frame int, target, expr string) error {
	if target == "" {
		return errors.New("set needs a variable")
	}
	s, c, err := m.snippetIn(frame, target, expr)
	if err != nil {
		return err
	}
	result, err := m.evaluate(s, c.base)
	if err != nil {
		return err
	}
	m.dropOperation() // it may be reading the variable
	result.Share()
	m.moves.ended = m.moves.ended || s.Defines
	switch input := s.TargetInput; {
	case s.TargetSlot != 0:
		*m.declared(c.proto.Module, m.program.Globals[s.TargetSlot].Name) = result
	case input.Captured:
		// Other calls of the function keep what it captured.
		fn := *m.stack[c.base-1].Function()
		fn.Captured = slices.Clone(fn.Captured)
		fn.Captured[input.From], m.stack[c.base-1] = result, fn.Value()
	default:
		m.stack[c.base+int(input.From)] = result
	}
	return nil
}

// evalWork bounds an evaluation whose steps are few but heavy.
const evalWork = 1 << 24

// evaluate runs a snippet for the frame at base on a second machine, which gets
// its own copy of as much as the snippet could change.
func (m *Machine) evaluate(s *compile.Snippet, base int) (value.Value, error) {
	if m.long != nil {
		defer value.PinStorage()()
	}
	e := m.evaluator(s)
	for i, input := range s.Inputs {
		v := m.stack[base+int(input.From)]
		if input.Captured {
			v = m.stack[base-1].Function().Captured[input.From]
		}
		if e != m.scratch {
			v.Share()
		}
		e.stack[e.base+i] = v
	}
	e.pc, e.phase, e.stopped = s.Proto.Entry, running, false
	e.horizon, e.fuel, e.pollAt = 0, 0, 0
	e.until = interp.Until{Step: interp.EvalSteps}
	e.work, e.polledWork, e.workLimit, e.pausedInOperation = 0, 0, evalWork, false
	e.proceed()
	m.spend(e.work + e.Step()*workPerPoll/stepsPerPoll)
	switch {
	case e.stop.Kind == interp.StopPause, e.stop.Kind == interp.StopBlocked:
		return value.Value{}, errors.New("gave up: the expression takes too long")
	case e.stop.Error != nil && e.stop.Status == statusInterrupted:
		return value.Value{}, interp.ErrInterrupted
	case e.stop.Error != nil:
		return value.Value{}, e.stop.Error.Plain()
	case e.stop.Kind != interp.StopExit:
		return value.Value{}, fmt.Errorf("gave up after %d steps", interp.EvalSteps)
	case e.program.Code[e.pc-1].Op != bytecode.End:
		return value.Value{}, errors.New("exit is refused " + interp.WhileLooking)
	}
	return e.result, nil
}

func (m *Machine) evaluator(s *compile.Snippet) *Machine {
	globals, size := len(m.program.Globals), int(s.Proto.Size)
	if s.Reach == compile.ReachesVariables || m.long != nil { // a suspended operation points into the stack
		e := m.copyWithoutStack(quietHost{m})
		e.stack, e.base = make([]value.Value, globals+1+size), globals+1
		value.ShareAll(m.stack[:globals])
		copy(e.stack, m.stack[:globals])
		e.rt.Due = 0
		return e
	}
	// It only reads the globals, so it can use the free end of this stack.
	if m.scratch == nil {
		m.scratch = &Machine{program: m.program, tables: m.tables}
		m.scratch.rt.Budget, m.scratch.rt.Meter.Budget, m.scratch.rt.Host = m.rt.Budget, m.rt.Budget, quietHost{m}
	}
	e, top := m.scratch, m.top()
	if top+size > len(m.stack) {
		m.stack = append(m.stack, make([]value.Value, size)...)
	}
	e.stack, e.base = m.stack, top
	if s.Reach == compile.ReachesRuntime {
		e.rt = m.rt.Copy(quietHost{m}, m)
	}
	return e
}

// A quietHost is the host of an evaluation. It drops output and refuses all
// else, but for what it can answer the same way every time.
type quietHost struct {
	of *Machine // whose host can interrupt the evaluation
}

func (quietHost) Print(string) error { return nil }

func (quietHost) Do(c interp.Call) interp.Answer {
	if c.Effect == interp.EffectSeed || c.Effect == interp.EffectElapsed {
		return interp.Answer{}
	}
	return interp.Answer{Err: &interp.RefusedError{What: c.Effect.String(), Why: interp.WhileLooking}}
}

func (h quietHost) Poll(int64, time.Duration) (interp.Alarm, int64) {
	if poll.EvalInterrupted(h.of.rt.Host) {
		return interp.AlarmInterrupt, 0
	}
	return interp.AlarmNone, 0
}
