// Package plain keeps a program's texts from disturbing a terminal.
package plain

import (
	"strconv"
	"strings"
	"unicode"
)

// Line returns text with its control characters spelt out as escapes.
func Line(text string) string {
	disturbs := func(r rune) bool { return r != '\t' && unicode.IsControl(r) }
	if !strings.ContainsFunc(text, disturbs) {
		return text
	}
	var b strings.Builder
	for _, r := range text {
		if disturbs(r) {
			b.WriteString(strings.Trim(strconv.QuoteRuneToASCII(r), "'"))
		} else {
			b.WriteRune(r)
		}
	}
	return b.String()
}
