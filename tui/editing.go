package tui

import (
	"slices"

	"github.com/illu-ide/illu/interp"
	"github.com/illu-ide/illu/tui/internal/analysis/navigate"
	"github.com/illu-ide/illu/tui/internal/draw/cells"
	"github.com/illu-ide/illu/tui/internal/keys"
	"github.com/illu-ide/illu/tui/internal/ui"
	"github.com/illu-ide/illu/tui/internal/workspace"
	"github.com/illu-ide/illu/tui/internal/workspace/document"
)

// editorBehaviour is the IDE while the user edits: the cursor is in the active document,
// which may be no part of the run.
type editorBehaviour struct{ *model }

func (e editorBehaviour) unavailable(action keys.Action) string {
	if !e.runner.resumable() {
		return "" // that depends on a run that is yet to be loaded
	}
	return e.debugging.unavailable(action)
}

func (e editorBehaviour) hints() (hints, pinned []ui.Hint) {
	hints = e.panes.focus.Hints()
	if e.panes.focus != e.panes.editor {
		return append(hints, ui.Hint{Action: keys.Cancel, Text: "back to the text"}), nil
	} else if len(hints) > 0 {
		return hints, nil
	}
	hints = hintsFor(e.editing.offered...)
	if len(e.checker.Problems()) > 0 {
		hints = append(hints, ui.Hint{Action: keys.NextProblem})
	}
	usual := hintsFor(keys.OpenFile, keys.Find, keys.Related, keys.Definition, keys.Outline, keys.Undo, keys.Comment)
	return append(hints, usual...), []ui.Hint{{Action: keys.Palette, Text: "menu"}, {Action: keys.Quit}}
}

func (e editorBehaviour) textAtCursor() (*document.Document, int) {
	doc := e.space.Docs.Active()
	return doc, doc.Cursor().Line
}

func (e editorBehaviour) programFor(doc *document.Document) func() workspace.Program {
	return e.space.ProgramFor(doc)
}

func (e editorBehaviour) site() navigate.Site {
	doc := e.space.Docs.Active()
	return navigate.Site{
		Pos: doc.Place(), Language: doc.Language, Main: e.space.Main,
		Load: e.space.Confine(doc.Name, e.space.Docs.Loader()), Explain: e.panes.editor.Explain,
	}
}

func (e editorBehaviour) checked() *document.Document { return e.space.Docs.Active() }

func (e editorBehaviour) language() interp.Language {
	if language := e.space.Docs.Active().Language; language != nil {
		return language
	}
	return e.debugging.language()
}

// programShown is the main file, unless the screen shows something that is no part of it.
func (e editorBehaviour) programShown() string {
	docs := e.space.Docs
	inRun := slices.ContainsFunc(e.Build().Sources, func(s *interp.Source) bool { return docs.Find(s.Name) == docs.Active() })
	if inRun || e.space.Pinned && !e.space.IsExample(e.space.Main) {
		return e.space.Main
	}
	return docs.Active().Name
}

func (editorBehaviour) likelyFiles() []string { return nil }

func (e editorBehaviour) reveal(pos interp.Pos) { e.Edit(pos) }

func (e editorBehaviour) editAtCursor() { e.Edit(interp.Pos{File: e.space.Docs.Active().Name}) }

func (e editorBehaviour) toggleBreakpoint() { e.breakpoints.Toggle(e.textAtCursor()) }

func (e editorBehaviour) drawExtras(all cells.Area) {
	if e.active() == e.panes.editor {
		e.panes.editor.DrawPopups(all.Within(e.panes.layout.Body))
	}
}
