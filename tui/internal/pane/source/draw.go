package source

import (
	"fmt"
	"strconv"

	"github.com/illu-ide/illu/interp"
	"github.com/illu-ide/illu/themes"
	"github.com/illu-ide/illu/tui/internal/draw/cells"
	"github.com/illu-ide/illu/tui/internal/ui"
)

// gutter is the width of a breakpoint, an arrow, a line number and a space.
func (p *Pane) gutter() int { return 3 + max(2, len(strconv.Itoa(p.file.text.LineCount()))) }

// Draw shows the lines in view.
func (p *Pane) Draw(area cells.Area, focused bool) ui.Caption {
	p.width = area.Width() - p.gutter()
	caption := ui.Caption{Note: p.query.Caption()}
	current, paused := p.current()
	p.file.list.Draw(area, func(rows cells.Area, i int) {
		line := i + 1
		isCurrent := paused && current.File == p.file.name && current.Line == line
		code := p.code(line)
		n := p.notes(line, code)
		p.drawGutter(rows.Sub(0, 0, rows.Width(), len(code)), line, isCurrent, focused)
		if isCurrent {
			// Values that do not fit go on the border, so that stepping moves no line.
			if shown := values(p.lineValues(), p.file.text.Line(line), p.width); len(shown) > 0 && !n.addBeside(shown) {
				caption.Note = shown
			}
		}
		code[len(code)-1] = code[len(code)-1].Join(n.beside)
		for y, row := range code {
			rows.Row(y).From(p.gutter()).PutScrolled(row, p.file.list.Left)
		}
		rows.Below(len(code)).From(p.gutter()).PutRows(n.below)
	})
	if position := p.file.list.Position(); caption.Note.Width()+len(position)+4 <= area.Width() {
		caption.Position = position
	}
	return caption
}

// heightOf is the number of rows of a line and its notes.
func (p *Pane) heightOf(line int) int {
	if !p.wrapped && p.marks[line] == nil {
		return 1
	}
	code := p.code(line)
	return len(code) + len(p.notes(line, code).below)
}

// code returns the rows of a line: one, or if it wraps, no more than fit the pane.
func (p *Pane) code(line int) []cells.Line {
	code := p.query.Mark(cells.Code(p.file.tokens.Line(line)).WithTabs(p.tabWidth))
	if !p.wraps(line) {
		return []cells.Line{code}
	}
	const hang = 4
	text := p.file.text.Line(line)
	if m := p.marks[line]; m != nil {
		for _, problem := range m.problems {
			code = underlined(code, text, problem)
		}
	}
	return code.WrapWithin(p.width, p.indentOf(text)+hang, p.file.list.Height())
}

func (p *Pane) wraps(line int) bool {
	return p.wrapped && cells.Text(themes.Text, p.file.text.Line(line)).WithTabs(p.tabWidth).WidthUpTo(p.width) > p.width
}

// underlined marks a problem's place within a line, since carets under a wrapped
// line could point only at its last row.
func underlined(code cells.Line, text string, d interp.Diagnostic) cells.Line {
	_, role := ui.ProblemGlyph(d.Warning)
	place := func(yield func(from, to int) bool) {
		yield(offsetOf(text, d.Pos.Col), offsetOf(text, d.Pos.Col+max(d.Width, 1)))
	}
	return code.Restyled(place, func(s *cells.Style) { *s = cells.Style{Role: role, Wash: s.Wash, Underline: true} })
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
