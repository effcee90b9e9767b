package stdlib

import (
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/illu-ide/illu/interp/illulang/internal/value"
)

// writesBack ends the entry of each builtin that has an Edit.
const writesBack = " As a statement it changes the variable."

func editBuiltins() []Builtin {
	return inGroup(arrayGroup, []Builtin{
		{
			Name: "push", Min: 2, Max: 2, Quick: true, Edit: push, Stores: true,
			Signature: "push(array, item) -> array",
			Doc:       "Gives the array with one more item at its end." + writesBack,
			Example:   "var cups = [1]\npush(cups, 2)\ndisplay(push(cups, 3), cups)",
			Output:    "[1, 2, 3] [1, 2]",
		},
		{
			Name: "pop", Min: 1, Max: 1, Quick: true, Edit: pop,
			Signature: "pop(array) -> array",
			Doc:       "Gives the array without its last item; read that first, as `array[-1]`. An empty array is an error." + writesBack,
			Example:   "var cups = [1, 2, 3]\nvar last = cups[-1]\npop(cups)\ndisplay(last, cups)",
			Output:    "3 [1, 2]",
		},
		{
			Name: "insert", Min: 3, Max: 3, Edit: insert, Stores: true,
			Signature: "insert(array, index, item) -> array",
			Doc:       "Gives the array with an item put in before the one at index, or at the end if index is the length." + writesBack,
			Example:   `display(insert(["a", "c"], 1, "b"), insert(["a", "c"], -1, "b"))`,
			Output:    `["a", "b", "c"] ["a", "b", "c"]`,
		},
		{
			Name: "remove_at", Min: 2, Max: 2, Edit: removeAt,
			Signature: "remove_at(array, index) -> array",
			Doc:       "Gives the array without the item at index." + writesBack,
			Example:   "var queue = [7, 8, 9]\nremove_at(queue, 0)\ndisplay(queue)",
			Output:    "[8, 9]",
		},
		{
			Name: "reverse", Min: 1, Max: 1, Edit: reverse,
			Signature: "reverse(items) -> array",
			Doc:       "Gives an array, tuple, matrix or string in the opposite order." + writesBack,
			Example:   `display(reverse([1, 2, 3]), reverse("pot"))`,
			Output:    "[3, 2, 1] top",
		},
		{
			Name: "sort", Min: 1, Max: 2, Edit: sortItems, Routine: sortRoutine, Prepare: prepareSort,
			Signature: "sort(items, [compare]) -> array",
			Doc: "Gives numbers or strings in rising order. For any other order or items, `compare(a, b)` gives a negative number " +
				"if a comes first, a positive one if b does, and 0 to keep them as they are." + writesBack,
			Example: `display(sort([3, 1.5, 2]), sort(["sage", "tea", "mint"], fn(a, b) => len(a) - len(b)))`,
			Output:  `[1.5, 2, 3] ["tea", "sage", "mint"]`,
		},
		{
			Name: "unique", Min: 1, Max: 1, Edit: unique,
			Signature: "unique(items) -> array",
			Doc:       "Keeps the first of each set of equal items." + writesBack,
			Example:   `display(unique([2, 1, 2.0, [1], [1]]))`,
			Output:    "[2, 1, [1]]",
		},
		{
			Name: "flatten", Min: 1, Max: 1, Edit: flatten, Reshapes: true,
			Signature: "flatten(items) -> array",
			Doc:       "Replaces each item that is an array, tuple or matrix with its own items, one level deep." + writesBack,
			Example:   "display(flatten([1, [2, [3]], (4, 5)]))",
			Output:    "[1, 2, [3], 4, 5]",
		},
	})
}

func push(rt *Runtime, target *value.Value, args []value.Value) error {
	if !target.IsArray() {
		return wrongArgument("push", 0, "an array", *target)
	}
	if target.Array().TryPush(args[0]) {
		return nil
	}
	if err := rt.Budget.Allow(int64(target.Array().Len())+1, value.Size); err != nil {
		return err
	}
	target.EditArray().Push(args[0])
	return nil
}

