package replay

import (
	"errors"
	"time"

	"github.com/illu-ide/illu/debugger/internal/record"
	"github.com/illu-ide/illu/interp"
)

// A cursor is its machine's host. It answers from the log as far as that goes, and
// beyond that through its recorder.
var _ interface {
	interp.Host
	interp.OperationHost
	interp.EvalHost
	interp.RecallHost
} = (*Cursor)(nil)

// isNewEvent reports whether the latest event happens for the first time.
func (c *Cursor) isNewEvent() bool { return c.Events > c.log.End.Events }

// Print implements [interp.Host]. A replay prints nothing.
func (c *Cursor) Print(text string) error {
	c.Events++
	if c.isNewEvent() && c.recorder != nil {
		return c.recorder.print(c, text)
	}
	return c.log.PrintFailure(c.Events)
}

// Do implements [interp.Host].
func (c *Cursor) Do(call interp.Call) interp.Answer {
	answer := c.answer(call)
	if isPaused(answer) {
		c.waiting = new(call)
		return answer
	}
	c.Events++
	c.Calls++
	c.noteForRewind(call, answer)
	return answer
}

func (c *Cursor) answer(call interp.Call) interp.Answer {
	here := record.Moment{Step: c.Machine.Step(), Events: c.eventsWithin(), Phase: record.AtHostCall}
	switch {
	case here == c.bound:
	case c.log.HasCall(c.Calls):
		answer, err := c.log.Answer(c.Calls, call)
		if err == nil {
			return answer
		}
		c.departure = err
	case c.recorder != nil:
		return c.recorder.do(c, call)
	}
	return interp.Answer{Err: interp.ErrPaused}
}

// noteForRewind keeps what the real host must be rewound to if a new future starts here.
func (c *Cursor) noteForRewind(call interp.Call, answer interp.Answer) {
	switch {
	case errors.Is(answer.Err, interp.ErrDeadline):
		c.elapsed = max(c.elapsed, call.Due)
	case call.Effect == interp.EffectElapsed:
		c.elapsed = time.Duration(answer.N)
	case call.Effect == interp.EffectSleep:
		c.elapsed += max(call.Wait, 0)
	case call.Effect == interp.EffectInput:
		c.inputs++
	}
}

// Poll implements [interp.Host]. It ends the slice when that is due, and raises
// each logged alarm at its step.
func (c *Cursor) Poll(step int64, due time.Duration) (alarm interp.Alarm, again int64) {
	if c.pace.sliceOver() {
		return interp.AlarmPause, 0
	}
	here := interp.Operation{Step: step}
	if c.recorder != nil && !record.Step(step).Before(c.log.End.Now) {
		c.recorder.poll(here, due)
	}
	alarm = c.takeAlarm(here, due)
	next, _ := c.log.Alarm(c.Alarms)
	return alarm, next.At.Step
}

// PollOperation implements [interp.OperationHost], as Poll does for a step.
func (c *Cursor) PollOperation(op interp.Operation, due time.Duration) interp.Alarm {
	here := c.momentIn(op)
	if here == c.bound || c.pace.sliceOver() {
		c.pausedIn = op
		return interp.AlarmPause
	}
	if c.recorder != nil && !here.Before(c.log.End.Now) {
		c.recorder.poll(op, due)
	}
	return c.takeAlarm(op, due)
}

// NextOperationAlarm implements [interp.OperationHost].
func (c *Cursor) NextOperationAlarm() interp.Operation {
	var next interp.Operation
	if c.bound.Nth < 0 { // the cursor is on its way to a pause in an operation
		next = interp.Operation{Step: c.bound.Step, Number: -c.bound.Nth}
	}
	if logged, ok := c.log.Alarm(c.Alarms); ok && (next.Number == 0 || logged.Before(next)) {
		return logged.At
	}
	return next
}

// takeAlarm moves past the next alarm of the log and returns it, if it belongs here.
func (c *Cursor) takeAlarm(here interp.Operation, due time.Duration) interp.Alarm {
	next, ok := c.log.Alarm(c.Alarms)
	if !ok || next.At != here {
		return interp.AlarmNone
	}
	c.Alarms++
	if next.Kind == interp.AlarmDeadline {
		c.elapsed = max(c.elapsed, due)
	}
	return next.Kind
}

// eventsWithin is what a moment within the current step counts as its events: the
// cursor's own, and the operations that have ended in the step. The latter tell
// apart the places at which a long step can be paused.
func (c *Cursor) eventsWithin() int64 {
	if counter, ok := c.Machine.(interp.OperationCounter); ok {
		return c.Events + int64(counter.Operations())
	}
	return c.Events
}

// momentIn returns the moment of a pause in the current operation.
func (c *Cursor) momentIn(op interp.Operation) record.Moment {
	return record.Moment{Step: op.Step, Events: c.eventsWithin(), Phase: record.AtHostCall, Nth: -op.Number}
}
