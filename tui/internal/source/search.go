package source

import (
	"sort"

	"github.com/illu-ide/illu/themes"
	"github.com/illu-ide/illu/tui/internal/buffer"
	"github.com/illu-ide/illu/tui/internal/cells"
	"github.com/illu-ide/illu/tui/internal/dialog"
)

func (p *Pane) searchCaption() cells.Line {
	if p.search == "" {
		return nil
	}
	return cells.Text(themes.Muted, "search: ").Add(themes.Text, p.search)
}

// markMatches shows the search's matches in a line.
func (p *Pane) markMatches(code cells.Area, line int) {
	text, left := p.file.text.Line(line), p.file.list.Left
	matches := buffer.Matches(p.file.text, p.search, line)
	// Measuring costs as much as the text before a match, so those out of sight are spared it.
	first := sort.Search(len(matches), func(i int) bool { return p.measure(text[:matches[i].To.Byte]) > left })
	for _, match := range matches[first:] {
		from := p.measure(text[:match.From.Byte]) - left
		if from >= code.Width() {
			break
		}
		code.Sub(from, 0, p.measure(text[:match.To.Byte])-left-from, 1).Wash(themes.Match)
	}
}

func (p *Pane) askSearch() {
	dialog.Ask(p.shell, dialog.Question{
		Title: "Search", Help: "Case matters only if you type a capital. Leave it empty to end the search.", Text: p.search,
		Answer: func(text string, _ func(error)) {
			if p.search = text; text != "" {
				p.findMatch(p.file.list.Cursor, 1)
			}
		},
	})
}

// findMatch goes to the nearest line with a match, around the ends of the file.
func (p *Pane) findMatch(from, direction int) {
	if p.search == "" {
		p.askSearch()
		return
	}
	count := buffer.LastLine(p.file.text)
	for n := range count {
		i := (from + n*direction + count) % count
		if matches := buffer.Matches(p.file.text, p.search, i+1); len(matches) > 0 {
			text := p.file.text.Line(i + 1)
			p.file.list.Reveal(i)
			if p.file.list.Left = 0; p.measure(text[:matches[0].To.Byte]) >= p.width {
				p.file.list.Left = max(0, p.measure(text[:matches[0].From.Byte])-p.width/3)
			}
			return
		}
	}
	p.shell.Notify(themes.Caution, "This file has no “"+p.search+"”.")
}
