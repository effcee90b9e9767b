package debugger

import (
	"context"
	"errors"
	"sync"
	"time"

	"github.com/illu-ide/illu/interp"
	"github.com/illu-ide/illu/interp/oshost"
)

const (
	// waitSlice is how long the host calls of one slice may block before the
	// session gets a turn to show itself and take new breakpoints.
	waitSlice = 20 * time.Millisecond

	// A stop at each caught error is slow. After a slice with errorFlood of
	// them, the timeline goes without their marks for calmSlices.
	errorFlood = 32
	calmSlices = 15
)

// A recorder takes a cursor beyond the end of its history: it passes the
// machine's calls to the real host, and logs the answers.
type recorder struct {
	history *history
	host    *oshost.Host

	move     context.Context
	slice    context.Context // of the calls that wait; made by the slice's first
	endWaits context.CancelFunc

	keepsOutput bool
	stderr      stderrBuffer

	asksForInput bool
	typed        *interp.Answer // for the input call that is waiting

	marking      bool // someone looks at the timeline
	errors, calm int  // caught in this slice; slices left without marks
}

func newRecorder(h *history, config oshost.Config) *recorder {
	r := &recorder{history: h, keepsOutput: config.Stdout == nil, asksForInput: config.Input == nil}
	if config.Stderr == nil && r.keepsOutput {
		config.Stderr = &r.stderr
	}
	r.host = oshost.New(config)
	r.host.Stop()
	r.host.Rewind(0, 0)
	return r
}

func isPaused(a interp.Answer) bool { return errors.Is(a.Err, interp.ErrPaused) }
func isLate(a interp.Answer) bool   { return errors.Is(a.Err, interp.ErrDeadline) }

func (r *recorder) print(c *cursor, text string) error {
	r.keep(c, c.events, text, false)
	err := r.host.Print(text)
	if err != nil && r.history.printFailure.err == nil {
		r.history.printFailure = printFailure{c.events, err}
	}
	return err
}

func (r *recorder) keep(c *cursor, event int64, text string, stderr bool) {
	if r.keepsOutput {
		r.history.output.add(piece{event: event, step: c.machine.Step(), depth: int32(c.machine.Depth()), stderr: stderr}, text)
	}
}

func (r *recorder) do(c *cursor, call interp.Call) interp.Answer {
	r.host.Start()
	answer := r.perform(call)
	if isPaused(answer) {
		return answer
	}
	r.history.logAnswer(answer)
	switch call.Effect {
	case interp.EffectInput:
		r.keep(c, c.events+1, call.Text+answer.Text+"\n", false)
	case interp.EffectCommand:
		r.keep(c, c.events+1, r.stderr.take(), true)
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

// wantsInput reports whether c waits for a line from the front end.
func (r *recorder) wantsInput(c *cursor) bool {
	return r.asksForInput && c.waiting != nil && c.waiting.Effect == interp.EffectInput && c.now == r.history.end
}

// poll logs the real host's alarm, if it has one for this step.
func (r *recorder) poll(step int64, due time.Duration) {
	r.host.Start()
	if alarm, _ := r.host.Poll(step, due); alarm != interp.AlarmNone {
		r.history.alarms.push(loggedAlarm{interp.Operation{Step: step}, alarm})
	}
}

// pollOperation is poll for an operation.
func (r *recorder) pollOperation(op interp.Operation, due time.Duration) {
	r.host.Start()
	if alarm := r.host.PollOperation(op, due); alarm != interp.AlarmNone {
		r.history.alarms.push(loggedAlarm{op, alarm})
	}
}

// reached extends the history to where c stands.
func (r *recorder) reached(c *cursor) {
	if c.stop.Kind == interp.StopError {
		r.errors++
		r.history.marks[MarkError].add(c.now.step)
	}
	if h := r.history; h.end.before(c.now) {
		h.end, h.events, h.begun = c.now, c.events, c.begun
	}
}

func (r *recorder) marksErrors() bool { return r.marking && r.calm == 0 }

func (r *recorder) endSlice() {
	if r.slice != nil {
		r.endWaits()
		r.slice = nil
	}
	r.calm = max(r.calm-1, 0)
	if r.errors >= errorFlood {
		r.calm = calmSlices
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
