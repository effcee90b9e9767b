package tui

import (
	"fmt"

	"github.com/illu-ide/illu/debugger"
	"github.com/illu-ide/illu/themes"
	"github.com/illu-ide/illu/tui/internal/dialog"
	"github.com/illu-ide/illu/tui/internal/draw/bars"
	"github.com/illu-ide/illu/tui/internal/keys"
	"github.com/illu-ide/illu/tui/internal/ui"
)

// updated hands a new snapshot to whatever shows a part of it.
func (r *runner) updated(update debugger.Update) {
	before, now := r.previous, r.Snapshot().State
	r.previous = now
	arrived := now.Step != before.Step || now.Reason != before.Reason || now.Resolution != before.Resolution
	moved := arrived || now.Frame != before.Frame || now.Pos != before.Pos
	for _, t := range r.debugging.tabs {
		t.pane.Update(moved)
	}
	if sheet, ok := r.dialog.(*dialog.Sheet); ok {
		sheet.Refresh()
	}
	if len(update.Lines) > 0 {
		r.panes.console.Log(update.Lines)
		r.Notify(themes.Info, "¶ "+update.Lines[len(update.Lines)-1])
	}
	if !r.running() && r.notice.Text == r.debugging.keys.WhileRunning() {
		r.notice = bars.Notice{}
	}
	if arrived {
		r.arrive(before, now)
	}
	for _, err := range update.Errors {
		r.Notify(themes.Bad, err.Error())
	}
}

func (r *runner) arrive(before, now debugger.State) {
	if r.lesson.Answer() {
		return
	}
	r.failedUnseen = now.Error != nil && r.isEditing()
	r.quiz.Arrived()
	r.player.Arrived()
	if !r.isEditing() {
		r.announce(before, now)
		r.lendFocus()
	}
}

func (r *runner) lendFocus() { r.panes.lendFocus(r.previous.Reason == debugger.ReasonInput) }

// announce says what the header has no room for about an arrival.
func (r *runner) announce(before, now debugger.State) {
	switch {
	case now.Reason == debugger.ReasonError && now.Caught:
		r.Notify(themes.Caution, "The program is going to catch this error.")
	case now.AtStart && before.Step != 0 && !before.AtStart && !r.player.Playing():
		r.announceStart()
	case now.History.Truncated && !before.History.Truncated:
		r.Notify(themes.Caution, "The oldest history is gone, to stay within "+mebibytes(now.History.Budget)+".")
	case now.Reason == debugger.ReasonExit && r.notice.Text == "" && r.dialog == nil && !r.player.Narrated():
		r.Notify(themes.Info, r.debugging.keys.Unavailable(keys.Continue, r.State()))
	}
	for _, hit := range now.Hits {
		switch b := hit.Breakpoint; {
		case hit.Problem != "":
			r.Notify(themes.Bad, fmt.Sprintf("The condition of %s failed: %s", b, hit.Problem))
		case b.Watch != "" && hit.Old != "":
			r.Notify(themes.Caution, fmt.Sprintf("%s changed from %s to %s", b.Watch, hit.Old, hit.New))
		case b.Watch != "":
			r.Notify(themes.Caution, fmt.Sprintf("%s is now %s", b.Watch, hit.New))
		case b.Intent != "":
			r.Notify(themes.Caution, fmt.Sprintf("Stopped by %s. %s explains.", b, r.debugging.keys.Label(keys.Why)))
		}
	}
}

func (r *runner) announceStart() {
	if history := r.Snapshot().History; history.Truncated {
		r.Notify(themes.Caution, "This is the start of the history. The steps before "+ui.Number(history.First)+
			" are gone, to stay within "+mebibytes(history.Budget)+".")
		return
	}
	r.Notify(themes.Info, "This is the start of the run.")
}

func mebibytes(n int64) string { return fmt.Sprintf("%.4g MiB", float64(n)/(1<<20)) }
