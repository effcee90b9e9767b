package walk

import (
	"cmp"
	"errors"
	"fmt"

	"github.com/illu-ide/illu/interp"
	"github.com/illu-ide/illu/interp/internal/poll"
)

// Step implements [interp.Machine].
func (m *Machine[S]) Step() int64 { return m.steps }

// Depth implements [interp.Inspector].
func (m *Machine[S]) Depth() int { return len(m.frames) }

// frameAt returns a frame by the debugger's number, the innermost being 0.
func (m *Machine[S]) frameAt(number int) (frame[S], error) {
	if number < 0 || number >= len(m.frames) {
		return frame[S]{}, fmt.Errorf("there is no frame %d", number)
	}
	return m.frames[len(m.frames)-1-number], nil
}

// Frames implements [interp.Inspector].
func (m *Machine[S]) Frames(start, count int) []interp.Frame {
	var frames []interp.Frame
	for number := max(start, 0); number < len(m.frames) && len(frames) < count; number++ {
		f := m.frames[len(m.frames)-1-number]
		shown := interp.Frame{
			ID: interp.FrameID{Depth: len(m.frames) - number, Entered: f.entered}, Name: f.name, Pos: f.site.Pos(), Assigns: f.site.Assigns,
		}
		shown.Note, shown.Args = m.interpreter.Describe(f.state)
		switch {
		case number > 0:
		case m.stop.Kind == interp.StopError:
			shown.Pos = m.stop.Error.Pos
		case m.stop.Kind == interp.StopVerdict:
			shown.Pos = m.program.candidates[m.judged].Pos
		}
		frames = append(frames, shown)
	}
	return frames
}

func (m *Machine[S]) addStack(failure *interp.Diagnostic) {
	failure.Stack = interp.FoldStack(len(m.frames), func(number int) interp.StackEntry {
		f := m.frames[len(m.frames)-1-number]
		return interp.StackEntry{Name: f.name, Pos: f.site.Pos()}
	})
}

// Scopes implements [interp.Inspector].
func (m *Machine[S]) Scopes(number int) []interp.Scope {
	f, err := m.frameAt(number)
	if err != nil {
		return nil
	}
	return m.interpreter.Scopes(f.state, f.site)
}

// Parse implements [interp.Inspector].
func (m *Machine[S]) Parse(expr string) error { return m.interpreter.Parse(expr) }

// Eval implements [interp.Inspector].
func (m *Machine[S]) Eval(number int, expr string) (interp.Value, error) {
	return m.evalAt(number, nil, expr)
}

// evalAt is Eval as if the frame stood at a site, unless that is nil.
func (m *Machine[S]) evalAt(number int, at *Site, expr string) (value interp.Value, err error) {
	err = m.evalInFrame(number, func(f frame[S]) (err error) {
		value, err = m.interpreter.Eval(f.state, cmp.Or(at, f.site), expr)
		return err
	})
	return value, err
}

// Set implements [interp.Machine].
func (m *Machine[S]) Set(number int, target, expr string) error {
	return m.evalInFrame(number, func(f frame[S]) error { return m.interpreter.Set(f.state, f.site, target, expr) })
}

// Evaluating reports whether the interpreter is evaluating for the debugger.
func (m *Machine[S]) Evaluating() bool { return m.eval != nil }

// An evalBudget is how far an evaluation for the debugger may go.
type evalBudget struct{ lastStep, work int64 }

const maxEvalWork = 1 << 28

// evalInFrame runs code for the debugger on a budget, and then puts back the frames
// and counters, so that the run goes on as if nothing had been evaluated.
func (m *Machine[S]) evalInFrame(number int, run func(frame[S]) error) (err error) {
	f, err := m.frameAt(number)
	if err != nil {
		return err
	}
	depth, site := len(m.frames), m.frames[len(m.frames)-1].site
	steps, work, nesting := m.steps, m.work, m.nesting
	operations, progress := m.operations, m.progress
	m.eval, m.checkAt = &evalBudget{lastStep: steps + interp.EvalSteps}, 0
	end := m.guarded(func() { err = run(f) })
	spent := m.eval.work + m.work - work + (m.steps-steps)*workPerPoll/stepsPerPoll
	m.frames, m.eval, m.checkAt = m.frames[:depth], nil, 0
	m.frames[depth-1].site, m.steps, m.work, m.nesting = site, steps, work, nesting
	m.operations, m.progress = operations, progress
	m.Spend(int(min(spent, workPerPoll+1)))
	switch {
	case end == nil:
		return err
	case end.interrupted:
		return interp.ErrInterrupted
	case end.stop.Error != nil:
		return end.stop.Error.Plain()
	}
	return errors.New("ending the program is refused " + interp.WhileLooking)
}

func (m *Machine[S]) spendBudget() {
	m.eval.work, m.work = m.eval.work+m.work, 0
	if m.steps >= m.eval.lastStep {
		m.Fail(m.Errorf("runtime", "gave up after %d steps", interp.EvalSteps))
	} else if m.eval.work > maxEvalWork {
		m.Fail(m.Errorf("runtime", "gave up: the expression takes too long"))
	}
	m.stopIfInterrupted()
	m.checkAt = min(m.eval.lastStep, m.steps+stepsPerPoll)
}

func (m *Machine[S]) stopIfInterrupted() {
	if poll.EvalInterrupted(m.host) {
		panic(&ending{interrupted: true})
	}
}
