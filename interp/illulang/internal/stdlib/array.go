package stdlib

import (
	"math"
	"slices"

	"github.com/illu-ide/illu/interp/illulang/internal/value"
)

const arrayGroup = "Arrays"

// pairSize is the memory that one item of an array of pairs takes.
const pairSize = 6 * value.Size

// pairWork is the work of making one.
const pairWork = 8

func arrayBuiltins() []Builtin {
	return inGroup(arrayGroup, []Builtin{
		{
			Name: "range", Min: 1, Max: 3, Call: countingRange, Pure: true, Fresh: true,
			Signature: "range([start], end, [step]) -> array",
			Doc:       "Counts from start, 0 unless given, up to but not including end. Unlike `->`, it counts down only with a negative step.",
			Example:   "display(range(4), range(10, 0, -3), range(5, 2))",
			Output:    "[0, 1, 2, 3] [10, 7, 4, 1] []",
		},
		filledArray(value.KindInt, "3, -1", "[-1, -1, -1]"),
		filledArray(value.KindFloat, "2, 1", "[1.0, 1.0]"),
		filledArray(value.KindBool, "2, false", "[false, false]"),
		filledArray(value.KindString, `2, "."`, `[".", "."]`),
		{
			Name: "slice", Min: 2, Max: 3, Call: slice, Reuse: sliceInPlace, Pure: true, Fresh: true,
			Signature: "slice(items, start, [end]) -> array",
			Doc: "Gives the items from start up to but not including end, or all the rest. Negative positions count from the end, " +
				"and those out of range are moved to the nearer end. A string, tuple or matrix gives one of its own kind.",
			Example: `display(slice([10, 20, 30, 40], 1, -1), slice("teapot", 3))`,
			Output:  "[20, 30] pot",
		},
		{
			Name: "contains", Aliases: []string{"includes"}, Min: 2, Max: 2, Call: contains, Pure: true,
			Signature: "contains(items, value) -> bool",
			Doc:       "Tells whether an array or tuple has the value as an item, a matrix as a row or cell, a dict as a key, or a string as a part.",
			Example:   `display(contains([1, 2], 2.0), contains("teapot", "cup"))`,
			Output:    "true false",
		},
		{
			Name: "index_of", Min: 2, Max: 2, Call: searcher("index_of"), Pure: true,
			Signature: "index_of(items, value) -> int",
			Doc:       "Gives the first position of a part in a string or of an item in an array, or -1.",
			Example:   `display(index_of("teapot", "pot"), index_of([4, 5], 5), index_of([4, 5], 6))`,
			Output:    "3 1 -1",
		},
		{
			Name: "enumerate", Min: 1, Max: 1, Call: enumerate, Pure: true, Fresh: true,
			Signature: "enumerate(items) -> array",
			Doc:       "Pairs each item with its index.",
			Example:   `display(enumerate(["mint", "sage"]))`,
			Output:    `[[0, "mint"], [1, "sage"]]`,
		},
		{
			Name: "zip", Min: 2, Max: 2, Call: zip, Pure: true, Fresh: true,
			Signature: "zip(first, second) -> array",
			Doc:       "Pairs the items that have the same index, as far as the shorter goes.",
			Example:   `display(zip(["S", "L"], [2, 3, 4]))`,
			Output:    `[["S", 2], ["L", 3]]`,
		},
	})
}

func countingRange(rt *Runtime, args []value.Value) (value.Value, error) {
	in := read("range", args)
	start, end := int64(0), in.whole(0)
	if in.has(1) {
		start, end = end, in.whole(1)
	}
	step := in.wholeOr(2, 1)
	if in.err != nil {
		return value.Value{}, in.err
	}
	ints, err := value.CountingRange(value.Int(start), value.Int(end), value.Int(step))
	if err != nil {
		return value.Value{}, err
	}
	return ints.Array(&rt.Meter)
}

// filledArray returns KIND_array. given is the arguments in its example.
func filledArray(kind value.Kind, given, output string) Builtin {
	name := kind.String() + "_array"
	return Builtin{
		Name: name, Min: 2, Max: 2, Pure: true, Fresh: true,
		Call: func(rt *Runtime, args []value.Value) (value.Value, error) {
			in := read(name, args)
			size, item := in.whole(0), args[1]
			switch {
			case item.Kind() == kind:
			case kind == value.KindInt:
				item = value.Int(in.whole(1))
			case kind == value.KindFloat:
				item = value.Float(in.number(1))
			default:
				in.refuse(1, withArticle(kind))
			}
			if size < 0 {
				in.check(value.Errorf(value.ErrRuntime, "%s: the size cannot be negative, but is %d", name, size))
			}
			in.check(rt.Budget.Allow(size, value.Size))
			if in.err != nil {
				return value.Value{}, in.err
			}
			return rt.Meter.Repeat([]value.Value{item}, int(size)), nil
		},
		Signature: name + "(size, item) -> array",
		Doc:       "Makes an array of size copies of " + withArticle(kind) + ".",
		Example:   "display(" + name + "(" + given + "))",
		Output:    output,
	}
}

