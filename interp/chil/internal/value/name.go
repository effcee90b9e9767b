package value

import (
	"unicode"

	"github.com/illu-ide/illu/interp"
)

// NameLength returns the length of the name with which a text starts, or 0. Names
// are those of the debugger's expressions.
func NameLength(text string) int {
	for at, r := range text {
		if !interp.IsWordRune(r) || at == 0 && unicode.IsDigit(r) {
			return at
		}
	}
	return len(text)
}
