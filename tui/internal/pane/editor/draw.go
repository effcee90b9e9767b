package editor

import (
	"cmp"
	"fmt"
	"image"
	"strconv"
	"strings"

	"github.com/alecthomas/chroma/v2"

	"github.com/illu-ide/illu/debugger"
	"github.com/illu-ide/illu/interp"
	"github.com/illu-ide/illu/themes"
	"github.com/illu-ide/illu/tui/internal/draw/cells"
	"github.com/illu-ide/illu/tui/internal/draw/prose"
	"github.com/illu-ide/illu/tui/internal/keys"
	"github.com/illu-ide/illu/tui/internal/text/buffer"
	"github.com/illu-ide/illu/tui/internal/text/textfile"
	"github.com/illu-ide/illu/tui/internal/ui"
)

// gutter is the width of a breakpoint, a problem's mark, a line number and a space.
func (p *Pane) gutter() int { return 3 + max(2, len(strconv.Itoa(p.doc().LineCount()))) }

// Draw shows the lines in view.
func (p *Pane) Draw(area cells.Area, focused bool) ui.Caption {
	doc := p.doc()
	p.size = image.Pt(max(1, area.Width()-p.gutter()), max(1, area.Height()-p.find.height()))
	p.follow()
	first, last := doc.Top+1, min(doc.Top+p.size.Y, doc.LineCount())
	marks, problems := p.breakpoints.Marks(doc), p.checker.Within(doc, first, last)
	if p.completion.Shown() {
		delete(problems, doc.Cursor().Line) // half a name is not worth a warning
	}
	text := area.Sub(p.gutter(), 0, p.size.X, p.size.Y)
	for line := first; line <= last; line++ {
		row := area.Row(line - first)
		p.drawNumber(row, line)
		used := p.drawCode(text, line)
		if spec, set := marks[line]; set {
			row.Put(ui.BreakpointGlyph(debugger.Breakpoint{Spec: spec}))
		}
		if problem, found := problems[line]; found {
			p.drawProblem(row, text, line, used, problem)
		}
	}
	if doc.LineCount() == 1 && doc.Line(1) == "" && doc.Language != nil {
		p.drawWelcome(text.Below(2))
	}
	p.drawCursor(text, focused && !p.find.open)
	if p.find.open {
		p.find.draw(area.Below(p.size.Y), focused)
	}
	return ui.Caption{Note: p.note(problems), Position: p.position()}
}

// follow brings the cursor into view if it has moved: a little way in from the
// edge, or to the upper third after a jump.
func (p *Pane) follow() {
	doc := p.doc()
	if now := (cursorState{doc, doc.Cursor(), doc.Version(), p.size}); now != p.shown {
		p.shown = now
		row, margin := doc.Cursor().Line-1, min(2, (p.size.Y-1)/2)
		if row < doc.Top-margin-1 || row > doc.Top+p.size.Y+margin {
			doc.Top = row - p.size.Y/3
		}
		doc.Top = max(min(doc.Top, row-margin), row+margin+1-p.size.Y)

		column, margin := doc.Column(doc.Cursor()), min(4, (p.size.X-1)/2)
		short := column < p.size.X && len(doc.Line(doc.Cursor().Line)) < p.size.X // it has nothing to see in the margin
		doc.Left = max(min(doc.Left, column-margin), column+margin+1-p.size.X)
		if short || column+margin < p.size.X {
			doc.Left = 0
		}
	}
	doc.Top = max(0, min(doc.Top, doc.LineCount()-p.size.Y))
}

func (p *Pane) drawNumber(row cells.Area, line int) {
	role := themes.Muted
	if line == p.doc().Cursor().Line {
		role = themes.Accent
	}
	row.From(2).Put(cells.Text(role, fmt.Sprintf("%*d", p.gutter()-3, line)))
}

// drawCode returns how many columns the line takes.
func (p *Pane) drawCode(text cells.Area, line int) int {
	doc := p.doc()
	code, skip := p.inView(line)
	used := text.Row(line-1-doc.Top).PutScrolled(code.WithTabs(p.docs.TabWidth), skip)
	if p.find.open {
		from, to := doc.AtColumn(line, doc.Left), doc.AtColumn(line, doc.Left+p.size.X)
		for _, match := range p.find.query().InLine(doc, line) {
			if from.Before(match.To) && match.From.Before(to) {
				p.cellsOf(text, match, 0).Wash(themes.Match)
			}
		}
	}
	if s := doc.Selection(); !s.Empty() && s.From.Line <= line && line <= s.To.Line {
		lineEnd := 0
		if s.From.Line < line {
			s.From = buffer.Pos{Line: line}
		}
		if line < s.To.Line {
			s.To, lineEnd = buffer.Pos{Line: line, Byte: len(doc.Line(line))}, 1
		}
		p.cellsOf(text, s, lineEnd).Wash(themes.Marked)
	}
	return used
}

