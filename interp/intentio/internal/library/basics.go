package library

import (
	"errors"
	"io"
	"math"
	"strconv"
	"strings"

	"github.com/illu-ide/illu/interp"
	"github.com/illu-ide/illu/interp/intentio/internal/term"
)

func basics() []Item {
	return []Item{
		function("true", "", "Succeeds.", always(true)),
		function("false", "", "Fails.", always(false)),
		function("println", "x", "Prints `str(x)` on a line, and gives that String.", printLine),
		function("scanln", "", "Reads a line of input, without its ending. Fails when there is no more.", scanLine),
		function("str", "x", "The term as a String. A Float gets six decimals, and `none` is `None`.", toString),
		function("int", "x", "An Int from decimal digits, a Float (toward zero) or `none` (0). Otherwise it fails.", toInt),
		function("float", "x", "A Float from a decimal number in a String, or from an Int. Otherwise it fails.", toFloat),
		function("max", "a b", "`b` if `a < b`, else `a`.", pick(1, 0)),
		function("min", "a b", "`a` if `a < b`, else `b`.", pick(0, 1)),
	}
}

func always(succeeds bool) Func {
	return func(*World, []term.Result) (term.Result, error) { return succeedsIf(succeeds, term.Nothing()) }
}

func printLine(w *World, args []term.Result) (term.Result, error) {
	line := args[0].AsString()
	w.Print(line.Chars() + "\n")
	return line, nil
}

func scanLine(w *World, _ []term.Result) (term.Result, error) {
	answer := w.Do(interp.Call{Effect: interp.EffectInput})
	switch {
	case errors.Is(answer.Err, io.EOF):
		return failf("end of input")
	case answer.Err != nil:
		return failf("cannot read the input: %v", answer.Err)
	}
	return fromOutside(answer.Text), nil
}

func toString(_ *World, args []term.Result) (term.Result, error) { return args[0].AsString(), nil }

// numeral returns a String without the white space that may surround a number.
func numeral(s string) string { return strings.Trim(s, " \t\n\v\f\r") }

func toInt(w *World, args []term.Result) (term.Result, error) {
	x := args[0]
	switch {
	case x.Type() == term.Int:
		return x, nil
	case x.Type() == term.None:
		return term.OfInt(0), nil
	case x.Type() == term.Float && x.Float() >= math.MinInt64 && x.Float() < -math.MinInt64:
		return term.OfInt(int64(x.Float())), nil
	case x.IsString():
		return overText(w, x, parseInt)
	}
	return failf("cannot make an Int of %s", mention(x))
}

func parseInt(s term.Result) (term.Result, error) {
	if n, err := strconv.ParseInt(numeral(s.Chars()), 10, 64); err == nil {
		return term.OfInt(n), nil
	}
	return failf("cannot make an Int of %s", mention(s))
}

func toFloat(w *World, args []term.Result) (term.Result, error) {
	x := args[0]
	switch {
	case x.IsNumber():
		return term.OfFloat(x.Float()), nil
	case x.IsString():
		return overText(w, x, parseFloat)
	}
	return failf("cannot make a Float of %s", mention(x))
}

func parseFloat(s term.Result) (term.Result, error) {
	// ParseFloat alone would also take "inf" and hexadecimal.
	text := numeral(s.Chars())
	if f, err := strconv.ParseFloat(text, 64); err == nil && strings.Trim(text, "0123456789+-.eE") == "" {
		return term.OfFloat(f), nil
	}
	return failf("cannot make a Float of %s", mention(s))
}

// pick gives one argument if the first is the lesser, and else another.
func pick(ifLess, otherwise int) Func {
	return func(w *World, args []term.Result) (term.Result, error) {
		w.Spend(term.Effort(args[0], args[1]))
		order, err := term.Compare(args[0], args[1])
		if order == term.Before {
			return args[ifLess], nil
		}
		return args[otherwise], err
	}
}

func mathematics() []Item {
	return []Item{
		{Name: "pi", Doc: "The constant 3.14159…", Constant: term.OfFloat(math.Pi)},
		function("sin", "x", "The sine of `x` radians.", ofNumber(math.Sin)),
		function("cos", "x", "The cosine of `x` radians.", ofNumber(math.Cos)),
		function("tan", "x", "The tangent of `x` radians.", ofNumber(math.Tan)),
		function("sqrt", "x", "The square root, `nan` below 0.", ofNumber(math.Sqrt)),
		function("exp", "x", "e to the power `x`.", ofNumber(math.Exp)),
		function("log", "x", "The natural logarithm.", ofNumber(math.Log)),
		function("floor", "x", "`x` rounded down, as a Float.", ofNumber(math.Floor)),
		function("pow", "x y", "`x` to the power `y`, as a Float.", power),
	}
}

func ofNumber(f func(float64) float64) Func {
	return func(_ *World, args []term.Result) (term.Result, error) {
		if !args[0].IsNumber() {
			return wrongType("x", "a number", args[0])
		}
		return term.OfFloat(f(args[0].Float())), nil
	}
}

func power(_ *World, args []term.Result) (term.Result, error) {
	for i, param := range []string{"x", "y"} {
		if !args[i].IsNumber() {
			return wrongType(param, "a number", args[i])
		}
	}
	return term.OfFloat(math.Pow(args[0].Float(), args[1].Float())), nil
}
