// Package walk makes an [interp.Machine] of an interpreter that is written as
// plain recursion over a tree.
//
// The interpreter runs as a coroutine. It tells its [Machine] of each step, call
// and resolution, and sends its effects through it; whenever the debugger wants
// a stop, that call simply does not return until the next Run. A run that must
// end at once is unwound by a panic that never leaves this package, so an
// interpreter must not recover.
//
// Such a machine cannot be copied, and the debugger replays it from the start.
package walk

import (
	"errors"
	"fmt"
	"iter"

	"github.com/illu-ide/illu/interp"
	"github.com/illu-ide/illu/interp/internal/poll"
	"github.com/illu-ide/illu/interp/internal/returns"
)

// An Interpreter is one run of a program in some language. S is what it keeps
// for each frame, such as a pointer to its variables.
type Interpreter[S any] interface {
	// Main runs the program in the machine's first frame. A failure that it
	// returns is first shown as an uncaught error.
	Main() (status int, failure *interp.Diagnostic)

	// Describe returns a frame's note and arguments, as in [interp.Frame].
	Describe(frame S) (note string, args []interp.Variable)

	// Scopes is [interp.Inspector.Scopes] for a frame that stands at a site.
	Scopes(frame S, at *Site) []interp.Scope

	// Parse is [interp.Inspector.Parse].
	Parse(expr string) error

	// Resolve reports whether an expression reads variables of the frame, as
	// against only globals. It fails with [ErrUnknownName] if it names nothing.
	Resolve(frame S, at *Site, expr string) (local bool, err error)

	// SeesMore reports whether an expression names a variable of the frame that
	// it could not see at a site which ran earlier, in this frame or an outer one.
	SeesMore(frame S, earlier *Site, expr string) bool

	// Eval evaluates an expression, and leaves the program's data as it was even
	// if it is cut short, for which it needs defer. The machine sees to the
	// budget, the effects and the frames. An unknown name is [ErrUnknownName].
	Eval(frame S, at *Site, expr string) (interp.Value, error)

	// Set is [interp.Machine.Set], and runs under the same rules as Eval.
	Set(frame S, at *Site, target, expr string) error
}

// ErrUnknownName is wrapped by the error for an expression that names a variable
// which is not in scope.
var ErrUnknownName = errors.New("unknown name")

// A Machine is both the [interp.Machine] of an interpreter and that
// interpreter's way to the debugger and the host.
type Machine[S any] struct {
	program     *Program
	interpreter Interpreter[S]
	host        interp.Host
	options     interp.Options

	resume func() (interp.Stop, bool)
	cancel func()
	yield  func(interp.Stop) bool
	stop   interp.Stop // zero while it runs

	frames  []frame[S]
	nesting int

	steps   int64
	checkAt int64 // the next step at which checkStep must run; 0 for the very next
	pollAt  int64
	work    int64 // since the latest poll
	until   interp.Until
	traps   *traps
	returns returns.Log
	eval    *evalBudget // set while an expression is evaluated for the debugger

	operations poll.Counter
	progress   progress

	tracer
}

// New returns the machine of an interpreter whose first frame has the given name
// and state, and stands at start until its first step.
func New[S any](p *Program, in Interpreter[S], host interp.Host, options interp.Options, name string, state S, start *Site) *Machine[S] {
	m := &Machine[S]{program: p, interpreter: in, host: host, options: options}
	if options.MaxMemory <= 0 {
		m.options.MaxMemory = interp.DefaultMaxMemory
	}
	m.frames = append(m.frames, frame[S]{name: name, state: state, site: start})
	return m
}

// Run implements [interp.Machine].
func (m *Machine[S]) Run(until interp.Until) interp.Stop {
	if m.stop.Kind == interp.StopExit {
		m.stop.Changes = nil
		return m.stop
	}
	if m.resume == nil {
		m.resume, m.cancel = iter.Pull(m.main)
	}
	m.stop, m.until, m.checkAt, m.pollAt = interp.Stop{}, until, 0, 0
	m.program.patch(m.traps)
	m.stop, _ = m.resume()
	if m.stop.Kind == interp.StopExit {
		m.Close()
	}
	return m.stop
}