// inView returns a line and how many of its columns are scrolled away. Of a long
// line it takes only what can be seen, from a tab stop before that.
func (p *Pane) inView(line int) (code cells.Line, skip int) {
	const long = 2 << 10
	doc := p.doc()
	if len(doc.Line(line)) < long {
		return cells.Code(doc.Tokens(line)), doc.Left
	}
	from, to := doc.AtColumn(line, max(0, doc.Left-1)), doc.AtColumn(line, doc.Left+p.size.X+cells.Width("<U+10FFFF>"))
	var seen []chroma.Token
	at := 0
	for _, token := range doc.Tokens(line) {
		if start, end := max(from.Byte-at, 0), min(to.Byte-at, len(token.Value)); start < end {
			seen = append(seen, chroma.Token{Type: token.Type, Value: token.Value[start:end]})
		}
		at += len(token.Value)
	}
	column := doc.Column(from)
	lead := column % p.docs.TabWidth
	return cells.Line{}.Pad(lead).Join(cells.Code(seen)), doc.Left - column + lead
}

// cellsOf returns where a range within one line is drawn, and so many more cells.
func (p *Pane) cellsOf(text cells.Area, r buffer.Range, more int) cells.Area {
	doc := p.doc()
	from := doc.Column(r.From)
	return text.Sub(from-doc.Left, r.From.Line-1-doc.Top, doc.Column(r.To)-from+more, 1)
}

// drawProblem writes the message only beside the line, so that typing moves no
// text. The border and the list of problems have it in full.
func (p *Pane) drawProblem(row, text cells.Area, line, used int, d interp.Diagnostic) {
	const gap, leastRoom = 3, 12
	glyph, role := ui.ProblemGlyph(d.Warning)
	row.From(1).Put(cells.Text(role, glyph))
	place := buffer.Range{From: p.doc().Snapshot.Place(line, d.Pos.Col), To: p.doc().Snapshot.Place(line, d.Pos.Col+d.Width)}
	if place.Empty() {
		p.cellsOf(text, place, 1).Underline(role)
	}
	p.cellsOf(text, place, 0).Underline(role)
	if beside := row.From(p.gutter() + used + gap); beside.Width() >= leastRoom {
		beside.Put(cells.Text(role, glyph+" "+d.Message))
	}
}

func (p *Pane) drawCursor(text cells.Area, shown bool) {
	doc := p.doc()
	at := image.Pt(doc.Column(doc.Cursor())-doc.Left, doc.Cursor().Line-1-doc.Top)
	p.cursor = text.Bounds().Min.Add(at)
	if !shown {
		return
	}
	text.Row(at.Y).ShowCursor(at.X)
	if bracket, partner, ok := doc.MatchBracket(); ok && doc.Selection().Empty() {
		for _, pos := range []buffer.Pos{bracket, partner} {
			p.cellsOf(text, buffer.Range{From: pos, To: pos}, 1).Wash(themes.Match)
		}
	}
}

func (p *Pane) drawWelcome(area cells.Area) {
	area.Put(cells.Text(themes.Muted, "Write your "+p.doc().Language.Info().Title+" here."))
	for y, action := range []keys.Action{keys.Run, keys.OpenFile, keys.NewFile, keys.Palette} {
		b := p.shell.Keys().Binding(action)
		area.Row(y + 2).Put(cells.Text(themes.Info, b.Help().Key).Pad(8).Add(themes.Muted, b.Description))
	}
}

// DrawPopups draws what floats at the cursor, over the other panes too.
func (p *Pane) DrawPopups(area cells.Area) {
	p.completion.Draw(area, p.cursor)
	p.help.Draw(area, p.cursor)
}

// note is the signature of what the cursor is on or in, or else what is wrong with its line.
func (p *Pane) note(problems map[int]interp.Diagnostic) cells.Line {
	if symbol := p.checker.Symbol(); symbol.Name != "" {
		line := p.shell.Highlight(cmp.Or(symbol.Signature, symbol.Name))
		summary, _, _ := strings.Cut(symbol.Doc, "\n")
		if line.String() == symbol.Name {
			summary = cmp.Or(summary, symbol.Kind)
		}
		return line.Join(prose.Inline(strings.TrimRight("  "+summary, " ")).As(themes.Text, themes.Muted))
	}
	if d, found := problems[p.doc().Cursor().Line]; found {
		glyph, role := ui.ProblemGlyph(d.Warning)
		return cells.Text(role, glyph+" "+d.Message)
	}
	return nil
}

// position is the cursor's place, after whatever is unusual about the file.
func (p *Pane) position() string {
	doc := p.doc()
	var facts []string
	add := func(holds bool, fact string) {
		if holds {
			facts = append(facts, fact)
		}
	}
	add(!doc.File.Exists(), "new file")
	add(doc.File.ReadOnly, "read-only")
	add(doc.Disk == textfile.Changed, "changed on disk")
	add(doc.Disk == textfile.Deleted, "deleted on disk")
	add(doc.File.Encoding != interp.Encoding{}, doc.File.Encoding.String())
	add(doc.LineEnding() != "LF", doc.LineEnding())
	at := doc.Place()
	return strings.Join(append(facts, fmt.Sprintf("%d:%d", at.Line, at.Col)), " · ")
}
