package why

import (
	"cmp"
	"slices"

	"github.com/illu-ide/illu/debugger"
	"github.com/illu-ide/illu/debugger/trace"
	"github.com/illu-ide/illu/interp"
	"github.com/illu-ide/illu/themes"
	"github.com/illu-ide/illu/tui/internal/dialog"
	"github.com/illu-ide/illu/tui/internal/draw/cells"
	"github.com/illu-ide/illu/tui/internal/keys"
	"github.com/illu-ide/illu/tui/internal/ui"
)

// explainHandler sums up a handler, above the latest resolution that it was in.
func explainHandler(shell ui.Shell, h debugger.Handler) {
	title := "Why: " + h.Goal + ", " + ui.Place(shell.Snapshot(), h.Pos)
	items := summary(shell, h)
	id, heading := h.Resolution, "Its latest resolution"
	if id == 0 {
		// The reason that it was passed over may be in the hint of another.
		id, heading = shell.Snapshot().Resolution, "The latest resolution"
	}
	if id == 0 {
		dialog.Show(shell, title, items...)
		return
	}
	fetch(shell, id, func(r *interp.Resolution, err error) {
		items = append(items, dialog.Gap(), dialog.Heading(heading))
		if err != nil {
			items = append(items, dialog.Lines(cells.Text(themes.Muted, err.Error())))
		} else {
			items = append(items, resolution(shell, r)...)
		}
		dialog.Show(shell, title, items...)
	})
}

func summary(shell ui.Shell, h debugger.Handler) []dialog.Item {
	score := cells.Text(themes.Accent, "So far").
		Add(themes.Text, "  "+ui.Count(h.Turns(), "turn")+", "+ui.Count(h.Wins(), "win"))
	switch {
	case h.Resolution == 0:
		score = score.Add(themes.Caution, "  no resolution of "+h.Goal+" has had it as a candidate")
	case h.Verdict == interp.VerdictRunning:
		score = score.Add(themes.Muted, ", and it is having a turn now")
	case !h.Ran():
		score = score.Add(themes.Caution, "  never ran")
	}
	items := []dialog.Item{dialog.Lines(score)}
	for _, verdict := range interp.Verdicts() {
		filter := trace.Filter{File: h.Pos.File, Line: h.Pos.Line, Verdict: verdict}
		if len(shell.Snapshot().Sources) == 1 {
			filter.File = ""
		}
		rest := h.Count(verdict)
		for _, reason := range interp.Reasons() {
			if n := h.Skips(reason); verdict == interp.VerdictSkipped && n > 0 {
				filter := filter
				filter.Reason, rest = reason, rest-n
				items = append(items, attemptsItem(shell, filter, n))
			}
		}
		if rest > 0 {
			items = append(items, attemptsItem(shell, filter, rest))
		}
	}
	return items
}

// attemptsItem is the row of the n attempts that a filter selects, and leads to them.
func attemptsItem(shell ui.Shell, filter trace.Filter, n int64) dialog.Item {
	line := ui.Verdict(filter.Verdict).Pad(ui.VerdictWidth).Add(themes.Strong, ui.Count(n, "time"))
	if filter.Reason != interp.ReasonNone {
		line = line.Add(themes.Text, ", by its "+filter.Reason.String())
	}
	return dialog.Item{Lines: []cells.Line{line}, Commands: []dialog.Command{
		dialog.On(keys.Choose, "list them in the trace", func() { shell.Filter(filter) }),
		dialog.On(keys.Origin, "go to the latest", func() {
			shell.Filter(filter)
			shell.Move(debugger.Move{Kind: debugger.PreviousResolution, Filter: filter})
		}),
	}}
}

const excerptWidth = 24

// Handlers opens the summary of every handler, by goal.
func Handlers(shell ui.Shell) {
	shell.Open(dialog.NewSheet(shell, shell.Words().Say("{Candidates} so far"), func() []dialog.Item {
		snapshot := shell.Snapshot()
		handlers := slices.DeleteFunc(slices.Clone(snapshot.Handlers), func(h debugger.Handler) bool { return !h.Notable() })
		if len(handlers) == 0 {
			return []dialog.Item{dialog.Lines(cells.Text(themes.Muted, shell.Words().Say("The program has no {candidates}.")))}
		}
		slices.SortStableFunc(handlers, func(a, b debugger.Handler) int { return cmp.Compare(a.Goal, b.Goal) })
		places := 0
		for _, h := range handlers {
			places = max(places, cells.Width(ui.Place(snapshot, h.Pos))+2)
		}
		var items []dialog.Item
		for i, h := range handlers {
			if i == 0 || h.Goal != handlers[i-1].Goal {
				items = append(items, dialog.Lines(cells.Text(themes.Goal, h.Goal)))
			}
			line := cells.Text(themes.Muted, indent+ui.Place(snapshot, h.Pos)).Pad(len(indent) + places).Join(verdictCounts(h))
			if excerpt := ui.Excerpt(h.Candidate); excerpt != "" {
				line = line.Join(shell.Highlight(excerpt).Cut(excerptWidth))
			}
			items = append(items, dialog.Item{Lines: []cells.Line{line}, Hang: places, Commands: []dialog.Command{
				dialog.On(keys.Choose, "source", func() { shell.Reveal(h.Pos) }),
				dialog.On(keys.Why, "", func() { explainHandler(shell, h) }),
			}})
		}
		return items
	}))
}

func verdictCounts(h debugger.Handler) cells.Line {
	var line cells.Line
	if !h.Ran() && h.Verdict != interp.VerdictRunning {
		line = cells.Text(themes.Caution, "never ran  ")
	}
	for _, verdict := range interp.Verdicts() {
		if n := h.Count(verdict); n > 0 {
			line = line.Join(ui.Verdict(verdict)).Add(themes.Strong, " "+ui.Number(n)+"  ")
		}
	}
	if h.Verdict == interp.VerdictRunning {
		line = line.Join(ui.Verdict(h.Verdict)).Add(themes.Text, "  ")
	}
	return line
}
