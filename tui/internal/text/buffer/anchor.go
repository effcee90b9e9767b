package buffer

import (
	"slices"
	"sync"
)

// An Anchor follows the statement that starts on a line, as a breakpoint must.
type Anchor struct{ line int }

// Line is the anchor's line, or 0 while that is deleted. An undo brings it back.
func (a *Anchor) Line() int { return a.line }

// Anchor returns a new anchor on a line, or on the nearest one.
func (b *Buffer) Anchor(line int) *Anchor {
	a := &Anchor{b.clamp(Pos{Line: line}).Line}
	b.anchors = append(b.anchors, a)
	return a
}

// Release stops moving an anchor.
func (b *Buffer) Release(a *Anchor) {
	b.anchors = slices.DeleteFunc(b.anchors, func(other *Anchor) bool { return other == a })
}

// moveAnchors follows an edit that has just been made. It returns the earlier
// lines of those anchors that the reverse edit could not work out.
func (b *Buffer) moveAnchors(e edit, before Snapshot) (pins map[*Anchor]int) {
	compare := sync.OnceValue(func() LineMap { return MapLines(before, b.Snapshot) })
	for _, a := range b.anchors {
		line, pinned := e.pins[a]
		if !pinned && (a.line < e.From.Line || a.line > e.To.Line) {
			a.line = e.shift(Pos{Line: a.line}).Line
			continue
		}
		if !pinned {
			line = e.follow(a.line, before.Line(a.line), compare)
		}
		if pins == nil {
			pins = map[*Anchor]int{}
		}
		pins[a], a.line = a.line, line
	}
	return pins
}

// follow returns where the statement on a line that the edit touches goes, or 0.
func (e edit) follow(line int, text string, compare func() LineMap) int {
	start := Pos{line, len(indentOf(text))}
	if start.Before(e.From) || !start.Before(e.To) {
		return e.shift(start).Line
	}
	if len(e.with) > 1 { // the new lines may well hold it again
		if moved, ok := compare().Forward(line); ok {
			return moved
		}
	}
	switch {
	case e.From.Line == e.To.Line: // it is being retyped
		return line
	case line == e.To.Line && e.To.Byte < len(text): // some of it is left
		return e.end().Line
	}
	return 0
}
