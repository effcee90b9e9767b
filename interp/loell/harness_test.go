package loell_test

import (
	"strings"
	"testing"
	"time"

	"github.com/illu-ide/illu/interp"
	"github.com/illu-ide/illu/interp/loell"
)

// A recordingHost keeps the output, which is Loell's only effect.
type recordingHost struct{ strings.Builder }

func (h *recordingHost) Print(text string) error {
	h.WriteString(text)
	return nil
}

func (*recordingHost) Do(interp.Call) interp.Answer { panic("Loell has no effects") }

func (*recordingHost) Poll(int64, time.Duration) (interp.Alarm, int64) { return interp.AlarmNone, 0 }

func compile(text string) (interp.Program, []interp.Diagnostic) {
	return loell.Language{}.Compile(interp.NewSource("main.loell", text), nil)
}

func start(t testing.TB, text string, options interp.Options) (interp.Machine, *recordingHost) {
	t.Helper()
	program, diagnostics := compile(text)
	if program == nil {
		t.Fatal(diagnostics[0].Error())
	}
	host := &recordingHost{}
	m := program.Start(host, options)
	t.Cleanup(m.Close)
	return m, host
}

// finish runs to the end, and returns the output and the message of any error.
func finish(m interp.Machine, host *recordingHost) string {
	stop := m.Run(interp.Until{})
	for stop.Kind != interp.StopExit {
		stop = m.Run(interp.Until{})
	}
	if stop.Error != nil {
		return host.String() + stop.Error.Message
	}
	return strings.TrimSuffix(host.String(), "\n")
}

// A listener counts resolutions, and describes them if it is curious.
type listener struct{ curious bool }

func (listener) Began(interp.Live)       {}
func (listener) Ranked(interp.Live) bool { return false }

func (l listener) Judged(r interp.Live, _ int, _ interp.Verdict, _ interp.Reason) bool {
	return l.Ended(r, interp.OutcomeRunning)
}

func (l listener) Ended(r interp.Live, _ interp.Outcome) bool {
	return l.curious && r.Describe(20) != nil
}
