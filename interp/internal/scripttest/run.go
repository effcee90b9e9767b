package scripttest

import (
	"fmt"
	"strings"

	"github.com/illu-ide/illu/interp"
	"github.com/illu-ide/illu/interp/oshost"
)

// A run is a machine on the real host, which counts its effects.
type run struct {
	*oshost.Host

	machine interp.Machine
	out     strings.Builder
	effects int
	muted   bool
	tracer  Tracer
	steps   strings.Builder
}

func newRun(program interp.Program, input string, options interp.Options) *run {
	r := &run{}
	r.Host = oshost.New(oshost.Config{Stdout: &r.out, Input: oshost.TextInput(input)})
	r.machine = program.Start(r, options)
	return r
}

func (r *run) Print(text string) error {
	if r.muted {
		return nil
	}
	return r.Host.Print(text)
}

func (r *run) Do(call interp.Call) interp.Answer {
	r.effects++
	return r.Host.Do(call)
}

// straight runs to the end, and returns the result.
func (r *run) straight() string {
	stop := r.machine.Run(interp.Until{})
	for stop.Kind != interp.StopExit {
		stop = r.machine.Run(interp.Until{})
	}
	r.machine.Close()
	_ = r.Close() // a strings.Builder takes every write
	result := r.out.String()
	if result != "" && !strings.HasSuffix(result, "\n") {
		result += "\n"
	}
	if stop.Error != nil {
		result += brief(stop.Error)
	}
	if stop.Status != 0 {
		result += fmt.Sprintf("exit status %d\n", stop.Status)
	}
	return result
}

// stepwise is straight with a stop, and a look, at each of the first steps.
func (r *run) stepwise() string {
	const mostSteps, runOn = 2000, 20
	r.tracer.Stopping = true
	for r.machine.Step() < mostSteps {
		r.machine.Observe(&r.tracer)
		stop := r.machine.Run(interp.Until{Step: r.machine.Step() + 1})
		if stop.Kind == interp.StopExit {
			break
		}
		frame := r.machine.Frames(0, 1)[0]
		if stop.Kind == interp.StopStep {
			fmt.Fprintf(&r.steps, "%s%d\n", strings.Repeat("  ", r.machine.Depth()-1), frame.Pos.Line)
		}
		if r.machine.Step()%3 == 0 {
			r.machine.Scopes(0)
		}
		if copier, ok := r.machine.(interp.Copier); ok {
			original := r.machine
			r.machine, r.muted = copier.Copy(r), true
			original.Observe(nil)
			original.Run(interp.Until{Step: original.Step() + runOn})
			original.Close()
			r.muted = false
		}
	}
	r.tracer.Stopping = false
	r.machine.Observe(&r.tracer)
	return r.straight()
}
