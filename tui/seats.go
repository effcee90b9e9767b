package tui

import (
	"image"
	"slices"
	"strings"

	"github.com/illu-ide/illu/themes"
	"github.com/illu-ide/illu/tui/internal/draw/cells"
	"github.com/illu-ide/illu/tui/internal/draw/layout"
	"github.com/illu-ide/illu/tui/internal/ui"
)

func (m *model) seatsIn(slot layout.Slot) []seat {
	return slices.DeleteFunc(slices.Clone(m.mode.seats), func(s seat) bool { return m.screen.layout.Home(s.slot) != slot })
}

// folded reports whether a slot holds all the panes of the run.
func (m *model) folded(slot layout.Slot) bool {
	return m.screen.layout.Folded && m.screen.layout.Home(slot) == layout.Trace
}

// shownIn returns the slot's focused pane, or else its first. A folded slot keeps the
// one that was chosen last, or else shows the trace as soon as that has rows.
func (m *model) shownIn(slot layout.Slot) seat {
	seats, wanted := m.seatsIn(slot), []ui.Pane{m.focus}
	if m.folded(slot) {
		if !m.isEditing() && m.recent != m.console {
			wanted = append(wanted, m.recent)
		}
		if m.Snapshot().Trace.Total > 0 {
			wanted = append(wanted, m.trace)
		}
		wanted = append(wanted, m.output)
	}
	for _, pane := range wanted {
		if i := slices.IndexFunc(seats, func(s seat) bool { return s.pane == pane }); i >= 0 {
			return seats[i]
		}
	}
	return seats[0]
}

func (m *model) seatAt(at image.Point) (seat, bool) {
	for slot := range layout.Slots {
		if at.In(m.screen.layout.Panes[slot]) {
			return m.shownIn(slot), true
		}
	}
	return seat{}, false
}

// tabsIn lists the panes that a slot's title names. A folded one lacks the room for all.
func (m *model) tabsIn(slot layout.Slot) []seat {
	shown := m.shownIn(slot).pane
	spare := []ui.Pane{m.problems, m.console}
	if slices.Contains(spare, shown) {
		spare = append(spare, m.stack)
	}
	return slices.DeleteFunc(m.seatsIn(slot), func(s seat) bool {
		return m.folded(slot) && !m.isEditing() && s.pane != shown && slices.Contains(spare, s.pane)
	})
}

// tabGap stands between the titles of panes that share a slot.
func (m *model) tabGap() string {
	if m.screen.layout.Folded {
		return "  "
	}
	return "   "
}

func (m *model) title(slot layout.Slot) cells.Line {
	var title cells.Line
	for i, s := range m.tabsIn(slot) {
		if i > 0 {
			title = title.Add(themes.Text, m.tabGap())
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
	} else if s == m.shownIn(m.screen.layout.Home(s.slot)) {
		role = themes.Text
	}
	title, help := s.pane.Title(), m.Keys().Binding(s.focus).Help()
	if m.folded(s.slot) && !m.isEditing() {
		title = cells.Text(themes.Text, help.Desc)
	}
	title = title.As(themes.Text, role)
	if help.Key != "" {
		return cells.Text(themes.Muted, help.Key+" ").Join(title)
	}
	return title
}

// captioned puts the output's last line of text on the border of the pane that has its place.
func (m *model) captioned(pane ui.Pane) ui.Widget {
	if !m.screen.layout.Folded || pane != m.trace && pane != m.variables {
		return pane
	}
	for _, line := range slices.Backward(m.Snapshot().Output.Rows) {
		if strings.TrimSpace(line.Text) != "" {
			return noted{pane, cells.Text(themes.Muted, "printed: ").Add(themes.Text, line.Text)}
		}
	}
	return pane
}

// noted is a widget with a note for when it has none of its own.
type noted struct {
	ui.Widget
	note cells.Line
}

func (n noted) Draw(area cells.Area, focused bool) ui.Caption {
	caption := n.Widget.Draw(area, focused)
	if caption.Note == nil {
		caption.Note = n.note
	}
	return caption
}
