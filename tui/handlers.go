package tui

import (
	"slices"

	tea "charm.land/bubbletea/v2"

	"github.com/illu-ide/illu/debugger"
	"github.com/illu-ide/illu/interp"
	"github.com/illu-ide/illu/themes"
	"github.com/illu-ide/illu/tui/internal/analysis/navigate"
	"github.com/illu-ide/illu/tui/internal/config"
	"github.com/illu-ide/illu/tui/internal/dialog/picker"
	"github.com/illu-ide/illu/tui/internal/keys"
	"github.com/illu-ide/illu/tui/internal/run"
	"github.com/illu-ide/illu/tui/internal/ui"
	"github.com/illu-ide/illu/tui/internal/workspace/document"
	"github.com/illu-ide/illu/tui/internal/workspace/files"
)

// do is the handler that calls f.
func do(f func()) keys.Handler { return func(keys.Action) { f() } }

// onSubject is the handler that acts on what the focused pane's cursor is on.
func (m *model) onSubject(f func(ui.Shell, ui.Subject)) keys.Handler {
	return do(func() { f(m, m.panes.focus.Subject()) })
}

// onSite is the handler that acts on the cursor's place in the code.
func (m *model) onSite(f func(*navigate.Navigator, navigate.Site)) keys.Handler {
	return do(func() { f(m.navigator, m.mode.site()) })
}

// onDocument is the handler that acts on the cursor's file, if that can be opened.
func (m *model) onDocument(f func(*files.Manager, *document.Document)) keys.Handler {
	return do(func() {
		if doc, _ := m.mode.textAtCursor(); doc != nil {
			f(m.files, doc)
		}
	})
}

// onFiles is like onDocument, for an action that only needs the file to be among the open ones.
func (m *model) onFiles(f func(*files.Manager)) keys.Handler {
	return m.onDocument(func(manager *files.Manager, _ *document.Document) { f(manager) })
}

// onCurrentText loads edited text before it handles an action, if the old run has ended
// or is a lesson's: nobody wants to watch or predict a program that they have replaced.
func (m *model) onCurrentText(handle keys.Handler) keys.Handler {
	return func(action keys.Action) {
		if !m.runner.outdated() || !m.inLesson() && m.State()&keys.Unended != 0 {
			handle(action)
			return
		}
		m.runner.compile(func(build run.Build) {
			m.runner.load(build)
			m.typeahead.whenSettled(func() { m.Perform(action) })
		})
	}
}

func (m *model) toEditor(action keys.Action) {
	m.mode.editAtCursor()
	if m.isEditing() {
		m.panes.editor.Do(action)
	}
}

// toOwner focuses the pane in whose section of the table an action is, and hands it over.
func (m *model) toOwner(action keys.Action) {
	context := m.Keys().Binding(action).Context
	m.panes.focus = m.panes.tabs[slices.IndexFunc(m.panes.tabs, func(t tab) bool { return t.pane.Context() == context })].pane
	m.panes.focus.Do(action)
}

func (m *model) forward(kind debugger.MoveKind) keys.Handler {
	return do(func() { m.runner.advance(debugger.Move{Kind: kind}) })
}

func (m *model) runToCursor() {
	cursor := m.panes.source.Cursor()
	m.runner.advance(debugger.Move{Kind: debugger.Until, File: cursor.File, Line: cursor.Line})
}

func (m *model) backward(kind debugger.MoveKind) keys.Handler {
	return do(func() {
		if m.Snapshot().AtStart {
			m.runner.announceStart()
		} else {
			m.Move(debugger.Move{Kind: kind})
		}
	})
}

func (m *model) goToOrigin() {
	if origin := m.panes.focus.Subject().Origin; origin != nil {
		m.Move(*origin)
		return
	}
	m.Notify(themes.Info, "Select a variable, a row of the trace or a line of output to go to where it came from.")
}

func (m *model) pause() {
	m.player.Stop()
	if doing := m.Snapshot().Progress.Doing; doing != "" {
		m.Notify(themes.Caution, "Interrupted while "+doing+".")
	} else if m.Settled() && !m.running() {
		m.Notify(themes.Info, "Nothing is running. "+m.Keys().Label(keys.Quit)+" quits.")
	}
	m.Pause()
}

// cycleFocus is the handler that focuses the next available pane in a direction.
func (m *model) cycleFocus(direction int) keys.Handler {
	return do(func() { m.panes.cycleFocus(direction, func(t tab) bool { return m.mode.unavailable(t.action) == "" }) })
}

func (m *model) openPalette() {
	unavailable := func(b keys.Binding) string { return m.mode.unavailable(b.Action) }
	m.Open(picker.Palette(m, unavailable, func(b keys.Binding) { m.invoke(b.Action) }))
}

func (m *model) findFile() {
	m.files.Find(m.mode.likelyFiles(), func(path string) { m.Reveal(interp.Pos{File: path}) })
}

func (m *model) editSettings() {
	m.Notify(themes.Info, "Settings apply from the next start. "+m.editing.keys.Label(keys.Help)+" lists the keys.")
	m.Edit(interp.Pos{File: config.DefaultPath()})
}

func (m *model) openReference() {
	language := m.mode.language()
	documented, ok := language.(interp.Documented)
	if !ok {
		m.Notify(themes.Info, "This language has no reference.")
		return
	}
	m.Open(picker.NewReference(m, documented.Topics(), navigate.Words(m.mode.site()), func(topic interp.Topic) {
		path, err := m.space.OpenExample(topic, language)
		if err != nil {
			m.Notify(themes.Bad, err.Error())
			return
		}
		m.Edit(interp.Pos{File: path})
		m.runner.Launch()
	}))
}

func (m *model) quit() {
	m.lesson.Close()
	m.files.BeforeQuitting(func() { m.Command(tea.Quit) })
}
