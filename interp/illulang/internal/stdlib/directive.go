package stdlib

import (
	"bytes"
	"math"
	"slices"
	"strconv"
	"unicode"

	"github.com/illu-ide/illu/interp/illulang/internal/value"
)

// A directive is one %-item of a pattern for format.
type directive struct {
	source                 string // as written
	left, zeros, alternate bool
	plus                   string // the sign of a number that is not negative
	width, precision       int    // precision is -1 if absent
	verb                   rune
}

// room is about how many bytes an item takes, leaving aside a number's own digits.
func (d directive) room(item value.Value) int {
	if item.IsString() {
		return max(d.width, item.ByteLen())
	}
	return max(d.width, d.precision)
}

func (d directive) appendItem(meter *value.Meter, out []byte, item value.Value) []byte {
	switch {
	case item.IsString():
		d.zeros = false
		return d.pad(meter.AppendString(out, item.Str()), len(out), len(out), item.RuneLen())
	case item.IsFloat():
		return d.appendFloat(out, item.Float())
	}
	return d.appendInt(out, item.Int())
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
