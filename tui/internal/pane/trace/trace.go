// Package trace is the pane of the trace.
//
// A run may have millions of resolutions, so the pane holds only the page around
// its cursor, and the cursor is a resolution's number, not a row's. Until the
// user moves it, the cursor follows the current resolution, which is the one
// that is unfolded.
package trace

import (
	"image"
	"maps"
	"slices"

	"github.com/illu-ide/illu/debugger"
	"github.com/illu-ide/illu/debugger/trace"
	"github.com/illu-ide/illu/interp"
	"github.com/illu-ide/illu/themes"
	"github.com/illu-ide/illu/tui/internal/dialog"
	"github.com/illu-ide/illu/tui/internal/draw/cells"
	"github.com/illu-ide/illu/tui/internal/draw/scroll"
	"github.com/illu-ide/illu/tui/internal/keys"
	"github.com/illu-ide/illu/tui/internal/ui"
)

// A Pane shows resolutions and their attempts as a tree.
type Pane struct {
	shell  ui.Shell
	filter trace.Filter
	folds  map[int64]bool // the user's choices: true is unfolded

	cursor rowID // the zero rowID follows the run
	anchor int64 // the resolution around which the page is asked for
	rows   []row
	list   scroll.List
	width  int

	// These are worked out from the rows, and last until those change.
	neighbours trace.Neighbours
	tables     map[tableKey]table

	seen map[string]bool // the goals that pages have shown, for a filter that misspells one
}

// New returns a pane that follows the run.
func New(shell ui.Shell) *Pane {
	p := &Pane{shell: shell, folds: map[int64]bool{}, tables: map[tableKey]table{}, seen: map[string]bool{}}
	p.list.Rows = p.height
	return p
}

// Title names the pane.
func (p *Pane) Title() cells.Line { return cells.Text(themes.Text, p.shell.Words().Trace) }

// Context is where the pane's keys are.
func (p *Pane) Context() keys.Context { return keys.Trace }

// Forget drops what the user chose about the resolutions of an earlier run.
func (p *Pane) Forget() {
	clear(p.folds)
	clear(p.seen)
	p.follow()
}

// SetFilter shows only the resolutions that match.
func (p *Pane) SetFilter(filter trace.Filter) {
	p.filter = filter
	p.follow()
}

func (p *Pane) follow() {
	p.cursor, p.anchor = rowID{}, 0
	p.rebuild()
}

// Update takes the new page. After a move the pane follows the run again.
func (p *Pane) Update(moved bool) {
	if moved && p.shell.Snapshot().Reason != debugger.ReasonRunning {
		p.cursor, p.anchor = rowID{}, 0
	}
	p.rebuild()
}

// pageRadius is how many resolutions are asked for on each side of the anchor.
func (p *Pane) pageRadius() int { return 3 * max(p.list.Height(), 8) }

// Want asks for the resolutions around the cursor.
func (p *Pane) Want(view *debugger.View) {
	view.Trace = debugger.TraceQuery{Filter: p.filter, Anchor: p.anchor, Before: p.pageRadius(), After: p.pageRadius()}
	for _, id := range slices.Sorted(maps.Keys(p.folds)) {
		if !p.folds[id] {
			view.Trace.Collapsed = append(view.Trace.Collapsed, id)
		}
	}
}

// rebuild makes the rows anew, and keeps the cursor where it is on the screen.
func (p *Pane) rebuild() {
	offset := p.list.Cursor - p.list.Top
	p.setRows(p.page())
	if p.cursor != (rowID{}) {
		p.list.Select(find(p.rows, p.cursor))
		p.list.Top = max(0, p.list.Cursor-offset)
		return
	}
	// Show as much as can be of the current resolution, from its first row.
	id := p.shell.Snapshot().Resolution
	if id == 0 || p.shell.Snapshot().Reason == debugger.ReasonRunning {
		id = p.shell.Snapshot().Trace.Total
	}
	p.list.Select(find(p.rows, rowID{id: id}))
	p.list.Top = p.list.Cursor
	for i, r := range p.rows {
		if a := r.attempt(); r.ID == id && a != nil && a.Verdict == interp.VerdictRunning {
			p.list.Select(i)
		}
	}
}

