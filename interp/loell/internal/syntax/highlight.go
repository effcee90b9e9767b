package syntax

import (
	"iter"
	"strings"

	"github.com/illu-ide/illu/interp"
)

// Scan implements [interp.Language.Scan].
func Scan(text string, isBuiltin func(name string) bool) iter.Seq[interp.Token] {
	return func(yield func(interp.Token) bool) {
		h := highlighter{text: text, isBuiltin: isBuiltin}
		s := newScanner(text)
		for t := s.next(); t.kind != tokenEnd; t = s.next() {
			if !yield(interp.Token{Start: t.Start, End: t.End, Class: h.classify(t)}) {
				return
			}
		}
	}
}

// A highlighter tells methods from variables by their place. It forgets all at
// each line break, so that a scan can start at any line.
type highlighter struct {
	text      string
	isBuiltin func(name string) bool

	line         int
	afterOperand bool
	afterDot     bool
	isMethod     []bool // for each open bracket
}

func (h *highlighter) classify(t token) interp.TokenClass {
	if t.line != h.line {
		h.line, h.afterOperand, h.afterDot, h.isMethod = t.line, false, false, h.isMethod[:0]
	}
	if t.kind == tokenComment || t.kind == tokenOpenComment {
		return interp.TokenComment
	}
	class := h.classOf(t)
	h.pass(t)
	return class
}

func (h *highlighter) classOf(t token) interp.TokenClass {
	switch {
	case t.kind == tokenNumber:
		return interp.TokenNumber
	case t.kind == tokenString, t.kind == tokenOpenString:
		return interp.TokenString
	case t.kind == tokenStray:
		return interp.TokenInvalid
	case !h.afterDot && (t.text == "|" || t.text == "then" || t.text == "else"):
		return interp.TokenGoalKeyword
	case t.kind == tokenName:
		return h.classOfName(t)
	case t.is("$"), t.is(`\`):
		return interp.TokenKeyword
	case t.kind == tokenOperator, t.is("="), t.is("#"):
		return interp.TokenOperator
	}
	return interp.TokenPunctuation
}

func (h *highlighter) classOfName(t token) interp.TokenClass {
	assigned, isAssigned := strings.CutPrefix(strings.TrimLeft(h.text[t.End:], blanks), "=")
	switch {
	case h.afterOperand && h.isBuiltin(t.text):
		return interp.TokenBuiltin
	case h.afterOperand, isAssigned && strings.HasPrefix(strings.TrimLeft(assigned, blanks), "{"):
		return interp.TokenFunction
	case h.afterDot:
		return interp.TokenName
	}
	switch t.text {
	case "this", "that", "closure", "current":
		return interp.TokenKeyword
	case "success", "failure":
		return interp.TokenConstant
	case "Any", "Number", "String", "List", "Closure":
		return interp.TokenType
	}
	return interp.TokenName
}

// pass notes whether a token completes an operand.
func (h *highlighter) pass(t token) {
	switch open := len(h.isMethod); {
	case t.kind == tokenName:
		h.afterOperand = !h.afterOperand
	case t.kind == tokenOperator:
		h.afterOperand = h.afterDot
	case t.kind != tokenPunctuation, t.is("$"):
		h.afterOperand = true
	case strings.Contains(openers, t.text):
		h.isMethod = append(h.isMethod, h.afterOperand && (t.is("(") || t.is("{")))
		h.afterOperand = false
	case isCloser(t.text) && open > 0:
		h.afterOperand, h.isMethod = !h.isMethod[open-1], h.isMethod[:open-1]
	default:
		h.afterOperand = isCloser(t.text)
	}
	h.afterDot = t.is(".")
}
