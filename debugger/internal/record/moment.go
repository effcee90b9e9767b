package record

import (
	"cmp"
	"math"
)

// A Moment names a place at which a machine can stand, and is the same in
// every replay. Within a step, places are told apart by the events before them:
// the calls that the machine has made to its host and its observer.
//
// The zero Moment is the beginning, before the first step.
type Moment struct {
	Step   int64
	Events int64 // 0 at a step, so that its number alone names it
	Phase  Phase

	// Nth counts the caught errors with no event between them. For a pause in a
	// long operation it is that operation's number made negative, so that the
	// pause comes before any host call which the operation goes on to make.
	Nth int
}

// A Phase orders the stops that can follow one event.
type Phase uint8

// The phases.
const (
	AtStep Phase = iota
	AtVerdict
	AtOutcome
	AtCaughtError
	AtHostCall
	AtError
	AtEnd // the last step is done, and a watch has something to say before the exit
	AtExit
)

// Step returns the moment at which a step is about to run.
func Step(number int64) Moment { return Moment{Step: number} }

// Never lies after every moment of every run.
var Never = Step(math.MaxInt64)

// Compare orders moments by time.
func (m Moment) Compare(other Moment) int {
	if m.Step != other.Step {
		return cmp.Compare(m.Step, other.Step)
	}
	return cmp.Or(cmp.Compare(m.Events, other.Events), cmp.Compare(m.Phase, other.Phase), cmp.Compare(m.Nth, other.Nth))
}

// Before reports whether m is earlier than other.
func (m Moment) Before(other Moment) bool { return m.Compare(other) < 0 }

// StepBefore returns the latest step that lies before m.
func (m Moment) StepBefore() Moment {
	if m.Phase == AtStep {
		return Step(m.Step - 1)
	}
	return Step(m.Step)
}

// Earlier returns the earlier of two moments.
func Earlier(a, b Moment) Moment {
	if b.Before(a) {
		return b
	}
	return a
}

// Later returns the later of two moments.
func Later(a, b Moment) Moment {
	if a.Before(b) {
		return b
	}
	return a
}