func pop(_ *Runtime, target *value.Value, _ []value.Value) error {
	switch {
	case !target.IsArray():
		return wrongArgument("pop", 0, "an array", *target)
	case target.Array().Len() == 0:
		return value.Errorf(value.ErrIndex, "pop: the array is empty")
	}
	target.EditArray().Pop()
	return nil
}

// rewrite lets change do anything to the items of a sequence, in one go and in
// place. One that others can see is copied outright: a journal would only be given
// up at once.
func rewrite(meter *value.Meter, target *value.Value, change func(items []value.Value) []value.Value) {
	if !target.Array().Private() {
		*target = sequenceOf(meter, target.Kind(), target.Array().Items())
	}
	target.Array().Rewrite(change)
}

// rewriteCopy is rewrite for a change that spends on the meter, and so may be
// abandoned halfway.
func rewriteCopy(meter *value.Meter, target *value.Value, change func(items []value.Value) []value.Value) {
	changed := sequenceOf(meter, target.Kind(), target.Array().Items())
	changed.Array().Rewrite(change)
	*target = changed
}

func insert(rt *Runtime, target *value.Value, args []value.Value) error {
	index, whole := args[0].Whole()
	switch {
	case !target.IsArray():
		return wrongArgument("insert", 0, "an array", *target)
	case !whole:
		return wrongArgument("insert", 1, "a whole number", args[0])
	}
	size := target.Array().Len()
	if index == int64(size) {
		return push(rt, target, args[1:])
	}
	i, err := value.Position(args[0], size, value.KindArray)
	if err != nil {
		return value.Errorf(value.ErrIndex, "insert: index %d is out of range: the array has length %d", index, size)
	}
	if err := rt.Budget.Allow(int64(size)+1, value.Size); err != nil {
		return err
	}
	rewrite(&rt.Meter, target, func(items []value.Value) []value.Value { return slices.Insert(items, i, args[1]) })
	return nil
}

func removeAt(_ *Runtime, target *value.Value, args []value.Value) error {
	if !target.IsArray() {
		return wrongArgument("remove_at", 0, "an array", *target)
	}
	if err := target.Delete(args[0]); err != nil {
		return blame("remove_at", err)
	}
	return nil
}

func reverse(rt *Runtime, target *value.Value, _ []value.Value) error {
	switch {
	case target.IsString():
		*target = rt.Meter.String(reversed(&rt.Meter, target.Str()))
	case target.IsSequence():
		rewrite(&rt.Meter, target, func(items []value.Value) []value.Value {
			slices.Reverse(items)
			return items
		})
	default:
		return wrongArgument("reverse", 0, "an array or a string", *target)
	}
	return nil
}

func reversed(meter *value.Meter, s string) string {
	var out strings.Builder
	out.Grow(len(s))
	for s != "" {
		meter.Spend(1)
		last, size := utf8.DecodeLastRuneInString(s)
		out.WriteRune(last)
		s = s[:len(s)-size]
	}
	return out.String()
}

func unique(rt *Runtime, target *value.Value, _ []value.Value) error {
	if !target.IsSequence() {
		return wrongArgument("unique", 0, "an array", *target)
	}
	rewriteCopy(&rt.Meter, target, rt.Meter.DropRepeats)
	return nil
}

func flatten(rt *Runtime, target *value.Value, _ []value.Value) error {
	if !target.IsSequence() {
		return wrongArgument("flatten", 0, "an array", *target)
	}
	items, err := flattened(target.Array().Items(), &rt.Meter)
	if err == nil {
		*target = rt.Meter.Sequence(value.KindArray, items)
	}
	return err
}

// flattened opens each item that is a sequence.
func flattened(items []value.Value, meter *value.Meter) ([]value.Value, error) {
	var size int64
	for _, item := range items {
		meter.Spend(1)
		if item.IsSequence() {
			size += int64(item.Array().Len())
		} else {
			size++
		}
	}
	if err := meter.Allow(size, value.Size); err != nil {
		return nil, err
	}
	flat := make([]value.Value, 0, size)
	for _, item := range items {
		meter.Spend(1)
		if item.IsSequence() {
			flat = meter.AppendShared(flat, item.Array().Items())
		} else {
			flat = append(flat, item)
		}
	}
	return flat, nil
}
