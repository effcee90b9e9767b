// Package output is the pane of the program's output, where its requests for
// input are answered too.
package output

import (
	"context"
	"image"
	"strings"

	"github.com/illu-ide/illu/debugger"
	"github.com/illu-ide/illu/interp"
	"github.com/illu-ide/illu/themes"
	"github.com/illu-ide/illu/tui/internal/draw/cells"
	"github.com/illu-ide/illu/tui/internal/draw/field"
	"github.com/illu-ide/illu/tui/internal/draw/scroll"
	"github.com/illu-ide/illu/tui/internal/keys"
	"github.com/illu-ide/illu/tui/internal/pane"
	"github.com/illu-ide/illu/tui/internal/pane/search"
	"github.com/illu-ide/illu/tui/internal/ui"
)

// A Pane shows output lines, wrapped, and follows the last until the user
// scrolls away from it.
type Pane struct {
	pane.Defaults
	shell      ui.Shell
	list       scroll.List
	width      int
	scrolledUp bool // the user has left the last line
	query      search.Query

	// asking stays set while the program runs on after an answer, so that
	// what is typed ahead for its next question is never taken for keys.
	asking bool
	answer field.Field
	main   *interp.Source // of the run that the answer is for; each restart reads it anew
}

// New returns the pane.
func New(shell ui.Shell) *Pane {
	p := &Pane{shell: shell}
	p.list.Rows = func(i int) int { return len(p.wrap(i)) }
	return p
}

// Title names the pane.
func (p *Pane) Title() cells.Line { return cells.Text(themes.Text, "Output") }

// Update follows the output, and notices a request for input.
func (p *Pane) Update(moved bool) {
	s := p.shell.Snapshot()
	if s.Reason != debugger.ReasonRunning {
		p.asking = s.Reason == debugger.ReasonInput
		p.scrolledUp = p.scrolledUp && !moved
	}
	p.dropStaleAnswer()
	p.list.SetCount(s.Output.Total)
	if !p.scrolledUp {
		p.list.Do(keys.Bottom)
	}
}

// dropStaleAnswer forgets what was typed for a question that is no longer being asked.
func (p *Pane) dropStaleAnswer() {
	var main *interp.Source
	if sources := p.shell.Snapshot().Sources; len(sources) > 0 {
		main = sources[0]
	}
	if !p.asking || main != p.main {
		p.answer.SetText("")
	}
	p.main = main
}

// Want asks for the lines around those in view.
func (p *Pane) Want(view *debugger.View) {
	view.Output = ui.Around(p.list.Top, p.list.Height())
	if !p.scrolledUp {
		view.Output.Start = debugger.End
	}
}

// Subject is the selected line.
func (p *Pane) Subject() ui.Subject {
	line, ok := ui.Row(p.shell.Snapshot().Output, p.list.Cursor)
	if !ok {
		return ui.Subject{}
	}
	return ui.Subject{
		Text:   []cells.Line{cells.Text(themes.Text, line.Text)},
		Origin: &debugger.Move{Kind: debugger.ToOutput, Output: line.Number},
	}
}

// wrap returns the rows of line i, of which there are no more than fit the pane.
func (p *Pane) wrap(i int) []cells.Line {
	line, _ := ui.Row(p.shell.Snapshot().Output, i)
	role := themes.Text
	if line.Stderr {
		role = themes.Bad
	}
	return p.query.Mark(cells.Text(role, line.Text)).WrapWithin(p.width, 1, p.list.Height())
}

// Draw shows the lines in view, and under them the question if there is one.
func (p *Pane) Draw(area cells.Area, focused bool) ui.Caption {
	s := p.shell.Snapshot()
	p.width = area.Width() - 1
	if s.Output.Total == 0 && !p.asking {
		ui.Placeholder(area, "Nothing printed yet.")
	}
	question, used := p.question(area), 0
	lines := area.Sub(0, 0, area.Width(), area.Height()-len(question))
	p.list.Draw(lines, func(rows cells.Area, i int) {
		if focused && !p.asking && i == p.list.Cursor {
			rows.Wash(themes.Selection)
		}
		rows.From(1).PutRows(p.wrap(i))
		used += rows.Height()
	})
	for y, line := range question {
		row := area.Row(used + y).From(1)
		if x := row.Put(line); y == len(question)-1 {
			p.answer.Draw(row.From(x), focused)
		}
	}
	switch {
	case s.OutputDropped > 0 && (!p.scrolledUp || p.list.Top == 0):
		return ui.Caption{Note: cells.Text(themes.Caution, "oldest "+ui.Number(s.OutputDropped)+" gone")}
	case p.scrolledUp || focused:
		return ui.Caption{Note: p.query.Caption(), Position: p.list.Position()}
	}
	return ui.Caption{}
}

