package tui

import (
	"slices"

	tea "charm.land/bubbletea/v2"

	"github.com/illu-ide/illu/themes"
	"github.com/illu-ide/illu/tui/internal/draw/bars"
	"github.com/illu-ide/illu/tui/internal/keys"
	"github.com/illu-ide/illu/tui/internal/run"
	"github.com/illu-ide/illu/tui/internal/terminal"
	"github.com/illu-ide/illu/tui/internal/ui"
)

// receive holds a key or a paste. Only the key that pauses a job goes ahead of the others.
func (m *model) receive(msg tea.Msg) {
	if key, ok := msg.(tea.KeyPressMsg); ok && m.pauses(key) {
		m.typeahead.held, m.notice = nil, bars.Notice{}
		m.pause()
		return
	}
	m.typeahead.add(msg)
}

func (m *model) pauses(key tea.KeyPressMsg) bool {
	table := m.Keys()
	if m.running() {
		table = m.mode.runningKeys
	} else if m.Settled() || len(m.typeahead.held) > 0 || m.dialog != nil || m.typist() != nil {
		return false
	}
	return key.Text == "" && table.Find(key, keys.Forward) == keys.Pause
}

// takeKey acts on the oldest key that is held, and reports false if there is
// none or its time has not come.
func (m *model) takeKey() bool {
	if m.screen.width == 0 {
		return false
	}
	input, ok := m.typeahead.next(m.Link, m.After)
	switch msg := input.msg.(type) {
	case run.Event:
		msg()
	case tea.KeyPressMsg:
		m.notice = bars.Notice{}
		m.panes.editor.Expect(input.rushed)
		m.press(msg)
	case tea.PasteMsg:
		m.notice = bars.Notice{}
		m.paste(msg.Content)
	}
	return ok
}

// active is the widget that gets the keys.
func (m *model) active() ui.Widget {
	if m.dialog != nil {
		return m.dialog
	}
	return m.panes.focus
}

// typist is the active widget if it is taking text, or else nil.
func (m *model) typist() ui.Typist {
	if t, ok := m.active().(ui.Typist); ok && t.Typing() {
		return t
	}
	return nil
}

func (m *model) paste(text string) {
	switch t := m.typist(); {
	case m.isEditing() && m.dialog == nil:
		m.panes.focus = m.panes.editor
		m.panes.editor.Paste(text)
	case t != nil:
		t.Insert(text)
	default:
		m.Notify(themes.Info, "There is nowhere to paste here, so the paste was ignored.")
	}
}

// press tries a key's meanings from the most particular to the most general.
func (m *model) press(key tea.KeyPressMsg) {
	inProblems := m.isEditing() && m.active() == m.panes.problems
	if m.typist() == nil && !inProblems {
		key = terminal.AsCommand(key)
	}
	if m.pressWhileTeaching(key) || inProblems && m.pressInProblems(key) {
		return
	}
	if t := m.typist(); t != nil && key.Text != "" {
		t.Insert(key.Text)
		return
	}
	for _, context := range m.contexts() {
		if action := m.Keys().Find(key, context); action != "" && m.offer(action) {
			return
		}
	}
	if action := m.Keys().Find(key, keys.Global()...); action != "" {
		m.invoke(action)
	}
}

// pressWhileTeaching reports whether teaching has taken a key. Auto-play takes every key, to
// stop or to change its pace, and a lesson's keys work whichever pane has the focus.
func (m *model) pressWhileTeaching(key tea.KeyPressMsg) bool {
	if m.player.Playing() {
		m.player.Interrupt(m.Keys().Find(key, keys.Teaching))
		return true
	}
	action := m.Keys().Find(key, keys.Lesson)
	if action == "" || m.dialog != nil || key.Text != "" && m.typist() != nil {
		return false
	}
	m.Perform(action)
	return true
}

func (m *model) contexts() []keys.Context {
	switch {
	case m.active() == m.panes.editor:
		return m.panes.editor.Contexts()
	case m.typist() != nil:
		return []keys.Context{keys.Typing, keys.Lists}
	case m.dialog != nil:
		return []keys.Context{keys.Dialog, keys.Lists}
	}
	return []keys.Context{m.panes.focus.Context(), keys.Lists}
}

// pressInProblems gives the focus back to the editor with any key that the list has
// no use for, so text is never lost there. It reports whether that is all the key does.
func (m *model) pressInProblems(key tea.KeyPressMsg) bool {
	if key.Text == "" && m.panes.problems.Do(m.Keys().Find(key, keys.Lists)) {
		return true
	}
	m.panes.focus = m.panes.editor
	return slices.Contains([]keys.Action{keys.Cancel, keys.Complete}, m.Keys().Find(key, keys.Typing))
}

// offer gives an action to the active widget, and reports whether that is the end of it.
func (m *model) offer(action keys.Action) bool {
	if !m.available(action) || m.active().Do(action) {
		return true
	}
	if m.dialog == nil && !m.isEditing() && (action == keys.Cancel || action == keys.ZoomTyping) {
		m.Perform(action) // these two keys of typing concern the screen, not the text
		return true
	}
	return false
}

// invoke does an action wherever it belongs. A dialog keeps all but quitting
// from the panes.
func (m *model) invoke(action keys.Action) {
	if !m.offer(action) && (m.dialog == nil || action == keys.Quit) {
		m.Perform(action)
	}
}

// Perform calls an action's handler in the mode that it needs, or says why it cannot.
func (m *model) Perform(action keys.Action) {
	m.panes.editor.Blur()
	switch handler := m.Keys().Binding(action).Handler; {
	case handler == nil: // a lesson's action, outside a course
	case !m.mustLeave(action):
		if m.available(action) {
			handler(action)
		}
	case action == keys.Continue && !m.runner.resumable():
		m.runner.Launch()
	default:
		m.leaveEditor(func() { m.Perform(action) })
	}
}

// available reports whether an action can be done now, and if not tells the user why.
func (m *model) available(action keys.Action) bool {
	reason := m.mode.unavailable(action)
	if reason != "" {
		m.Notify(themes.Caution, reason)
	}
	return reason == ""
}
