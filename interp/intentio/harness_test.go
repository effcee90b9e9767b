package intentio_test

import (
	"fmt"
	"io"
	"io/fs"
	"strings"
	"testing"
	"time"

	"github.com/illu-ide/illu/interp"
	"github.com/illu-ide/illu/interp/intentio"
)

// A paperHost keeps a program's output. It has no input, and every file holds
// the same two lines.
type paperHost struct{ strings.Builder }

func (h *paperHost) Print(text string) error {
	_, err := h.WriteString(interp.Clip(text, 1000))
	return err
}

func (*paperHost) Do(call interp.Call) interp.Answer {
	if call.Effect == interp.EffectInput {
		return interp.Answer{Err: io.EOF}
	}
	return interp.Answer{Text: "first\nlast"}
}

func (*paperHost) Poll(int64, time.Duration) (interp.Alarm, int64) { return interp.AlarmNone, 0 }

// deaf is an observer that asks for nothing.
type deaf struct{}

func (deaf) Began(interp.Live)                                           {}
func (deaf) Ranked(interp.Live) bool                                     { return false }
func (deaf) Judged(interp.Live, int, interp.Verdict, interp.Reason) bool { return false }
func (deaf) Ended(interp.Live, interp.Outcome) bool                      { return false }

// A scribe writes down every resolution, and can ask for every stop.
type scribe struct {
	strings.Builder

	stopping bool
}

func (*scribe) Began(interp.Live)                                             {}
func (s *scribe) Ranked(interp.Live) bool                                     { return s.stopping }
func (s *scribe) Judged(interp.Live, int, interp.Verdict, interp.Reason) bool { return s.stopping }

func (s *scribe) Ended(r interp.Live, _ interp.Outcome) bool {
	fmt.Fprintln(s, *r.Describe(40))
	return s.stopping
}

func compile(text string) (interp.Program, []interp.Diagnostic) {
	noFiles := func(string) (*interp.Source, error) { return nil, fs.ErrNotExist }
	return intentio.Language{}.Compile(interp.NewSource("main.ieo", text), noFiles)
}

func start(tb testing.TB, text string) (interp.Machine, *paperHost) {
	tb.Helper()
	program, diagnostics := compile(text)
	if program == nil {
		tb.Fatal(diagnostics[0].Report())
	}
	host := &paperHost{}
	m := program.Start(host, interp.Options{MaxMemory: 32 << 20})
	tb.Cleanup(m.Close)
	return m, host
}

func runToLine(t *testing.T, m interp.Machine, line int) {
	t.Helper()
	m.Arm(interp.Traps{Breaks: []interp.Break{{File: "main.ieo", Line: line}}})
	if stop := m.Run(interp.Until{}); len(stop.Breaks) == 0 {
		t.Fatalf("line %d is not reached: %+v", line, stop)
	}
	m.Arm(interp.Traps{})
}

// show returns an expression's printed form in the innermost frame, or its error.
func show(m interp.Machine, expr string) string {
	v, err := m.Eval(0, expr)
	if err != nil {
		return err.Error()
	}
	return v.Format(0)
}
