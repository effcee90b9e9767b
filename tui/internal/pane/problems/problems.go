// Package problems is the pane of errors and warnings. It shows whatever it was
// last given, the errors first.
package problems

import (
	"image"
	"path/filepath"
	"slices"
	"strconv"

	"github.com/illu-ide/illu/interp"
	"github.com/illu-ide/illu/themes"
	"github.com/illu-ide/illu/tui/internal/draw/cells"
	"github.com/illu-ide/illu/tui/internal/draw/scroll"
	"github.com/illu-ide/illu/tui/internal/keys"
	"github.com/illu-ide/illu/tui/internal/pane"
	"github.com/illu-ide/illu/tui/internal/pane/search"
	"github.com/illu-ide/illu/tui/internal/ui"
)

// indent is where a problem's text starts, after its glyph.
const indent = 3

// A Pane lists what is wrong with the text.
type Pane struct {
	pane.Defaults
	shell    ui.Shell
	main     string
	problems []interp.Diagnostic
	errors   int
	list     scroll.List
	query    search.Query
	size     image.Point
	focused  bool
}

// New returns the pane.
func New(shell ui.Shell) *Pane {
	p := &Pane{shell: shell}
	p.list.Rows = func(i int) int { return len(p.rows(i)) }
	return p
}

// Set replaces the problems with those of a program, of which main is the file in view.
// If the pane has the focus, the cursor stays on its problem. If not, it goes to the first.
func (p *Pane) Set(main string, diagnostics []interp.Diagnostic) {
	selected, had := p.selected()
	isWarning := func(d interp.Diagnostic) bool { return d.Warning }
	p.main, p.problems = main, slices.DeleteFunc(slices.Clone(diagnostics), isWarning)
	p.errors = len(p.problems)
	for _, d := range diagnostics {
		if d.Warning {
			p.problems = append(p.problems, d)
		}
	}
	p.list.SetCount(len(p.problems))
	if !p.focused {
		p.list.Select(0)
		return
	}
	p.list.Select(p.list.Cursor)
	same := func(d interp.Diagnostic) bool {
		return had && d.Pos.File == selected.Pos.File && d.Message == selected.Message && d.Line == selected.Line
	}
	if now, _ := p.selected(); !same(now) {
		if i := slices.IndexFunc(p.problems, same); i >= 0 {
			p.list.Select(i)
		}
	}
}

// Title names the pane and counts its problems.
func (p *Pane) Title() cells.Line {
	title := cells.Text(themes.Text, "Problems")
	for i, n := range []int{p.errors, len(p.problems) - p.errors} {
		if glyph, role := ui.ProblemGlyph(i == 1); n > 0 {
			title = title.Add(role, " "+glyph+ui.Number(n))
		}
	}
	return title
}

func (p *Pane) selected() (interp.Diagnostic, bool) {
	if p.list.Cursor >= len(p.problems) {
		return interp.Diagnostic{}, false
	}
	return p.problems[p.list.Cursor], true
}

// Subject is the selected problem.
func (p *Pane) Subject() ui.Subject {
	d, ok := p.selected()
	if !ok {
		return ui.Subject{}
	}
	text := []cells.Line{headline(d), cells.Text(themes.Muted, d.Pos.String()), p.shell.Highlight(d.Line)}
	if d.Hint != "" {
		text = append(text, hint(d))
	}
	return ui.Subject{Pos: d.Pos, Text: text}
}

func headline(d interp.Diagnostic) cells.Line {
	_, role := ui.ProblemGlyph(d.Warning)
	return cells.Text(role, d.Severity()+" ").Add(themes.Text, d.Message)
}

func hint(d interp.Diagnostic) cells.Line { return cells.Text(themes.Info, d.Hint) }

func (p *Pane) place(pos interp.Pos) cells.Line {
	place := ":" + strconv.Itoa(pos.Line)
	if pos.File != p.main {
		place = filepath.Base(pos.File) + place
	}
	return cells.Text(themes.Muted, " "+place+" ").Cut(p.size.X / 2)
}

// rows returns a problem's text, which is never taller than the pane. The hint
// gets the rows that the message leaves.
func (p *Pane) rows(i int) []cells.Line {
	d, height := p.problems[i], max(p.size.Y, 1)
	rows := headline(d).WrapWithin(p.size.X-indent-p.place(d.Pos).Width(), 0, min(height, 3))
	if room := min(height-len(rows), 2); d.Hint != "" && room > 0 {
		rows = append(rows, hint(d).WrapWithin(p.size.X-indent-1, 0, room)...)
	}
	return rows
}

// Draw shows the problems in view.
func (p *Pane) Draw(area cells.Area, focused bool) ui.Caption {
	p.focused = focused
	if len(p.problems) == 0 {
		ui.Placeholder(area, "No problems. Errors and warnings appear here as you type.")
		return ui.Caption{}
	}
	p.size = area.Bounds().Size()
	p.list.Draw(area, func(area cells.Area, i int) {
		if focused && i == p.list.Cursor {
			area.Wash(themes.Selection)
		}
		glyph, role := ui.ProblemGlyph(p.problems[i].Warning)
		area.From(1).Put(cells.Text(role, glyph))
		area.PutRight(p.place(p.problems[i].Pos))
		area.From(indent).PutRows(p.rows(i))
	})
	return ui.Caption{Position: p.list.Position()}
}

// Hints lists the keys for problems.
func (p *Pane) Hints() []ui.Hint {
	if len(p.problems) == 0 {
		return nil
	}
	return []ui.Hint{{Action: keys.Down, Text: "select"}, {Action: keys.Choose, Text: "go there"}, {Action: keys.Inspect}}
}

// Do moves in the list, or goes to the selected problem.
func (p *Pane) Do(action keys.Action) bool {
	switch action {
	case keys.CopyRow:
		ui.CopyLines(p.shell, p.Subject().Text)
	case keys.Choose:
		if d, ok := p.selected(); ok {
			p.shell.Reveal(d.Pos)
		}
	default:
		return p.query.Do(p.shell, action, p.find) || p.list.Do(action)
	}
	return true
}

// Click goes to a problem.
func (p *Pane) Click(at image.Point) {
	if p.list.Click(at.Y) {
		p.Do(keys.Choose)
	}
}

// Scroll moves the problems.
func (p *Pane) Scroll(rows int) { p.list.Scroll(rows) }

// find selects the nearest problem whose message matches.
func (p *Pane) find(walk search.Walk) {
	for i := range walk.Rows(p.list.Cursor, len(p.problems)) {
		if p.query.In(p.problems[i].Message) {
			p.list.Reveal(i)
			return
		}
	}
	p.query.Missed(p.shell, "The list of problems")
}
