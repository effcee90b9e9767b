package stdlib

import "github.com/illu-ide/illu/interp/illulang/internal/value"

func aggregateBuiltins() []Builtin {
	return inGroup(mathGroup, []Builtin{
		{
			Name: "min", Min: 1, Max: Variadic, Call: extreme("min", -1), Pure: true,
			Signature: "min(...values) -> value",
			Doc:       "Gives the smallest of its arguments, or of the items of one array, tuple or matrix. They must be all numbers or all strings.",
			Example:   `display(min(3, 1.5, 2), min(["pear", "fig"]))`,
			Output:    "1.5 fig",
		},
		{
			Name: "max", Min: 1, Max: Variadic, Call: extreme("max", +1), Pure: true,
			Signature: "max(...values) -> value",
			Doc:       "Like `min`, for the largest.",
			Example:   "display(max(3, 8), max([4, 9, 6]))",
			Output:    "8 9",
		},
		{
			Name: "sum", Min: 1, Max: 1, Call: sum, Pure: true,
			Signature: "sum(numbers) -> int or float",
			Doc:       "Adds up an array, tuple or matrix, whose items must all be numbers. The result is a float if one of them is.",
			Example:   "display(sum([1, 2, 3]), sum([1, 0.5]), sum([]))",
			Output:    "6 1.5 0",
		},
	})
}

// extreme returns min or max: better is the sign of a winning comparison.
func extreme(name string, better int) callFunc {
	return func(rt *Runtime, args []value.Value) (value.Value, error) {
		if len(args) == 2 && args[0].IsDecimal() && args[1].IsDecimal() {
			if (args[0].Int() < args[1].Int()) == (better < 0) {
				return args[0], nil
			}
			return args[1], nil
		}
		if len(args) > 1 || !args[0].IsSequence() {
			return bestOf(&rt.Meter, name, args, better)
		}
		items, err := cellsOf(args[0], &rt.Meter)
		if err != nil {
			return value.Value{}, err
		}
		if len(items) == 0 {
			return value.Value{}, value.Errorf(value.ErrRuntime, "%s: the %s is empty", name, args[0].Kind())
		}
		return bestOf(&rt.Meter, name, items, better)
	}
}

func bestOf(meter *value.Meter, name string, items []value.Value, better int) (value.Value, error) {
	best := items[0]
	if !best.IsNumber() && !best.IsString() {
		return value.Value{}, value.Errorf(value.ErrType, "%s needs numbers or strings, not %s", name, show(best))
	}
	for _, item := range items[1:] {
		meter.SpendOn(item)
		order, ordered, err := value.Compare(best, item)
		if err != nil {
			return value.Value{}, blame(name, err)
		}
		if ordered && order == -better {
			best = item
		}
	}
	return best, nil
}

// cellsOf returns the items of an array or tuple, or the cells of a matrix.
func cellsOf(sequence value.Value, meter *value.Meter) ([]value.Value, error) {
	if sequence.Kind() == value.KindMatrix {
		return flattened(sequence.Array().Items(), meter)
	}
	return sequence.Array().Items(), nil
}

func sum(rt *Runtime, args []value.Value) (value.Value, error) {
	if !args[0].IsSequence() {
		return value.Value{}, wrongArgument("sum", 0, "an array", args[0])
	}
	items, err := cellsOf(args[0], &rt.Meter)
	if err != nil {
		return value.Value{}, err
	}
	total := value.Int(0)
	for i, item := range items {
		rt.Meter.Spend(1)
		if total.IsDecimal() && item.IsDecimal() {
			if next, fits := value.AddInts(total.Int(), item.Int()); fits {
				total.SetInt(next)
				continue
			}
		}
		switch {
		case !item.IsNumber():
			return value.Value{}, value.Errorf(value.ErrType, "sum needs numbers, but item %d is %s", i, show(item))
		case i == 0:
			total = item // and with it, its base
		default:
			if total, err = rt.Meter.Add(total, item); err != nil {
				return value.Value{}, blame("sum", err)
			}
		}
	}
	return total, nil
}
