package value

import (
	"slices"
	"sync/atomic"
)

// Copying a shared array for each writer would make a loop quadratic if it keeps a
// large array somewhere and then writes to it. So all versions of a large array use one
// storage. One of them, the holder, has it and is "journalled": before it overwrites an
// item, it notes the old one. The others are "stale", and are diffs that lead to the holder:
//
//	version 1        version 2        version 3
//	[0] was "a"  ->  [5] was "b"  ->  the storage
//
// The arrows lead from old to new, so a version that nobody holds is garbage.
//
//   - Appending overwrites nothing, so it is not noted. A version that has only appended
//     is a side branch, which the older ones do not keep alive.
//   - Reading one item of a stale version looks along the arrows.
//   - Writing to one turns the arrows round, and takes the storage back. So a function
//     that writes and then throws costs only its writes.
//   - Reading all of one copies it, at the cost that was saved.
//
// Each of these is paid for from a credit in proportion to the array's length. When that
// is spent there is one copy, which bounds the memory and keeps each write constant on
// average.

// A diff is a version of some storage, as its difference from the next.
type diff struct {
	storage    []Value // all of it
	start, end int32   // of this version's items in it

	undo   []overwrite // in the order of writing
	next   *diff       // nil if the storage is in the next state
	holder *Array      // with no next: who has the storage, or nil if it has been left

	credit  int32 // with no next: how many more writes may be noted
	used    int32 // with no next: no stale version has a slot from this on
	lookups int32 // how much has been searched for single items of this version

	room [2]overwrite // for undo, which is mostly short
}

type overwrite struct {
	old  Value
	slot int32 // in the storage
}

// journalShare bounds the writes of a single version, to len/journalShare. A holder
// that goes on writing is better off with its own copy, which needs no journal.
const journalShare = 8

func (d *diff) len() int { return int(d.end - d.start) }

var storagePins atomic.Int32

// PinStorage makes writers copy a shared array, and not take over its storage, until
// unpin is called. That keeps the result of [Array.Items] valid for an operation
// that is held up. It affects all runs of the process, but only in their speed.
func PinStorage() (unpin func()) {
	storagePins.Add(1)
	return func() { storagePins.Add(-1) }
}

func (a *Array) isWorthAVersion() bool { return a.Len() > copyOutright && storagePins.Load() == 0 }

// succeed gives a, which is new, the contents and the storage of old, which is shared.
//
// The diff must not share an allocation with a: the old version would then keep a alive,
// and through it every later version.
func (a *Array) succeed(old *Array) {
	if old.state&stale != 0 && !old.diff.takeStorageBack() {
		old.rebuild()
	}
	unchecked := old.uncheckedWrites()
	a.admitted, a.kinds = old.admitted, old.kinds
	if old.state&journalled != 0 && len(old.diff.undo) == 0 {
		a.branchFrom(old)
		return
	}
	if old.state&stale == 0 {
		old.giveUpStorage()
	}
	a.hold(old.diff)
	const mostUnchecked = 16
	if len(unchecked) > mostUnchecked {
		a.admitted = nil
		return
	}
	for _, write := range unchecked { // these are still to be checked
		a.diff.undo = append(a.diff.undo, overwrite{a.diff.storage[write.slot], write.slot})
		a.diff.storage[write.slot].Share()
	}
}

// branchFrom puts a in the place of a holder that has overwritten nothing. That becomes
// a diff beside its predecessor, and not after it.
func (a *Array) branchFrom(holder *Array) {
	last := holder.diff
	d := &diff{storage: last.storage, next: last, start: holder.slotOf(0)}
	d.end = d.start + int32(len(holder.items))
	last.holder, last.used = a, max(last.used, d.end)
	a.items, a.diff, a.state = holder.items, last, journalled
	holder.items, holder.diff, holder.state = nil, d, shared|stale
}

// Trimmed returns the items of a sequence from start up to end as a new version of it, if
// they are nearly all. That makes taking the rest of a list cost nothing per item.
func (v Value) Trimmed(start, end int) (Value, bool) {
	whole := v.Array()
	dropped := whole.Len() - (end - start)
	if dropped > min(copyOutright, whole.Len()/journalShare) || !whole.isWorthAVersion() {
		return Value{}, false
	}
	v.Share()
	a := v.EditArray()
	a.items = a.items[start:end]
	return v, true
}

// regain makes a stale array that is not shared safe to change again.
func (a *Array) regain() {
	if storagePins.Load() == 0 && a.diff.takeStorageBack() {
		a.hold(a.diff)
	} else {
		a.rebuild()
	}
}

// hold makes a the holder of a storage that is in the state of d.
func (a *Array) hold(d *diff) {
	a.items, a.diff, a.checked, a.state = d.storage[d.start:d.end], d, 0, journalled
	d.holder = a
}

// giveUpStorage makes a stale, and returns its diff.
func (a *Array) giveUpStorage() *diff {
	d := new(diff)
	if len(a.uncheckedWrites()) > 0 {
		a.admitted = nil
	}
	d.storage, d.credit, d.undo = a.items[:cap(a.items)], int32(len(a.items)), d.room[:0]
	if previous := a.diff; previous != nil {
		d.storage, d.credit, d.used = previous.storage, previous.credit-1, previous.used
		previous.next, previous.holder = d, nil
	}
	d.start = int32(len(d.storage) - cap(a.items))
	d.end = d.start + int32(len(a.items))
	d.used = max(d.used, d.end)
	a.items, a.diff, a.state = nil, d, a.state&shared|stale
	return d
}

