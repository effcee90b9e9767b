package stdlib

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"github.com/illu-ide/illu/interp/illulang/internal/value"
)

// SortSwaps is the internal builtin that judges a comparator's result. It runs
// for each comparison, so the compiler gives it an instruction of its own.
const SortSwaps = "_sort_swaps"

// longestRun is how many items are sorted in one go, with no turn for the host.
const longestRun = 1 << 20

const sortRoutine = `fn(items, compare) {
	var size = len(items)
	if compare == none {` + sortInRuns + `}` + sortByComparator + `}`

// sortInRuns is for a long sort without a comparator. Each of its parts is short
// or linear.
const sortInRuns = `
	var width = _sort_longest_run()
	for start in 0->size:width {
		_sort_run(items, start, min(start + width, size))
		_yield()
	}
	while width < size {
		for start in 0->size - width:2 * width {
			_sort_merge(items, start, start + width, min(start + 2 * width, size))
			_yield()
		}
		width *= 2
	}
	return items
`

// sortByComparator merges neighbouring runs of 1, 2, 4... items. It takes from the
// right run only when the comparator insists, which keeps it stable.
const sortByComparator = `
	var runs = items
	var width = 1
	while width < size {
		var merged = _room_for(runs)
		var left = 0
		while left < size {
			var middle = min(left + width, size)
			var end = min(middle + width, size)
			var right = middle
			while right < end {
				if ` + SortSwaps + `(compare(runs[left], runs[right])) {
					push(merged, runs[right])
					right += 1
					continue
				}
				push(merged, runs[left])
				left += 1
				if left == middle { break }
			}
			while left < middle { push(merged, runs[left]); left += 1 }
			while right < end { push(merged, runs[right]); right += 1 }
			left = end
		}
		runs = merged
		width *= 2
	}
	return _sort_result(items, runs)
`

// sortParts returns the builtins that only sortRoutine calls.
func sortParts() []Builtin {
	return []Builtin{
		{Name: SortSwaps, Internal: true, Min: 1, Max: 1, Quick: true, Call: sortSwaps},
		{Name: "_sort_result", Internal: true, Min: 2, Max: 2, Call: sortResult},
		{Name: "_sort_longest_run", Internal: true, Call: func(*Runtime, []value.Value) (value.Value, error) { return count(longestRun), nil }},
		{Name: "_sort_run", Internal: true, Min: 3, Max: 3, Edit: sortRun},
		{Name: "_sort_merge", Internal: true, Min: 4, Max: 4, Edit: mergeRuns},
		{Name: "_yield", Internal: true, Call: func(rt *Runtime, _ []value.Value) (value.Value, error) { return value.None(), rt.Machine.Yield() }},
	}
}

func prepareSort(args []value.Value) ([]value.Value, error) {
	switch items := args[0]; {
	case len(args) == 2:
		in := read("sort", args)
		in.sequence(0)
		in.function(1)
		return args, in.err
	case items.IsSequence() && items.Array().Len() > longestRun:
		return []value.Value{items, value.None()}, checkOrderable(items.Array().Items())
	}
	return nil, nil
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
	if err := checkOrderable(items); err != nil {
		return err
	}
	rewrite(target, sortOrderable)
	return nil
}

// checkOrderable takes two items or more.
func checkOrderable(items []value.Value) error {
	if every(items, value.Value.IsNumber) || every(items, value.Value.IsString) {
		return nil
	}
	var err error
	for i := 1; err == nil; i++ {
		_, _, err = value.Compare(items[0], items[i])
	}
	return value.Errorf(value.ErrType, "sort: %v", err).
		WithHint("without a comparator the items must be all numbers or all strings")
}

// sortRun sorts the orderable items from one position up to another.
func sortRun(_ *Runtime, target *value.Value, bounds []value.Value) error {
	rewrite(target, func(items []value.Value) []value.Value {
		sortOrderable(items[bounds[0].Int():bounds[1].Int()])
		return items
	})
	return nil
}

// mergeRuns merges two sorted neighbours, given their start, border and end. It
// works from the end, so that only the right one, never the longer, is set aside.
func mergeRuns(_ *Runtime, target *value.Value, bounds []value.Value) error {
	rewrite(target, func(items []value.Value) []value.Value {
		start, middle, end := bounds[0].Int(), bounds[1].Int(), bounds[2].Int()
		if compareItems(items[middle-1], items[middle]) <= 0 {
			return items
		}
		both, aside := items[start:end], append(value.Reserve(int(end-middle)), items[middle:end]...)
		for left, right := int(middle-start), len(aside); right > 0; {
			if last := &both[left+right-1]; left > 0 && comesAfter(both[left-1], aside[right-1]) {
				left--
				last.Set(both[left])
			} else {
				right--
				last.Set(aside[right])
			}
		}
		return items
	})
	return nil
}

func comesAfter(a, b value.Value) bool {
	if a.IsDecimal() && b.IsDecimal() {
		return a.Int() > b.Int()
	}
	return compareItems(a, b) > 0
}

// compareItems orders two numbers, with nan first, or two strings.
func compareItems(a, b value.Value) int {
	order, _, _ := value.Compare(a, b)
	return order
}

// sortOrderable sorts in place, in the fastest way that suits the items. Stability
// costs time, and matters only if equal items can be told apart.
func sortOrderable(items []value.Value) []value.Value {
	switch {
	case items[0].IsString():
		slices.SortFunc(items, func(a, b value.Value) int { return strings.Compare(a.Str(), b.Str()) })
	case every(items, value.Value.IsDecimal):
		sortPayloads(items, value.Value.Int, value.Int)
	case every(items, isPlainFloat):
		sortPayloads(items, value.Value.Float, value.Float)
	default:
		slices.SortStableFunc(items, compareItems)
	}
	return items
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

// sortPayloads sorts bare payloads, which are half the size and compare inline.
func sortPayloads[T cmp.Ordered](items []value.Value, unwrap func(value.Value) T, wrap func(T) value.Value) {
	keys := make([]T, len(items))
	for i, item := range items {
		keys[i] = unwrap(item)
	}
	slices.Sort(keys)
	for i, key := range keys {
		items[i] = wrap(key)
	}
}
