package debugger

import (
	"context"
	"errors"
	"io"

	"github.com/illu-ide/illu/debugger/trace"
	"github.com/illu-ide/illu/interp"
	"github.com/illu-ide/illu/interp/oshost"
)

var errUnbuilt = errors.New("not built yet")

// DefaultHistoryBudget is the memory that history may take, in bytes.
const DefaultHistoryBudget = 256 << 20

// Config describes the runs of a session.
type Config struct {
	Language interp.Language
	Program  interp.Program // the session's alone from now on
	Args     []string       // the script's own arguments

	// Host sets up each run's host. Without a Stdout, output is only kept for
	// [Session.Snapshot]. Without an Input, a script that reads stops with
	// ReasonInput.
	Host oshost.Config

	HistoryBudget int64 // in bytes; 0 means DefaultHistoryBudget

	// Log receives the messages of logpoints.
	Log func(message string)

	// Tick is called every few milliseconds during a move or a long replay.
	// It may look at the session and change breakpoints, but not move or set.
	Tick func()
}

// Errors of moves.
var (
	ErrBusy  = errors.New("the program is running; pause it first")
	ErrEnded = errors.New("the program has exited")
)

// A Session is a program under the debugger.
type Session struct{}

// New starts a run and stops before its first step.
func New(config Config) *Session { return &Session{} }

// Close ends the run and any command that it started.
func (s *Session) Close() {}

// Load starts a run of another program. Breakpoints stay, and are bound anew.
func (s *Session) Load(language interp.Language, program interp.Program, args []string) error {
	return errUnbuilt
}

// State says where the session stands.
func (s *Session) State() State { return State{} }

// Sources lists the files that are being run, the main one first.
func (s *Session) Sources() []*interp.Source { return nil }

// A Move is a request to go somewhere in a run. Its kind says which of the
// other fields count.
type Move struct {
	Kind       MoveKind
	Step       int64
	File       string // "" is the selected frame's
	Line       int
	Expr       string
	Resolution int64
	Output     int
	Filter     trace.Filter
}

// A MoveKind is a way to move. Breakpoints cut short the kinds up to
// ReverseOut; the others are jumps.
type MoveKind uint8

// The kinds of move.
const (
	Continue MoveKind = iota
	Step              // to the next step
	Next              // to the next step that is no deeper in the stack
	Out               // to the next step that is shallower
	Until             // to File and Line
	Launch            // Restart and Continue, heeding a breakpoint on the first step too

	ReverseContinue
	Back        // to the previous step; from within a step, to its start
	ReverseNext // to the previous step that is no deeper
	ReverseOut  // to the previous step that is shallower

	Goto               // to Step, running on if it lies beyond the history
	Present            // to the furthest point that the run has reached
	Last               // to the statement that last changed Expr, before it runs
	ToOutput           // to the statement that printed the line numbered Output
	ToResolution       // to the first turn of Resolution
	NextResolution     // to the next one; with a Filter, to the next match in the history
	PreviousResolution // to the previous one that matches Filter
	Restart            // to the entry of a new run, with a new history
)

// Move goes somewhere and returns when it stands there. Cancelling ctx pauses
// it: a forward move stops where it is, a backward one where it began. After
// an error the session has not moved.
func (s *Session) Move(ctx context.Context, move Move) error { return errUnbuilt }

// Answer gives a line to a script that stopped with ReasonInput, and goes on
// with the move that was under way.
func (s *Session) Answer(ctx context.Context, line string) error { return errUnbuilt }

// EndInput is like Answer, but tells the script that its input has ended.
func (s *Session) EndInput(ctx context.Context) error { return errUnbuilt }

// SelectFrame picks the frame that Eval, Set, Last, watchpoints and snapshots
// mean, until the next move.
func (s *Session) SelectFrame(frame int) error { return errUnbuilt }

// Frames returns a page of the call stack, the innermost frame first.
func (s *Session) Frames(start, count int) []interp.Frame { return nil }

// Scopes returns the variables that the selected frame sees.
func (s *Session) Scopes() []interp.Scope { return nil }

// Eval evaluates an expression in the selected frame, and changes nothing.
func (s *Session) Eval(expr string) (interp.Value, error) { return nil, errUnbuilt }

// Set assigns expr to target in the selected frame. In the past this drops the
// recorded future; notice then says so, in words for the user.
func (s *Session) Set(target, expr string) (notice string, err error) { return "", errUnbuilt }

