package value

import (
	"math/bits"
	"slices"
	"strings"
	"unsafe"
)

// A KindSet is a set of kinds.
type KindSet uint16

// AnyKind is the set that `any` stands for.
const AnyKind = ^KindSet(0) &^ (1 << KindUndefined)

// Set returns the set of k alone.
func (k Kind) Set() KindSet { return 1 << (k & kindBits) }

// KindsNamed returns the kinds that a built-in type name stands for, or 0.
func KindsNamed(name string) KindSet {
	if name == "any" {
		return AnyKind
	}
	if i := slices.Index(kindNames[:KindModule], name); i > 0 {
		return Kind(i).Set()
	}
	return 0
}

// TypeNames lists the built-in type names.
func TypeNames() []string { return append(slices.Clone(kindNames[KindNone:KindModule]), "any") }

// A Type is what an annotation or a strict variable demands.
type Type struct {
	Name   string  // as written: "array[int]", "score"
	Custom bool    // Name comes from a type declaration
	Kinds  KindSet // what the value itself may be
	Items  []*Type // what its items may be, or for a matrix its rows; nil for anything
}

// NewType returns the type of the given kinds whose items, or a matrix's cells,
// have one of the item types.
func NewType(name string, kinds KindSet, items []*Type) *Type {
	if kinds == KindMatrix.Set() && items != nil {
		items = []*Type{{Name: "array[" + typeList(items) + "]", Kinds: KindArray.Set(), Items: items}}
	}
	return &Type{Name: name, Kinds: kinds, Items: items}
}

func typeList(types []*Type) string {
	names := make([]string, len(types))
	for i, t := range types {
		names[i] = t.Name
	}
	return strings.Join(names, ", ")
}

// Value returns t as a value, for the hidden variable beside a strict one.
func (t *Type) Value() Value { return Value{unsafe.Pointer(t), uint64(KindType)} }

// IsType reports whether v holds a type.
func (v Value) IsType() bool { return v.is(KindType) }

// Type returns the payload of a type.
func (v Value) Type() *Type { return (*Type)(v.p) }

// TypeOf returns the type that v has, with the kinds of its items. If sample is
// positive only that many items are read.
func TypeOf(v Value, sample int) *Type { return typeOf(nil, v, sample) }

// TypeOf is [TypeOf], from all items.
func (m *Meter) TypeOf(v Value) *Type { return typeOf(m, v, 0) }

func typeOf(m *Meter, v Value, sample int) *Type {
	kind := v.Kind()
	if !v.IsCollection() || kind == KindTuple {
		return NewType(kind.String(), kind.Set(), nil)
	}
	var items []*Type
	var seen KindSet
	for _, row := range rowsOf(v, sample) {
		m.Spend(1)
		count := sample
		if count == 0 && kind != KindDict && bits.OnesCount16(uint16(row.Array().itemKinds(m, row.Array().kinds))) == 1 {
			count = 1 // all are of one kind, which a shared array remembers
		}
		for _, item := range firstOf(row.Array().Items(), count) {
			m.Spend(1)
			if k := item.Kind(); k != KindUndefined && seen&k.Set() == 0 {
				seen |= k.Set()
				items = append(items, NewType(k.String(), k.Set(), nil))
			}
		}
	}
	name := kind.String()
	switch {
	case items == nil:
	case kind == KindDict:
		name += "[string, " + typeList(items) + "]"
	default:
		name += "[" + typeList(items) + "]"
	}
	return NewType(name, kind.Set(), items)
}

func rowsOf(v Value, sample int) []Value {
	if v.Kind() == KindMatrix {
		return firstOf(v.Array().Items(), sample)
	}
	return []Value{v}
}

func firstOf(items []Value, sample int) []Value {
	if sample > 0 {
		return items[:min(sample, len(items))]
	}
	return items
}

// Describe names v's type for a message.
func (v Value) Describe() string { return TypeOf(v, 1000).Name }

// AdmitsAtOnce reports whether v has type t by its kind alone.
func (t *Type) AdmitsAtOnce(v Value) bool { return t.Items == nil && t.Kinds&v.Kind().Set() != 0 }

