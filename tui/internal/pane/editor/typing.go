package editor

import (
	"strings"

	"github.com/illu-ide/illu/tui/internal/dialog/popup"
	"github.com/illu-ide/illu/tui/internal/keys"
	"github.com/illu-ide/illu/tui/internal/text/buffer"
)

// typing tells keys that a person presses from text that a terminal pastes without
// saying so. Such text must not be indented twice, nor accept a completion.
type typing struct {
	rushed  bool   // this key came hard on the heels of the last
	last    string // what the last key typed; "" if it did something else
	now     string // and this one
	offered bool   // a completion was on the screen before the rush began
	pasting bool   // the rush has brought indentation of its own
}

// Expect says that a key follows, and whether it came faster than anybody types.
func (p *Pane) Expect(rushed bool) {
	t := &p.typing
	t.rushed, t.last, t.now = rushed, t.now, ""
	t.offered = p.completion.Shown() && (t.offered || !rushed)
	t.pasting = t.pasting && rushed
}

// flowing reports whether the key at hand continues a rush of text.
func (t typing) flowing() bool { return t.rushed && t.last != "" }

// Typing is always true: letters are text.
func (p *Pane) Typing() bool { return true }

// Insert types a key's text.
func (p *Pane) Insert(text string) {
	p.help = (popup.Doc{})
	if p.find.open {
		p.editFind(func() { p.find.field().Insert(text) })
		return
	}
	doc, t := p.doc(), &p.typing
	if at := doc.Cursor(); t.flowing() && t.last == "\n" && strings.Trim(text, " \t") == "" {
		doc.Replace(buffer.Range{From: buffer.Pos{Line: at.Line}, To: at}, text)
		t.pasting = true
	} else {
		doc.Type(text)
	}
	t.now = text
	p.complete(p.completion.Typed)
}

// complete tells the popup of the cursor, once the analysis knows the text.
func (p *Pane) complete(tell func(popup.Cursor)) {
	if doc := p.doc(); doc.Language != nil {
		p.checker.Follow(doc)
		at := doc.Cursor()
		tell(popup.Cursor{File: doc.Name, Line: at.Line, Before: doc.Line(at.Line)[:at.Byte]})
	}
}

func (p *Pane) doCompletion(action keys.Action) bool {
	if action == keys.Complete && p.typing.flowing() && !p.typing.offered {
		return false
	}
	return p.completion.Do(action)
}

// doTyping performs the actions that are a part of typing, and may leave the popup open.
func (p *Pane) doTyping(action keys.Action) bool {
	switch doc, t := p.doc(), &p.typing; {
	case action == keys.Suggest:
		p.complete(p.completion.Open)
	case action == keys.DeleteLeft:
		doc.Delete(buffer.Left)
		p.complete(p.completion.Erased)
	case action == keys.Indent && t.flowing():
		p.Insert("\t")
	case action == keys.Indent:
		p.completion.Close()
		doc.Tab()
	case action == keys.NewLine:
		p.completion.Close()
		t.now = "\n"
		if t.pasting {
			doc.Paste("\n")
		} else {
			doc.Enter()
		}
	default:
		return false
	}
	return true
}
