package repl

import (
	"context"
	"errors"
	"time"

	"github.com/illu-ide/illu/interp"
)

// A host is the session's [interp.Host]. An interrupt ends only the entry that
// is running, and the script's input comes from the console.
type host struct {
	session *session

	entry     context.Context
	interrupt context.CancelFunc
	unwatch   func()
}

// begin and end enclose the run of one entry.
func (h *host) begin(ctx context.Context) {
	h.entry, h.interrupt = context.WithCancel(ctx)
	h.unwatch = h.session.console.watch(h.interrupt)
}

func (h *host) end() {
	h.unwatch()
	h.interrupt()
}

func (h *host) Print(text string) error {
	err := h.session.print(text)
	if err != nil {
		h.session.latest.seal()
	}
	return err
}

func (h *host) Poll(step int64, due time.Duration) (interp.Alarm, int64) {
	alarm, again := h.session.system.Poll(step, due)
	if h.entry.Err() != nil {
		alarm = interp.AlarmInterrupt
	}
	h.session.latest.polled(alarm)
	return alarm, again
}

func (h *host) Do(call interp.Call) interp.Answer {
	var answer interp.Answer
	if s := h.session; call.Effect == interp.EffectInput {
		answer = s.console.input(h.entry, s, call)
	} else {
		answer = s.system.DoContext(h.entry, call)
	}
	if errors.Is(answer.Err, interp.ErrPaused) {
		h.session.system.Abandon()
		answer.Err = interp.ErrInterrupted
	}
	h.session.latest.answered(answer)
	return answer
}

// aside runs work that reads the keyboard itself.
func (h *host) aside(work func()) {
	h.unwatch()
	defer func() { h.unwatch = h.session.console.watch(h.interrupt) }()
	work()
}
