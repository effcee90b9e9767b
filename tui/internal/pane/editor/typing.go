package editor

import (
	"strings"

	"github.com/illu-ide/illu/tui/internal/dialog/popup"
	"github.com/illu-ide/illu/tui/internal/keys"
	"github.com/illu-ide/illu/tui/internal/text/buffer"
)

// typing detects a paste that arrives as a burst of keys, from a terminal without bracketed
// paste. Such text must not be indented twice, nor accept a completion.
type typing struct {
	fast    bool   // this key followed the last sooner than a person types
	last    string // what the last key typed; "" if it did something else
	now     string // and this one
	offered bool   // a completion was on the screen before the burst began
	pasting bool   // the burst has brought indentation of its own
}

// Expect says that a key follows, and whether it came faster than anybody types.
func (p *Pane) Expect(fast bool) {
	t := &p.typing
	t.fast, t.last, t.now = fast, t.now, ""
	t.offered = p.completion.Shown() && (t.offered || !fast)
	t.pasting = t.pasting && fast
}

// inBurst reports whether the current key continues a burst of text.
func (t typing) inBurst() bool { return t.fast && t.last != "" }

// Typing is always true: letters are text.
func (p *Pane) Typing() bool { return true }

// Insert types a key's text.
func (p *Pane) Insert(text string) {
	p.help = popup.Doc{}
	if p.find.open {
		p.editFind(func() { p.find.field().Insert(text) })
		return
	}
	doc, t := p.doc(), &p.typing
	if at := doc.Cursor(); t.inBurst() && t.last == "\n" && strings.Trim(text, " \t") == "" {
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
	if action == keys.Complete && p.typing.inBurst() && !p.typing.offered {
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
	case action == keys.Indent && t.inBurst():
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