func (p *Pane) setRows(page []debugger.TraceRow) {
	const mostGoals = 1000 // a program may compute their names
	p.rows, p.neighbours = flatten(page, p.unfolded), trace.Neighbours{}
	p.list.SetCount(len(p.rows))
	clear(p.tables)
	for _, r := range page {
		p.neighbours.Add(r.Resolution)
		if len(p.seen) < mostGoals {
			p.seen[r.Goal] = true
		}
	}
}

// unknownGoal says so if the filter matches nothing, and is about a goal that
// neither a candidate nor a row so far has had.
func (p *Pane) unknownGoal() string {
	s := p.shell.Snapshot()
	if p.filter.Intent == "" || s.Trace.Matches > 0 {
		return ""
	}
	goals := maps.Clone(p.seen)
	for _, h := range s.Handlers {
		goals[h.Goal] = true
	}
	return trace.UnknownGoal(p.filter.Intent, nil, goals, p.shell.Words())
}

// page adds the resolution in progress where the debugger's page lacks it: when
// so many are nested in it that it lies before the page, and when it cannot be
// told yet whether it will match the filter.
func (p *Pane) page() []debugger.TraceRow {
	s := p.shell.Snapshot()
	rows := s.Trace.Rows
	if s.Why == nil || s.Reason == debugger.ReasonRunning || p.unknownGoal() != "" {
		return rows
	}
	if p.filter != (trace.Filter{}) {
		atEnd := s.Trace.Offset+int64(len(rows)) >= s.Trace.Matches
		if atEnd && s.Why.Outcome == interp.OutcomeRunning && (len(rows) == 0 || rows[len(rows)-1].ID < s.Why.ID) {
			return append(slices.Clip(rows), debugger.TraceRow{Resolution: s.Why})
		}
		return rows
	}
	if p.anchor != 0 || len(rows) == 0 || s.Why.ID >= rows[0].ID {
		return rows
	}
	outer := debugger.TraceRow{Resolution: s.Why, Nested: s.Trace.Total - s.Why.ID}
	if i := slices.IndexFunc(rows, func(r debugger.TraceRow) bool { return r.Parent == outer.ID }); i >= 0 {
		outer.Depth = rows[i].Depth - 1
	}
	return append([]debugger.TraceRow{outer}, rows...)
}

func (p *Pane) unfolded(r debugger.TraceRow) bool {
	if chosen, ok := p.folds[r.ID]; ok {
		return chosen
	}
	s := p.shell.Snapshot()
	return s.Reason != debugger.ReasonRunning && (r.Outcome == interp.OutcomeRunning || r.ID == s.Resolution)
}

func (p *Pane) selected() (row, bool) {
	if p.list.Cursor >= len(p.rows) {
		return row{}, false
	}
	return p.rows[p.list.Cursor], true
}

// pinCursor makes the cursor stay on its row, and moves the page before its edge shows.
func (p *Pane) pinCursor() {
	r, ok := p.selected()
	if !ok {
		return
	}
	p.cursor = r.id()
	if distance := find(p.rows, rowID{id: p.anchor}) - p.list.Cursor; p.anchor == 0 || max(distance, -distance) > p.pageRadius()/3 {
		p.anchor = r.ID
	}
}

// Subject is the selected resolution or attempt.
func (p *Pane) Subject() ui.Subject {
	r, ok := p.selected()
	if !ok {
		return ui.Subject{}
	}
	subject := ui.Subject{
		Pos: r.pos(), Resolution: r.Resolution, Attempt: r.attempt(),
		Origin: &debugger.Move{Kind: debugger.ToResolution, Resolution: r.ID},
		Text:   []cells.Line{ui.Call(r.Goal, r.Args), ui.Outcome(r.Outcome).Join(result(r.Result))},
	}
	if a := subject.Attempt; a != nil {
		detail := a.Detail
		if reason := trace.Explain(r.Resolution, a); reason.SawRecords { // its detail repeats them, cut
			detail = reason.String()
		}
		subject.Text = []cells.Line{ui.Verdict(a.Verdict), cells.Text(themes.Text, detail), cells.Text(themes.Muted, a.Rank)}
		if handlers := p.shell.Snapshot().Handlers; a.Candidate < len(handlers) {
			subject.Handler = &handlers[a.Candidate]
		}
		if a.Step != 0 {
			subject.Origin = &debugger.Move{Kind: debugger.Goto, Step: a.Step}
		}
	}
	return subject
}

