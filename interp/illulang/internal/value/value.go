// Package value holds IlluLang's values and the operators on them.
//
// A [Value] is two words. For a scalar the pointer word is the address of a
// mark that names its kind and the other word is its payload, so arithmetic
// never allocates. For anything else the pointer word is real and the other
// holds a tag, and a string's length. All use of unsafe is in this package.
//
// Arrays, dicts and matrices behave as copies and are copied only when
// written. The one rule for callers: whoever keeps a second reference to a
// value calls [Value.Share], and whoever writes first calls [Value.EditArray]
// or [Value.EditDict] on the place that holds it. array.go explains why that
// stays linear.
package value

import (
	"math"
	"unsafe"
)

// A Value is any IlluLang value. The zero Value is undefined: what a variable
// holds before its declaration runs. Comparing with == tests identity.
type Value struct {
	p unsafe.Pointer
	n uint64
}

// A Kind is a value's basic type.
type Kind uint8

// The kinds. The last is never seen by programs.
const (
	KindUndefined Kind = iota
	KindNone
	KindBool
	KindInt
	KindFloat
	KindString
	KindArray
	KindMatrix
	KindTuple
	KindDict
	KindFunction
	KindModule
	KindType
)

var kindNames = [...]string{
	"undefined", "none", "bool", "int", "float", "string", "array", "matrix", "tuple", "dict", "function", "module", "type",
}

// String returns the kind's name in the language.
func (k Kind) String() string { return kindNames[k] }

// Marks of scalars. An int's mark also says in which base it is displayed.
const (
	markInt = iota
	markFloat
	markBool
	markNone
	markBinary
	markOctal
	markHex
	markCount
)

// marks has a spare byte, whose address serves the empty string.
var marks [markCount + 1]byte

var markKinds = [markCount]Kind{KindInt, KindFloat, KindBool, KindNone, KindInt, KindInt, KindInt}

// A tag is the low byte of the second word of a value that is no scalar: its
// kind, and above that how a string is stored.
const (
	kindBits = 0x0f
	tagBits  = 8
)

func (v Value) mark() uintptr { return uintptr(v.p) - uintptr(unsafe.Pointer(&marks)) }

func (v Value) isScalar() bool { return v.mark() < markCount }

func (v Value) is(k Kind) bool { return v.n == uint64(k) && !v.isScalar() }

// Kind returns the value's basic type.
func (v Value) Kind() Kind {
	if mark := v.mark(); mark < markCount {
		return markKinds[mark]
	}
	return Kind(v.n & kindBits)
}

// Defined reports whether v is not the zero Value.
func (v Value) Defined() bool { return v.p != nil }

// Moved returns what is left in a variable whose value was taken away in a step. It is
// not defined.
func Moved(step int64) Value { return Value{n: uint64(step) << tagBits} }

// MovedAt returns the step of a value from [Moved], and 0 for any other.
func (v Value) MovedAt() int64 {
	if v.Defined() {
		return 0
	}
	return int64(v.n >> tagBits)
}

// None returns none.
func None() Value { return Value{p: unsafe.Pointer(&marks[markNone])} }

// Bool returns true or false.
func Bool(b bool) Value {
	v := Value{p: unsafe.Pointer(&marks[markBool])}
	if b {
		v.n = 1
	}
	return v
}

// Int returns a decimal int.
func Int(i int64) Value { return Value{unsafe.Pointer(&marks[markInt]), uint64(i)} }

// IntInBase returns an int that is displayed in base 2, 8 or 16, or else in 10.
func IntInBase(i int64, base int) Value {
	mark := markInt
	switch base {
	case 2:
		mark = markBinary
	case 8:
		mark = markOctal
	case 16:
		mark = markHex
	}
	return Value{unsafe.Pointer(&marks[mark]), uint64(i)}
}

// Float returns a float.
func Float(f float64) Value { return Value{unsafe.Pointer(&marks[markFloat]), math.Float64bits(f)} }

// IsDecimal reports whether v is an int displayed in base 10: the case for which
// the machine has fast paths. Test Kind for any int.
func (v Value) IsDecimal() bool { return v.p == unsafe.Pointer(&marks[markInt]) }

// IsFloat reports whether v is a float.
func (v Value) IsFloat() bool { return v.p == unsafe.Pointer(&marks[markFloat]) }

// IsBool reports whether v is true or false.
func (v Value) IsBool() bool { return v.p == unsafe.Pointer(&marks[markBool]) }

// IsNone reports whether v is none.
func (v Value) IsNone() bool { return v.p == unsafe.Pointer(&marks[markNone]) }

// IsUnique reports whether v is none or a bool, and so equal only to itself.
func (v Value) IsUnique() bool { return v.mark()-markBool <= markNone-markBool }

// IsNumber reports whether v is an int or a float.
func (v Value) IsNumber() bool {
	const numbers = 1<<markCount - 1 - 1<<markBool - 1<<markNone
	return numbers>>v.mark()&uint8(1) != 0
}

// Int returns the payload of an int.
func (v Value) Int() int64 { return int64(v.n) }

