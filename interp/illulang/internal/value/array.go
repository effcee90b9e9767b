package value

import (
	"slices"
	"unsafe"

	"github.com/illu-ide/illu/interp/internal/phrase"
)

// An Array holds the items of an array or tuple, the rows of a matrix, or the
// values of a dict.
//
// Once shared, an Array never changes its contents again, and a writer gets a
// successor: a copy of a small array, or else a new version of the same storage.
// versions.go explains those.
type Array struct {
	items []Value // nil while stale

	// While stale, how it differs from a later version. While journalled, that of
	// its predecessor, which has to hear of each write.
	diff *diff

	// What is known of the items' types. It is kept only while state is not 0, since
	// the writes to a private array go unseen.
	admitted *Type // a type that it has, but for the writes noted in diff from checked on
	checked  int32
	kinds    KindSet // if not 0, a superset of the items' kinds

	state arrayState
}

type arrayState uint8

const (
	shared     arrayState = 1 << iota // held in several places
	journalled                        // other versions depend on its storage
	stale                             // another version has its storage
)

// copyOutright is the number of items up to which a copy is cheaper than a version.
const copyOutright = 24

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

// A Spare is a tuple that has served its purpose. A function that returns several values
// makes one for each call, which its caller at once takes apart.
type Spare struct{ tuple *Array }

// Keep takes a private sequence that nobody will read again.
func (s *Spare) Keep(v Value) {
	if v.is(KindTuple) {
		s.tuple = v.Array()
	}
}

// Collect is like the function, but uses the spare if it can.
func (s *Spare) Collect(kind Kind, items []Value) Value {
	a := s.tuple
	if a == nil || kind != KindTuple || len(a.items) != len(items) || !a.Private() {
		return Collect(kind, items)
	}
	s.tuple = nil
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
	a, items := allocWithRoom[Array](n)
	a.items = items
	return a
}

// allocWithRoom returns a new T and n values, which lie just behind it if they are few.
func allocWithRoom[T any](n int) (*T, []Value) {
	switch {
	case n == 0:
		return new(T), nil
	case n <= 2:
		block := new(withRoom[T, [2]Value])
		return &block.head, block.room[:n]
	case n <= 4:
		block := new(withRoom[T, [4]Value])
		return &block.head, block.room[:n]
	case n <= 6:
		block := new(withRoom[T, [6]Value])
		return &block.head, block.room[:n]
	case n <= 8:
		block := new(withRoom[T, [8]Value])
		return &block.head, block.room[:n]
	}
	return new(T), Reserve(n)[:n]
}

type withRoom[T, Room any] struct {
	head T
	room Room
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
func (a *Array) Len() int {
	if a.state&stale != 0 {
		return a.diff.len()
	}
	return len(a.items)
}

// At returns item i, which must exist. Unlike Items, it seldom has to copy an old version.
func (a *Array) At(i int) Value {
	if a.state&stale != 0 {
		return a.staleItem(i)
	}
	return a.items[i]
}

// Peek is like Items, but gives nothing when that would take time.
func (a *Array) Peek() []Value { return a.items }

// Private reports whether the items from Peek may be written in place.
func (a *Array) Private() bool { return a.state == 0 }

// Shared reports whether it may be held in several places.
func (a *Array) Shared() bool { return a.state&shared != 0 }

// CopyCost is about how many items a successor would copy at once.
func (a *Array) CopyCost() int {
	return min(a.Len(), copyOutright)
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

// EditArray makes the array or matrix at v safe to change through its methods,
// replacing it if it is shared, and returns it.
func (v *Value) EditArray() *Array {
	a := v.Array()
	if a.state&(shared|stale) == 0 {
		return a
	}
	var next *Array
	switch {
	case !a.Shared():
		a.regain()
		return a
	case a.isWorthAVersion():
		next = new(Array)
		next.succeed(a)
	default:
		next = allocArray(a.Len())
		copyShared(next.items, a.Items())
	}
	v.p = unsafe.Pointer(next)
	return next
}

// copyShared copies values, and shares them.
func copyShared(dst, src []Value) {
	for i := range min(len(dst), len(src)) {
		dst[i] = src[i].Share()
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
	n := len(a.items)
	if n == cap(a.items) {
		a.moveTo(Reserve(grown(n)))
	}
	a.items = a.items[:n+1]
	if a.state != 0 && a.mustNote(n) {
		a.note(n, v)
	}
	a.items[n] = v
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
	a.forget(last)
	a.items = a.items[:last]
}

// Remove takes item i out of an array from EditArray. Either end is cheap.
func (a *Array) Remove(i int) {
	switch i {
	case len(a.items) - 1:
		a.Pop()
	case 0:
		a.forget(0)
		a.items = a.items[1:]
	default:
		a.Rewrite(func(items []Value) []Value { return slices.Delete(items, i, i+1) })
	}
}

// forget lets the collector have an item that is being dropped, unless other versions have it.
func (a *Array) forget(i int) {
	if a.state == 0 {
		a.items[i] = Value{}
	}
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
		a.releaseItem(i)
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
