package value

import "unicode"

// IsNameRune reports whether a name in an expression can hold a character.
func IsNameRune(r rune) bool { return r == '_' || unicode.In(r, unicode.L, unicode.Nd, unicode.M) }

// NameLength returns the length of the name with which a text starts, or 0.
func NameLength(text string) int {
	for at, r := range text {
		if !IsNameRune(r) || at == 0 && unicode.IsDigit(r) {
			return at
		}
	}
	return len(text)
}