// Close implements [interp.Machine].
func (m *Machine[S]) Close() {
	if m.cancel != nil {
		m.cancel()
	}
}

// An ending unwinds the interpreter.
type ending struct {
	stop        interp.Stop
	closed      bool // nobody is listening any more
	interrupted bool // the user has cut an evaluation short
}

func (m *Machine[S]) main(yield func(interp.Stop) bool) {
	m.yield = yield
	end := m.guarded(func() {
		status, failure := m.interpreter.Main()
		if failure != nil {
			m.Fail(failure)
		}
		m.exit(status)
	})
	if !end.closed {
		m.frames = m.frames[:1]
		end.stop.Changes = m.changedWatches()
		yield(end.stop)
	}
}

// guarded runs the interpreter, and returns the ending that cut it short, if any.
func (m *Machine[S]) guarded(run func()) (end *ending) {
	defer func() {
		fault := recover()
		if cut, ok := fault.(*ending); ok {
			end = cut
		} else if fault != nil {
			panic(fault)
		}
	}()
	run()
	return nil
}

// pause hands a stop to the debugger, and returns at its next Run.
func (m *Machine[S]) pause(stop interp.Stop) {
	if !m.yield(stop) {
		panic(&ending{closed: true})
	}
}

// exit ends the run with a status.
func (m *Machine[S]) exit(status int) {
	m.end(interp.Stop{Kind: interp.StopExit, Status: status}, interp.VerdictHalted, interp.OutcomeHalted, "the program ended")
}

// Fail ends the run with an error that nothing catches, and status 1. It adds
// the stack to the error.
func (m *Machine[S]) Fail(failure *interp.Diagnostic) {
	if m.eval == nil {
		m.addStack(failure)
		m.pause(interp.Stop{Kind: interp.StopError, Error: failure})
	}
	m.abort(failure, 1)
}

// Caught tells of an error that the program may yet recover from, if the
// debugger stops at those. describe is called only then.
func (m *Machine[S]) Caught(describe func() *interp.Diagnostic) {
	if m.eval == nil && m.traps != nil && m.traps.CaughtErrors {
		failure := describe()
		m.addStack(failure)
		m.pause(interp.Stop{Kind: interp.StopError, Error: failure, Caught: true})
	}
}

func (m *Machine[S]) abort(failure *interp.Diagnostic, status int) {
	stop := interp.Stop{Kind: interp.StopExit, Status: status, Error: failure}
	m.end(stop, interp.VerdictFailed, interp.OutcomeFailed, "error["+failure.Kind+"]: "+failure.Message)
}

// end gives each open resolution its outcome, and unwinds the interpreter.
func (m *Machine[S]) end(stop interp.Stop, verdict interp.Verdict, outcome interp.Outcome, cause string) {
	m.readFinalValues(1)
	for m.eval == nil && len(m.open) > 0 {
		r := m.open[len(m.open)-1]
		m.frames = m.frames[:min(len(m.frames), r.depth+1)]
		for i := range r.attempts {
			if r.attempts[i].verdict == interp.VerdictRunning {
				m.Judge(r, i, verdict, interp.ReasonNone, Fixed(cause))
			}
		}
		m.frames = m.frames[:min(len(m.frames), r.depth)]
		m.End(r, outcome, nil)
	}
	panic(&ending{stop: stop})
}

// Errorf returns an error at the site of the innermost frame.
func (m *Machine[S]) Errorf(kind, format string, args ...any) *interp.Diagnostic {
	return m.frames[len(m.frames)-1].site.Diagnose(kind, fmt.Sprintf(format, args...))
}
