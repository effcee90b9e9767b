package syntax

import (
	"iter"

	"github.com/illu-ide/illu/interp/internal/tokenlimit"
)

// MaxTokens is the limit on a program's tokens, as [Weights] counts them.
const MaxTokens = 7_000_000

// Weights yields the offset of each token, and how many it counts as: more if it
// takes more memory to compile.
func Weights(text string) iter.Seq2[int, int] {
	return func(yield func(offset, weight int) bool) {
		s := scanner{text: text}
		for before, t := tSemi, s.next(); t.kind != tEOF; before, t = t.kind, s.next() {
			if !yield(t.Start, t.weight(before, s.groups)) {
				return
			}
		}
	}
}

func (t token) weight(before kind, depth int) int {
	switch k := t.kind; {
	case k == tFn, k == tIntent, k == tOtherwise:
		return 5
	case k == tName && (t.newline || before == tSemi): // it stands for its statement too
		return 2 + tokenlimit.DepthWeight(depth)
	case k == tName: // it may be part of a type, whose name each type around it repeats
		return 1 + tokenlimit.DepthWeight(depth)
	case k == tComma, k == tSemi, k == tColon, k == tAssign, k == tInterpOpen, k == tInvalid, k.isCloser(), k.isTrivia():
		return 0
	}
	return 1
}
