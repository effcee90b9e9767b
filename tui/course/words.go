package course

import (
	"math/big"
	"strings"
	"unicode"

	"github.com/illu-ide/illu/interp"
	"github.com/illu-ide/illu/tui/internal/text/phrase"
)

const maxQuoted = 200 // characters of a learner's text in feedback

func firstWord(text string) (word, rest string) {
	end := strings.IndexAny(text+" ", " \t")
	return text[:end], strings.TrimSpace(text[end:])
}

// split cuts text at each space outside strings that lies within at most so many
// brackets.
func split(text string, maxDepth int) []string {
	depth, quoted, escaped := 0, false, false
	var words []string
	start := 0
	for i, r := range text + " " {
		switch {
		case i == len(text) || (r == ' ' || r == '\t') && !quoted && depth <= maxDepth:
			if i > start {
				words = append(words, text[start:i])
			}
			start = i + 1
		case escaped:
			escaped = false
		case r == '"':
			quoted = !quoted
		case quoted:
			escaped = r == '\\'
		case strings.ContainsRune("([{", r):
			depth++
		case strings.ContainsRune(")]}", r):
			depth--
		}
	}
	return words
}

// fields is like [strings.Fields], but keeps strings and brackets whole.
func fields(text string) []string { return split(text, 0) }

// samePrinted compares two printed forms. Spacing outside strings does not count,
// nor does the way in which a lone number is written.
func samePrinted(a, b string) bool {
	if x, ok := number(a); ok {
		y, ok := number(b)
		return ok && x.Cmp(y) == 0
	}
	return strings.Join(split(a, len(a)), "") == strings.Join(split(b, len(b)), "")
}

func number(text string) (*big.Float, bool) { return new(big.Float).SetPrec(128).SetString(text) }

// subtlety points out a difference that is easy to miss.
func subtlety(got, want string) string {
	letters := func(s string) string { return strings.Join(strings.FieldsFunc(s, unicode.IsSpace), "") }
	switch {
	case strings.EqualFold(got, want):
		return "\n\nOnly the capitals differ."
	case letters(got) == letters(want):
		return "\n\nOnly the spaces differ."
	}
	return ""
}

func shorten(text string) string { return interp.Visible(phrase.Clip(text, maxQuoted)) }

// quote returns text as code within a paragraph.
func quote(text string) string { return "`" + strings.ReplaceAll(shorten(text), "`", "'") + "`" }

// quoteBlock returns a line of text as a block that follows a paragraph.
func quoteBlock(text string) string {
	text = shorten(text)
	if text == "" {
		return " an empty line."
	}
	if strings.HasPrefix(strings.TrimSpace(text), "```") {
		return " " + quote(text)
	}
	return "\n\n```\n" + text + "\n```"
}
