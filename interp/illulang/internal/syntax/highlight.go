package syntax

import (
	"iter"
	"slices"
	"strings"

	"github.com/illu-ide/illu/interp"
)

// Scan splits text into tokens for highlighting, as [interp.Language] describes.
// A token's class depends only on its own line, which is what lets a scan start
// at any line outside a string or comment. isBuiltin may be nil.
func Scan(text string, isBuiltin func(string) bool) iter.Seq[interp.Token] {
	return func(yield func(interp.Token) bool) {
		in := scanner{text: text}
		h := highlighter{text: text, isBuiltin: isBuiltin}
		for t, nested := in.next(), false; t.kind != tEOF; {
			nextNested := in.template != nil
			next := in.next()
			out := interp.Token{Start: t.Start, End: t.End, Class: h.classify(t, next), Nested: nested}
			if !yieldPieces(text, out, t.kind == tText, yield) {
				return
			}
			t, nested = next, nextNested
		}
	}
}

// yieldPieces yields a token, or a string's plain stretches and escapes.
func yieldPieces(text string, t interp.Token, inTemplate bool, yield func(interp.Token) bool) bool {
	piece := func(size int, class interp.TokenClass) bool {
		if size == 0 {
			return true
		}
		part := interp.Token{Start: t.Start, End: t.Start + size, Class: class, Nested: t.Nested}
		t.Start, t.Nested = part.End, true
		return yield(part)
	}
	if t.Class != interp.TokenString {
		return piece(t.End-t.Start, t.Class)
	}
	for t.Start < t.End {
		at, _, size := nextEscape(text[t.Start:t.End], inTemplate)
		if !piece(at, interp.TokenString) || !piece(size, interp.TokenEscape) {
			return false
		}
	}
	return true
}

// A highlighter classifies tokens by what has come before them on their line.
type highlighter struct {
	text      string
	isBuiltin func(string) bool
	line      lineState
}

type lineState struct {
	prev         kind // tEOF at the start of the line
	afterOperand bool
	declaring    kind // the keyword whose head this is; tName for "type", tEOF for none
	inType       bool
	typeBrackets int
}

func (h *highlighter) classify(t, next token) interp.TokenClass {
	if t.newline {
		h.line = lineState{}
	}
	if next.newline {
		next = token{}
	}
	class := h.classOf(t, next)
	if !t.kind.isTrivia() {
		h.line.pass(t.kind, class)
	}
	return class
}

func (h *highlighter) classOf(t, next token) interp.TokenClass {
	text := h.text[t.Start:t.End]
	switch {
	case t.kind == tComment && strings.HasPrefix(text, "#!"):
		return interp.TokenComment // the scanner cannot know that a scan began at the first line
	case t.fault != faultNone && t.fault != faultUnclosed:
		return interp.TokenInvalid
	case t.kind.isWord():
		return h.wordClass(t, next)
	}
	switch t.kind {
	case tComment:
		return interp.TokenComment
	case tNumber:
		return interp.TokenNumber
	case tString, tText, tTemplateOpen, tTemplateClose:
		return interp.TokenString
	case tInterpOpen, tInterpClose:
		return interp.TokenEscape
	case tOperator, tAssign, tArrow, tFatArrow:
		return interp.TokenOperator
	}
	return interp.TokenPunctuation
}

func (h *highlighter) wordClass(t, next token) interp.TokenClass {
	word, prev := h.text[t.Start:t.End], h.line.prev
	called := next.kind == tLParen
	switch {
	case prev == tDot && called, prev == tIntent, prev == tOtherwise, prev == tAchieve, prev == tFn:
		return interp.TokenFunction
	case prev == tDot, next.kind == tColon && (prev == tEOF || prev == tLBrace || prev == tComma):
		return interp.TokenName
	case t.kind == tName && h.actsAsKeyword(t, next):
		if word == "within" || slices.Contains(clauseWords, word) {
			return interp.TokenGoalKeyword
		}
		return interp.TokenKeyword
	case h.line.inType, prev == tMakenum, word == "Enum":
		return interp.TokenType
	case t.kind.isKeyword():
		return keywordClass(t.kind)
	case called && h.isBuiltin != nil && h.isBuiltin(word):
		return interp.TokenBuiltin
	case called:
		return interp.TokenFunction
	}
	return interp.TokenName
}

func keywordClass(k kind) interp.TokenClass {
	switch k {
	case tTrue, tFalse, tNone:
		return interp.TokenConstant
	case tIntent, tOtherwise, tAchieve, tHalt:
		return interp.TokenGoalKeyword
	}
	return interp.TokenKeyword
}

// actsAsKeyword relies on a name never coming straight after an operand.
func (h *highlighter) actsAsKeyword(t, next token) bool {
	word := h.text[t.Start:t.End]
	startsStatement := h.line.prev == tEOF || h.line.prev == tSemi || h.line.prev == tLBrace || h.line.prev == tRBrace
	switch {
	case !slices.Contains(contextualWords, word) || next.kind == tAssign:
		return false
	case word == "type":
		return startsStatement && next.kind == tName
	case h.line.afterOperand:
		return true
	}
	// A clause on a line of its own, unless it reads as score - 1 or score(x).
	if next.isOperator(OpSub) && strings.HasPrefix(h.text[next.End:], " ") {
		return false
	}
	return h.line.prev == tEOF && next.startsOperand() && next.Start > t.End
}

// pass follows declarations just far enough to know where a type stands.
func (s *lineState) pass(k kind, class interp.TokenClass) {
	keyword := class == interp.TokenKeyword || class == interp.TokenGoalKeyword
	switch {
	case keyword:
		s.declaring, s.inType = headOf(k), false
		if k == tName && !s.afterOperand && class == interp.TokenKeyword {
			s.declaring, s.inType = tName, true
		}
	case k == tLBrace, k == tSemi, k == tFatArrow, k == tAssign && (s.declaring == tVar || s.declaring == tLet):
		*s = lineState{}
	case s.declaring == tEOF:
	case k == tColon, k == tArrow && s.prev == tRParen:
		s.inType = true
	case k == tLBrack:
		s.typeBrackets++
		s.inType = s.inType || s.declaring == tMakenum
	case k == tRBrack:
		s.typeBrackets--
	case k == tRParen, k == tComma && s.typeBrackets == 0, k == tAssign && s.declaring != tName:
		s.inType = false
	}
	s.prev, s.afterOperand = k, !keyword && (k.endsOperand() || k.isWord())
	if k.isWord() && !keyword {
		s.prev = tName
	}
}

// headOf returns the keyword if a head with types can follow it.
func headOf(keyword kind) kind {
	switch keyword {
	case tVar, tLet, tFn, tIntent, tOtherwise, tMakenum:
		return keyword
	}
	return tEOF
}
