package course

import (
	"strings"

	"github.com/illu-ide/illu/interp"
)

// A line is one line of a lesson's file.
type line struct {
	number int
	text   string
	role   role
}

type role uint8

const (
	roleProse role = iota
	roleFence      // opens or closes a block
	roleCode       // inside a block
)

func (l line) blank() bool { return strings.TrimSpace(l.text) == "" }

func (l line) indented() bool { return strings.TrimLeft(l.text, " \t") != l.text }

// A section is a heading and the lines up to the next one.
type section struct {
	level  int // 1 for "#", 2 for "##", and 0 for what stands before the first heading
	title  string
	number int // of the heading's line
	lines  []line
}

// outline cuts a file at its headings. Inside a fenced block nothing is a heading.
func outline(source *interp.Source) ([]section, error) {
	sections := []section{{number: 1}}
	fence, opened := "", 0
	number := 0
	for text := range strings.SplitSeq(source.Text, "\n") {
		number++
		l, trimmed := line{number: number, text: text}, strings.TrimSpace(text)
		marks, title, _ := strings.Cut(text, " ")
		afterTicks := strings.TrimLeft(trimmed, "`")
		switch {
		case fence != "" && strings.HasPrefix(trimmed, fence) && afterTicks == "":
			fence, l.role = "", roleFence
		case fence != "":
			l.role = roleCode
		case strings.HasPrefix(trimmed, "```") && !strings.Contains(afterTicks, "`"):
			fence, opened, l.role = strings.TrimSuffix(trimmed, afterTicks), number, roleFence
		case marks == "#" || marks == "##":
			sections = append(sections, section{level: len(marks), title: strings.TrimSpace(title), number: number})
			continue
		}
		last := &sections[len(sections)-1]
		last.lines = append(last.lines, l)
	}
	if fence != "" {
		return nil, fault(source.Name, opened, "this block is never closed with %s", fence)
	}
	return sections, nil
}

func prose(lines []line) string {
	var text strings.Builder
	for _, l := range lines {
		text.WriteString(interp.Visible(l.text) + "\n")
	}
	return strings.TrimSpace(text.String())
}

func code(lines []line) string {
	var text strings.Builder
	for _, l := range lines {
		text.WriteString(l.text + "\n")
	}
	return text.String()
}
