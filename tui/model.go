package tui

import (
	"context"
	"fmt"

	tea "charm.land/bubbletea/v2"
	"github.com/alecthomas/chroma/v2"

	"github.com/illu-ide/illu/debugger"
	"github.com/illu-ide/illu/debugger/trace"
	"github.com/illu-ide/illu/highlight"
	"github.com/illu-ide/illu/interp"
	"github.com/illu-ide/illu/interp/oshost"
	"github.com/illu-ide/illu/themes"
	"github.com/illu-ide/illu/tui/internal/bars"
	"github.com/illu-ide/illu/tui/internal/cells"
	"github.com/illu-ide/illu/tui/internal/commands"
	"github.com/illu-ide/illu/tui/internal/keys"
	"github.com/illu-ide/illu/tui/internal/layout"
	"github.com/illu-ide/illu/tui/internal/look"
	"github.com/illu-ide/illu/tui/internal/output"
	"github.com/illu-ide/illu/tui/internal/resolutions"
	"github.com/illu-ide/illu/tui/internal/run"
	"github.com/illu-ide/illu/tui/internal/source"
	"github.com/illu-ide/illu/tui/internal/stack"
	"github.com/illu-ide/illu/tui/internal/timeline"
	"github.com/illu-ide/illu/tui/internal/ui"
	"github.com/illu-ide/illu/tui/internal/variables"
)

// model is Bubble Tea's model, and the [ui.Shell] of the widgets.
type model struct {
	*run.Link
	options Options
	keys    *keys.Map
	look    *look.Look

	source    *source.Pane
	variables *variables.Pane
	stack     *stack.Pane
	trace     *resolutions.Pane
	console   *commands.Pane
	output    *output.Pane
	timeline  *timeline.Bar
	footer    bars.Footer
	seats     []seat // in the order of the Tab key

	focus  ui.Pane
	resume ui.Pane // gets the focus back once the program has had its input
	zoom   bool
	dialog ui.Dialog
	notice bars.Notice
	stood  debugger.State // at the previous snapshot

	backlog   backlog
	scrubbing bool
	commands  []tea.Cmd // to return from the current Update
	fault     error     // a panic that is ending the program

	screen screen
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
}

func newModel(options Options, appearance *look.Look, post func(run.Event)) *model {
	m := &model{options: options, keys: keys.Default(), look: appearance}
	m.Link = run.New(debugger.Config{
		Language: options.Language, Args: options.Args,
		Host: oshost.Config{MaxMemory: options.MaxMemory}, HistoryBudget: options.HistoryBudget,
	}, post, m.updated)
	m.source, m.variables, m.stack = source.New(m, options.Language), variables.New(m), stack.New(m)
	m.trace, m.console, m.output, m.timeline = resolutions.New(m), commands.New(m), output.New(m), timeline.New(m)
	m.seats = []seat{
		{m.source, layout.Source, keys.FocusSource},
		{m.variables, layout.Variables, keys.FocusVariables},
		{m.stack, layout.Stack, keys.FocusStack},
		{m.trace, layout.Trace, keys.FocusTrace},
		{m.output, layout.Output, keys.FocusOutput},
		{m.console, layout.Trace, keys.Console},
	}
	m.focus = m.source
	m.screen.view.AltScreen = true
	return m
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
	default:
		m.look.Hear(msg)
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
	m.draw()
	var view debugger.View
	for _, s := range m.seats {
		s.pane.Want(&view)
	}
	m.SetView(view)
}

func (m *model) View() tea.View { return m.screen.view }

func (m *model) Keys() *keys.Map { return m.keys }

func (m *model) Highlight(code string) cells.Line {
	tokens, err := chroma.Tokenise(highlight.NewLexer(m.options.Language), nil, code)
	if err != nil {
		return cells.Text(themes.Text, code)
	}
	return cells.Code(tokens)
}

func (m *model) Open(dialog ui.Dialog) { m.dialog = dialog }

func (m *model) Notify(role themes.Role, text string) { m.notice = bars.Notice{Role: role, Text: text} }

func (m *model) Reveal(pos interp.Pos) {
	m.source.Reveal(pos)
	m.focus = m.source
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
