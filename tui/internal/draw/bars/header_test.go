package bars

import (
	"testing"

	"github.com/illu-ide/illu/debugger"
)

func TestProgressFillsItsBar(t *testing.T) {
	for done, want := range map[int64]string{
		0:  "searching ░░░░░░░░░░ 0%",
		3:  "searching ███░░░░░░░ 30%",
		10: "searching ██████████ 100%",
	} {
		var s debugger.Snapshot
		s.Progress.Doing, s.Progress.Done, s.Progress.Total = "searching", done, 10
		if got := statusOf(&s).String(); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}
