// Package editor is the pane in which text is written.
//
// It turns actions into commands of the active document's buffer, and draws the
// rows in view with their breakpoints and problems. Text, cursor and history
// belong to the document, so the pane's own state is only what comes and goes: the
// find bar, the popups and the clipboard.
package editor

import (
	"image"

	"github.com/illu-ide/illu/interp"
	"github.com/illu-ide/illu/themes"
	"github.com/illu-ide/illu/tui/internal/analysis"
	"github.com/illu-ide/illu/tui/internal/dialog"
	"github.com/illu-ide/illu/tui/internal/dialog/popup"
	"github.com/illu-ide/illu/tui/internal/keys"
	"github.com/illu-ide/illu/tui/internal/pane"
	"github.com/illu-ide/illu/tui/internal/text/buffer"
	"github.com/illu-ide/illu/tui/internal/ui"
	"github.com/illu-ide/illu/tui/internal/workspace/breakpoints"
	"github.com/illu-ide/illu/tui/internal/workspace/document"
)

// A Pane is the editor.
type Pane struct {
	pane.Defaults
	shell       ui.Workbench
	docs        *document.Set
	breakpoints *breakpoints.Set
	checker     *analysis.Checker

	completion *popup.Completion
	help       popup.Doc
	find       findBar
	clipboard  clipboard
	typing     typing
	clicks     clicks

	size   image.Point // of the text, without the gutter and the find bar
	cursor image.Point // on the canvas
	shown  cursorState // when the view last followed the cursor
}

// A cursorState is all that decides where the cursor is drawn. The view follows the cursor
// whenever this changes, and is otherwise free to be scrolled away.
type cursorState struct {
	doc     *document.Document
	cursor  buffer.Pos
	version int
	size    image.Point
}

// New returns the editor.
func New(shell ui.Workbench, docs *document.Set, set *breakpoints.Set, checker *analysis.Checker) *Pane {
	p := &Pane{shell: shell, docs: docs, breakpoints: set, checker: checker}
	p.completion = popup.NewCompletion(shell, checker, func(typed, name string) {
		at := p.doc().Cursor()
		p.doc().Replace(buffer.Range{From: buffer.Pos{Line: at.Line, Byte: at.Byte - len(typed)}, To: at}, name)
	})
	checker.WaitWhile(p.completion.Shown)
	return p
}

func (p *Pane) doc() *document.Document { return p.docs.Active() }

// Context is the first of [Pane.Contexts].
func (p *Pane) Context() keys.Context { return keys.Editing }

// Contexts lists where a key's meanings are, the most particular first.
func (p *Pane) Contexts() []keys.Context {
	switch {
	case p.find.open:
		return append([]keys.Context{keys.Finding, keys.Typing}, keys.Editor()...)
	case p.completion.Shown():
		return append([]keys.Context{keys.Typing, keys.Lists}, keys.Editor()...)
	}
	return keys.Editor()
}

// Subject is the cursor's place.
func (p *Pane) Subject() ui.Subject { return ui.Subject{Pos: p.doc().Place()} }

// Hints lists the keys of the find bar or the popup, if one is open.
func (p *Pane) Hints() []ui.Hint {
	switch {
	case p.find.open:
		return p.find.hints()
	case p.completion.Shown():
		return p.completion.Hints()
	}
	return nil
}

// Explain shows a symbol's documentation at the cursor, until the next key.
func (p *Pane) Explain(symbol interp.Symbol) { p.help = popup.NewDoc(p.shell, symbol) }

// Blur closes whatever is only of use while the user types here.
func (p *Pane) Blur() {
	p.completion.Close()
	p.help, p.find.open = popup.Doc{}, false
}

// Do performs an action of the text, the popup or the find bar.
func (p *Pane) Do(action keys.Action) bool {
	if p.find.open && p.doFind(action) || p.doCompletion(action) {
		return true
	}
	if !p.shell.Keys().Binding(action).InEditor() {
		return false
	}
	if action == keys.Dismiss {
		p.dismiss()
		return true
	}
	p.help, p.find.open, p.shown.version = popup.Doc{}, false, 0
	if !p.doTyping(action) {
		p.completion.Close()
		return p.move(action) || p.change(action) || p.command(action)
	}
	return true
}

