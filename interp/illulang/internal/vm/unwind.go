package vm

import (
	"errors"
	"slices"

	"github.com/illu-ide/illu/interp"
	"github.com/illu-ide/illu/interp/illulang/internal/bytecode"
	"github.com/illu-ide/illu/interp/illulang/internal/stdlib"
	"github.com/illu-ide/illu/interp/illulang/internal/value"
)

// Exit statuses.
const (
	statusError       = 1
	statusInterrupted = 130
)

// An unwinding is an error, a deadline or an exit on its way out. Each dispatch
// that it leaves gets a verdict, and the debugger may stop at any of them, so
// the way is a state of the machine and not a Go loop.
type unwinding struct {
	verdict interp.Verdict
	outcome interp.Outcome
	cause   value.Value // a string for the trace

	frames     int // how many are to remain
	dispatches int // likewise

	err   *value.Error
	catch *bytecode.Try // where err is caught
	exit  interp.Stop   // if Kind is StopExit, how the run then ends
}

// raise starts whatever an instruction's error calls for.
func (m *Machine) raise(err error) {
	m.dropFuel()
	m.moves.given = 0
	var failure *value.Error
	var exit *stdlib.Exit
	switch {
	case errors.As(err, &failure):
		m.fail(failure)
	case errors.Is(err, interp.ErrPaused):
		m.phase = blocked
		m.halt(interp.Stop{Kind: interp.StopBlocked})
	case errors.Is(err, interp.ErrDeadline) && m.rt.Due != 0:
		m.timeOut()
	case errors.Is(err, interp.ErrInterrupted):
		m.abort(value.Errorf(value.ErrInterrupt, "interrupted"), statusInterrupted)
	case errors.Is(err, interp.ErrTimeout):
		m.exceed(m.options.TimeExceeded())
	case errors.As(err, &exit) && m.leavesLate(m.dispatches):
		m.timeOut()
	case errors.As(err, &exit):
		m.unwindAll(interp.VerdictHalted, interp.OutcomeHalted, "the program called exit")
		m.unwinding.exit.Status = exit.Status
	case errors.As(err, new(*stdlib.OutputError)):
		m.unwindAll(interp.VerdictHalted, interp.OutcomeHalted, "the program's output was closed")
	default:
		m.fail(value.Errorf(value.ErrRuntime, "%v", err))
	}
}

func (m *Machine) unwindAll(verdict interp.Verdict, outcome interp.Outcome, cause string) {
	m.phase = unwinds
	m.unwinding = unwinding{verdict: verdict, outcome: outcome, cause: value.String(cause), exit: interp.Stop{Kind: interp.StopExit}}
}

// abort ends the run with an error that no try catches.
func (m *Machine) abort(err *value.Error, status int) {
	m.unwindAll(interp.VerdictFailed, interp.OutcomeFailed, err.Message)
	m.unwinding.exit.Status, m.unwinding.exit.Error = status, m.diagnose(err)
}

// failFatally is abort, after a stop where the error was raised.
func (m *Machine) failFatally(err *value.Error) {
	m.abort(err, statusError)
	m.halt(interp.Stop{Kind: interp.StopError, Error: m.unwinding.exit.Error})
}

func (m *Machine) exceed(message, hint string) {
	m.failFatally(&value.Error{Kind: value.ErrRuntime, Message: message, Hint: hint})
}

func (m *Machine) fail(err *value.Error) {
	cause := ""
	if len(m.dispatches) > 0 {
		cause = "error[" + err.Kind.String() + "]: " + interp.Clip(err.Told(), 200)
	}
	m.unwindAll(interp.VerdictFailed, interp.OutcomeFailed, cause)
	u := &m.unwinding
	m.findCatch(u)
	switch {
	case m.leavesLate(m.dispatches[u.dispatches:]):
		m.timeOut()
	case u.catch == nil:
		u.exit.Status, u.exit.Error = statusError, m.diagnose(err)
		m.halt(interp.Stop{Kind: interp.StopError, Error: u.exit.Error})
	default:
		u.err, u.exit = err, interp.Stop{}
		if m.traps != nil && m.traps.caughtErrors {
			m.halt(interp.Stop{Kind: interp.StopError, Error: m.diagnose(err), Caught: true})
		}
	}
}

