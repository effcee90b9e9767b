package tui

import (
	"image"

	tea "charm.land/bubbletea/v2"

	"github.com/illu-ide/illu/tui/internal/draw/bars"
	"github.com/illu-ide/illu/tui/internal/draw/layout"
	"github.com/illu-ide/illu/tui/internal/keys"
)

func (m *model) mouse(msg tea.MouseMsg) {
	mouse := msg.Mouse()
	at := image.Pt(mouse.X, mouse.Y)
	switch msg.(type) {
	case tea.MouseClickMsg:
		if mouse.Button == tea.MouseLeft {
			m.click(at)
		}
	case tea.MouseMotionMsg:
		if m.screen.drag != nil {
			m.screen.drag(at)
		}
	case tea.MouseReleaseMsg:
		m.screen.drag = nil
	case tea.MouseWheelMsg:
		m.wheel(at, mouse.Button)
	}
}

func (m *model) click(at image.Point) {
	m.notice, m.screen.drag = bars.Notice{}, nil
	switch l := m.panes.layout; {
	case m.player.Playing() && at.In(l.Footer):
		m.player.Interrupt(m.screen.footer.At(at.X))
	case m.player.Playing():
		m.player.Stop()
	case at.In(l.Footer):
		m.clickKey(m.screen.footer.At(at.X))
	case at.In(l.LessonKeys):
		m.clickKey(m.screen.lessonKeys.At(at.X))
	case m.dialog != nil:
		if place := m.dialog.Place(l.Body); !at.In(place) {
			m.dialog = nil
		} else if inside := bars.Inside(place); at.In(inside) {
			m.dialog.Click(at.Sub(inside.Min))
		}
	case at.In(l.Timeline):
		if m.available(keys.GoToStep) {
			m.screen.drag = func(at image.Point) { m.panes.timeline.Point(at.X) }
			m.screen.drag(at)
		}
	case m.panes.editor.ClickPopup(at):
	default:
		m.clickPane(at)
	}
}

func (m *model) clickKey(action keys.Action) {
	if action != "" {
		m.invoke(action)
	}
}

func (m *model) clickPane(at image.Point) {
	t, ok := m.panes.tabAt(at)
	if !ok || t.slot == layout.Lesson && m.isEditing() {
		return
	}
	slot := m.panes.layout.Home(t.slot)
	place := m.panes.layout.Panes[slot]
	switch inside := bars.Inside(place); {
	case at.In(inside) && !m.mustLeave(t.action):
		m.panes.focus = t.pane
		if t.pane == m.panes.editor {
			m.screen.drag = func(at image.Point) { m.panes.editor.Drag(at.Sub(inside.Min)) }
		} else {
			m.panes.editor.Blur()
		}
		t.pane.Click(at.Sub(inside.Min))
		return
	case t.pane == m.panes.editor && at.Y == place.Min.Y:
		m.panes.editor.ClickTitle(at.X - place.Min.X - 2)
	}
	if x := at.X - place.Min.X - 2; at.Y == place.Min.Y {
		for _, other := range m.panes.titledIn(slot) {
			width := m.panes.tabTitle(other).Width() + len(m.panes.tabGap())
			x -= width
			if -width <= x && x < 0 {
				t = other
			}
		}
	}
	m.Perform(t.action)
}

func (m *model) wheel(at image.Point, button tea.MouseButton) {
	const notch = 3
	rows := map[tea.MouseButton]int{tea.MouseWheelUp: -notch, tea.MouseWheelDown: notch}[button]
	switch t, onPane := m.panes.tabAt(at); {
	case rows == 0:
	case m.dialog != nil:
		m.dialog.Scroll(rows)
	case !m.panes.editor.ScrollPopup(at, rows) && onPane:
		t.pane.Scroll(rows)
	}
}
