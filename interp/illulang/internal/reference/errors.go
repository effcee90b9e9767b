package reference

import (
	"github.com/illu-ide/illu/interp"
	"github.com/illu-ide/illu/interp/illulang/internal/value"
)

// errorKinds names each kind by its word in a report, and by its constant with
// and without the category.
func errorKinds() []interp.Topic {
	topics := [value.ErrorKinds]interp.Topic{
		value.ErrSyntax: {
			Doc:     "The text is not a program, so none of it runs and no `try` in it can catch this. The exit status is 2.",
			Example: "## Without its last bracket, this program would not start.\ndisplay(Enum.Errors.SyntaxError)",
			Output:  "Enum.Errors.SyntaxError",
		},
		value.ErrType: {
			Doc: "A value does not suit an operator, a parameter or a variable declared with `let`, or a call has the " +
				"wrong number of arguments.",
			Example: `try { display("tea" - 1) } instead { display(error_kind) }`,
			Output:  "Enum.Errors.TypeError",
		},
		value.ErrDivision: {
			Doc:     "The right side of `/`, `//` or `%` is zero, as an int or as a float.",
			Example: "var guests = 0\ntry { display(6 / guests) } instead { display(error_kind) }",
			Output:  "Enum.Errors.DivisionByZero",
		},
		value.ErrIndex: {
			Doc:     "An index lies outside its array, tuple, matrix or string, or a dict lacks the key that is read.",
			Example: "var teas = [\"mint\", \"sage\"]\ntry { display(teas[2]) } instead { display(error_kind) }",
			Output:  "Enum.Errors.IndexOutOfRange",
		},
		value.ErrRuntime: {
			Doc: "Any failure without a kind of its own, such as an undeclared name, an int that overflows, or too many " +
				"calls in progress.",
			Example: "try { display(2 ^ 64) } instead { display(error_kind) }",
			Output:  "Enum.Errors.RuntimeError",
		},
		value.ErrThrow: {
			Doc:     "The program raised the error itself, with `throw`.",
			Example: `try { throw "no cups" } instead { display(error_kind) }`,
			Output:  "Enum.Errors.ThrowError",
		},
		value.ErrAssert: {
			Doc:     "The condition given to `assert` is falsy. The report gives the assert's message as its hint.",
			Example: `try { assert(len("tea") == 4) } instead { display(error_kind) }`,
			Output:  "Enum.Errors.AssertionError",
		},
		value.ErrInterrupt: {
			Doc:     "Ctrl-C ended the run. No `try` can catch it, and the exit status is 130.",
			Example: "## An endless loop ends with this error at Ctrl-C.\ndisplay(Enum.Errors.KeyboardInterrupt)",
			Output:  "Enum.Errors.KeyboardInterrupt",
		},
	}
	for kind := range value.ErrorKinds {
		topic := &topics[kind]
		topic.Name, topic.Aliases, topic.Kind = kind.String(), []string{kind.Member(), kind.Constant()}, kindError
		topic.Signature = "error[" + kind.String() + "]"
	}
	return inGroup("Kinds of error", topics[:])
}
