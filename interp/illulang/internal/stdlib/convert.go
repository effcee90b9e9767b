package stdlib

import (
	"errors"
	"math"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/illu-ide/illu/interp/illulang/internal/value"
)

func conversionBuiltins() []Builtin {
	return inGroup("Conversion", []Builtin{
		{
			Name: "to_int", Min: 1, Max: 1, Call: toInt,
			Signature: "to_int(value) -> int",
			Doc:       "Makes an int of a number, a bool or the text of a number, and drops any fraction. Text may have space around it and a base prefix.",
			Example:   `display(to_int(-2.9), to_int(" 42 "), to_int("0x1f"), to_int(true))`,
			Output:    "-2 42 31 1",
		},
		{
			Name: "to_float", Min: 1, Max: 1, Call: toFloat,
			Signature: "to_float(value) -> float",
			Doc:       "Makes a float of a number, a bool or the text of a number.",
			Example:   `display(to_float(3), to_float("2.5e2"))`,
			Output:    "3.0 250.0",
		},
		{
			Name: "to_string", Min: 1, Max: 1, Call: toString, Pure: true,
			Signature: "to_string(value) -> string",
			Doc:       "Gives the text that `display` prints for a value.",
			Example:   `display(len(to_string(1024)), to_string(["a", none]))`,
			Output:    `4 ["a", none]`,
		},
		{
			Name: "to_bool", Min: 1, Max: 1, Quick: true, Call: toBool, Pure: true,
			Signature: "to_bool(value) -> bool",
			Doc:       "Gives false for zero, `false`, `none` and whatever is empty, and true for the rest.",
			Example:   `display(to_bool(0.0), to_bool([]), to_bool("false"))`,
			Output:    "false false true",
		},
		{
			Name: "char", Min: 1, Max: 1, Quick: true, Call: char, Pure: true,
			Signature: "char(code) -> string",
			Doc:       "Gives the character with a Unicode code point, from 0 to 1114111. A surrogate gives U+FFFD.",
			Example:   `display(char(84), char(0xe9))`,
			Output:    "T é",
		},
		{
			Name: "ord", Min: 1, Max: 1, Quick: true, Call: ord, Pure: true,
			Signature: "ord(text) -> int",
			Doc:       "Gives the code point of the first character, or 0 for an empty string.",
			Example:   `display(ord("Tea"), ord(""))`,
			Output:    "84 0",
		},
		{
			Name: "base", Min: 1, Max: 2, Quick: true, Call: base, Pure: true,
			Signature: "base(number, [radix]) -> int",
			Doc:       "Gives the same int, to be displayed in base 2, 8, 10 or 16. Without a radix it gives the base that the int has.",
			Example:   `display(base(200, 16), base(5, 2), base(0o17))`,
			Output:    "0xc8 0b101 8",
		},
	})
}

func toInt(rt *Runtime, args []value.Value) (value.Value, error) {
	return intFrom(&rt.Meter, "to_int", args[0])
}

func toFloat(rt *Runtime, args []value.Value) (value.Value, error) {
	return floatFrom(&rt.Meter, "to_float", args[0])
}

func intFrom(meter *value.Meter, builtin string, v value.Value) (value.Value, error) {
	n, err := numberFrom(meter, builtin, v)
	switch {
	case err != nil:
		return value.Value{}, err
	case !n.IsFloat():
		return value.Int(n.Int()), nil
	case math.IsNaN(n.Float()):
		return value.Value{}, value.Errorf(value.ErrRuntime, "%s: nan has no value as an int", builtin)
	}
	// Text just below the smallest int is rounded up to it as a float.
	if i, fits := value.Truncate(n.Float()); fits && (i != math.MinInt64 || !v.IsString()) {
		return value.Int(i), nil
	}
	return value.Value{}, blame(builtin, value.Overflow())
}

func floatFrom(meter *value.Meter, builtin string, v value.Value) (value.Value, error) {
	n, err := numberFrom(meter, builtin, v)
	return value.Float(n.Number()), err
}

