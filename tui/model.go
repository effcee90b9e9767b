package tui

import (
	"fmt"

	tea "charm.land/bubbletea/v2"

	"github.com/illu-ide/illu/debugger"
	"github.com/illu-ide/illu/interp"
	"github.com/illu-ide/illu/themes"
	"github.com/illu-ide/illu/tui/internal/analysis"
	"github.com/illu-ide/illu/tui/internal/analysis/navigate"
	"github.com/illu-ide/illu/tui/internal/draw/bars"
	"github.com/illu-ide/illu/tui/internal/draw/theme"
	"github.com/illu-ide/illu/tui/internal/keys"
	"github.com/illu-ide/illu/tui/internal/run"
	"github.com/illu-ide/illu/tui/internal/teach/autoplay"
	"github.com/illu-ide/illu/tui/internal/teach/lesson"
	"github.com/illu-ide/illu/tui/internal/teach/quiz"
	"github.com/illu-ide/illu/tui/internal/terminal"
	"github.com/illu-ide/illu/tui/internal/ui"
	"github.com/illu-ide/illu/tui/internal/workspace"
	"github.com/illu-ide/illu/tui/internal/workspace/breakpoints"
	"github.com/illu-ide/illu/tui/internal/workspace/files"
)

// model is Bubble Tea's model, and the [ui.Workbench] of the widgets.
type model struct {
	*run.Link
	post  func(run.Event) // hands an event to the UI's goroutine from any other
	theme *theme.Selector

	words   interp.Words // of the language named wordsOf
	wordsOf string

	space       *workspace.Workspace
	files       *files.Manager
	breakpoints *breakpoints.Set
	checker     *analysis.Checker
	navigator   *navigate.Navigator
	player      *autoplay.Player
	quiz        *quiz.Quiz
	course      *lesson.Controller // nil outside a course
	lesson      lessonHooks        // the course, or else noLesson
	runner      runner
	autosave    autosaver

	debugging, editing mode
	mode               *mode // one of the two

	panes  paneSet
	dialog ui.Dialog
	notice bars.Notice

	typeahead typeahead
	commands  []tea.Cmd // to return from the current Update
	fault     error     // a panic that is ending the program
	screen    screen
}

func (m *model) Init() tea.Cmd { return tea.RequestBackgroundColor }

// Update turns a panic into an orderly end, with one line of explanation.
func (m *model) Update(msg tea.Msg) (next tea.Model, command tea.Cmd) {
	defer func() {
		if fault := recover(); fault != nil {
			m.fault = fmt.Errorf("internal error: %v", fault)
			next, command = m, tea.Quit
		}
	}()
	if m.fault != nil {
		return m, nil
	}
	return m, m.update(msg)
}

func (m *model) update(msg tea.Msg) tea.Cmd {
	defer m.typeahead.work()()
	switch msg := msg.(type) {
	case run.Event:
		msg()
	case tea.WindowSizeMsg:
		m.screen.width, m.screen.height = msg.Width, msg.Height
	case tea.KeyPressMsg, tea.PasteMsg:
		m.receive(msg)
		m.takeKey()
	case tea.MouseMsg:
		m.mouse(msg)
	case tea.ClipboardMsg:
		m.panes.editor.HearClipboard(msg.Content, m.active() == m.panes.editor)
	case terminal.Notice:
		m.Notify(themes.Caution, string(msg))
	default:
		m.theme.Update(msg)
	}
	m.refresh()
	for m.takeKey() {
		m.refresh()
	}
	commands := m.commands
	m.commands = nil
	return tea.Batch(commands...)
}

// refresh draws, and then asks for what the panes lack. Drawing belongs to
// Update because it is how panes learn their size.
func (m *model) refresh() {
	m.space.Docs.KeepDrafts()
	m.adoptWords()
	if m.postponeFrame() {
		return
	}
	m.checker.Follow(m.mode.checked())
	m.draw()
	var view debugger.View
	for _, t := range m.debugging.tabs {
		t.pane.Want(&view)
	}
	m.SetView(view)
}

func (m *model) View() tea.View {
	view := m.screen.view
	view.KeyboardEnhancements.ReportAlternateKeys = true // for terminal.Normalize
	return view
}

func (m *model) running() bool { return m.State()&keys.Stopped == 0 }

// adoptWords makes the screen speak of the run as its language does.
func (m *model) adoptWords() {
	language := m.Build().Language
	if language == nil {
		language = m.mode.language()
	}
	if info := language.Info(); info.Name != m.wordsOf {
		m.words, m.wordsOf = info.Words.OrGeneral(), info.Name
		m.debugging.keys.Reword(m.words)
		m.editing.keys.Reword(m.words)
	}
}
