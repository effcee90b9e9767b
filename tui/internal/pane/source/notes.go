package source

import (
	"slices"
	"strconv"
	"strings"

	"github.com/illu-ide/illu/debugger"
	"github.com/illu-ide/illu/interp"
	"github.com/illu-ide/illu/themes"
	"github.com/illu-ide/illu/tui/internal/draw/cells"
	"github.com/illu-ide/illu/tui/internal/text/buffer"
	"github.com/illu-ide/illu/tui/internal/ui"
)

// marks are what is known about one line.
type marks struct {
	breakpoints []debugger.Breakpoint
	handler     *debugger.Handler
	problems    []interp.Diagnostic
}

func (p *Pane) collectMarks() {
	p.marks = map[int]*marks{}
	var elsewhere marks
	at := func(pos interp.Pos) *marks {
		if pos.File != p.file.name {
			return &elsewhere
		}
		line := min(pos.Line, buffer.LastLine(p.file.text))
		if p.marks[line] == nil {
			p.marks[line] = &marks{}
		}
		return p.marks[line]
	}
	s := p.shell.Snapshot()
	p.open, p.neighbours = inProgress(s), ui.NeighboursIn(s)
	for _, b := range s.Breakpoints {
		places := b.Bound
		if len(places) == 0 && b.Line > 0 {
			places = []interp.Pos{{File: b.File, Line: b.Line}}
		}
		for _, pos := range places {
			at(pos).breakpoints = append(at(pos).breakpoints, b)
		}
	}
	for i, h := range s.Handlers {
		if h.Resolution != 0 && supersedes(&s.Handlers[i], at(h.Pos).handler) {
			at(h.Pos).handler = &s.Handlers[i]
		}
	}
	problems := p.problems
	if s.Error != nil {
		problems = append(slices.Clip(problems), *s.Error)
	}
	for _, problem := range problems {
		at(problem.Pos).problems = append(at(problem.Pos).problems, problem)
	}
}

// supersedes reports whether h's verdict is shown in place of that of an earlier candidate
// on the same line. The latest resolution wins, and within it the last candidate reached.
func supersedes(h, earlier *debugger.Handler) bool {
	if earlier == nil {
		return true
	}
	if h.Resolution != earlier.Resolution {
		return h.Resolution > earlier.Resolution
	}
	return h.Verdict != interp.VerdictUnreached && h.Verdict != interp.VerdictWaiting
}

func (m *marks) failed() bool {
	return slices.ContainsFunc(m.problems, func(d interp.Diagnostic) bool { return !d.Warning })
}

func (p *Pane) inFull(m *marks) []cells.Line {
	var lines []cells.Line
	if m.handler != nil {
		lines = append(lines, p.verdictForms(m.handler)[0])
	}
	for _, b := range m.breakpoints {
		lines = append(lines, ui.BreakpointGlyph(b).Add(themes.Text, " "+b.String()))
	}
	for _, problem := range m.problems {
		lines = append(lines, describe(problem)...)
	}
	return lines
}

// notes are what is written beside a line and under it.
type notes struct {
	beside cells.Line
	below  []cells.Line

	room   int // what is left beside the line
	indent cells.Line
	width  int // of a note under it
}

// addBeside reports whether there was room.
func (n *notes) addBeside(note cells.Line) bool {
	note = cells.Text(themes.Border, "  ┊ ").Join(note)
	width := note.WidthUpTo(n.room)
	if width > n.room {
		return false
	}
	n.beside, n.room = n.beside.Join(note), n.room-width
	return true
}

func (n *notes) add(note cells.Line) {
	if !n.addBeside(note) {
		n.addBelow(note)
	}
}

func (n *notes) addBelow(note cells.Line) {
	for _, row := range note.WrapWithin(n.width, 2, 2) {
		n.below = append(n.below, n.indent.Join(row))
	}
}

// notes puts each note beside the last row of a line's code if it fits there whole.
// Code is never covered.
func (p *Pane) notes(line int, code []cells.Line) notes {
	text := p.file.text.Line(line)
	n := notes{room: p.width - code[len(code)-1].WidthUpTo(p.width)}
	m := p.marks[line]
	if m == nil {
		return n
	}
	n.indent = n.indent.Pad(min(p.indentOf(text)+2, p.width/3))
	n.width = p.width - n.indent.Width()
	for _, problem := range m.problems {
		n.below = append(n.below, p.problemRows(line, problem)...)
	}
	if m.handler != nil {
		p.noteVerdict(&n, m.handler)
	}
	for _, b := range m.breakpoints {
		if conditions := conditionsOf(b); conditions != "" {
			n.add(ui.BreakpointGlyph(b).Add(themes.Muted, " "+conditions))
		}
	}
	return n
}

// conditionsOf says what sets a breakpoint apart from a plain one.
func conditionsOf(b debugger.Breakpoint) string {
	var conditions []string
	if b.Verdict != interp.VerdictWaiting {
		conditions = append(conditions, "stop if "+b.Verdict.String())
	}
	if b.Cond != "" {
		conditions = append(conditions, "if "+b.Cond)
	}
	if b.Hit != 0 {
		conditions = append(conditions, "hit "+strconv.Itoa(b.Hit))
	}
	if b.Log != "" {
		conditions = append(conditions, "log "+b.Log)
	}
	if b.Unbound != "" {
		conditions = append(conditions, b.Unbound)
	}
	return strings.Join(conditions, ", ")
}

// maxMessage bounds what is shown of a message, which a program can make of any length.
const maxMessage = 2000

func describe(d interp.Diagnostic) []cells.Line {
	glyph, role := ui.ProblemGlyph(d.Warning)
	lines := []cells.Line{cells.Text(role, glyph+" "+d.Severity()+"["+d.Kind+"]: "+d.Message).Cut(maxMessage)}
	if d.Hint != "" {
		lines = append(lines, cells.Text(themes.Info, "  hint: "+d.Hint).Cut(maxMessage))
	}
	return lines
}

// problemRows marks a problem's place in its line and says what it is.
func (p *Pane) problemRows(line int, d interp.Diagnostic) []cells.Line {
	const maxRows = 4 // of the message, and of the hint
	var rows []cells.Line
	text := p.file.text.Line(line)
	from, to := p.column(text, d.Pos.Col)-p.file.list.Left, p.column(text, d.Pos.Col+d.Width)-p.file.list.Left
	if _, role := ui.ProblemGlyph(d.Warning); from >= 0 && from < p.width && !p.wraps(line) {
		rows = append(rows, cells.Line{}.Pad(from).Add(role, strings.Repeat("^", max(1, min(to, p.width)-from))))
	}
	for _, line := range describe(d) {
		rows = append(rows, line.WrapWithin(p.width, 2, maxRows)...)
	}
	return rows
}
