package source

import (
	"github.com/illu-ide/illu/tui/internal/pane/search"
	"github.com/illu-ide/illu/tui/internal/text/buffer"
)

// find goes to the nearest line with a match, and scrolls sideways to it if need be.
func (p *Pane) find(walk search.Walk) {
	list := &p.file.list
	for i := range walk.Rows(list.Cursor, buffer.LastLine(p.file.text)) {
		text := p.file.text.Line(i + 1)
		for from, to := range p.query.Spans(text) {
			list.Reveal(i)
			list.Left = 0
			if !p.wrapped && p.measure(text[:to]) >= p.width {
				list.Left = max(0, p.measure(text[:from])-p.width/3)
			}
			return
		}
	}
	p.query.Missed(p.shell, "This file")
}