// A Spec describes a breakpoint, a logpoint or a watchpoint. One of Line,
// Function, Intent and Watch says which kind it is.
type Spec struct {
	File     string // "" is the selected frame's; any path to one of the program's files will do
	Line     int    // with Intent and Verdict, it narrows them to the handler declared there
	Function string
	Watch    string // an expression; stop at the step after its value changes

	// Intent is a goal's name, or "*" for any. The stop is at a resolution's
	// first turn, or else just after the given Verdict or Outcome.
	Intent  string
	Verdict interp.Verdict
	Outcome interp.Outcome

	Cond     string // count only the arrivals at which this is truthy
	Hit      int    // stop only at this arrival, counted from when it is set
	Log      string // do not stop, but log this text, with each {expr} replaced
	Disabled bool
}

// A Breakpoint is a Spec that a session holds.
type Breakpoint struct {
	ID int // from 1, never reused
	Spec
	Bound   []interp.Pos // where it stops, or the handlers that it is about
	Unbound string       // why it can never stop; "" if it can
}

// String describes the breakpoint, as in "breakpoint 2 at main.ilu:7 if n > 3".
func (b Breakpoint) String() string { return "" }

// AddBreakpoint adds a breakpoint, unless it could never stop.
func (s *Session) AddBreakpoint(spec Spec) (Breakpoint, error) { return Breakpoint{}, errUnbuilt }

// ReplaceBreakpoints replaces the breakpoints that old selects, for a front
// end that keeps its own list. A spec that is there already keeps its number
// and count, and one that can never stop is kept as unbound. The result is in
// the order of specs.
func (s *Session) ReplaceBreakpoints(old func(Spec) bool, specs []Spec) []Breakpoint { return nil }

// DeleteBreakpoint removes a breakpoint.
func (s *Session) DeleteBreakpoint(id int) error { return errUnbuilt }

// EnableBreakpoint turns a breakpoint on or off.
func (s *Session) EnableBreakpoint(id int, on bool) error { return errUnbuilt }

// Breakpoints lists the breakpoints by number.
func (s *Session) Breakpoints() []Breakpoint { return nil }

// ErrorStops says at which errors moves stop.
type ErrorStops uint8

// The choices of errors.
const (
	UncaughtErrors ErrorStops = iota
	AllErrors
	NoErrors
)

// StopAt chooses the errors at which moves stop.
func (s *Session) StopAt(errors ErrorStops) {}

// Snapshot returns what a view shows. It may replay to rebuild trace rows; if
// ctx is cancelled, or from within Config.Tick, it makes do with those at hand.
func (s *Session) Snapshot(ctx context.Context, view View) *Snapshot { return &Snapshot{} }

// Trace returns a page of the resolutions so far.
func (s *Session) Trace(ctx context.Context, query TraceQuery) TracePage { return TracePage{} }

// Resolution returns one of the resolutions so far, as it stands now.
func (s *Session) Resolution(ctx context.Context, id int64) (*interp.Resolution, error) {
	return nil, errUnbuilt
}

// Handlers returns how each candidate has fared so far.
func (s *Session) Handlers(ctx context.Context) []Handler { return nil }

// A Job is work for the goroutine that owns a session. It must not let the
// session, or an [interp.Value], escape to another goroutine.
type Job func(ctx context.Context, s *Session) error

// An Update is what a driver has to tell since the last one.
type Update struct {
	Snapshot *Snapshot
	Busy     bool     // a job is running or queued, or the snapshot is still being completed
	Lines    []string // from logpoints and [Driver.Transcript]; of a flood, the latest
	Errors   []error  // returned by jobs, or their panics
}

// A Driver runs a session on a goroutine of its own. Its methods may be called
// from any goroutine, and only Next and Close wait.
type Driver struct{}

// Drive starts a session. The driver takes over config.Tick, and config.Log
// if that is nil.
func Drive(config Config, view View) *Driver { return &Driver{} }

// Next waits for an update. There is one after each change, and about thirty a
// second during a move. It reports false once the driver is closed.
func (d *Driver) Next() (Update, bool) { return Update{}, false }

// Move queues a move.
func (d *Driver) Move(move Move) {}

// Queue runs a job after those before it have ended.
func (d *Driver) Queue(job Job) {}

// Interject runs a job as soon as it can, even in the middle of a move. The job
// may look and change breakpoints; moving or setting may fail with ErrBusy.
func (d *Driver) Interject(job Job) {}

// SetView says what snapshots show from now on. The view's slices and maps
// must not be changed afterwards.
func (d *Driver) SetView(view View) {}

// Pause cancels the running job and the queued ones. It never waits behind them.
func (d *Driver) Pause() {}

// Transcript returns a writer whose lines come back in updates.
func (d *Driver) Transcript() io.Writer { return io.Discard }

// Close ends the session and waits for its goroutine.
func (d *Driver) Close() {}
