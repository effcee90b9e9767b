package buffer

import "testing"

func TestARoundReplacesEachMatchOnce(t *testing.T) {
	for _, c := range []struct {
		text        string
		query       Query
		with, after string
	}{
		{"a |a a", Query{Text: "a"}, "aa", "aa aa aa"},
		{"|aaaa", Query{Text: "aa"}, "a", "aa"},
		{"|aabb", Query{Text: "ab"}, "", "ab"},
		{"|n N", Query{Text: "n", MatchCase: true}, "x", "x N"},
		{"|n N", Query{Text: "N"}, "x", "x x"},
		{"|n in n_ né (n) n", Query{Text: "n", WholeWords: true}, "x", "x in n_ né (x) x"},
		{"|aa a a", Query{Text: "a a", WholeWords: true}, "x", "aa x"},
		{"|f(1) if(1)", Query{Text: "f(", WholeWords: true}, "g(", "g(1) if(1)"},
		{"|a a\na\na a a\na", Query{Text: "a", Within: Range{Pos{1, 1}, Pos{3, 3}}}, "bb", "a bb\nbb\nbb bb a\na"},
	} {
		b := load(c.text)
		round := b.NewRound(c.query)
		for range 10 {
			round.Replace(c.with)
		}
		if b.String() != c.after || !round.Holds(b) {
			t.Errorf("%q, one at a time: got %q, want %q", c.text, b, c.after)
		}
		b = load(c.text)
		b.NewRound(c.query).ReplaceRest(c.with)
		if b.String() != c.after {
			t.Errorf("%q, all at once: got %q, want %q", c.text, b, c.after)
		}
	}
}

func TestARoundDoesNotComeBackToWhatItSkipped(t *testing.T) {
	b := load("^a| a a a")
	round := b.NewRound(NewQuery("a"))
	round.Replace("ab")
	round.Skip()
	if n := round.ReplaceRest("ab"); n != 2 || b.String() != "ab a ab ab" {
		t.Errorf("replaced %d, which gives %q", n, b)
	}
}
