package oshost

import (
	"time"

	"github.com/illu-ide/illu/interp"
)

// PollOperation implements [interp.OperationHost]. Unlike [Host.Poll] it does not
// measure the heap, which can take longer than the operation.
func (h *Host) PollOperation(_ interp.Operation, due time.Duration) interp.Alarm {
	switch now := h.clock.now(); {
	case h.interrupted.Err() != nil:
		return interp.AlarmInterrupt
	case h.config.Timeout > 0 && now >= h.config.Timeout:
		return interp.AlarmTimeout
	case due != 0 && now >= due:
		return interp.AlarmDeadline
	}
	return interp.AlarmNone
}

// NextOperationAlarm implements [interp.OperationHost]. Real alarms are not known ahead.
func (*Host) NextOperationAlarm() interp.Operation { return interp.Operation{} }
