package value

import (
	"slices"
	"sync/atomic"
	"unsafe"

	"github.com/illu-ide/illu/interp/internal/phrase"
)

// An Array holds the items of an array or tuple, the rows of a matrix, or the
// values of a dict.
//
// Once shared, an Array never changes its contents again, and a writer gets a
// successor. Copying for that would make a loop quadratic if it passes a large
// array to a function and then writes to it. So the successor of a large array
// takes over its storage and notes in a journal what it overwrites. Usually
// nobody looks at the old array again. If somebody does, it rebuilds itself
// from the journal, at the cost of the copy that was saved. A journal ends,
// with one copy, after a number of writes in proportion to the array's length,
// which bounds its memory and makes each write constant on average.
type Array struct {
	items   []Value  // nil while stale
	journal *journal // while journalled or stale
	version int32    // while stale: how long the journal was when the storage was taken
	kinds   KindSet  // if not 0, a superset of the items' kinds; kept only while state is not 0
	state   arrayState
}

type arrayState uint8

const (
	shared     arrayState = 1 << iota // held in several places
	journalled                        // older versions depend on its storage
	stale                             // a successor has its storage
)

// A journal leads back from the newest contents of some storage to older ones.
type journal struct {
	newest []Value
	undo   []overwrite
}

type overwrite struct {
	old    Value
	index  int32 // -1 if only the length changed
	length int32 // before the write
}

const (
	copyOutright = 24 // items up to which a copy is cheaper than a journal
	journalShare = 8  // a journal ends after len/journalShare writes
)

// NewArray returns an array of items, and keeps the slice. It shares the items.
func NewArray(items []Value) Value {
	ShareAll(items)
	return (&Array{items: items}).as(KindArray)
}

// NewTuple is like NewArray, for a tuple.
func NewTuple(items []Value) Value { return NewArray(items).Array().as(KindTuple) }

// NewMatrix is like NewArray, for a matrix. Its rows must be arrays of one length.
func NewMatrix(rows []Value) (Value, error) {
	for i, row := range rows {
		if err := checkRow(row, i, rows[0]); err != nil {
			return Value{}, err
		}
	}
	return NewArray(rows).Array().as(KindMatrix), nil
}

func checkRow(row Value, i int, like Value) error {
	if row.Kind() != KindArray {
		return Errorf(ErrType, "row %d of a matrix must be an array, not %s", i, row.Kind())
	}
	if got, want := row.Array().Len(), like.Array().Len(); got != want {
		return Errorf(ErrType, "row %d has %s, but the matrix has %s", i, phrase.Count(got, "item", "items"), phrase.Count(want, "column", "columns"))
	}
	return nil
}

// Collect returns an array or tuple with a copy of items. It does not share
// them: the caller hands them over.
func Collect(kind Kind, items []Value) Value {
	a := allocArray(len(items))
	CopyFresh(a.items, items)
	return a.as(kind)
}

// Repeat returns an array of count times the items, which it shares.
func (m *Meter) Repeat(items []Value, count int) Value {
	a := allocArray(len(items) * count)
	if count == 0 {
		return a.as(KindArray)
	}
	for filled := len(m.AppendShared(a.items[:0], items)); filled < len(a.items); {
		done := a.items[:min(filled, len(a.items)-filled)]
		for _, chunk := range Chunks(m, done) {
			filled += copy(a.items[filled:], chunk)
		}
	}
	return a.as(KindArray)
}

// worthHugePages is the size in bytes from which storage spans whole huge pages.
const worthHugePages = 4 << 20

// Reserve returns no items, with room for n.
func Reserve(n int) []Value {
	items := make([]Value, 0, n)
	if n*Size >= worthHugePages {
		preferHugePages(unsafe.Slice((*byte)(unsafe.Pointer(unsafe.SliceData(items))), n*Size))
	}
	return items
}

// allocArray gives a short array its storage in the same allocation.
func allocArray(n int) *Array {
	switch {
	case n == 0:
		return &Array{}
	case n <= 2:
		block := new(struct {
			Array
			room [2]Value
		})
		block.items = block.room[:n]
		return &block.Array
	case n <= 4:
		block := new(struct {
			Array
			room [4]Value
		})
		block.items = block.room[:n]
		return &block.Array
	}
	return &Array{items: Reserve(n)[:n]}
}

func (a *Array) as(kind Kind) Value { return Value{unsafe.Pointer(a), uint64(kind)} }

// IsArray reports whether v is an array.
func (v Value) IsArray() bool { return v.is(KindArray) }

// IsMatrix reports whether v is a matrix.
func (v Value) IsMatrix() bool { return v.is(KindMatrix) }

// IsSequence reports whether v is an array, a matrix or a tuple.
func (v Value) IsSequence() bool {
	return !v.isScalar() && v.n-uint64(KindArray) <= uint64(KindTuple-KindArray)
}

// Array returns the payload of an array, matrix or tuple.
func (v Value) Array() *Array { return (*Array)(v.p) }

// Items returns the items, to be read only, and only until some array is
// written.
func (a *Array) Items() []Value {
	if a.state&stale != 0 {
		a.rebuild()
	}
	return a.items
}

// Len returns the number of items.
func (a *Array) Len() int { return len(a.Items()) }

// Peek is like Items, but gives nothing when that would take time.
func (a *Array) Peek() []Value { return a.items }

// Private reports whether the items from Peek may be written in place.
func (a *Array) Private() bool { return a.state == 0 }

// Shared reports whether a write would first need a successor.
func (a *Array) Shared() bool { return a.state&shared != 0 }

// CopyCost is about how many items a successor would copy at once.
func (a *Array) CopyCost() int {
	if a.state&stale != 0 {
		return len(a.journal.newest)
	}
	return min(len(a.items), copyOutright)
}

