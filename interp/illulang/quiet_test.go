package illulang_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/illu-ide/illu/interp"
	"github.com/illu-ide/illu/interp/internal/scripttest"
)

// A running machine evaluates a watch only after a write to one of its variables. One
// that is stopped at every step evaluates it each time, and must find the same changes.
func TestWatchesMissNothingAtFullSpeed(t *testing.T) {
	found := 0
	for n := range uint64(40) {
		text := movingProgram(scripttest.Seed(0)*40+n, "%s")
		for _, from := range []int64{3, 12, 30, 70} {
			running, stepping := watchedChanges(t, text, from, false), watchedChanges(t, text, from, true)
			if running != stepping {
				t.Fatalf("from step %d of\n%s\nthe changes are\n%.2000s\nbut step by step\n%.2000s", from, text, running, stepping)
			}
			found += strings.Count(running, "\n")
		}
	}
	if found < 200 {
		t.Errorf("only %d changes were compared", found)
	}
}

// watchedChanges watches what it can in each frame at a step, and lists the changes from there on.
func watchedChanges(t *testing.T, text string, from int64, stepwise bool) string {
	m, _ := start(t, text)
	m.Run(interp.Until{Step: from})
	var traps interp.Traps
	for frame := range m.Depth() {
		for _, expr := range []string{"a", "b.n", "s.list[0]", "len(list)", "p.kids[0]", "item", "v1", "x.n + y.n"} {
			if w, err := m.Pin(frame, expr); err == nil && (w.Frame.Depth != 0 || from == 70) {
				traps.Watches = append(traps.Watches, w)
			}
		}
	}
	m.Arm(traps)
	var changes strings.Builder
	for stop := (interp.Stop{}); stop.Kind != interp.StopExit; {
		var until interp.Until
		if stepwise {
			until.Step = m.Step() + 1
		}
		stop = m.Run(until)
		for _, change := range stop.Changes {
			now := "gone"
			if change.New != nil {
				now = change.New.Format(60)
			}
			fmt.Fprintln(&changes, m.Step(), traps.Watches[change.Index].Expr, change.Final, now)
		}
	}
	return changes.String()
}
