package value

import (
	"cmp"
	"math"
	"strings"
)

// Equal is the language's ==: deep, and by value between ints and floats.
func Equal(a, b Value) bool { return deeply(nil, a, b, equalLeaves) }

// Equal is [Equal].
func (m *Meter) Equal(a, b Value) bool {
	m.SpendOn(a)
	return deeply(m, a, b, equalLeaves)
}

// Same reports whether two values look the same: unlike Equal it tells 1 from
// 1.0, and finds nan the same as itself. It compares closures by their code and
// what they captured, since each replay of a run makes them anew.
func Same(a, b Value) bool {
	var pending [][2]Value // a list and not recursion, for closures can nest without limit
	var seen map[[2]Value]bool
	leaves := func(a, b Value) bool {
		if a == b || !a.IsFunction() || !b.IsFunction() {
			return sameLeaves(a, b)
		}
		f, g := a.Function(), b.Function()
		if f.Builtin != g.Builtin || f.Index != g.Index {
			return false
		}
		if seen == nil {
			seen = map[[2]Value]bool{}
		}
		if pair := [2]Value{a, b}; !seen[pair] {
			seen[pair] = true
			for i, captured := range f.Captured {
				pending = append(pending, [2]Value{captured, g.Captured[i]})
			}
		}
		return true
	}
	for deeply(nil, a, b, leaves) {
		last := len(pending) - 1
		if last < 0 {
			return true
		}
		a, b, pending = pending[last][0], pending[last][1], pending[:last]
	}
	return false
}

func equalLeaves(a, b Value) bool {
	if a.IsNumber() && b.IsNumber() {
		order, ordered := compareNumbers(a, b)
		return ordered && order == 0
	}
	return sameLeaves(a, b)
}

func sameLeaves(a, b Value) bool {
	return a == b || a.IsString() && b.IsString() && a.Str() == b.Str()
}

// rememberAfter is how many pairs of collections are compared before it is worth
// remembering them. A value that holds one part twice at each of 60 levels is
// small, but would otherwise take for ever.
const rememberAfter = 1 << 20

func deeply(m *Meter, a, b Value, leaves func(a, b Value) bool) bool {
	if !a.IsCollection() || !b.IsCollection() {
		return leaves(a, b)
	}
	pending := append(make([][2]Value, 0, 8), [2]Value{a, b})
	match := func(a, b Value) bool {
		m.SpendOn(a)
		if a.IsCollection() && b.IsCollection() {
			pending = append(Grow(m, pending, 1), [2]Value{a, b})
			return true
		}
		return leaves(a, b)
	}
	var seen map[[2]Value]bool
	for count := 0; len(pending) > 0; count++ {
		pair := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		if pair[0] == pair[1] || seen[pair] {
			continue
		}
		if count >= rememberAfter && pair[0].Array().state&shared != 0 && len(pending) > 0 {
			if seen == nil {
				seen = map[[2]Value]bool{}
			}
			seen[pair] = true
		}
		if !matchItems(pair[0], pair[1], match) {
			return false
		}
	}
	return true
}

func matchItems(a, b Value, match func(a, b Value) bool) bool {
	if a.Kind() != b.Kind() {
		return false
	}
	if a.IsDict() && a.Dict().Len() != b.Dict().Len() {
		return false
	}
	if !a.IsDict() && a.Array().Len() != b.Array().Len() {
		return false
	}
	// A debugger watches a large collection by comparing neighbouring versions. Those of a
	// dict may have their keys in other slots, so there only a match is certain.
	if same, ok := a.Array().matchHolder(b.Array(), match); ok && !a.IsDict() {
		return same
	} else if ok && same && a.Dict().keys == b.Dict().keys {
		return true
	}
	if a.IsDict() {
		for key, mine := range a.Dict().All() {
			if theirs, ok := b.Dict().Get(key); !ok || !match(mine, theirs) {
				return false
			}
		}
		return true
	}
	mine, theirs := a.Array().Items(), b.Array().Items()
	for i, item := range mine {
		if !match(item, theirs[i]) {
			return false
		}
	}
	return true
}

// Compare orders two numbers or two strings. ordered is false if one is nan.
func Compare(a, b Value) (order int, ordered bool, err error) {
	switch {
	case a.IsNumber() && b.IsNumber():
		order, ordered = compareNumbers(a, b)
		return order, ordered, nil
	case a.IsString() && b.IsString():
		return strings.Compare(a.Str(), b.Str()), true, nil
	}
	return 0, false, orderError(a, b)
}

func orderError(a, b Value) error {
	hint := cmp.Or(operandHint(a, b), "only two numbers or two strings have an order")
	if a.IsBool() && !b.IsBool() {
		hint = "comparisons do not chain: write a < b and b < c"
	}
	return Errorf(ErrType, "cannot order %s and %s", a.Kind(), b.Kind()).WithHint(hint)
}

func compareNumbers(a, b Value) (order int, ordered bool) {
	if !a.IsFloat() && !b.IsFloat() {
		return cmp.Compare(a.Int(), b.Int()), true
	}
	x, y := a.Number(), b.Number()
	if x != y || a.IsFloat() && b.IsFloat() {
		return cmp.Compare(x, y), !math.IsNaN(x) && !math.IsNaN(y)
	}
	// An int beyond 2^53 was rounded on its way to a float.
	i, aFits := a.Whole()
	j, bFits := b.Whole()
	switch {
	case !aFits:
		return 1, true
	case !bFits:
		return -1, true
	}
	return cmp.Compare(i, j), true
}