// PrivateItem returns the place of item i if it can be written in place, or nil.
func (a *Array) PrivateItem(i int64) *Value {
	if a.state == 0 && uint64(i) < uint64(len(a.items)) {
		return &a.items[i]
	}
	return nil
}

// TryPush appends v if that takes no more than a store.
func (a *Array) TryPush(v Value) bool {
	n := len(a.items)
	if a.state != 0 || n == cap(a.items) {
		return false
	}
	a.items = a.items[:n+1]
	a.items[n].Set(v)
	return true
}

func (a *Array) rebuild() {
	items := slices.Clone(a.journal.newest)
	for _, write := range slices.Backward(a.journal.undo[a.version:]) {
		if int(write.length) > len(items) {
			items = append(items, Value{})
		}
		items = items[:write.length]
		if write.index >= 0 {
			items[write.index] = write.old
		}
	}
	ShareAll(items)
	a.items, a.journal, a.state = items, nil, shared
}

// EditArray makes the array or matrix at v safe to change through its methods,
// replacing it if it is shared, and returns it.
func (v *Value) EditArray() *Array {
	a := v.Array()
	if a.state&shared == 0 {
		return a
	}
	room := 0
	if n := a.Len(); n <= copyOutright {
		room = n
	}
	next := allocArray(room)
	next.succeed(a)
	v.p = unsafe.Pointer(next)
	return next
}

var storagePins atomic.Int32

// PinStorage makes writers copy a shared array, and not take over its storage, until
// unpin is called. That keeps the result of [Array.Items] valid for an operation
// that is held up. It affects all runs of the process, but only in their speed.
func PinStorage() (unpin func()) {
	storagePins.Add(1)
	return func() { storagePins.Add(-1) }
}

// succeed gives a, which is new, the contents of old, which is shared.
func (a *Array) succeed(old *Array) {
	items := old.Items()
	if len(items) <= copyOutright || storagePins.Load() > 0 {
		a.items = append(a.items[:0], items...)
		ShareAll(items)
		return
	}
	if old.journal == nil {
		old.journal = &journal{newest: items}
	}
	*a = Array{items: items, journal: old.journal, kinds: old.kinds, state: journalled}
	old.items, old.version, old.state = nil, int32(len(old.journal.undo)), shared|stale
}

// note records that item index, or with -1 only the length, is about to change.
func (a *Array) note(index int, incoming Value) {
	j := a.journal
	if len(j.undo) > len(a.items)/journalShare {
		a.detach()
		return
	}
	write := overwrite{index: int32(index), length: int32(len(a.items))}
	if index >= 0 {
		write.old = a.items[index]
	}
	j.undo = append(j.undo, write)
	if a.kinds != 0 {
		a.kinds |= incoming.Kind().Set()
	}
}

// detach leaves the storage to the older versions.
func (a *Array) detach() {
	items := append(Reserve(len(a.items)+len(a.items)/journalShare+1), a.items...)
	ShareAll(items)
	*a = Array{items: items}
}

func (a *Array) resized() {
	if a.state != 0 {
		a.journal.newest = a.items
	}
}

// Set replaces item i of an array from EditArray. Like Push, it does not share v.
func (a *Array) Set(i int, v Value) {
	if a.state != 0 {
		a.note(i, v)
	}
	a.items[i] = v
}

// Push appends to an array from EditArray.
func (a *Array) Push(v Value) {
	if a.state != 0 {
		a.note(-1, v)
	}
	if n := len(a.items); n == cap(a.items) {
		a.items = append(Reserve(grown(n)), a.items...)
	}
	a.items = append(a.items, v)
	a.resized()
}

// grown returns the capacity that follows n. Each outgrown buffer is garbage for
// the collector to scan, so growth is steep until the waste would matter.
func grown(n int) int {
	switch {
	case n >= 1<<22:
		return n + n/2
	case n >= 1<<12 && n < 1<<18:
		return 4 * n
	}
	return max(4, 2*n)
}

// Pop drops the last item of an array from EditArray.
func (a *Array) Pop() {
	last := len(a.items) - 1
	a.Set(last, Value{})
	a.items = a.items[:last]
	a.resized()
}

// Remove takes item i out of an array from EditArray. Either end is cheap.
func (a *Array) Remove(i int) {
	if i == len(a.items)-1 {
		a.Pop()
		return
	}
	a.Rewrite(func(items []Value) []Value {
		if i > 0 {
			return slices.Delete(items, i, i+1)
		}
		items[0] = Value{}
		return items[1:]
	})
}

// Rewrite lets change do anything to the items of an array from EditArray, and
// keeps what it returns. Items that it adds must be shared already.
func (a *Array) Rewrite(change func(items []Value) []Value) {
	if a.state != 0 {
		a.detach()
	}
	a.items = change(a.items)
}

// EditItem returns the place of item i of an array from EditArray, so that the
// item can be edited in its turn. The place is valid until the next write.
func (a *Array) EditItem(i int) *Value {
	if a.state != 0 {
		// Older versions hold the item too.
		a.note(i, a.items[i].Share())
	}
	return &a.items[i]
}

// itemKinds returns a superset of the items' kinds: exact if it lies within
// want, and remembered while that is safe, so that passing a large array to a
// typed parameter does not read all of it each time.
func (a *Array) itemKinds(m *Meter, want KindSet) KindSet {
	if a.kinds != 0 && a.kinds&^want == 0 {
		return a.kinds
	}
	var kinds KindSet
	for _, chunk := range Chunks(m, a.Items()) {
		for _, item := range chunk {
			kinds |= item.Kind().Set()
		}
	}
	if a.state != 0 {
		a.kinds = kinds
	}
	return kinds
}
