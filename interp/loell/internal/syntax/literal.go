package syntax

import (
	"strconv"
	"strings"
	"unicode/utf16"
	"unicode/utf8"
)

// numberLength returns the length of the number that text starts with, or 0.
func numberLength(text string) int {
	if isHex(text) {
		return skip(text, 2, isHexDigit)
	}
	n := skip(text, 0, isDigit)
	if n+1 < len(text) && text[n] == '.' && isDigit(text[n+1]) {
		n = skip(text, n+1, isDigit)
	}
	if n == 0 || n+1 >= len(text) || text[n] != 'e' && text[n] != 'E' {
		return n
	}
	exponent := n + 1
	if text[exponent] == '+' || text[exponent] == '-' {
		exponent++
	}
	if end := skip(text, exponent, isDigit); end > exponent {
		return end
	}
	return n
}

func isHex(text string) bool {
	return len(text) > 2 && text[0] == '0' && (text[1] == 'x' || text[1] == 'X') && isHexDigit(text[2])
}

func numberOf(literal string) float64 {
	if isHex(literal) {
		literal += "p0"
	}
	n, _ := strconv.ParseFloat(literal, 64) // it can only be too large, and is then infinite
	return n
}

// ParseNumber reads a number literal with an optional sign, and space around it.
func ParseNumber(text string) (n float64, ok bool) {
	text, negative := strings.CutPrefix(strings.TrimSpace(text), "-")
	if !negative {
		text = strings.TrimPrefix(text, "+")
	}
	if text == "" || numberLength(text) != len(text) {
		return 0, false
	}
	if negative {
		return -numberOf(text), true
	}
	return numberOf(text), true
}

// unquote returns the text of a string literal.
func unquote(literal string) string {
	var text strings.Builder
	for rest := literal[1 : len(literal)-1]; ; {
		plain, escaped, found := strings.Cut(rest, `\`)
		text.WriteString(plain)
		if !found {
			return text.String()
		}
		r, length := escape(escaped)
		rest = escaped[length:]
		if utf16.IsSurrogate(r) && strings.HasPrefix(rest, `\u`) {
			low, length := escape(rest[1:])
			if pair := utf16.DecodeRune(r, low); pair != utf8.RuneError {
				r, rest = pair, rest[1+length:]
			}
		}
		text.WriteRune(r)
	}
}

// escape reads what follows a backslash.
func escape(text string) (r rune, length int) {
	if i := strings.IndexByte("ntrbfv0", text[0]); i >= 0 {
		return rune("\n\t\r\b\f\v\x00"[i]), 1
	}
	switch text[0] {
	case 'x':
		length = len("xHH")
	case 'u':
		length = len("uHHHH")
	}
	if length > 0 && length <= len(text) {
		if code, err := strconv.ParseUint(text[1:length], 16, 16); err == nil {
			return rune(code), length
		}
	}
	return utf8.DecodeRuneInString(text)
}
