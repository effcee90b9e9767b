// Package why explains: how one resolution came out, how one handler has fared,
// and how all of them have. It shows only what was recorded when it happened.
package why

import (
	"context"
	"slices"
	"strings"

	"github.com/illu-ide/illu/debugger"
	"github.com/illu-ide/illu/interp"
	"github.com/illu-ide/illu/themes"
	"github.com/illu-ide/illu/tui/internal/cells"
	"github.com/illu-ide/illu/tui/internal/dialog"
	"github.com/illu-ide/illu/tui/internal/keys"
	"github.com/illu-ide/illu/tui/internal/ui"
)

// Explain opens the explanation that suits what the cursor is on: a resolution,
// a handler, a line that asked for a resolution, or else the one at hand.
func Explain(shell ui.Shell, subject ui.Subject) {
	snapshot := shell.Snapshot()
	switch {
	case subject.Resolution != nil:
		dialog.Show(shell, "Why", resolution(shell, subject.Resolution)...)
		return
	case aboutHandler(snapshot, subject):
		explainHandler(shell, *subject.Handler)
		return
	}
	id := askedAt(snapshot, subject.Pos)
	if id == 0 {
		id = snapshot.Resolution
	}
	if id == 0 {
		shell.Notify(themes.Info, shell.Words().Say("No {goal} has been resolved yet. ")+shell.Keys().Label(keys.NextResolution)+" runs to the first.")
		return
	}
	fetch(shell, id, func(r *interp.Resolution, err error) {
		if err != nil {
			shell.Notify(themes.Bad, err.Error())
			return
		}
		dialog.Show(shell, "Why", resolution(shell, r)...)
	})
}

// aboutHandler reports whether the cursor means a candidate. One that is not declared
// is part of a statement, and gives way to the resolutions that the line may mean.
func aboutHandler(snapshot *debugger.Snapshot, subject ui.Subject) bool {
	h, asks := subject.Handler, askedAt(snapshot, subject.Pos) != 0
	switch {
	case h == nil:
		return false
	case snapshot.Words.Declared:
		return subject.Pos.Line == h.Pos.Line || !asks
	}
	return !asks && (subject.Pos.File != snapshot.Pos.File || subject.Pos.Line != snapshot.Pos.Line)
}

// askedAt returns the latest resolution at hand that a line asked for, unless
// the cursor is only there because the program is.
func askedAt(snapshot *debugger.Snapshot, pos interp.Pos) int64 {
	onLine := func(other interp.Pos) bool { return other.File == pos.File && other.Line == pos.Line }
	for _, row := range slices.Backward(snapshot.Trace.Rows) {
		if onLine(row.Pos) && !onLine(snapshot.Pos) {
			return row.ID
		}
	}
	return 0
}

func fetch(shell ui.Shell, id int64, then func(*interp.Resolution, error)) {
	shell.Interject(func(ctx context.Context, s *debugger.Session) func() {
		r, err := s.Resolution(ctx, id)
		return func() { then(r, err) }
	})
}

func resolution(shell ui.Shell, r *interp.Resolution) []dialog.Item {
	snapshot := shell.Snapshot()
	outcome := ui.Outcome(r.Outcome)
	if r.Result != "" {
		outcome = outcome.Add(themes.Muted, " → ").Join(ui.Value(r.Result))
	}
	head := dialog.Item{Lines: []cells.Line{
		ui.Call(r),
		outcome,
		cells.Text(themes.Muted, "asked at "+ui.Place(snapshot, r.Pos)+", step "+ui.Number(r.Start)),
	}}
	if r.Hint != "" {
		head.Lines = append(head.Lines, cells.Text(themes.Caution, "hint: "+r.Hint))
	}
	if len(r.Attempts) == 0 && shell.Words().Declared {
		head.Lines = append(head.Lines, cells.Text(themes.Text, shell.Words().Say("There was no {candidate} to try.")))
	}
	items := []dialog.Item{head}
	for _, a := range r.Attempts {
		items = append(items, dialog.Gap(), attempt(shell, a))
	}
	return items
}

