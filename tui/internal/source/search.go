package source

import (
	"regexp"
	"strings"

	"github.com/illu-ide/illu/themes"
	"github.com/illu-ide/illu/tui/internal/cells"
	"github.com/illu-ide/illu/tui/internal/dialog"
)

// A search is the text being looked for. The zero value finds nothing.
type search struct {
	text    string
	pattern *regexp.Regexp
}

// newSearch ignores case unless the text has a capital.
func newSearch(text string) (search, error) {
	if text == "" {
		return search{}, nil
	}
	expr := regexp.QuoteMeta(text)
	if text == strings.ToLower(text) {
		expr = "(?i)" + expr
	}
	pattern, err := regexp.Compile(expr)
	return search{text, pattern}, err
}

func (s search) caption() cells.Line {
	if s.pattern == nil {
		return nil
	}
	return cells.Text(themes.Muted, "search: ").Add(themes.Text, s.text)
}

// markMatches shows the search's matches in a line.
func (p *Pane) markMatches(code cells.Area, text string) {
	s, left := p.search, p.file.list.Left
	if s.pattern == nil {
		return
	}
	// No character on the screen is likely to lie further in than this.
	text = text[:min(len(text), 8*(left+code.Width()))]
	for _, match := range s.pattern.FindAllStringIndex(text, 4*code.Width()) {
		from := p.measure(text[:match[0]]) - left
		if from >= code.Width() {
			break
		}
		code.Sub(from, 0, p.measure(text[:match[1]])-left-from, 1).Wash(themes.Match)
	}
}

func (p *Pane) askSearch() {
	dialog.Ask(p.shell, dialog.Question{
		Title: "Search", Help: "Capitals make it heed case. Nothing ends the search.", Text: p.search.text,
		Answer: func(text string, retry func(error)) {
			found, err := newSearch(text)
			if err != nil {
				retry(err)
			} else if p.search = found; text != "" {
				p.findMatch(p.file.list.Cursor, 1)
			}
		},
	})
}

// findMatch goes to the nearest line with a match, around the ends of the file.
func (p *Pane) findMatch(from, direction int) {
	if p.search.pattern == nil {
		p.askSearch()
		return
	}
	count := lastLine(p.file.text)
	for n := range count {
		i := (from + n*direction + count) % count
		text := p.file.text.Line(i + 1)
		if match := p.search.pattern.FindStringIndex(text); match != nil {
			p.file.list.Reveal(i)
			if p.file.list.Left = 0; p.measure(text[:match[1]]) >= p.width {
				p.file.list.Left = max(0, p.measure(text[:match[0]])-p.width/3)
			}
			return
		}
	}
	p.shell.Notify(themes.Caution, "This file has no “"+p.search.text+"”.")
}
