package value

import (
	"sort"
	"strings"
	"unicode/utf8"
	"unsafe"
)

// A string's length in bytes is in the value itself, above one of these tags.
const (
	tagASCII  = uint64(KindString)        // points at bytes that are all ASCII
	tagShort  = uint64(KindString) | 0x10 // points at bytes that are few enough to scan
	tagPrefix = uint64(KindString) | 0x20 // points at a text, and is the start of it

	shortBytes  = 48
	runesPerGap = 16
)

// A text is the storage of long strings that are not ASCII or that came from
// joining. It only grows, so a string that ends where the text does is extended
// in place without disturbing the shorter strings that share it.
type text struct {
	bytes []byte
	runes int
	gaps  []int // the offset of every runesPerGap-th code point, as far as was needed
}

// String returns s as a value, with any invalid UTF-8 replaced.
func String(s string) Value {
	if isASCII(s) {
		return flat(s, tagASCII)
	}
	s = strings.ToValidUTF8(s, "\uFFFD")
	return wide(s, utf8.RuneCountInString(s))
}

func wide(s string, runes int) Value {
	if len(s) <= shortBytes {
		return flat(s, tagShort)
	}
	// With no spare capacity, an append copies and s is never written.
	t := &text{bytes: unsafe.Slice(unsafe.StringData(s), len(s)), runes: runes}
	return t.whole()
}

func flat(s string, tag uint64) Value {
	if s == "" {
		return Value{unsafe.Pointer(&marks[markCount]), tagASCII}
	}
	return Value{unsafe.Pointer(unsafe.StringData(s)), uint64(len(s))<<tagBits | tag}
}

func isASCII(s string) bool {
	var bits byte
	for i := range len(s) {
		bits |= s[i]
	}
	return bits < utf8.RuneSelf
}

func (t *text) whole() Value {
	return Value{unsafe.Pointer(t), uint64(len(t.bytes))<<tagBits | tagPrefix}
}

func (v Value) tag() uint64 { return v.n & (1<<tagBits - 1) }

// IsString reports whether v is a string.
func (v Value) IsString() bool { return !v.isScalar() && v.n&kindBits == uint64(KindString) }

// ByteLen returns the length of a string in bytes.
func (v Value) ByteLen() int { return int(v.n >> tagBits) }

// Str returns the payload of a string.
func (v Value) Str() string {
	first := (*byte)(v.p)
	if v.tag() == tagPrefix {
		first = unsafe.SliceData((*text)(v.p).bytes)
	}
	return unsafe.String(first, v.ByteLen())
}

// IsASCII reports whether a string is known to have one byte for each code point.
func (v Value) IsASCII() bool {
	return v.tag() == tagASCII || v.tag() == tagPrefix && (*text)(v.p).runes == len((*text)(v.p).bytes)
}

// IsPlain reports whether v is an ASCII string that is stored by itself: the case
// for which the machine has fast paths.
func (v Value) IsPlain() bool { return v.tag() == tagASCII && !v.isScalar() }

// IsShort reports whether v is a plain string of a few bytes.
func (v Value) IsShort() bool {
	const lengths = 31 << tagBits
	return v.n&^lengths == tagASCII && !v.isScalar()
}

// FirstDifference returns two numbers that are in the order of two plain strings.
func FirstDifference(x, y *Value) (a, b int64) {
	for i := range min(x.n, y.n) >> tagBits {
		if a, b := *(*byte)(unsafe.Add(x.p, i)), *(*byte)(unsafe.Add(y.p, i)); a != b {
			return int64(a), int64(b)
		}
	}
	return int64(x.n), int64(y.n)
}

// An ASCII is the first byte of a string that has one byte for each code point.
type ASCII byte

// ASCIIBytes returns the bytes of v if it is a string that is known to be ASCII, and else nil.
func (v Value) ASCIIBytes() *ASCII {
	switch {
	case v.isScalar():
	case uint8(v.n) == uint8(tagASCII):
		return (*ASCII)(v.p)
	case uint8(v.n) == uint8(tagPrefix):
		if t := (*text)(v.p); t.runes == len(t.bytes) {
			return (*ASCII)(unsafe.SliceData(t.bytes))
		}
	}
	return nil
}

// Letter returns byte i, which the string must have, as a string.
func (first *ASCII) Letter(i uint) Value {
	return Value{unsafe.Add(unsafe.Pointer(first), i), 1<<tagBits | tagASCII}
}

// RuneLen returns the length of a string in code points.
func (v Value) RuneLen() int {
	if v.IsASCII() {
		return v.ByteLen()
	}
	if v.tag() == tagPrefix && v.ByteLen() == len((*text)(v.p).bytes) {
		return (*text)(v.p).runes
	}
	return v.RuneIndex(v.ByteLen())
}

// RuneIndex returns how many code points of a string lie before a byte offset.
func (v Value) RuneIndex(offset int) int {
	if v.IsASCII() {
		return offset
	}
	s := v.Str()[:offset]
	if v.tag() == tagShort {
		return utf8.RuneCountInString(s)
	}
	gaps := (*text)(v.p).indexed(min(offset, (*text)(v.p).runes))
	gap := sort.SearchInts(gaps, offset+1) - 1
	return gap*runesPerGap + utf8.RuneCountInString(s[gaps[gap]:])
}

