package buffer

import "slices"

// A history holds the steps that can be undone and redone.
type history struct {
	undo, redo []step
	pending    []edit   // what reverses the command in progress
	run        stepKind // of the latest step, if the next command may join it
	latest     int      // the highest version given out
	saved      int      // the version that is on disk
}

// A step leads from one version of the text to another.
type step struct {
	edits    []edit // to be applied last first
	version  int    // that they lead to
	from, to selection
}

// A stepKind says which commands in a row are undone together.
type stepKind uint8

const (
	single stepKind = iota // joins nothing
	typing
	deleting
)

// step runs a command, whose edits become one undo step or join the latest.
func (b *Buffer) step(kind stepKind, command func()) {
	h, before := &b.history, b.selection
	command()
	b.goal = noGoal
	if h.pending == nil {
		return
	}
	if kind == single || kind != h.run {
		h.undo = append(h.undo, step{version: b.version, to: before})
	}
	s := &h.undo[len(h.undo)-1]
	s.edits, s.from = append(s.edits, h.pending...), b.selection
	h.pending, h.redo, h.run = nil, nil, kind
	h.latest++
	b.version = h.latest
}

// record applies an edit as part of the command in progress, unless it would
// change nothing.
func (b *Buffer) record(e edit) {
	if len(e.with) != e.To.Line-e.From.Line+1 || !slices.Equal(e.with, b.piece(e.Range)) {
		b.history.pending = append(b.history.pending, b.apply(e))
	}
}

// Undo reverses the latest step, and reports whether there was one.
func (b *Buffer) Undo() bool { return b.travel(&b.history.undo, &b.history.redo) }

// Redo repeats the step last undone, and reports whether there was one.
func (b *Buffer) Redo() bool { return b.travel(&b.history.redo, &b.history.undo) }

// travel takes the last step of one stack, and puts its reverse on the other.
func (b *Buffer) travel(from, to *[]step) bool {
	last := len(*from) - 1
	if last < 0 {
		return false
	}
	s := (*from)[last]
	reverse := step{version: b.version, from: s.to, to: s.from}
	for _, e := range slices.Backward(s.edits) {
		reverse.edits = append(reverse.edits, b.apply(e))
	}
	*from, *to = slices.Delete(*from, last, last+1), append(*to, reverse)
	b.version, b.selection, b.goal, b.history.run = s.version, s.to, noGoal, single
	return true
}

// Modified reports whether the text has been edited since it was saved. An undo
// or a redo back to that point clears it.
func (b *Buffer) Modified() bool { return b.version != b.history.saved }

// MarkSaved says that s, a snapshot of this buffer, is on disk.
func (b *Buffer) MarkSaved(s Snapshot) { b.history.saved, b.history.run = s.version, single }
