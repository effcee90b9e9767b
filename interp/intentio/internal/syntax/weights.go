package syntax

import (
	"iter"

	"github.com/illu-ide/illu/interp/internal/tokenlimit"
)

// MaxTokens is the limit on a program's tokens, as [Weights] counts them.
const MaxTokens = 3_500_000

// Weights yields the offset of each token, and how many it counts as: none if it
// takes little memory to compile.
func Weights(text string) iter.Seq2[int, int] {
	return func(yield func(offset, weight int) bool) {
		depth := 0
		for t := range tokens(text) {
			switch t.kind {
			case LeftParen, LeftBrace:
				depth++
			case RightParen, RightBrace:
				depth = max(depth-1, 0)
			}
			if !yield(t.Start, t.kind.weight(depth)) {
				return
			}
		}
	}
}

func (k Kind) weight(depth int) int {
	switch k {
	case Becomes: // an assignment keeps a list of those around it
		return tokenlimit.DepthWeight(depth)
	case Comment, Invalid, RightParen, RightBrace:
		return 0
	case Int, Float, String, Char, Regex, None: // the operator or separator beside it counts
		return 0
	}
	return 1
}