// question returns the prompt's rows. The answer is typed after the last.
func (p *Pane) question(area cells.Area) []cells.Line {
	if !p.asking {
		return nil
	}
	const leastRoom = 10
	var rows []cells.Line
	prompt := p.shell.Snapshot().Prompt
	for line := range strings.SplitSeq(prompt[max(0, len(prompt)-2000):], "\n") {
		rows = append(rows, cells.Text(themes.Caution, line).Wrap(p.width, 0)...)
	}
	if last := len(rows) - 1; rows[last].Width() > 0 && rows[last].Width()+leastRoom <= p.width {
		rows[last] = rows[last].Add(themes.Text, " ")
	} else {
		if rows[last].Width() == 0 {
			rows = rows[:last]
		}
		rows = append(rows, cells.Text(themes.Accent, "› "))
	}
	return rows[max(0, len(rows)-area.Height()):]
}

// Hints lists the keys for answering, or else for the selected line.
func (p *Pane) Hints() []ui.Hint {
	if p.asking {
		return []ui.Hint{{Action: keys.Submit, Text: "answer"}, {Action: keys.EndInput}, {Action: keys.Cancel, Text: "back to the debugger"}}
	}
	return append(p.query.Hints(), []ui.Hint{
		{Action: keys.Origin, Text: "go to where it was printed"}, {Action: keys.Search}, {Action: keys.CopyRow},
		{Action: keys.Inspect}, {Action: keys.Zoom},
	}...)
}

// Typing reports whether the program is asking for input.
func (p *Pane) Typing() bool { return p.asking }

// Insert adds to the answer. Each line end in a paste sends a line.
func (p *Pane) Insert(text string) {
	for i, line := range strings.Split(strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(text), "\n") {
		if i > 0 {
			p.Do(keys.Submit)
		}
		p.answer.Insert(line)
	}
}

// Do answers the program or moves among the lines, searches or copies them.
func (p *Pane) Do(action keys.Action) bool {
	switch action {
	case keys.Submit:
		line := p.answer.Take()
		p.reply(func(ctx context.Context, s *debugger.Session) error { return s.Answer(ctx, line) })
	case keys.EndInput:
		p.reply(func(ctx context.Context, s *debugger.Session) error { return s.EndInput(ctx) })
	case keys.Choose:
		p.shell.Perform(keys.Origin)
	case keys.CopyRow:
		ui.CopyLines(p.shell, p.Subject().Text)
	default:
		known := p.query.Do(p.shell, action, p.find) || p.answer.Do(action) || p.list.Do(action)
		p.scrolledUp = !p.list.AtEnd()
		return known
	}
	return true
}

// find selects the nearest line with a match, among all that are kept.
func (p *Pane) find(walk search.Walk) {
	listing := search.Listing{Name: "The output", Cursor: p.list.Cursor, Total: p.shell.Snapshot().Output.Total, Read: readLines}
	p.query.FindIn(p.shell, listing, walk, func(row int) {
		p.list.Reveal(row)
		p.scrolledUp = !p.list.AtEnd()
	})
}

func readLines(s *debugger.Session, start, count int) (texts []string) {
	page := s.Output(debugger.Window{Start: start, Count: count})
	for i := start; i < page.Start+len(page.Rows); i++ { // the last page starts earlier than asked
		texts = append(texts, page.Rows[i-page.Start].Text)
	}
	return texts
}

func (p *Pane) reply(send debugger.Job) {
	p.shell.Queue(func(ctx context.Context, s *debugger.Session) func() {
		if s.State().Reason != debugger.ReasonInput {
			return ui.Report(p.shell, "The program stopped before it asked for more input, so the rest was not sent.", nil)
		}
		return ui.Report(p.shell, "", send(ctx, s))
	})
}

// Click selects a line.
func (p *Pane) Click(at image.Point) {
	p.list.Click(at.Y)
	p.scrolledUp = !p.list.AtEnd()
}

// Scroll moves the lines.
func (p *Pane) Scroll(rows int) {
	p.list.Scroll(rows)
	if rows > 0 {
		p.list.Select(p.list.Cursor + rows)
	}
	p.scrolledUp = !p.list.AtEnd()
}
