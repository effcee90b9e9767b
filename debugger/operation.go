package debugger

import (
	"time"

	"github.com/illu-ide/illu/interp"
)

// eventsWithin is what a moment within the current step counts as its events: the
// cursor's own, and the operations that have ended in the step. The latter tell
// apart the places at which a long step can be paused.
func (c *cursor) eventsWithin() int64 {
	if counter, ok := c.machine.(interp.OperationCounter); ok {
		return c.events + int64(counter.Operations())
	}
	return c.events
}

// momentIn returns the moment of a pause in the current operation. Its nth is the
// operation's number made negative, so that it comes before any host call which the
// operation goes on to make.
func (c *cursor) momentIn(op interp.Operation) moment {
	return moment{step: op.Step, events: c.eventsWithin(), phase: atHostCall, nth: -op.Number}
}

// operation undoes momentIn. It is zero for any other moment.
func (m moment) operation() interp.Operation {
	if m.nth >= 0 {
		return interp.Operation{}
	}
	return interp.Operation{Step: m.step, Number: -m.nth}
}

// PollOperation implements [interp.OperationHost], as Poll does for a step.
func (c *cursor) PollOperation(op interp.Operation, due time.Duration) interp.Alarm {
	here := c.momentIn(op)
	if here == c.bound || c.pace.sliceOver() {
		c.pausedIn = op
		return interp.AlarmPause
	}
	if c.recorder != nil && !here.before(c.history.end) {
		c.recorder.pollOperation(op, due)
	}
	return c.takeAlarm(op, due)
}

// NextOperationAlarm implements [interp.OperationHost].
func (c *cursor) NextOperationAlarm() interp.Operation {
	next := c.bound.operation()
	if logged, ok := c.nextAlarm(); ok && (next.Number == 0 || logged.before(next)) {
		return logged.at
	}
	return next
}