// Hints lists what can be done with the trace.
func (p *Pane) Hints() []ui.Hint {
	hints := []ui.Hint{
		{Action: keys.Why}, {Action: keys.Origin, Text: "go there"}, {Action: keys.Choose, Text: "source"},
		{Action: keys.Fold}, {Action: keys.Filter}, {Action: keys.ToggleBreakpoint}, {Action: keys.Handlers},
	}
	if p.filter != (trace.Filter{}) {
		return append([]ui.Hint{{Action: keys.PreviousFiltered}, {Action: keys.NextFiltered, Text: "next"}, {Action: keys.Filter}}, hints...)
	}
	return hints
}

// Do moves in the tree, filters it, or goes to a match.
func (p *Pane) Do(action keys.Action) bool {
	switch action {
	case keys.Filter, keys.Search:
		p.askFilter()
	case keys.CopyRow:
		ui.CopyLines(p.shell, p.Subject().Text)
	case keys.NextFiltered, keys.NextMatch:
		p.shell.Move(debugger.Move{Kind: debugger.NextResolution, Filter: p.filter})
	case keys.PreviousFiltered, keys.PreviousMatch:
		p.shell.Move(debugger.Move{Kind: debugger.PreviousResolution, Filter: p.filter})
	case keys.Top:
		p.cursor, p.anchor, p.list.Left = rowID{id: 1}, 1, 0
		p.rebuild()
	case keys.Bottom:
		p.cursor, p.anchor = rowID{id: p.shell.Snapshot().Trace.Total + 1}, 0
		p.rebuild()
	case keys.Choose:
		p.shell.Reveal(p.Subject().Pos)
	default:
		if !p.fold(action) && !p.list.Do(action) {
			return false
		}
		p.pinCursor()
	}
	return true
}

// fold reports whether the action folded or unfolded the selected resolution.
func (p *Pane) fold(action keys.Action) bool {
	r, ok := p.selected()
	if !ok {
		return false
	}
	open := p.unfolded(r.TraceRow)
	if action != keys.Fold && (action != keys.Right || open) && (action != keys.Left || p.list.Left > 0) {
		return false
	}
	p.folds[r.ID] = !open && action != keys.Left
	p.cursor = rowID{id: r.ID}
	p.rebuild()
	if p.folds[r.ID] {
		p.list.Top = max(p.list.Top, p.list.Cursor+len(r.Attempts)+1-p.list.Height())
	}
	return true
}

func (p *Pane) askFilter() {
	words := p.shell.Words()
	dialog.Ask(p.shell, dialog.Question{
		Title: "Filter the trace", Text: p.filter.String(),
		Help: "Any text, and any of " + sampleFilter(words) + ". Leave it empty to show all.",
		Answer: func(text string, retry func(error)) {
			filter, err := trace.ParseFilter(text, words)
			if err != nil {
				retry(err)
				return
			}
			p.SetFilter(filter)
		},
	})
}

// sampleFilter has each key once, with a value that the language can give.
func sampleFilter(words interp.Words) string {
	sample := "intent:NAME"
	for _, choice := range []struct{ key, best string }{{"outcome", "halted"}, {"verdict", "skipped"}, {"reason", "guard"}} {
		if values := trace.Choices(choice.key, words); len(values) > 0 {
			sample += " " + choice.key + ":" + values[max(0, slices.Index(values, choice.best))]
		}
	}
	return sample + " handler:LINE"
}

// Click selects a row, and folds or unfolds a resolution.
func (p *Pane) Click(at image.Point) {
	if !p.list.Click(at.Y) {
		return
	}
	if r, _ := p.selected(); r.attempt() == nil {
		p.fold(keys.Fold)
	}
	p.pinCursor()
}

// Scroll moves the rows.
func (p *Pane) Scroll(rows int) {
	p.list.Scroll(rows)
	p.pinCursor()
}
