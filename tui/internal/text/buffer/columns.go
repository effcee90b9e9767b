package buffer

import "math"

// A ruler remembers display columns along one long line, so that a keystroke
// far into it does not measure all that comes before.
type ruler struct {
	line  int
	ticks []tick // ascending
}

// A tick is the start of a character and its display column.
type tick struct{ offset, column int }

const tickSpacing = 1024

// edited forgets what an edit at p can have changed.
func (r *ruler) edited(p Pos) {
	if p.Line < r.line {
		r.ticks = nil
	}
	for p.Line == r.line && len(r.ticks) > 0 && r.ticks[len(r.ticks)-1].offset+maxChar > p.Byte {
		r.ticks = r.ticks[:len(r.ticks)-1]
	}
}

// Column is p's display column, from 0.
func (b *Buffer) Column(p Pos) int {
	p = b.clamp(p)
	return b.measure(p.Line, tick{p.Byte, math.MaxInt}).column
}

// AtColumn returns the position of the character that is drawn at a display
// column, or the nearest one.
func (b *Buffer) AtColumn(line, column int) Pos {
	line = b.clamp(Pos{Line: line}).Line
	return Pos{line, b.measure(line, tick{math.MaxInt, column}).offset}
}

// measure returns the last tick of a line that exceeds limit in neither respect.
func (b *Buffer) measure(line int, limit tick) tick {
	text := b.Line(line)
	var at, latest tick
	if len(text) > tickSpacing && b.ruler.line != line {
		b.ruler = ruler{line: line}
	}
	if b.ruler.line == line {
		for _, latest = range b.ruler.ticks {
			if latest.offset <= limit.offset && latest.column <= limit.column {
				at = latest
			}
		}
	}
	for at.offset < len(text) {
		char := firstChar(text[at.offset:])
		next := tick{at.offset + len(char), at.column + b.width(char, at.column)}
		if next.offset > limit.offset || next.column > limit.column {
			break
		}
		at = next
		if at.offset > latest.offset+tickSpacing {
			latest = at
			b.ruler.ticks = append(b.ruler.ticks, at)
		}
	}
	return at
}

func (b *Buffer) width(char string, column int) int {
	switch {
	case char == "\t":
		return b.options.TabWidth - column%b.options.TabWidth
	case len(char) == 1 && char[0] >= ' ' && char[0] <= '~':
		return 1
	}
	return b.options.Width(char)
}
