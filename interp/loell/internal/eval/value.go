package eval

import (
	"strings"

	"github.com/illu-ide/illu/interp/internal/walk"
)

// A value is an object or, if ref is nil, a bare number.
type value struct {
	ref *object
	num float64
}

// A kind is what an object acts as. It is inherited, and never changes.
type kind uint8

const (
	kindObject kind = iota
	kindNumber
	kindString
	kindList
	kindClosure
	kindSuccess
	kindFailure
	kindHeld // a held failure

	// A program never sees these two.
	kindAbsent // no value: an unbound property, or a missing argument
	kindUnmade // stands for a block's closure in the scope that runs it
)

// absent is never written to, so all runs share it.
var absent = value{ref: &object{kind: kindAbsent}}

// A content is what an object holds besides its properties, and hands down to
// those derived from it.
type content interface{ isContent() }

type number float64

// A text is a string. Long ones that grow by appending share a buffer, which
// keeps a loop of appends linear.
type text struct {
	string

	buffer *strings.Builder // starts with the string, if not nil
}

// A choice is a closure made with |.
type choice struct {
	alternatives []alternative
	extended     bool // a longer choice uses the rest of the slice
}

type alternative struct {
	closure value
	standIn *block // unless the closure's own code speaks for it
}

// A hold is the content of a held failure, and of its else method.
type hold struct {
	failure value
	ending  ending
	at      *site
}

// A fault is where a failure was made.
type fault struct {
	at       *site
	receiver value              // that lacks the method called there, or absent
	stack    *walk.Stack[frame] // nil unless it was an error from the start
}

func (number) isContent()   {}
func (*text) isContent()    {}
func (*block) isContent()   {}
func (*builtin) isContent() {}
func (*choice) isContent()  {}
func (*hold) isContent()    {}
func (*fault) isContent()   {}

func (v value) kind() kind {
	if v.ref == nil {
		return kindNumber
	}
	return v.ref.kind
}

func (v value) failed() bool  { return v.ref != nil && v.ref.kind == kindFailure }
func (v value) missing() bool { return v.ref == absent.ref }

// bare reports whether v is a number or a string that is not derived.
func (v value) bare() bool { return v.ref == nil || v.ref.flags&flagBare != 0 }

func (v value) number() (float64, bool) {
	if v.ref == nil {
		return v.num, true
	}
	n, ok := v.ref.content.(number)
	return float64(n), ok
}

func (v value) text() (*text, bool) {
	if v.ref == nil {
		return nil, false
	}
	t, ok := v.ref.content.(*text)
	return t, ok
}

// code returns what a closure runs, or nil for any other value.
func (v value) code() content {
	if v.kind() != kindClosure {
		return nil
	}
	return v.ref.content
}

// held returns what a held failure holds, or nil for any other value.
func (v value) held() *hold {
	if v.kind() != kindHeld {
		return nil
	}
	return v.ref.content.(*hold)
}

// keep says that v, if it is a scope, may be used after its call has ended.
func (v value) keep() {
	if v.ref != nil && v.ref.flags&flagScope != 0 {
		v.ref.flags |= flagKept
	}
}

func identical(a, b value) bool {
	return a == b || a.bare() && b.bare() && equal(a, b)
}

func equal(a, b value) bool {
	if x, ok := a.number(); ok {
		y, ok := b.number()
		return ok && x == y
	}
	if x, ok := a.text(); ok {
		y, ok := b.text()
		return ok && x.string == y.string
	}
	return a == b
}

func (t *text) followedBy(more string) *text {
	const long = 256
	buffer := t.buffer
	if len(t.string) < long {
		return &text{string: t.string + more}
	}
	if buffer == nil || buffer.Len() != len(t.string) {
		buffer = new(strings.Builder)
		buffer.Grow(len(t.string) + len(more))
		buffer.WriteString(t.string)
	}
	buffer.WriteString(more)
	return &text{buffer.String(), buffer}
}