// indexed makes gaps reach a code point, which over a text's life reads it once.
func (t *text) indexed(upTo int) []int {
	if t.gaps == nil {
		t.gaps = []int{0}
	}
	for len(t.gaps) <= upTo/runesPerGap {
		all := unsafe.String(unsafe.SliceData(t.bytes), len(t.bytes))
		t.gaps = append(t.gaps, skipRunes(all, t.gaps[len(t.gaps)-1], runesPerGap))
	}
	return t.gaps
}

func skipRunes(s string, offset, count int) int {
	for ; count > 0; count-- {
		for offset++; offset < len(s) && !utf8.RuneStart(s[offset]); {
			offset++
		}
	}
	return offset
}

func (v Value) runeOffset(i int) int {
	if v.tag() == tagShort {
		return skipRunes(v.Str(), 0, i)
	}
	return skipRunes(v.Str(), (*text)(v.p).indexed(i)[i/runesPerGap], i%runesPerGap)
}

// Substring returns the code points of a string from start up to end, which
// must lie within it.
func (v Value) Substring(start, end int) Value {
	if v.IsASCII() {
		return flat(v.Str()[start:end], tagASCII)
	}
	from := v.runeOffset(start)
	s := v.Str()[from:]
	if end-start < runesPerGap {
		s = s[:skipRunes(s, 0, end-start)]
	} else if end < v.RuneLen() {
		s = s[:v.runeOffset(end)-from]
	}
	if len(s) == end-start {
		return flat(s, tagASCII)
	}
	return wide(s, end-start)
}

// JoinShort joins plain strings and decimal ints with one allocation, if the
// result is short: the usual way to make a key.
func JoinShort(parts ...Value) (Value, bool) {
	size := 0
	for _, part := range parts {
		switch {
		case part.IsPlain():
			size += part.ByteLen()
		case part.IsDecimal() && part.Int() >= 0:
			size += digits(part.n)
		default:
			return Value{}, false
		}
	}
	if size == 0 || size > shortBytes {
		return flat("", tagASCII), size == 0
	}
	text := make([]byte, size)
	rest := text
	for _, part := range parts {
		if part.IsDecimal() {
			rest = rest[putDigits(rest, part.n):]
		} else {
			rest = rest[copy(rest, unsafe.String((*byte)(part.p), part.ByteLen())):]
		}
	}
	return Value{unsafe.Pointer(&text[0]), uint64(size)<<tagBits | tagASCII}, true
}

func digits(n uint64) int {
	count := 1
	for ; n >= 10; n /= 10 {
		count++
	}
	return count
}

// putDigits writes n at the start of text, and returns how many bytes that took.
func putDigits(text []byte, n uint64) int {
	count := digits(n)
	for i := count - 1; i >= 0; i-- {
		text[i], n = byte('0'+n%10), n/10
	}
	return count
}

// SplitShort returns the array of the pieces between the separators of a string, if that
// is plain and has only a few.
func SplitShort(text Value, separator byte) (Value, bool) {
	const longest = 128
	if !text.IsPlain() || text.ByteLen() > longest {
		return Value{}, false
	}
	var room [8]Value
	pieces, s, from := room[:0], text.Str(), 0
	for i := range len(s) + 1 {
		if i < len(s) && s[i] != separator {
			continue
		}
		if len(pieces) == len(room) {
			return Value{}, false
		}
		pieces, from = append(pieces, flat(s[from:i], tagASCII)), i+1
	}
	return Collect(KindArray, pieces), true
}

// Join returns two strings as one.
func Join(a, b Value) Value {
	left, right := a.Str(), b.Str()
	size := len(left) + len(right)
	switch {
	case right == "":
		return a
	case left == "":
		return b
	case size <= shortBytes && a.IsASCII() && b.IsASCII():
		return flat(left+right, tagASCII)
	case size <= shortBytes:
		return flat(left+right, tagShort)
	}
	var t *text
	if a.tag() == tagPrefix && len(left) == len((*text)(a.p).bytes) {
		t = (*text)(a.p)
	} else {
		t = &text{bytes: append(reserveBytes(size), left...), runes: a.RuneLen()}
	}
	if size > cap(t.bytes) && size >= worthHugePages {
		t.bytes = append(reserveBytes(size+size/4), t.bytes...)
	}
	t.runes += b.RuneLen()
	t.bytes = append(t.bytes, right...)
	return t.whole()
}

// join is Join. If that would copy very much, it makes a new text part by part.
func (m *Meter) join(a, b Value) Value {
	const longCopy = 16 << 20
	size := a.ByteLen() + b.ByteLen()
	if size < longCopy || b.ByteLen() < longCopy && a.hasRoomFor(b) || min(a.ByteLen(), b.ByteLen()) == 0 {
		return Join(a, b)
	}
	bytes := m.AppendString(m.AppendString(reserveBytes(size+size/4), a.Str()), b.Str())
	return (&text{bytes: bytes, runes: a.RuneLen() + b.RuneLen()}).whole()
}

// hasRoomFor reports whether a string can be extended by another where it lies.
func (v Value) hasRoomFor(more Value) bool {
	if v.tag() != tagPrefix {
		return false
	}
	bytes := (*text)(v.p).bytes
	return v.ByteLen() == len(bytes) && len(bytes)+more.ByteLen() <= cap(bytes)
}

func reserveBytes(n int) []byte {
	room := make([]byte, n)
	if n >= worthHugePages {
		preferHugePages(room)
	}
	return room[:0]
}
