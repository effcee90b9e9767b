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
			Doc:       "Raises `error[assert]`, with the message, unless the condition is truthy.",
			Example:   "var cups = 0\ntry { assert(cups > 0, \"no cups left\") } instead { display(error) }",
			Output:    "no cups left",
		},
	})
}

func throw(rt *Runtime, args []value.Value) (value.Value, error) {
	return value.Value{}, rt.raise(value.ErrThrow, args[0])
}

func assert(rt *Runtime, args []value.Value) (value.Value, error) {
	switch {
	case args[0].Truthy():
		return value.None(), nil
	case len(args) == 1:
		return value.Value{}, value.Errorf(value.ErrAssert, "assertion failed")
	}
	return value.Value{}, rt.raise(value.ErrAssert, args[1])
}

func (rt *Runtime) raise(kind value.ErrorKind, message value.Value) error {
	text, err := rt.Budget.Text(message)
	if err != nil {
		return err
	}
	return &value.Error{Kind: kind, Message: text.Str()}
}