// findCatch makes an unwinding end at the innermost try, if there is one.
func (m *Machine) findCatch(u *unwinding) {
	for call := range m.calls() {
		if u.catch = call.proto.TryAt(call.pc); u.catch != nil {
			u.frames, u.dispatches = call.level, len(m.dispatches)
			for u.dispatches > 0 && m.dispatches[u.dispatches-1].frames >= u.frames {
				u.dispatches--
			}
			return
		}
	}
}

// timeOut ends the outermost dispatch whose deadline is the one in force.
func (m *Machine) timeOut() {
	i := slices.IndexFunc(m.dispatches, func(d dispatch) bool { return d.due == m.rt.Due })
	d := &m.dispatches[i]
	cause := "the " + number(d.limit) + " ms allowed for " + d.goal + " ran out"
	m.phase = unwinds
	m.unwinding = unwinding{
		verdict: interp.VerdictTimedOut, outcome: interp.OutcomeTimedOut, cause: value.String(cause),
		frames: d.frames, dispatches: i,
	}
	m.pollSoon()
}

// unwind goes on until the unwinding is done or the observer wants a stop.
func (m *Machine) unwind() {
	u := &m.unwinding
	for len(m.dispatches) > u.dispatches {
		d := m.innermost()
		if d.active {
			m.popTo(d.frames + 1)
			d.outcome = u.outcome
			if m.report(d, u.verdict, interp.ReasonNone, u.cause) {
				m.halt(interp.Stop{Kind: interp.StopVerdict})
				return
			}
		}
		m.popTo(d.frames)
		if u.outcome == interp.OutcomeTimedOut {
			d.result = value.Int(0)
			if len(m.dispatches) == u.dispatches+1 {
				m.stack[d.dest] = d.result
			}
		}
		m.forget(d)
		if m.stopped {
			return
		}
	}
	m.popTo(u.frames)
	m.phase = running
	switch {
	case u.exit.Kind == interp.StopExit:
		m.exit(u.exit)
	case u.catch != nil:
		m.settleWatches()
		m.pc = m.program.ProtoAt(m.pc-1).Entry + u.catch.Catch
		caught := m.registers(u.catch.Register, 2)
		caught[0], caught[1] = value.String(u.err.Told()), value.String(u.err.Kind.Constant())
	}
}

func (m *Machine) popTo(frames int) {
	for len(m.frames) > frames {
		if m.hidden > 0 && m.program.ProtoAt(m.pc-1).Hidden {
			m.hidden--
		}
		m.pop()
	}
}

func (m *Machine) exit(stop interp.Stop) {
	m.phase = exited
	if m.traps != nil {
		stop.Changes = m.changedWatches()
	}
	m.halt(stop)
}

// diagnose gives an error its place and stack. An error within a builtin's
// routine belongs to the user's call of it.
func (m *Machine) diagnose(err *value.Error) *interp.Diagnostic {
	calls := slices.Collect(m.visibleFrom(0))
	span := calls[0].proto.Spans[calls[0].pc-calls[0].proto.Entry]
	d := calls[0].proto.Source.Diagnose(int(span.Start), int(span.End), err.Kind.String(), err.Message)
	d.Hint, d.Constant = err.Hint, err.Kind.Constant()
	d.Stack = interp.FoldStack(len(calls), func(frame int) interp.StackEntry {
		return interp.StackEntry{Name: calls[frame].proto.Shown(), Pos: m.program.posAt(calls[frame].pc)}
	})
	return &d
}
