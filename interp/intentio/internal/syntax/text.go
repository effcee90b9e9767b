package syntax

import (
	"fmt"
	"strconv"
	"strings"
	"unicode/utf8"
)

// A quotation is a text literal, taken apart.
type quotation struct {
	kind      Kind
	size      int
	modifiers string
	raw       bool
	body      string
	closer    string
	closed    bool
}

// quotationAt reads the text literal with which a text starts, if there is one.
func quotationAt(text string) (q quotation, ok bool) {
	rest := strings.TrimLeft(text, "tu")
	q = quotation{kind: String, modifiers: text[:len(text)-len(rest)], closer: `"`}
	if rest, ok = strings.CutPrefix(rest, "c"); ok {
		q.kind = Char
	} else {
		if rest, ok = strings.CutPrefix(rest, "x"); ok {
			q.kind = Regex
		}
		if rest, q.raw = strings.CutPrefix(rest, "r"); q.raw {
			quoted := strings.TrimLeft(rest, "#")
			q.closer, rest = q.closer+rest[:len(rest)-len(quoted)], quoted
		}
	}
	if rest, ok = strings.CutPrefix(rest, `"`); !ok {
		return q, false
	}
	if q.raw {
		q.body, rest, q.closed = strings.Cut(rest, q.closer)
	} else {
		q.body, rest, q.closed = cutAtQuote(rest)
	}
	q.size = len(text) - len(rest)
	return q, true
}

// cutAtQuote cuts a text at the first quote that is not escaped.
func cutAtQuote(text string) (before, after string, found bool) {
	for i := 0; i < len(text); i++ {
		switch text[i] {
		case '\\':
			i++
		case '"':
			return text[:i], text[i+1:], true
		}
	}
	return text, "", false
}

// decodeText sets the value of a String, Char or Regex literal.
func (l *Literal) decodeText(text string) (wrong *mistake) {
	q, _ := quotationAt(text)
	if !q.closed {
		return unclosed(q)
	}
	l.Text = q.body
	if !q.raw {
		if l.Text, wrong = unescape(q.body); wrong != nil {
			return wrong
		}
	}
	for _, modifier := range q.modifiers {
		if modifier == 't' {
			l.Text = strings.TrimFunc(l.Text, isSpace)
		} else {
			l.Text = unindent(l.Text)
		}
	}
	if n := utf8.RuneCountInString(l.Text); l.Kind == Char && n != 1 {
		return &mistake{fmt.Sprintf("a Char holds one character, and this has %d", n), "without the c it is a String"}
	}
	return nil
}

func unclosed(q quotation) *mistake {
	line, _, _ := strings.Cut(q.body, "\n")
	if i := strings.IndexAny(line, "“”"); i >= 0 {
		curly := strayCharacter(line[i:])
		return &mistake{"this text is never closed: " + curly.message, curly.hint}
	}
	return &mistake{"this text is never closed", "end it with " + clip(q.closer)}
}

func unescape(body string) (string, *mistake) {
	var value strings.Builder
	for {
		plain, rest, found := strings.Cut(body, `\`)
		value.WriteString(plain)
		if !found {
			return value.String(), nil
		}
		r, size, wrong := escapeAt(rest)
		if wrong != nil {
			return "", wrong
		}
		value.WriteRune(r)
		body = rest[size:]
	}
}

// escapeAt decodes what follows a backslash.
func escapeAt(text string) (r rune, size int, wrong *mistake) {
	const letters, meanings = `'"nrt\0`, "'\"\n\r\t\\\x00"
	switch first, _ := utf8.DecodeRuneInString(text); first {
	case 'x':
		if code, err := strconv.ParseUint(text[1:min(3, len(text))], 16, 7); err == nil && len(text) >= 3 {
			return rune(code), 3, nil
		}
		return 0, 0, &mistake{`\x needs two hex digits, up to 7f`, `write any other character as in \u{e9}`}
	case 'u':
		inside, opened := strings.CutPrefix(text, "u{")
		digits, _, closed := strings.Cut(inside, "}")
		code, err := strconv.ParseUint(digits, 16, 24)
		if opened && closed && err == nil && len(digits) <= 6 && utf8.ValidRune(rune(code)) {
			return rune(code), len("u{}") + len(digits), nil
		}
		return 0, 0, &mistake{`\u needs one to six hex digits in braces that name a Unicode character`, `as in \u{e9}`}
	default:
		if i := strings.IndexRune(letters, first); i >= 0 {
			return rune(meanings[i]), 1, nil
		}
		hint := `write \\ for a backslash, or use a raw literal: r"…", xr"…"`
		if isSpace(first) {
			return 0, 0, &mistake{"a backslash cannot escape white space", hint}
		}
		return 0, 0, &mistake{`unknown escape \` + string(first), hint}
	}
}

// unindent removes from each line the indent with which the text opens.
func unindent(text string) string {
	opening := text[:len(text)-len(strings.TrimLeftFunc(text, isSpace))]
	indent := opening[strings.LastIndexByte(opening, '\n')+1:]
	if indent == "" {
		return text
	}
	return strings.ReplaceAll(strings.TrimPrefix(text, indent), "\n"+indent, "\n")
}
