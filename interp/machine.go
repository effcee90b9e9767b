package interp

// A Machine is one run of a program.
//
// A run is a series of steps, counted from 1. A machine that stands at step N
// has finished step N-1 and not begun N. It can also stand within step N: at a
// verdict, an error, a paused host call or the exit.
type Machine interface {
	Inspector

	// Run goes on until a limit is met, a trap is hit, the observer or the
	// host asks for a stop, an error is not caught or the program ends. It
	// never stops again for the limits or traps of the step it stands at.
	Run(Until) Stop

	// Step is the number of the latest step reached, 0 before the first.
	// Hosts and observers may call it while the machine runs.
	Step() int64

	// Arm replaces the machine's traps. Watches compare against the values
	// that they have now.
	Arm(Traps)

	// Observe replaces the machine's observer; nil is none. Resolutions can
	// be described in full only if some observer was set when they began.
	Observe(Observer)

	// Set evaluates expr in a frame and assigns it to target, a variable or a
	// part of one. On an error nothing changes. Repeating a Set at the same
	// point of a replay has the same result.
	Set(frame int, target, expr string) error

	// Close frees what the machine holds. It is not used afterwards.
	Close()
}

// A Copier is a machine that can be copied at any stop. One that cannot is
// replayed from the start.
type Copier interface {
	// Copy returns an independent machine in the same state, with the given
	// host and no traps or observer. Data is shared until it is written, so
	// the cost grows with the number of variables and not with their size.
	Copy(Host) Machine

	// Footprint estimates the bytes that this machine keeps alive and other,
	// a machine of the same run or nil, does not. It takes at most time in
	// proportion to that.
	Footprint(other Machine) int64
}

// A ReturnTracker is a machine that can tell what its calls returned.
type ReturnTracker interface {
	// TrackReturns forgets the returns so far. If on is set, it keeps from now on
	// those of the calls that are now in progress.
	TrackReturns(on bool)

	// Returns lists them, the first to return first. Of many it leaves out all
	// but the first few and the last.
	Returns() []Return
}

// A Return is a call that has ended with a value.
type Return struct {
	Name  string // as in [Frame]
	Value Value
}

// Until limits one call of [Machine.Run]. The zero value is no limit.
type Until struct {
	Step  int64 // stop on reaching this step
	Depth int   // stop at the next step whose [Inspector.Depth] is at most this
}

// Traps are the places and events at which a machine stops by itself.
type Traps struct {
	Breaks       []Break
	Watches      []Watch
	CaughtErrors bool // stop also at errors that the program is going to catch
}

// A Break stops at each step that starts on a line or, if Function is set, at
// the first step of each call of that function. On a handler's header it stops
// at the turns and not at the declaration. If only some steps of the line can
// see the variables that the condition names, it stops only at those.
type Break struct {
	File     string // a [Source.Name]
	Line     int    // as bound by [Program.BindLine]
	Function string
	Cond     string // stop only if this expression is truthy, or fails; "" for always

	// Col, unless it is 0, picks the steps that start in that column, as bound by
	// [StepFinder.BindColumn].
	Col int

	// Arrivals makes it stop once each time the line runs: at the first of its
	// statements, once for each pass of a loop that is written on it, and not in a
	// callback while the statement that holds the callback runs.
	Arrivals bool
}

// A Watch stops at the first step at which an expression has another value
// than at the step before. [Inspector.Pin] makes one. It is plain data, and
// means the same to every machine of one run.
type Watch struct {
	Expr  string
	Frame FrameID // the call whose variables Expr reads; zero if it reads only globals
	Block int     // how deep in that call's blocks they are declared, so that deeper ones do not hide them
	File  string  // the file whose globals Expr reads

	// Cond is a condition for the changes that are [Change.Final]. Any other must
	// be tested at its stop, though a machine may leave it out if Cond is falsy.
	Cond string
}

// A Stop says why [Machine.Run] returned.
type Stop struct {
	Kind StopKind

	// With StopStep, everything that holds at this step: a limit that is met
	// does not hide a trap. The slices are valid until the next Run.
	Limit     bool       // a limit of Until is met
	FirstTurn bool       // this is the turn that [Observer.Ranked] asked for
	Breaks    []BreakHit // the breaks that are hit
	Changes   []Change   // the watches that changed; with StopExit, those that the last step changed

	Error  *Diagnostic // with StopError, and with StopExit if an error ended the run
	Caught bool        // with StopError: the program is going to catch it
	Status int         // with StopExit
}

// A StopKind is the kind of place at which a machine stands.
type StopKind uint8

// The kinds of stop. All but the first two are within a step.
const (
	// StopStep is at a step, for the reasons given in the Stop.
	StopStep StopKind = iota
	// StopPause is at a step, after AlarmPause.
	StopPause
	// StopBlocked follows ErrPaused from a host call, which the next Run repeats.
	StopBlocked
	// StopVerdict follows a request of [Observer.Judged]. The innermost frame
	// is that of the latest candidate to have had a turn, at its header.
	StopVerdict
	// StopOutcome follows a request of [Observer.Ended], or of
	// [Observer.Ranked] for a resolution that no step of a turn follows. The
	// innermost frame is the one that asked for the resolution.
	StopOutcome
	// StopError is where an error was raised, with the stack intact. The next
	// Run unwinds it.
	StopError
	// StopExit is the end. The globals can still be read, and Run returns the
	// same stop again.
	StopExit
)

// A BreakHit is a break whose place was reached and whose condition held.
type BreakHit struct {
	Index int   // into Traps.Breaks
	Err   error // the condition failed with this error
}

// A Change is a watch whose value differs from that at the step before. A value
// is nil while the expression has none: out of scope, undeclared or failing.
type Change struct {
	Index    int // into Traps.Watches
	Old, New Value

	// Final is set if the variables have ended since, with their block or call, and
	// New is the last value that the expression had. [Watch.Cond] held then, or
	// failed with Err.
	Final bool
	Err   error
}
