package replay

import (
	"context"
	"errors"
	"sync"
	"time"

	"github.com/illu-ide/illu/debugger/internal/record"
	"github.com/illu-ide/illu/interp"
	"github.com/illu-ide/illu/interp/oshost"
)

const (
	// waitSlice is how long the host calls of one slice may block before the
	// front end gets a turn to show itself and take new breakpoints.
	waitSlice = 20 * time.Millisecond

	// A stop at each caught error is slow. After a slice with errorFlood of
	// them, the timeline goes without their marks for unmarkedSlices.
	errorFlood     = 32
	unmarkedSlices = 15
)

// A recorder takes a cursor beyond the end of the log: it passes the machine's
// calls to the real host, and logs the answers.
type recorder struct {
	log  *record.Log
	host *oshost.Host

	move     context.Context
	slice    context.Context // of the calls that wait; made by the slice's first
	endWaits context.CancelFunc

	forScreen bool // the log keeps the output, and marks the caught errors
	stderr    stderrBuffer

	asksForInput bool
	typed        *interp.Answer // for the input call that is waiting

	errors   int // raised in this slice
	unmarked int // slices that are still to go without marks
}

func newRecorder(log *record.Log, config oshost.Config) *recorder {
	r := &recorder{log: log, forScreen: config.Stdout == nil, asksForInput: config.Input == nil}
	if config.Stderr == nil && r.forScreen {
		config.Stderr = &r.stderr
	}
	r.host = oshost.New(config)
	r.host.Stop()
	r.host.Rewind(0, 0)
	return r
}

func isPaused(a interp.Answer) bool { return errors.Is(a.Err, interp.ErrPaused) }

func (r *recorder) print(c *Cursor, text string) error {
	r.keepOutput(c, record.Print{Event: c.Events}, text)
	err := r.host.Print(text)
	if err != nil {
		r.log.AddPrintFailure(c.Events, err)
	}
	return err
}

func (r *recorder) keepOutput(c *Cursor, when record.Print, text string) {
	if r.forScreen {
		when.Step, when.Depth = c.Machine.Step(), int32(c.Machine.Depth())
		r.log.Output.Add(when, text)
	}
}

func (r *recorder) do(c *Cursor, call interp.Call) interp.Answer {
	r.host.Start()
	answer := r.perform(call)
	if isPaused(answer) {
		return answer
	}
	r.log.AddCall(call, answer)
	event := c.Events + 1 // the cursor is about to count the call
	switch call.Effect {
	case interp.EffectInput:
		r.keepOutput(c, record.Print{Event: event}, call.Text+answer.Text+"\n")
	case interp.EffectCommand:
		r.keepOutput(c, record.Print{Event: event, Stderr: true}, r.stderr.take())
	}
	return answer
}

func (r *recorder) perform(call interp.Call) interp.Answer {
	if call.Effect == interp.EffectInput && r.asksForInput {
		return r.takeTyped(call.Text)
	}
	if r.slice == nil {
		r.slice, r.endWaits = context.WithTimeout(r.move, waitSlice)
	}
	return r.host.DoContext(r.slice, call)
}

func (r *recorder) takeTyped(prompt string) interp.Answer {
	typed := r.typed
	if typed == nil {
		return interp.Answer{Err: interp.ErrPaused}
	}
	r.typed = nil
	_ = r.host.Print(prompt) // the next Print reports a failure
	return *typed
}

// poll logs the real host's alarm, if it has one for an operation or, where that
// has no number, for its step.
func (r *recorder) poll(at interp.Operation, due time.Duration) {
	r.host.Start()
	var alarm interp.Alarm
	if at.Number == 0 {
		alarm, _ = r.host.Poll(at.Step, due)
	} else {
		alarm = r.host.PollOperation(at, due)
	}
	if alarm != interp.AlarmNone {
		r.log.AddAlarm(record.Alarm{At: at, Kind: alarm})
	}
}

// reached extends the log to where c stands.
func (r *recorder) reached(c *Cursor) {
	if c.Stop.Kind == interp.StopError {
		r.errors++
		r.log.Marks.Errors.Add(c.Now.Step)
	}
	if r.log.End.Now.Before(c.Now) {
		r.log.End = c.Point
	}
}

func (r *recorder) marksErrors() bool { return r.forScreen && r.unmarked == 0 }

func (r *recorder) endSlice() {
	if r.slice != nil {
		r.endWaits()
		r.slice = nil
	}
	r.unmarked = max(r.unmarked-1, 0)
	if r.errors >= errorFlood {
		r.unmarked = unmarkedSlices
	}
	r.errors = 0
}

// A stderrBuffer holds the start of what commands write to their standard error.
type stderrBuffer struct {
	mu   sync.Mutex
	text []byte
}

func (b *stderrBuffer) Write(p []byte) (int, error) {
	const limit = 64 << 10
	b.mu.Lock()
	defer b.mu.Unlock()
	b.text = append(b.text, p[:min(len(p), limit-len(b.text))]...)
	return len(p), nil
}

// take empties the buffer, and returns its text as whole lines.
func (b *stderrBuffer) take() string {
	b.mu.Lock()
	defer b.mu.Unlock()
	text := interp.Normalize(string(b.text))
	b.text = nil
	if text != "" && text[len(text)-1] != '\n' {
		text += "\n"
	}
	return text
}
