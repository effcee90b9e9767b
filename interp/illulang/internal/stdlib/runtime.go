package stdlib

import (
	"math/rand/v2"
	"time"

	"github.com/illu-ide/illu/interp"
	"github.com/illu-ide/illu/interp/illulang/internal/value"
)

// A Runtime is what builtins know of one run.
type Runtime struct {
	Host    interp.Host
	Machine Machine
	Args    []string
	Budget  value.Budget
	Meter   value.Meter   // of the operation in progress; see there for what spending on it demands
	Due     time.Duration // the earliest deadline in force, for host calls that wait

	// Tables holds the state that builtins keep, as arrays and dicts, which
	// makes a copy of it as cheap as a copy of any variable.
	Tables [tableCount]value.Value

	// The rest is held by value or never changed in place, so Copy can ignore it.
	dir        string         // the working directory; "" is the run's first
	env        []string       // as NAME=value; nil until a builtin needs it
	zone       *time.Location // nil until a builtin needs it, and after env changes
	random     rand.PCG
	seeded     bool
	inputEnded bool // input has reported the end once
}

// The tables of a Runtime.
const (
	tableCells = iota
	tableBuilders
	tableTasks
	tableCount
)

// A Machine is what builtins may ask of the machine that runs them.
type Machine interface {
	// Intents returns the names with a handler, in order of first registration.
	Intents() []string
	// Handlers returns an intent's handlers in order of registration, without
	// its otherwise.
	Handlers(intent string) []Handler
	// Site identifies the call in the user's code that is being served.
	Site() int
}

// A Handler describes a registered handler.
type Handler struct {
	Priority          value.Value
	Params            []string
	HasWhen, HasScore bool
	Line              int
}

// An Exit is the error with which a builtin ends the run.
type Exit struct{ Status int }

func (*Exit) Error() string { return "exit" }

// NewRuntime returns the runtime of a run that has just begun.
func NewRuntime(host interp.Host, machine Machine, args []string, budget value.Budget) Runtime {
	rt := Runtime{Host: host, Machine: machine, Args: args, Budget: budget, Meter: value.Meter{Budget: budget}}
	for i := range rt.Tables {
		rt.Tables[i] = value.NewArray(nil)
	}
	return rt
}

// Copy returns an independent runtime in the same state.
func (rt *Runtime) Copy(host interp.Host, machine Machine) Runtime {
	value.ShareAll(rt.Tables[:])
	twin := *rt
	twin.Host, twin.Machine, twin.Meter = host, machine, value.Meter{Budget: rt.Budget}
	return twin
}
