// Package value holds Chil's values, which are those of JSON.
//
// A value never changes, so its parts are shared freely. Sharing lets a few
// deliveries make a value that would take for ever to print or compare, so each
// list and lookup knows its size and depth, and [Check] refuses it in constant
// time. Everything else can then recurse over a value without care.
package value

import (
	"fmt"
	"maps"
	"slices"

	"github.com/illu-ide/illu/interp"
)

// A Value is a [Null], [Bool], [Number], [String], [*List] or [*Lookup].
type Value interface{ Kind() Kind }

// A Kind is one of the six sorts of value.
type Kind uint8

// The kinds.
const (
	KindNull Kind = iota
	KindBool
	KindNumber
	KindString
	KindList
	KindLookup
)

// String returns the kind's word in a domain.
func (k Kind) String() string {
	return [...]string{"null", "true or false", "number", "string", "list", "lookup"}[k]
}

type (
	// Null is null.
	Null struct{}
	// A Bool is true or false.
	Bool bool
	// A Number is finite.
	Number float64
	// A String is valid UTF-8.
	String string
)

// Kind implements [Value].
func (Null) Kind() Kind { return KindNull }

// Kind implements [Value].
func (Bool) Kind() Kind { return KindBool }

// Kind implements [Value].
func (Number) Kind() Kind { return KindNumber }

// Kind implements [Value].
func (String) Kind() Kind { return KindString }

// Kind implements [Value].
func (*List) Kind() Kind { return KindList }

// Kind implements [Value].
func (*Lookup) Kind() Kind { return KindLookup }

// The limits of one value.
const (
	MaxSize  = 256 << 20
	MaxDepth = 10_000 // also that of encoding/json

	// PartSize is what a part adds to a size, beside the bytes of its strings.
	PartSize = 16
)

// A LimitError says that a value is beyond MaxSize or MaxDepth.
type LimitError uint8

// The ways to be beyond a limit.
const (
	ErrTooLarge LimitError = iota
	ErrTooDeep
)

func (e LimitError) Error() string {
	if e == ErrTooDeep {
		return fmt.Sprintf("a value is nested deeper than the limit of %d levels", MaxDepth)
	}
	return "a value is larger than the limit of " + interp.ByteSize(MaxSize)
}

// An extent is how much there is of a value, with shared parts counted each time.
type extent struct {
	size  int64
	depth int
}

func extentOf(v Value) extent {
	switch v := v.(type) {
	case String:
		return extent{size: int64(len(v))}
	case *List:
		return v.extent
	case *Lookup:
		return v.extent
	}
	return extent{}
}

func (e *extent) add(key string, part Value) {
	inner := extentOf(part)
	e.size += PartSize + int64(len(key)) + inner.size
	e.depth = max(e.depth, inner.depth+1)
}

// Size estimates the bytes of a value, and so the work of going through it.
func Size(v Value) int { return int(min(extentOf(v).size, MaxSize+1)) }

// Depth is the number of lists and lookups that are nested in each other.
func Depth(v Value) int { return extentOf(v).depth }

// Check returns a [LimitError] if a value is beyond a limit.
func Check(v Value) error {
	switch e := extentOf(v); {
	case e.size > MaxSize:
		return ErrTooLarge
	case e.depth > MaxDepth:
		return ErrTooDeep
	}
	return nil
}

// A List is a sequence of values.
type List struct {
	Items []Value

	extent
	spare []Value // room after Items, for the first list that is made by appending to this one
}

// NewList returns a list that keeps items.
func NewList(items []Value) *List {
	l := &List{Items: slices.Clip(items), extent: extent{depth: 1}}
	for _, item := range items {
		l.add("", item)
	}
	return l
}

// Append returns a longer list. Appending to the result, again and again, takes
// amortised constant time. It is the only method that is not safe for concurrent use.
func (l *List) Append(item Value) *List {
	items := l.Items
	if l.spare != nil {
		items, l.spare = l.spare, nil
	}
	items = append(items, item)
	longer := &List{Items: slices.Clip(items), extent: l.extent, spare: items}
	longer.add("", item)
	return longer
}

// A Lookup maps strings to values.
type Lookup struct {
	Keys   []string // sorted by code point
	Values []Value

	extent
}

// NewLookup returns a lookup with the entries of a map.
func NewLookup(entries map[string]Value) *Lookup {
	keys := slices.Sorted(maps.Keys(entries))
	values := make([]Value, len(keys))
	for i, key := range keys {
		values[i] = entries[key]
	}
	return sortedLookup(keys, values)
}

func sortedLookup(keys []string, values []Value) *Lookup {
	l := &Lookup{Keys: keys, Values: values, extent: extent{depth: 1}}
	for i, key := range keys {
		l.add(key, values[i])
	}
	return l
}

// Get returns the value at a key, or nil.
func (l *Lookup) Get(key string) Value {
	if i, ok := slices.BinarySearch(l.Keys, key); ok {
		return l.Values[i]
	}
	return nil
}

// With returns a lookup that has v at a key.
func (l *Lookup) With(key string, v Value) *Lookup {
	i, ok := slices.BinarySearch(l.Keys, key)
	if ok {
		return sortedLookup(l.Keys, slices.Concat(l.Values[:i], []Value{v}, l.Values[i+1:]))
	}
	return sortedLookup(slices.Concat(l.Keys[:i], []string{key}, l.Keys[i:]), slices.Concat(l.Values[:i], []Value{v}, l.Values[i:]))
}

// Part returns the entry of a lookup at a string, or of a list at an index. It
// is nil if there is none.
func Part(whole, at Value) Value {
	switch whole := whole.(type) {
	case *Lookup:
		if key, ok := at.(String); ok {
			return whole.Get(string(key))
		}
	case *List:
		if n, ok := at.(Number); ok && n >= 0 && n < Number(len(whole.Items)) && n == Number(int(n)) {
			return whole.Items[int(n)]
		}
	}
	return nil
}

// Equal reports whether two values have the same structure.
func Equal(a, b Value) bool {
	if a == b {
		return true
	}
	switch a := a.(type) {
	case *List:
		b, ok := b.(*List)
		return ok && a.extent == b.extent && slices.EqualFunc(a.Items, b.Items, Equal)
	case *Lookup:
		b, ok := b.(*Lookup)
		return ok && a.extent == b.extent && slices.Equal(a.Keys, b.Keys) && slices.EqualFunc(a.Values, b.Values, Equal)
	}
	return false
}
