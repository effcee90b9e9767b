package stdlib

import (
	"github.com/illu-ide/illu/interp/illulang/internal/value"
)

func callbackBuiltins() []Builtin {
	return inGroup("Functions over items", []Builtin{
		{
			Name: "map", Min: 2, Max: 2, Prepare: prepareCallback("map"), Gathers: true,
			Routine:   "fn(items, change) { var out = _room_for(items); for item in items { push(out, change(item)) }; return out }",
			Signature: "map(items, change) -> array",
			Doc:       "Gives `change(item)` for each item. Like the rest of this group, it also takes a tuple, the characters of a string or the rows of a matrix.",
			Example:   `display(map([1, 2, 3], fn(n) => n * n), map("ab", ord))`,
			Output:    "[1, 4, 9] [97, 98]",
		},
		{
			Name: "filter", Min: 2, Max: 2, Prepare: prepareCallback("filter"),
			Routine:   "fn(items, test) { for item in items { if test(item) { yield item } } }",
			Signature: "filter(items, test) -> array",
			Doc:       "Keeps the items for which `test(item)` is truthy.",
			Example:   "display(filter([4, 11, 7, 20], fn(n) => n > 9))",
			Output:    "[11, 20]",
		},
		{
			Name: "reduce", Min: 2, Max: 3, Prepare: prepareReduce,
			Routine:   "fn(items, combine, total) { for item in items { total = combine(total, item) }; return total }",
			Signature: "reduce(items, combine, [initial]) -> value",
			Doc:       "Replaces a running total with `combine(total, item)` for each item. It starts from initial, or else from the first item, which must then exist.",
			Example:   `display(reduce([2, 3, 4], fn(total, n) => total * n), reduce([1, 2], fn(text, n) => text + n, "#"))`,
			Output:    "24 #12",
		},
		{
			Name: "foreach", Min: 2, Max: 2, Prepare: prepareCallback("foreach"),
			Routine:   "fn(items, action) { for item in items { action(item) }; return 0 }",
			Signature: "foreach(items, action) -> int",
			Doc:       "Calls `action(item)` for each item, and gives 0.",
			Example:   `foreach(["boil", "steep"], display)`,
			Output:    "boil\nsteep",
		},
		{
			Name: "find", Min: 2, Max: 2, Prepare: prepareFind, Call: searcher("find"),
			Routine:   "fn(items, test) { for item in items { if test(item) { return item } }; return none }",
			Signature: "find(items, test) -> value",
			Doc:       "Gives the first item for which `test(item)` is truthy, or `none`. With two strings it is `index_of`.",
			Example:   `display(find([4, 11, 20], fn(n) => n > 9), find("teapot", "p"))`,
			Output:    "11 3",
		},
		{
			Name: "find_index", Min: 2, Max: 2, Prepare: prepareCallback("find_index"),
			Routine:   "fn(items, test) { var i = 0; for item in items { if test(item) { return i }; i += 1 }; return -1 }",
			Signature: "find_index(items, test) -> int",
			Doc:       "Gives the index of the first item for which `test(item)` is truthy, or -1.",
			Example:   "display(find_index([4, 11, 20], fn(n) => n > 9))",
			Output:    "1",
		},
		{
			Name: "any", Min: 1, Max: 2, Prepare: prepareCallback("any"), Call: anyTruthy,
			Routine:   "fn(items, test) { for item in items { if test(item) { return true } }; return false }",
			Signature: "any(items, [test]) -> bool",
			Doc:       "Tells whether some item passes the test or, without one, is truthy. It stops at the first that does.",
			Example:   `display(any([0, ""]), any([1, -2], fn(n) => n < 0))`,
			Output:    "false true",
		},
		{
			Name: "all", Min: 1, Max: 2, Prepare: prepareCallback("all"), Call: allTruthy,
			Routine:   "fn(items, test) { for item in items { if test(item) { continue }; return false }; return true }",
			Signature: "all(items, [test]) -> bool",
			Doc:       "Tells whether every item passes the test or, without one, is truthy. It stops at the first that does not.",
			Example:   `display(all([1, "a"]), all([1, -2], fn(n) => n > 0))`,
			Output:    "true false",
		},
		{Name: "_room_for", Internal: true, Min: 1, Max: 1, Call: roomFor, Fresh: true},
	})
}

// roomFor gives an empty array that can take as many items as its argument has.
func roomFor(rt *Runtime, args []value.Value) (value.Value, error) {
	n, _ := args[0].Len()
	if err := rt.Budget.Allow(int64(n), value.Size); err != nil {
		return value.Value{}, err
	}
	return value.NewArray(value.Reserve(n)), nil
}

// prepareCallback checks items and a function. Without the function, the
// builtin's Call does the work.
func prepareCallback(name string) func(args []value.Value) ([]value.Value, error) {
	return func(args []value.Value) ([]value.Value, error) {
		if len(args) == 1 {
			return nil, nil
		}
		return args, checkCallback(name, args)
	}
}

func checkCallback(name string, args []value.Value) error {
	in := read(name, args)
	in.iterable(0)
	in.function(1)
	return in.err
}

func prepareFind(args []value.Value) ([]value.Value, error) {
	if args[0].IsString() && !args[1].IsFunction() {
		return nil, nil
	}
	return args, checkCallback("find", args)
}

func prepareReduce(args []value.Value) ([]value.Value, error) {
	if err := checkCallback("reduce", args); err != nil || len(args) == 3 {
		return args, err
	}
	items := args[0]
	size, _ := items.Len()
	if size == 0 {
		return nil, value.Errorf(value.ErrRuntime, "reduce: the %s is empty, and there is no initial value", items.Kind()).
			WithHint("pass one as the third argument")
	}
	first, err := value.Index(items, value.Int(0))
	return []value.Value{section(nil, items, 1, size), args[1], first.Share()}, err
}

func anyTruthy(rt *Runtime, args []value.Value) (value.Value, error) {
	in := read("any", args)
	return in.result(value.Bool(!every(&rt.Meter, in.items(0, &rt.Meter), isFalsy)))
}

func isFalsy(v value.Value) bool { return !v.Truthy() }

func allTruthy(rt *Runtime, args []value.Value) (value.Value, error) {
	in := read("all", args)
	return in.result(value.Bool(every(&rt.Meter, in.items(0, &rt.Meter), value.Value.Truthy)))
}
