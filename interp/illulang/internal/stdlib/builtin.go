// Package stdlib holds IlluLang's builtins.
//
// One table describes each builtin: how to call it, what the compiler and the
// checker may assume of it, and its entry in the reference. Builtins reach the
// outside world only through the host, and keep state only in a [Runtime], so
// that a run can be copied and replayed.
package stdlib

import (
	"fmt"

	"github.com/illu-ide/illu/interp/illulang/internal/value"
	"github.com/illu-ide/illu/interp/internal/phrase"
)

// Variadic as a Builtin's Max allows any number of arguments.
const Variadic = -1

// A Builtin is one function of the standard library.
type Builtin struct {
	Name     string
	Aliases  []string
	Module   string // "" if always there, or what must be imported, such as "<time>"
	Internal bool   // only routines can call it, and the reference leaves it out
	Min, Max int    // how many arguments it takes; the machine checks

	// Call runs the builtin. args is the machine's own memory, to be neither
	// kept nor changed; an argument that is kept must be shared. A call that
	// fails with interp.ErrPaused is repeated, so nothing may change before a
	// host call that can wait. So may one that spends on the runtime's meter,
	// which therefore must not follow a change or a host call.
	Call func(rt *Runtime, args []value.Value) (value.Value, error)

	// Edit replaces Call in a builtin whose result is its first argument,
	// changed. It changes *target, given the other arguments, or fails and
	// changes nothing. The machine passes the variable itself when the call is
	// a statement, and otherwise a shared copy. The other arguments are handed
	// over, and can be stored as they are.
	Edit func(rt *Runtime, target *value.Value, args []value.Value) error

	// Reuse is an Edit that gives what Call does. It serves only x = f(x, ...),
	// where the old x is not needed any more.
	Reuse func(rt *Runtime, target *value.Value, args []value.Value) error

	// Routine is an IlluLang function literal, for a builtin that calls back.
	// Its frames are then data like any others, so a run can stop and be
	// copied inside a callback. Prepare checks the arguments and returns those
	// for the routine, or nil if Call or Edit is to be used after all.
	Routine string
	Prepare func(args []value.Value) ([]value.Value, error)

	Stores     bool // Edit puts its last argument in the target, where a strict type must admit it
	Reshapes   bool // Edit can change the types of the target's items
	AlwaysEdit bool // Edit gets the variable itself even within an expression
	Fresh      bool // nothing else holds the result of Call, so the machine need not share it
	Quick      bool // its time does not grow with the size of a collection or text that it takes or gives
	Gathers    bool // Routine keeps all that its callback gives
	Pure       bool // the call is pointless unless its result is used

	Group     string // its section of the reference
	Signature string // such as "substr(text, start, [count]) -> string"
	Doc       string
	Example   string // a whole program
	Output    string // what Example prints
}

// AlwaysThere reports whether a program can name b without importing anything.
func (b *Builtin) AlwaysThere() bool { return b.Module == "" && !b.Internal }

// Takes reports whether b can be called with so many arguments.
func (b *Builtin) Takes(count int) bool {
	return count >= b.Min && (count <= b.Max || b.Max == Variadic)
}

// ArgumentRange says how many arguments something takes, as in "1 to 2 arguments".
func ArgumentRange(least, most int) string {
	switch most {
	case least:
		return phrase.Count(least, "argument", "arguments")
	case Variadic:
		return "at least " + phrase.Count(least, "argument", "arguments")
	}
	return fmt.Sprintf("%d to %d arguments", least, most)
}
