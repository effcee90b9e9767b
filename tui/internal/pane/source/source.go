// Package source is the pane that shows the program's text, with what the
// debugger knows written beside it: breakpoints, the current line, its values,
// each handler's latest verdict, and errors.
//
// It always shows the text that is being run, whatever has been edited since.
package source

import (
	"image"
	"path/filepath"
	"strings"

	"github.com/illu-ide/illu/debugger"
	"github.com/illu-ide/illu/debugger/trace"
	"github.com/illu-ide/illu/highlight"
	"github.com/illu-ide/illu/interp"
	"github.com/illu-ide/illu/themes"
	"github.com/illu-ide/illu/tui/internal/dialog"
	"github.com/illu-ide/illu/tui/internal/draw/cells"
	"github.com/illu-ide/illu/tui/internal/draw/scroll"
	"github.com/illu-ide/illu/tui/internal/keys"
	"github.com/illu-ide/illu/tui/internal/pane"
	"github.com/illu-ide/illu/tui/internal/pane/search"
	"github.com/illu-ide/illu/tui/internal/text/buffer"
	"github.com/illu-ide/illu/tui/internal/ui"
)

// A Pane shows one of the program's files at a time.
type Pane struct {
	pane.Defaults
	shell    ui.Workbench
	tabWidth int
	outdated func(name string) bool
	language interp.Language
	files    []*file
	file     *file // the one shown
	problems []interp.Diagnostic
	query    search.Query
	wrapped  bool // long lines go on in further rows

	marks      map[int]*marks // by line of file
	open       map[int64]bool // the resolutions in progress
	neighbours *trace.Neighbours
	width      int // of the text, without the gutter

	// lineCache is what lineValues found in a snapshot.
	lineCache struct {
		snapshot *debugger.Snapshot
		rows     []debugger.VariableRow
	}
}

// A file is a text and the user's place in it.
type file struct {
	name   string
	text   *interp.Source
	tokens *highlight.Highlighter
	list   scroll.List // item i is line i+1

	names     interp.Analysis // nil until it is needed, and if the language has none
	analysing bool
}

// New returns a pane that has no file until [Pane.Load]. outdated says whether a
// file's text has changed since it was loaded.
func New(shell ui.Workbench, tabWidth int, outdated func(name string) bool) *Pane {
	return &Pane{shell: shell, tabWidth: tabWidth, outdated: outdated}
}

// Load replaces the files, of which there is at least one, and their problems.
func (p *Pane) Load(language interp.Language, sources []*interp.Source, problems []interp.Diagnostic) {
	var files []*file
	for _, source := range sources {
		f := &file{name: source.Name, text: source, tokens: highlight.New(language, source)}
		if old := p.fileNamed(f.name); old != nil {
			f.list = old.list
		}
		f.list.Rows = func(i int) int { return p.heightOf(i + 1) }
		f.list.SetCount(buffer.LastLine(source))
		files = append(files, f)
	}
	p.language, p.files, p.problems = language, files, problems
	p.show(files[0])
	for _, problem := range problems {
		if !problem.Warning {
			p.Reveal(problem.Pos)
			break
		}
	}
}

func (p *Pane) fileNamed(name string) *file {
	for _, f := range p.files {
		if f.name == name {
			return f
		}
	}
	return nil
}

func (p *Pane) show(f *file) {
	p.file = f
	p.collectMarks()
}

// Reveal puts the cursor on a line of any of the files.
func (p *Pane) Reveal(pos interp.Pos) {
	if f := p.fileNamed(pos.File); f != nil {
		p.show(f)
		f.list.Left = 0
		f.list.Reveal(pos.Line - 1)
	}
}

// Cursor is the line that the cursor is on.
func (p *Pane) Cursor() interp.Pos {
	return interp.Pos{File: p.file.name, Line: p.file.list.Cursor + 1}
}

// Show turns to one of the files, where its cursor was.
func (p *Pane) Show(name string) {
	if f := p.fileNamed(name); f != nil {
		p.show(f)
	}
}

