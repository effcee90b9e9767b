package stdlib

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"github.com/illu-ide/illu/interp/illulang/internal/value"
)

// mergeSort merges neighbouring runs of 1, 2, 4... items. It takes from the
// right run only when the comparator insists, which keeps it stable.
const mergeSort = `fn(items, compare) {
	var size = len(items)
	var runs = items
	var width = 1
	while width < size {
		var merged = _room_for(runs)
		var left = 0
		while left < size {
			var middle = min(left + width, size)
			var end = min(middle + width, size)
			var right = middle
			while left < middle and right < end {
				if _sort_swaps(compare(runs[left], runs[right])) {
					push(merged, runs[right])
					right += 1
				} else {
					push(merged, runs[left])
					left += 1
				}
			}
			for i in left->middle { push(merged, runs[i]) }
			for i in right->end { push(merged, runs[i]) }
			left = end
		}
		runs = merged
		width *= 2
	}
	return _sort_result(items, runs)
}`

func prepareSort(args []value.Value) ([]value.Value, error) {
	if len(args) == 1 {
		return nil, nil
	}
	in := read("sort", args)
	in.sequence(0)
	in.function(1)
	return args, in.err
}

// sortSwaps tells from a comparator's result whether its second argument comes first.
func sortSwaps(_ *Runtime, args []value.Value) (value.Value, error) {
	if !args[0].IsNumber() {
		return value.Value{}, value.Errorf(value.ErrType, "sort: the comparator must give a number, not %s", show(args[0])).
			WithHint("give a negative number if a comes before b, and a positive one if after: fn(a, b) => a - b")
	}
	return value.Bool(args[0].Number() > 0), nil
}

// sortResult gives the sorted items the kind of the original.
func sortResult(_ *Runtime, args []value.Value) (value.Value, error) {
	original, sorted := args[0], args[1]
	if original.Kind() == sorted.Kind() {
		return sorted, nil
	}
	return sequenceOf(original.Kind(), sorted.Array().Items()), nil
}

func sortItems(_ *Runtime, target *value.Value, _ []value.Value) error {
	if !target.IsSequence() {
		return wrongArgument("sort", 0, "an array", *target)
	}
	items := target.Array().Items()
	if len(items) < 2 {
		return nil
	}
	sorter, err := sorterFor(items)
	if err == nil {
		rewrite(target, sorter)
	}
	return err
}

// sorterFor picks the fastest way to sort items. Stability costs time, and
// matters only if equal items can be told apart.
func sorterFor(items []value.Value) (func([]value.Value) []value.Value, error) {
	switch {
	case every(items, value.Value.IsDecimal):
		return sorterBy(value.Value.Int, value.Int), nil
	case every(items, isPlainFloat):
		return sorterBy(value.Value.Float, value.Float), nil
	case every(items, value.Value.IsString):
		return sortStrings, nil
	case every(items, value.Value.IsNumber):
		return sortNumbers, nil
	}
	var err error
	for i := 1; err == nil; i++ {
		_, _, err = value.Compare(items[0], items[i])
	}
	return nil, value.Errorf(value.ErrType, "sort: %v", err).
		WithHint("without a comparator the items must be all numbers or all strings")
}

func every(items []value.Value, test func(value.Value) bool) bool {
	for _, item := range items {
		if !test(item) {
			return false
		}
	}
	return true
}

// isPlainFloat leaves out -0.0, which equals a float that looks different.
func isPlainFloat(v value.Value) bool {
	return v.IsFloat() && (v.Float() != 0 || !math.Signbit(v.Float()))
}

// sorterBy sorts bare payloads, which are half the size and compare inline.
func sorterBy[T cmp.Ordered](unwrap func(value.Value) T, wrap func(T) value.Value) func([]value.Value) []value.Value {
	return func(items []value.Value) []value.Value {
		keys := make([]T, len(items))
		for i, item := range items {
			keys[i] = unwrap(item)
		}
		slices.Sort(keys)
		for i, key := range keys {
			items[i] = wrap(key)
		}
		return items
	}
}

func sortStrings(items []value.Value) []value.Value {
	slices.SortFunc(items, func(a, b value.Value) int { return strings.Compare(a.Str(), b.Str()) })
	return items
}

// sortNumbers puts nan first.
func sortNumbers(items []value.Value) []value.Value {
	slices.SortStableFunc(items, func(a, b value.Value) int {
		order, _, _ := value.Compare(a, b)
		return order
	})
	return items
}
