package value

import "unsafe"

// Footprint estimates the bytes that the values mine keep alive and the values
// theirs do not. It compares the two position by position, which finds what two
// states of one run share without reading any of it.
func Footprint(mine, theirs []Value) int64 {
	type pair struct{ mine, theirs []Value }
	pending := []pair{{mine, theirs}}
	counted := map[unsafe.Pointer]bool{}
	var total int64
	for len(pending) > 0 {
		next := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		for i, v := range next.mine {
			var other Value
			if i < len(next.theirs) {
				other = next.theirs[i]
			}
			if v.isScalar() || v.p == other.p || !v.Defined() {
				continue
			}
			if v.IsString() && v.ByteLen() <= shortBytes {
				total += int64(v.ByteLen())
				continue
			}
			// What is not shared has one holder, and is met once.
			if !v.IsCollection() || v.Array().state&shared != 0 {
				if counted[v.p] {
					continue
				}
				counted[v.p] = true
			}
			size, parts := v.storage()
			_, otherParts := other.storage()
			total += size
			if v.IsDict() && (!other.IsDict() || v.Dict().keys != other.Dict().keys) && !v.Dict().keys.fixed {
				total += int64(len(parts)) * keyFootprint
			}
			pending = append(pending, pair{parts, otherParts})
		}
	}
	return total
}

// keyFootprint allows for a key's slot, its share of the index and a short text.
const keyFootprint = 56

// storage returns the bytes that v itself takes, and the values in it. A stale
// array counts as the storage that it would rebuild itself from.
func (v Value) storage() (int64, []Value) {
	switch {
	case v.IsString():
		return int64(v.ByteLen()), nil
	case v.IsFunction():
		captured := v.Function().Captured
		return int64(unsafe.Sizeof(Function{})) + int64(len(captured)*Size), captured
	case !v.IsCollection():
		return 0, nil
	}
	a, size := v.Array(), int64(unsafe.Sizeof(Dict{}))
	items := a.items
	if a.state&stale != 0 {
		items = a.diff.storage[a.diff.start:a.diff.end]
		size += int64(cap(a.diff.undo)) * int64(unsafe.Sizeof(overwrite{}))
	}
	return size + int64(cap(items)*Size), items
}
