// Package popup has the two boxes that float beside the editor's cursor: a
// [Completion] to choose from, and a [Doc] to read.
//
// Unlike a dialog, a popup leaves the keys with the editor, and never covers the
// cursor's line. Its points and rectangles are in the canvas's coordinates.
package popup

import (
	"image"

	"charm.land/lipgloss/v2"

	"github.com/illu-ide/illu/interp"
	"github.com/illu-ide/illu/themes"
	"github.com/illu-ide/illu/tui/internal/draw/cells"
	"github.com/illu-ide/illu/tui/internal/draw/prose"
	"github.com/illu-ide/illu/tui/internal/ui"
)

// frame is the columns that a box takes beside its text: a border and a space on
// each side.
const frame = 4

// A side is the rows above or below the cursor's line.
type side struct {
	room  image.Rectangle
	above bool
}

// sideFor prefers the rows below the cursor, unless fewer than height are there
// and more are above.
func sideFor(bounds image.Rectangle, cursor image.Point, height int) side {
	above, below := bounds, bounds
	above.Max.Y, below.Min.Y = cursor.Y, cursor.Y+1
	if below.Dy() < height && above.Dy() > below.Dy() {
		return side{above.Intersect(bounds), true}
	}
	return side{below.Intersect(bounds), false}
}

// place returns a rectangle that touches the cursor's line and starts as near to
// column x as fits.
func (s side) place(x int, size image.Point) image.Rectangle {
	corner := image.Pt(max(s.room.Min.X, min(x, s.room.Max.X-size.X)), s.room.Min.Y)
	if s.above {
		corner.Y = s.room.Max.Y - size.Y
	}
	return image.Rectangle{Min: corner, Max: corner.Add(size)}.Intersect(s.room)
}

// box clears an area, frames it with a note on the lower border, and returns the inside.
func box(area cells.Area, note string) cells.Area {
	area.Fill(" ", cells.Style{Wash: themes.Surface})
	inside := area.Box(lipgloss.RoundedBorder(), themes.Muted)
	if note != "" && cells.Width(note)+frame <= area.Width() {
		area.Sub(1, area.Height()-1, area.Width()-2, 1).PutRight(cells.Text(themes.Muted, " "+note+" "))
	}
	return inside
}

func putRows(area cells.Area, rows []cells.Line) {
	area.Sub(1, 0, area.Width()-2, area.Height()).PutRows(rows)
}

// describe returns a symbol's signature and documentation, within a size.
func describe(shell ui.Shell, symbol interp.Symbol, width, height int) []cells.Line {
	var rows []cells.Line
	if symbol.Signature != "" && height > 0 {
		rows = shell.Highlight(symbol.Signature).WrapWithin(width, 2, max(1, height/2))
	}
	if symbol.Doc != "" && height > len(rows) {
		rows = append(rows, prose.Inline(symbol.Doc).WrapWithin(width, 0, height-len(rows))...)
	}
	return rows
}
