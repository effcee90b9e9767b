// Package cells draws text on a grid of terminal cells.
//
// Everything on the screen goes through a [Canvas], which is what makes the
// screen safe: text is only ever data in cells, so no string can move the cursor
// or restyle the terminal, and nothing can spill out of its [Area]. Cells hold
// roles, not colours. A [Painter] applies the theme once, at the end.
package cells

import (
	"cmp"
	"fmt"
	"iter"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/alecthomas/chroma/v2"
	"github.com/charmbracelet/x/ansi"

	"github.com/illu-ide/illu/themes"
)

// tabWidth is the distance between tab stops, unless a line has its own.
const tabWidth = 4

// A Style is what a stretch of text means.
type Style struct {
	Role  themes.Role
	Token chroma.TokenType // if not zero, the text is code and this replaces Role
	Wash  themes.Role      // the background; themes.Text is none

	Underline bool
}

// A Span is text of one style. It may hold any bytes.
type Span struct {
	Text  string
	Style Style

	tabs uint8 // the distance between tab stops, if it is not 0
}

// A Line is one row's text.
type Line []Span

// Text returns a line of one role.
func Text(role themes.Role, text string) Line { return Line{{Text: text, Style: Style{Role: role}}} }

// Code returns a line of highlighted tokens.
func Code(tokens []chroma.Token) Line {
	line := make(Line, len(tokens))
	for i, token := range tokens {
		line[i] = Span{Text: token.Value, Style: Style{Token: token.Type}}
	}
	return line
}

// WithTabs puts the line's tab stops so many columns apart, and returns it.
func (l Line) WithTabs(width int) Line {
	for i := range l {
		l[i].tabs = uint8(width)
	}
	return l
}

// Add returns the line with text after it. It leaves l as it is.
func (l Line) Add(role themes.Role, text string) Line { return l.Join(Text(role, text)) }

// Join returns the line with another after it. It leaves l as it is.
func (l Line) Join(other Line) Line { return append(l[:len(l):len(l)], other...) }

// As returns the line with the text of one role in another.
func (l Line) As(old, role themes.Role) Line {
	l = slices.Clone(l)
	for i := range l {
		if l[i].Style.Role == old {
			l[i].Style.Role = role
		}
	}
	return l
}

// Restyled returns the line with another style in some stretches, which are byte
// offsets into its text, in order and without overlap.
func (l Line) Restyled(stretches iter.Seq2[int, int], change func(*Style)) Line {
	var done Line
	rest, at := slices.Clone(l), 0
	// take moves the text before an offset from rest to done.
	take := func(end int, change func(*Style)) {
		for at < end && len(rest) > 0 {
			span := rest[0]
			if len(span.Text) > end-at {
				span.Text, rest[0].Text = span.Text[:end-at], span.Text[end-at:]
			} else {
				rest = rest[1:]
			}
			change(&span.Style)
			done, at = append(done, span), at+len(span.Text)
		}
	}
	for from, to := range stretches {
		take(from, func(*Style) {})
		take(to, change)
	}
	return append(done, rest...)
}

// Pad returns the line with spaces after it, up to width.
func (l Line) Pad(width int) Line {
	return l.Add(themes.Text, strings.Repeat(" ", max(0, width-l.WidthUpTo(width))))
}

// String returns the line's text.
func (l Line) String() string {
	var text strings.Builder
	for _, span := range l {
		text.WriteString(span.Text)
	}
	return text.String()
}

// Width is the number of cells that the line takes.
func (l Line) Width() int { return l.WidthUpTo(1 << 30) }

// WidthUpTo is the line's width, or any number above limit if it is wider. It
// does not read what lies beyond.
func (l Line) WidthUpTo(limit int) int {
	width := 0
	for c := range l.cells() {
		width += int(c.width)
		if width > limit {
			break
		}
	}
	return width
}

// Width is the number of cells that text takes at the start of a line.
func Width(text string) int { return Text(themes.Text, text).Width() }

// Cut returns the line within width, ending in a mark if some of it is lost.
func (l Line) Cut(width int) Line {
	if l.WidthUpTo(width) <= width {
		return l
	}
	var kept []cell
	used := 0
	for c := range l.cells() {
		used += int(c.width)
		if used >= width {
			break
		}
		kept = append(kept, c)
	}
	return lineOf(kept).Add(themes.Muted, cutMark)
}

