package bars

import (
	"image"

	"charm.land/lipgloss/v2"

	"github.com/illu-ide/illu/themes"
	"github.com/illu-ide/illu/tui/internal/draw/cells"
	"github.com/illu-ide/illu/tui/internal/ui"
)

// Inside returns what a border leaves of a rectangle. One that is too small for
// a border gets none.
func Inside(r image.Rectangle) image.Rectangle {
	if r.Dx() < 12 || r.Dy() < 3 {
		return r
	}
	return r.Inset(1)
}

// A Frame is the border of a widget.
type Frame struct {
	Title   func() cells.Line // asked after the widget is drawn, which may change it
	Focused bool
	Heavy   bool // shows the focus where colour cannot
}

// Draw draws a widget within the frame.
func (f Frame) Draw(area cells.Area, widget ui.Widget) {
	inside := Inside(area.Bounds())
	caption := widget.Draw(area.Within(inside), f.Focused)
	if inside == area.Bounds() {
		return
	}
	border, role := lipgloss.RoundedBorder(), themes.Border
	if f.Focused {
		role = themes.Accent
	}
	if f.Focused && f.Heavy {
		border = lipgloss.ThickBorder()
	}
	area.Box(border, role)
	edge := area.Sub(1, 0, area.Width()-2, area.Height())
	edge.Put(spaced(f.Title(), edge.Width()))
	bottom := edge.Row(area.Height() - 1)
	bottom = bottom.PutRight(spaced(cells.Text(themes.Muted, caption.Position), bottom.Width()))
	bottom.Put(spaced(caption.Note, bottom.Width()))
}

// spaced sets a line off from the border around it, within width.
func spaced(line cells.Line, width int) cells.Line {
	if line.WidthUpTo(0) == 0 || width < 5 {
		return nil
	}
	return cells.Text(themes.Text, " ").Join(line.Cut(width-2)).Add(themes.Text, " ")
}

// A Notice is a sentence for the user. The zero value shows nothing.
type Notice struct {
	Role themes.Role
	Text string
}

// Draw lays the notice over the bottom of an area: on the panes' lower border,
// and above it only if it is long.
func (n Notice) Draw(area cells.Area) {
	if n.Text == "" {
		return
	}
	rows := cells.Text(n.Role, n.Text).WrapWithin(area.Width()-3, 0, 3)
	for y, line := range rows {
		row := area.Row(area.Height() - len(rows) + y)
		row.Fill(" ", cells.Style{Wash: themes.Surface})
		row.Put(cells.Text(n.Role, "▌ ").Join(line))
	}
}