// dismiss never leaves the editor. Esc is pressed by habit, and the letters that
// follow would be the debugger's commands.
func (p *Pane) dismiss() {
	switch doc := p.doc(); {
	case p.help.Shown():
		p.help = popup.Doc{}
	case !doc.Selection().Empty():
		doc.MoveTo(doc.Cursor(), false)
	default:
		p.shell.Notify(themes.Info, "You are still in the editor. "+p.shell.Keys().Label(keys.Debug)+" leaves it for the debugger.")
	}
}

// move performs the actions that move the cursor or select.
func (p *Pane) move(action keys.Action) bool {
	doc := p.doc()
	for _, m := range []struct {
		plain, selecting keys.Action
		motion           buffer.Motion
	}{
		{keys.CursorLeft, keys.SelectLeft, buffer.Left},
		{keys.CursorRight, keys.SelectRight, buffer.Right},
		{keys.CursorUp, keys.SelectUp, buffer.Up},
		{keys.CursorDown, keys.SelectDown, buffer.Down},
		{keys.CursorWordLeft, keys.SelectWordLeft, buffer.WordLeft},
		{keys.CursorWordRight, keys.SelectWordRight, buffer.WordRight},
		{keys.CursorHome, keys.SelectHome, buffer.Home},
		{keys.CursorEnd, keys.SelectEnd, buffer.End},
		{keys.CursorTop, keys.SelectTop, buffer.Top},
		{keys.CursorBottom, keys.SelectBottom, buffer.Bottom},
	} {
		if action == m.plain || action == m.selecting {
			doc.Move(m.motion, action == m.selecting)
			return true
		}
	}
	switch page := max(1, p.size.Y-1); action {
	case keys.CursorPageUp, keys.SelectPageUp:
		p.Scroll(-page)
		doc.MoveRows(-page, action == keys.SelectPageUp)
	case keys.CursorPageDown, keys.SelectPageDown:
		p.Scroll(page)
		doc.MoveRows(page, action == keys.SelectPageDown)
	case keys.SelectAll:
		doc.SelectAll()
	case keys.SelectWord:
		doc.SelectWord()
	case keys.SelectLine:
		doc.SelectLine()
	default:
		return false
	}
	return true
}

// change performs the actions that change the text without typing any.
func (p *Pane) change(action keys.Action) bool {
	switch doc := p.doc(); action {
	case keys.Undo:
		p.unless(doc.Undo(), "There is nothing to undo.")
	case keys.Redo:
		p.unless(doc.Redo(), "There is nothing to redo.")
	case keys.DeleteRight:
		doc.Delete(buffer.Right)
	case keys.DeleteWordLeft:
		doc.Delete(buffer.WordLeft)
	case keys.DeleteWordRight:
		doc.Delete(buffer.WordRight)
	case keys.Outdent:
		doc.Outdent()
	case keys.Comment:
		p.comment()
	case keys.DuplicateLines:
		doc.DuplicateLines()
	case keys.DeleteLines:
		doc.DeleteLines()
	case keys.MoveLinesUp:
		doc.MoveLinesUp()
	case keys.MoveLinesDown:
		doc.MoveLinesDown()
	default:
		return false
	}
	return true
}

func (p *Pane) unless(done bool, excuse string) {
	if !done {
		p.shell.Notify(themes.Info, excuse)
	}
}

func (p *Pane) comment() {
	doc := p.doc()
	if doc.Language == nil || doc.Language.Info().LineComment == "" {
		p.shell.Notify(themes.Info, "This kind of file has no comments that illu knows of.")
		return
	}
	doc.ToggleComment(doc.Language.Info().LineComment)
}

// command performs the actions that involve more than the buffer.
func (p *Pane) command(action keys.Action) bool {
	switch doc := p.doc(); action {
	case keys.Debug:
		p.shell.Perform(action)
	case keys.Copy:
		p.copy(doc.Copy)
	case keys.Cut:
		p.copy(doc.Cut)
	case keys.Paste:
		p.askClipboard()
	case keys.Find, keys.Replace:
		p.openFind(action == keys.Replace)
	case keys.FindAgain:
		p.findAgain()
	case keys.JumpToLine:
		dialog.AskLine(p.shell, doc, func(line int) { doc.GoTo(interp.Pos{Line: line}) })
	case keys.JumpToBracket:
		_, partner, ok := doc.MatchBracket()
		p.unless(ok, "The cursor is not at a bracket that has a partner.")
		if ok {
			doc.MoveTo(partner, false)
		}
	default:
		return false
	}
	return true
}
