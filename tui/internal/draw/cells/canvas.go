package cells

import (
	"image"

	"charm.land/lipgloss/v2"

	"github.com/illu-ide/illu/themes"
)

// cutMark stands where text has been left out.
const cutMark = "…"

// A Canvas is one frame of the screen. The zero value has no cells.
type Canvas struct {
	size   image.Point
	cells  []cell
	cursor *image.Point
	cuts   int
}

// Reset blanks the canvas, gives it a size and returns all of it.
func (c *Canvas) Reset(width, height int) Area {
	c.size, c.cursor = image.Pt(max(width, 0), max(height, 0)), nil
	if n := c.size.X * c.size.Y; n != len(c.cells) {
		c.cells = make([]cell, n)
	}
	for i := range c.cells {
		c.cells[i] = cell{text: " ", width: 1}
	}
	return Area{c, image.Rectangle{Max: c.size}}
}

// Cursor returns where an area has put the terminal's cursor, if one has.
func (c *Canvas) Cursor() (at image.Point, shown bool) {
	if c.cursor == nil {
		return image.Point{}, false
	}
	return *c.cursor, true
}

func (c *Canvas) row(y int) []cell { return c.cells[y*c.size.X : (y+1)*c.size.X] }

// An Area is a rectangle of a canvas with coordinates of its own. Whatever is
// drawn outside it is dropped.
type Area struct {
	canvas *Canvas
	bounds image.Rectangle
}

// Width is the number of columns.
func (a Area) Width() int { return a.bounds.Dx() }

// Height is the number of rows.
func (a Area) Height() int { return a.bounds.Dy() }

// Bounds is the area's place on its canvas.
func (a Area) Bounds() image.Rectangle { return a.bounds }

// Sub returns the part of the area that lies in a rectangle.
func (a Area) Sub(x, y, width, height int) Area {
	corner := a.bounds.Min.Add(image.Pt(x, y))
	return a.Within(image.Rectangle{Min: corner, Max: corner.Add(image.Pt(width, height))})
}

// Within is like Sub, in the canvas's coordinates.
func (a Area) Within(bounds image.Rectangle) Area { return Area{a.canvas, bounds.Intersect(a.bounds)} }

// Row returns one row of the area.
func (a Area) Row(y int) Area { return a.Sub(0, y, a.Width(), 1) }

// From returns the area without its first x columns.
func (a Area) From(x int) Area { return a.Sub(x, 0, a.Width()-x, a.Height()) }

// Below returns the area without its first y rows.
func (a Area) Below(y int) Area { return a.Sub(0, y, a.Width(), a.Height()-y) }

// set keeps the background that is there unless the cell has its own, and never
// leaves half of a wide character.
func (a Area) set(x, y int, c cell) {
	if x < 0 || y < 0 || x+int(c.width) > a.Width() || y >= a.Height() {
		return
	}
	row := a.canvas.row(a.bounds.Min.Y + y)
	x += a.bounds.Min.X
	if row[x].width == 0 {
		row[x-1].text, row[x-1].width = " ", 1
	}
	if end := x + int(c.width); end < len(row) && row[end].width == 0 {
		row[end].text, row[end].width = " ", 1
	}
	if c.style.Wash == themes.Text {
		c.style.Wash = row[x].style.Wash
	}
	row[x] = c
	if c.width == 2 {
		row[x+1] = cell{style: c.style}
	}
}

// Put draws a line on the area's first row and returns the columns used. A line
// that is too long ends in a mark.
func (a Area) Put(line Line) int {
	used, _ := a.put(line, 0)
	return used
}

// PutScrolled is like Put, without the line's first skip columns. A mark shows
// that they are missing.
func (a Area) PutScrolled(line Line, skip int) int {
	used, cut := a.put(line, skip)
	if cut {
		a.canvas.cuts++
	}
	return used
}

// Cuts counts the lines that PutScrolled has cut on the right, anywhere on the canvas.
func (a Area) Cuts() int { return a.canvas.cuts }

func (a Area) put(line Line, skip int) (used int, cut bool) {
	x, mark := -skip, cell{cutMark, 1, Style{Role: themes.Muted}}
	for c := range line.cells() {
		if x+int(c.width) > a.Width() {
			a.set(a.Width()-1, 0, mark)
			x, cut = a.Width(), true
			break
		}
		a.set(x, 0, c)
		x += int(c.width)
	}
	if skip > 0 && x > -skip {
		a.set(0, 0, mark)
	}
	return max(x, 0), cut
}

// PutRight draws a line against the right edge of the first row, and returns
// what is left of that row.
func (a Area) PutRight(line Line) Area {
	x := max(0, a.Width()-line.WidthUpTo(a.Width()))
	a.From(x).Put(line)
	return a.Sub(0, 0, x, 1)
}

// PutRows draws a line on each row, from the first, as far as the area reaches.
func (a Area) PutRows(lines []Line) {
	for y, line := range lines[:min(len(lines), a.Height())] {
		a.Row(y).Put(line)
	}
}

// PutWrapped draws a line over as many rows as it needs, and returns how many.
func (a Area) PutWrapped(line Line) int {
	rows := line.Wrap(a.Width(), 0)
	a.PutRows(rows)
	return len(rows)
}

// Fill repeats a narrow character over the area.
func (a Area) Fill(char string, style Style) {
	for y := range a.Height() {
		for x := range a.Width() {
			a.set(x, y, cell{char, 1, style})
		}
	}
}

// Wash lays a background under the area, for what is there and what comes.
func (a Area) Wash(role themes.Role) { a.restyle(func(s *Style) { s.Wash = role }) }

// MarkSelected shows that a row of a menu is the selected one, also without colours.
func (a Area) MarkSelected() {
	a.Wash(themes.Selection)
	a.Put(Text(themes.Accent, "›"))
}

// Underline underlines what is drawn, and gives it a role's colour.
func (a Area) Underline(role themes.Role) {
	a.restyle(func(s *Style) { *s = Style{Role: role, Wash: s.Wash, Underline: true} })
}

// Dim makes what is drawn recede behind whatever comes over it.
func (a Area) Dim() {
	a.restyle(func(s *Style) {
		*s = Style{Role: s.Role}
		if s.Role != themes.Border {
			s.Role = themes.Muted
		}
	})
}

func (a Area) restyle(change func(*Style)) {
	for y := a.bounds.Min.Y; y < a.bounds.Max.Y; y++ {
		row := a.canvas.row(y)[a.bounds.Min.X:a.bounds.Max.X]
		for x := range row {
			change(&row[x].style)
		}
	}
}

// ShowCursor puts the terminal's cursor in a column of the first row.
func (a Area) ShowCursor(x int) {
	if at := a.bounds.Min.Add(image.Pt(x, 0)); at.In(a.bounds) {
		a.canvas.cursor = &at
	}
}

// Box draws a border along the area's edge and returns the inside.
func (a Area) Box(border lipgloss.Border, role themes.Role) Area {
	style, w, h := Style{Role: role}, a.Width(), a.Height()
	a.Row(0).Fill(border.Top, style)
	a.Row(h-1).Fill(border.Bottom, style)
	a.Sub(0, 0, 1, h).Fill(border.Left, style)
	a.Sub(w-1, 0, 1, h).Fill(border.Right, style)
	a.set(0, 0, cell{border.TopLeft, 1, style})
	a.set(w-1, 0, cell{border.TopRight, 1, style})
	a.set(0, h-1, cell{border.BottomLeft, 1, style})
	a.set(w-1, h-1, cell{border.BottomRight, 1, style})
	return a.Sub(1, 1, w-2, h-2)
}
