package value

import (
	"bytes"
	"fmt"
	"math"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/illu-ide/illu/interp"
)

// Format returns v's printed form with strings quoted. If limit is positive it
// stops after that many bytes and ends in "…".
func (v Value) Format(limit int) string {
	if v.IsDecimal() {
		return interp.Clip(strconv.FormatInt(v.Int(), 10), limit)
	} else if v.IsBool() {
		return strconv.FormatBool(v.Bool())
	}
	if limit <= 0 {
		limit = math.MaxInt - utf8.UTFMax
	}
	out := v.appendForm(nil, make([]byte, 0, 64), limit)
	if len(out) > limit {
		return interp.Clip(string(out), limit)
	}
	return string(out)
}

// Brief returns a printed form short enough for a message.
func (v Value) Brief() string { return v.Format(60) }

// AppendText appends what display prints for v: a string as it is, anything
// else in its printed form.
func (m *Meter) AppendText(out []byte, v Value) ([]byte, error) {
	if v.IsString() {
		if len(out)+v.ByteLen() > int(m.Budget) {
			return nil, m.Exceeded()
		}
		return m.AppendString(out, v.Str()), nil
	}
	// Growing the text takes several times its final size.
	limit := int(m.Budget / 4)
	if out = v.appendForm(m, out, len(out)+limit); len(out) > limit {
		return nil, m.Exceeded()
	}
	return out, nil
}

// Text returns what display prints for v, as a string value.
func (m *Meter) Text(v Value) (Value, error) {
	if v.IsString() {
		return v, nil
	}
	if v.IsDecimal() {
		return flat(strconv.FormatInt(v.Int(), 10), tagASCII), nil
	}
	out, err := m.AppendText(nil, v)
	return m.StringOf(out), err
}

// ItemRoom is enough bytes for a number and the punctuation around it.
const ItemRoom = 64

// itemWork is the work of printing one item.
const itemWork = 4

// A level is a collection that is being printed. Nesting can be millions deep,
// so the levels are data and not Go recursion.
type level struct {
	of   Value
	next int
}

// appendForm stops soon after out is longer than limit.
func (v Value) appendForm(m *Meter, out []byte, limit int) []byte {
	if !v.IsCollection() {
		return v.appendLeaf(m, out, limit)
	}
	open := append(make([]level, 0, 8), level{of: v})
	out = append(out, brackets(v)[0])
	for len(open) > 0 && len(out) <= limit {
		m.Spend(itemWork)
		out = Grow(m, out, ItemRoom)
		var item Value
		out, item = open[len(open)-1].advance(m, out, limit)
		switch {
		case !item.Defined():
			open = open[:len(open)-1]
		case item.IsCollection():
			open = append(open, level{of: item})
			out = append(out, brackets(item)[0])
		default:
			out = item.appendLeaf(m, out, limit)
		}
	}
	return out
}

func brackets(v Value) string {
	switch v.Kind() {
	case KindDict:
		return "{}"
	case KindTuple:
		return "()"
	}
	return "[]"
}

// advance appends what comes before the next item and returns that item, or
// appends the closing bracket and returns undefined.
func (l *level) advance(m *Meter, out []byte, limit int) ([]byte, Value) {
	var key, item Value
	position := l.next
	if l.of.IsDict() {
		key, item, l.next = l.of.Dict().Next(position)
	} else if items := l.of.Array().Items(); position < len(items) {
		item, l.next = items[position], position+1
	}
	switch {
	case !item.Defined():
		if position == 1 && l.of.Kind() == KindTuple {
			out = append(out, ',')
		}
		return append(out, brackets(l.of)[1]), item
	case position == 0:
	case l.of.Kind() == KindMatrix:
		out = append(out, ':')
	default:
		out = append(out, ", "...)
	}
	if key.Defined() {
		out = append(key.appendLeaf(m, out, limit), ": "...)
	}
	return out, item
}

func (v Value) appendLeaf(m *Meter, out []byte, limit int) []byte {
	switch v.Kind() {
	case KindInt:
		return appendInt(out, v.Int(), v.Base())
	case KindFloat:
		return AppendFloat(out, v.Float())
	case KindBool:
		return strconv.AppendBool(out, v.Bool())
	case KindString:
		return appendQuoted(m, out, v.Str(), limit)
	case KindFunction:
		return append(out, strings.TrimSpace("<fn "+v.Function().Name)+">"...)
	case KindModule:
		return append(out, "<module "+v.Module().Name+">"...)
	}
	return append(out, v.Kind().String()...)
}

func appendInt(out []byte, i int64, base int) []byte {
	size := uint64(i)
	if i < 0 {
		out, size = append(out, '-'), -size
	}
	switch base {
	case 2:
		out = append(out, "0b"...)
	case 8:
		out = append(out, "0o"...)
	case 16:
		out = append(out, "0x"...)
	}
	return strconv.AppendUint(out, size, base)
}

// AppendFloat appends the shortest form of f that reads back as the same float.
func AppendFloat(out []byte, f float64) []byte {
	start, size := len(out), math.Abs(f)
	switch {
	case math.IsNaN(f):
		return append(out, "nan"...)
	case math.IsInf(f, 1):
		return append(out, "inf"...)
	case math.IsInf(f, -1):
		return append(out, "-inf"...)
	case size != 0 && size < 1e-6 || size >= 1e21:
		out = strconv.AppendFloat(out, f, 'e', -1, 64)
		if n := len(out); out[n-3] == '-' && out[n-2] == '0' { // Go writes 1e-07
			out = append(out[:n-2], out[n-1])
		}
		return out
	}
	out = strconv.AppendFloat(out, f, 'f', -1, 64)
	if bytes.IndexByte(out[start:], '.') < 0 {
		out = append(out, ".0"...)
	}
	return out
}

func appendQuoted(m *Meter, out []byte, s string, limit int) []byte {
	out = append(out, '"')
	for _, chunk := range m.TextChunks(s) {
		if len(out) > limit {
			break
		}
		out = appendEscaped(Grow(m, out, len(`\u0000`)*len(chunk)), chunk, limit)
	}
	return append(out, '"')
}

func appendEscaped(out []byte, s string, limit int) []byte {
	const plain, escaped = "\n\t\r\x00\\\"", `ntr0\"`
	for _, r := range s {
		if len(out) > limit {
			break
		}
		switch {
		case r != '\\' && r != '"' && !unicode.IsControl(r):
			out = utf8.AppendRune(out, r)
		case strings.ContainsRune(plain, r):
			out = append(out, '\\', escaped[strings.IndexRune(plain, r)])
		default:
			out = fmt.Appendf(out, `\u%04x`, r)
		}
	}
	return out
}
