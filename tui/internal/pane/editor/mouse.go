package editor

import (
	"image"
	"time"

	"github.com/illu-ide/illu/tui/internal/keys"
	"github.com/illu-ide/illu/tui/internal/text/buffer"
)

// doubleClick is the longest time between the clicks of a series.
const doubleClick = 500 * time.Millisecond

// clicks is the latest series of clicks on one spot.
type clicks struct {
	at     image.Point
	when   time.Time
	count  int
	inText bool
}

func (p *Pane) posAt(at image.Point) buffer.Pos {
	doc := p.doc()
	line := doc.Top + at.Y + 1
	if line > doc.LineCount() {
		return buffer.Pos{Line: doc.LineCount(), Byte: len(doc.Line(doc.LineCount()))}
	}
	return doc.AtColumn(max(line, 1), max(0, doc.Left+at.X-p.gutter()))
}

// Click places the cursor; a second selects the word and a third the line. In the
// gutter it sets or clears a breakpoint.
func (p *Pane) Click(at image.Point) {
	c, doc := &p.clicks, p.doc()
	if at != c.at || time.Since(c.when) > doubleClick {
		c.count = 0
	}
	*c = clicks{at: at, when: time.Now(), count: c.count%3 + 1, inText: at.X >= p.gutter() && at.Y < p.size.Y}
	if at.Y >= p.size.Y {
		p.find.second, p.find.suggested = at.Y > p.size.Y, true
		return
	}
	p.Blur()
	doc.MoveTo(p.posAt(at), false)
	switch {
	case !c.inText && doc.Top+at.Y < doc.LineCount():
		p.shell.Perform(keys.ToggleBreakpoint)
	case c.count == 2:
		doc.SelectWord()
	case c.count == 3:
		doc.SelectLine()
	}
	p.shown.cursor = doc.Cursor() // the text must not move under the pointer
}

// Drag selects up to a point, which may lie outside the pane.
func (p *Pane) Drag(at image.Point) {
	if p.clicks.inText {
		p.doc().MoveTo(p.posAt(at), true)
	}
}

// Scroll moves the text, and leaves the cursor where it is.
func (p *Pane) Scroll(rows int) {
	p.completion.Close()
	doc := p.doc()
	doc.Top = max(0, min(doc.Top+rows, doc.LineCount()-p.size.Y))
}

// ClickPopup clicks the popup, and reports whether it is at that point of the canvas.
func (p *Pane) ClickPopup(at image.Point) bool { return p.completion.Click(at) }

// ScrollPopup is like ClickPopup, for the wheel.
func (p *Pane) ScrollPopup(at image.Point, rows int) bool { return p.completion.Scroll(at, rows) }