// numberFrom returns the int or float that a value stands for.
func numberFrom(meter *value.Meter, builtin string, v value.Value) (value.Value, error) {
	switch {
	case v.IsNumber():
		return v, nil
	case v.IsBool():
		return value.Int(v.Int()), nil
	case !v.IsString():
		return value.Value{}, wrongArgument(builtin, 0, "a number, a bool or a string", v)
	}
	if n, ok := parseText(meter, v.Str()); ok {
		return n, nil
	}
	return value.Value{}, value.Errorf(value.ErrType, "%s: %s is not a number", builtin, v.Brief())
}

// parseText is parseNumber for a text of any length, with space around the number.
func parseText(meter *value.Meter, s string) (value.Value, bool) {
	if len(s) <= searchWindow {
		return parseNumber(strings.TrimSpace(s))
	}
	var n value.Value
	var ok bool
	meter.Await(func() { n, ok = parseNumber(strings.TrimSpace(s)) })
	return n, ok
}

// parseNumber reads a number as the language writes it, with an optional sign.
// A plain decimal int that is too large becomes a float.
func parseNumber(s string) (value.Value, bool) {
	if radix, digits := cutBasePrefix(s); radix != 0 {
		i, err := strconv.ParseInt(digits, radix, 64)
		return value.Int(i), err == nil
	}
	if !strings.Contains(s, ".") {
		if i, err := strconv.ParseInt(s, 10, 64); err == nil {
			return value.Int(i), true
		}
	}
	// Go would also take inf, nan and hexadecimal floats.
	if strings.Trim(s, "0123456789+-.eE") != "" {
		return value.Value{}, false
	}
	f, err := strconv.ParseFloat(s, 64)
	return value.Float(f), err == nil || errors.Is(err, strconv.ErrRange)
}

// cutBasePrefix turns "-0x1f" into 16 and "-1f". The radix is 0 if s has no prefix.
func cutBasePrefix(s string) (radix int, digits string) {
	rest := strings.TrimLeft(s, "+-")
	if len(rest) < 3 || rest[0] != '0' || rest[2] == '+' || rest[2] == '-' {
		return 0, s
	}
	i := strings.IndexRune("bodx", unicode.ToLower(rune(rest[1])))
	if i < 0 {
		return 0, s
	}
	return [...]int{2, 8, 10, 16}[i], s[:len(s)-len(rest)] + rest[2:]
}

func toString(rt *Runtime, args []value.Value) (value.Value, error) { return rt.Meter.Text(args[0]) }

func toBool(_ *Runtime, args []value.Value) (value.Value, error) {
	return value.Bool(args[0].Truthy()), nil
}

func char(_ *Runtime, args []value.Value) (value.Value, error) {
	in := read("char", args)
	code := in.whole(0)
	if in.err != nil {
		return value.Value{}, in.err
	}
	return character("char", code)
}

func character(builtin string, code int64) (value.Value, error) {
	switch {
	case code < 0 || code > unicode.MaxRune:
		return value.Value{}, value.Errorf(value.ErrRuntime, "%s: %d is not a code point", builtin, code).
			WithHint("code points run from 0 to 1114111")
	case code < utf8.RuneSelf:
		return value.String(string([]byte{byte(code)})), nil // Go has these ready
	}
	return value.String(string(rune(code))), nil
}

func ord(_ *Runtime, args []value.Value) (value.Value, error) {
	in := read("ord", args)
	for _, first := range in.str(0) {
		return value.Int(int64(first)), nil
	}
	return in.result(value.Int(0))
}

func base(_ *Runtime, args []value.Value) (value.Value, error) {
	in := read("base", args)
	n := in.whole(0)
	if !in.has(1) {
		return in.result(count(args[0].Base()))
	}
	radix := in.whole(1)
	if in.err == nil && radix != 2 && radix != 8 && radix != 10 && radix != 16 {
		return value.Value{}, value.Errorf(value.ErrRuntime, "base: the radix must be 2, 8, 10 or 16, not %d", radix)
	}
	return in.result(value.IntInBase(n, int(radix)))
}
