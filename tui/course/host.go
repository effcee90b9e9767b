package course

import (
	"context"
	"errors"
	"io"
	"runtime"
	"strings"
	"time"

	"github.com/illu-ide/illu/interp"
	"github.com/illu-ide/illu/interp/oshost"
)

// stepTime is how long a step takes on a graded run's clock.
const stepTime = 100 * time.Nanosecond

var errFlood = errors.New("too much output")

// A sealedHost gives a run its input and a clock, and nothing else of the world.
// The clock moves only with steps and sleeps, so sleeping takes no real time and a
// busy machine cannot make a deadline pass.
type sealedHost struct {
	ctx     context.Context
	step    func() int64
	memory  *oshost.Host // only for its watch on the heap
	input   string       // what is left of it
	output  strings.Builder
	flooded bool
	slept   time.Duration
}

func newSealedHost(ctx context.Context, input string) *sealedHost {
	var heap runtime.MemStats
	runtime.ReadMemStats(&heap)
	memory := oshost.New(oshost.Config{MaxMemory: maxMemory})
	memory.Exempt(int64(heap.HeapAlloc))
	return &sealedHost{ctx: ctx, step: func() int64 { return 0 }, memory: memory, input: input}
}

func (h *sealedHost) now() time.Duration { return h.slept + time.Duration(h.step())*stepTime }

func (h *sealedHost) Print(text string) error {
	if h.output.Len()+len(text) > maxOutput {
		h.flooded = true
		return errFlood
	}
	h.output.WriteString(text)
	return nil
}

func (h *sealedHost) Poll(step int64, due time.Duration) (alarm interp.Alarm, again int64) {
	switch {
	case h.ctx.Err() != nil:
		return interp.AlarmPause, 0
	case due != 0 && h.now() >= due:
		return interp.AlarmDeadline, 0
	}
	return h.memory.Poll(step, 0)
}

func (h *sealedHost) Do(call interp.Call) interp.Answer {
	switch call.Effect {
	case interp.EffectInput: // the prompt is dropped, so that any wording passes
		if h.input == "" {
			return interp.Answer{Err: io.EOF}
		}
		var line string
		line, h.input, _ = strings.Cut(h.input, "\n")
		return interp.Answer{Text: line}
	case interp.EffectSleep:
		return interp.Answer{Err: h.sleep(call.Wait, call.Due)}
	case interp.EffectElapsed:
		return interp.Answer{N: int64(h.now())}
	case interp.EffectClock:
		return interp.Answer{N: time.Date(2000, 1, 1, 12, 0, 0, 0, time.UTC).Add(h.now()).UnixNano()}
	case interp.EffectSeed:
		return interp.Answer{N: 1}
	}
	return interp.Answer{Err: &interp.RefusedError{What: call.Effect.String(), Why: "in a lesson"}}
}

func (h *sealedHost) sleep(wait, due time.Duration) error {
	if h.ctx.Err() != nil {
		return interp.ErrPaused
	}
	const lifetime = 100 * 365 * 24 * time.Hour // keeps the clock from overflowing
	if left := due - h.now(); due != 0 && wait > left {
		h.slept += max(left, 0)
		return interp.ErrDeadline
	}
	h.slept += max(0, min(wait, lifetime-h.slept))
	return nil
}
