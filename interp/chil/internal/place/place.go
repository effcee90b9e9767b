// Package place turns the lines and columns that YAML and CIC speak of into the
// byte offsets of package interp.
package place

import (
	"strings"

	"github.com/illu-ide/illu/interp"
)

// A Pos is a line and a column in code points, both from 1.
type Pos struct{ Line, Col int }

// A File is a source in which a position is found in constant time, however long
// its line is.
type File struct {
	*interp.Source

	starts  []int         // of the lines, and one beyond the last
	columns map[int][]int // for each line asked for, the offsets of its characters; nil if it is ASCII
}

// NewFile returns the file of a source.
func NewFile(source *interp.Source) *File {
	f := &File{Source: source, starts: make([]int, 1, source.LineCount()+1), columns: map[int][]int{}}
	for line := range strings.SplitSeq(source.Text, "\n") {
		f.starts = append(f.starts, f.starts[len(f.starts)-1]+len(line)+1)
	}
	return f
}

// Offset returns the offset of a position, or of the nearest one that exists.
func (f *File) Offset(at Pos) int {
	if at.Line >= len(f.starts) {
		return len(f.Text)
	}
	line, col := max(at.Line, 1), max(at.Col, 1)
	start, end := f.starts[line-1], f.starts[line]-1
	columns, known := f.columns[line]
	if !known {
		columns = columnsOf(f.Text[start:end])
		f.columns[line] = columns
	}
	switch {
	case columns == nil:
		return min(start+col-1, end)
	case col > len(columns):
		return end
	}
	return start + columns[col-1]
}

func columnsOf(line string) (columns []int) {
	if strings.ContainsFunc(line, func(r rune) bool { return r > '~' }) {
		for offset := range line {
			columns = append(columns, offset)
		}
	}
	return columns
}
