package tui

import (
	"github.com/illu-ide/illu/interp"
	"github.com/illu-ide/illu/themes"
	"github.com/illu-ide/illu/tui/internal/analysis/navigate"
	"github.com/illu-ide/illu/tui/internal/draw/cells"
	"github.com/illu-ide/illu/tui/internal/keys"
	"github.com/illu-ide/illu/tui/internal/run"
	"github.com/illu-ide/illu/tui/internal/ui"
	"github.com/illu-ide/illu/tui/internal/workspace"
	"github.com/illu-ide/illu/tui/internal/workspace/document"
)

// A mode is the editor or the debugger: a set of panes and keys, and a way to behave.
type mode struct {
	behaviour
	tabSet
	runningKeys *keys.Map     // where the key that pauses is looked up while the program runs
	offered     []keys.Action // what the footer offers before the mode's usual actions
}

// A behaviour is what the editor and the debugger do differently.
type behaviour interface {
	// unavailable says why an action cannot be done, or returns "".
	unavailable(keys.Action) string

	// hints lists the keys for the footer while no dialog is open, the most useful first.
	hints() (hints, pinned []ui.Hint)

	// textAtCursor returns the document and the line that the cursor stands for. If the
	// file cannot be opened it says so, and returns nil.
	textAtCursor() (*document.Document, int)

	// programFor finds the program that would run while a document is the active one.
	programFor(*document.Document) (find func() workspace.Program)

	site() navigate.Site         // the cursor's place in the code
	checked() *document.Document // whose problems are listed
	language() interp.Language   // of the code on the screen
	programShown() string        // for the header
	likelyFiles() []string       // which the file finder offers first
	reveal(interp.Pos)
	editAtCursor()
	toggleBreakpoint()
	drawExtras(all cells.Area) // what the mode shows besides its panes
}

func (m *model) isEditing() bool { return m.mode == &m.editing }

func (m *model) switchTo(next *mode) {
	m.panes.editor.Blur()
	if next != m.mode {
		m.checker.Again() // another program may be the one to run
	}
	m.mode = next
	m.panes.use(next.tabSet)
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

// mustLeave reports whether an action is the debugger's, while the editor is in use.
func (m *model) mustLeave(action keys.Action) bool {
	return m.isEditing() && m.Keys().Binding(action).Needs&keys.Debugging != 0
}

// leaveEditor returns to the run as it stands. If that has not begun there is
// nothing to keep, and the text as it is now is loaded in its place.
func (m *model) leaveEditor(then func()) {
	if !m.isEditing() {
		return
	}
	arrive := func() {
		m.switchTo(&m.debugging)
		m.typeahead.whenSettled(func() {
			m.runner.carryCursor()
			m.runner.lendFocus()
			then()
		})
	}
	if m.runner.begun() {
		arrive()
		return
	}
	m.runner.compile(func(build run.Build) {
		m.runner.load(build)
		arrive()
	})
}
