package navigate

import (
	"slices"
	"unicode/utf8"

	"github.com/illu-ide/illu/interp"
)

// Words lists what may be looked up at a site, the likeliest first: the word under
// the cursor, the one that ends at it, and then those before it. Without a column,
// they are the words of the line.
func Words(site Site) []string {
	source, err := site.Load(site.Pos.File)
	if err != nil || site.Language == nil {
		return nil
	}
	var words []string
	line := source.Line(site.Pos.Line)
	for token := range site.Language.Scan(line) {
		col := utf8.RuneCountInString(line[:token.Start]) + 1
		if site.Pos.Col != 0 && col > site.Pos.Col {
			break
		}
		if token.Class != interp.TokenPunctuation && (token.Class != interp.TokenOperator || col == site.Pos.Col) {
			words = append(words, line[token.Start:token.End])
		}
	}
	if site.Pos.Col != 0 {
		slices.Reverse(words)
	}
	return words
}
