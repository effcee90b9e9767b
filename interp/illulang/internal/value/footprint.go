package value

import (
	"slices"
	"unsafe"
)

// A footprint is taken at each checkpoint, so it reads only samples of what is wide.
const (
	sampledItems      = 256 // of a collection that stands for itself
	sampledInnerItems = 8   // of one that stands for many
	sampledParts      = 128 // at each depth
)

// keyFootprint allows for a key's slot, its share of the index and a short text.
const keyFootprint = 56

// A differing is a value that one state has where another has something else.
type differing struct {
	mine, theirs Value
	weight       float64 // how many like it it stands for
}

// A survey estimates a footprint, one depth after another.
type survey struct {
	total float64
	next  []differing

	// For each value met: 1 + its place among all that were put in next, or 0 if it is theirs.
	met    map[unsafe.Pointer]int
	passed int // how many were in the earlier depths
}

// Footprint estimates the bytes that the values mine keep alive and the values
// theirs do not. It compares the two position by position, which finds what two
// states of one run share without reading any of it.
func Footprint(mine, theirs []Value) int64 {
	s := survey{met: map[unsafe.Pointer]int{}}
	// A variable's value is often passed on to another, changed or not.
	relatives := map[unsafe.Pointer]Value{}
	for _, v := range slices.Backward(theirs) {
		if v.IsCollection() {
			s.met[v.p], relatives[v.family()] = 0, v
		}
	}
	s.compare(mine, theirs, 1, len(mine))
	for i, d := range s.next {
		if relative, ok := relatives[d.mine.family()]; ok && d.theirs.family() != d.mine.family() {
			s.next[i].theirs = relative
		}
	}
	var level []differing
	for len(s.next) > 0 {
		level, s.next = s.next, level[:0]
		s.passed += len(level)
		for _, d := range sampleBySize(level) {
			s.add(d)
		}
	}
	return int64(s.total)
}

// compare notes the items of mine that differ from theirs, looking at so many at most.
func (s *survey) compare(mine, theirs []Value, weight float64, most int) {
	count := min(len(mine), most)
	weight *= float64(len(mine)) / float64(max(count, 1))
	for n := range count {
		i := int(int64(n) * int64(len(mine)) / int64(count))
		d := differing{mine: mine[i], weight: weight}
		if i < len(theirs) {
			d.theirs = theirs[i]
		}
		if v := d.mine; v.Defined() && !v.isScalar() && v.p != d.theirs.p {
			s.meet(d)
		}
	}
}

func (s *survey) meet(d differing) {
	if d.mine.IsString() && d.mine.ByteLen() <= shortBytes {
		s.total += d.weight * float64(d.mine.ByteLen())
		return
	}
	switch place, again := s.met[d.mine.p]; {
	case !again:
		s.next = append(s.next, d)
		s.met[d.mine.p] = s.passed + len(s.next)
	case place > s.passed: // those that it would stand for are probably all this one
		s.next[place-s.passed-1].weight = 1
	}
}

// sampleBySize thins a level in place. What is large stays, and the rest stands for its neighbours.
func sampleBySize(level []differing) []differing {
	if len(level) <= sampledParts {
		return level
	}
	var all float64
	for _, d := range level {
		all += d.weight * float64(d.mine.ownSize())
	}
	share, due, kept := all/sampledParts, 0.0, level[:0]
	for _, d := range level {
		bytes := d.weight * float64(d.mine.ownSize())
		if bytes >= share {
			kept = append(kept, d)
			continue
		}
		due += bytes
		if due >= share/2 {
			due -= share
			d.weight *= share / bytes
			kept = append(kept, d)
		}
	}
	return kept
}

// add counts a value itself, and compares its parts.
func (s *survey) add(d differing) {
	size, parts := d.mine.ownSize(), d.mine.parts()
	if writes, ok := writesBetween(d.mine, d.theirs); ok {
		size = int64(writes+1) * int64(unsafe.Sizeof(diff{}))
		s.compareOverwritten(d)
	}
	if v := d.mine; v.IsDict() && !v.Dict().keys.fixed && (!d.theirs.IsDict() || v.Dict().keys != d.theirs.Dict().keys) {
		size += int64(len(parts)) * keyFootprint
	}
	s.total += d.weight * float64(size)
	most := sampledItems
	if d.weight > 1 {
		most = sampledInnerItems
	}
	s.compare(parts, d.theirs.parts(), d.weight, most)
}

// compareOverwritten notes the items that only the journal keeps, between two versions of one storage.
func (s *survey) compareOverwritten(d differing) {
	const mostDiffs = 16
	own, theirs := d.mine.Array(), d.theirs.Array()
	if own.state&stale == 0 {
		return
	}
	last := theirs.diff
	if theirs.state&stale == 0 {
		last = nil // a holder has made all the writes of its diff
	}
	for n, next := 0, own.diff; n < mostDiffs && next != nil && next != last; n, next = n+1, next.next {
		count := min(len(next.undo), sampledInnerItems)
		for i := range count {
			write := next.undo[i*len(next.undo)/count]
			if now := next.storage[write.slot]; write.old.Defined() && !write.old.isScalar() && write.old.p != now.p {
				s.meet(differing{write.old, now, d.weight * float64(len(next.undo)) / float64(count)})
			}
		}
	}
}

// writesBetween returns how far apart two versions of one storage are, if they are that.
func writesBetween(a, b Value) (writes int32, ok bool) {
	if !a.IsCollection() || !b.IsCollection() {
		return 0, false
	}
	x, y := a.Array().diff, b.Array().diff
	if x == nil || y == nil || &x.storage[0] != &y.storage[0] {
		return 0, false
	}
	credit := func(d *diff) int32 {
		if d.credit == 0 && d.next != nil { // a side branch
			return d.next.credit
		}
		return d.credit
	}
	return max(credit(x)-credit(y), credit(y)-credit(x)), true
}

// family returns what the versions of a collection are likely to have in common: a dict's
// keys, or an array's storage.
func (v Value) family() unsafe.Pointer {
	switch {
	case v.IsDict():
		return unsafe.Pointer(v.Dict().keys)
	case v.IsCollection() && v.Array().diff != nil:
		return unsafe.Pointer(&v.Array().diff.storage[0])
	}
	return v.p
}

// ownSize returns the bytes that v takes without its parts.
func (v Value) ownSize() int64 {
	if v.IsString() {
		return int64(v.ByteLen())
	}
	return int64(unsafe.Sizeof(Dict{})) + int64(cap(v.parts())*Size)
}

// parts returns the values in v. For a stale array they are those of the storage that
// it would rebuild itself from.
func (v Value) parts() []Value {
	switch {
	case v.IsFunction():
		return v.Function().Captured
	case !v.IsCollection():
		return nil
	}
	a := v.Array()
	if a.state&stale != 0 {
		return a.diff.storage[a.diff.start:a.diff.end]
	}
	return a.items
}