// Wrap breaks the line into rows of at most width cells, after a space where
// there is one. Rows after the first are indented by hang.
func (l Line) Wrap(width, hang int) []Line {
	width = max(width, 2)
	hang = min(hang, width/2)
	var (
		rows        []Line
		row         []cell
		used, space int // space is the length of row after its latest space
		indent      Line
	)
	for c := range l.cells() {
		for used+int(c.width) > width && len(row) > 0 && c.text != " " {
			if space == 0 {
				space = len(row)
			}
			rows = append(rows, indent.Join(lineOf(trimSpaces(row[:space]))))
			indent, row, used, space = Line{}.Pad(hang), row[space:], hang, 0
			for _, carried := range row {
				used += int(carried.width)
			}
		}
		row, used = append(row, c), used+int(c.width)
		if c.text == " " && used > hang+1 {
			space = len(row)
		}
	}
	return append(rows, indent.Join(lineOf(trimSpaces(row))))
}

// WrapWithin is like Wrap, but gives at most height rows, and a mark if there is more.
func (l Line) WrapWithin(width, hang, height int) []Line {
	if l.WidthUpTo(width) <= width {
		return []Line{l}
	}
	rows := l.Cut((height+1)*max(width, 2)).Wrap(width, hang)
	if len(rows) <= height {
		return rows
	}
	return append(rows[:height-1], rows[height-1].Add(themes.Muted, cutMark).Cut(width))
}

func trimSpaces(row []cell) []cell {
	for len(row) > 0 && row[len(row)-1].text == " " {
		row = row[:len(row)-1]
	}
	return row
}

func lineOf(cells []cell) Line {
	var line Line
	var text strings.Builder
	for i, c := range cells {
		text.WriteString(c.text)
		if i+1 == len(cells) || cells[i+1].style != c.style {
			line = append(line, Span{Text: text.String(), Style: c.style})
			text.Reset()
		}
	}
	return line
}

// A cell is one character as a reader would count them. The cell to the right
// of a wide one has width 0.
type cell struct {
	text  string
	width uint8
	style Style
}

// cells yields the line as printable characters: tabs as spaces, and whatever a
// terminal would obey or hide as a visible escape.
func (l Line) cells() iter.Seq[cell] {
	return func(yield func(cell) bool) {
		column := 0
		for _, span := range l {
			for text := span.Text; text != ""; {
				char, width := firstChar(text)
				text = text[len(char):]
				if width > 0 {
					column += width
					if !yield(cell{char, uint8(width), span.Style}) {
						return
					}
					continue
				}
				style := Style{Role: themes.Caution, Wash: span.Style.Wash}
				if char == "\t" {
					style = span.Style
				}
				escaped := escape(char, column, cmp.Or(int(span.tabs), tabWidth))
				for i := range len(escaped) {
					column++
					if !yield(cell{escaped[i : i+1], 1, style}) {
						return
					}
				}
			}
		}
	}
}

// maxChar bounds one character, which a pile of combining marks could otherwise
// make as long as a file.
const maxChar = 64

// FirstChar returns the first character of text, as a reader would count them.
func FirstChar(text string) string {
	char, _ := firstChar(text)
	return char
}

// firstChar also returns the character's width, which is 0 if it must be escaped.
func firstChar(text string) (string, int) {
	if text == "" {
		return "", 0
	}
	if b := text[0]; b >= ' ' && b < 0x7f && (len(text) == 1 || text[1] < utf8.RuneSelf) {
		return text[:1], 1
	}
	r, size := utf8.DecodeRuneInString(text)
	if r == utf8.RuneError && size == 1 || !unicode.IsGraphic(r) && !unicode.Is(unicode.Co, r) || joins(r) {
		return text[:size], 0
	}
	char, width := ansi.FirstGraphemeCluster(text[:min(len(text), maxChar)], ansi.GraphemeWidth)
	if width == 0 || width > 2 || !utf8.ValidString(char) {
		char = text[:size]
		width = min(ansi.StringWidth(char), 2)
	}
	return char, width
}

// joins reports whether r would cling to whatever is drawn beside it.
func joins(r rune) bool {
	if r < 0x300 {
		return false
	}
	char, _ := ansi.FirstGraphemeCluster("a"+string(r)+"a", ansi.GraphemeWidth)
	if len(char) > 1 {
		return true
	}
	char, _ = ansi.FirstGraphemeCluster(string(r)+"a", ansi.GraphemeWidth)
	return len(char) > utf8.RuneLen(r)
}

func escape(char string, column, tabs int) string {
	r, size := utf8.DecodeRuneInString(char)
	switch {
	case r == '\t':
		return strings.Repeat(" ", tabs-column%tabs)
	case r < ' ' || r == 0x7f:
		return "^" + string(r^0x40)
	case size == 1:
		return fmt.Sprintf("<%02X>", char[0])
	}
	return fmt.Sprintf("<U+%04X>", r)
}