// Title is the name of the file.
func (p *Pane) Title() cells.Line {
	title := cells.Text(themes.Text, filepath.Base(p.file.name))
	if p.file.text.Sketch {
		return title.Add(themes.Muted, ", as a sketch")
	}
	if p.outdated(p.file.name) {
		return title.Add(themes.Caution, " as it ran, before it changed")
	}
	return title
}

// Context is where the pane's keys are.
func (p *Pane) Context() keys.Context { return keys.Source }

// Update follows the program to its line.
func (p *Pane) Update(moved bool) {
	if p.file == nil {
		return
	}
	p.collectMarks()
	if pos, ok := p.current(); moved && ok {
		p.Reveal(pos)
	}
}

// current is the selected frame's line, unless the program is running or has ended well.
func (p *Pane) current() (interp.Pos, bool) {
	switch s := p.shell.Snapshot(); {
	case s.Reason == debugger.ReasonExit && s.Error != nil:
		return s.Error.Pos, true
	case s.Reason == debugger.ReasonExit || s.Reason == debugger.ReasonRunning || s.Step == 0:
		return interp.Pos{}, false
	default:
		return s.Selected.Pos, true
	}
}

// Subject is the cursor's line, and the innermost handler around it.
func (p *Pane) Subject() ui.Subject {
	pos := p.Cursor()
	subject := ui.Subject{Pos: pos, Text: []cells.Line{cells.Code(p.file.tokens.Line(pos.Line))}}
	if m := p.marks[pos.Line]; m != nil {
		subject.Text = append(subject.Text, p.inFull(m)...)
	}
	if m := p.marks[pos.Line]; m != nil && m.handler != nil && !p.shell.Words().Declared {
		subject.Handler = m.handler // the one whose verdict is shown
		return subject
	}
	handlers := p.shell.Snapshot().Handlers
	for i := range handlers {
		h := &handlers[i]
		if h.Notable() && h.Pos.File == pos.File && h.Pos.Line <= pos.Line && pos.Line <= h.EndLine &&
			(subject.Handler == nil || h.Pos.Line > subject.Handler.Pos.Line) {
			subject.Handler = h
		}
	}
	return subject
}

// Hints offers the matches of a search, and wrapping when it would help; the footer
// has the rest.
func (p *Pane) Hints() []ui.Hint {
	hints := p.query.Hints()
	if !p.wrapped && p.measure(p.file.text.Line(p.Cursor().Line)) > p.width {
		hints = append(hints, ui.Hint{Action: keys.WrapLines})
	}
	return hints
}

// Do moves the cursor, searches, copies or wraps.
func (p *Pane) Do(action keys.Action) bool {
	switch list := &p.file.list; action {
	case keys.CopyRow:
		ui.Copy(p.shell, p.file.text.Line(p.Cursor().Line))
	case keys.WrapLines:
		p.wrapped, list.Left = !p.wrapped, 0
		list.Reveal(list.Cursor)
	case keys.GoToLine:
		dialog.AskLine(p.shell, p.file.text, func(line int) { list.Reveal(line - 1) })
	case keys.Up, keys.Down:
		list.Do(action)
		list.Reveal(list.Cursor)
	default:
		return p.query.Do(p.shell, action, p.find) || list.Do(action)
	}
	return true
}

// Click moves the cursor, and in the gutter sets or clears a breakpoint.
func (p *Pane) Click(at image.Point) {
	if p.file.list.Click(at.Y) && at.X < p.gutter() {
		p.shell.Perform(keys.ToggleBreakpoint)
	}
}

// Scroll moves the text.
func (p *Pane) Scroll(rows int) { p.file.list.Scroll(rows) }

// measure returns the width of the start of a line.
func (p *Pane) measure(text string) int {
	return cells.Text(themes.Text, text).WithTabs(p.tabWidth).Width()
}

// offsetOf returns the byte at which a line's code point col, counted from 1, starts.
func offsetOf(text string, col int) int {
	for at := range text {
		col--
		if col <= 0 {
			return at
		}
	}
	return len(text)
}

// column returns the cell at which that code point is drawn.
func (p *Pane) column(text string, col int) int { return p.measure(text[:offsetOf(text, col)]) }

// indentOf returns the width of a line's leading white space.
func (p *Pane) indentOf(text string) int {
	return p.measure(text[:len(text)-len(strings.TrimLeft(text, " \t"))])
}
