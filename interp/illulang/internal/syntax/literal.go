package syntax

import (
	"errors"
	"fmt"
	"strconv"
	"strings"
	"unicode/utf16"
)

// basePrefix returns the base of the number that text starts with.
func basePrefix(text string) (base int, prefixed bool) {
	if len(text) >= 2 && text[0] == '0' {
		switch text[1] {
		case 'b', 'B':
			return 2, true
		case 'o', 'O':
			return 8, true
		case 'd', 'D':
			return 10, true
		case 'x', 'X':
			return 16, true
		}
	}
	return 10, false
}

// number reads the current token. With sign "-" it reads the negative number.
func (p *parser) number(sign string) Expr {
	t := p.advance()
	text := strings.ReplaceAll(p.text(t), "_", "")
	base, prefixed := basePrefix(text)
	if prefixed {
		text = text[2:]
	}
	if prefixed || !strings.ContainsAny(text, ".eE") {
		value, err := strconv.ParseInt(sign+text, base, 64)
		if err != nil {
			return p.badNumber(t, err, "an int has 64 bits; a float such as 1e20 can be larger")
		}
		return &IntLit{t.Span, value, base}
	}
	value, err := strconv.ParseFloat(sign+text, 64)
	if err != nil {
		return p.badNumber(t, err, "the largest float is about 1.8e308")
	}
	return &FloatLit{t.Span, value}
}

func (p *parser) badNumber(t token, err error, limit string) Expr {
	text := p.text(t)
	message, hint := fmt.Sprintf("%s is not a number", quote(text)), ""
	if errors.Is(err, strconv.ErrRange) {
		message, hint = fmt.Sprintf("the number %s is too large", clip(text)), limit
	} else if base, prefixed := basePrefix(text); prefixed {
		hint = fmt.Sprintf("%s is followed by the digits of base %d", text[:2], base)
	} else if _, ok := milliseconds(text); ok {
		message, hint = `a duration can only come straight after "within"`, "elsewhere, write a number of milliseconds"
	} else if strings.Count(text, ".") < 2 {
		hint = `a name cannot start with a digit, and a product needs its "*"`
	}
	p.report(t.Span, message, hint)
	return &BadExpr{t.Span}
}

// isLeastInt reports whether the token is the one int that fits only when negated.
func (p *parser) isLeastInt(t token) bool {
	if t.kind != tNumber || t.End-t.Start < len("0x8000000000000000") {
		return false
	}
	digits := strings.ReplaceAll(p.text(t), "_", "")
	base, prefixed := basePrefix(digits)
	if prefixed {
		digits = digits[2:]
	}
	value, err := strconv.ParseUint(digits, base, 64)
	return err == nil && value == 1<<63
}

// milliseconds reads a duration such as 200ms or 1.5s.
func milliseconds(text string) (value float64, ok bool) {
	scale := 1.0
	number, ok := strings.CutSuffix(text, "ms")
	if !ok {
		number, ok = strings.CutSuffix(text, "s")
		scale = 1000
	}
	value, err := strconv.ParseFloat(strings.ReplaceAll(number, "_", ""), 64)
	return value * scale, ok && err == nil
}

func (p *parser) stringLit() *StringLit {
	t := p.advance()
	text := p.text(t)
	switch {
	case t.kind == tText:
	case t.fault != faultNone:
		text = strings.Trim(text, `"'“”‘’`)
	case strings.HasPrefix(text, tripleQuote):
		text = text[len(tripleQuote) : len(text)-len(tripleQuote)]
	default:
		text = text[1 : len(text)-1]
	}
	return &StringLit{t.Span, unescape(text, t.kind == tText)}
}

func unescape(text string, inTemplate bool) string {
	if !strings.Contains(text, `\`) {
		return text
	}
	var b strings.Builder
	for {
		at, r, size := nextEscape(text, inTemplate)
		b.WriteString(text[:at])
		if size == 0 {
			return b.String()
		}
		b.WriteRune(r)
		text = text[at+size:]
	}
}

// nextEscape finds the first known escape. If there is none, at is len(text).
func nextEscape(text string, inTemplate bool) (at int, r rune, size int) {
	for {
		i := strings.IndexByte(text[at:], '\\')
		if i < 0 {
			return len(text), 0, 0
		}
		at += i
		if r, size = escapeAt(text[at:], inTemplate); size > 0 {
			return at, r, size
		}
		at++
	}
}

const unitEscapeSize = len(`\u0000`)

func escapeAt(text string, inTemplate bool) (r rune, size int) {
	if len(text) < 2 {
		return 0, 0
	}
	if i := strings.IndexByte(`ntr0\"`, text[1]); i >= 0 {
		return rune("\n\t\r\x00\\\""[i]), 2
	}
	if inTemplate && (text[1] == '`' || text[1] == '$') {
		return rune(text[1]), 2
	}
	first, ok := unitEscape(text)
	if !ok {
		return 0, 0
	}
	if second, ok := unitEscape(text[unitEscapeSize:]); ok {
		if pair := utf16.DecodeRune(first, second); pair > 0xffff {
			return pair, 2 * unitEscapeSize
		}
	}
	return first, unitEscapeSize
}

func unitEscape(text string) (rune, bool) {
	if len(text) < unitEscapeSize || !strings.HasPrefix(text, `\u`) {
		return 0, false
	}
	unit, err := strconv.ParseUint(text[2:unitEscapeSize], 16, 16)
	return rune(unit), err == nil
}
