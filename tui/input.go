package tui

import (
	"image"
	"time"

	tea "charm.land/bubbletea/v2"

	"github.com/illu-ide/illu/themes"
	"github.com/illu-ide/illu/tui/internal/bars"
	"github.com/illu-ide/illu/tui/internal/keys"
	"github.com/illu-ide/illu/tui/internal/run"
	"github.com/illu-ide/illu/tui/internal/ui"
)

// A backlog holds the keys that are typed before the screen shows the effect of
// the last one. So "step, then set a breakpoint here" means the same at any
// speed of typing, and what follows "continue" can be the answer to a prompt.
type backlog struct {
	held      []tea.Msg
	compiling bool
	timer     int  // numbers the waits, so that the end of an old one is ignored
	waiting   bool // a timer runs
	overdue   bool // it has run out, so keys flow again
}

// patience is the longest that a key is held if the debugger says nothing at all.
const patience = 2 * time.Second

// receive takes a key or a paste. Only pausing a job goes ahead of other keys.
func (m *model) receive(msg tea.Msg) {
	running := m.State()&keys.Stopped == 0 || !m.Settled() && len(m.backlog.held) == 0 && m.dialog == nil && m.typist() == nil
	if key, ok := msg.(tea.KeyPressMsg); ok && running && key.Text == "" && m.keys.Find(key, keys.Forward) == keys.Pause {
		m.backlog.held, m.notice = nil, bars.Notice{}
		m.pause()
		return
	}
	m.backlog.held = append(m.backlog.held, msg)
}

// takeKey acts on the oldest key that is held, and reports false if there is
// none or its time has not come.
func (m *model) takeKey() bool {
	b := &m.backlog
	settled := m.Settled() && !b.compiling
	if settled {
		b.waiting, b.overdue = false, false
	}
	if len(b.held) == 0 || m.screen.width == 0 {
		return false
	}
	if !settled && !b.overdue && !m.Lasting() {
		m.awaitSettling()
		return false
	}
	msg := b.held[0]
	b.held, m.notice = b.held[1:], bars.Notice{}
	switch msg := msg.(type) {
	case tea.KeyPressMsg:
		m.press(msg)
	case tea.PasteMsg:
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
	m.commands = append(m.commands, tea.Tick(patience, func(time.Time) tea.Msg {
		return run.Event(func() { b.overdue = b.overdue || b.waiting && b.timer == timer })
	}))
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
	if t := m.typist(); t != nil {
		t.Insert(text)
		return
	}
	m.Notify(themes.Info, "There is nowhere to paste here, so the paste was ignored.")
}

// press tries a key's meanings from the most particular to the most general.
func (m *model) press(key tea.KeyPressMsg) {
	contexts := []keys.Context{m.focus.Context(), keys.Lists}
	if m.dialog != nil {
		contexts = []keys.Context{keys.Dialog, keys.Lists}
	}
	if t := m.typist(); t != nil {
		if key.Text != "" {
			t.Insert(key.Text)
			return
		}
		contexts = []keys.Context{keys.Typing, keys.Lists}
	}
	for _, context := range contexts {
		if action := m.keys.Find(key, context); action != "" && m.offer(action) {
			return
		}
	}
	if action := m.keys.Find(key, keys.Global()...); action != "" {
		m.invoke(action)
	}
}

// offer gives an action to the active widget, and reports whether that is the end of it.
func (m *model) offer(action keys.Action) bool {
	if !m.available(action) || m.active().Do(action) {
		return true
	}
	if m.dialog == nil && (action == keys.Cancel || action == keys.ZoomTyping) {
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

func (m *model) mouse(msg tea.MouseMsg) {
	mouse := msg.Mouse()
	at := image.Pt(mouse.X, mouse.Y)
	switch msg.(type) {
	case tea.MouseClickMsg:
		if mouse.Button == tea.MouseLeft {
			m.click(at)
		}
	case tea.MouseMotionMsg:
		if m.scrubbing {
			m.timeline.Point(at.X)
		}
	case tea.MouseReleaseMsg:
		m.scrubbing = false
	case tea.MouseWheelMsg:
		m.wheel(at, mouse.Button)
	}
}

func (m *model) click(at image.Point) {
	m.notice = bars.Notice{}
	switch l := m.screen.layout; {
	case at.In(l.Footer):
		if action := m.footer.At(at.X); action != "" {
			m.invoke(action)
		}
	case m.dialog != nil:
		if place := m.dialog.Place(l.Body); !at.In(place) {
			m.dialog = nil
		} else if inside := bars.Inside(place); at.In(inside) {
			m.dialog.Click(at.Sub(inside.Min))
		}
	case at.In(l.Timeline):
		if m.scrubbing = m.available(keys.GoToStep); m.scrubbing {
			m.timeline.Point(at.X)
		}
	default:
		m.clickPane(at)
	}
}

func (m *model) clickPane(at image.Point) {
	s, ok := m.seatAt(at)
	if !ok {
		return
	}
	place := m.screen.layout.Panes[s.slot]
	if inside := bars.Inside(place); at.In(inside) {
		m.focus = s.pane
		s.pane.Click(at.Sub(inside.Min))
		return
	}
	if x := at.X - place.Min.X - 2; at.Y == place.Min.Y {
		for _, other := range m.seatsIn(s.slot) {
			width := m.tab(other).Width() + len(tabGap)
			if x -= width; -width <= x && x < 0 {
				s = other
			}
		}
	}
	m.Perform(s.focus)
}

func (m *model) wheel(at image.Point, button tea.MouseButton) {
	const notch = 3
	var widget ui.Widget = m.dialog
	if m.dialog == nil {
		s, ok := m.seatAt(at)
		if !ok {
			return
		}
		widget = s.pane
	}
	switch button {
	case tea.MouseWheelUp:
		widget.Scroll(-notch)
	case tea.MouseWheelDown:
		widget.Scroll(notch)
	}
}
