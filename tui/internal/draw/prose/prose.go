// Package prose sets lightly formatted text in a column: paragraphs, "#" headings,
// lists, `code`, **emphasis** and fenced blocks of code.
package prose

import (
	"regexp"
	"strings"

	"github.com/illu-ide/illu/themes"
	"github.com/illu-ide/illu/tui/internal/draw/cells"
)

// A Column collects rows of at most Width cells.
type Column struct {
	Width     int
	Highlight func(code string) cells.Line
	Rows      []cells.Line
}

// Gap sets what follows apart from what is there.
func (c *Column) Gap() {
	if n := len(c.Rows); n > 0 && len(c.Rows[n-1]) > 0 {
		c.Rows = append(c.Rows, nil)
	}
}

// Line adds a line, whose wrapped part is indented by hang.
func (c *Column) Line(line cells.Line, hang int) {
	c.Rows = append(c.Rows, line.Wrap(c.Width, hang)...)
}

// Heading begins a section.
func (c *Column) Heading(role themes.Role, text string) {
	c.Gap()
	c.Line(cells.Text(role, text), 2)
}

// Code adds a highlighted block.
func (c *Column) Code(code string) { c.block(code, c.Highlight) }

// Verbatim adds a block as it is.
func (c *Column) Verbatim(text string) {
	c.block(text, func(line string) cells.Line { return cells.Text(themes.Text, line) })
}

func (c *Column) block(text string, colour func(string) cells.Line) {
	for line := range strings.Lines(strings.TrimRight(text, "\n")) {
		line = strings.TrimRight(line, "\r\n")
		for _, row := range colour(line).Wrap(c.Width-1, indentOf(line)+2) {
			c.Rows = append(c.Rows, cells.Text(themes.Border, "▏").Join(row))
		}
	}
}

func indentOf(line string) int { return len(line) - len(strings.TrimLeft(line, " ")) }

// Text adds formatted text. The lines of a paragraph or of a list's item are joined.
func (c *Column) Text(text string) {
	for i, part := range strings.Split("\n"+text, "\n```") {
		if i%2 == 0 {
			c.paragraphs(part)
		} else if _, code, ok := strings.Cut(part, "\n"); ok { // the fence may name a language
			c.Code(code)
		}
	}
}

func (c *Column) paragraphs(text string) {
	var marker string
	var words []string
	flush := func() {
		if len(words) > 0 {
			c.Line(cells.Text(themes.Muted, marker).Join(Inline(strings.Join(words, " "))), cells.Width(marker))
		}
		marker, words = "", nil
	}
	bullet := regexp.MustCompile(`^([-*]|\d+\.) +`)
	_, text, _ = strings.Cut(text, "\n") // what is left of a fence
	for line := range strings.Lines(text) {
		line = strings.TrimSpace(line)
		switch found := bullet.FindString(line); {
		case line == "":
			flush()
			c.Gap()
		case strings.HasPrefix(line, "#") && strings.HasPrefix(strings.TrimLeft(line, "#"), " "):
			flush()
			c.Heading(themes.Strong, strings.TrimLeft(line, "# "))
		case found != "":
			flush()
			marker, words = strings.NewReplacer("-", "•", "*", "•").Replace(found), []string{line[len(found):]}
		default:
			words = append(words, line)
		}
	}
	flush()
}

// Inline formats the code and the emphasis within a line. A mark that is not closed
// is text.
func Inline(text string) cells.Line {
	var line cells.Line
	for text != "" {
		at := strings.IndexAny(text, "`*")
		if at < 0 {
			return line.Add(themes.Text, text)
		}
		line, text = line.Add(themes.Text, text[:at]), text[at:]
		if code, rest, ok := enclosed(text, "`"); ok {
			line, text = line.Add(themes.Info, code), rest
		} else if strong, rest, ok := enclosed(text, "**"); ok {
			line, text = line.Join(Inline(strong).As(themes.Text, themes.Strong)), rest
		} else {
			line, text = line.Add(themes.Text, text[:1]), text[1:]
		}
	}
	return line
}

func enclosed(text, mark string) (inside, rest string, ok bool) {
	text, ok = strings.CutPrefix(text, mark)
	if !ok {
		return "", "", false
	}
	return strings.Cut(text, mark)
}
