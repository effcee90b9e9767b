package dialog

import (
	"image"

	"github.com/illu-ide/illu/themes"
	"github.com/illu-ide/illu/tui/internal/draw/cells"
	"github.com/illu-ide/illu/tui/internal/draw/field"
	"github.com/illu-ide/illu/tui/internal/keys"
	"github.com/illu-ide/illu/tui/internal/ui"
)

// A Question asks for one line of text.
type Question struct {
	Title string
	Help  string
	Text  string // a suggestion, which typing replaces and moving in it keeps

	// Answer gets the text once the dialog has closed. It may call retry, at
	// once or after a job, to ask again with the text kept and the error shown.
	Answer func(text string, retry func(error))
}

// Ask opens a question.
func Ask(shell ui.Shell, q Question) {
	p := &prompt{shell: shell, question: q, note: cells.Text(themes.Muted, q.Help), suggested: q.Text != ""}
	p.field.SetText(q.Text)
	shell.Open(p)
}

type prompt struct {
	shell     ui.Shell
	question  Question
	field     field.Field
	note      cells.Line
	suggested bool
}

func (p *prompt) Title() cells.Line { return cells.Text(themes.Text, p.question.Title) }

// Place is at the bottom, which leaves the source in sight.
func (p *prompt) Place(bounds image.Rectangle) image.Rectangle {
	height := 3 + len(p.note.Wrap(bounds.Dx()-4, 0))
	bounds.Min.Y = max(bounds.Min.Y, bounds.Max.Y-height)
	return bounds
}

func (p *prompt) Draw(area cells.Area, focused bool) ui.Caption {
	area = area.Sub(1, 0, area.Width()-2, area.Height())
	text := area.Row(0).From(area.Put(cells.Text(themes.Accent, "› ")))
	if p.suggested {
		text.Sub(0, 0, cells.Width(p.field.Text()), 1).Wash(themes.Selection)
	}
	p.field.Draw(text, focused)
	area.Below(1).PutWrapped(p.note)
	return ui.Caption{}
}

func (p *prompt) Hints() []ui.Hint { return []ui.Hint{{Action: keys.Submit, Text: "OK"}} }

func (p *prompt) Do(action keys.Action) bool {
	switch action {
	case keys.Submit:
		p.shell.Open(nil)
		p.question.Answer(p.field.Text(), func(err error) {
			p.note, p.suggested = cells.Text(themes.Bad, "✗ "+err.Error()), false
			p.shell.Open(p)
		})
	case keys.Cancel:
		p.shell.Open(nil)
	case keys.EraseLeft:
		p.Insert("")
		p.field.Do(action)
	default:
		p.suggested = false
		return p.field.Do(action)
	}
	return true
}

func (p *prompt) Typing() bool { return true }

func (p *prompt) Insert(text string) {
	if p.suggested {
		p.field.SetText("")
		p.suggested = false
	}
	p.field.Insert(text)
}

func (p *prompt) Click(image.Point) { p.suggested = false }

func (p *prompt) Scroll(int) {}
