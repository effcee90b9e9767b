package stdlib

import (
	"math"

	"github.com/illu-ide/illu/interp/illulang/internal/value"
)

const mathGroup = "Mathematics"

func mathBuiltins() []Builtin {
	return inGroup(mathGroup, []Builtin{
		{
			Name: "abs", Min: 1, Max: 1, Quick: true, Call: abs, Pure: true,
			Signature: "abs(x) -> int or float",
			Doc:       "Gives a number without its sign.",
			Example:   "display(abs(-4), abs(-0.5))",
			Output:    "4 0.5",
		},
		floatFunction("floor", math.Floor, "Rounds down.", "floor(2.7), floor(-2.1)", "2.0 -3.0"),
		floatFunction("ceil", math.Ceil, "Rounds up.", "ceil(2.1), ceil(-2.7)", "3.0 -2.0"),
		{
			Name: "round", Min: 1, Max: 2, Quick: true, Call: round, Pure: true,
			Signature: "round(x, [decimals]) -> float",
			Doc:       "Rounds to a number of decimal places, 0 unless given, and takes halves away from zero. Negative places round to tens, hundreds and so on.",
			Example:   "display(round(-2.5), round(2 / 3, 2), round(1250, -2))",
			Output:    "-3.0 0.67 1300.0",
		},
		floatFunction("sqrt", math.Sqrt, "Gives the square root, or `nan` for a negative number.", "sqrt(81), sqrt(-1)", "9.0 nan"),
		{
			Name: "pow", Min: 2, Max: 2, Quick: true, Call: ofTwoFloats("pow", math.Pow), Pure: true,
			Signature: "pow(x, exponent) -> float",
			Doc:       "Raises x to a power. Unlike `^` it always gives a float.",
			Example:   "display(pow(3, 4), pow(16, 0.5))",
			Output:    "81.0 4.0",
		},
		floatFunction("exp", math.Exp, "Raises e to the power x.", "exp(0), round(exp(1), 3)", "1.0 2.718"),
		floatFunction("log", math.Log, "Gives the natural logarithm: `-inf` at 0, and `nan` below.", "log(1), round(log(10), 3)", "0.0 2.303"),
		floatFunction("log10", log10, "Gives the logarithm to base 10.", "log10(1000), log10(0.01)", "3.0 -2.0"),
		floatFunction("sin", math.Sin, "Gives the sine of an angle in radians.", "round(sin(0.5), 3)", "0.479"),
		floatFunction("cos", math.Cos, "Gives the cosine of an angle in radians.", "round(cos(0.5), 3)", "0.878"),
		floatFunction("tan", math.Tan, "Gives the tangent of an angle in radians.", "round(tan(0.5), 3)", "0.546"),
		floatFunction("asin", math.Asin, "Gives the angle, in radians, whose sine is x.", "round(asin(1), 3)", "1.571"),
		floatFunction("acos", math.Acos, "Gives the angle, in radians, whose cosine is x.", "round(acos(-1), 3)", "3.142"),
		floatFunction("atan", math.Atan, "Gives the angle, in radians, whose tangent is x.", "round(atan(1), 3)", "0.785"),
		{
			Name: "atan2", Min: 2, Max: 2, Quick: true, Call: ofTwoFloats("atan2", math.Atan2), Pure: true,
			Signature: "atan2(y, x) -> float",
			Doc:       "Gives the angle of the point (x, y), in radians from -π to π.",
			Example:   "display(round(atan2(1, -1), 3))",
			Output:    "2.356",
		},
	})
}

// floatFunction returns a builtin of one number. shown is what its example displays.
func floatFunction(name string, f func(float64) float64, doc, shown, output string) Builtin {
	return Builtin{
		Name: name, Min: 1, Max: 1, Quick: true, Pure: true,
		Call: func(_ *Runtime, args []value.Value) (value.Value, error) {
			if x := args[0]; x.IsNumber() {
				return value.Float(f(x.Number())), nil
			}
			return value.Value{}, wrongArgument(name, 0, "a number", args[0])
		},
		Signature: name + "(x) -> float", Doc: doc, Example: "display(" + shown + ")", Output: output,
	}
}

func ofTwoFloats(name string, f func(a, b float64) float64) callFunc {
	return func(_ *Runtime, args []value.Value) (value.Value, error) {
		in := read(name, args)
		return in.result(value.Float(f(in.number(0), in.number(1))))
	}
}

func abs(_ *Runtime, args []value.Value) (value.Value, error) {
	switch x := args[0]; {
	case x.IsFloat():
		return value.Float(math.Abs(x.Float())), nil
	case !x.IsNumber():
		return value.Value{}, wrongArgument("abs", 0, "a number", x)
	case x.Int() < 0:
		positive, err := value.Neg(x)
		return positive, blame("abs", err)
	default:
		return x, nil
	}
}

// log10 is exact at the powers of ten, where math.Log10 can fall just short and
// so make floor(log10(n)) miscount digits.
func log10(x float64) float64 {
	rough := math.Log10(x)
	if power := math.Round(rough); math.Abs(power) <= 308 && math.Pow10(int(power)) == x {
		return power
	}
	return rough
}

func round(_ *Runtime, args []value.Value) (value.Value, error) {
	in := read("round", args)
	return in.result(value.Float(roundTo(in.number(0), in.wholeOr(1, 0))))
}

func roundTo(x float64, decimals int64) float64 {
	const (
		beyondFloats = 400     // a power of ten that no float reaches
		noFraction   = 1 << 52 // from here on every float is whole
	)
	places := int(min(max(decimals, -beyondFloats), beyondFloats))
	scale := math.Pow10(max(places, -places))
	switch {
	case math.IsInf(x, 0) || math.IsNaN(x):
		return x
	case places < 0 && math.IsInf(scale, 0):
		return 0
	case places < 0:
		return math.Round(x/scale) * scale
	case math.Abs(x*scale) < noFraction:
		return math.Round(x*scale) / scale
	}
	return x
}
