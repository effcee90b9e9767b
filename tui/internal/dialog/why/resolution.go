package why

import (
	"slices"
	"strconv"
	"strings"

	"github.com/illu-ide/illu/debugger"
	"github.com/illu-ide/illu/debugger/trace"
	"github.com/illu-ide/illu/interp"
	"github.com/illu-ide/illu/themes"
	"github.com/illu-ide/illu/tui/internal/dialog"
	"github.com/illu-ide/illu/tui/internal/draw/cells"
	"github.com/illu-ide/illu/tui/internal/keys"
	"github.com/illu-ide/illu/tui/internal/ui"
)

// show opens a resolution, with one of its attempts selected, or else the first.
func show(shell ui.Shell, r *interp.Resolution, selected *interp.Attempt) {
	items := resolution(shell, r)
	sheet := dialog.Fixed(shell, "Why", items...)
	if len(r.Attempts) > 0 {
		number := max(0, slices.IndexFunc(r.Attempts, func(a interp.Attempt) bool {
			return selected != nil && a.Candidate == selected.Candidate && a.Step == selected.Step
		}))
		sheet.Select(itemOf(items, len(r.Attempts)-number))
	}
	shell.Open(sheet)
}

// itemOf returns the place of the nth item from the end that can be selected.
func itemOf(items []dialog.Item, n int) int {
	for i, item := range slices.Backward(items) {
		if len(item.Commands) > 0 {
			n--
		}
		if n == 0 {
			return i
		}
	}
	return 0
}

// resolution gives each attempt all of its lines if a small screen has room for that.
// Records and many attempts would push what decided out of sight, so then each has
// only its reason until it is unfolded.
func resolution(shell ui.Shell, r *interp.Resolution) []dialog.Item {
	const fewAttempts = 4
	folded := hasRecords(r) || len(r.Attempts) > fewAttempts
	items := []dialog.Item{head(shell, r)}
	for i := range r.Attempts {
		if i == 0 || !folded {
			items = append(items, dialog.Gap())
		}
		items = append(items, attempt(shell, r, &r.Attempts[i], folded))
	}
	return items
}

func hasRecords(r *interp.Resolution) bool {
	return slices.ContainsFunc(r.Args, trace.HoldsRecord) || trace.HoldsRecord(r.Result) ||
		slices.ContainsFunc(r.Attempts, func(a interp.Attempt) bool { return trace.Explain(r, &a).SawRecords })
}

// recordWidth is the room of a record in the head.
const recordWidth = 48

// head is the call and how it ended. It unfolds to the fields of its records.
func head(shell ui.Shell, r *interp.Resolution) dialog.Item {
	neighbours := ui.NeighboursIn(shell.Snapshot())
	args, result := neighbours.Args(r, recordWidth), neighbours.Result(r, recordWidth, "")
	outcome := ui.Outcome(r.Outcome)
	if result != "" {
		outcome = outcome.Add(themes.Muted, " → ").Join(ui.Value(interp.Clip(result, trace.ValueLimit)))
	}
	item := dialog.Lines(ui.Call(r.Goal, args).Cut(trace.ValueLimit), outcome, cells.Text(themes.Muted,
		"#"+strconv.FormatInt(r.ID, 10)+", asked at "+ui.Place(shell.Snapshot(), r.Pos)+", step "+ui.Number(r.Start)))
	if r.Hint != "" {
		item.Lines = append(item.Lines, cells.Text(themes.Caution, "hint: "+r.Hint))
	}
	if len(r.Attempts) == 0 && shell.Words().Declared {
		item.Lines = append(item.Lines, cells.Text(themes.Text, shell.Words().Say("There was no {candidate} to try.")))
	}
	var more []cells.Line
	for i, arg := range r.Args {
		more = append(more, inFull("argument "+strconv.Itoa(i+1), arg, args[i])...)
	}
	more = append(more, inFull("result", r.Result, result)...)
	if len(more) > 0 {
		item.Unfolded = slices.Concat(item.Lines, more)
		item.Commands = []dialog.Command{dialog.On(keys.Choose, "source", func() { shell.Reveal(r.Pos) })}
	}
	return item
}

// inFull lists a value under a title, a field to a line, unless it was shown whole.
func inFull(title, value, shown string) []cells.Line {
	if value == shown && len(value) <= trace.ValueLimit {
		return nil
	}
	lines := []cells.Line{cells.Text(themes.Accent, title)}
	names, values := trace.Fields(value)
	if len(names) == 0 {
		return append(lines, cells.Text(themes.Text, indent).Join(ui.Value(value)))
	}
	for i, name := range names {
		lines = append(lines, cells.Text(themes.Info, indent+name).Add(themes.Muted, ": ").Join(ui.Value(values[i])))
	}
	return lines
}

// header is a candidate's first line as it is written, or its own part of that.
func header(snapshot *debugger.Snapshot, a *interp.Attempt) string {
	if a.Candidate < len(snapshot.Handlers) {
		if excerpt := ui.Excerpt(snapshot.Handlers[a.Candidate].Candidate); excerpt != "" {
			return excerpt
		}
	}
	return strings.TrimSpace(strings.TrimSuffix(strings.TrimSpace(ui.SourceLine(snapshot, a.Pos)), "{"))
}

// indent sets an attempt's details under its verdict.
const indent = "  "

func attempt(shell ui.Shell, r *interp.Resolution, a *interp.Attempt, folded bool) dialog.Item {
	snapshot := shell.Snapshot()
	code, reason := header(snapshot, a), trace.Explain(r, a)
	first := ui.Verdict(a.Verdict).Pad(ui.VerdictWidth).Add(themes.Muted, ui.Place(snapshot, a.Pos)+"  ").Join(shell.Highlight(code))
	item := dialog.Item{Hang: 2, Clip: true, Lines: append([]cells.Line{first}, details(a, reason, code)...)}
	if folded {
		item.Lines, item.Unfolded = []cells.Line{first}, item.Lines
		if reason.Claim != "" && reason.Claim != code {
			item.Lines = append(item.Lines, reasonLine(reason))
		}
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

func reasonLine(reason trace.Explanation) cells.Line {
	line := cells.Text(themes.Text, indent+reason.Claim)
	if reason.Values != "" {
		line = line.Add(themes.Text, ": ").Add(themes.Caution, reason.Values)
	}
	if reason.Aside != "" {
		line = line.Add(themes.Muted, "; "+reason.Aside)
	}
	return line
}

// details is all that is known of an attempt, beyond what its code says.
func details(a *interp.Attempt, reason trace.Explanation, code string) []cells.Line {
	var lines []cells.Line
	if a.Detail != "" && a.Detail != code && (a.Reason != interp.ReasonGuard || len(a.Evidence) == 0) {
		lines = append(lines, cells.Text(themes.Text, indent+reason.Detail))
	}
	lines = append(lines, evidence(reason.Evidence)...)
	if a.Rank != "" && !strings.Contains(code+" ", a.Rank+" ") { // or else the header has said it
		lines = append(lines, cells.Text(themes.Muted, indent+"rank: "+a.Rank))
	}
	return lines
}
