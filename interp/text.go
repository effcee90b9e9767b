package interp

import (
	"fmt"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

// Clip cuts s to about limit bytes and marks the cut, as [Value.Format] does. A
// limit that is not positive keeps all of s.
func Clip(s string, limit int) string {
	if limit <= 0 || len(s) <= limit {
		return s
	}
	for limit > 0 && !utf8.RuneStart(s[limit]) {
		limit--
	}
	return s[:limit] + "…"
}

// ByteSize writes a limit in the largest unit that divides it, such as "2 GiB".
func ByteSize(bytes int64) string {
	text := fmt.Sprintf("%d bytes", bytes)
	for i, unit := range []string{"KiB", "MiB", "GiB"} {
		if size := int64(1) << (10 * (i + 1)); bytes%size == 0 {
			text = fmt.Sprintf("%d %s", bytes/size, unit)
		}
	}
	return text
}

// Visible returns text with the characters that could disturb a terminal, line
// ends among them, spelt out as escapes. Tabs stay.
func Visible(text string) string {
	return spellOut(text, func(r rune) bool { return r != '\t' && disturbs(r) })
}

func disturbs(r rune) bool {
	return unicode.IsControl(r) || r > unicode.MaxLatin1 && unicode.In(r, unicode.Bidi_Control, unicode.Zl, unicode.Zp)
}

// spellOut writes the chosen characters as escapes, and invalid bytes as U+FFFD.
func spellOut(text string, chosen func(rune) bool) string {
	var b strings.Builder
	for _, r := range text {
		if chosen(r) {
			b.WriteString(strings.Trim(strconv.QuoteRuneToASCII(r), "'"))
		} else {
			b.WriteRune(r)
		}
	}
	return b.String()
}

// IsWordRune reports whether r can be part of a word, as editors and searches see it.
func IsWordRune(r rune) bool { return r == '_' || unicode.In(r, unicode.L, unicode.Nd, unicode.M) }
