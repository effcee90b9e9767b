package syntax

import "iter"

// MaxTokens is the limit on a program's tokens, as [Weights] counts them.
const MaxTokens = 3_500_000

// Weights yields the offset of each token, and how many it counts as: more if it
// takes more memory to compile.
func Weights(text string) iter.Seq2[int, int] {
	return func(yield func(offset, weight int) bool) {
		s := newScanner(text)
		for t := s.next(); t.kind != tokenEnd; t = s.next() {
			if !yield(t.Start, t.weight()) {
				return
			}
		}
	}
}

func (t *token) weight() int {
	switch {
	case t.is("{"), t.is("["): // a closure, or what may be the closure of a filter
		return 3
	case t.kind == tokenComment, t.kind == tokenStray, t.is(";"), t.is("."), isCloser(t.text):
		return 0
	}
	return 1
}
