package stdlib

import (
	"cmp"
	"math"
	"math/bits"
	"slices"
	"strings"

	"github.com/illu-ide/illu/interp/illulang/internal/value"
)

// SortSwaps is the internal builtin that judges a comparator's result. It runs
// for each comparison, so the compiler gives it an instruction of its own.
const SortSwaps = "_sort_swaps"

// sortRoutine merges neighbouring runs of 1, 2, 4... items. It takes from the
// right run only when the comparator insists, which keeps it stable.
const sortRoutine = `fn(items, compare) {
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
}`

// sortParts returns the builtins that only sortRoutine calls.
func sortParts() []Builtin {
	return []Builtin{
		{Name: SortSwaps, Internal: true, Min: 1, Max: 1, Quick: true, Call: sortSwaps},
		{Name: "_sort_result", Internal: true, Min: 2, Max: 2, Call: sortResult},
	}
}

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
func sortResult(rt *Runtime, args []value.Value) (value.Value, error) {
	original, sorted := args[0], args[1]
	if original.Kind() == sorted.Kind() {
		return sorted, nil
	}
	return sequenceOf(&rt.Meter, original.Kind(), sorted.Array().Items()), nil
}

func sortItems(rt *Runtime, target *value.Value, _ []value.Value) error {
	if !target.IsSequence() {
		return wrongArgument("sort", 0, "an array", *target)
	}
	items := target.Array().Items()
	if len(items) < 2 {
		return nil
	}
	if err := checkOrderable(&rt.Meter, items); err != nil {
		return err
	}
	rewriteCopy(&rt.Meter, target, func(items []value.Value) []value.Value {
		sortOrderable(&rt.Meter, items)
		return items
	})
	return nil
}

// checkOrderable takes two items or more.
func checkOrderable(meter *value.Meter, items []value.Value) error {
	if every(meter, items, value.Value.IsNumber) || every(meter, items, value.Value.IsString) {
		return nil
	}
	var err error
	for i := 1; err == nil; i++ {
		meter.SpendOn(items[i])
		_, _, err = value.Compare(items[0], items[i])
	}
	return value.Errorf(value.ErrType, "sort: %v", err).
		WithHint("without a comparator the items must be all numbers or all strings")
}

// compareItems orders two numbers, with nan first, or two strings.
func compareItems(a, b value.Value) int {
	order, _, _ := value.Compare(a, b)
	return order
}

// sortOrderable sorts in place, in the fastest way that suits the items. Stability
// costs time, and matters only if equal items can be told apart.
func sortOrderable(meter *value.Meter, items []value.Value) {
	switch {
	case items[0].IsString():
		slices.SortFunc(items, func(a, b value.Value) int {
			meter.Spend(1 + a.ByteLen()/value.Size)
			return strings.Compare(a.Str(), b.Str())
		})
	case every(meter, items, value.Value.IsDecimal):
		sortPayloads(meter, items, value.Value.Int, value.Int)
	case every(meter, items, isPlainFloat):
		sortPayloads(meter, items, value.Value.Float, value.Float)
	default:
		const longestRun = 1 << 15
		sortRun := func(run []value.Value) { slices.SortStableFunc(run, compareItems) }
		sortInRuns(meter, items, longestRun, sortRun, compareItems)
	}
}

func every(meter *value.Meter, items []value.Value, test func(value.Value) bool) bool {
	for _, chunk := range value.Chunks(meter, items) {
		for _, item := range chunk {
			if !test(item) {
				return false
			}
		}
	}
	return true
}

// isPlainFloat leaves out -0.0, which equals a float that looks different.
func isPlainFloat(v value.Value) bool {
	return v.IsFloat() && (v.Float() != 0 || !math.Signbit(v.Float()))
}

// sortPayloads sorts bare payloads, which are half the size and compare inline.
func sortPayloads[T cmp.Ordered](meter *value.Meter, items []value.Value, unwrap func(value.Value) T, wrap func(T) value.Value) {
	const longestRun = 1 << 19
	keys := make([]T, len(items))
	for start, chunk := range value.Chunks(meter, items) {
		for i, item := range chunk {
			keys[start+i] = unwrap(item)
		}
	}
	sortInRuns(meter, keys, longestRun, slices.Sort, cmp.Compare)
	for start, chunk := range value.Chunks(meter, keys) {
		for i, key := range chunk {
			items[start+i] = wrap(key)
		}
	}
}

// sortInRuns sorts with sortRun, which cannot be interrupted and so gets at most
// longestRun items at a time, and merges the results. It is stable if sortRun is.
func sortInRuns[T any](meter *value.Meter, items []T, longestRun int, sortRun func([]T), compare func(a, b T) int) {
	if len(items) <= longestRun {
		sortRun(items)
		meter.Spend(len(items) * bits.Len(uint(len(items))))
		return
	}
	middle := (len(items) + 1) / 2
	sortInRuns(meter, items[:middle], longestRun, sortRun, compare)
	sortInRuns(meter, items[middle:], longestRun, sortRun, compare)
	if compare(items[middle-1], items[middle]) > 0 {
		mergeRuns(meter, items, middle, compare)
	}
}

// mergeRuns merges the sorted items before and after middle. It works from the
// end, so that only the latter are set aside.
func mergeRuns[T any](meter *value.Meter, items []T, middle int, compare func(a, b T) int) {
	aside := make([]T, len(items)-middle)
	for start, chunk := range value.Chunks(meter, items[middle:]) {
		copy(aside[start:], chunk)
	}
	for left, right := middle, len(aside); right > 0; {
		meter.Spend(1)
		if last := &items[left+right-1]; left > 0 && compare(items[left-1], aside[right-1]) > 0 {
			left--
			*last = items[left]
		} else {
			right--
			*last = aside[right]
		}
	}
}