// Float returns the payload of a float.
func (v Value) Float() float64 { return math.Float64frombits(v.n) }

// Bool returns the payload of a bool.
func (v Value) Bool() bool { return v.n != 0 }

// SetInt replaces the payload of an int.
func (v *Value) SetInt(i int64) { v.n = uint64(i) }

// Base returns the base in which an int is displayed.
func (v Value) Base() int {
	switch v.mark() {
	case markBinary:
		return 2
	case markOctal:
		return 8
	case markHex:
		return 16
	}
	return 10
}

// Number returns an int or a float as a float.
func (v Value) Number() float64 {
	if v.IsFloat() {
		return v.Float()
	}
	return float64(v.Int())
}

// AsFloats returns two floats, or a float and a decimal int, as floats.
func AsFloats(x, y *Value) (a, b float64, ok bool) {
	a, b = math.Float64frombits(x.n), math.Float64frombits(y.n)
	if x.p == y.p {
		return a, b, x.p == unsafe.Pointer(&marks[markFloat])
	}
	if x.p == unsafe.Pointer(&marks[markInt]) {
		return float64(int64(x.n)), b, y.p == unsafe.Pointer(&marks[markFloat])
	}
	return a, float64(int64(y.n)), x.p == unsafe.Pointer(&marks[markFloat]) && y.p == unsafe.Pointer(&marks[markInt])
}

// Whole returns an int, or a float with no fraction, as an int.
func (v Value) Whole() (int64, bool) {
	if !v.IsFloat() {
		return v.Int(), v.Kind() == KindInt
	}
	i, ok := Truncate(v.Float())
	return i, ok && float64(i) == v.Float()
}

// Truncate drops a float's fraction. It fails if the rest is no 64-bit int.
func Truncate(f float64) (int64, bool) {
	if f >= math.MinInt64 && f < math.MaxInt64 {
		return int64(f), true
	}
	return 0, false
}

// Truthy reports whether v counts as true.
func (v Value) Truthy() bool {
	switch v.Kind() {
	case KindUndefined, KindNone:
		return false
	case KindBool, KindInt:
		return v.n != 0
	case KindFloat:
		return v.Float() != 0
	case KindString:
		return v.ByteLen() != 0
	case KindArray, KindMatrix, KindTuple:
		return v.Array().Len() != 0
	case KindDict:
		return v.Dict().Len() != 0
	}
	return true
}

// Len returns the length of a string in code points, or of a collection.
func (v Value) Len() (n int, ok bool) {
	switch v.Kind() {
	case KindString:
		return v.RuneLen(), true
	case KindArray, KindMatrix, KindTuple:
		return v.Array().Len(), true
	case KindDict:
		return v.Dict().Len(), true
	}
	return 0, false
}

// IsCollection reports whether v is an array, matrix, tuple or dict.
func (v Value) IsCollection() bool {
	return !v.isScalar() && v.n-uint64(KindArray) <= uint64(KindDict-KindArray)
}

// Share records that v is about to be held in one more place, and returns it.
func (v Value) Share() Value {
	if v.IsCollection() {
		(*Array)(v.p).state |= shared
	}
	return v
}

// Unshare is EditArray or EditDict, whichever v needs, and does nothing to a
// value that cannot be changed.
func (v *Value) Unshare() {
	switch v.Kind() {
	case KindArray, KindMatrix:
		v.EditArray()
	case KindDict:
		v.EditDict()
	}
}

// Adopt makes v, which may be lent by somebody who still writes it in place, safe
// to treat as one's own. A small collection is copied, and stays its owner's.
func (v *Value) Adopt() {
	if !v.IsCollection() {
		return
	}
	lent := v.Array()
	state := lent.state
	lent.state |= shared
	if state == 0 && len(lent.items) <= copyOutright {
		v.Unshare()
		lent.state = state
	}
}

// ShareAll shares each of the values.
func ShareAll(values []Value) {
	for _, v := range values {
		v.Share()
	}
}

// A Function is a user's function with the variables it captured, or a builtin.
type Function struct {
	Name     string
	Builtin  bool
	Index    int32 // of its code, or of the builtin
	Entry    int32 // its first instruction
	Arity    int32 // the argument count with which a call needs no checks; -1 if there is none
	Size     int32 // registers in its frame
	Captured []Value
}

// Value returns f as a value.
func (f *Function) Value() Value { return Value{unsafe.Pointer(f), uint64(KindFunction)} }

// IsFunction reports whether v is a function.
func (v Value) IsFunction() bool { return v.is(KindFunction) }

// Function returns the payload of a function.
func (v Value) Function() *Function { return (*Function)(v.p) }

// A Module is what `import ... as` binds: a read-only view of a file's globals.
type Module struct {
	Name  string
	Index int
}

// Value returns m as a value.
func (m *Module) Value() Value { return Value{unsafe.Pointer(m), uint64(KindModule)} }

// Module returns the payload of a module.
func (v Value) Module() *Module { return (*Module)(v.p) }

// Size is the size of a Value in bytes.
const Size = int(unsafe.Sizeof(Value{}))
