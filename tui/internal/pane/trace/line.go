package trace

import (
	"slices"
	"strconv"

	"github.com/illu-ide/illu/debugger"
	"github.com/illu-ide/illu/interp"
	"github.com/illu-ide/illu/themes"
	"github.com/illu-ide/illu/tui/internal/draw/cells"
	"github.com/illu-ide/illu/tui/internal/ui"
)

// drawResolution draws a resolution's own row. The call and its result come first.
// The place gives way to them, and then the outcome's word, which leaves its glyph.
func (p *Pane) drawResolution(area cells.Area, r debugger.TraceRow) {
	fold := "▸ "
	if p.unfolded(r) {
		fold = "▾ "
	}
	area = area.From(area.Put(cells.Text(themes.Muted, fold)))
	area = area.PutRight(p.ending(r.Resolution, area.Width()))

	line := p.fitCall(r.Resolution, area.Width(), p.list.Left == 0)
	if unfolded, chosen := p.folds[r.ID]; chosen && !unfolded && r.Nested > 0 {
		line = line.Add(themes.Muted, "  +"+ui.Number(r.Nested)+" nested")
	}
	area.PutScrolled(line, p.list.Left)
}

// ending is the fullest form of an outcome and its place that leaves room for the
// call. If the row is going to be cut whatever is left out, the outcome keeps its word.
func (p *Pane) ending(r *interp.Resolution, width int) cells.Line {
	space := cells.Text(themes.Text, " ")
	word := space.Join(ui.Outcome(r.Outcome))
	column := word.Pad(1 + ui.VerdictWidth)
	forms := []cells.Line{
		column.Join(p.locate(r.Pos)), column.Join(lineOf(r.Pos)),
		word.Join(space), space.Join(ui.Glyph(r.Outcome.String())).Join(space),
	}
	room := width - ui.Call(r.Goal, p.neighbours.Args(r, 0)).Width()
	for _, text := range p.shortResults(r) {
		if i := slices.IndexFunc(forms, func(form cells.Line) bool { return form.Width()+result(text).Width() <= room }); i >= 0 {
			return forms[i]
		}
	}
	return word.Join(space)
}

// shortResults lists the shortest forms of a result that still show a value: a record's
// field with its name, as in {id: 7, …}, and then without.
func (p *Pane) shortResults(r *interp.Resolution) []string {
	within := func(width int) string { return p.neighbours.Result(r, width, p.filter.Text) }
	named, outline := within(0), within(1)
	if bare := within(cells.Width(named) - 1); bare != outline {
		return []string{named, bare}
	}
	return []string{named}
}

const arrow = " → "

// fitCall gives the result the room that the shortest form of the arguments leaves,
// and at least a third of all. If mayCut is set, long arguments are cut so that the
// result stays in view.
func (p *Pane) fitCall(r *interp.Resolution, width int, mayCut bool) cells.Line {
	shortest := ui.Call(r.Goal, p.neighbours.Args(r, 0))
	outcome := result(p.neighbours.Result(r, max(width-shortest.Width()-cells.Width(arrow), width/3, 1), p.filter.Text))
	room := width - outcome.Width()
	if shortest.Width() > room && mayCut && room >= width/2 {
		return shortest.Cut(room).Join(outcome)
	}
	if whole := ui.Call(r.Goal, r.Args); whole.WidthUpTo(room) <= room && slices.Equal(p.neighbours.Args(r, smallRecord), r.Args) {
		return whole.Join(outcome)
	}
	return shortest.Join(outcome)
}

// smallRecord is the width up to which a record is shown whole if there is room.
const smallRecord = 40

func result(text string) cells.Line {
	if text == "" {
		return nil
	}
	return cells.Text(themes.Muted, arrow).Join(ui.Value(text))
}

func (p *Pane) locate(pos interp.Pos) cells.Line {
	return cells.Text(themes.Muted, ui.Locate(p.shell.Snapshot(), pos, p.width)).Pad(4)
}

// lineOf is a place without its file.
func lineOf(pos interp.Pos) cells.Line {
	return cells.Text(themes.Muted, ":"+strconv.Itoa(pos.Line)).Pad(4)
}
