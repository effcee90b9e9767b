package term

import (
	"strings"
	"unicode/utf8"
)

// A text is valid UTF-8 that never changes. Its other fields keep the usual
// loops linear: walking it by position, and adding to its end.
type text struct {
	chars  string
	length int // in code points

	position, offset int // of the latest code point to be looked for

	// buffer, if set, starts with chars. If it also ends there, a longer text
	// can be made by writing on.
	buffer *strings.Builder
}

// OfText returns a String, Char or Regex. s must be valid UTF-8.
func OfText(t Type, s string) Result {
	return Result{head: uint64(t), text: &text{chars: s, length: utf8.RuneCountInString(s)}}
}

// OfString returns a String. s must be valid UTF-8.
func OfString(s string) Result { return OfText(String, s) }

// IsString reports whether the term is a String, or a Char, which can stand for one.
func (r Result) IsString() bool { return r.Type() == String || r.Type() == Char }

func (r Result) isText() bool { return r.IsString() || r.Type() == Regex }

// Chars returns the characters of a text, a Function's name or a File's path.
func (r Result) Chars() string { return r.text.chars }

// Length returns the number of code points in a text.
func (r Result) Length() int { return r.text.length }

// Slice returns the String from one position of a text up to another.
func (r Result) Slice(from, to int) Result {
	t := r.text
	return Result{head: uint64(String), text: &text{chars: t.chars[t.offsetOf(from):t.offsetOf(to)], length: to - from}}
}

// offsetOf walks to a position from the nearest that it knows.
func (t *text) offsetOf(position int) int {
	switch {
	case t.length == len(t.chars), position == 0:
		return position
	case position == t.length:
		return len(t.chars)
	case position < t.position-position:
		t.position, t.offset = 0, 0
	case t.length-position < position-t.position:
		t.position, t.offset = t.length, len(t.chars)
	}
	for ; t.position < position; t.position++ {
		_, size := utf8.DecodeRuneInString(t.chars[t.offset:])
		t.offset += size
	}
	for ; t.position > position; t.position-- {
		_, size := utf8.DecodeLastRuneInString(t.chars[:t.offset])
		t.offset -= size
	}
	return t.offset
}

// A Budget is told of work and memory before they are used, and may end the run.
type Budget interface {
	Spend(work int)
	Allocate(bytes int)
}

// Join returns the String of two texts.
func Join(a, b Result, budget Budget) Result {
	const (
		worthBuffering = 128
		copies         = 4 // the result, its parts, and their garbage
	)
	left, right := a.text, b.text
	joined := &text{length: left.length + right.length}
	switch size, buffer := len(left.chars)+len(right.chars), left.buffer; {
	case buffer != nil && buffer.Len() == len(left.chars) && buffer.Cap() >= size:
		budget.Spend(len(right.chars))
		buffer.WriteString(right.chars)
		joined.chars, joined.buffer = buffer.String(), buffer
	case size >= worthBuffering && len(right.chars) < len(left.chars):
		budget.Allocate(copies * size)
		buffer = &strings.Builder{}
		buffer.Grow(size + size/4)
		buffer.WriteString(left.chars)
		buffer.WriteString(right.chars)
		joined.chars, joined.buffer = buffer.String(), buffer
	default:
		budget.Allocate(copies * size)
		joined.chars = left.chars + right.chars
	}
	return Result{head: uint64(String), text: joined}
}