// Admits reports whether v has type t as it is.
func (t *Type) Admits(v Value) bool { return (*Meter)(nil).Admits(t, v) }

// Admits is [Type.Admits].
func (m *Meter) Admits(t *Type, v Value) bool {
	if t.Kinds&v.Kind().Set() == 0 {
		return false
	}
	if t.Items == nil {
		return true
	}
	m.Spend(1)
	a := v.Array()
	simple := KindUndefined.Set() // the slots of a dict's removed keys
	for _, item := range t.Items {
		if item.Items == nil {
			simple |= item.Kinds
		}
	}
	if a.admitted.equals(t) && m.admitsWrites(t, a) || a.itemKinds(m, simple)&^simple == 0 {
		return true
	}
	var previous Value // [row] * n holds one item many times
	for _, item := range a.Items() {
		m.Spend(1)
		if item.Defined() && item != previous && !m.admitsItem(t, item) {
			return false
		}
		previous = item
	}
	a.rememberType(t)
	return true
}

// admitsWrites checks what has been written to an array since it was found to have type t.
func (m *Meter) admitsWrites(t *Type, a *Array) bool {
	for _, write := range a.uncheckedWrites() {
		m.Spend(1)
		if item := a.diff.storage[write.slot]; item.Defined() && !m.admitsItem(t, item) {
			return false
		}
	}
	a.rememberType(t)
	return true
}

// rememberType spares the next check of a nested type a pass over all items.
func (a *Array) rememberType(t *Type) {
	if a.state&journalled != 0 {
		a.checked = int32(len(a.diff.undo))
	}
	if a.state != 0 {
		a.admitted = t
	}
}

// equals reports whether two types admit the same values. t may be nil.
func (t *Type) equals(other *Type) bool {
	return t == other || t != nil && t.Kinds == other.Kinds && slices.EqualFunc(t.Items, other.Items, (*Type).equals)
}

func (m *Meter) admitsItem(t *Type, item Value) bool {
	return slices.ContainsFunc(t.Items, func(option *Type) bool { return m.Admits(option, item) })
}

// Convert returns v as a value of type t, with ints made floats where t asks
// for those.
func (m *Meter) Convert(t *Type, v Value) (Value, bool) {
	switch {
	case m.Admits(t, v):
		return v, true
	case v.Kind() == KindInt && t.Kinds&KindFloat.Set() != 0:
		return Float(v.Number()), true
	case t.Kinds&v.Kind().Set() == 0:
		return v, false
	}
	items := m.AppendShared(Reserve(v.Array().Len()), v.Array().Items())
	for i, item := range items {
		converted, ok := m.ConvertItem(t, item)
		if !ok && item.Defined() {
			return v, false
		}
		items[i] = converted.Share()
	}
	if v.IsDict() {
		return (&Dict{values: Array{items: items}, keys: v.Dict().keys, count: v.Dict().count}).Value(), true
	}
	return (&Array{items: items}).as(v.Kind()), true
}

// ConvertItem is like Convert, for an item of a value of type t.
func (m *Meter) ConvertItem(t *Type, item Value) (Value, bool) {
	if t.Items == nil || m.admitsItem(t, item) {
		return item, true
	}
	for _, option := range t.Items {
		if converted, ok := m.Convert(option, item); ok {
			return converted, true
		}
	}
	return item, false
}

// ItemType returns the type that item, found in a value of type t, must keep;
// nil for any.
func (t *Type) ItemType(item Value) *Type {
	for _, option := range t.Items {
		if option.Kinds&item.Kind().Set() != 0 && (len(t.Items) == 1 || option.Admits(item)) {
			return option
		}
	}
	return nil
}

// Zero returns the value with which a new matrix of type t is filled.
func (t *Type) Zero() Value {
	if t.Items == nil {
		return Int(0)
	}
	cell := t.Items[0].Items[0]
	for _, zero := range [...]Value{Int(0), Float(0), Bool(false), String("")} {
		if cell.Admits(zero) {
			return zero
		}
	}
	return Int(0)
}
