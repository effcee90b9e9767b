package debugger

import (
	"cmp"
	"math"

	"github.com/illu-ide/illu/interp"
)

// A moment names a place at which a machine can stand, and is the same in
// every replay. Within a step, places are told apart by the events before them:
// the calls that the machine has made to its host and its observer.
type moment struct {
	step   int64
	events int64 // 0 at a step, so that its number alone names it
	phase  phase
	nth    int // among the caught errors with no event between them
}

// A phase orders the stops that can follow one event.
type phase uint8

const (
	atStep phase = iota
	atVerdict
	atOutcome
	atCaughtError
	atHostCall
	atError
	atEnd // the last step is done, and a watch has something to say before the exit
	atExit
)

// never lies after every moment of every run.
var never = moment{step: math.MaxInt64}

func phaseOf(stop interp.Stop) phase {
	switch stop.Kind {
	case interp.StopVerdict:
		return atVerdict
	case interp.StopOutcome:
		return atOutcome
	case interp.StopBlocked:
		return atHostCall
	case interp.StopError:
		if stop.Caught {
			return atCaughtError
		}
		return atError
	case interp.StopExit:
		return atExit
	}
	return atStep
}

func (m moment) compare(other moment) int {
	if m.step != other.step {
		return cmp.Compare(m.step, other.step)
	}
	return cmp.Or(cmp.Compare(m.events, other.events), cmp.Compare(m.phase, other.phase), cmp.Compare(m.nth, other.nth))
}

func (m moment) before(other moment) bool { return m.compare(other) < 0 }

// stepBefore returns the latest step that lies before m.
func (m moment) stepBefore() moment {
	if m.phase == atStep {
		return moment{step: m.step - 1}
	}
	return moment{step: m.step}
}

func earlier(a, b moment) moment {
	if b.before(a) {
		return b
	}
	return a
}

func later(a, b moment) moment {
	if a.before(b) {
		return b
	}
	return a
}
