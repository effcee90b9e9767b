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
		if m.drag != nil {
			m.drag(at)
		}
	case tea.MouseReleaseMsg:
		m.drag = nil
	case tea.MouseWheelMsg:
		m.wheel(at, mouse.Button)
	}
}

func (m *model) click(at image.Point) {
	m.notice, m.drag = bars.Notice{}, nil
	switch l := m.screen.layout; {
	case m.player.Playing() && at.In(l.Footer):
		m.player.Interrupt(m.footer.At(at.X))
	case m.player.Playing():
		m.player.Stop()
	case at.In(l.Footer):
		m.clickKey(m.footer.At(at.X))
	case at.In(l.LessonKeys):
		m.clickKey(m.lessonKeys.At(at.X))
	case m.dialog != nil:
		if place := m.dialog.Place(l.Body); !at.In(place) {
			m.dialog = nil
		} else if inside := bars.Inside(place); at.In(inside) {
			m.dialog.Click(at.Sub(inside.Min))
		}
	case at.In(l.Timeline):
		if m.available(keys.GoToStep) {
			m.drag = func(at image.Point) { m.timeline.Point(at.X) }
			m.drag(at)
		}
	case m.editor.ClickPopup(at):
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
	s, ok := m.seatAt(at)
	if !ok || s.slot == layout.Lesson && m.isEditing() {
		return
	}
	slot := m.screen.layout.Home(s.slot)
	place := m.screen.layout.Panes[slot]
	switch inside := bars.Inside(place); {
	case at.In(inside) && !m.mustLeave(s.focus):
		m.focus = s.pane
		if s.pane == m.editor {
			m.drag = func(at image.Point) { m.editor.Drag(at.Sub(inside.Min)) }
		} else {
			m.editor.Blur()
		}
		s.pane.Click(at.Sub(inside.Min))
		return
	case s.pane == m.editor && at.Y == place.Min.Y:
		m.editor.ClickTitle(at.X - place.Min.X - 2)
	}
	if x := at.X - place.Min.X - 2; at.Y == place.Min.Y {
		for _, other := range m.tabsIn(slot) {
			width := m.tab(other).Width() + len(m.tabGap())
			x -= width
			if -width <= x && x < 0 {
				s = other
			}
		}
	}
	m.Perform(s.focus)
}

func (m *model) wheel(at image.Point, button tea.MouseButton) {
	const notch = 3
	rows := map[tea.MouseButton]int{tea.MouseWheelUp: -notch, tea.MouseWheelDown: notch}[button]
	switch s, onPane := m.seatAt(at); {
	case rows == 0:
	case m.dialog != nil:
		m.dialog.Scroll(rows)
	case !m.editor.ScrollPopup(at, rows) && onPane:
		s.pane.Scroll(rows)
	}
}
