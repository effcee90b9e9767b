package manual

import (
	"os"
	"slices"
	"strings"

	"github.com/illu-ide/illu/interp"
	"github.com/illu-ide/illu/tui/internal/draw/styled"
)

const (
	widest = 100 // longer lines of prose are hard to read
	indent = "  "
)

// Text returns the topics that [Find] finds or, if name is "", the index. It is
// wrapped to suit out, and coloured if that is a terminal.
func Text(language interp.Language, name string, out *os.File) (string, error) {
	width, _ := styled.Size(out)
	p := page{language: language, styler: styled.For(out), width: min(width, widest)}
	if name == "" {
		topics, err := topicsOf(language)
		p.index(topics)
		return p.String(), err
	}
	topics, err := Find(language, name)
	for _, topic := range topics {
		p.topic(topic)
	}
	return p.String(), err
}

type page struct {
	strings.Builder
	language interp.Language
	styler   styled.Styler
	width    int
}

func (p *page) lines(margin string, lines ...string) {
	for _, line := range lines {
		p.WriteString(strings.TrimRight(margin+line, " ") + "\n")
	}
}

func (p *page) index(topics []interp.Topic) {
	var groups []string
	names := map[string][]string{}
	for _, topic := range topics {
		if !slices.Contains(groups, topic.Group) {
			groups = append(groups, topic.Group)
		}
		names[topic.Group] = append(names[topic.Group], topic.Name)
	}
	for _, group := range groups {
		p.lines("", p.styler.Paint(styled.Strong, group))
		p.lines(indent, styled.Fill(names[group], "  ", p.width-len(indent))...)
	}
}

func (p *page) topic(topic interp.Topic) {
	if p.Len() > 0 {
		p.lines("", "")
	}
	about := topic.Kind + " in " + topic.Group
	if len(topic.Aliases) > 0 {
		about += "; also " + strings.Join(topic.Aliases, ", ")
	}
	p.lines("", p.styler.Code(p.language, topic.Signature))
	for _, row := range styled.Fill(strings.Fields(about), " ", p.width-len(indent)) {
		p.lines(indent, p.styler.Paint(styled.Muted, row))
	}
	p.lines("", "")
	p.lines(indent, styled.Fill(p.prose(topic.Doc), " ", p.width-len(indent))...)
	p.block("Example", p.styler.Code(p.language, topic.Example))
	p.block("Output", topic.Output)
}

// block leaves long lines whole, so that they can be copied.
func (p *page) block(title, text string) {
	if text != "" {
		p.lines(indent, "", p.styler.Paint(styled.Strong, title))
		p.lines(indent+indent, strings.Split(text, "\n")...)
	}
}

// prose returns the words of a text. Colour, if there is any, takes the place of backticks.
func (p *page) prose(text string) []string {
	words := strings.Fields(text)
	if p.styler == (styled.Styler{}) {
		return words
	}
	style, other := styled.Plain, styled.Accent
	for i, word := range words {
		words[i] = ""
		for j, part := range strings.Split(word, "`") {
			if j > 0 {
				style, other = other, style
			}
			words[i] += p.styler.Paint(style, part)
		}
	}
	return words
}
