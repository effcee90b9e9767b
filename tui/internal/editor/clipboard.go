package editor

import (
	"strings"
	"time"

	tea "charm.land/bubbletea/v2"

	"github.com/illu-ide/illu/themes"
	"github.com/illu-ide/illu/tui/internal/buffer"
	"github.com/illu-ide/illu/tui/internal/popup"
)

// clipboardPatience is how long the terminal gets to tell what its clipboard holds.
const clipboardPatience = 250 * time.Millisecond

// A clipboard is the terminal's, reached through OSC 52, and one of the editor's
// own for the many terminals that never let it be read.
type clipboard struct {
	text  string
	line  bool // text is a whole line that was taken with nothing selected
	mute  bool // the terminal has let a question go unanswered
	asked *func(text string)
}

func (p *Pane) copy(take func() string) {
	c := &p.clipboard
	c.line = p.doc().Selection().Empty()
	c.text = take()
	p.shell.Command(tea.SetClipboard(c.text))
}

// askClipboard pastes once the terminal has answered or its time is up. The keys
// that follow wait, so that their text comes after.
func (p *Pane) askClipboard() {
	c := &p.clipboard
	if c.mute && c.text != "" {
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
	p.shell.After(clipboardPatience, func() {
		if c.asked == &answer {
			c.mute = true
			answer("")
		}
	})
}

// HearClipboard takes the terminal's answer. One that is late is dropped, but shows
// that asking is worth while.
func (p *Pane) HearClipboard(text string) {
	if p.clipboard.mute = false; p.clipboard.asked != nil {
		(*p.clipboard.asked)(text)
	}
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
