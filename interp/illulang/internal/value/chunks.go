package value

import (
	"iter"
	"strings"
	"unicode/utf8"
)

// Even copying takes too long for a value near the memory limit. The functions here
// do it a chunk at a time, and spend on a meter in between.

// chunkLength is how many items or bytes a chunk has.
const chunkLength = 1 << 14

// Chunks yields items part by part, each with its offset, and spends for each. It
// is for loops that are too tight to spend for every item.
func Chunks[T any](m *Meter, items []T) iter.Seq2[int, []T] {
	return func(yield func(int, []T) bool) {
		for start := 0; start < len(items); start += chunkLength {
			chunk := items[start:min(start+chunkLength, len(items))]
			m.Spend(len(chunk))
			if !yield(start, chunk) {
				return
			}
		}
	}
}

// TextChunks is [Chunks] for a text. It does not cut a code point in two.
func (m *Meter) TextChunks(s string) iter.Seq2[int, string] {
	return func(yield func(int, string) bool) {
		for start, end := 0, 0; start < len(s); start = end {
			end = min(start+chunkLength, len(s))
			for end < len(s) && !utf8.RuneStart(s[end]) {
				end++
			}
			m.Spend((end - start) / 8)
			if !yield(start, s[start:end]) {
				return
			}
		}
	}
}

// Grow returns s with room for n more, if moving it would take long. A short
// one is left to append.
func Grow[T any](m *Meter, s []T, n int) []T {
	if len(s)+n <= max(cap(s), workPerCheck) {
		return s
	}
	return moved(m, s, n+len(s)/2)
}

// moved does without Chunks, which would force callers' buffers onto the heap.
func moved[T any](m *Meter, s []T, room int) []T {
	larger := make([]T, 0, len(s)+room)
	for len(larger) < len(s) {
		m.Spend(chunkLength)
		larger = append(larger, s[len(larger):min(len(larger)+chunkLength, len(s))]...)
	}
	return larger
}

// AppendString is append.
func (m *Meter) AppendString(out []byte, s string) []byte {
	if len(out)+len(s) <= chunkLength {
		return append(out, s...)
	}
	out = Grow(m, out, len(s))
	for _, chunk := range m.TextChunks(s) {
		out = append(out, chunk...)
	}
	return out
}

// WriteString is [strings.Builder.WriteString], for a builder with enough room.
func (m *Meter) WriteString(out *strings.Builder, s string) {
	if len(s) <= chunkLength {
		m.Spend(1 + len(s)/Size)
		out.WriteString(s)
		return
	}
	for _, chunk := range m.TextChunks(s) {
		out.WriteString(chunk)
	}
}

// CopyText is string(text).
func (m *Meter) CopyText(text []byte) string {
	if len(text) <= chunkLength {
		return string(text)
	}
	var out strings.Builder
	out.Grow(len(text))
	for out.Len() < len(text) {
		m.Spend(chunkLength / Size)
		out.Write(text[out.Len():min(out.Len()+chunkLength, len(text))])
	}
	return out.String()
}

// String is [String].
func (m *Meter) String(s string) Value {
	if len(s) <= chunkLength {
		return String(s)
	}
	runes := 0
	for _, chunk := range m.TextChunks(s) {
		switch {
		case isASCII(chunk):
			runes += len(chunk)
		case utf8.ValidString(chunk):
			runes += utf8.RuneCountInString(chunk)
		default:
			return String(s)
		}
	}
	if runes == len(s) {
		return flat(s, tagASCII)
	}
	return wide(s, runes)
}

// StringOf returns a copy of text as a value.
func (m *Meter) StringOf(text []byte) Value { return m.String(m.CopyText(text)) }

// AppendShared appends items that are also held elsewhere, and shares them.
func (m *Meter) AppendShared(out, items []Value) []Value {
	for _, chunk := range Chunks(m, items) {
		ShareAll(chunk)
		out = append(out, chunk...)
	}
	return out
}

// Collect is [Collect].
func (m *Meter) Collect(kind Kind, items []Value) Value {
	a := allocArray(len(items))
	for start, chunk := range Chunks(m, items) {
		CopyFresh(a.items[start:], chunk)
	}
	return a.as(kind)
}

// Sequence returns an array, tuple or matrix that keeps the slice, and shares the items.
func (m *Meter) Sequence(kind Kind, items []Value) Value {
	if len(items) <= chunkLength {
		return NewArray(items).Array().as(kind)
	}
	for _, chunk := range Chunks(m, items) {
		ShareAll(chunk)
	}
	return (&Array{items: items}).as(kind)
}
