package buffer

import (
	"math"
	"slices"
	"strings"
)

// selectedLines leaves out a last line of which nothing is selected.
func (b *Buffer) selectedLines() (first, last int) {
	r := b.Selection()
	if r.To.Byte == 0 && r.To.Line > r.From.Line {
		r.To.Line--
	}
	return r.From.Line, r.To.Line
}

// editLines edits each selected line, in one step. A selection that began at
// the start of a line still does afterwards.
func (b *Buffer) editLines(change func(n int, text string)) {
	first, last := b.selectedLines()
	before := b.selection
	b.step(single, func() {
		for n := first; n <= last; n++ {
			change(n, b.Line(n))
		}
		switch start := (Pos{Line: first}); {
		case before.mark == before.cursor:
		case before.mark == start:
			b.selection.mark = start
		case before.cursor == start:
			b.selection.cursor = start
		}
	})
}

// ToggleComment uncomments the selected lines if all start with marker, and
// otherwise comments them, with the markers in one column. Blank lines count
// only if there are no others.
func (b *Buffer) ToggleComment(marker string) {
	if marker == "" {
		return
	}
	first, last := b.selectedLines()
	margin, commented := math.MaxInt, true
	for n := first; n <= last; n++ {
		if text := b.Line(n); !isBlank(text) {
			indent := len(indentOf(text))
			margin, commented = min(margin, indent), commented && strings.HasPrefix(text[indent:], marker)
		}
	}
	b.editLines(func(n int, text string) {
		switch indent := len(indentOf(text)); {
		case margin == math.MaxInt:
			b.replace(within(n, indent, indent), marker+" ")
		case indent == len(text):
		case commented:
			rest := strings.TrimPrefix(text[indent+len(marker):], " ")
			b.replace(within(n, indent, len(text)-len(rest)), "")
		default:
			b.replace(within(n, margin, margin), marker+" ")
		}
	})
}

// DuplicateLines copies the selected lines below themselves, and moves the
// selection to the copy.
func (b *Buffer) DuplicateLines() {
	first, last := b.selectedLines()
	before := b.selection
	b.step(single, func() {
		e := edit{Range: Range{b.endOf(last), b.endOf(last)}, pins: b.pins(last, last, func(n int) int { return n })}
		e.with = append([]line{{ending: b.ending}}, b.piece(Range{Pos{Line: first}, e.To})...)
		if own := b.line(last).ending; own != "" {
			e.with[0].ending = own
		}
		b.record(e)
		b.selectMoved(before, last-first+1)
	})
}

// DeleteLines removes the selected lines.
func (b *Buffer) DeleteLines() {
	first, last := b.selectedLines()
	r, column := b.wholeLines(first, last), b.Column(b.Cursor())
	if last == b.LineCount() && first > 1 {
		r.From = b.endOf(first - 1)
	}
	b.step(single, func() {
		b.record(edit{r, []line{{}}, b.pins(first, last, func(int) int { return 0 })})
		b.place(b.AtColumn(first, column), false)
	})
}

// MoveLinesUp swaps the selected lines with the one above.
func (b *Buffer) MoveLinesUp() {
	first, last := b.selectedLines()
	b.rotate(first-1, last, -1)
}

// MoveLinesDown swaps the selected lines with the one below.
func (b *Buffer) MoveLinesDown() {
	first, last := b.selectedLines()
	b.rotate(first, last+1, 1)
}

// rotate moves lines down by one, or up, and the one that falls off to the other
// end. The endings stay where they are, and so does a final empty line.
func (b *Buffer) rotate(first, last, by int) {
	if first < 1 || last > b.LineCount() || last == b.LineCount() && b.Line(last) == "" {
		return
	}
	r, before := Range{Pos{Line: first}, b.endOf(last)}, b.selection
	old := b.piece(r)
	moved := func(n int) int { return first + (n-first+by+len(old))%len(old) }
	lines := slices.Clone(old)
	for i, l := range old {
		lines[moved(first+i)-first].text = l.text
	}
	b.step(single, func() {
		// Even equal lines are swapped, for the sake of their anchors.
		b.history.pending = append(b.history.pending, b.apply(edit{r, lines, b.pins(first, last, moved)}))
		b.selectMoved(before, by)
	})
}

// pins says where the anchors on some lines are to go.
func (b *Buffer) pins(first, last int, moved func(line int) int) map[*Anchor]int {
	pins := map[*Anchor]int{}
	for _, a := range b.anchors {
		if a.line >= first && a.line <= last {
			pins[a] = moved(a.line)
		}
	}
	return pins
}

// selectMoved selects what s would, some lines further down.
func (b *Buffer) selectMoved(s selection, by int) {
	move := func(p Pos) Pos {
		p.Line += by
		if p.Line > b.LineCount() {
			return b.all().To
		}
		return b.clamp(p)
	}
	b.selection = selection{move(s.mark), move(s.cursor)}
}