func slice(rt *Runtime, args []value.Value) (value.Value, error) {
	in := read("slice", args)
	whole := in.iterable(0)
	size, _ := whole.Len()
	start := clamp(in.whole(1), size)
	end := max(start, clamp(in.wholeOr(2, math.MaxInt64), size))
	if in.err != nil {
		return value.Value{}, in.err
	}
	return section(&rt.Meter, whole, start, end), nil
}

// sliceInPlace makes q = slice(q, 1) cost only what it drops.
func sliceInPlace(rt *Runtime, target *value.Value, args []value.Value) error {
	start, whole := args[0].Whole()
	if !target.IsArray() || target.Array().Shared() || !whole || len(args) > 1 {
		part, err := slice(rt, append([]value.Value{*target}, args...))
		if err == nil {
			*target = part
		}
		return err
	}
	target.EditArray().Rewrite(func(items []value.Value) []value.Value {
		first := clamp(start, len(items))
		clear(items[:first])
		return items[first:]
	})
	return nil
}

// section returns part of a string or sequence as a new one of the same kind.
func section(meter *value.Meter, whole value.Value, start, end int) value.Value {
	if whole.IsString() {
		return whole.Substring(start, end)
	}
	if most, ok := whole.Trimmed(start, end); ok {
		return most
	}
	return sequenceOf(meter, whole.Kind(), whole.Array().Items()[start:end])
}

// sequenceOf returns a new array, tuple or matrix of items that are also held elsewhere.
func sequenceOf(meter *value.Meter, kind value.Kind, items []value.Value) value.Value {
	for _, chunk := range value.Chunks(meter, items) {
		value.ShareAll(chunk)
	}
	return meter.Collect(kind, items)
}

func pair(first, second value.Value) value.Value {
	return value.Collect(value.KindArray, []value.Value{first.Share(), second.Share()})
}

func contains(rt *Runtime, args []value.Value) (value.Value, error) {
	in := read("contains", args)
	switch among, wanted := args[0], args[1]; among.Kind() {
	case value.KindArray, value.KindTuple:
		return value.Bool(position(&rt.Meter, among.Array().Items(), wanted) >= 0), nil
	case value.KindString:
		return in.result(value.Bool(indexText(&rt.Meter, among.Str(), in.str(1)) >= 0))
	case value.KindDict:
		return in.result(value.Bool(among.Dict().Slot(in.text(1)) >= 0))
	case value.KindMatrix:
		return value.Bool(slices.ContainsFunc(among.Array().Items(), func(row value.Value) bool {
			return rt.Meter.Equal(row, wanted) || position(&rt.Meter, row.Array().Items(), wanted) >= 0
		})), nil
	}
	return value.Value{}, wrongArgument("contains", 0, hasLength, args[0])
}

// position returns the index of the first item that equals wanted, or -1.
func position(meter *value.Meter, items []value.Value, wanted value.Value) int {
	for start, chunk := range value.Chunks(meter, items) {
		if i := positionInChunk(meter, chunk, wanted); i >= 0 {
			return start + i
		}
	}
	return -1
}

func positionInChunk(meter *value.Meter, items []value.Value, wanted value.Value) int {
	switch {
	case wanted.IsDecimal():
		return slices.IndexFunc(items, func(item value.Value) bool {
			return item == wanted || !item.IsDecimal() && value.Equal(item, wanted)
		})
	case wanted.IsString() && wanted.ByteLen() <= shortText:
		text := wanted.Str()
		return slices.IndexFunc(items, func(item value.Value) bool { return item.IsString() && item.Str() == text })
	}
	return slices.IndexFunc(items, func(item value.Value) bool { return meter.Equal(item, wanted) })
}

func searcher(name string) callFunc {
	return func(rt *Runtime, args []value.Value) (value.Value, error) {
		in := read(name, args)
		among := in.iterable(0)
		if !among.IsString() {
			return count(position(&rt.Meter, among.Array().Items(), args[1])), nil
		}
		offset := indexText(&rt.Meter, among.Str(), in.str(1))
		if offset > 0 {
			offset = among.RuneIndex(offset)
		}
		return in.result(count(offset))
	}
}

func enumerate(rt *Runtime, args []value.Value) (value.Value, error) {
	in := read("enumerate", args)
	items := in.items(0, &rt.Meter)
	in.check(rt.Budget.Allow(int64(len(items)), pairSize))
	if in.err != nil {
		return value.Value{}, in.err
	}
	pairs := make([]value.Value, len(items))
	for i, item := range items {
		rt.Meter.Spend(pairWork)
		pairs[i] = pair(count(i), item)
	}
	return rt.Meter.Sequence(value.KindArray, pairs), nil
}

func zip(rt *Runtime, args []value.Value) (value.Value, error) {
	in := read("zip", args)
	first, second := in.items(0, &rt.Meter), in.items(1, &rt.Meter)
	n := min(len(first), len(second))
	in.check(rt.Budget.Allow(int64(n), pairSize))
	if in.err != nil {
		return value.Value{}, in.err
	}
	pairs := make([]value.Value, n)
	for i := range pairs {
		rt.Meter.Spend(pairWork)
		pairs[i] = pair(first[i], second[i])
	}
	return rt.Meter.Sequence(value.KindArray, pairs), nil
}
