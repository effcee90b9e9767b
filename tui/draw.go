package tui

import (
	"image"
	"slices"
	"time"

	tea "charm.land/bubbletea/v2"

	"github.com/illu-ide/illu/debugger"
	"github.com/illu-ide/illu/interp"
	"github.com/illu-ide/illu/themes"
	"github.com/illu-ide/illu/tui/internal/bars"
	"github.com/illu-ide/illu/tui/internal/cells"
	"github.com/illu-ide/illu/tui/internal/keys"
	"github.com/illu-ide/illu/tui/internal/layout"
	"github.com/illu-ide/illu/tui/internal/ui"
)

// tabGap stands between the titles of panes that share a slot.
const tabGap = "   "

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
	s.layout = m.layOut()
	all := s.canvas.Reset(s.width, s.height)
	m.header().Draw(all.Within(s.layout.Header))
	for slot := range layout.Slots {
		if place := s.layout.Panes[slot]; !place.Empty() {
			pane := m.shownIn(slot).pane
			title := func() cells.Line { return m.title(slot) }
			bars.Frame{Title: title, Focused: pane == m.active(), Heavy: m.look.Stark()}.Draw(all.Within(place), pane)
		}
	}
	if !m.isEditing() {
		m.timeline.Draw(all.Within(s.layout.Timeline))
	} else if m.active() == m.editor {
		m.editor.DrawPopups(all.Within(s.layout.Body))
	}
	if m.dialog != nil {
		all.Within(s.layout.Body).Dim()
		area := all.Within(m.dialog.Place(s.layout.Body))
		area.Fill(" ", cells.Style{Wash: themes.Surface})
		title := func() cells.Line { return m.dialog.Title().As(themes.Text, themes.Accent) }
		bars.Frame{Title: title, Focused: true, Heavy: m.look.Stark()}.Draw(area, m.dialog)
	}
	m.notice.Draw(all.Within(s.layout.Body))
	hints, pinned := m.hints()
	m.footer.Draw(all.Within(s.layout.Footer), m.Keys(), hints, pinned)

	s.view = tea.View{Content: m.look.Paint(&s.canvas), AltScreen: true, MouseMode: tea.MouseModeCellMotion}
	s.drawn = time.Now()
	if at, shown := s.canvas.Cursor(); shown {
		s.view.Cursor = tea.NewCursor(at.X, at.Y)
		s.view.Cursor.Shape = tea.CursorBar
	}
}

func (m *model) layOut() layout.Layout {
	focus := m.mode.seats[m.focusedSeat()].slot
	if m.isEditing() {
		return layout.Editing(m.screen.width, m.screen.height, focus)
	}
	return layout.New(m.screen.width, m.screen.height, focus, m.zoom)
}

func (m *model) header() bars.Header {
	h := bars.Header{
		Editing: m.isEditing(), Program: m.space.Main, Args: m.space.Args,
		Snapshot: m.Snapshot(), Errors: len(m.Build().Errors()), Outdated: m.outdated(),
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
	if inRun || m.space.Pinned {
		return m.space.Main
	}
	return docs.Active().Name
}

func (m *model) seatsIn(slot layout.Slot) []seat {
	return slices.DeleteFunc(slices.Clone(m.mode.seats), func(s seat) bool { return s.slot != slot })
}

// shownIn returns the slot's focused pane, or else its first.
func (m *model) shownIn(slot layout.Slot) seat {
	if focused := m.mode.seats[m.focusedSeat()]; focused.slot == slot {
		return focused
	}
	return m.seatsIn(slot)[0]
}

func (m *model) seatAt(at image.Point) (seat, bool) {
	for slot := range layout.Slots {
		if at.In(m.screen.layout.Panes[slot]) {
			return m.shownIn(slot), true
		}
	}
	return seat{}, false
}

func (m *model) title(slot layout.Slot) cells.Line {
	var title cells.Line
	for i, s := range m.seatsIn(slot) {
		if i > 0 {
			title = title.Add(themes.Text, tabGap)
		}
		title = title.Join(m.tab(s))
	}
	return title
}

// tab is a pane's title, after the key that focuses it.
func (m *model) tab(s seat) cells.Line {
	role := themes.Muted
	if s.pane == m.focus {
		role = themes.Accent
	} else if s == m.shownIn(s.slot) {
		role = themes.Text
	}
	title := s.pane.Title().As(themes.Text, role)
	if key := m.Keys().Label(s.focus); key != "" {
		return cells.Text(themes.Muted, key+" ").Join(title)
	}
	return title
}

// hints lists the keys for the footer, the most useful first. The pinned ones
// are always shown.
func (m *model) hints() (hints, pinned []ui.Hint) {
	hints = m.active().Hints()
	state := m.State()
	if state&keys.Stopped == 0 {
		hints = append([]ui.Hint{{Action: keys.Pause}}, hints...)
	}
	switch typing := m.typist() != nil; {
	case m.dialog != nil && typing:
		return hints, []ui.Hint{{Action: keys.Cancel}}
	case m.dialog != nil:
		return hints, []ui.Hint{{Action: keys.Close}}
	case m.isEditing():
		return m.editingHints()
	case typing:
		return hints, nil
	case m.Snapshot().Reason == debugger.ReasonInput:
		hints = append([]ui.Hint{{Action: keys.FocusOutput, Text: "answer"}}, hints...)
	case m.outdated():
		hints = append([]ui.Hint{{Action: keys.Run, Text: "run the new text"}}, hints...)
	case m.zoom:
		hints = append([]ui.Hint{{Action: keys.Zoom, Text: "unzoom"}}, hints...)
	}
	general := []keys.Action{
		keys.Continue, keys.Next, keys.Step, keys.Back, keys.ToggleBreakpoint, keys.Why, keys.Edit, keys.Finish, keys.Restart,
		keys.NextPane, keys.Palette, keys.ReverseContinue, keys.Earlier, keys.BreakpointMenu, keys.Handlers, keys.AddWatch, keys.Zoom,
	}
	for _, action := range general {
		hints = append(hints, ui.Hint{Action: action})
	}
	hints = slices.DeleteFunc(hints, func(h ui.Hint) bool { return m.Keys().Unavailable(h.Action, state) != "" })
	return hints, []ui.Hint{{Action: keys.Help}, {Action: keys.Quit}}
}

func (m *model) editingHints() (hints, pinned []ui.Hint) {
	if hints = m.focus.Hints(); m.focus != m.editor {
		return append(hints, ui.Hint{Action: keys.Cancel, Text: "back to the text"}), nil
	} else if len(hints) > 0 {
		return hints, nil
	}
	general := []keys.Action{keys.Run, keys.Save, keys.Debug, keys.ToggleBreakpoint}
	if len(m.checker.Problems()) > 0 {
		general = append(general, keys.NextProblem)
	}
	for _, action := range append(general, keys.OpenFile, keys.Find, keys.Related, keys.Definition, keys.Outline, keys.Undo, keys.Comment) {
		hints = append(hints, ui.Hint{Action: action})
	}
	return hints, []ui.Hint{{Action: keys.Palette, Text: "menu"}, {Action: keys.Quit}}
}
