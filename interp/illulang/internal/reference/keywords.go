package reference

import "github.com/illu-ide/illu/interp"

func goals() []interp.Topic {
	return inGroup("Goals and handlers", []interp.Topic{
		{
			Name:      "intent",
			Signature: "intent name(parameters) priority n when guard { }",
			Doc:       "Registers a handler for a goal. A truthy result ends the dispatch, and a falsy one passes the goal on.",
			Example: "intent brew(tea) { return tea == \"mint\" }\nintent brew(tea) { return \"a pot of \" + tea }\n" +
				"achieve brew(\"sage\")",
			Output: "a pot of sage",
		},
		{
			Name:      "achieve",
			Signature: "achieve name(arguments)",
			Doc: "Tries the goal's handlers in order, and gives the first truthy result or 0. As a statement it prints " +
				"that; `achieve(\"name\", arguments)` never does.",
			Example: "intent double(n) { return 2 * n }\nachieve double(4)\ndisplay(achieve(\"double\", 5) + 1)",
			Output:  "8\n11",
		},
		{
			Name:      "otherwise",
			Signature: "otherwise name(parameters) { }",
			Doc:       "Registers the handler that has the last turn. A later one replaces it.",
			Example: "otherwise brew(tea) { return \"hot water\" }\nintent brew(tea) when tea == \"mint\" { return \"mint tea\" }\n" +
				"achieve brew(\"mint\")\nachieve brew(\"moss\")",
			Output: "mint tea\nhot water",
		},
		{
			Name:      "priority",
			Signature: "priority n",
			Doc: "A handler's rank, evaluated once. The highest goes first, and the default is 0. Ties keep the order of " +
				"registration.",
			Example: "intent serve() { return \"mug\" }\nintent serve() priority 5 { return \"best china\" }\nachieve serve()",
			Output:  "best china",
		},
		{
			Name:      "when",
			Signature: "when guard",
			Doc:       "Skips the handler if the guard is falsy at its turn. It sees the parameters.",
			Example: "intent sip(heat) when heat > 60 { return \"wait\" }\nintent sip(heat) { return \"drink\" }\nachieve sip(85)\n" +
				"achieve sip(50)",
			Output: "wait\ndrink",
		},
		{
			Name:      "score",
			Signature: "score expression",
			Doc:       "Is added to the priority at each dispatch. It sees the parameters.",
			Example: "intent vessel(cups) priority 3 { return \"pot\" }\nintent vessel(cups) score cups { return \"urn\" }\n" +
				"achieve vessel(2)\nachieve vessel(20)",
			Output: "pot\nurn",
		},
		{
			Name:      "halt",
			Signature: "halt",
			Doc:       "Ends the dispatch with 0, without trying the `otherwise`. It is allowed only in a handler's own body.",
			Example: "intent pour(cups) { if cups < 1 { halt } }\notherwise pour(cups) { return \"poured\" }\nachieve pour(0)\n" +
				"achieve pour(2)",
			Output: "0\npoured",
		},
		{
			Name:      "within",
			Signature: "achieve name(arguments) within 200ms",
			Doc:       "Gives 0 if the time runs out first. The limit is written as `200ms`, `1.5s` or `(milliseconds)`.",
			Example:   "intent stir() { while true { } }\nachieve stir() within 10ms",
			Output:    "0",
		},
	})
}

func declarations() []interp.Topic {
	return inGroup("Declarations", []interp.Topic{
		{
			Name:      "var",
			Signature: "var name = value",
			Doc:       "Declares a variable for any type. `var (a, b) = value` unpacks a tuple or an array.",
			Example:   "var order = 2\norder = \"two teas\"\nvar (cups, pots) = (6, 1)\ndisplay(order, cups, pots)",
			Output:    "two teas 6 1",
		},
		{
			Name:      "let",
			Signature: "let name: type = value",
			Doc:       "Declares a variable that can be assigned, but keeps its type.",
			Example:   "let cups: int = 2\ncups = 3\ntry { cups = \"many\" } instead { display(cups, error_kind) }",
			Output:    "3 Enum.Errors.TypeError",
		},
		{
			Name:      "type",
			Signature: "type name = type",
			Doc:       "Names a type.",
			Example:   "type grams = int\nlet leaves: grams = 12\ndisplay(type(leaves))",
			Output:    "grams",
		},
		{
			Name:      "fn",
			Signature: "fn name(parameters) { }",
			Doc: "Declares a function. Its name may be left out, and its body may be `=> expression`. A parameter may have " +
				"a type and a default.",
			Example: "fn spoons(cups: int, extra = 1) { return cups + extra }\ndisplay(spoons(4), map([1, 2], fn(n) => n * 10))",
			Output:  "5 [10, 20]",
		},
		{
			Name:      "makenum",
			Signature: "makenum Name[type] { Member: value }",
			Doc:       "Declares constants, which are read as `Enum.Name.Member`.",
			Example:   "makenum Steep[int] { Green: 2, Black: 4 }\ndisplay(Enum.Steep.Black)",
			Output:    "4",
		},
		{
			Name: "Enum", Kind: kindConstant,
			Signature: "Enum.Name.Member",
			Doc: "Holds the constants that `makenum` declares. `Enum.Errors` is built in, with a member for each kind of " +
				"error.",
			Example: "makenum Cup[string] { Small: \"demitasse\" }\ndisplay(Enum.Cup.Small, Enum.Errors.TypeError)",
			Output:  "demitasse Enum.Errors.TypeError",
		},
		{
			Name:      "del",
			Signature: "del name",
			Doc:       "Removes a variable, type, enum, element or member.",
			Example:   "var tins = {mint: 2, sage: 0}\ndel tins.sage\ndisplay(tins)",
			Output:    `{"mint": 2}`,
		},
		{
			Name:      "import",
			Signature: `import "file.ilu"`,
			Doc: "Runs a file once, and makes its top-level names visible. The path starts from the importing file's " +
				"folder; `\"<time>\"` is built in.",
			Example: "import \"<time>\"\ndisplay(format_time(1500000000, \"%Y\"))",
			Output:  "2017",
		},
		{
			Name:      "as",
			Signature: `import "file.ilu" as name`,
			Doc:       "Keeps a file's names apart, to be read as `name.member`.",
			Example:   "import \"<time>\" as time\ndisplay(time.now() > 0)",
			Output:    "true",
		},
	})
}

