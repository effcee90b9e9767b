package tui

import (
	"cmp"
	"slices"

	"github.com/illu-ide/illu/debugger"
	"github.com/illu-ide/illu/interp"
	"github.com/illu-ide/illu/themes"
	"github.com/illu-ide/illu/tui/internal/analysis/navigate"
	"github.com/illu-ide/illu/tui/internal/keys"
	"github.com/illu-ide/illu/tui/internal/run"
	"github.com/illu-ide/illu/tui/internal/text/buffer"
	"github.com/illu-ide/illu/tui/internal/workspace/document"
)

func (m *model) isEditing() bool { return m.mode == &m.editing }

func (m *model) switchTo(next *mode) {
	m.editor.Blur()
	if next != m.mode {
		m.checker.Again() // another program may be the one to run
	}
	m.mode, m.focus, m.resume = next, next.seats[0].pane, nil
}

func (m *model) Edit(pos interp.Pos) {
	doc, err := m.space.Docs.Open(pos.File)
	if err != nil {
		m.Notify(themes.Bad, err.Error())
		return
	}
	m.space.Docs.Activate(doc)
	if pos.Line != 0 {
		doc.GoTo(pos)
	}
	m.switchTo(&m.editing)
}

// textAtCursor returns the document and the line that the cursor of either mode
// stands for. If the file cannot be opened it says so, and returns nil.
func (m *model) textAtCursor() (*document.Document, int) {
	if doc := m.space.Docs.Active(); m.isEditing() {
		return doc, doc.Cursor().Line
	}
	pos := m.source.Cursor()
	if source := m.Build().Source(pos.File); source != nil && source.Sketch {
		pos = interp.Pos{File: m.Build().Sources[0].Name, Line: 1} // what it was made from
	}
	doc, err := m.space.Docs.Open(pos.File)
	if err != nil {
		m.Notify(themes.Bad, err.Error())
		return nil, 0
	}
	if source := m.Build().Source(pos.File); m.space.Outdated(source) {
		pos.Line, _ = buffer.MapLines(source, doc).Forward(pos.Line)
	}
	return doc, pos.Line
}

// editHere edits what the debugger's cursor is on: at the error, if the line has one.
func (m *model) editHere() {
	if pos := m.focus.Subject().Pos; pos.Line != 0 && !m.isEditing() {
		if m.focus == m.problems {
			m.Edit(pos)
			return
		}
		m.source.Reveal(pos)
	}
	doc, line := m.textAtCursor()
	if doc == nil {
		return
	}
	pos := interp.Pos{File: doc.Name, Line: line}
	errors := m.Build().Errors()
	if failure := m.Snapshot().Error; failure != nil {
		errors = append(errors, *failure)
	}
	if i := slices.IndexFunc(errors, func(d interp.Diagnostic) bool { return d.Pos.Line == line && d.Line == doc.Line(line) }); i >= 0 && !m.isEditing() {
		pos.Col = errors[i].Pos.Col
	} else if doc.Cursor().Line == line {
		pos.Line = 0
	}
	m.Edit(pos)
}

// mustLeave reports whether an action is the debugger's, while the editor is in use.
func (m *model) mustLeave(action keys.Action) bool {
	if !m.isEditing() {
		return false
	}
	b := m.Keys().Binding(action)
	ofTheRun := []keys.Action{keys.FocusVariables, keys.FocusStack, keys.FocusTrace, keys.FocusOutput, keys.NextPane, keys.PreviousPane, keys.Zoom}
	anywhere := []keys.Context{keys.Screen, keys.Files, keys.Code}
	return slices.Contains(ofTheRun, action) ||
		action != keys.ToggleBreakpoint && b.InPalette() && !b.InEditor() && !slices.Contains(anywhere, b.Context)
}

// begun reports whether the run has got anywhere that the user may want to go back to.
func (m *model) begun() bool {
	s := m.Snapshot()
	return m.Build().Runnable() && (s.History.Last > 1 || s.Reason != debugger.ReasonEntry)
}

// resumable reports whether the run can go on, and is of the text as it is now.
func (m *model) resumable() bool { return m.begun() && m.State()&keys.Unended != 0 && !m.outdated() }

// leaveEditor returns to the run as it stands. If that has not begun there is
// nothing to keep, and the text as it is now is loaded in its place.
func (m *model) leaveEditor(then func()) {
	if !m.isEditing() {
		return
	}
	arrive := func() {
		m.switchTo(&m.debugging)
		m.whenSettled(func() {
			m.carryCursor()
			m.lendFocus()
			then()
		})
	}
	if m.begun() {
		arrive()
		return
	}
	m.compile(func(build run.Build) {
		m.load(build)
		arrive()
	})
}

// carryCursor puts the debugger's cursor where the editor's is, unless it shows an error.
func (m *model) carryCursor() {
	doc := m.space.Docs.Active()
	if source := m.Build().Source(doc.Name); source != nil && m.Build().Runnable() && !m.failedUnseen {
		line, _ := buffer.MapLines(source, doc).Backward(doc.Cursor().Line)
		m.source.Reveal(interp.Pos{File: source.Name, Line: line})
	}
	m.failedUnseen = false
}

// checked is the document whose problems are listed.
func (m *model) checked() *document.Document {
	if docs := m.space.Docs; !m.isEditing() {
		return cmp.Or(docs.Find(m.space.Main), docs.Active())
	}
	return m.space.Docs.Active()
}

// language is that of the code on the screen.
func (m *model) language() interp.Language {
	if language := m.space.Docs.Active().Language; m.isEditing() && language != nil {
		return language
	}
	if language := m.Build().Language; language != nil {
		return language
	}
	return m.space.Language()
}

// adoptWords makes the screen speak of the run as its language does.
func (m *model) adoptWords() {
	language := m.Build().Language
	if language == nil {
		language = m.language()
	}
	if info := language.Info(); info.Name != m.wordsOf {
		m.words, m.wordsOf = info.Words.OrGeneral(), info.Name
		m.debugging.keys.Reword(m.words)
		m.editing.keys.Reword(m.words)
	}
}

// filesOfTheRun lists them for the file finder of the debugger.
func (m *model) filesOfTheRun() (names []string) {
	for _, source := range m.Build().Sources {
		if !m.isEditing() {
			names = append(names, source.Name)
		}
	}
	return names
}

// site is the cursor's place in the text of its mode.
func (m *model) site() navigate.Site {
	if doc := m.space.Docs.Active(); m.isEditing() {
		return navigate.Site{
			Pos: doc.Place(), Language: doc.Language, Main: m.space.Main,
			Load: m.space.Confine(doc.Name, m.space.Docs.Loader()), Explain: m.editor.Explain,
		}
	}
	build, pos := m.Build(), m.source.Cursor()
	return navigate.Site{
		Pos: pos, Language: build.Language, Main: build.Sources[0].Name,
		Load: m.space.Confine(pos.File, build.Load), Explain: func(symbol interp.Symbol) { navigate.ShowDocumentation(m, symbol) },
	}
}
