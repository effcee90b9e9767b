package tui

import (
	"slices"
	"time"

	tea "charm.land/bubbletea/v2"

	"github.com/illu-ide/illu/themes"
	"github.com/illu-ide/illu/tui/internal/draw/bars"
	"github.com/illu-ide/illu/tui/internal/keys"
	"github.com/illu-ide/illu/tui/internal/run"
	"github.com/illu-ide/illu/tui/internal/terminal"
	"github.com/illu-ide/illu/tui/internal/ui"
)

// A backlog holds the keys that are typed before the screen shows the effect of
// the last one. So "step, then set a breakpoint here" means the same at any
// speed of typing, and what follows "continue" can be the answer to a prompt.
type backlog struct {
	held    []heldInput
	holds   int  // how many pieces of work keys are waiting for
	timer   int  // numbers the waits, so that the end of an old one is ignored
	waiting bool // a timer runs
	overdue bool // it has run out, so keys flow again

	rested  time.Time     // when the last message had been dealt with
	idle    time.Duration // spent waiting for messages since the last key
	rushing bool          // the last key taken came hard on the heels of the one before
}

// heldInput is a key, a paste, or an event that must wait as they do.
type heldInput struct {
	msg    tea.Msg
	rushed bool
}

const (
	// patience is the longest that a key is held if nothing is heard of the work.
	patience = 2 * time.Second

	// rush is less time than any two keys of a person's lie apart.
	rush = 8 * time.Millisecond
)

// work keeps the time spent on a message from counting as a pause between keys.
func (b *backlog) work() (done func()) {
	b.idle = min(b.idle+min(time.Since(b.rested), rush), rush)
	return func() { b.rested = time.Now() }
}

// receive takes a key or a paste. Only pausing a job goes ahead of other keys.
func (m *model) receive(msg tea.Msg) {
	b := &m.backlog
	running := m.State()&keys.Stopped == 0 || !m.Settled() && len(b.held) == 0 && m.dialog == nil && m.typist() == nil
	if key, ok := msg.(tea.KeyPressMsg); ok && running && key.Text == "" && m.pausingKeys().Find(key, keys.Forward) == keys.Pause {
		b.held, m.notice = nil, bars.Notice{}
		m.pause()
		return
	}
	b.held, b.idle = append(b.held, heldInput{msg, b.idle < rush}), 0
}

// whenSettled runs an event once the screen shows the effect of all jobs, before any key.
func (m *model) whenSettled(event run.Event) {
	m.backlog.held = slices.Insert(m.backlog.held, 0, heldInput{msg: event})
}

// takeKey acts on the oldest key that is held, and reports false if there is
// none or its time has not come.
func (m *model) takeKey() bool {
	b := &m.backlog
	if m.Settled() && b.holds == 0 {
		b.waiting, b.overdue = false, false
	}
	if len(b.held) == 0 || m.screen.width == 0 {
		return false
	}
	if !b.overdue && (b.holds > 0 || !m.Settled() && !m.Lasting()) {
		m.awaitSettling()
		return false
	}
	input := b.held[0]
	b.held, b.rushing = b.held[1:], input.rushed
	switch msg := input.msg.(type) {
	case run.Event:
		msg()
	case tea.KeyPressMsg:
		m.notice = bars.Notice{}
		m.editor.Expect(input.rushed)
		m.press(msg)
	case tea.PasteMsg:
		m.notice = bars.Notice{}
		m.paste(msg.Content)
	}
	return true
}

func (m *model) awaitSettling() {
	b := &m.backlog
	if b.waiting {
		return
	}
	b.waiting = true
	b.timer++
	timer := b.timer
	m.After(patience, func() { b.overdue = b.overdue || b.waiting && b.timer == timer })
}

// active is the widget that gets the keys.
func (m *model) active() ui.Widget {
	if m.dialog != nil {
		return m.dialog
	}
	return m.focus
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
		m.focus = m.editor
		m.editor.Paste(text)
	case t != nil:
		t.Insert(text)
	default:
		m.Notify(themes.Info, "There is nowhere to paste here, so the paste was ignored.")
	}
}

// press tries a key's meanings from the most particular to the most general.
func (m *model) press(key tea.KeyPressMsg) {
	inProblems := m.isEditing() && m.active() == m.problems
	if m.typist() == nil && !inProblems {
		key = terminal.AsCommand(key)
	}
	if m.pressInClass(key) || inProblems && m.pressInProblems(key) {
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

func (m *model) contexts() []keys.Context {
	switch {
	case m.active() == m.editor:
		return m.editor.Contexts()
	case m.typist() != nil:
		return []keys.Context{keys.Typing, keys.Lists}
	case m.dialog != nil:
		return []keys.Context{keys.Dialog, keys.Lists}
	}
	return []keys.Context{m.focus.Context(), keys.Lists}
}

// pressInProblems gives the focus back to the editor with any key that the list has
// no use for, so text is never lost there. It reports whether that is all the key does.
func (m *model) pressInProblems(key tea.KeyPressMsg) bool {
	if key.Text == "" && m.problems.Do(m.Keys().Find(key, keys.Lists)) {
		return true
	}
	m.focus = m.editor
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
