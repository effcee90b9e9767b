package interp

import (
	"fmt"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/clipperhouse/displaywidth"
)

// A long source line is shown as a window of characters around the place.
const (
	excerptLength = 100
	excerptLead   = 40 // how many of them come before the place
	excerptTab    = 4
)

// Report returns the diagnostic in full, without a final newline. It holds no
// control characters but line ends, so it is safe to print on a terminal.
//
//	shop.ilu:2:10: error[runtime]: totl is not declared
//	  2 |   return totl
//	    |          ^^^^
//	  hint: did you mean total?
//	  Enum.Errors.RuntimeError
//	  stack:
//	    bill at shop.ilu:2
//	    <main> at shop.ilu:4
func (d *Diagnostic) Report() string {
	head := *d
	head.Pos.File = Visible(d.Pos.File)
	lines := hanging(head.Error(), "  ")
	if d.Line != "" {
		number := strconv.Itoa(d.Pos.Line)
		text, marker := excerpt(d.Line, max(d.Pos.Col-1, 0), max(d.Width, 1))
		lines = append(lines, "  "+number+" | "+text, "  "+strings.Repeat(" ", len(number))+" | "+marker)
	}
	if d.Hint != "" {
		lines = append(lines, hanging("  hint: "+d.Hint, "        ")...)
	}
	if d.Constant != "" {
		lines = append(lines, "  "+Visible(d.Constant))
	}
	if len(d.Stack) > 0 {
		lines = append(lines, "  stack:")
	}
	for _, entry := range d.Stack {
		lines = append(lines, "    "+Visible(entry.describe()))
	}
	return strings.Join(lines, "\n")
}

func (e StackEntry) describe() string {
	switch e.Folded {
	case 0:
		return fmt.Sprintf("%s at %s:%d", e.Name, e.Pos.File, e.Pos.Line)
	case 1:
		return "... 1 more call ..."
	}
	return fmt.Sprintf("... %d more calls ...", e.Folded)
}

// hanging splits text into visible lines, and indents all but the first.
func hanging(text, indent string) []string {
	lines := strings.Split(strings.TrimRight(text, "\n"), "\n")
	for i, line := range lines {
		lines[i] = Visible(line)
		if i > 0 {
			lines[i] = indent + lines[i]
		}
	}
	return lines
}

// excerpt returns line as it is shown, and a marker that stands under count
// characters from the one numbered first.
func excerpt(line string, first, count int) (text, marker string) {
	line, first = window(line, first)
	var shown strings.Builder
	var at, width, markFrom, markTo int // at counts characters, the others cells
	for clusters := displaywidth.StringGraphemes(line); clusters.Next(); {
		cluster := clusters.Value()
		glyph := glyphOf(cluster, width)
		shown.WriteString(glyph)
		width += displaywidth.String(glyph)
		if at < first+count {
			markTo = width
		}
		at += utf8.RuneCountInString(cluster)
		if at <= first {
			markFrom = width
		}
	}
	return shown.String(), strings.Repeat(" ", markFrom) + strings.Repeat("^", max(markTo-markFrom, 1))
}

// window cuts a long line down to the part around the character numbered
// first, and returns that character's new number.
func window(line string, first int) (string, int) {
	line = line[:offsetOf(line, first+2*excerptLength)] // megabytes more would change nothing
	if skip := min(first-excerptLead, utf8.RuneCountInString(line)-excerptLength); skip > 1 {
		line, first = "…"+line[offsetOf(line, skip):], first-skip+1
	}
	if end := offsetOf(line, excerptLength+1); end < len(line) {
		line = line[:end] + "…"
	}
	return line, first
}

// offsetOf returns the byte offset of the character numbered n, or len(s).
func offsetOf(s string, n int) int {
	for offset := range s {
		if n == 0 {
			return offset
		}
		n--
	}
	return len(s)
}

// glyphOf returns what stands for a cluster of source text in a given column.
// Invisible characters are spelt out, since one of them may be the error, but
// the joiners within an emoji are left alone.
func glyphOf(cluster string, column int) string {
	switch {
	case cluster == "\t":
		return strings.Repeat(" ", excerptTab-column%excerptTab)
	case displaywidth.String(cluster) > 1:
		return Visible(cluster)
	}
	return spellOut(cluster, func(r rune) bool { return disturbs(r) || unicode.Is(unicode.Cf, r) })
}
