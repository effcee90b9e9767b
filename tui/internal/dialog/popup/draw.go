package popup

import (
	"image"

	"github.com/illu-ide/illu/interp"
	"github.com/illu-ide/illu/themes"
	"github.com/illu-ide/illu/tui/internal/draw/cells"
	"github.com/illu-ide/illu/tui/internal/ui"
)

// The completion's width is fixed, and its list lies next to the cursor's line,
// so that no row moves as the selection does.
const (
	completionWidth = 52
	mostNames       = 6
	mostDetail      = 4
	comfortable     = 9 // with fewer rows below the cursor, it may cover the code above
)

// Draw shows the popup within an area, with its names under the word that ends
// at the cursor.
func (c *Completion) Draw(area cells.Area, cursor image.Point) {
	c.drawn = image.Rectangle{}
	s := sideFor(area.Bounds(), cursor, comfortable)
	room, width := s.room.Dy()-2, min(completionWidth, area.Width())
	if !c.Shown() || room < 1 || width <= frame {
		return
	}
	names := min(len(c.word.matches), mostNames, max(room-3, min(room, 3)))
	var detail []cells.Line
	if selected := c.word.matches[c.list.Cursor]; selected.Doc != "" || selected.Signature != selected.Name {
		detail = describe(c.shell, selected, width-frame, min(mostDetail, room-names-1))
	}
	height := names
	if len(detail) > 0 {
		height += 1 + len(detail)
	}
	c.drawn = s.place(cursor.X-cells.Width(c.word.typed)-frame/2, image.Pt(width, height+2))

	namesAt, ruleAt, detailAt := 0, names, names+1
	if s.above {
		namesAt, ruleAt, detailAt = height-names, len(detail), 0
	}
	inside := box(area.Within(c.drawn), c.position(names))
	if len(detail) > 0 {
		inside.Row(ruleAt).Fill("─", cells.Style{Role: themes.Border})
		putRows(inside.Below(detailAt), detail)
	}
	list := inside.Sub(0, namesAt, inside.Width(), names)
	c.rows = list.Bounds()
	c.list.Draw(list, func(row cells.Area, i int) { c.drawName(row, c.word.matches[i], i == c.list.Cursor) })
}

func (c *Completion) position(names int) string {
	if len(c.word.matches) <= names {
		return ""
	}
	return ui.Number(c.list.Cursor+1) + " of " + ui.Number(len(c.word.matches))
}

func (c *Completion) drawName(row cells.Area, symbol interp.Symbol, selected bool) {
	if selected {
		row.MarkSelected()
	}
	typed := len(c.word.typed)
	row = row.From(1).PutRight(cells.Text(themes.Muted, " "+symbol.Kind+" "))
	row.Put(cells.Text(themes.Accent, symbol.Name[:typed]).Add(themes.Text, symbol.Name[typed:]))
}
