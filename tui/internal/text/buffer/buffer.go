// Package buffer is an editable text with a cursor, a selection and a history.
// It knows nothing of the terminal, of files or of any language.
//
// Each line keeps its own ending and its bytes, valid or not, so what was not
// edited is saved as it came. The lines are the leaves of an immutable tree: an
// edit copies one path, and a [Snapshot] is just the root.
//
// Every command comes down to edits that replace a range. One function applies
// them, moves the cursor and the anchors, and returns the edit that reverses
// it. Undo and redo are that function again.
package buffer

import "cmp"

// A Pos is a place in the text. Lines count from 1, and Byte is an offset into
// the line, from 0.
type Pos struct{ Line, Byte int }

// Before reports whether p comes before q.
func (p Pos) Before(q Pos) bool { return p.Line < q.Line || p.Line == q.Line && p.Byte < q.Byte }

// A Range is the text from From up to To.
type Range struct{ From, To Pos }

// Empty reports whether the range holds nothing.
func (r Range) Empty() bool { return r.From == r.To }

// between returns the range from the earlier position to the later.
func between(p, q Pos) Range {
	if q.Before(p) {
		return Range{q, p}
	}
	return Range{p, q}
}

// within returns a range inside one line.
func within(line, from, to int) Range { return Range{Pos{line, from}, Pos{line, to}} }

// Options are what a buffer needs to know of its surroundings. The zero value works.
type Options struct {
	// TabWidth is the distance between tab stops, and the indentation of a
	// text that has none yet. It is 4 if 0.
	TabWidth int

	// Width gives the cells that one character takes, if it is neither a tab
	// nor printable ASCII. The default is 1.
	Width func(char string) int

	// IsCode reports whether the character at a position is outside strings and
	// comments. By default all are.
	IsCode func(Pos) bool

	// IsComment reports whether a position is in a comment. By default none is.
	IsComment func(Pos) bool

	// Edited is told the first line of each change, once it is made.
	Edited func(line int)
}

// A Buffer belongs to one goroutine. Its Snapshot is the current text.
type Buffer struct {
	Snapshot

	options Options
	ending  string // of new lines
	unit    string // one level of indentation
	usual   string // and that of a text that shows none
	blocks  Blocks

	selection selection
	goal      int // the display column that vertical moves aim for, or noGoal
	ruler     ruler
	anchors   []*Anchor
	history   history
}

// A selection runs from its mark, which stays, to its cursor, which moves.
type selection struct{ mark, cursor Pos }

const (
	noGoal          = -1
	defaultTabWidth = 4
)

// New returns an unmodified buffer that holds exactly text.
func New(text string, options Options) *Buffer {
	options.TabWidth = cmp.Or(max(options.TabWidth, 0), defaultTabWidth)
	if options.Width == nil {
		options.Width = func(string) int { return 1 }
	}
	if options.IsCode == nil {
		options.IsCode = func(Pos) bool { return true }
	}
	if options.IsComment == nil {
		options.IsComment = func(Pos) bool { return false }
	}
	if options.Edited == nil {
		options.Edited = func(int) {}
	}
	lines := split(text)
	b := &Buffer{
		Snapshot: Snapshot{root: rootOf(leaves(lines)), version: 1},
		options:  options,
		history:  history{latest: 1, saved: 1},
	}
	b.adoptStyle(lines)
	b.place(Pos{Line: 1}, false)
	return b
}

// adoptStyle makes new lines look like the given ones.
func (b *Buffer) adoptStyle(lines []line) {
	b.ending = prevailingEnding(lines)
	b.unit = prevailingIndent(lines, cmp.Or(b.usual, spaces(b.blocks.Spaces), spaces(b.options.TabWidth)))
	if b.unit == "\t" && b.blocks.Spaces > 0 {
		b.unit = spaces(b.blocks.Spaces)
	}
}

// SetUsualIndent gives the level of indentation for a text that shows none of its
// own. "" leaves that to the blocks and the tab width.
func (b *Buffer) SetUsualIndent(unit string) {
	b.usual = unit
	b.adoptStyle(split(b.String()))
}

// Blocks says where indentation has a meaning. The zero value nests only by brackets.
type Blocks struct {
	Spaces int    // one level, where tabs will not do
	Opens  string // a line whose code ends in one of these characters goes on a level deeper
	Bullet string // starts an item of a list, whose own levels count from after it
}

// SetBlocks changes how new lines are indented.
func (b *Buffer) SetBlocks(blocks Blocks) {
	if blocks != b.blocks {
		b.blocks = blocks
		b.adoptStyle(split(b.String()))
	}
}

// LineEnding names the ending that new lines get: "LF", "CRLF" or "CR".
func (b *Buffer) LineEnding() string {
	switch b.ending {
	case crlf:
		return "CRLF"
	case cr:
		return "CR"
	}
	return "LF"
}

// Cursor is where typing goes.
func (b *Buffer) Cursor() Pos { return b.selection.cursor }

// Selection is in order, and empty at the cursor if nothing is selected.
func (b *Buffer) Selection() Range { return between(b.selection.mark, b.selection.cursor) }

// place puts the cursor at a valid position.
func (b *Buffer) place(p Pos, extend bool) {
	b.selection.cursor, b.goal = p, noGoal
	if !extend {
		b.selection.mark = p
	}
}
