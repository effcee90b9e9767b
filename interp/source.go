package interp

import (
	"fmt"
	"sort"
	"strings"
	"unicode/utf8"
)

// A Source is one file of a program. It never changes.
type Source struct {
	Name string // the path as given; an import's is joined to its importer's folder
	Text string // UTF-8 with "\n" line ends, as Decode leaves it

	// Sketch is set if a compiler made the text up, to stand for a file that it
	// did not read. Whatever is on the disk by that name is another matter.
	Sketch bool

	// Warning is not nil if the file was probably read in the wrong code page. It
	// is for whoever read the file to report; compilers do not.
	Warning *Diagnostic

	lineStarts []int
}

// NewSource returns the source with the given name and decoded text.
func NewSource(name, text string) *Source {
	starts := make([]int, 1, strings.Count(text, "\n")+1)
	for at := 0; ; {
		i := strings.IndexByte(text[at:], '\n')
		if i < 0 {
			return &Source{Name: name, Text: text, lineStarts: starts}
		}
		at += i + 1
		starts = append(starts, at)
	}
}

// LineCount is the number of lines. A final newline is followed by an empty one.
func (s *Source) LineCount() int { return len(s.lineStarts) }

// Line returns line n, counted from 1, without its ending; "" if there is none.
func (s *Source) Line(n int) string {
	if n < 1 || n > len(s.lineStarts) {
		return ""
	}
	line, _, _ := strings.Cut(s.Text[s.lineStarts[n-1]:], "\n")
	return line
}

// LineOf returns the line that holds a byte offset.
func (s *Source) LineOf(offset int) int { return sort.SearchInts(s.lineStarts, offset+1) }

// Pos returns the position of a byte offset.
func (s *Source) Pos(offset int) Pos {
	offset = min(max(offset, 0), len(s.Text))
	line := s.LineOf(offset)
	return Pos{File: s.Name, Line: line, Col: utf8.RuneCountInString(s.Text[s.lineStarts[line-1]:offset]) + 1}
}

// WordAt returns the byte offsets of a cursor and of the letters, digits and
// underscores around it. A cursor beyond the text is taken to be at its edge.
func (s *Source) WordAt(line, col int) (start, cursor, end int) {
	line = min(max(line, 1), s.LineCount())
	text, at := s.Line(line), 0
	for at = range text + " " {
		col--
		if col <= 0 {
			break
		}
	}
	first := s.lineStarts[line-1]
	start = first + len(strings.TrimRightFunc(text[:at], IsWordRune))
	return start, first + at, first + len(text) - len(strings.TrimLeftFunc(text[at:], IsWordRune))
}

// A Pos is a place in a source file. Lines and columns count from 1, columns in
// code points.
type Pos struct {
	File      string // a [Source.Name]
	Line, Col int
}

// String returns FILE:LINE:COL.
func (p Pos) String() string { return fmt.Sprintf("%s:%d:%d", p.File, p.Line, p.Col) }
