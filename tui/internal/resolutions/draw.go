package resolutions

import (
	"fmt"
	"slices"

	"github.com/illu-ide/illu/debugger"
	"github.com/illu-ide/illu/debugger/trace"
	"github.com/illu-ide/illu/interp"
	"github.com/illu-ide/illu/themes"
	"github.com/illu-ide/illu/tui/internal/cells"
	"github.com/illu-ide/illu/tui/internal/keys"
	"github.com/illu-ide/illu/tui/internal/ui"
)

// Draw shows the rows in view.
func (p *Pane) Draw(area cells.Area, focused bool) ui.Caption {
	if len(p.rows) == 0 {
		ui.Placeholder(area, p.placeholder())
	}
	p.width = area.Width()
	type placed struct {
		row
		area cells.Area
	}
	var shown []placed
	p.list.Draw(area, func(area cells.Area, i int) {
		if focused && i == p.list.Cursor {
			area.Row(0).Wash(themes.Selection)
		}
		shown = append(shown, placed{p.rows[i], area})
	})
	// Indentation counts from the outermost row in view, so deep nesting stays readable.
	outermost := 0
	if len(shown) > 0 {
		outermost = slices.MinFunc(shown, func(a, b placed) int { return a.Depth - b.Depth }).Depth
	}
	for _, s := range shown {
		indented := s.area.From(min(2*attemptIndent*(s.Depth-outermost), area.Width()/3))
		if s.attempt() != nil {
			p.drawAttempt(indented.From(attemptIndent), s.row)
		} else {
			p.drawResolution(indented, s.TraceRow)
			indented.Below(1).From(attemptIndent).PutWrapped(cells.Text(themes.Caution, s.Hint))
		}
	}
	return p.caption()
}

func (p *Pane) placeholder() string {
	switch s := p.shell.Snapshot(); {
	case s.Trace.Partial:
		return "Looking…"
	case s.Trace.Total > 0:
		return "No resolution so far matches the filter."
	case s.Reason == debugger.ReasonExit:
		return p.shell.Words().Say("The run asked for no {goal}.")
	case s.Step == 0:
		return ""
	}
	return p.shell.Words().Say("Each {goal} will show here, with the {candidates} that were tried and why. ") +
		p.shell.Keys().Label(keys.NextResolution) + " runs to the first."
}

func (p *Pane) caption() ui.Caption {
	var caption ui.Caption
	page := p.shell.Snapshot().Trace
	total := page.Total
	if p.filter != (trace.Filter{}) {
		caption.Note = cells.Text(themes.Muted, "filter: ").Add(themes.Caution, p.filter.String())
		total = page.Matches
	} else if page.Dropped > 0 {
		caption.Note = cells.Text(themes.Caution, "oldest "+ui.Number(page.Dropped)+" gone")
	}
	r, ok := p.selected()
	if !ok {
		return caption
	}
	n := r.ID
	if p.filter != (trace.Filter{}) {
		i := slices.IndexFunc(page.Rows, func(t debugger.TraceRow) bool { return t.ID == r.ID })
		if i < 0 {
			caption.Position = "after " + ui.Number(total)
			return caption
		}
		n = page.Offset + 1 + int64(i)
	}
	if caption.Position = ui.Number(n) + " of " + ui.Number(total); page.Partial && p.filter != (trace.Filter{}) {
		caption.Position += " or more"
	}
	return caption
}

func (p *Pane) drawResolution(area cells.Area, r debugger.TraceRow) {
	fold := "▸ "
	if p.unfolded(r) {
		fold = "▾ "
	}
	line := ui.Call(r.Resolution).Join(result(r.Resolution))
	if unfolded, chosen := p.folds[r.ID]; chosen && !unfolded && r.Nested > 0 {
		line = line.Add(themes.Muted, "  +"+ui.Number(r.Nested)+" nested")
	}
	right := cells.Text(themes.Text, " ").Join(ui.Outcome(r.Outcome).Pad(ui.VerdictWidth)).Join(p.locate(r.Pos))
	area = area.From(area.Put(cells.Text(themes.Muted, fold)))
	area.PutRight(right).PutScrolled(line, p.list.Left)
}