// header is a candidate's first line as it is written, or its own part of that.
func header(snapshot *debugger.Snapshot, a interp.Attempt) string {
	if a.Candidate < len(snapshot.Handlers) {
		if excerpt := ui.Excerpt(snapshot.Handlers[a.Candidate].Candidate); excerpt != "" {
			return excerpt
		}
	}
	return strings.TrimSpace(strings.TrimSuffix(strings.TrimSpace(ui.SourceLine(snapshot, a.Pos)), "{"))
}

// indent sets an attempt's details under its verdict.
const indent = "  "

func attempt(shell ui.Shell, a interp.Attempt) dialog.Item {
	snapshot := shell.Snapshot()
	code := header(snapshot, a)
	item := dialog.Item{Hang: 2, Clip: true, Lines: []cells.Line{
		ui.Verdict(a.Verdict).Pad(ui.VerdictWidth).Add(themes.Muted, ui.Place(snapshot, a.Pos)+"  ").Join(shell.Highlight(code)),
	}}
	if a.Detail != "" && a.Detail != code && (a.Reason != interp.ReasonGuard || len(a.Evidence) == 0) {
		item.Lines = append(item.Lines, cells.Text(themes.Text, indent+a.Detail))
	}
	item.Lines = append(item.Lines, evidence(a.Evidence)...)
	if a.Rank != "" && !strings.Contains(code+" ", a.Rank+" ") { // or else the header has said it
		item.Lines = append(item.Lines, cells.Text(themes.Muted, indent+"rank: "+a.Rank))
	}
	item.Commands = append(item.Commands, dialog.On(keys.Choose, "source", func() { shell.Reveal(a.Pos) }))
	if a.Step != 0 {
		item.Commands = append(item.Commands, dialog.On(keys.Origin, "go to its turn", func() {
			shell.Move(debugger.Move{Kind: debugger.Goto, Step: a.Step})
		}))
	}
	if a.Candidate < len(snapshot.Handlers) {
		item.Commands = append(item.Commands, dialog.On(keys.Why, "sum up this "+shell.Words().Candidate, func() {
			explainHandler(shell, snapshot.Handlers[a.Candidate])
		}))
	}
	return item
}

// evidence draws a guard's parts as a tree, with the values that they had.
func evidence(parts []interp.Evidence) []cells.Line {
	var lines []cells.Line
	var continues []bool // for each depth from 1, whether another part of that depth follows
	parts = evaluated(parts)
	for i, part := range parts {
		branch := indent
		if part.Depth > 0 {
			for len(continues) < part.Depth {
				continues = append(continues, false)
			}
			continues[part.Depth-1] = hasSibling(parts[i+1:], part.Depth)
			branch += branches(continues[:part.Depth])
		}
		line := cells.Text(themes.Muted, branch)
		switch {
		case part.Value == "":
			line = line.Add(themes.Muted, part.Text+"  not evaluated")
		case part.Decisive:
			line = line.Add(themes.Caution, part.Text).Add(themes.Muted, " → ").Join(ui.Value(part.Value)).Add(themes.Caution, "  ◀ decisive")
		default:
			line = line.Add(themes.Info, part.Text).Add(themes.Muted, " → ").Join(ui.Value(part.Value))
		}
		lines = append(lines, line)
	}
	return lines
}

// evaluated leaves out the parts of a part that was not evaluated.
func evaluated(parts []interp.Evidence) []interp.Evidence {
	var kept []interp.Evidence
	for _, part := range parts {
		if n := len(kept); n == 0 || kept[n-1].Value != "" || part.Depth <= kept[n-1].Depth {
			kept = append(kept, part)
		}
	}
	return kept
}

func hasSibling(later []interp.Evidence, depth int) bool {
	i := slices.IndexFunc(later, func(e interp.Evidence) bool { return e.Depth <= depth })
	return i >= 0 && later[i].Depth == depth
}

func branches(continues []bool) string {
	var text strings.Builder
	for i, more := range continues {
		switch last := i == len(continues)-1; {
		case last && more:
			text.WriteString("├ ")
		case last:
			text.WriteString("└ ")
		case more:
			text.WriteString("│ ")
		default:
			text.WriteString("  ")
		}
	}
	return text.String()
}
