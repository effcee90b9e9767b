package syntax

import (
	"strconv"
	"strings"
)

const (
	decimalDigits = "0123456789"
	hexDigits     = "0123456789abcdefABCDEF"
)

// skipDigits drops a digit and any digits and underscores after it.
func skipDigits(text, digits string) (rest string, ok bool) {
	if text == "" || strings.IndexByte(digits, text[0]) < 0 {
		return text, false
	}
	return strings.TrimLeft(text, digits+"_"), true
}

// baseOf returns the base that a number's prefix asks for, and its digits.
func baseOf(text string) (base int, digits string) {
	if len(text) > 2 && text[0] == '0' {
		switch text[1] {
		case 'b', 'B':
			return 2, "01"
		case 'o', 'O':
			return 8, "01234567"
		case 'x', 'X':
			return 16, hexDigits
		}
	}
	return 10, decimalDigits
}

// skipNumber drops the longest well-formed number from a text that starts with a digit.
func skipNumber(text string) (kind Kind, rest string) {
	if base, digits := baseOf(text); base != 10 {
		if rest, ok := skipDigits(text[2:], digits); ok {
			return Int, rest
		}
	}
	kind = Int
	rest, _ = skipDigits(text, decimalDigits)
	if strings.HasPrefix(rest, ".") {
		if after, ok := skipDigits(rest[1:], decimalDigits); ok {
			kind, rest = Float, after
		}
	}
	if len(rest) > 1 && (rest[0] == 'e' || rest[0] == 'E') {
		exponent := rest[1:]
		if exponent[0] == '+' || exponent[0] == '-' {
			exponent = exponent[1:]
		}
		if after, ok := skipDigits(strings.TrimLeft(exponent, "_"), decimalDigits); ok {
			kind, rest = Float, after
		}
	}
	return kind, rest
}

// numberAt measures a number, together with whatever sticks to it and spoils it.
// Only a keyword may follow without a space, as in 1or 2.
func numberAt(text string) (kind Kind, size int) {
	kind, rest := skipNumber(text)
	if !kindOfWord(wordAt(rest)).isKeyword() {
		rest = strings.TrimPrefix(rest, ".")
		rest = rest[len(wordAt(rest)):]
	}
	return kind, len(text) - len(rest)
}

// decodeNumber sets the value of an Int or Float literal.
func (l *Literal) decodeNumber(text string) *mistake {
	base, _ := baseOf(text)
	switch _, rest := skipNumber(text); {
	case strings.HasPrefix(rest, "."):
		return &mistake{"malformed number " + clip(text), "a Float has one point, with a digit on each side"}
	case rest != "":
		return &mistake{message: "malformed number " + clip(text)}
	case base != 10:
		text = text[2:]
	}
	var err error
	text = strings.ReplaceAll(text, "_", "")
	if l.Kind == Float {
		if l.Float, err = strconv.ParseFloat(text, 64); err != nil {
			return &mistake{message: "this number is too large for a Float"}
		}
	} else if l.Int, err = strconv.ParseInt(text, base, 64); err != nil {
		return &mistake{"this number is too large for an Int", "the largest is 9223372036854775807"}
	}
	return nil
}
