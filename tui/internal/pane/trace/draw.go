package trace

import (
	"slices"

	"github.com/illu-ide/illu/debugger"
	"github.com/illu-ide/illu/debugger/trace"
	"github.com/illu-ide/illu/themes"
	"github.com/illu-ide/illu/tui/internal/draw/cells"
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
	return p.caption(focused)
}

func (p *Pane) placeholder() string {
	switch s := p.shell.Snapshot(); {
	case s.Trace.Partial:
		return "Looking…"
	case p.unknownGoal() != "":
		return "The filter " + p.unknownGoal()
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

func (p *Pane) caption(focused bool) ui.Caption {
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
	if focused && caption.Note == nil && len(p.shell.Snapshot().Sources) > 1 { // a narrow row leaves out its file
		caption.Note = cells.Text(themes.Muted, ui.Place(p.shell.Snapshot(), r.pos()))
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
	caption.Position = ui.Number(n) + " of " + ui.Number(total)
	if page.Partial && p.filter != (trace.Filter{}) {
		caption.Position += " or more"
	}
	return caption
}

// height is 2 for an attempt whose reason has a row of its own. With no attempts,
// the hint has their rows.
func (p *Pane) height(i int) int {
	r := p.rows[i]
	switch {
	case len(r.Attempts) == 0 && r.Hint != "" && p.unfolded(r.TraceRow):
		return 1 + min(len(cells.Text(themes.Caution, r.Hint).Wrap(p.width-attemptIndent, 0)), 2)
	case r.attempt() != nil && p.table(r.Resolution, p.width-attemptIndent).twoRows[r.part-1]:
		return 2
	}
	return 1
}
