package stdlib

import (
	"math"
	"strings"
	"unicode/utf8"

	"github.com/illu-ide/illu/interp"
	"github.com/illu-ide/illu/interp/illulang/internal/value"
	"github.com/illu-ide/illu/interp/internal/phrase"
)

func formatBuiltins() []Builtin {
	return inGroup(textGroup, []Builtin{{
		Name: "format", Aliases: []string{"sprintf"}, Min: 1, Max: Variadic, Call: format, Pure: true,
		Signature: "format(pattern, ...values) -> string",
		Doc: "Fills in a pattern as C's printf does. `%s` takes any value; `%d`, `%i`, `%u`, `%x`, `%X`, `%o` and `%b` a whole number; " +
			"`%f`, `%e` and `%g` any number; `%c` a code point or a character. `%%` is a percent sign. " +
			"Before the letter may come flags (`-`, `+`, `0`, `#`, space), a width in characters and a `.precision`; " +
			"`*` takes either from the values.",
		Example: `display(format("%-6s|%6.2f|%03d|%#x", "thé", 2.5, 7, 255))`,
		Output:  "thé   |  2.50|007|0xff",
	}})
}

// A formatter holds what is left of a pattern and of its values.
type formatter struct {
	pattern string
	args    []value.Value
	used    int
	meter   *value.Meter
}

// directiveWork is the work of reading and applying a directive.
const directiveWork = 16

func format(rt *Runtime, args []value.Value) (value.Value, error) {
	if !args[0].IsString() {
		return value.Value{}, wrongArgument("format", 0, "a string", args[0])
	}
	f := formatter{pattern: args[0].Str(), args: args, used: 1, meter: &rt.Meter}
	out := make([]byte, 0, shortText)
	for {
		percent := strings.IndexByte(f.pattern, '%')
		if percent < 0 {
			return f.meter.StringOf(f.meter.AppendString(out, f.pattern)), nil
		}
		out, f.pattern = f.meter.AppendString(out, f.pattern[:percent]), f.pattern[percent:]
		d, err := f.directive()
		if err != nil {
			return value.Value{}, err
		}
		item, err := f.item(d)
		if err != nil {
			return value.Value{}, err
		}
		if err := f.meter.Allow(int64(len(out))+int64(d.room(item)), textGrowth); err != nil {
			return value.Value{}, err
		}
		f.meter.Spend(directiveWork + d.room(item)/value.Size)
		out = d.appendItem(f.meter, value.Grow(f.meter, out, d.room(item)), item)
	}
}

// directive reads the item at the start of the pattern.
func (f *formatter) directive() (directive, error) {
	whole := f.pattern
	f.pattern = f.pattern[1:]
	flags := f.take("-+ #0")
	d := directive{
		left: strings.Contains(flags, "-"), zeros: strings.Contains(flags, "0"), alternate: strings.Contains(flags, "#"),
		precision: -1,
	}
	if strings.Contains(flags, "+") {
		d.plus = "+"
	} else if strings.Contains(flags, " ") {
		d.plus = " "
	}
	width, err := f.amount()
	if err != nil {
		return d, err
	}
	d.width, d.left = max(width, -width), d.left || width < 0
	if rest, ok := strings.CutPrefix(f.pattern, "."); ok {
		f.pattern = rest
		if d.precision, err = f.amount(); err != nil {
			return d, err
		}
		d.precision = max(d.precision, -1)
	}
	f.take("hlLjzt") // C's sizes mean nothing here
	verb, size := utf8.DecodeRuneInString(f.pattern)
	d.verb, f.pattern = verb, f.pattern[size:]
	d.source = whole[:len(whole)-len(f.pattern)]
	if !strings.ContainsRune("%scdiuxXobfFeEgG", verb) {
		return d, value.Errorf(value.ErrRuntime, "format: %s is not a directive", value.String(d.source).Brief()).
			WithHint("the letters are s c d i u x X o b f e g, and %% gives a percent sign")
	}
	return d, nil
}

// take moves past any run of the given characters, and returns it.
func (f *formatter) take(set string) string {
	n := 0
	for n < len(f.pattern) && strings.IndexByte(set, f.pattern[n]) >= 0 {
		n++
	}
	taken := f.pattern[:n]
	f.pattern = f.pattern[n:]
	return taken
}

// amount reads a width or precision: digits, a star or nothing, which is 0.
func (f *formatter) amount() (int, error) {
	const most = math.MaxInt / 16 // more than any budget allows, and safe to compute with
	rest, star := strings.CutPrefix(f.pattern, "*")
	if !star {
		var n int64
		for _, digit := range f.take("0123456789") {
			n = min(10*n+int64(digit-'0'), most)
		}
		return int(n), nil
	}
	f.pattern = rest
	n, err := f.nextWhole("*")
	return int(min(max(n, -most), most)), err
}

func (f *formatter) next(source string) (value.Value, error) {
	if f.used == len(f.args) {
		return value.Value{}, value.Errorf(value.ErrType, "format: no value is left for %s after %s",
			interp.Clip(source, 20), phrase.Count(f.used-1, "value", "values"))
	}
	f.used++
	return f.args[f.used-1], nil
}

// wrong is the error for the value that next returned.
func (f *formatter) wrong(want, source string) error {
	return wrongArgument("format", f.used-1, want+" for "+interp.Clip(source, 20), f.args[f.used-1])
}

func (f *formatter) nextWhole(source string) (int64, error) {
	v, err := f.next(source)
	if err != nil {
		return 0, err
	}
	n, whole := v.Whole()
	if !whole {
		return 0, f.wrong("a whole number", source)
	}
	return n, nil
}

// item returns what a directive shows: a string, an int or a float, as its verb demands.
func (f *formatter) item(d directive) (value.Value, error) {
	switch d.verb {
	case '%':
		return value.String("%"), nil
	case 's', 'c':
		return f.nextText(d)
	case 'd', 'i', 'u', 'x', 'X', 'o', 'b':
		n, err := f.nextWhole(d.source)
		return value.Int(n), err
	}
	v, err := f.next(d.source)
	if err == nil && !v.IsNumber() {
		err = f.wrong("a number", d.source)
	}
	return value.Float(v.Number()), err
}

func (f *formatter) nextText(d directive) (value.Value, error) {
	v, err := f.next(d.source)
	if err != nil {
		return v, err
	}
	if d.verb == 's' {
		text, err := f.meter.Text(v)
		if err == nil && d.precision >= 0 && d.precision < text.RuneLen() {
			text = text.Substring(0, d.precision)
		}
		return text, err
	}
	if code, whole := v.Whole(); whole {
		return character("format", code)
	}
	if !v.IsString() || v.RuneLen() != 1 {
		return v, f.wrong("a code point or one character", d.source)
	}
	return v, nil
}
