package term

import (
	"cmp"
	"fmt"
	"math"
	"strings"
)

// Equal reports whether two terms are equal under ==.
func Equal(a, b Result) bool {
	switch {
	case a.isText() && b.isText():
		return a.Chars() == b.Chars()
	case a.IsNumber() && b.IsNumber():
		return orderNumbers(a, b) == Tied
	}
	return a.Type() == b.Type() && a.bits == b.bits
}

// An Order is how two terms stand to each other, or a set of such ways.
type Order uint8

// The orders. Unordered holds for NaN.
const (
	Before Order = 1 << iota
	Tied
	After
	Unordered
)

func orderOf(sign int) Order { return Before << uint(sign+1) }

// OrderInts orders two Ints.
func OrderInts(a, b int64) Order {
	switch {
	case a < b:
		return Before
	case a > b:
		return After
	}
	return Tied
}

func orderNumbers(a, b Result) Order {
	switch {
	case a.Type() == Int && b.Type() == Int:
		return OrderInts(a.Int(), b.Int())
	case math.IsNaN(a.Float()), math.IsNaN(b.Float()):
		return Unordered
	}
	return orderOf(cmp.Compare(a.Float(), b.Float()))
}

// Compare orders two terms. Its error is a type panic.
func Compare(a, b Result) (Order, error) {
	switch {
	case a.IsNumber() && b.IsNumber():
		return orderNumbers(a, b), nil
	case a.Type() != b.Type(), a.Type() == None:
		return orderOf(cmp.Compare(a.Type(), b.Type())), nil
	case a.isText():
		return orderOf(strings.Compare(a.Chars(), b.Chars())), nil
	}
	return 0, fmt.Errorf("two %ss have no order", a.Type())
}

// Effort bounds the work of comparing two terms.
func Effort(a, b Result) int {
	if a.text == nil || b.text == nil {
		return 0
	}
	return min(len(a.Chars()), len(b.Chars()))
}
