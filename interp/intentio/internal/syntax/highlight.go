package syntax

import (
	"iter"
	"strings"

	"github.com/illu-ide/illu/interp"
)

// Highlight is [interp.Language.Scan]. bundled tells the names of the functions
// that come with the language.
func Highlight(text string, bundled func(name string) bool) iter.Seq[interp.Token] {
	return func(yield func(interp.Token) bool) {
		for t := range tokens(text) {
			class := classOf(t.kind)
			// Only the token's own line may count, since a scan can start at any.
			if t.kind == Name && strings.HasPrefix(strings.TrimLeft(text[t.End:], " \t"), "(") {
				class = interp.TokenFunction
				if bundled(t.In(text)) && !strings.HasSuffix(strings.TrimRight(text[:t.Start], " \t"), Fun.String()) {
					class = interp.TokenBuiltin
				}
			}
			if !yield(interp.Token{Start: t.Start, End: t.End, Class: class}) {
				return
			}
		}
	}
}

func classOf(kind Kind) interp.TokenClass {
	switch kind {
	case Invalid, Reserved:
		return interp.TokenInvalid
	case Comment:
		return interp.TokenComment
	case Name:
		return interp.TokenName
	case Int, Float:
		return interp.TokenNumber
	case String, Char, Regex:
		return interp.TokenString
	case None:
		return interp.TokenConstant
	case Succ, Fail, Not, And, Or:
		return interp.TokenGoalKeyword
	}
	switch {
	case kind.isKeyword():
		return interp.TokenKeyword
	case kind <= Becomes:
		return interp.TokenOperator
	}
	return interp.TokenPunctuation
}
