package stdlib

import (
	"errors"
	"io"
	"strings"

	"github.com/illu-ide/illu/interp"
	"github.com/illu-ide/illu/interp/illulang/internal/value"
)

func consoleBuiltins() []Builtin {
	return inGroup("Input and output", []Builtin{
		{
			Name: "display", Max: Variadic, Call: display,
			Signature: "display(...values) -> value",
			Doc:       "Prints the values on one line, with a space between them. Gives the first, or 0 if there is none.",
			Example:   `display("cups:", 3, ["mint", "green"])`,
			Output:    `cups: 3 ["mint", "green"]`,
		},
		{
			Name: "input", Max: 2, Call: input,
			Signature: "input([prompt], [type]) -> value",
			Doc: "Prints the prompt and reads a line. With `int`, `float` or `bool` as the type, quoted or not, it converts the line. " +
				"At the end of the input it gives `\"\"` once; reading on, or asking for another type there, is an error.",
			Example: "var reply = input(\"Sugar? \")\nif reply == \"\" { display(\"No answer.\") }",
			Output:  "Sugar? No answer.",
		},
	})
}

func display(rt *Runtime, args []value.Value) (value.Value, error) {
	err := rt.Display(args...)
	if len(args) == 0 {
		return value.Int(0), err
	}
	return args[0], err
}

// Display prints values as the builtin display does.
func (rt *Runtime) Display(values ...value.Value) error {
	line := make([]byte, 0, shortText)
	for i, v := range values {
		if i > 0 {
			line = append(line, ' ')
		}
		var err error
		if line, err = rt.Meter.AppendText(line, v); err != nil {
			return err
		}
	}
	err := rt.Host.Print(rt.Meter.CopyText(append(value.Grow(&rt.Meter, line, 1), '\n')))
	if err == nil || cutsShort(err) {
		return err
	}
	if refused(err) {
		return value.Errorf(value.ErrRuntime, "display: %v", err)
	}
	return &OutputError{err}
}

func input(rt *Runtime, args []value.Value) (value.Value, error) {
	in := read("input", args)
	kind := in.strOr(1, "string")
	if kind != "string" && kind != "int" && kind != "float" && kind != "bool" {
		in.refuse(1, "int, float, bool or string")
	}
	call := interp.Call{Effect: interp.EffectInput}
	if in.has(0) {
		call.Text = in.printed(0, &rt.Meter).Str()
	}
	if in.err != nil {
		return value.Value{}, in.err
	}
	answer := rt.do(call)
	switch {
	case answer.Err == nil:
		rt.inputEnded = false
		return convertLine(value.String(answer.Text), kind)
	case !errors.Is(answer.Err, io.EOF):
		return value.Value{}, hostError("input", call, answer.Err)
	}
	again := rt.inputEnded
	rt.inputEnded = true
	if again || kind != "string" {
		return value.Value{}, value.Errorf(value.ErrRuntime, "input: there is nothing to read at the end of input")
	}
	return value.String(""), nil
}

func convertLine(line value.Value, kind string) (value.Value, error) {
	switch kind {
	case "int":
		return intFrom(nil, "input", line)
	case "float":
		return floatFrom(nil, "input", line)
	case "bool":
		word := strings.ToLower(strings.TrimSpace(line.Str()))
		if word != "true" && word != "false" {
			return value.Value{}, value.Errorf(value.ErrType, "input: %s is neither true nor false", line.Brief())
		}
		return value.Bool(word == "true"), nil
	}
	return line, nil
}
