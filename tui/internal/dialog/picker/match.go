package picker

import (
	"cmp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/illu-ide/illu/themes"
	"github.com/illu-ide/illu/tui/internal/draw/cells"
	"github.com/illu-ide/illu/tui/internal/text/buffer"
)

// What a word of the query costs, by how it is found. The cheapest item wins.
const (
	asWholeText = iota
	atTextStart
	atWordStart
	insideWord
	secondary // is added for a match in the muted part
	scattered = secondary + insideWord + 1
)

// among returns a search for the items that hold every word of the query. With
// ranked, the closest come first; items that are as close keep their order.
func among(items []item, ranked bool) func(query string) []item {
	folded := make([]string, len(items))
	for i, it := range items {
		folded[i] = buffer.Fold(it.text)
	}
	return func(query string) []item {
		type hit struct {
			index, cost int
			marks       []int
		}
		var hits []hit
		words := strings.Fields(buffer.Fold(query))
		for i, it := range items {
			if marks, cost, ok := matchAll(folded[i], cmp.Or(it.muted, len(it.text)), words); ok {
				hits = append(hits, hit{i, cost, marks})
			}
		}
		if ranked {
			slices.SortStableFunc(hits, func(a, b hit) int { return a.cost - b.cost })
		}
		found := make([]item, len(hits))
		for i, h := range hits {
			found[i] = items[h.index]
			found[i].marks = h.marks
		}
		return found
	}
}

// matchAll looks for each word in text[:primary], and else in the rest. Only in
// the first may it be scattered, because a sentence holds almost any letters in order.
func matchAll(text string, primary int, words []string) (marks []int, cost int, ok bool) {
	for _, word := range words {
		at, wordCost := locate(text[:primary], word)
		if at < 0 {
			at, wordCost = locate(text[primary:], word)
			if at < 0 {
				letters := scatter(text[:primary], word)
				if letters == nil {
					return nil, 0, false
				}
				marks, cost = append(marks, letters...), cost+scattered
				continue
			}
			at, wordCost = at+primary, wordCost+secondary
		}
		for i := range word {
			marks = append(marks, at+i)
		}
		cost += wordCost
	}
	slices.Sort(marks)
	return marks, cost, true
}

// locate returns where word best stands in text in one piece, or -1.
func locate(text, word string) (at, cost int) {
	first := strings.Index(text, word)
	switch {
	case text == word:
		return 0, asWholeText
	case first <= 0:
		return first, atTextStart
	}
	for at := first; at < len(text); at++ {
		before, _ := utf8.DecodeLastRuneInString(text[:at])
		if strings.HasPrefix(text[at:], word) && !unicode.IsLetter(before) {
			return at, atWordStart
		}
	}
	return first, insideWord
}

// scatter returns where the letters of word stand in text in order, or nil.
func scatter(text, word string) []int {
	var letters []int
	from := 0
	for _, r := range word {
		i := strings.IndexRune(text[from:], r)
		if i < 0 {
			return nil
		}
		_, size := utf8.DecodeRuneInString(text[from+i:])
		letters, from = append(letters, from+i), from+i+size
	}
	return letters
}

// marked returns a line with the characters at some offsets, in order, set off.
func marked(line cells.Line, marks []int) cells.Line {
	var out cells.Line
	at := 0
	for _, span := range line {
		for span.Text != "" && len(marks) > 0 {
			char := cells.Span{Text: cells.FirstChar(span.Text), Style: span.Style}
			span.Text, at = span.Text[len(char.Text):], at+len(char.Text)
			for len(marks) > 0 && marks[0] < at {
				char.Style, marks = cells.Style{Role: themes.Accent}, marks[1:]
			}
			out = append(out, char)
		}
		out = append(out, span)
	}
	return out
}
