// Package oshost is the real [interp.Host]: files, commands, clocks and the
// standard streams of this process.
//
// A host serves one run, on that run's goroutine; only [Host.Interrupt] and
// [Host.Flush] may be called from another. It never changes the process's
// working directory or environment.
//
// Whatever can wait for ever (input, a sleep, a command, a named pipe) goes on
// in the background while the call waits for it. A call that is paused is
// thereby only left: when the machine repeats it, it picks up the same work.
package oshost

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"math/rand/v2"
	"os"
	"time"

	"github.com/illu-ide/illu/interp"
)

// Config is what a run is connected to.
type Config struct {
	Stdout io.Writer // nil drops the output
	Stderr io.Writer // where commands write their errors, from another goroutine; nil drops them
	Input  *Input    // nil is an input that has ended

	Dir string   // the run's first folder; "" is the process's
	Env []string // the run's first environment; nil is the process's

	MaxMemory int64         // 0 means interp.DefaultMaxMemory
	MaxSteps  int64         // 0 is no limit
	Timeout   time.Duration // of program time; 0 is no limit

	// Sandbox refuses commands, the environment, every change to a file, and
	// looking outside the folder of Script, the program's main file.
	Sandbox bool
	Script  string

	// CodePage is that of the files, input and command output that are not Unicode.
	CodePage interp.CodePage

	// Warn hears, once for each and on any goroutine, of those that were probably
	// read in the wrong code page. If it is nil the warnings go to Stderr.
	Warn func(interp.Diagnostic)
}

// Options returns the options of a machine that is to run on this host.
func (c Config) Options(args []string) interp.Options {
	return interp.Options{Args: args, MaxMemory: c.MaxMemory, MaxSteps: c.MaxSteps, Timeout: c.Timeout}
}

// A Host connects one run to the operating system.
type Host struct {
	config  Config
	out     output
	clock   clock
	memory  heapGauge
	waiting *wait // the call that was paused, if any
	groups  groups
	decoder decoder

	interrupted context.Context
	interrupt   context.CancelFunc
}

// New returns a host whose program time starts now.
func New(config Config) *Host {
	config.MaxMemory = cmp.Or(config.MaxMemory, interp.DefaultMaxMemory)
	h := &Host{config: config, out: output{w: config.Stdout}, memory: heapGauge{limit: config.MaxMemory}}
	h.interrupted, h.interrupt = context.WithCancel(context.Background())
	h.decoder = decoder{page: config.CodePage, warn: h.warn}
	if config.Input != nil {
		config.Input.decodeWith(&h.decoder)
	}
	h.clock.start()
	return h
}

// Print buffers text, which is written within a few milliseconds.
func (h *Host) Print(text string) error { return h.out.print(text) }

// Write is like Print, for text that has to stay in order with the program's.
func (h *Host) Write(p []byte) (int, error) {
	if err := h.Print(string(p)); err != nil {
		return 0, err
	}
	return len(p), nil
}

// Flush writes what is buffered, and returns the first error of any write.
func (h *Host) Flush() error { return h.out.flush() }

// Poll implements [interp.Host]. It costs about one reading of the clock.
func (h *Host) Poll(_ int64, due time.Duration) (alarm interp.Alarm, again int64) {
	switch now := h.clock.now(); {
	case h.interrupted.Err() != nil:
		return interp.AlarmInterrupt, 0
	case h.config.Timeout > 0 && now >= h.config.Timeout:
		return interp.AlarmTimeout, 0
	case due != 0 && now >= due:
		return interp.AlarmDeadline, 0
	case h.memory.exceeded(now):
		return interp.AlarmMemory, 0
	}
	return interp.AlarmNone, 0
}

// Do implements [interp.Host].
func (h *Host) Do(call interp.Call) interp.Answer { return h.DoContext(context.Background(), call) }

// DoContext is like Do, but answers [interp.ErrPaused] if ctx ends while the
// call waits. The next call must then be the same one, or follow Abandon or Rewind.
func (h *Host) DoContext(ctx context.Context, call interp.Call) interp.Answer {
	if h.waiting != nil && call.Effect == interp.EffectInput {
		h.waiting, call.Text = nil, "" // somebody else may have taken the line that it waited for
	} else if h.waiting != nil {
		return h.await(ctx, call.Due)
	}
	if h.config.Sandbox {
		if err := h.refusal(call); err != nil {
			return interp.Answer{Err: err}
		}
	}
	switch call.Effect {
	case interp.EffectClock:
		return interp.Answer{N: time.Now().UnixNano()}
	case interp.EffectElapsed:
		return interp.Answer{N: int64(h.clock.now())}
	case interp.EffectSeed:
		return interp.Answer{N: rand.Int64()}
	case interp.EffectEnviron:
		return interp.Answer{List: h.environ()}
	}
	answer, w := h.begin(call)
	if w == nil {
		return answer
	}
	h.waiting = w
	return h.await(ctx, call.Due)
}

// begin answers a call at once, or starts the work that it has to wait for.
func (h *Host) begin(call interp.Call) (interp.Answer, *wait) {
	switch call.Effect {
	case interp.EffectInput:
		return h.beginInput(call.Text)
	case interp.EffectSleep:
		_ = h.Flush() // the next Print reports a failure
		return interp.Answer{}, &wait{until: h.clock.after(call.Wait)}
	case interp.EffectCommand:
		_ = h.Flush()
		return h.beginCommand(call)
	}
	if _, ok := fileEffect(call.Effect); !ok {
		return interp.Answer{Err: fmt.Errorf("effect %d is unknown", call.Effect)}, nil
	}
	return h.beginFile(call)
}

func (h *Host) environ() []string {
	if h.config.Env == nil {
		return os.Environ()
	}
	return h.config.Env
}

// Stop holds program time, and any command that is being waited for, until
// Start. It also flushes the output.
func (h *Host) Stop() {
	_ = h.Flush()
	if h.clock.stop() && h.waiting != nil && h.waiting.command != nil {
		suspendGroup(h.waiting.command.Pid)
	}
}

// Start undoes Stop.
func (h *Host) Start() {
	if h.clock.start() && h.waiting != nil && h.waiting.command != nil {
		resumeGroup(h.waiting.command.Pid)
	}
}

// Rewind prepares for a run that goes on from its own past, where the program
// time was elapsed and so many lines of input had been read. A paused call is
// abandoned. Only an input made by [TextInput] can give lines again.
func (h *Host) Rewind(elapsed time.Duration, lines int) {
	h.Abandon()
	h.clock.set(elapsed)
	if h.config.Input != nil {
		h.config.Input.rewind(lines)
	}
}

// Exempt says how many bytes of the heap are not the script's, and do not count
// towards its memory limit.
func (h *Host) Exempt(bytes int64) { h.memory.exempt = bytes }

// Interrupt ends the run as Ctrl-C does: it kills every command that the run
// started, and makes the machine exit at its next call or poll.
func (h *Host) Interrupt() {
	h.interrupt()
	h.groups.killAll()
}

// Close abandons a paused call and flushes the output. Commands that the script
// put in the background live on, unless the run was interrupted.
func (h *Host) Close() error {
	h.Abandon()
	return h.Flush()
}
