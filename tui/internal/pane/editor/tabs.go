package editor

import (
	"slices"

	"github.com/illu-ide/illu/themes"
	"github.com/illu-ide/illu/tui/internal/draw/cells"
	"github.com/illu-ide/illu/tui/internal/workspace/document"
)

// tabGap stands between two tabs.
const tabGap = " │ "

type tab struct {
	doc   *document.Document
	label cells.Line
}

// tabs returns those of the open files, from the first that leaves room for the active one.
func (p *Pane) tabs() []tab {
	all := p.docs.All()
	var tabs []tab
	for _, doc := range all {
		role, name := themes.Muted, doc.Title()
		if doc == p.doc() {
			role = themes.Text
		}
		if slices.ContainsFunc(all, func(other *document.Document) bool { return other != doc && other.Title() == name }) {
			name = doc.Name
		}
		label := cells.Text(role, name)
		if doc.Modified() {
			label = label.Add(themes.Caution, " ●")
		}
		tabs = append(tabs, tab{doc, label})
	}
	first := slices.Index(all, p.doc())
	room := p.size.X - tabs[first].label.Width()
	for ; first > 0; first-- {
		room -= tabs[first-1].label.Width() + cells.Width(tabGap)
		if room < 0 {
			return slices.Insert(tabs[first:], 0, tab{tabs[first-1].doc, cells.Text(themes.Muted, "…")})
		}
	}
	return tabs
}

// Title is a tab for each open file.
func (p *Pane) Title() cells.Line {
	var title cells.Line
	for i, tab := range p.tabs() {
		if i > 0 {
			title = title.Add(themes.Border, tabGap)
		}
		title = title.Join(tab.label)
	}
	return title
}

// ClickTitle turns to the file whose tab is at a column of the title.
func (p *Pane) ClickTitle(x int) {
	for _, tab := range p.tabs() {
		x -= tab.label.Width() + cells.Width(tabGap)
		if x < -1 {
			p.Blur()
			p.docs.Activate(tab.doc)
			return
		}
	}
}