// path returns the diffs from d to the storage, and how many writes they undo.
func (d *diff) path(buffer []*diff) (path []*diff, writes int) {
	for path = buffer; d != nil; d = d.next {
		path, writes = append(path, d), writes+1+len(d.undo)
	}
	return path, writes
}

// takeStorageBack puts the storage in the state of d, unless a copy would be cheaper.
// The versions that led from d to the storage then lead to d.
func (d *diff) takeStorageBack() bool {
	path, writes := d.path(make([]*diff, 0, 8))
	last := path[len(path)-1]
	credit := int(last.credit) - writes
	if credit < 0 {
		return false
	}
	var newer *diff
	used := last.used
	if last.holder != nil {
		newer = last.holder.giveUpStorage()
		used = newer.used
	}
	for _, older := range slices.Backward(path) {
		redo := older.undo
		slices.Reverse(redo)
		for i := range redo {
			place := &d.storage[redo[i].slot]
			*place, redo[i].old = redo[i].old, *place
		}
		if newer != nil {
			newer.undo, newer.next = append(newer.room[:0], redo...), older
		}
		newer = older
	}
	d.undo, d.next, d.credit, d.used = d.room[:0], nil, int32(credit), used
	return true
}

// staleItem is At for a stale array.
func (a *Array) staleItem(i int) Value {
	own := a.diff
	slot := own.start + int32(i)
	for d := own; d != nil; d = d.next {
		own.lookups += int32(1 + len(d.undo))
		if int(own.lookups) > 2*own.len() {
			return a.Items()[i]
		}
		for _, write := range d.undo {
			if write.slot == slot {
				return write.old
			}
		}
	}
	return own.storage[slot]
}

// rebuild gives a stale array a copy of its own.
func (a *Array) rebuild() {
	own := a.diff
	items := append(Reserve(own.len()), own.storage[own.start:own.end]...)
	path, _ := own.path(nil)
	for _, d := range slices.Backward(path) {
		for _, write := range slices.Backward(d.undo) {
			if own.start <= write.slot && write.slot < own.end {
				items[write.slot-own.start] = write.old
			}
		}
	}
	ShareAll(items)
	if !a.Shared() {
		a.admitted, a.kinds = nil, 0
	}
	a.items, a.diff, a.checked, a.state = items, nil, 0, a.state&shared
}

func (a *Array) slotOf(i int) int32 { return int32(len(a.diff.storage) - cap(a.items) + i) }

// note records that a journalled array is about to overwrite item i.
func (a *Array) note(i int, incoming Value) {
	d := a.diff
	if d.credit <= 0 || len(d.undo) > len(a.items)/journalShare {
		a.detach()
		return
	}
	d.credit--
	d.undo = append(d.undo, overwrite{a.items[i], a.slotOf(i)})
	if a.kinds != 0 {
		a.kinds |= incoming.Kind().Set()
	}
}

// mustNote reports whether appending item i to a journalled array takes a note: for another
// version that has that slot, or for what is known of the items' types.
func (a *Array) mustNote(i int) bool {
	return a.slotOf(i) < a.diff.used || a.admitted != nil || a.kinds != 0
}

// releaseItem readies item i of a journalled array for being edited.
func (a *Array) releaseItem(i int) {
	item := a.items[i]
	if item.IsCollection() && item.Array().state&stale != 0 && &item.Array().diff.storage[0] == &a.diff.storage[0] {
		item.Array().rebuild() // after x[0] = x, it would take the storage that it lies in
	}
	if !a.hasJustWritten(i) {
		a.note(i, item.Share()) // other versions hold the item too
		return
	}
	// Filling one row takes no notes, but is slower than in an array that has no journal.
	a.diff.credit -= 2
	if a.diff.credit <= 0 {
		a.detach()
	}
}

// hasJustWritten reports whether the latest write of a journalled array was to item i.
// Then no other version holds that item, and its type is yet to be checked.
func (a *Array) hasJustWritten(i int) bool {
	writes := a.diff.undo[a.checked:]
	return len(writes) > 0 && writes[len(writes)-1].slot == a.slotOf(i)
}

// uncheckedWrites returns those that may have broken a.admitted.
func (a *Array) uncheckedWrites() []overwrite {
	if a.admitted == nil || a.state&journalled == 0 {
		return nil
	}
	return a.diff.undo[a.checked:]
}

// detach leaves the storage to the other versions.
func (a *Array) detach() { a.moveTo(Reserve(len(a.items) + len(a.items)/journalShare + 1)) }

// moveTo copies the items of an array that is not shared to new storage, which is empty.
func (a *Array) moveTo(items []Value) {
	items = append(items, a.items...)
	if a.state&journalled != 0 {
		ShareAll(items)
		a.diff.holder = nil
	}
	a.items, a.diff, a.admitted, a.checked, a.kinds, a.state = items, nil, nil, 0, 0, 0
}

// matchHolder calls match with each pair of items in which a stale array and its
// holder may differ, and reports whether all match. ok is false unless they are
// versions of one storage, and near.
func (a *Array) matchHolder(holder *Array, match func(a, b Value) bool) (same, ok bool) {
	const near = 8
	if a.state&stale == 0 {
		return false, false
	}
	own, d := a.diff, a.diff
	if len(d.undo) == 0 && d.next != nil {
		d = d.next
	}
	if d.holder != holder || len(d.undo) > near || own.len() != len(holder.items) || own.start != holder.slotOf(0) {
		return false, false
	}
	for i, write := range d.undo {
		isFirst := !slices.ContainsFunc(d.undo[:i], func(earlier overwrite) bool { return earlier.slot == write.slot })
		if isFirst && own.start <= write.slot && write.slot < own.end && !match(write.old, d.storage[write.slot]) {
			return false, true
		}
	}
	return true, true
}
