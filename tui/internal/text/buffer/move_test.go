package buffer

import (
	"slices"
	"strings"
	"testing"
)

func moves(extend bool, motions ...Motion) command {
	return func(b *Buffer) {
		for _, m := range motions {
			b.Move(m, extend)
		}
	}
}

func TestMoves(t *testing.T) {
	move := func(motions ...Motion) command { return moves(false, motions...) }
	flags := strings.Repeat("🇫🇷", 300)
	for _, c := range []struct {
		before string
		do     command
		after  string
	}{
		{"|" + family + "e\u0301\xffx", move(Right, Right, Right), family + "e\u0301\xff|x"},
		{"x" + family + "e\u0301|", move(Left, Left), "x|" + family + "e\u0301"},
		{flags + "🇩🇪|", move(Left), flags + "|🇩🇪"},
		{"a|\r\nb", move(Right), "a\r\n|b"},
		{"|a", move(Left, WordLeft, Up), "|a"},
		{"a^b|c", move(Left), "a|bc"},
		{"a|b^c", move(Right), "ab|c"},
		{"|  cafe\u0301s += 1", move(WordRight, WordRight), "  cafe\u0301s +=| 1"},
		{"a.cafe\u0301s  |", move(WordLeft), "a.|cafe\u0301s  "},
		{"  ab|", move(Home), "  |ab"},
		{"  ab|", move(Home, Home), "|  ab"},
		{"abcde|\n\n日本語\n\txy", move(Down, Down), "abcde\n\n日本|語\n\txy"},
		{"abcde|\n\n日本語\n\txy", move(Down, Down, Down), "abcde\n\n日本語\n\tx|y"},
		{"|ab", move(Down), "ab|"},
		{"a|b\ncd\nef", func(b *Buffer) { b.MoveRows(40, true) }, "a^b\ncd\ne|f"},
		{"a|b\nc", moves(true, Bottom, Top), "|a^b\nc"},
		{"|" + family, func(b *Buffer) { b.MoveTo(Pos{9, 5}, false) }, "|" + family},
		{"a fo|o.b", (*Buffer).SelectWord, "a ^foo|.b"},
		{"a foo|.b", (*Buffer).SelectWord, "a ^foo|.b"},
		{"a |+= b", (*Buffer).SelectWord, "a ^+=| b"},
		{"|", (*Buffer).SelectWord, "|"},
		{"a|a\nb\nc", func(b *Buffer) { b.SelectLine(); b.SelectLine() }, "^aa\nb\n|c"},
		{"a|\nb", (*Buffer).SelectAll, "^a\nb|"},
	} {
		b := load(c.before)
		c.do(b)
		expect(t, b, c.before, c.after)
	}
}

func TestPlacesAndSlices(t *testing.T) {
	b := load("é\xffx|\r\nb")
	if p := b.Place(1, 3); p != (Pos{1, 3}) || b.Col(p) != 3 || b.Place(7, 7) != (Pos{2, 1}) {
		t.Errorf("column 3 is %v, and back %d", p, b.Col(p))
	}
	if got := b.Copy(); got != "é\xffx\n" {
		t.Errorf("the line is copied as %q", got)
	}
	b.SelectAll()
	if b.Copy() != "é\xffx\nb" || b.LineEnding() != "CRLF" {
		t.Errorf("all is copied as %q from %s", b.Copy(), b.LineEnding())
	}
}

func TestMatchBracket(t *testing.T) {
	for text, want := range map[string]Pos{
		"f|(a, (b), \")\") x":      {1, 13},
		"{\n # {\n{}\n}|":          {1, 0},
		"[a]|[b]":                  {1, 5},
		"\"|(\" )":                 {},
		"|(":                       {},
		"a|b":                      {},
		"|(" + spaces(1<<16) + ")": {},
		"|(" + strings.Repeat("\n", reachLines) + ")": {},
	} {
		if _, got, ok := load(text).MatchBracket(); got != want || ok != (want != Pos{}) {
			t.Errorf("%.30q: got %v, %v; want %v", text, got, ok, want)
		}
	}
}

func TestFind(t *testing.T) {
	for _, c := range []struct {
		before, query string
		backward      bool
		after         string
		index, total  int
	}{
		{"ab |x AB", "ab", false, "ab x ^AB|", 2, 2},
		{"Ab |x ab", "Ab", false, "^Ab| x ab", 1, 1},
		{"ab ab |ab", "ab", true, "ab ^ab| ab", 2, 3},
		{"|x\nab ab", "ab", true, "x\nab ^ab|", 2, 2},
		{"|İ\xff ÉΣ", "éς", false, "İ\xff ^ÉΣ|", 1, 1},
		{"|a.c", "b", false, "|a.c", 0, 0},
		{"|a", "", false, "|a", 0, 0},
	} {
		b := load(c.before)
		b.Find(NewQuery(c.query), b.Cursor(), c.backward)
		expect(t, b, c.before, c.after)
		index, total := b.Count(NewQuery(c.query), b.Selection().From)
		if index != c.index || total != c.total {
			t.Errorf("%q: %d of %d", c.before, index, total)
		}
	}
}

func TestMapLines(t *testing.T) {
	for _, c := range []struct {
		before, after string
		want          []int // negative for a line that is gone
	}{
		{"a;b", "x;a;y;b", []int{2, 4}},
		{"a;b;c", "a;c", []int{1, -2, 2}},
		{"a;b", "a", []int{1, -1}},
		{"a;b;c", "a;z;c", []int{1, 2, 3}},
		{"a;total = 1;c", "a;new;total = 12;c", []int{1, 3, 4}},
		{"f {;};g {;};end", "g {;};f {;};end", []int{3, 4, 1, 2, 5}},
		{"a;b", "if {;  a;  b;}", []int{2, 3}},
	} {
		text := func(s string) Lines { return New(strings.ReplaceAll(s, ";", "\n"), Options{}) }
		m := MapLines(text(c.before), text(c.after))
		var got []int
		for n := 1; n <= len(c.want); n++ {
			line, ok := m.Forward(n)
			if back, _ := m.Backward(line); !ok {
				line = -line
			} else if back != n {
				t.Errorf("%q to %q: line %d comes back as %d", c.before, c.after, n, back)
			}
			got = append(got, line)
		}
		if !slices.Equal(got, c.want) {
			t.Errorf("%q to %q: got %v, want %v", c.before, c.after, got, c.want)
		}
	}
}
