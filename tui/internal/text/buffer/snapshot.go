package buffer

import (
	"strings"
	"unicode/utf8"
)

// A Snapshot is the text at one moment. It is immutable and costs nothing to
// take, and two of a buffer are equal if no edit came between them. The zero
// value is an empty text.
type Snapshot struct {
	root    *node
	version int // the same again after an undo
}

// LineCount is at least 1. A final line end is followed by an empty line.
func (s Snapshot) LineCount() int {
	if s.root == nil {
		return 1
	}
	return s.root.count
}

// Line returns line n without its ending, or "" if there is none.
func (s Snapshot) Line(n int) string { return s.line(n).text }

func (s Snapshot) line(n int) line {
	if s.root == nil || n < 1 || n > s.root.count {
		return line{}
	}
	return s.root.at(n - 1)
}

// String returns the exact text.
func (s Snapshot) String() string {
	if s.root == nil {
		return ""
	}
	var text strings.Builder
	afterCR := false
	s.root.each(func(l line) {
		if afterCR && l == (line{ending: lf}) {
			l.ending = crlf // or the two endings would be read back as one
		}
		text.WriteString(l.text)
		text.WriteString(l.ending)
		afterCR = l.ending == cr
	})
	return text.String()
}

// Slice returns a range's text with "\n" line ends.
func (s Snapshot) Slice(r Range) string {
	var texts []string
	for _, l := range s.piece(between(s.clamp(r.From), s.clamp(r.To))) {
		texts = append(texts, l.text)
	}
	return strings.Join(texts, lf)
}

// piece returns the lines of a valid range. It copies the parts of lines, so
// that the history does not hold on to a long line for each keystroke.
func (s Snapshot) piece(r Range) []line {
	lines := make([]line, r.To.Line-r.From.Line+1)
	for i := range lines {
		lines[i] = s.line(r.From.Line + i)
	}
	first, last := &lines[0], &lines[len(lines)-1]
	*last = line{text: last.text[:r.To.Byte]}
	first.text = strings.Clone(first.text[r.From.Byte:])
	last.text = strings.Clone(last.text)
	return lines
}

// Place returns the position nearest to a line and a column, which counts code
// points from 1.
func (s Snapshot) Place(line, col int) Pos {
	p := s.endOf(min(max(line, 1), s.LineCount()))
	for i := range s.Line(p.Line) {
		if col <= 1 {
			return Pos{p.Line, i}
		}
		col--
	}
	return p
}

// Col is p's column in code points, from 1.
func (s Snapshot) Col(p Pos) int {
	p = s.clamp(p)
	return utf8.RuneCountInString(s.Line(p.Line)[:p.Byte]) + 1
}

func (s Snapshot) endOf(line int) Pos { return Pos{line, len(s.Line(line))} }

func (s Snapshot) all() Range { return Range{Pos{Line: 1}, s.endOf(s.LineCount())} }

// clamp returns the nearest position inside the text.
func (s Snapshot) clamp(p Pos) Pos {
	p.Line = min(max(p.Line, 1), s.LineCount())
	p.Byte = min(max(p.Byte, 0), len(s.Line(p.Line)))
	return p
}

// snap is like clamp, and also moves from inside a character to its start.
func (s Snapshot) snap(p Pos) Pos {
	p = s.clamp(p)
	p.Byte = charStart(s.Line(p.Line), p.Byte)
	return p
}
