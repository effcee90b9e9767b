package lesson

import (
	"fmt"
	"image"

	"github.com/illu-ide/illu/debugger"
	"github.com/illu-ide/illu/themes"
	"github.com/illu-ide/illu/tui/internal/draw/cells"
	"github.com/illu-ide/illu/tui/internal/draw/prose"
	"github.com/illu-ide/illu/tui/internal/keys"
	"github.com/illu-ide/illu/tui/internal/ui"
)

// A section is a part of the page that can be brought into view.
type section uint8

const (
	nowhere section = iota
	opening
	task
	lastHint
	grade
	sections // how many there are
)

// A Page is the pane of the lesson's text, task, hints and grade.
type Page struct {
	controller *Controller

	rows          []cells.Line
	starts        [sections]int
	width, height int
	top           int
	wanted        section // to be shown by the next frame
}

// Title counts the lesson, and marks it once it is passed.
func (p *Page) Title() cells.Line {
	owner := p.controller
	title := cells.Text(themes.Text, fmt.Sprintf("Lesson %d of %d", owner.number+1, len(owner.lessons)))
	if owner.status().Passed {
		return title.Add(themes.Good, " ✓")
	}
	return title
}

// reveal says that the content has changed, and which part is new.
func (p *Page) reveal(s section) { p.wanted, p.rows = s, nil }

func (p *Page) compose() {
	owner := p.controller
	lesson, label := owner.lesson(), owner.shell.Keys().Label
	c := prose.Column{Width: p.width, Highlight: owner.shell.Highlight}
	begin := func(s section, role themes.Role, heading string) {
		c.Gap()
		p.starts[s] = len(c.Rows)
		c.Heading(role, heading)
	}
	begin(opening, themes.Strong, lesson.Title)
	c.Text(lesson.Text)
	begin(task, themes.Accent, "Your task")
	c.Text(lesson.Task)
	p.starts[lastHint] = p.starts[task]
	for i, hint := range lesson.Hints[:min(owner.status().Hints, len(lesson.Hints))] {
		begin(lastHint, themes.Caution, fmt.Sprintf("Hint %d of %d", i+1, len(lesson.Hints)))
		c.Text(hint)
	}
	switch {
	case owner.grading != nil:
		begin(grade, themes.Muted, "Checking…")
	case owner.result == nil:
	case !owner.result.Passed:
		begin(grade, themes.Bad, "✗ Not yet")
		c.Text(owner.result.Feedback)
	case owner.passed() == len(owner.lessons):
		begin(grade, themes.Good, "✓ Passed")
		c.Text("That completes the course.")
	case owner.number+1 == len(owner.lessons):
		begin(grade, themes.Good, "✓ Passed")
		c.Text("`" + label(keys.NextLesson) + "` lists what is left.")
	default:
		begin(grade, themes.Good, "✓ Passed")
		c.Text("`" + label(keys.NextLesson) + "` goes on to **" + owner.lessons[owner.number+1].Title + "**.")
	}
	p.rows = c.Rows
}

// Draw shows the rows in view, and says on the border if the task lies further on.
func (p *Page) Draw(area cells.Area, _ bool) ui.Caption {
	const cramped = 32 // up to here, the text needs the margin on its right
	width := area.Width() - 1
	if width > cramped {
		width--
	}
	p.height = area.Height()
	if p.rows == nil || p.width != width {
		p.width = width
		p.compose()
	}
	if p.wanted != nowhere {
		p.top, p.wanted = p.starts[p.wanted], nowhere
	}
	p.Scroll(0)
	for y, row := range p.rows[p.top:min(len(p.rows), p.top+p.height)] {
		area.Row(y).From(1).Put(row)
	}
	key := cells.Text(themes.Accent, p.controller.shell.Keys().Key(keys.ReadOn))
	switch end := p.top + p.height; {
	case end <= p.starts[task]+1:
		return ui.Caption{Note: key.Add(themes.Caution, " ↓ on to the task")}
	case end < len(p.rows):
		return ui.Caption{Note: key.Add(themes.Caution, " ↓ "+ui.Count(len(p.rows)-end, "more line"))}
	case p.top > 0:
		return ui.Caption{Note: key.Add(themes.Muted, " ↑ to the start")}
	}
	return ui.Caption{}
}

// turn goes a page on, from the start of the paragraph that the border cuts.
func (p *Page) turn() {
	end := p.top + p.height
	if end >= len(p.rows) {
		p.top = 0
		return
	}
	start := end
	for start > p.top+p.height/2 && len(p.rows[start-1]) > 0 {
		start--
	}
	p.top = max(start, p.top+1)
}

// Scroll moves the rows.
func (p *Page) Scroll(rows int) { p.top = max(0, min(p.top+rows, len(p.rows)-p.height)) }

// Do scrolls.
func (p *Page) Do(action keys.Action) bool {
	rows, known := map[keys.Action]int{
		keys.Up: -1, keys.Down: 1, keys.PageUp: -p.height, keys.PageDown: p.height, keys.Fold: p.height,
		keys.Top: -len(p.rows), keys.Bottom: len(p.rows),
	}[action]
	p.Scroll(rows)
	return known
}

// Hints lists the keys for reading.
func (*Page) Hints() []ui.Hint {
	return []ui.Hint{{Action: keys.Down, Text: "scroll"}, {Action: keys.Zoom}, {Action: keys.FocusSource}}
}

// Context is empty: the lesson's keys hold in every pane.
func (*Page) Context() keys.Context { return "" }

// Update does nothing, since the page shows no part of the run.
func (*Page) Update(bool) {}

// Want asks for nothing.
func (*Page) Want(*debugger.View) {}

// Subject is empty: the page has no cursor.
func (*Page) Subject() ui.Subject { return ui.Subject{} }

// Click does nothing.
func (*Page) Click(image.Point) {}