func control() []interp.Topic {
	return inGroup("Control flow", []interp.Topic{
		{
			Name:      "if",
			Signature: "if condition { } else { }",
			Doc:       "Runs a block if the condition is truthy. Zero, `false`, `none` and anything empty are falsy.",
			Example:   "if [\"mint\"] { display(\"in stock\") }\nif [] { display(\"never\") }",
			Output:    "in stock",
		},
		{
			Name:      "else",
			Signature: "if condition { } else { }",
			Doc:       "Runs a block, or another `if`, when the condition is falsy.",
			Example: "var heat = 70\nif heat > 90 { display(\"black\") }\nelse if heat > 60 { display(\"green\") }\n" +
				"else { display(\"iced\") }",
			Output: "green",
		},
		{
			Name:      "while",
			Signature: "while condition { }",
			Doc:       "Repeats a block for as long as the condition is truthy.",
			Example:   "var heat = 100\nwhile heat > 60 { heat -= 15 }\ndisplay(heat)",
			Output:    "55",
		},
		{
			Name:      "for",
			Signature: "for item in items { }",
			Doc:       "Runs a block for each item, character, row or key.",
			Example:   `for tea in ["mint", "sage"] { display(upper(tea)) }`,
			Output:    "MINT\nSAGE",
		},
		{
			Name:      "in",
			Signature: "for key, value in items { }",
			Doc:       "Names what a loop goes over, such as an array or the range `0->10`.",
			Example:   "for tea, tins in {mint: 2, sage: 1} { display(tea, tins) }",
			Output:    "mint 2\nsage 1",
		},
		{
			Name:      "break",
			Signature: "break",
			Doc:       "Leaves the innermost loop.",
			Example:   "for cup in 1->100 {\n  if cup > 2 { break }\n  display(cup)\n}",
			Output:    "1\n2",
		},
		{
			Name:      "continue",
			Signature: "continue",
			Doc:       "Starts a loop's next pass or, outside a loop, passes the goal to the next handler.",
			Example:   "intent brew() { display(\"warming the pot\"); continue }\nintent brew() { return \"brewed\" }\nachieve brew()",
			Output:    "warming the pot\nbrewed",
		},
		{
			Name:      "return",
			Signature: "return value",
			Doc:       "Leaves the function or handler with a result. Without it the result is `none`.",
			Example:   "fn strength(minutes) {\n  if minutes > 5 { return \"bitter\" }\n}\ndisplay(strength(9), strength(3))",
			Output:    "bitter none",
		},
		{
			Name:      "yield",
			Signature: "yield value",
			Doc:       "Adds a value to the array that the function or handler gives.",
			Example:   "fn refills(cups) {\n  for n in 0->cups { yield 200 - 50 * n }\n}\ndisplay(refills(3))",
			Output:    "[200, 150, 100]",
		},
		{
			Name:      "try",
			Signature: "try { } instead { }",
			Doc:       "Runs the second block if the first raises an error. It cannot catch `exit`, a deadline or Ctrl-C.",
			Example:   `try { display(to_int("a few")) } instead { display("not a number") }`,
			Output:    "not a number",
		},
		{
			Name: "instead", Aliases: []string{"error", "error_kind"},
			Signature: "try { } instead { }",
			Doc:       "Runs after an error, with its message in `error` and its constant in `error_kind`.",
			Example:   "try { display(1 / 0) } instead { display(error, error_kind) }",
			Output:    "division by zero Enum.Errors.DivisionByZero",
		},
		{
			Name:      "throw",
			Signature: "throw value",
			Doc:       "Raises an error, whose message is the value's text.",
			Example:   `try { throw "out of milk" } instead { display(error) }`,
			Output:    "out of milk",
		},
	})
}
