package syntax

import (
	"math"
	"strings"
	"unicode/utf8"
)

type tokenKind uint8

const (
	tokenEnd tokenKind = iota
	tokenName
	tokenOperator
	tokenPunctuation
	tokenNumber
	tokenString
	tokenComment
	tokenOpenString // a string or a comment that is never closed
	tokenOpenComment
	tokenStray // a character that Loell has no use for
)

const (
	operatorCharacters = "*/+-&^?!|:,@"
	punctuation        = `()[]{}<>#$.\=;`
	blanks             = " \t\r"
)

// endless is more than any indentation.
const endless = math.MaxInt

type token struct {
	Span

	kind tokenKind
	text string

	line   int // counts the line breaks outside comments
	indent int // of that line

	// The least indentation after any line break since the previous token, or
	// endless; and where that break is.
	dedent, breakAt int
}

func (t *token) is(mark string) bool { return t.kind == tokenPunctuation && t.text == mark }

type scanner struct {
	text            string
	at              int
	line, indent    int
	dedent, breakAt int
}

func newScanner(text string) *scanner {
	return &scanner{text: text, indent: indentOf(text), dedent: endless}
}

func indentOf(text string) int { return len(text) - len(strings.TrimLeft(text, " \t")) }

// next returns the next token, which may be a comment.
func (s *scanner) next() token {
	s.skipSpace()
	kind, length := measure(s.text[s.at:])
	t := token{Span{s.at, s.at + length}, kind, s.text[s.at : s.at+length], s.line, s.indent, s.dedent, s.breakAt}
	s.at += length
	if kind != tokenComment {
		s.dedent = endless
	}
	return t
}

func (s *scanner) skipSpace() {
	for ; s.at < len(s.text); s.at++ {
		switch s.text[s.at] {
		case ' ', '\t', '\r':
		case '\n':
			rest := s.text[s.at+1:]
			s.line, s.indent = s.line+1, indentOf(rest)
			if s.indent < s.dedent && !strings.HasPrefix(strings.TrimLeft(rest, blanks), "//") {
				s.dedent, s.breakAt = s.indent, s.at
			}
		default:
			return
		}
	}
}

// measure returns the kind and length of the token that text starts with.
func measure(text string) (tokenKind, int) {
	if text == "" {
		return tokenEnd, 0
	}
	if n := numberLength(text); n > 0 {
		return tokenNumber, n
	}
	switch c := text[0]; {
	case isLetter(c):
		return tokenName, skip(text, 0, isNameByte)
	case c == '\'' || c == '"':
		return measureString(text)
	case strings.HasPrefix(text, "//"):
		return tokenComment, skip(text, 0, func(c byte) bool { return c != '\n' })
	case strings.HasPrefix(text, "/*"):
		if inside, _, closed := strings.Cut(text[2:], "*/"); closed {
			return tokenComment, len(inside) + len("/**/")
		}
		return tokenOpenComment, len(text)
	case strings.HasPrefix(text, "=="), strings.HasPrefix(text, "!="):
		return tokenOperator, 2
	case isOperatorByte(c):
		return tokenOperator, operatorLength(text)
	case strings.IndexByte(punctuation, c) >= 0:
		return tokenPunctuation, 1
	}
	_, size := utf8.DecodeRuneInString(text)
	return tokenStray, size
}

func operatorLength(text string) int {
	n := 1
	for n < len(text) && isOperatorByte(text[n]) && !strings.HasPrefix(text[n:], "//") && !strings.HasPrefix(text[n:], "/*") {
		n++
	}
	return n
}

func measureString(text string) (tokenKind, int) {
	n := 1
	for ; n < len(text) && text[n] != '\n'; n++ {
		if text[n] == text[0] {
			return tokenString, n + 1
		}
		if text[n] == '\\' && n+1 < len(text) && text[n+1] != '\n' {
			n++
		}
	}
	return tokenOpenString, n
}

// IsKey reports whether text can follow a dot without brackets.
func IsKey(text string) bool {
	kind, length := measure(text)
	return length == len(text) && (kind == tokenName || kind == tokenOperator)
}

// skip returns the offset of the first byte from at on that is not wanted.
func skip(text string, at int, wanted func(byte) bool) int {
	for at < len(text) && wanted(text[at]) {
		at++
	}
	return at
}

func isDigit(c byte) bool        { return '0' <= c && c <= '9' }
func isHexDigit(c byte) bool     { return isDigit(c) || 'a' <= c && c <= 'f' || 'A' <= c && c <= 'F' }
func isLetter(c byte) bool       { return c == '_' || 'a' <= c && c <= 'z' || 'A' <= c && c <= 'Z' }
func isNameByte(c byte) bool     { return isLetter(c) || isDigit(c) }
func isOperatorByte(c byte) bool { return strings.IndexByte(operatorCharacters, c) >= 0 }
