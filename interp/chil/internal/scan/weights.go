package scan

import (
	"iter"
	"strings"

	"github.com/illu-ide/illu/interp"
)

// MaxTokens is the limit on the tokens of a program's layouts and domains, as
// [Weights] counts them.
const MaxTokens = 3_000_000

// Weights yields the offset of each token, and how many it counts as. The sum is
// near the number of nodes in the document.
func Weights(text string) iter.Seq2[int, int] {
	return func(yield func(offset, weight int) bool) {
		previous := ""
		s := scanner{text: text, trustsBrackets: true, yield: func(t interp.Token) bool {
			written := text[t.Start:t.End]
			weight := weightOf(t.Class, written, previous)
			previous = written
			return yield(t.Start, weight)
		}}
		s.run()
	}
}

func weightOf(class interp.TokenClass, written, previous string) int {
	switch {
	case class == interp.TokenComment, class == interp.TokenPunctuation && strings.ContainsAny(written, ",:]}"):
		return 0
	case previous == "-" && written != "-": // an entry of a list is counted at its dash
		return 0
	}
	return 1
}
