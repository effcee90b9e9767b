package illulang_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/illu-ide/illu/interp"
)

// A cuttingHost answers each wait with what cut gives.
type cuttingHost struct {
	sealedHost

	waits int
	cut   func(waits int) error
}

func (h *cuttingHost) Do(call interp.Call) interp.Answer {
	if call.Effect != interp.EffectSleep {
		return h.sealedHost.Do(call)
	}
	h.waits++
	return interp.Answer{Err: h.cut(h.waits)}
}

func startCutting(t *testing.T, text string, cut func(waits int) error) (interp.Machine, *cuttingHost) {
	t.Helper()
	program, diagnostics := compile(text)
	if program == nil {
		t.Fatal(diagnostics[0].Report())
	}
	host := &cuttingHost{cut: cut}
	return program.Start(host, interp.Options{MaxMemory: 256 << 20}), host
}

// longCalls are expressions that take long with no step in them. Each is true.
var longCalls = map[string]string{
	"map":        "map(range(-150000, 0), abs)[0] == 150000",
	"few, heavy": "all([range(300000)] * 10, sum)",
	"sort":       "sort(range(1, 2200000, 2) + range(0, 2200000, 2)) == range(2200000)",
}

// A replay depends on a run making the same host calls, however it is stopped and copied.
func TestALongBuiltinCanBePausedAndCopied(t *testing.T) {
	for name, call := range longCalls {
		plain, plainHost := startCutting(t, "display("+call+")", func(int) error { return nil })
		plain.Run(interp.Until{})

		m, host := startCutting(t, "display("+call+")", func(waits int) error {
			if waits%2 == 1 {
				return interp.ErrPaused
			}
			return nil
		})
		pauses := 0
		for ; m.Run(interp.Until{}).Kind == interp.StopBlocked; pauses++ {
			if frames := m.Frames(0, 2); len(frames) != 1 || frames[0].Pos.Line != 1 {
				t.Fatalf("%s pauses in the frames %+v", name, frames)
			}
			m = m.(interp.Copier).Copy(host)
		}
		if pauses < 2 || pauses != plainHost.waits || m.Step() != 1 || host.String() != "true\n" {
			t.Errorf("%s: %d pauses for %d waits, %d steps, output %q", name, pauses, plainHost.waits, m.Step(), host.String())
		}
	}
}

func TestALongBuiltinCanBeCutShort(t *testing.T) {
	for name, call := range longCalls {
		text := fmt.Sprintf("intent work() { try { return %s } instead { return error } }\nachieve work() within 1s", call)
		m, host := startCutting(t, text, func(int) error { return interp.ErrDeadline })
		if m.Run(interp.Until{}); host.String() != "0\n" {
			t.Errorf("past its deadline, %s prints %q", name, host.String())
		}
		m, host = startCutting(t, text, func(int) error { return interp.ErrTimeout })
		if stop := m.Run(interp.Until{}); stop.Error == nil || host.Len() > 0 {
			t.Errorf("out of time, %s prints %q and stops with %+v", name, host.String(), stop)
		}
	}
}

func TestShortBuiltinsNeverWait(t *testing.T) {
	m, host := startCutting(t, "for i in 0->200 { sort(map(range(1000), sqrt)) }", func(int) error { return nil })
	if m.Run(interp.Until{}); host.waits > 0 {
		t.Errorf("waited %d times", host.waits)
	}
}

func TestALongBuiltinEndsAnEvaluation(t *testing.T) {
	m, _ := stoppedAt(t, "var rows = [range(100000)] * 100000\nrows", 2)
	if _, err := m.Eval(0, "map(rows, sum)"); err == nil || !strings.Contains(err.Error(), "takes too long") {
		t.Errorf("the evaluation gives %v", err)
	}
}

func TestMapOfABuiltinMindsTheMemoryLimit(t *testing.T) {
	for text, want := range map[string]string{
		"map([100000] * 100000, range)":                                     "out of memory: the limit is 32 MiB",
		"display(foreach([100000] * 30, range))":                            "0\n",
		`display(len(map([repeat("x", 1000000)] * 100, to_string)))`:        "100\n",
		"display(len(reduce(map(0->3000, fn(i) => {(`${i}`): i}), merge)))": "3000\n",
	} {
		if got := output(t, text); got != want {
			t.Errorf("%s gives %q, want %q", text, got, want)
		}
	}
}
