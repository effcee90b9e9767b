package lint

// explain returns how a keyword is used, and what it does.
func explain(keyword string) (form, doc string) {
	for _, k := range [...]struct{ word, form, doc string }{
		{"achieve", "achieve name(arguments)", "Tries the goal's handlers in order, and gives the first truthy result or 0. " +
			`As a statement it prints that; achieve("name", arguments) never does.`},
		{"intent", "intent name(parameters) priority n when guard { }",
			"Registers a handler for a goal. A truthy result ends the dispatch, and a falsy one passes the goal on."},
		{"otherwise", "otherwise name(parameters) { }", "Registers the handler that has the last turn. A later one replaces it."},
		{"priority", "priority n", "A handler's rank, evaluated once. The highest goes first, and the default is 0."},
		{"score", "score expression", "Is added to the priority at each dispatch. It sees the parameters."},
		{"when", "when guard", "Skips the handler if the guard is falsy at its turn. It sees the parameters."},
		{"within", "achieve name(arguments) within 200ms", "Gives 0 if the time runs out first."},
		{"halt", "halt", "Ends the dispatch with 0, without trying the otherwise."},
		{"continue", "continue", "Starts a loop's next pass or, outside a loop, passes the goal to the next handler."},
		{"break", "break", "Leaves the innermost loop."},
		{"var", "var name = value", "Declares a variable for any type."},
		{"let", "let name: type = value", "Declares a variable that can be assigned, but keeps its type."},
		{"type", "type name = type", "Names a type."},
		{"makenum", "makenum Name[type] { Member: value }", "Declares constants, which are read as Enum.Name.Member."},
		{"del", "del name", "Removes a variable, type, enum, element or member."},
		{"fn", "fn name(parameters) { }", "Declares a function. Its name may be left out, and its body may be => expression."},
		{"return", "return value", "Leaves the function or handler with a result."},
		{"yield", "yield value", "Adds a value to the array that the function gives."},
		{"if", "if condition { } else { }", "Runs a block if the condition is truthy. Zero, false, none and anything empty are falsy."},
		{"else", "if condition { } else { }", "Runs a block, or another if, when the condition is falsy."},
		{"while", "while condition { }", "Repeats a block for as long as the condition is truthy."},
		{"for", "for item in items { }", "Runs a block for each item, character, row or key."},
		{"in", "for key, value in items { }", "Names what a loop goes over, such as an array or the range 0->10."},
		{"try", "try { } instead { }", "Runs the second block if the first raises an error."},
		{"instead", "try { } instead { }", "Runs after an error, with its message in error and its constant in error_kind."},
		{"throw", "throw value", "Raises an error."},
		{"import", `import "file.ilu"`, "Runs a file once, and makes its top-level names visible."},
		{"as", `import "file.ilu" as name`, "Keeps a file's names apart, to be read as name.member."},
		{"and", "a and b", "Whether both are truthy. On two numbers it is bitwise."},
		{"or", "a or b", "Whether either is truthy. On two numbers it is bitwise."},
		{"xor", "a xor b", "Whether just one is truthy. On two numbers it is bitwise."},
		{"not", "not value", "Whether a value is falsy. On an int it is bitwise: not 1 is -2, which is truthy."},
		{"true", "true", "The bool that is truthy."},
		{"false", "false", "The bool that is falsy."},
		{"none", "none", "The lack of a value. It is falsy."},
	} {
		if k.word == keyword {
			return k.form, k.doc
		}
	}
	return keyword, ""
}
