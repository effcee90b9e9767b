package tui

import (
	"image"
	"time"

	tea "charm.land/bubbletea/v2"

	"github.com/illu-ide/illu/themes"
	"github.com/illu-ide/illu/tui/internal/draw/bars"
	"github.com/illu-ide/illu/tui/internal/draw/cells"
	"github.com/illu-ide/illu/tui/internal/draw/layout"
	"github.com/illu-ide/illu/tui/internal/keys"
	"github.com/illu-ide/illu/tui/internal/ui"
)

// screen is the latest frame.
type screen struct {
	width, height int
	canvas        cells.Canvas
	view          tea.View
	drawn         time.Time
	owed          bool // a timer runs for a frame that was put off

	footer, lessonKeys bars.Footer
	drag               func(at image.Point) // while the mouse's button is held
}

// postponeFrame reports whether drawing can wait. A paste that arrives as single keys
// would otherwise cost a frame for each, far more than the terminal can show.
func (m *model) postponeFrame() bool {
	const frame = time.Second / 60
	s := &m.screen
	if m.active() != m.panes.editor || !m.typeahead.rushing || m.typeahead.idle >= rush || time.Since(s.drawn) >= frame {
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
	m.panes.arrange(layout.Screen{
		Width: s.width, Height: s.height,
		Editing: m.isEditing(), Lesson: m.inLesson(), Narrated: m.player.Narrated() && !m.isEditing() && m.dialog == nil,
	})
	all := s.canvas.Reset(s.width, s.height)
	m.header().Draw(all.Within(m.panes.layout.Header))
	for slot := range layout.Slots {
		if place := m.panes.layout.Panes[slot]; !place.Empty() {
			pane := m.panes.shownIn(slot).pane
			title := func() cells.Line { return m.panes.title(slot) }
			bars.Frame{Title: title, Focused: pane == m.active(), Heavy: m.theme.NeedsHeavyBorders()}.Draw(all.Within(place), m.panes.captioned(pane))
		}
	}
	m.mode.drawExtras(all)
	if m.dialog != nil {
		all.Within(m.panes.layout.Body).Dim()
		area := all.Within(m.dialog.Place(m.panes.layout.Body))
		area.Fill(" ", cells.Style{Wash: themes.Surface})
		title := func() cells.Line { return m.dialog.Title().As(themes.Text, themes.Accent) }
		bars.Frame{Title: title, Focused: true, Heavy: m.theme.NeedsHeavyBorders()}.Draw(area, m.dialog)
	}
	m.notice.Draw(all.Within(m.panes.layout.Body))
	if m.inLesson() {
		m.drawLessonKeys(all.Within(m.panes.layout.LessonKeys))
	}
	hints, pinned := m.footerHints()
	s.footer.Draw(all.Within(m.panes.layout.Footer), m.Keys(), hints, pinned)

	s.view = tea.View{Content: m.theme.Paint(&s.canvas), AltScreen: true, MouseMode: tea.MouseModeCellMotion}
	s.drawn = time.Now()
	if at, shown := s.canvas.Cursor(); shown {
		s.view.Cursor = tea.NewCursor(at.X, at.Y)
		s.view.Cursor.Shape = tea.CursorBar
	}
}

// drawLessonKeys dims them while a dialog or auto-play takes all keys.
func (m *model) drawLessonKeys(row cells.Area) {
	hints := m.course.Hints()
	if m.isEditing() {
		hints = m.withPause(hints)
	}
	m.screen.lessonKeys.Draw(row, m.debugging.keys, hints, nil)
	if m.dialog != nil || m.player.Playing() {
		row.Dim()
	}
}

func (m *model) header() bars.Header {
	h := bars.Header{
		Editing: m.isEditing(), Program: m.space.Main, Args: m.space.Args, Sandbox: m.space.Sandboxed(),
		Snapshot: m.Snapshot(), Errors: len(m.Build().Errors()), Outdated: m.runner.outdated(), Working: m.Silent(),
		Show: m.player.Status(),
	}
	if shown := m.mode.programShown(); m.space.Docs.Find(shown) != m.space.Docs.Find(h.Program) {
		h.Program, h.Args = shown, nil
	}
	return h
}

// footerHints lists the keys for the footer, the most useful first. The pinned ones
// are always shown.
func (m *model) footerHints() (hints, pinned []ui.Hint) {
	switch {
	case m.player.Playing():
		return m.player.Hints(), nil
	case m.dialog == nil:
		return m.mode.hints()
	case m.typist() != nil:
		return m.withPause(m.dialog.Hints()), hintsFor(keys.Cancel)
	}
	return m.withPause(m.dialog.Hints()), hintsFor(keys.Close)
}

// withPause puts the key that pauses first, while the program runs.
func (m *model) withPause(hints []ui.Hint) []ui.Hint {
	if m.running() {
		return append(hintsFor(keys.Pause), hints...)
	}
	return hints
}

func hintsFor(actions ...keys.Action) (hints []ui.Hint) {
	for _, action := range actions {
		hints = append(hints, ui.Hint{Action: action})
	}
	return hints
}
