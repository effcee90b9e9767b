package tui

import (
	"context"
	"fmt"
	"image"
	"strings"
	"time"

	tea "charm.land/bubbletea/v2"
	"github.com/alecthomas/chroma/v2"

	"github.com/illu-ide/illu/debugger"
	"github.com/illu-ide/illu/debugger/trace"
	"github.com/illu-ide/illu/highlight"
	"github.com/illu-ide/illu/interp"
	"github.com/illu-ide/illu/themes"
	"github.com/illu-ide/illu/tui/internal/analysis"
	"github.com/illu-ide/illu/tui/internal/analysis/navigate"
	"github.com/illu-ide/illu/tui/internal/draw/bars"
	"github.com/illu-ide/illu/tui/internal/draw/cells"
	"github.com/illu-ide/illu/tui/internal/draw/layout"
	"github.com/illu-ide/illu/tui/internal/draw/theme"
	"github.com/illu-ide/illu/tui/internal/keys"
	consolepane "github.com/illu-ide/illu/tui/internal/pane/console"
	"github.com/illu-ide/illu/tui/internal/pane/editor"
	"github.com/illu-ide/illu/tui/internal/pane/output"
	"github.com/illu-ide/illu/tui/internal/pane/problems"
	"github.com/illu-ide/illu/tui/internal/pane/source"
	"github.com/illu-ide/illu/tui/internal/pane/stack"
	"github.com/illu-ide/illu/tui/internal/pane/timeline"
	tracepane "github.com/illu-ide/illu/tui/internal/pane/trace"
	"github.com/illu-ide/illu/tui/internal/pane/variables"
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
	tutor       *lesson.Controller // nil outside a course

	editor    *editor.Pane
	problems  *problems.Pane
	source    *source.Pane
	variables *variables.Pane
	stack     *stack.Pane
	trace     *tracepane.Pane
	console   *consolepane.Pane
	output    *output.Pane
	timeline  *timeline.Bar

	footer, lessonKeys bars.Footer

	debugging, editing mode
	mode               *mode // one of the two

	focus  ui.Pane
	resume ui.Pane // gets the focus back once the program has had its input
	zoom   bool
	recent ui.Pane // the pane of the run that had the focus last
	dialog ui.Dialog
	notice bars.Notice
	stood  debugger.State // at the previous snapshot

	failedUnseen bool // the run met its error while the editor was in use

	backlog   backlog
	drag      func(at image.Point) // while the mouse's button is held
	forgetful bool                 // the user has been told that the state folder fails
	commands  []tea.Cmd            // to return from the current Update
	fault     error                // a panic that is ending the program

	screen screen
}

// A mode is a set of panes, and of keys.
type mode struct {
	seats []seat // in the order of the Tab key; the first shows the text
	keys  *keys.Map
}

// A seat is a pane's place on the screen.
type seat struct {
	pane  ui.Pane
	slot  layout.Slot
	focus keys.Action
}

// screen is the latest frame, and where things are on it.
type screen struct {
	width, height int
	layout        layout.Layout
	canvas        cells.Canvas
	view          tea.View
	drawn         time.Time
	owed          bool // a timer runs for a frame that was put off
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
	defer m.backlog.work()()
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
		m.editor.HearClipboard(msg.Content, m.active() == m.editor)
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
	m.checker.Follow(m.checked())
	m.draw()
	var view debugger.View
	for _, s := range m.debugging.seats {
		s.pane.Want(&view)
	}
	m.SetView(view)
}

func (m *model) View() tea.View {
	view := m.screen.view
	view.KeyboardEnhancements.ReportAlternateKeys = true // for terminal.Normalize
	return view
}

func (m *model) Keys() *keys.Map { return m.mode.keys }

func (m *model) Words() interp.Words { return m.words }

func (m *model) Highlight(code string) cells.Line {
	tokens, err := chroma.Tokenise(highlight.NewLexer(m.language()), nil, code)
	if err != nil {
		return cells.Text(themes.Text, code)
	}
	for i, token := range tokens {
		if token.Type == chroma.Error { // a signature or a fragment need not be valid
			tokens[i].Type = chroma.Punctuation
		}
	}
	return cells.Code(tokens)
}

func (m *model) Open(dialog ui.Dialog) { m.dialog = dialog }

func (m *model) Notify(role themes.Role, text string) { m.notice = bars.Notice{Role: role, Text: text} }

// warn puts a warning, if there is one, before the notice that is shown.
func (m *model) warn(text string) {
	if text != "" {
		m.Notify(themes.Caution, strings.TrimSpace(text+" "+m.notice.Text))
	}
}

func (m *model) Reveal(pos interp.Pos) {
	source := m.Build().Source(pos.File)
	if m.isEditing() || source == nil {
		m.Edit(pos)
		return
	}
	m.focus, pos.File = m.source, source.Name
	if pos.Line == 0 {
		m.source.Show(pos.File)
	} else {
		m.source.Reveal(pos)
	}
}

func (m *model) Filter(filter trace.Filter) {
	m.trace.SetFilter(filter)
	m.focus = m.trace
}

func (m *model) Move(move debugger.Move) {
	m.Queue(func(ctx context.Context, s *debugger.Session) func() {
		return ui.Report(m, "", s.Move(ctx, move))
	})
}

func (m *model) Command(command tea.Cmd) { m.commands = append(m.commands, command) }

func (m *model) After(delay time.Duration, event func()) {
	time.AfterFunc(delay, func() { m.post(event) })
}

func (m *model) Hold() (release func()) {
	m.backlog.holds++
	return func() { m.backlog.holds-- }
}

func (m *model) Background(work func() (then func())) { m.detach(work, m.Hold()) }

func (m *model) Quietly(work func() (then func())) { m.detach(work, func() {}) }

// detach reports a panic of the work, which must not take the user's text with it.
func (m *model) detach(work func() (then func()), release func()) {
	go func() {
		var then func()
		defer func() {
			if fault := recover(); fault != nil {
				then = ui.Report(m, "", fmt.Errorf("internal error: %v", fault))
			}
			m.post(func() {
				release()
				if then != nil {
					then()
				}
			})
		}()
		then = work()
	}()
}
