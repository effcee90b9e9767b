package tui

import (
	"slices"

	tea "charm.land/bubbletea/v2"

	"github.com/illu-ide/illu/debugger"
	"github.com/illu-ide/illu/interp"
	"github.com/illu-ide/illu/themes"
	"github.com/illu-ide/illu/tui/internal/config"
	"github.com/illu-ide/illu/tui/internal/dialog/help"
	"github.com/illu-ide/illu/tui/internal/dialog/picker"
	"github.com/illu-ide/illu/tui/internal/dialog/why"
	"github.com/illu-ide/illu/tui/internal/keys"
	"github.com/illu-ide/illu/tui/internal/terminal"
	"github.com/illu-ide/illu/tui/internal/workspace/breakpoints"
)

// Perform does an action in the mode and the pane that it belongs to, or says why
// it cannot.
func (m *model) Perform(action keys.Action) {
	m.editor.Blur()
	b := m.Keys().Binding(action)
	owner := slices.IndexFunc(m.debugging.seats, func(s seat) bool { return s.pane.Context() == b.Context })
	switch {
	case m.inLesson() && m.tutor.Do(action):
	case action == keys.Debug:
		m.leaveEditor(func() {})
	case action == keys.Continue && m.isEditing() && !m.resumable():
		m.launch()
	case m.mustLeave(action):
		m.leaveEditor(func() { m.Perform(action) })
	case !m.available(action):
	case b.InEditor():
		m.editHere()
		if m.isEditing() {
			m.editor.Do(action)
		}
	case b.Context == keys.Searching:
		m.focus.Do(action)
	case owner >= 0:
		m.focus = m.debugging.seats[owner].pane
		m.focus.Do(action)
	case !m.travel(action) && !m.examine(action) && !m.teach(action) && !m.manage(b):
		m.arrange(action)
	}
}

// unavailable says why an action cannot be done, or returns "".
func (m *model) unavailable(action keys.Action) string {
	if m.isEditing() && !m.resumable() {
		return "" // that depends on a run that is yet to be loaded
	}
	return m.debugging.keys.Unavailable(action, m.State())
}

func (m *model) available(action keys.Action) bool {
	reason := m.unavailable(action)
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
	m.player.Stop()
	if doing := m.Snapshot().Progress.Doing; doing != "" {
		m.Notify(themes.Caution, "Interrupted while "+doing+".")
	} else if !m.busy() {
		m.Notify(themes.Info, "Nothing is running. "+m.Keys().Label(keys.Quit)+" quits.")
	}
	m.Pause()
}

// examine performs the actions that look at the run, or say where to stop it.
func (m *model) examine(action keys.Action) bool {
	switch action {
	case keys.ToggleBreakpoint:
		m.toggleBreakpoint()
	case keys.BreakpointMenu:
		breakpoints.Menu(m, m.focus.Subject())
	case keys.ListBreakpoints:
		breakpoints.List(m)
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
		for _, s := range m.mode.seats {
			s.pane.Update(true)
		}
	default:
		return false
	}
	return true
}

// toggleBreakpoint goes to the text itself while there is no run to ask.
func (m *model) toggleBreakpoint() {
	if !m.isEditing() && m.Build().Runnable() {
		breakpoints.Toggle(m, m.focus.Subject())
	} else if doc, line := m.textAtCursor(); doc != nil {
		m.breakpoints.Toggle(doc, line)
	}
}

// manage performs the actions that concern files and the names in them.
func (m *model) manage(b keys.Binding) bool {
	switch b.Action {
	case keys.Edit:
		m.editHere()
	case keys.Run:
		m.launch()
	case keys.OpenFile:
		m.files.Find(m.filesOfTheRun(), func(path string) { m.Reveal(interp.Pos{File: path}) })
	case keys.Settings:
		m.Notify(themes.Info, "Settings apply from the next start. "+m.editing.keys.Label(keys.Help)+" lists the keys.")
		m.Edit(interp.Pos{File: config.DefaultPath()})
	case keys.Reference:
		m.openReference()
	case keys.NextProblem:
		m.navigator.NextProblem(m.site().Pos, m.checker.Problems())
	default:
		if b.Context == keys.Files {
			doc, _ := m.textAtCursor()
			return doc == nil || m.files.Do(b.Action, doc)
		}
		return b.Context == keys.Code && m.navigator.Do(b.Action, m.site())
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
		m.focus = m.mode.seats[0].pane
	case keys.Zoom, keys.ZoomTyping:
		m.zoom = !m.zoom
	case keys.Palette:
		m.Open(picker.Palette(m, func(b keys.Binding) string { return m.unavailable(b.Action) }, func(b keys.Binding) { m.invoke(b.Action) }))
	case keys.Theme:
		m.Notify(themes.Info, "Theme: "+m.theme.Next())
	case keys.Help:
		help.Show(m, m.debugging.keys, m.isEditing())
	case keys.Suspend:
		m.Command(terminal.Suspend)
	case keys.Quit:
		if m.inLesson() {
			m.tutor.Close()
		}
		m.files.BeforeQuitting(func() { m.Command(tea.Quit) })
	default:
		if i := slices.IndexFunc(m.mode.seats, func(s seat) bool { return s.focus == action }); i >= 0 {
			m.focus = m.mode.seats[i].pane
		}
	}
}

func (m *model) focusedSeat() int {
	return slices.IndexFunc(m.mode.seats, func(s seat) bool { return s.pane == m.focus })
}

// cycleFocus passes over the panes that are not available.
func (m *model) cycleFocus(direction int) {
	for i := m.focusedSeat() + direction; ; i += direction {
		if s := m.mode.seats[(i+len(m.mode.seats))%len(m.mode.seats)]; m.unavailable(s.focus) == "" {
			m.focus = s.pane
			return
		}
	}
}
