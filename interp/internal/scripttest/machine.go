package scripttest

import (
	"io"
	"strings"
	"time"

	"github.com/illu-ide/illu/interp"
)

// A Host keeps a program's output, and touches nothing outside.
type Host struct {
	strings.Builder

	Input string // the lines that are still to be read
	File  string // what every file holds
}

// Print implements [interp.Host].
func (h *Host) Print(text string) error {
	_, err := h.WriteString(text)
	return err
}

// Do implements [interp.Host].
func (h *Host) Do(call interp.Call) (answer interp.Answer) {
	switch {
	case call.Effect != interp.EffectInput:
		answer.Text = h.File
	case h.Input == "":
		answer.Err = io.EOF
	default:
		answer.Text, h.Input, _ = strings.Cut(h.Input, "\n")
	}
	return answer
}

// Poll implements [interp.Host].
func (*Host) Poll(int64, time.Duration) (interp.Alarm, int64) { return interp.AlarmNone, 0 }

// Show returns an expression's printed form in the innermost frame, or else
// "error: " and why it has none.
func Show(m interp.Machine, expr string) string {
	v, err := m.Eval(0, expr)
	if err != nil {
		return "error: " + err.Error()
	}
	return v.Format(0)
}
