// Package console is the console's pane: a line to type debugger commands on,
// under their answers and the messages of logpoints.
package console

import (
	"context"
	"image"
	"strings"

	"github.com/illu-ide/illu/debugger"
	"github.com/illu-ide/illu/debugger/console"
	"github.com/illu-ide/illu/themes"
	"github.com/illu-ide/illu/tui/internal/draw/cells"
	"github.com/illu-ide/illu/tui/internal/draw/field"
	"github.com/illu-ide/illu/tui/internal/keys"
	"github.com/illu-ide/illu/tui/internal/pane"
	"github.com/illu-ide/illu/tui/internal/pane/search"
	"github.com/illu-ide/illu/tui/internal/ui"
)

// maxLines is how much of the transcript is kept.
const maxLines = 5000

// A Pane is the console.
type Pane struct {
	pane.Defaults
	shell  ui.Shell
	input  field.Field
	lines  []cells.Line
	unread int
	back   int // how many rows the user has scrolled back
	height int
	width  int

	query  search.Query
	match  int    // the line at which the search stands
	latest string // the last answer
}

// New returns a console with a word of welcome.
func New(shell ui.Shell) *Pane {
	return &Pane{shell: shell, lines: []cells.Line{cells.Text(themes.Muted, "Try print EXPR, or help.")}}
}

// Title names the pane, and counts the messages not yet seen.
func (p *Pane) Title() cells.Line {
	title := cells.Text(themes.Text, "Console")
	if p.unread > 0 {
		title = title.Add(themes.Caution, " +"+ui.Number(p.unread))
	}
	return title
}

// Subject is empty: the console has no cursor but the one for typing.
func (p *Pane) Subject() ui.Subject { return ui.Subject{} }

// Log adds the messages of logpoints.
func (p *Pane) Log(messages []string) {
	for _, message := range messages {
		p.add(cells.Text(themes.Info, message))
	}
	p.unread += len(messages)
}

func (p *Pane) add(line cells.Line) {
	p.lines = append(p.lines, line)
	if len(p.lines) > maxLines {
		p.lines = p.lines[1:]
	}
}

// Draw shows the end of the transcript and the line being typed.
func (p *Pane) Draw(area cells.Area, focused bool) ui.Caption {
	area = area.From(1)
	p.unread, p.width, p.height = 0, area.Width(), max(area.Height()-1, 0)
	var rows []cells.Line
	for i := len(p.lines) - 1; i >= 0 && len(rows) < p.height+p.back; i-- {
		rows = append(p.wrap(i), rows...)
	}
	p.back = max(0, min(p.back, len(rows)-p.height))
	rows = rows[max(0, len(rows)-p.back-p.height) : len(rows)-p.back]
	area.PutRows(rows)
	row := area.Row(len(rows))
	p.input.Draw(row.From(row.Put(cells.Text(themes.Accent, "› "))), focused)
	if p.back > 0 {
		return ui.Caption{Position: "↓ " + ui.Number(p.back) + " more"}
	}
	return ui.Caption{}
}

func (p *Pane) wrap(i int) []cells.Line {
	const hang, mostRows = 2, 200
	return p.query.Mark(p.lines[i]).WrapWithin(p.width, hang, mostRows)
}

// find scrolls back to the next older line with a match. The keys for the next match
// would be typed as text here, so the user repeats the search to go further back.
func (p *Pane) find(search.Walk) {
	for i := range search.Backward.Rows(min(p.match, len(p.lines)), len(p.lines)) {
		if p.query.In(p.lines[i].String()) {
			p.match, p.back = i, -p.height
			for later := i; later < len(p.lines); later++ {
				p.back += len(p.wrap(later))
			}
			p.back = max(p.back, 0)
			return
		}
	}
	p.query.Missed(p.shell, "The console")
}

// Hints lists the keys for typing commands.
func (p *Pane) Hints() []ui.Hint {
	tab := ui.Hint{Action: keys.Complete}
	if p.input.Text() == "" {
		tab = ui.Hint{Action: keys.NextPane}
	}
	return []ui.Hint{
		{Action: keys.Submit, Text: "run"}, {Action: keys.Cancel, Text: "leave"}, tab,
		{Action: keys.Older}, {Action: keys.ZoomTyping}, {Action: keys.PageUp, Text: "scroll"},
	}
}

// Typing is always true.
func (p *Pane) Typing() bool { return true }

// Insert adds to the command. A paste never runs one.
func (p *Pane) Insert(text string) { p.input.Insert(text) }

// Do edits or runs the command.
func (p *Pane) Do(action keys.Action) bool {
	switch action {
	case keys.Submit:
		p.run(p.input.Take())
	case keys.Complete:
		return p.complete()
	case keys.CopyRow:
		ui.Copy(p.shell, p.latest)
	case keys.PageUp:
		p.Scroll(-max(p.height-1, 1))
	case keys.PageDown:
		p.Scroll(max(p.height-1, 1))
	default:
		return p.query.Do(p.shell, action, p.find) || p.input.Do(action)
	}
	return true
}

func (p *Pane) run(command string) {
	if strings.TrimSpace(command) == "" {
		return
	}
	p.back, p.match = 0, 0
	p.add(cells.Text(themes.Muted, "› ").Add(themes.Strong, command))
	p.shell.Queue(func(ctx context.Context, s *debugger.Session) func() {
		var answer strings.Builder
		if console.Exec(ctx, s, command, &answer) {
			return func() { p.shell.Perform(keys.Quit) }
		}
		return func() { p.answer(answer.String()) }
	})
}

func (p *Pane) answer(text string) {
	p.latest = strings.TrimSuffix(text, "\n")
	for line := range strings.Lines(text) {
		role := themes.Text
		if strings.HasPrefix(line, "error:") {
			role = themes.Bad
		}
		p.add(cells.Text(role, strings.TrimSuffix(line, "\n")))
	}
}

// complete types what all completions share, or else lists them. With nothing
// typed it leaves the key to its other meaning.
func (p *Pane) complete() bool {
	text := p.input.Text()
	if text == "" {
		return false
	}
	choices := console.Complete(text, p.shell.Snapshot())
	if len(choices) == 0 {
		return true
	}
	shared := []rune(choices[0])
	var words []string
	for _, choice := range choices {
		for !strings.HasPrefix(choice, string(shared)) {
			shared = shared[:len(shared)-1]
		}
		choice = strings.TrimSpace(choice)
		words = append(words, choice[strings.LastIndex(choice, " ")+1:])
	}
	if len(string(shared)) > len(text) {
		p.input.SetText(string(shared))
	} else if len(words) > 1 {
		p.add(cells.Text(themes.Muted, strings.Join(words, "  ")))
	}
	return true
}

// Click does nothing but give the focus.
func (p *Pane) Click(image.Point) {}

// Scroll moves the transcript.
func (p *Pane) Scroll(rows int) { p.back = max(0, p.back-rows) }
