package interp

import (
	"cmp"
	"fmt"
	"time"
)

// Options are the settings of one run.
type Options struct {
	Args []string // the script's own arguments

	// MaxMemory is the size in bytes above which one allocation is refused,
	// and the figure named after [AlarmMemory]. Zero means DefaultMaxMemory.
	MaxMemory int64

	// MaxSteps is how many steps may run, and Timeout the figure named after
	// [AlarmTimeout]. Zero is no limit. No program can catch either.
	MaxSteps int64
	Timeout  time.Duration

	// Uninspected promises that nobody will look at the variables. The machine may then
	// run faster, and show as undeclared those that the program has no more use for.
	Uninspected bool
}

// StepsExceeded returns the message and the hint with which a run ends at MaxSteps.
func (o Options) StepsExceeded() (message, hint string) {
	return fmt.Sprintf("too many steps: the limit is %d", o.MaxSteps), "--max-steps sets the limit"
}

// TimeExceeded is like [Options.StepsExceeded], for Timeout.
func (o Options) TimeExceeded() (message, hint string) {
	return fmt.Sprintf("out of time: the limit is %v", o.Timeout), "--timeout sets the limit"
}

// MemoryExceeded is like [Options.StepsExceeded], for MaxMemory.
func (o Options) MemoryExceeded() (message, hint string) {
	return "out of memory: the limit is " + ByteSize(cmp.Or(o.MaxMemory, DefaultMaxMemory)), "--max-memory sets the limit"
}

// Limits that hold in every language.
const (
	DefaultMaxMemory = 2 << 30
	MaxSourceSize    = 16 << 20
	MaxNesting       = 1000
	MaxCallDepth     = 100_000

	// EvalSteps is the budget of one expression evaluated for the debugger.
	// A language may give up sooner if the steps are heavy.
	EvalSteps = 1_000_000
)
