package stdlib

import "github.com/illu-ide/illu/interp/illulang/internal/value"

func errorBuiltins() []Builtin {
	return inGroup("Errors", []Builtin{
		{
			Name: "throw", Min: 1, Max: 1, Call: throw,
			Signature: "throw(message)",
			Doc:       "Raises `error[throw]` with the value's text as its message. As a statement it needs no parentheses.",
			Example:   "try { throw(\"the kettle is dry\") } instead { display(error, error_kind) }",
			Output:    "the kettle is dry Enum.Errors.ThrowError",
		},
		{
			Name: "assert", Min: 1, Max: 2, Quick: true, Call: assert,
			Signature: "assert(condition, [message]) -> none",
			Doc:       "Raises `error[assert]` unless the condition is truthy. The message is the hint of the report, or `error` if it is caught.",
			Example:   "var cups = 0\ntry { assert(cups > 0, \"no cups left\") } instead { display(error) }",
			Output:    "no cups left",
		},
	})
}

func throw(rt *Runtime, args []value.Value) (value.Value, error) {
	return value.Value{}, rt.Throw(args[0])
}

// Throw returns the error that throwing a value raises.
func (rt *Runtime) Throw(message value.Value) error {
	text, err := rt.Meter.Text(message)
	if err != nil {
		return err
	}
	return &value.Error{Kind: value.ErrThrow, Message: text.Str()}
}

func assert(rt *Runtime, args []value.Value) (value.Value, error) {
	if args[0].Truthy() {
		return value.None(), nil
	}
	in, failure := read("assert", args), value.Errorf(value.ErrAssert, "assertion failed")
	if in.has(1) {
		failure.Hint = in.printed(1, &rt.Meter).Str()
	}
	in.check(failure)
	return value.Value{}, in.err
}
