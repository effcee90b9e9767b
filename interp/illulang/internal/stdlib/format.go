package stdlib

import (
	"bytes"
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/illu-ide/illu/interp/illulang/internal/value"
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

// A directive is one %-item of a pattern.
type directive struct {
	source                 string // as written
	left, zeros, alternate bool
	plus                   string // the sign of a number that is not negative
	width, precision       int    // precision is -1 if absent
	verb                   rune
}

// A formatter holds what is left of a pattern and of its values.
type formatter struct {
	pattern string
	args    []value.Value
	used    int
	budget  value.Budget
}

func format(rt *Runtime, args []value.Value) (value.Value, error) {
	if !args[0].IsString() {
		return value.Value{}, wrongArgument("format", 0, "a string", args[0])
	}
	f := formatter{pattern: args[0].Str(), args: args, used: 1, budget: rt.Budget}
	out := make([]byte, 0, shortText)
	for {
		percent := strings.IndexByte(f.pattern, '%')
		if percent < 0 {
			return value.String(string(append(out, f.pattern...))), nil
		}
		out, f.pattern = append(out, f.pattern[:percent]...), f.pattern[percent:]
		d, err := f.directive()
		if err == nil {
			err = f.budget.Allow(int64(len(out))+int64(d.width), textGrowth)
		}
		if err == nil {
			out, err = f.appendItem(out, d)
		}
		if err != nil {
			return value.Value{}, err
		}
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
	rest := strings.TrimLeft(f.pattern, set)
	taken := f.pattern[:len(f.pattern)-len(rest)]
	f.pattern = rest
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
			value.Clip(source, 20), value.Count(f.used-1, "value"))
	}
	f.used++
	return f.args[f.used-1], nil
}

// wrong is the error for the value that next returned.
func (f *formatter) wrong(want, source string) error {
	return wrongArgument("format", f.used-1, want+" for "+value.Clip(source, 20), f.args[f.used-1])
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

func (f *formatter) appendItem(out []byte, d directive) ([]byte, error) {
	switch d.verb {
	case '%':
		return append(out, '%'), nil
	case 's', 'c':
		text, err := f.nextText(d)
		if err != nil {
			return nil, err
		}
		d.zeros = false
		return d.pad(append(out, text.Str()...), len(out), len(out), text.RuneLen()), nil
	}
	if err := f.budget.Allow(int64(len(out))+int64(d.precision), textGrowth); err != nil {
		return nil, err
	}
	if !strings.ContainsRune("fFeEgG", d.verb) {
		n, err := f.nextWhole(d.source)
		return d.appendInt(out, n), err
	}
	v, err := f.next(d.source)
	if err == nil && !v.IsNumber() {
		err = f.wrong("a number", d.source)
	}
	if err != nil {
		return nil, err
	}
	return d.appendFloat(out, v.Number()), nil
}

func (f *formatter) nextText(d directive) (value.Value, error) {
	v, err := f.next(d.source)
	if err != nil {
		return v, err
	}
	if d.verb == 's' {
		text, err := f.budget.Text(v)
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

// pad widens the item that starts at out[start] and has size characters. Zeros
// go in at out[digits], after any sign or prefix.
func (d directive) pad(out []byte, start, digits, size int) []byte {
	switch missing := d.width - size; {
	case d.left:
		return insertRun(out, len(out), ' ', missing)
	case d.zeros:
		return insertRun(out, digits, '0', missing)
	default:
		return insertRun(out, start, ' ', missing)
	}
}

// insertRun inserts n copies of a byte, if n is positive.
func insertRun(out []byte, at int, filler byte, n int) []byte {
	if n <= 0 {
		return out
	}
	out = slices.Grow(out, n)[:len(out)+n]
	copy(out[at+n:], out[at:])
	for i := range n {
		out[at+i] = filler
	}
	return out
}

// appendInt follows C in showing the 64 bits of a negative number, but for %d and %i.
func (d directive) appendInt(out []byte, n int64) []byte {
	start, size, radix := len(out), uint64(n), 10
	switch d.verb {
	case 'd', 'i':
		if n < 0 {
			size = -size
		}
		out = d.appendSign(out, n < 0)
	case 'x', 'X':
		radix = 16
	case 'o':
		radix = 8
	case 'b':
		radix = 2
	}
	if d.alternate && n != 0 && (radix == 2 || radix == 16) {
		out = append(out, '0', byte(d.verb))
	}
	digits := len(out)
	if n != 0 || d.precision != 0 {
		out = strconv.AppendUint(out, size, radix)
	}
	out = insertRun(out, digits, '0', d.precision-(len(out)-digits))
	if d.alternate && radix == 8 && (len(out) == digits || out[digits] != '0') {
		out = insertRun(out, digits, '0', 1)
	}
	d.zeros = d.zeros && d.precision < 0
	return d.finishNumber(out, start, digits)
}

func (d directive) appendSign(out []byte, negative bool) []byte {
	if negative {
		return append(out, '-')
	}
	return append(out, d.plus...)
}

// finishNumber gives a number the case of its verb, and pads it.
func (d directive) finishNumber(out []byte, start, digits int) []byte {
	if d.verb < 'a' {
		for i := digits; i < len(out); i++ {
			if out[i] >= 'a' {
				out[i] -= 'a' - 'A'
			}
		}
	}
	return d.pad(out, start, digits, len(out)-start)
}

func (d directive) appendFloat(out []byte, x float64) []byte {
	start := len(out)
	out = d.appendSign(out, math.Signbit(x) && !math.IsNaN(x))
	digits := len(out)
	if x = math.Abs(x); math.IsInf(x, 0) || math.IsNaN(x) {
		d.zeros = false
		return d.finishNumber(value.AppendFloat(out, x), start, digits)
	}
	style, places := byte(unicode.ToLower(d.verb)), d.precision
	if places < 0 {
		places = 6
	}
	general := style == 'g'
	if general {
		style, places = generalStyle(x, max(places, 1))
	}
	out = strconv.AppendFloat(out, x, style, places, 64)
	end := len(out) // of the part before any exponent
	if style == 'e' {
		end = bytes.LastIndexByte(out, 'e')
	}
	switch {
	case d.alternate && places == 0:
		out = insertRun(out, end, '.', 1)
	case general && !d.alternate && places > 0:
		kept := bytes.TrimSuffix(bytes.TrimRight(out[:end], "0"), []byte("."))
		out = append(kept, out[end:]...)
	}
	return d.finishNumber(out, start, digits)
}

// generalStyle chooses between %e and %f as C's %g does, for a number of
// significant digits.
func generalStyle(x float64, significant int) (style byte, places int) {
	const exact = 800 // no float has more digits, so no rounding can carry
	var buffer [32]byte
	text := strconv.AppendFloat(buffer[:0], x, 'e', min(significant-1, exact), 64)
	exponent, _ := strconv.Atoi(string(text[bytes.LastIndexByte(text, 'e')+1:]))
	if exponent < -4 || exponent >= significant {
		return 'e', significant - 1
	}
	return 'f', significant - 1 - exponent
}
