package source

import (
	"fmt"
	"strconv"

	"github.com/illu-ide/illu/themes"
	"github.com/illu-ide/illu/tui/internal/cells"
	"github.com/illu-ide/illu/tui/internal/ui"
)

// gutter is the width of a breakpoint, an arrow, a line number and a space.
func (p *Pane) gutter() int { return 3 + max(2, len(strconv.Itoa(p.file.text.LineCount()))) }

// Draw shows the lines in view.
func (p *Pane) Draw(area cells.Area, focused bool) ui.Caption {
	p.width = area.Width() - p.gutter()
	caption := ui.Caption{Note: p.searchCaption()}
	current, stands := p.current()
	p.file.list.Draw(area, func(rows cells.Area, i int) {
		line, row := i+1, rows.Row(0)
		isCurrent := stands && current.File == p.file.name && current.Line == line
		p.drawGutter(row, line, isCurrent, focused)

		code, n := row.From(p.gutter()), p.notes(line)
		if isCurrent {
			// Values that do not fit go on the border, so that stepping moves no line.
			if shown := values(p.shell.Snapshot().LineValues, p.width); len(shown) > 0 && !n.addBeside(shown) {
				caption.Note = shown
			}
		}
		code.PutScrolled(cells.Code(p.file.tokens.Line(line)).WithTabs(p.tabWidth).Join(n.beside), p.file.list.Left)
		p.markMatches(code, line)
		for y, note := range n.below {
			rows.Row(y + 1).From(p.gutter()).Put(note)
		}
	})
	if position := p.file.list.Position(); caption.Note.Width()+len(position)+4 <= area.Width() {
		caption.Position = position
	}
	return caption
}

func (p *Pane) drawGutter(row cells.Area, line int, isCurrent, focused bool) {
	m, isCursor := p.marks[line], line == p.file.list.Cursor+1
	if m == nil {
		m = &marks{}
	}
	switch {
	case m.failed():
		row.Wash(themes.ErrorLine)
	case isCurrent:
		row.Wash(themes.CurrentLine)
	case isCursor && focused:
		row.Wash(themes.Selection)
	}
	if len(m.breakpoints) > 0 {
		row.Put(ui.BreakpointGlyph(m.breakpoints[0]))
	}
	number := themes.Muted
	switch {
	case isCurrent && p.shell.Snapshot().Frame > 0:
		row.From(1).Put(cells.Text(themes.Caution, "▷"))
	case isCurrent:
		row.From(1).Put(cells.Text(themes.Caution, "▶"))
	case isCursor:
		row.From(1).Put(cells.Text(themes.Accent, "›"))
	}
	if isCursor {
		number = themes.Accent
	}
	row.From(2).Put(cells.Text(number, fmt.Sprintf("%*d", p.gutter()-3, line)))
}
