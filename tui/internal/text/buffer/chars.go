package buffer

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/clipperhouse/uax29/v2/graphemes"
)

const (
	// maxChar bounds one character, which a pile of combining marks could
	// otherwise make as long as a file.
	maxChar = 64

	// lookBack bounds the search for a sure start of a character. It is a whole
	// number of flags, so a longer row of them still pairs up.
	lookBack = 1024
)

// firstChar returns the grapheme cluster that starts text, which is not empty.
// An invalid byte is a character of its own.
func firstChar(text string) string {
	if text[0] < utf8.RuneSelf && (len(text) == 1 || text[1] < utf8.RuneSelf) {
		return text[:1]
	}
	valid := 0
	for valid < len(text) {
		r, size := utf8.DecodeRuneInString(text[valid:])
		if r == utf8.RuneError && size == 1 || valid+size > maxChar {
			break
		}
		valid += size
	}
	if valid == 0 {
		return text[:1]
	}
	return graphemes.FromString(text[:valid]).First()
}

// charStart returns the start of the character that holds the byte at i.
func charStart(text string, i int) int {
	if i >= len(text) {
		return len(text)
	}
	// Clusters can only be read forwards, and two ASCII bytes never share one.
	start := i
	for start > 0 && start > i+1-lookBack && text[start]|text[start-1] >= utf8.RuneSelf {
		start--
	}
	for n := 1; n < utf8.UTFMax && start > 0 && text[start-1] >= utf8.RuneSelf && !utf8.RuneStart(text[start]); n++ {
		start--
	}
	for {
		next := start + len(firstChar(text[start:]))
		if next > i {
			return start
		}
		start = next
	}
}

// A class is what a run of characters has in common that moves as one word.
type class uint8

const (
	space class = iota
	word
	punctuation
)

// classOf classifies the first code point of text. Marks count as letters, so
// that a word's accents stay with it.
func classOf(text string) class {
	switch r, _ := utf8.DecodeRuneInString(text); {
	case unicode.IsSpace(r):
		return space
	case r == '_' || unicode.In(r, unicode.Letter, unicode.Number, unicode.Mark):
		return word
	}
	return punctuation
}

// runEnd returns where the characters of class c that start at i end.
func runEnd(text string, i int, c class) int {
	for i < len(text) && classOf(text[i:]) == c {
		i += len(firstChar(text[i:]))
	}
	return i
}

// runStart returns where the characters of class c that end at i start.
func runStart(text string, i int, c class) int {
	for i > 0 {
		// Reading backwards by code point keeps a long run cheap.
		r, size := utf8.DecodeLastRuneInString(text[:i])
		start := i - size
		if unicode.In(r, unicode.Mark, unicode.Cf) {
			start = charStart(text, start)
		}
		if classOf(text[start:]) != c {
			break
		}
		i = start
	}
	return charStart(text, i)
}

const blanks = " \t"

// indentOf returns the blanks that start text.
func indentOf(text string) string { return text[:len(text)-len(strings.TrimLeft(text, blanks))] }

func isBlank(text string) bool { return len(indentOf(text)) == len(text) }
