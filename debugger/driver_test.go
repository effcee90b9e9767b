package debugger_test

import (
	"context"
	"fmt"
	"testing"

	"github.com/illu-ide/illu/debugger"
	"github.com/illu-ide/illu/debugger/trace"
	"github.com/illu-ide/illu/interp"
)

var smallView = debugger.View{Output: debugger.Window{Start: debugger.End, Count: 3}, Trace: debugger.TraceQuery{Before: 3}}

func drive(t *testing.T, text string) *debugger.Driver {
	d := debugger.Drive(configFor(t, text), smallView)
	t.Cleanup(d.Close)
	await(t, d, idle)
	return d
}

// await returns the first update that is wanted, with the lines and errors of
// those before it.
func await(t *testing.T, d *debugger.Driver, wanted func(debugger.Update) bool) debugger.Update {
	t.Helper()
	var all debugger.Update
	for {
		update, ok := d.Next()
		same(t, "the driver is open", ok, true)
		all.Snapshot, all.Lines, all.Errors = update.Snapshot, append(all.Lines, update.Lines...), append(all.Errors, update.Errors...)
		if wanted(update) {
			return all
		}
	}
}

func idle(u debugger.Update) bool { return !u.Busy }

func TestDriverRunsMovesInOrder(t *testing.T) {
	d := drive(t, "display(1)\ndisplay(2)\ndisplay(3)\ndisplay(4)")
	d.Interject(func(_ context.Context, s *debugger.Session) error {
		_, err := s.AddBreakpoint(debugger.Spec{Line: 2, Log: "two"})
		return err
	})
	for _, kind := range []debugger.MoveKind{debugger.Next, debugger.Next, debugger.Next, debugger.Back} {
		d.Move(debugger.Move{Kind: kind})
	}
	update := await(t, d, idle)
	same(t, "result", fmt.Sprint(update.Snapshot.Step, update.Snapshot.Output.Total, update.Lines, update.Errors), "3 2 [two] []")
}

func TestDriverShowsARunLiveAndPausesAheadOfItsQueue(t *testing.T) {
	d := drive(t, endlessChatter)
	d.Move(debugger.Move{})
	d.Move(debugger.Move{})
	await(t, d, func(u debugger.Update) bool {
		snap := u.Snapshot
		return snap.Reason == debugger.ReasonRunning && len(snap.Trace.Rows) == 3 && len(snap.Output.Rows) == 3
	})
	d.Pause()
	snap := await(t, d, idle).Snapshot
	same(t, "reason", snap.Reason, debugger.ReasonPause)
	same(t, "the last row is the latest", snap.Trace.Rows[2].ID, snap.Trace.Total)

	d.Move(debugger.Move{})
	await(t, d, func(u debugger.Update) bool { return u.Snapshot.Reason == debugger.ReasonRunning })
	d.Interject(func(_ context.Context, s *debugger.Session) error {
		_, err := s.AddBreakpoint(debugger.Spec{Line: 2})
		return err
	})
	same(t, "reason", await(t, d, idle).Snapshot.Reason, debugger.ReasonBreakpoint)

	view := smallView
	view.Trace.Filter = trace.Filter{Outcome: interp.OutcomeUnhandled}
	d.SetView(view)
	page := await(t, d, idle).Snapshot.Trace
	same(t, "every third matches", page.Matches, (page.Total-page.Dropped)/3)
}

func TestDriverShowsTheEndOfABurstDuringASleep(t *testing.T) {
	d := drive(t, "import \"<time>\"\nfor n in 0->300 { achieve(\"ping\") }\ndisplay(\"waiting\")\nsleep(1000000)")
	d.Move(debugger.Move{})
	await(t, d, func(u debugger.Update) bool {
		rows := u.Snapshot.Trace.Rows
		return u.Snapshot.Output.Total == 1 && len(rows) == 3 && rows[2].ID == 300
	})
}

func TestDriverSurvivesAPanic(t *testing.T) {
	d := drive(t, "display(1)")
	d.Queue(func(context.Context, *debugger.Session) error { panic("oops") })
	d.Move(debugger.Move{})
	update := await(t, d, idle)
	same(t, "errors and reason", fmt.Sprint(update.Errors, update.Snapshot.Reason), "[internal error: oops] exit")
	d.Close()
	_, open := d.Next()
	same(t, "open after Close", open, false)
}
