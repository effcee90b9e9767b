package stdlib

import "github.com/illu-ide/illu/interp/illulang/internal/value"

func typeBuiltins() []Builtin {
	return inGroup("Types", []Builtin{
		{
			Name: "type", Min: 1, Max: 1, Call: typeName, Pure: true,
			Signature: "type(value) -> string",
			Doc: "Names a value's type, with the types of a collection's items in the order in which they first appear. " +
				"For a variable declared with a custom type it gives that name.",
			Example: `display(type(2.5), type([1, "a", 2]), type({open: true}), type([]))`,
			Output:  "float array[int, string] dict[string, bool] array",
		},
		kindTest(value.KindInt, "7", "7.0"),
		kindTest(value.KindFloat, "7.0", "7"),
		kindTest(value.KindBool, "false", "0"),
		kindTest(value.KindString, `"7"`, "7"),
		kindTest(value.KindArray, "[1, 2]", "(1, 2)"),
		kindTest(value.KindDict, "{cups: 2}", "[]"),
		kindTest(value.KindMatrix, "[[1, 2]:[3, 4]]", "[[1, 2], [3, 4]]"),
		kindTest(value.KindFunction, "upper", `"upper"`),
		kindTest(value.KindNone, "none", "0"),
		{
			Name: "is_strict", Min: 1, Max: 1, Quick: true, Call: isStrict, Pure: true,
			Signature: "is_strict(variable) -> bool",
			Doc:       "Tells whether the argument is a variable declared with `let` or with a type.",
			Example:   "let fixed = 1\nvar loose = 1\ndisplay(is_strict(fixed), is_strict(loose))",
			Output:    "true false",
		},
		{
			Name: "len", Min: 1, Max: 1, Quick: true, Call: length, Pure: true,
			Signature: "len(value) -> int",
			Doc:       "Counts the characters (code points) of a string, the items of an array or tuple, the keys of a dict or the rows of a matrix.",
			Example:   `display(len("thé"), len([4, 5]), len({}))`,
			Output:    "3 2 0",
		},
		{
			Name: "is_empty", Min: 1, Max: 1, Quick: true, Call: isEmpty, Pure: true,
			Signature: "is_empty(value) -> bool",
			Doc:       "Tells whether a string or collection has length 0.",
			Example:   `display(is_empty(""), is_empty([0]))`,
			Output:    "true false",
		},
	})
}

// kindTest returns is_KIND. yes and no are expressions for its example.
func kindTest(kind value.Kind, yes, no string) Builtin {
	name, what := "is_"+kind.String(), withArticle(kind)
	if kind == value.KindNone {
		what = "`none`"
	}
	return Builtin{
		Name: name, Min: 1, Max: 1, Quick: true, Pure: true,
		Call: func(_ *Runtime, args []value.Value) (value.Value, error) {
			return value.Bool(args[0].Kind() == kind), nil
		},
		Signature: name + "(value) -> bool",
		Doc:       "Tells whether the value is " + what + ".",
		Example:   "display(" + name + "(" + yes + "), " + name + "(" + no + "))",
		Output:    "true false",
	}
}

func typeName(rt *Runtime, args []value.Value) (value.Value, error) {
	if !args[0].IsCollection() {
		return value.String(args[0].Kind().String()), nil
	}
	return value.String(rt.Meter.TypeOf(args[0]).Name), nil
}

// isStrict sees only plain values: the compiler answers for strict variables.
func isStrict(*Runtime, []value.Value) (value.Value, error) { return value.Bool(false), nil }

const hasLength = "a string, array, tuple, dict or matrix"

func length(_ *Runtime, args []value.Value) (value.Value, error) {
	if n, ok := args[0].Len(); ok {
		return count(n), nil
	}
	return value.Value{}, wrongArgument("len", 0, hasLength, args[0])
}

func isEmpty(_ *Runtime, args []value.Value) (value.Value, error) {
	if n, ok := args[0].Len(); ok {
		return value.Bool(n == 0), nil
	}
	return value.Value{}, wrongArgument("is_empty", 0, hasLength, args[0])
}
