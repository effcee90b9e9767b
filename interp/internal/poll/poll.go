// Package poll asks a host, for a machine of any language, whether it wants to cut
// in within a step.
package poll

import (
	"time"

	"github.com/illu-ide/illu/interp"
)

// A Counter numbers the operations of each step.
type Counter struct{ ended interp.Operation }

// Ended returns how many operations have ended in a step.
func (c *Counter) Ended(step int64) int {
	if c.ended.Step != step {
		return 0
	}
	return c.ended.Number
}

// Current names the operation of a step that is running, or is the next to.
func (c *Counter) Current(step int64) interp.Operation {
	return interp.Operation{Step: step, Number: c.Ended(step) + 1}
}

// End ends the current operation of a step.
func (c *Counter) End(step int64) { c.ended = c.Current(step) }

// Operation polls a host about an operation. It returns nil if that is to go on,
// and else the error with which a waiting call would be cut short.
func Operation(host interp.Host, at interp.Operation, due time.Duration) error {
	var alarm interp.Alarm
	if h, ok := host.(interp.OperationHost); ok {
		alarm = h.PollOperation(at, due)
	} else {
		alarm, _ = host.Poll(at.Step, due)
	}
	switch alarm {
	case interp.AlarmPause:
		return interp.ErrPaused
	case interp.AlarmDeadline:
		return interp.ErrDeadline
	case interp.AlarmInterrupt:
		return interp.ErrInterrupted
	case interp.AlarmTimeout:
		return interp.ErrTimeout
	}
	return nil
}

// NextAlarm is [interp.OperationHost.NextOperationAlarm] for any host.
func NextAlarm(host interp.Host) interp.Operation {
	if h, ok := host.(interp.OperationHost); ok {
		return h.NextOperationAlarm()
	}
	return interp.Operation{}
}

// EvalInterrupted is [interp.EvalHost.EvalInterrupted] for any host.
func EvalInterrupted(host interp.Host) bool {
	h, ok := host.(interp.EvalHost)
	return ok && h.EvalInterrupted()
}
