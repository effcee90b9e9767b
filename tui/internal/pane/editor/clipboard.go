package editor

import (
	"strings"
	"time"

	tea "charm.land/bubbletea/v2"

	"github.com/illu-ide/illu/themes"
	"github.com/illu-ide/illu/tui/internal/dialog/popup"
	"github.com/illu-ide/illu/tui/internal/text/buffer"
	"github.com/illu-ide/illu/tui/internal/workspace/document"
)

// clipboardTimeout is how long the terminal gets to tell what its clipboard holds.
const clipboardTimeout = 250 * time.Millisecond

// A clipboard is the terminal's, reached through OSC 52, and one of the editor's
// own for the many terminals that never let it be read.
type clipboard struct {
	text       string
	line       bool // text is a whole line that was taken with nothing selected
	unanswered bool // the terminal has let a question go unanswered
	asked      *func(text string)

	overdue *overduePaste // nil unless an answer may still come
	fetched bool          // text is a late answer, which the next paste takes without asking
}

// An overduePaste is one that went ahead without the terminal's answer, which can take
// as long as the user needs to grant permission.
type overduePaste struct {
	before, after pastePlace
}

// A pastePlace is where a paste would go.
type pastePlace struct {
	doc       *document.Document
	version   int
	selection buffer.Range
	finding   bool
}

func (p *Pane) pastePlace() pastePlace {
	doc := p.doc()
	return pastePlace{doc, doc.Version(), doc.Selection(), p.find.open}
}

func (p *Pane) copy(take func() string) {
	c := &p.clipboard
	c.line = p.doc().Selection().Empty()
	c.text, c.overdue = take(), nil
	p.shell.Command(tea.SetClipboard(c.text))
}

// askClipboard pastes once the terminal has answered or its time is up. The keys
// that follow wait, so that their text comes after.
func (p *Pane) askClipboard() {
	c := &p.clipboard
	c.overdue = nil
	if c.fetched || c.unanswered && c.text != "" {
		c.fetched = false
		p.pasteClipboard("")
		return
	}
	release := p.shell.Hold()
	answer := func(text string) {
		c.asked = nil
		release()
		p.pasteClipboard(text)
	}
	c.asked = &answer
	p.shell.Command(tea.ReadClipboard)
	p.shell.After(clipboardTimeout, func() {
		if c.asked == &answer {
			before := p.pastePlace()
			answer("")
			c.unanswered, c.overdue = true, &overduePaste{before, p.pastePlace()}
		}
	})
}

// HearClipboard takes the terminal's answer. focused says that the editor has the keys.
func (p *Pane) HearClipboard(text string, focused bool) {
	c := &p.clipboard
	overdue := c.overdue
	c.unanswered, c.overdue = false, nil
	switch {
	case c.asked != nil:
		(*c.asked)(text)
	case overdue == nil || text == "" || text == c.text:
	case focused && p.undoPaste(*overdue):
		p.Paste(text)
		p.shell.Notify(themes.Info, "Pasted from the terminal's clipboard.")
	default:
		c.text, c.line, c.fetched = text, false, true
		p.shell.Notify(themes.Info, "The terminal's clipboard came late. Paste again to insert it.")
	}
}

// undoPaste undoes the paste of the editor's own text, and reports false if the user
// has moved on since, or the text went to the find bar, which has no undo.
func (p *Pane) undoPaste(paste overduePaste) bool {
	if p.pastePlace() != paste.after || paste.after.finding && p.clipboard.text != "" {
		return false
	}
	if paste.after.version != paste.before.version {
		p.doc().Undo()
		p.doc().Select(paste.before.selection)
	}
	return true
}

// pasteClipboard pastes the terminal's text, or else the editor's own. A whole line
// goes above the cursor's.
func (p *Pane) pasteClipboard(text string) {
	c, doc := &p.clipboard, p.doc()
	switch own := text == "" || text == c.text; {
	case !own:
		p.Paste(text)
	case c.text == "":
		p.shell.Notify(themes.Info, "Nothing has been copied here. For text from elsewhere, use your terminal's own paste key.")
	case c.line && !p.find.open && doc.Selection().Empty() && strings.HasSuffix(c.text, "\n"):
		at := doc.Cursor()
		doc.MoveTo(buffer.Pos{Line: at.Line}, false)
		p.Paste(c.text)
		doc.MoveTo(buffer.Pos{Line: at.Line + 1, Byte: at.Byte}, false)
	default:
		p.Paste(c.text)
	}
}

// Paste inserts text as it is, in one undo step.
func (p *Pane) Paste(text string) {
	if p.find.open {
		p.Insert(text)
		return
	}
	p.completion.Close()
	p.help = popup.Doc{}
	p.doc().Paste(text)
}
