package reference

import "github.com/illu-ide/illu/interp"

func operators() []interp.Topic {
	return inGroup("Operators and constants", []interp.Topic{
		{
			Name:      "and",
			Signature: "a and b",
			Doc:       "Whether both are truthy. On two numbers it is bitwise: `1 and 2` is 0, so compare first.",
			Example:   `display(true and "tea", 1 and 2, 1 != 0 and 2 != 0)`,
			Output:    "true 0 true",
		},
		{
			Name:      "or",
			Signature: "a or b",
			Doc:       "Whether either is truthy: a bool, not one of the two. On two numbers it is bitwise.",
			Example:   `display("" or "tea", 1 or 2)`,
			Output:    "true 3",
		},
		{
			Name:      "xor",
			Signature: "a xor b",
			Doc:       "Whether just one is truthy. On two numbers it is bitwise.",
			Example:   "display(true xor true, 6 xor 3)",
			Output:    "false 5",
		},
		{
			Name:      "not",
			Signature: "not value",
			Doc:       "Whether a value is falsy. On an int it is bitwise: `not 1` is -2, which is truthy.",
			Example:   "display(not true, not [], not 1)",
			Output:    "false true -2",
		},
		{
			Name: "->", Kind: kindOperator,
			Signature: "start->end:step",
			Doc: "The range from start towards end, without end; the step may be left out. A negative step reverses what " +
				"the positive one gives. After a function's parameters, `-> type` is the type of its result.",
			Example: "display(1->4, 4->1, 0->10:4, 0->10:-4)",
			Output:  "[1, 2, 3] [4, 3, 2] [0, 4, 8] [8, 4, 0]",
		},
		{
			Name: "/", Kind: kindOperator,
			Signature: "a / b",
			Doc:       "Divides. Two ints give an int if they divide evenly, and else a float.",
			Example:   "display(8 / 2, 7 / 2)",
			Output:    "4 3.5",
		},
		{
			Name: "//", Kind: kindOperator,
			Signature: "a // b",
			Doc:       "Divides and rounds down. It does not start a comment: `##` does.",
			Example:   "display(7 // 2, -7 // 2) ## down, not towards zero",
			Output:    "3 -4",
		},
		{
			Name: "%", Kind: kindOperator,
			Signature: "a % b",
			Doc:       "The remainder of `a // b`, which has the divisor's sign.",
			Example:   "display(7 % 3, -7 % 3, 7 % -3)",
			Output:    "1 2 -2",
		},
		{
			Name: "^", Kind: kindOperator,
			Signature: "a ^ b",
			Doc: "Raises to a power; exclusive or is `xor`. It groups from the right, and binds tighter than a minus sign. " +
				"`array ^ 2` is a square matrix with the array in every row.",
			Example: "display(2 ^ 5, 2 ^ 3 ^ 2, -2 ^ 2, 2 ^ -1)",
			Output:  "32 512 -4 0.5",
		},
		{
			Name: "=>", Kind: kindOperator,
			Signature: "fn(parameters) => expression",
			Doc:       "Gives a function a body of one expression, which is its result.",
			Example:   "fn half(n) => n / 2\ndisplay(half(9))",
			Output:    "4.5",
		},
		{
			Name:      "true",
			Signature: "true",
			Doc:       "The bool that is truthy.",
			Example:   "display(2 > 1, type(true))",
			Output:    "true bool",
		},
		{
			Name:      "false",
			Signature: "false",
			Doc:       "The bool that is falsy.",
			Example:   `display(2 < 1, type(false))`,
			Output:    "false bool",
		},
		{
			Name:      "none",
			Signature: "none",
			Doc:       "The lack of a value. It is falsy.",
			Example:   "var guest\ndisplay(guest, guest == none)",
			Output:    "none true",
		},
	})
}