func result(r *interp.Resolution) cells.Line {
	if r.Result == "" {
		return nil
	}
	return cells.Text(themes.Muted, " → ").Join(ui.Value(r.Result))
}

func (p *Pane) locate(pos interp.Pos) cells.Line {
	return cells.Text(themes.Muted, ui.Locate(p.shell.Snapshot(), pos, p.width)).Pad(4)
}

const attemptIndent = 2

// height gives a reason that would be cut a row of its own, if the whole
// resolution still fits in the pane that way. With no attempts, the hint has their rows.
func (p *Pane) height(i int) int {
	r := p.rows[i]
	if len(r.Attempts) == 0 && r.Hint != "" && p.unfolded(r.TraceRow) {
		return 1 + min(len(cells.Text(themes.Caution, r.Hint).Wrap(p.width-attemptIndent, 0)), 2)
	}
	if r.attempt() == nil || len(r.Attempts) >= p.list.Height() {
		return 1
	}
	ranks, rows := p.rankWidth(r.Resolution), 1+len(r.Attempts)
	if !p.overflows(r.attempt(), ranks) {
		return 1
	}
	for j := range r.Attempts {
		if p.overflows(&r.Attempts[j], ranks) {
			rows++
		}
	}
	if rows > p.list.Height() {
		return 1
	}
	return 2
}

func (p *Pane) overflows(a *interp.Attempt, ranks int) bool {
	return ui.TurnedAway(a) &&
		attemptIndent+p.lead(a, ranks).Width()+cells.Width(ui.ReasonOf(a).String())+1+p.locate(a.Pos).Width() > p.width
}

// lead is an attempt's verdict, and its rank in a column so wide.
func (p *Pane) lead(a *interp.Attempt, ranks int) cells.Line {
	verdict, rank := ui.Verdict(a.Verdict).Pad(ui.VerdictWidth), p.rank(a).Pad(ranks)
	if rank.Width() == 0 {
		return verdict
	}
	return verdict.Join(rank).Add(themes.Text, "  ")
}

// rankWidth is that of a resolution's column of ranks. Where room is short, the
// fallback's long name moves only its own reason.
func (p *Pane) rankWidth(r *interp.Resolution) (width int) {
	for i := range r.Attempts[:min(len(r.Attempts), 100)] {
		if a := &r.Attempts[i]; !a.Fallback || p.roomy() {
			width = max(width, p.rank(a).Width())
		}
	}
	return width
}

func (p *Pane) roomy() bool { return p.width >= 70 }

func (p *Pane) drawAttempt(area cells.Area, r row) {
	a, role := r.attempt(), themes.Text
	if a.Verdict == interp.VerdictUnreached {
		role = themes.Muted
	}
	line, reason := p.lead(a, p.rankWidth(r.Resolution)), cells.Text(role, ui.ReasonOf(a).String())
	if handlers := p.shell.Snapshot().Handlers; reason.Width() == 0 && a.Candidate < len(handlers) {
		reason = cells.Text(themes.Muted, ui.Excerpt(handlers[a.Candidate].Candidate))
	}
	if area.Height() > 1 {
		area.Row(1).From(2).PutScrolled(reason, p.list.Left)
	} else {
		line = line.Join(reason)
	}
	area.PutRight(cells.Text(themes.Text, " ").Join(p.locate(a.Pos))).PutScrolled(line, p.list.Left)
}

// rank is priority+score, after a label that keeps it from passing for a result. A
// fallback has none, and goes by its name.
func (p *Pane) rank(a *interp.Attempt) cells.Line {
	switch {
	case a.Fallback:
		return cells.Text(themes.Strong, p.shell.Words().Fallback)
	case !a.Ranked:
		return nil
	}
	label, rank := "p", fmt.Sprintf("%.6g", a.Priority)
	if p.roomy() {
		label = "priority "
	}
	if a.Score != 0 {
		rank += fmt.Sprintf("%+.6g", a.Score)
	}
	return cells.Text(themes.Muted, label).Add(themes.Strong, rank)
}
