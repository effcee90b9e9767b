package oshost

import (
	"context"
	"os"
	"time"

	"github.com/illu-ide/illu/interp"
)

// A wait is a call in progress. It outlives a pause.
type wait struct {
	until   time.Duration        // the program time at which a sleep ends, or 0
	answer  <-chan interp.Answer // from the work in the background, or nil
	taken   func()               // called when answer has been received, or nil
	command *os.Process          // to kill if the call is abandoned, or nil
}

// inBackground runs work on a goroutine that ends by itself, even if nobody
// waits for its answer any more.
func inBackground(work func() interp.Answer) <-chan interp.Answer {
	answer := make(chan interp.Answer, 1)
	go func() { answer <- work() }()
	return answer
}

// await waits for the call in progress, at most until the program time due.
func (h *Host) await(ctx context.Context, due time.Duration) interp.Answer {
	w := h.waiting
	end, late := w.until, error(nil)
	if due != 0 && (end == 0 || due < end) {
		end, late = due, interp.ErrDeadline
	}
	if limit := h.config.Timeout; limit > 0 && (end == 0 || limit <= end) {
		end, late = limit, interp.ErrTimeout
	}
	var timeUp <-chan time.Time
	if end != 0 {
		timer := time.NewTimer(end - h.clock.now())
		defer timer.Stop()
		timeUp = timer.C
	}
	select {
	case <-ctx.Done():
		return interp.Answer{Err: interp.ErrPaused}
	case <-h.interrupted.Done():
		h.Abandon()
		return interp.Answer{Err: interp.ErrInterrupted}
	case <-timeUp:
		h.Abandon()
		return interp.Answer{Err: late}
	case answer := <-w.answer:
		h.waiting = nil
		if w.taken != nil {
			w.taken()
		}
		if h.interrupted.Err() != nil { // the command ended because it was killed
			return interp.Answer{Err: interp.ErrInterrupted}
		}
		return answer
	}
}

// Abandon gives up the call that was paused, if any, and kills its command.
func (h *Host) Abandon() {
	if w := h.waiting; w != nil && w.command != nil {
		h.groups.kill(w.command.Pid)
	}
	h.waiting = nil
}
