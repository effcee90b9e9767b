package interp

import (
	"errors"
	"time"
)

// A Host is a machine's only way to the outside world. The working directory
// and the environment are part of the machine and come with each call, so a
// host's answers can be logged and replayed without knowing what they mean.
//
// Times are program time: how long the run has been going, without the time
// that it stood stopped.
type Host interface {
	// Print writes to the program's output. An error ends the run quietly.
	Print(text string) error

	// Do performs one effect.
	Do(Call) Answer

	// Poll asks whether something outside must cut in before step runs. due
	// is the earliest deadline in force, 0 for none. A machine polls when it
	// leaves a stop, about every millisecond of work, and at step again if
	// that is not 0; so a replay can raise an alarm exactly where it first
	// came. After an alarm other than AlarmPause the step does not run, and
	// the next one is polled.
	Poll(step int64, due time.Duration) (alarm Alarm, again int64)
}

// An OperationHost is a host that can also cut in within a step. A machine polls
// any other host there with [Host.Poll], which cannot tell a replay where.
type OperationHost interface {
	// PollOperation is [Host.Poll] for an operation that is taking long. How
	// often it is called differs from run to run, so only an alarm is worth
	// logging. After AlarmPause the machine returns StopBlocked, and polls
	// again when it is run. After any other alarm but AlarmMemory, which is
	// ignored, the operation has had no effect.
	PollOperation(at Operation, due time.Duration) Alarm

	// NextOperationAlarm names an operation that the machine must poll however
	// short it is, or is zero. The machine asks when it leaves a stop and after
	// each poll, so a replay can raise an alarm exactly where it first came.
	NextOperationAlarm() Operation
}

// An Operation is a part of a step that may take long, such as the call of a
// builtin. It has the same name in every replay.
type Operation struct {
	Step   int64
	Number int // counted from 1 in each step
}

// An OperationCounter is a machine that polls an [OperationHost].
type OperationCounter interface {
	// Operations is how many have ended in the latest step. A host may call it
	// while the machine runs.
	Operations() int
}

// An EvalHost is a host whose user can interrupt an evaluation for the debugger.
type EvalHost interface {
	// EvalInterrupted is asked about every millisecond of an evaluation, which
	// fails with [ErrInterrupted] if it reports true.
	EvalInterrupted() bool
}

// A RecallHost is a host that can replay its machine's run. The machine may then
// overwrite a value that only the debugger could still ask for.
type RecallHost interface {
	// WillRecall reports whether m may rely on Recall for its coming steps. It may not
	// if the host runs some other machine that wraps it.
	WillRecall(m Machine) bool

	// Recall shows visit the run as it stood at each of some earlier steps, which are
	// in order. It leaves out those that it cannot reach. It is never called during Run.
	Recall(steps []int64, visit func(i int, then Machine))
}

// A Recaller is a machine that relies on a [RecallHost].
type Recaller interface {
	// RecallBefore takes from host what the machine would later ask of the steps before
	// this one, since those are about to be forgotten.
	RecallBefore(step int64, host RecallHost)
}

// An Alarm is a host's reason to cut in.
type Alarm uint8

// The alarms.
const (
	AlarmNone      Alarm = iota
	AlarmPause           // return StopPause
	AlarmDeadline        // the deadline given to Poll has passed
	AlarmMemory          // raise the language's out-of-memory error
	AlarmInterrupt       // end the run with status 130
	AlarmTimeout         // end the run with an error: its time is up
)

// Errors with which a host cuts a waiting call short.
var (
	ErrPaused      = errors.New("paused")          // return StopBlocked, and repeat the call later
	ErrDeadline    = errors.New("deadline passed") // Call.Due came first
	ErrInterrupted = errors.New("interrupted")     // end the run with status 130
	ErrTimeout     = errors.New("out of time")     // as AlarmTimeout
)

// A RefusedError is a host's answer to a call that it does not allow. Languages
// raise it as an error even where a failed call would only give false.
type RefusedError struct {
	What string // such as "writing a file"
	Why  string // such as WhileLooking
}

// WhileLooking is why an expression that is evaluated for the debugger has no effects.
const WhileLooking = "while the debugger evaluates an expression"

func (e *RefusedError) Error() string { return e.What + " is refused " + e.Why }

// A Call is one request to a host. Each [Effect] says which fields it uses.
type Call struct {
	Effect Effect
	Path   string
	Text   string
	Wait   time.Duration

	Dir string        // what relative paths and commands start from; "" is the run's first folder
	Env []string      // for EffectCommand, as NAME=value; nil is the run's first environment
	Due time.Duration // when a waiting call must give up with ErrDeadline; 0 for never
}

// An Answer is a host's reply to a call. It is never changed afterwards.
type Answer struct {
	Text string
	List []string
	N    int64
	Err  error
}

// An Effect is a kind of call.
type Effect uint8

// The effects, with the fields of Call that each reads and of Answer that it sets.
const (
	EffectInput      Effect = iota // prints Text, then reads a line into Text, without its ending; io.EOF at the end
	EffectReadFile                 // Path; Text, decoded as by DecodeData
	EffectWriteFile                // Path, Text
	EffectAppendFile               // Path, Text
	EffectDeleteFile               // Path
	EffectCopyFile                 // from Path to Text
	EffectMoveFile                 // from Path to Text
	EffectStat                     // Path; N is a FileKind
	EffectListDir                  // Path; List, sorted
	EffectFindDir                  // Path; Text is that folder's absolute path
	EffectEnviron                  // List is the run's first environment, as NAME=value
	EffectCommand                  // runs Text in the shell; Text is its output
	EffectSleep                    // Wait
	EffectClock                    // N is nanoseconds since 1970
	EffectElapsed                  // N is program time in nanoseconds
	EffectSeed                     // N is a seed for random numbers
)

var effectPhrases = [...]string{
	EffectInput:      "reading input",
	EffectReadFile:   "reading a file",
	EffectWriteFile:  "writing a file",
	EffectAppendFile: "writing a file",
	EffectDeleteFile: "deleting a file",
	EffectCopyFile:   "copying a file",
	EffectMoveFile:   "moving a file",
	EffectStat:       "looking for a file",
	EffectListDir:    "listing a folder",
	EffectFindDir:    "looking for a folder",
	EffectEnviron:    "reading the environment",
	EffectCommand:    "running a command",
	EffectSleep:      "sleeping",
	EffectClock:      "reading the clock",
	EffectElapsed:    "reading the clock",
	EffectSeed:       "drawing a random number",
}

// String names the effect as a phrase, such as "writing a file".
func (e Effect) String() string { return effectPhrases[e] }

// A FileKind is what [EffectStat] finds at a path.
type FileKind int64

// The kinds of file.
const (
	FileMissing FileKind = iota
	FileRegular
	FileFolder
	FileOther
)
