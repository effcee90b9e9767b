package tui

import (
	"slices"

	tea "charm.land/bubbletea/v2"

	"github.com/illu-ide/illu/debugger"
	"github.com/illu-ide/illu/themes"
	"github.com/illu-ide/illu/tui/internal/breaks"
	"github.com/illu-ide/illu/tui/internal/help"
	"github.com/illu-ide/illu/tui/internal/keys"
	"github.com/illu-ide/illu/tui/internal/why"
)

// Perform does an action that belongs to no one widget, or says why it cannot.
func (m *model) Perform(action keys.Action) {
	if m.available(action) && !m.travel(action) && !m.examine(action) {
		m.arrange(action)
	}
}

func (m *model) available(action keys.Action) bool {
	reason := m.keys.Unavailable(action, m.State())
	if reason != "" {
		m.Notify(themes.Caution, reason)
	}
	return reason == ""
}

// travel performs the actions that move in the run.
func (m *model) travel(action keys.Action) bool {
	switch action {
	case keys.Continue:
		m.forward(debugger.Move{Kind: debugger.Continue})
	case keys.Next:
		m.forward(debugger.Move{Kind: debugger.Next})
	case keys.Step:
		m.forward(debugger.Move{Kind: debugger.Step})
	case keys.Finish:
		m.forward(debugger.Move{Kind: debugger.Out})
	case keys.NextResolution:
		m.forward(debugger.Move{Kind: debugger.NextResolution})
	case keys.RunToCursor:
		m.forward(debugger.Move{Kind: debugger.Until, File: m.source.Cursor().File, Line: m.source.Cursor().Line})
	case keys.ReverseContinue:
		m.backward(debugger.ReverseContinue)
	case keys.ReverseNext:
		m.backward(debugger.ReverseNext)
	case keys.Back:
		m.backward(debugger.Back)
	case keys.ReverseFinish:
		m.backward(debugger.ReverseOut)
	case keys.PreviousResolution:
		m.backward(debugger.PreviousResolution)
	case keys.Later:
		m.timeline.Scrub(1)
	case keys.Earlier:
		m.timeline.Scrub(-1)
	case keys.GoToStep:
		m.timeline.AskStep()
	case keys.Origin:
		m.goToOrigin()
	case keys.Pause:
		m.pause()
	case keys.Restart:
		m.restart()
	default:
		return false
	}
	return true
}

// forward moves, unless the program can go nowhere without an answer.
func (m *model) forward(move debugger.Move) {
	if m.Snapshot().Reason == debugger.ReasonInput {
		m.lendFocus()
		return
	}
	m.Move(move)
}

func (m *model) backward(kind debugger.MoveKind) {
	if m.Snapshot().AtStart {
		m.announceStart()
		return
	}
	m.Move(debugger.Move{Kind: kind})
}

func (m *model) goToOrigin() {
	if origin := m.focus.Subject().Origin; origin != nil {
		m.Move(*origin)
		return
	}
	m.Notify(themes.Info, "Select a variable, a row of the trace or a line of output to go to where it came from.")
}

// busy reports whether there is something to pause.
func (m *model) busy() bool { return !m.Settled() || m.State()&keys.Stopped == 0 }

func (m *model) pause() {
	if doing := m.Snapshot().Progress.Doing; doing != "" {
		m.Notify(themes.Caution, "Interrupted while "+doing+".")
	} else if !m.busy() {
		m.Notify(themes.Info, "Nothing is running. "+m.keys.Label(keys.Quit)+" quits.")
	}
	m.Pause()
}

// examine performs the actions that look at the run, or say where to stop it.
func (m *model) examine(action keys.Action) bool {
	switch action {
	case keys.ToggleBreakpoint:
		breaks.Toggle(m, m.focus.Subject())
	case keys.BreakpointMenu:
		breaks.Menu(m, m.focus.Subject())
	case keys.ListBreakpoints:
		breaks.List(m)
	case keys.Why:
		why.Explain(m, m.focus.Subject())
	case keys.Handlers:
		why.Handlers(m)
	case keys.Inspect:
		help.Inspect(m, m.focus.Subject())
	case keys.AddWatch:
		m.variables.AskWatch(m.focus.Subject().Expr)
	case keys.Caller, keys.Callee:
		m.stack.Do(action)
	case keys.Here:
		for _, s := range m.seats {
			s.pane.Update(true)
		}
	default:
		return false
	}
	return true
}

// arrange performs the actions that concern the screen itself.
func (m *model) arrange(action keys.Action) {
	switch action {
	case keys.NextPane:
		m.cycleFocus(1)
	case keys.PreviousPane:
		m.cycleFocus(-1)
	case keys.Cancel:
		m.focus = m.source
	case keys.Zoom, keys.ZoomTyping:
		m.zoom = !m.zoom
	case keys.OpenFile:
		m.source.ChooseFile()
	case keys.Theme:
		m.Notify(themes.Info, "Theme: "+m.look.Next())
	case keys.Help:
		help.Show(m)
	case keys.Suspend:
		m.commands = append(m.commands, tea.Suspend)
	case keys.Quit:
		m.commands = append(m.commands, tea.Quit)
	default:
		if i := slices.IndexFunc(m.seats, func(s seat) bool { return s.focus == action }); i >= 0 {
			m.focus = m.seats[i].pane
		}
	}
}

func (m *model) focusedSeat() int {
	return slices.IndexFunc(m.seats, func(s seat) bool { return s.pane == m.focus })
}

// cycleFocus passes over the panes that are not available.
func (m *model) cycleFocus(direction int) {
	for i := m.focusedSeat() + direction; ; i += direction {
		if s := m.seats[(i+len(m.seats))%len(m.seats)]; m.keys.Unavailable(s.focus, m.State()) == "" {
			m.focus = s.pane
			return
		}
	}
}
