package eval

import (
	"fmt"
	"math"
	"math/bits"
	"slices"

	"github.com/illu-ide/illu/interp/internal/phrase"
	"github.com/illu-ide/illu/interp/internal/walk"
	"github.com/illu-ide/illu/interp/loell/internal/syntax"
)

// An operator is a method of numbers that needs no lookup, or a set of them.
type operator uint16

const (
	opAdd operator = 1 << iota
	opSubtract
	opMultiply
	opDivide
	opMod
	opLess
	opGreater
	opAtMost
	opAtLeast
	opEqual
	opUnequal
	opThen
	opElse

	tests    = opLess | opGreater | opAtMost | opAtLeast | opEqual | opUnequal
	branches = opThen | opElse
)

var operatorNames = [...]string{"+", "-", "*", "/", "mod", "lt", "gt", "lte", "gte", "==", "!=", "then", "else"}

// operatorNamed returns 0 if there is none.
func operatorNamed(name string) operator {
	if i := slices.Index(operatorNames[:], name); i >= 0 {
		return 1 << i
	}
	return 0
}

func (op operator) String() string { return operatorNames[bits.TrailingZeros16(uint16(op))] }

// on applies the operator. ok is false if a test does not hold, or if the
// result is not a number.
func (op operator) on(a, b float64) (n float64, ok bool) {
	switch op {
	case opAdd:
		n = a + b
	case opSubtract:
		n = a - b
	case opMultiply:
		n = a * b
	case opDivide:
		n = a / b
	case opMod:
		n = remainder(a, b)
	case opLess:
		return a, a < b
	case opGreater:
		return a, a > b
	case opAtMost:
		return a, a <= b
	case opAtLeast:
		return a, a >= b
	case opEqual:
		return a, a == b
	case opUnequal:
		return a, a != b
	}
	return n, !math.IsNaN(n)
}

// mostExact is the largest number up to which all whole ones can be told apart.
const mostExact = 1 << 53

// remainder is math.Mod, which is slow, with a shortcut for natural numbers.
func remainder(a, b float64) float64 {
	if 0 < a && a <= mostExact && 0 < b && b <= mostExact && a == math.Trunc(a) && b == math.Trunc(b) {
		return float64(int64(a) % int64(b))
	}
	return math.Mod(a, b)
}

func (op operator) holds(this, that value) bool {
	a, isNumber := this.number()
	b, isNumberToo := that.number()
	_, holds := op.on(a, b)
	return isNumber && isNumberToo && holds
}

func (op operator) calculate(r *run, this, that value, at *site) value {
	a, isNumber := this.number()
	b, isNumberToo := that.number()
	switch {
	case !isNumber:
		return r.wrongReceiver(op.String(), "a number", this, at)
	case that.missing() && op == opAdd:
		return this
	case that.missing() && op == opSubtract:
		return value{num: -a}
	case !isNumberToo:
		return r.wrongArgument(op.String(), "a number", that, at)
	}
	if n, ok := op.on(a, b); ok {
		return value{num: n}
	}
	return r.raise(at, fmt.Sprintf("%s %s %s is not a number", phrase.Number(a), op, phrase.Number(b)))
}

// appendText is the + of strings.
func appendText(r *run, this, that value, at *site) value {
	t, ok := this.text()
	if !ok {
		return r.wrongReceiver("+", "a string", this, at)
	}
	if that.missing() {
		r.Spend(len(t.string))
		if n, ok := r.parseNumber(t.string); ok {
			return value{num: n}
		}
		return value{ref: r.failure}
	}
	if that.kind() != kindString && that.kind() != kindNumber {
		return r.wrongArgument("+", "a string or a number", that, at)
	}
	more := r.printed(that, at)
	r.StandAt(&at.Site)
	const copies = 4 // the operands, and a buffer as it moves to a larger one
	r.Allocate(copies * (len(t.string) + len(more)))
	return r.newString(t.followedBy(more))
}

func (r *run) parseNumber(text string) (float64, bool) {
	if !walk.IsLong(len(text)) {
		return syntax.ParseNumber(text)
	}
	var n float64
	var ok bool
	r.Await(func() { n, ok = syntax.ParseNumber(text) })
	return n, ok
}
