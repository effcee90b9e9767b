// Package term holds Intentio's results: a term, and whether it is a success or
// a failure.
//
// A [Result] is three words, so numbers never allocate. Its first word holds the
// type together with the flag, so one comparison says "a successful Int".
package term

import "math"

// A Type is the type of a term. Types that can be ordered against each other are
// in that order.
type Type uint8

// The types. Unset is the zero Result's: a variable that was never reached.
const (
	Unset Type = iota
	None
	Int
	Float
	Char
	String
	Regex
	Function
	File
)

var typeNames = [...]string{"unset", "None", "Int", "Float", "Char", "String", "Regex", "Function", "File"}

// String returns the type's name in the language.
func (t Type) String() string { return typeNames[t] }

// WithArticle returns the name as a message needs it: "an Int", but "none".
func (t Type) WithArticle() string {
	switch t {
	case None:
		return "none"
	case Int:
		return "an Int"
	}
	return "a " + t.String()
}

// A Result is what an expression gives. Comparing with == tests identity.
type Result struct {
	head uint64 // from the low end: the type, the returning bit, the origin
	bits uint64 // a number, or which function or file it is
	text *text  // also a function's name, and a file's path
}

const (
	typeBits     = 0xff
	returningBit = 1 << 8
	originShift  = 9
)

// An Origin numbers the place at which a failure began. A success has 0.
type Origin uint32

// Unplaced is the origin of a failure that has no place in the program, or none yet.
const Unplaced Origin = 1

// Nothing returns the success with the term none.
func Nothing() Result { return Result{head: uint64(None)} }

// OfInt returns an Int.
func OfInt(n int64) Result { return Result{head: uint64(Int), bits: uint64(n)} }

// OfFloat returns a Float.
func OfFloat(x float64) Result { return Result{head: uint64(Float), bits: math.Float64bits(x)} }

// OfHandle returns the Function or File with a number, and a name to print.
func OfHandle(t Type, number int, name string) Result {
	r := OfText(t, name)
	r.bits = uint64(number)
	return r
}

// Type returns the term's type.
func (r Result) Type() Type { return Type(r.head & typeBits) }

// IsInt reports whether r is a plain success with an Int.
func (r Result) IsInt() bool { return r.head == uint64(Int) }

// IsPlain reports whether r has a term and is not abrupt.
func (r Result) IsPlain() bool { return r.head-1 < typeBits }

// IsNumber reports whether the term is an Int or a Float.
func (r Result) IsNumber() bool { return r.Type() == Int || r.Type() == Float }

// Int returns the value of an Int.
func (r Result) Int() int64 { return int64(r.bits) }

// Float returns the value of a Float, or that of an Int converted.
func (r Result) Float() float64 {
	if r.Type() == Int {
		return float64(r.Int())
	}
	return math.Float64frombits(r.bits)
}

// Handle returns the number of a Function or File.
func (r Result) Handle() int { return int(r.bits) }

// Abrupt reports whether r cuts short what asked for it: it is a failure, or is
// being returned.
func (r Result) Abrupt() bool { return r.head > typeBits }

// Failed reports whether r is a failure.
func (r Result) Failed() bool { return r.Origin() != 0 }

// Origin returns where a failure began.
func (r Result) Origin() Origin { return Origin(r.head >> originShift) }

// Fail returns the term as a failure that begins at an origin.
func (r Result) Fail(origin Origin) Result {
	r.head = r.head&typeBits | uint64(origin)<<originShift
	return r
}

// Succeed returns the term as a success.
func (r Result) Succeed() Result { return r.Fail(0) }

// Returning reports whether r is on its way out of a function, from a return.
func (r Result) Returning() bool { return r.head&returningBit != 0 }

// Return marks r as returning.
func (r Result) Return() Result {
	r.head |= returningBit
	return r
}

// Arrive takes the mark of Return off again.
func (r Result) Arrive() Result {
	r.head &^= returningBit
	return r
}
