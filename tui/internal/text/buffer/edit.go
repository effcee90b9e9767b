package buffer

import (
	"slices"
	"strings"
)

// An edit replaces a range by some lines, the last of which has no ending.
type edit struct {
	Range
	with []line
	pins map[*Anchor]int // anchors whose lines afterwards are known
}

// end is where the new text ends, once the edit is made.
func (e edit) end() Pos {
	size := len(e.with[len(e.with)-1].text)
	if len(e.with) == 1 {
		return Pos{e.From.Line, e.From.Byte + size}
	}
	return Pos{e.From.Line + len(e.with) - 1, size}
}

// shift returns where a position is after the edit.
func (e edit) shift(p Pos) Pos {
	switch end := e.end(); {
	case p.Before(e.From):
		return p
	case p.Before(e.To):
		return e.From
	case p.Line == e.To.Line:
		return Pos{end.Line, end.Byte + p.Byte - e.To.Byte}
	default:
		return Pos{p.Line + end.Line - e.To.Line, p.Byte}
	}
}

// apply is the one place where the text changes. It returns the reverse edit.
func (b *Buffer) apply(e edit) edit {
	before := b.Snapshot
	lines := slices.Clone(e.with)
	first, last, tail := &lines[0], &lines[len(lines)-1], b.line(e.To.Line)
	first.text = b.Line(e.From.Line)[:e.From.Byte] + first.text
	*last = line{last.text + tail.text[e.To.Byte:], tail.ending}
	b.root = rootOf(b.root.splice(e.From.Line-1, e.To.Line, lines))

	b.selection = selection{e.shift(b.selection.mark), e.shift(b.selection.cursor)}
	pins := b.moveAnchors(e, before)
	b.ruler.edited(e.From)
	b.options.Edited(e.From.Line)
	return edit{Range{e.From, e.end()}, before.piece(e.Range), pins}
}

// replace is an edit of the current step. Line ends in text become the buffer's
// own, and NULs are left out, since a file that holds one is no longer text.
func (b *Buffer) replace(r Range, text string) (end Pos) {
	lines := split(strings.ReplaceAll(text, "\x00", ""))
	for i := range len(lines) - 1 {
		lines[i].ending = b.ending
	}
	e := edit{Range: r, with: lines}
	b.record(e)
	return e.end()
}

// insert puts text in place of r, and the cursor after it.
func (b *Buffer) insert(r Range, text string) { b.place(b.replace(r, text), false) }

// Type enters a key's text. A word and the spaces before it are one undo step.
// A closing bracket that starts its line moves under the line that opened it.
func (b *Buffer) Type(text string) {
	r := b.Selection()
	if classOf(text) == space && !strings.HasSuffix(b.Line(r.From.Line)[:r.From.Byte], " ") {
		b.history.run = single
	}
	b.step(typing, func() {
		b.insert(r, text)
		if len(text) == 1 && strings.Contains(closers, text) {
			b.alignCloser(r.From)
		}
	})
}

// Paste replaces the selection by text, with nothing added, in one undo step.
func (b *Buffer) Paste(text string) { b.Replace(b.Selection(), text) }

// Replace replaces r in one undo step and leaves the cursor after the new text,
// as for a completion.
func (b *Buffer) Replace(r Range, text string) {
	b.step(single, func() { b.insert(between(b.clamp(r.From), b.clamp(r.To)), text) })
}

// Delete removes the selection or else what the motion passes. Left is
// Backspace, which in indentation removes a level.
func (b *Buffer) Delete(m Motion) {
	r, kind := b.Selection(), single
	if r.Empty() {
		r = between(r.From, b.target(m))
		if m == Left || m == Right {
			kind = deleting
		}
		if before := b.Line(r.To.Line)[:r.To.Byte]; m == Left && before != "" && isBlank(before) {
			r.From.Byte = len(b.outdented(before))
		}
	}
	b.step(kind, func() { b.insert(r, "") })
}

// Copy returns the selection, or the cursor's whole line if there is none.
func (b *Buffer) Copy() string {
	if r := b.Selection(); !r.Empty() {
		return b.Slice(r)
	}
	return b.Line(b.Cursor().Line) + lf
}

// Cut removes and returns what Copy returns.
func (b *Buffer) Cut() string {
	text := b.Copy()
	if b.Selection().Empty() {
		b.DeleteLines()
	} else {
		b.Paste("")
	}
	return text
}

// SetText makes text the exact content in one undo step, for a reload or a
// recovery. The cursor and the anchors stay with their lines where they can.
func (b *Buffer) SetText(text string) {
	before, cursor, lines := b.Snapshot, b.Cursor(), split(text)
	b.step(single, func() {
		b.record(edit{Range: b.all(), with: lines})
		cursor.Line, _ = MapLines(before, b.Snapshot).Forward(cursor.Line)
		b.place(b.snap(cursor), false)
	})
	b.adoptStyle(lines)
}
