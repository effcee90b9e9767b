package syntax

import (
	"iter"
	"strings"
	"unicode"
	"unicode/utf8"
)

// tokens splits any text. It finds only where a literal ends; the parser decodes
// it, and so finds what is wrong inside.
func tokens(text string) iter.Seq[token] {
	return func(yield func(token) bool) {
		rest := strings.TrimPrefix(text, "\ufeff")
		for {
			if rest = strings.TrimLeftFunc(rest, isSpace); rest == "" {
				return
			}
			kind, size := firstToken(rest)
			start := len(text) - len(rest)
			if !yield(token{Span{start, start + size}, kind}) {
				return
			}
			rest = rest[size:]
		}
	}
}

func firstToken(text string) (kind Kind, size int) {
	first, size := utf8.DecodeRuneInString(text)
	if q, ok := quotationAt(text); ok {
		return q.kind, q.size
	}
	switch {
	case first == '#':
		line, _, _ := strings.Cut(text, "\n")
		return Comment, len(line)
	case isDigit(first):
		return numberAt(text)
	case first == '_' || unicode.IsLetter(first):
		word := wordAt(text)
		return kindOfWord(word), len(word)
	}
	if kind := punctuationAt(text); kind != Invalid {
		return kind, len(kind.String())
	}
	return Invalid, size
}

func isDigit(r rune) bool { return r >= '0' && r <= '9' }

func isSpace(r rune) bool {
	return r == ' ' || (r < ' ' || r > '~') && unicode.Is(unicode.Pattern_White_Space, r)
}

// wordAt returns the characters of a name with which a text starts.
func wordAt(text string) string {
	rest := strings.TrimLeftFunc(text, func(r rune) bool {
		return r == '_' || r == '\'' || unicode.IsLetter(r) || unicode.IsDigit(r) || unicode.IsMark(r)
	})
	return text[:len(text)-len(rest)]
}
