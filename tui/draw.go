package tui

import (
	"slices"
	"time"

	tea "charm.land/bubbletea/v2"

	"github.com/illu-ide/illu/interp"
	"github.com/illu-ide/illu/themes"
	"github.com/illu-ide/illu/tui/internal/draw/bars"
	"github.com/illu-ide/illu/tui/internal/draw/cells"
	"github.com/illu-ide/illu/tui/internal/draw/layout"
	"github.com/illu-ide/illu/tui/internal/keys"
	"github.com/illu-ide/illu/tui/internal/ui"
)

// postponeFrame spares a rush of text in the editor a frame for each key, of which
// the terminal would show only one in many.
func (m *model) postponeFrame() bool {
	const frame = time.Second / 60
	s := &m.screen
	if m.active() != m.editor || !m.backlog.rushing || m.backlog.idle >= rush || time.Since(s.drawn) >= frame {
		return false
	}
	if !s.owed {
		s.owed = true
		m.After(frame, func() { s.owed = false })
	}
	return true
}

// draw makes the next frame.
func (m *model) draw() {
	s := &m.screen
	if s.width == 0 || s.height == 0 {
		return
	}
	s.layout = layout.New(layout.Screen{
		Width: s.width, Height: s.height, Focus: m.mode.seats[m.focusedSeat()].slot, Zoom: m.zoom,
		Editing: m.isEditing(), Lesson: m.inLesson(), Narrated: m.player.Narrated() && !m.isEditing() && m.dialog == nil,
	})
	if s.layout.Home(m.mode.seats[m.focusedSeat()].slot) == layout.Trace {
		m.recent = m.focus
	}
	all := s.canvas.Reset(s.width, s.height)
	m.header().Draw(all.Within(s.layout.Header))
	for slot := range layout.Slots {
		if place := s.layout.Panes[slot]; !place.Empty() {
			pane := m.shownIn(slot).pane
			title := func() cells.Line { return m.title(slot) }
			bars.Frame{Title: title, Focused: pane == m.active(), Heavy: m.theme.NeedsHeavyBorders()}.Draw(all.Within(place), m.captioned(pane))
		}
	}
	if !m.isEditing() {
		m.timeline.Draw(all.Within(s.layout.Timeline))
		m.player.Draw(all.Within(s.layout.Narration))
	} else if m.active() == m.editor {
		m.editor.DrawPopups(all.Within(s.layout.Body))
	}
	if m.dialog != nil {
		all.Within(s.layout.Body).Dim()
		area := all.Within(m.dialog.Place(s.layout.Body))
		area.Fill(" ", cells.Style{Wash: themes.Surface})
		title := func() cells.Line { return m.dialog.Title().As(themes.Text, themes.Accent) }
		bars.Frame{Title: title, Focused: true, Heavy: m.theme.NeedsHeavyBorders()}.Draw(area, m.dialog)
	}
	m.notice.Draw(all.Within(s.layout.Body))
	if m.inLesson() {
		m.drawLessonKeys(all.Within(s.layout.LessonKeys))
	}
	hints, pinned := m.hints()
	m.footer.Draw(all.Within(s.layout.Footer), m.Keys(), hints, pinned)

	s.view = tea.View{Content: m.theme.Paint(&s.canvas), AltScreen: true, MouseMode: tea.MouseModeCellMotion}
	s.drawn = time.Now()
	if at, shown := s.canvas.Cursor(); shown {
		s.view.Cursor = tea.NewCursor(at.X, at.Y)
		s.view.Cursor.Shape = tea.CursorBar
	}
}

// drawLessonKeys dims them while a dialog or a show takes all keys.
func (m *model) drawLessonKeys(row cells.Area) {
	hints := m.tutor.Hints()
	if m.isEditing() && m.State()&keys.Stopped == 0 {
		hints = append([]ui.Hint{{Action: keys.Pause}}, hints...)
	}
	m.lessonKeys.Draw(row, m.debugging.keys, hints, nil)
	if m.dialog != nil || m.player.Playing() {
		row.Dim()
	}
}

func (m *model) header() bars.Header {
	h := bars.Header{
		Editing: m.isEditing(), Program: m.space.Main, Args: m.space.Args, Sandbox: m.space.Sandboxed(),
		Snapshot: m.Snapshot(), Errors: len(m.Build().Errors()), Outdated: m.outdated(), Working: m.Silent(),
		Show: m.player.Status(),
	}
	if shown := m.programShown(); m.space.Docs.Find(shown) != m.space.Docs.Find(h.Program) {
		h.Program, h.Args = shown, nil
	}
	return h
}

// programShown is the main file, unless the screen shows something that is no part of it.
func (m *model) programShown() string {
	if !m.isEditing() {
		return m.Build().Sources[0].Name
	}
	docs := m.space.Docs
	inRun := slices.ContainsFunc(m.Build().Sources, func(s *interp.Source) bool { return docs.Find(s.Name) == docs.Active() })
	if inRun || m.space.Pinned && !m.space.IsExample(m.space.Main) {
		return m.space.Main
	}
	return docs.Active().Name
}
