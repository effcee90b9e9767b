package scroll

import (
	"charm.land/bubbles/v2/viewport"

	"github.com/illu-ide/illu/tui/internal/draw/cells"
)

// A Page is a text that scrolls and has no cursor. Its viewport keeps the place. The rows
// are drawn as cells, since the viewport's own view would lose their roles.
type Page struct {
	viewport.Model
	rows []cells.Line
}

// SetRows replaces the text, and keeps the place as far as the new text reaches.
func (p *Page) SetRows(rows []cells.Line) {
	p.rows = rows
	p.SetContentLines(make([]string, len(rows)))
}

// Scroll moves the text up by some rows, or down if they are negative.
func (p *Page) Scroll(rows int) { p.SetYOffset(p.YOffset() + rows) }

// Below is the number of rows after the last in view.
func (p *Page) Below() int { return max(0, len(p.rows)-p.YOffset()-p.Height()) }

// Draw shows the rows in view.
func (p *Page) Draw(area cells.Area) {
	p.SetHeight(area.Height())
	p.Scroll(0) // a taller area may have left the place beyond the end
	area.PutRows(p.rows[p.YOffset():])
}
