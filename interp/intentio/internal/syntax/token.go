// Package syntax reads Intentio source: a scanner that accepts any text, and a
// recursive-descent parser that picks up again at the next function after an
// error.
//
// Runs of operators and of else-ifs are lists in the tree, so that its depth is
// bounded by [interp.MaxNesting] however long they are.
package syntax

import "strings"

// A Kind is a sort of token.
type Kind uint8

// The kinds of token.
const (
	End Kind = iota
	Invalid
	Comment
	Reserved
	Name
	Int
	Float
	String
	Char
	Regex

	And
	As
	Else
	Export
	Fail
	Fun
	If
	Import
	None
	Not
	Or
	Return
	Succ
	While

	// Longer operators come before their prefixes.
	Identical
	NotIdentical
	Equal
	NotEqual
	LessEqual
	GreaterEqual
	Less
	Greater
	Plus
	Minus
	Times
	Divide
	Becomes

	LeftParen
	RightParen
	LeftBrace
	RightBrace
	Comma
	Colon
	Semicolon
)

var spellings = [...]string{
	And: "and", As: "as", Else: "else", Export: "export", Fail: "fail", Fun: "fun", If: "if", Import: "import",
	None: "none", Not: "not", Or: "or", Return: "return", Succ: "succ", While: "while",
	Identical: "===", NotIdentical: "!==", Equal: "==", NotEqual: "!=", LessEqual: "<=", GreaterEqual: ">=",
	Less: "<", Greater: ">", Plus: "+", Minus: "-", Times: "*", Divide: "/", Becomes: "=",
	LeftParen: "(", RightParen: ")", LeftBrace: "{", RightBrace: "}", Comma: ",", Colon: ":", Semicolon: ";",
}

// String returns the spelling of a keyword or a punctuation mark.
func (k Kind) String() string { return spellings[k] }

// IsComparison reports whether k is one of the eight comparisons.
func (k Kind) IsComparison() bool { return k >= Identical && k <= Greater }

func (k Kind) isKeyword() bool { return k >= And && k <= While }

func kindOfWord(word string) Kind {
	switch word {
	case "_", "abstract", "break", "case", "const", "continue", "do", "enum", "eval", "extern", "impl",
		"in", "is", "loop", "module", "struct", "trait", "type", "where", "xor", "yield":
		return Reserved
	}
	for k := And; k.isKeyword(); k++ {
		if word == spellings[k] {
			return k
		}
	}
	return Name
}

// punctuationAt returns the longest mark that starts a text, or Invalid.
func punctuationAt(text string) Kind {
	for k := Identical; k <= Semicolon; k++ {
		if text[0] == spellings[k][0] && strings.HasPrefix(text, spellings[k]) {
			return k
		}
	}
	return Invalid
}

// A Span is a stretch of source text, in byte offsets.
type Span struct{ Start, End int }

// Extent returns the span itself, which makes a node of whatever embeds one.
func (s Span) Extent() Span { return s }

// In returns the span's part of a text.
func (s Span) In(text string) string { return text[s.Start:s.End] }

type token struct {
	Span

	kind Kind
}
