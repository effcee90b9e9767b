package buffer

// A Motion is a way to move the cursor.
type Motion uint8

// The motions.
const (
	Left Motion = iota
	Right
	Up
	Down
	WordLeft
	WordRight
	Home // to the end of the indentation or, from there, to the start of the line
	End
	Top
	Bottom
)

// Move moves the cursor, and extends the selection or drops it.
func (b *Buffer) Move(m Motion, extend bool) {
	selected := b.Selection()
	collapse := !extend && !selected.Empty()
	switch {
	case m == Up:
		b.MoveRows(-1, extend)
	case m == Down:
		b.MoveRows(1, extend)
	case m == Left && collapse:
		b.jump(selected.From, false)
	case m == Right && collapse:
		b.jump(selected.To, false)
	default:
		b.jump(b.target(m), extend)
	}
}

// MoveRows moves down by n lines, or up, as for a page. A series of such moves
// keeps to the display column at which it began.
func (b *Buffer) MoveRows(n int, extend bool) {
	goal := b.goal
	if goal == noGoal {
		goal = b.Column(b.Cursor())
	}
	b.jump(b.rowTarget(n, goal), extend)
	b.goal = goal
}

// MoveTo moves to the character at p, or the nearest one.
func (b *Buffer) MoveTo(p Pos, extend bool) { b.jump(b.snap(p), extend) }

// jump is a move by the user, which ends a run of typing.
func (b *Buffer) jump(p Pos, extend bool) {
	b.place(p, extend)
	b.history.run = single
}

// Select selects r, with the cursor at r.To.
func (b *Buffer) Select(r Range) {
	b.MoveTo(r.From, false)
	b.MoveTo(r.To, true)
}

// SelectWord selects the word at the cursor or just before it, or else the run
// of spaces or punctuation there.
func (b *Buffer) SelectWord() {
	p := b.Cursor()
	text := b.Line(p.Line)
	c := classOf(text[p.Byte:])
	if p.Byte > 0 {
		if before := classOf(text[charStart(text, p.Byte-1):]); before == word || p.Byte == len(text) {
			c = before
		}
	}
	b.Select(within(p.Line, runStart(text, p.Byte, c), runEnd(text, p.Byte, c)))
}

// SelectLine selects the whole lines of the selection. Each repeat adds a line.
func (b *Buffer) SelectLine() {
	r := b.Selection()
	b.Select(b.wholeLines(r.From.Line, r.To.Line))
}

// SelectAll selects the text.
func (b *Buffer) SelectAll() { b.Select(b.all()) }

// wholeLines returns the range of some lines with their endings.
func (b *Buffer) wholeLines(first, last int) Range {
	if last == b.LineCount() {
		return Range{Pos{Line: first}, b.endOf(last)}
	}
	return Range{Pos{Line: first}, Pos{Line: last + 1}}
}

// target returns where a motion leads from the cursor.
func (b *Buffer) target(m Motion) Pos {
	p := b.Cursor()
	text := b.Line(p.Line)
	switch m {
	case Left, WordLeft:
		return b.leftOf(p, m == WordLeft)
	case Right, WordRight:
		return b.rightOf(p, m == WordRight)
	case Up:
		return b.rowTarget(-1, b.Column(p))
	case Down:
		return b.rowTarget(1, b.Column(p))
	case Home:
		if start := charStart(text, len(indentOf(text))); p.Byte != start {
			return Pos{p.Line, start}
		}
		return Pos{Line: p.Line}
	case End:
		return b.endOf(p.Line)
	case Top:
		return b.all().From
	default:
		return b.all().To
	}
}

// rowTarget stops in the first or last line, and from there goes to the very end.
func (b *Buffer) rowTarget(n, column int) Pos {
	switch line := b.Cursor().Line; {
	case n < 0 && line == 1:
		return b.all().From
	case n > 0 && line == b.LineCount():
		return b.all().To
	default:
		return b.AtColumn(line+n, column)
	}
}

func (b *Buffer) leftOf(p Pos, byWord bool) Pos {
	if p.Byte == 0 {
		if p.Line == 1 {
			return p
		}
		return b.endOf(p.Line - 1)
	}
	text := b.Line(p.Line)
	if !byWord {
		return Pos{p.Line, charStart(text, p.Byte-1)}
	}
	i := runStart(text, p.Byte, space)
	if i > 0 {
		i = charStart(text, i-1)
		i = runStart(text, i, classOf(text[i:]))
	}
	return Pos{p.Line, i}
}

func (b *Buffer) rightOf(p Pos, byWord bool) Pos {
	text := b.Line(p.Line)
	if p.Byte == len(text) {
		if p.Line == b.LineCount() {
			return p
		}
		return Pos{Line: p.Line + 1}
	}
	if !byWord {
		return Pos{p.Line, p.Byte + len(firstChar(text[p.Byte:]))}
	}
	i := runEnd(text, p.Byte, space)
	return Pos{p.Line, runEnd(text, i, classOf(text[i:]))}
}
