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

func (p *paneSet) tabsIn(slot layout.Slot) []tab {
	return slices.DeleteFunc(slices.Clone(p.tabs), func(t tab) bool { return p.layout.Home(t.slot) != slot })
}

// folded reports whether a slot holds all the panes of the run.
func (p *paneSet) folded(slot layout.Slot) bool {
	return p.layout.Folded && p.layout.Home(slot) == layout.Trace
}

// shownIn returns the slot's focused pane, or else its first. A folded slot keeps the
// one that was chosen last, or else shows the trace as soon as that has rows.
func (p *paneSet) shownIn(slot layout.Slot) tab {
	tabs, wanted := p.tabsIn(slot), []ui.Pane{p.focus}
	if p.folded(slot) {
		if p.foldable && p.recent != p.console {
			wanted = append(wanted, p.recent)
		}
		if p.snapshot().Trace.Total > 0 {
			wanted = append(wanted, p.trace)
		}
		wanted = append(wanted, p.output)
	}
	for _, pane := range wanted {
		if i := slices.IndexFunc(tabs, func(t tab) bool { return t.pane == pane }); i >= 0 {
			return tabs[i]
		}
	}
	return tabs[0]
}

func (p *paneSet) tabAt(at image.Point) (tab, bool) {
	for slot := range layout.Slots {
		if at.In(p.layout.Panes[slot]) {
			return p.shownIn(slot), true
		}
	}
	return tab{}, false
}

// titledIn lists the panes that a slot's title names. A folded one lacks the room for all.
func (p *paneSet) titledIn(slot layout.Slot) []tab {
	shown := p.shownIn(slot).pane
	spare := []ui.Pane{p.problems, p.console}
	if slices.Contains(spare, shown) {
		spare = append(spare, p.stack)
	}
	return slices.DeleteFunc(p.tabsIn(slot), func(t tab) bool {
		return p.folded(slot) && p.foldable && t.pane != shown && slices.Contains(spare, t.pane)
	})
}

// tabGap stands between the titles of panes that share a slot.
func (p *paneSet) tabGap() string {
	if p.layout.Folded {
		return "  "
	}
	return "   "
}

func (p *paneSet) title(slot layout.Slot) cells.Line {
	var title cells.Line
	for i, t := range p.titledIn(slot) {
		if i > 0 {
			title = title.Add(themes.Text, p.tabGap())
		}
		title = title.Join(p.tabTitle(t))
	}
	return title
}

// tabTitle is a pane's title, after the key that focuses it.
func (p *paneSet) tabTitle(t tab) cells.Line {
	role := themes.Muted
	if t.pane == p.focus {
		role = themes.Accent
	} else if t == p.shownIn(p.layout.Home(t.slot)) {
		role = themes.Text
	}
	title, help := t.pane.Title(), p.keys.Binding(t.action).Help()
	if p.folded(t.slot) && p.foldable {
		title = cells.Text(themes.Text, help.Desc)
	}
	title = title.As(themes.Text, role)
	if help.Key != "" {
		return cells.Text(themes.Muted, help.Key+" ").Join(title)
	}
	return title
}

// captioned puts the output's last line of text on the border of the pane that has its place.
func (p *paneSet) captioned(pane ui.Pane) ui.Widget {
	if !p.layout.Folded || pane != p.trace && pane != p.variables {
		return pane
	}
	for _, line := range slices.Backward(p.snapshot().Output.Rows) {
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
