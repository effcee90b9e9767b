package highlight_test

import (
	"iter"
	"slices"
	"strings"
	"testing"

	"github.com/alecthomas/chroma/v2"
	"pgregory.net/rapid"

	"github.com/illu-ide/illu/highlight"
	"github.com/illu-ide/illu/interp"
	"github.com/illu-ide/illu/interp/illulang"
)

type lines []string

func (l *lines) LineCount() int    { return len(*l) }
func (l *lines) Line(n int) string { return (*l)[n-1] }

func lex(t rapid.TB, text string) []chroma.Token {
	tokens, err := chroma.Tokenise(highlight.NewLexer(illulang.Language{}), nil, text)
	if err != nil {
		t.Fatal(err)
	}
	return tokens
}

func TestLexer(t *testing.T) {
	got := lex(t, `intent go(n) { return "hi" } ## note`)
	for _, want := range []chroma.Token{
		{Type: chroma.KeywordReserved, Value: "intent"}, {Type: chroma.NameFunction, Value: "go"},
		{Type: chroma.Keyword, Value: "return"}, {Type: chroma.String, Value: `"hi"`}, {Type: chroma.Comment, Value: "## note"},
	} {
		if !slices.Contains(got, want) {
			t.Errorf("no %#v in %#v", want, got)
		}
	}
}

// wholeScan cuts the lexer's tokens for a whole text into lines.
func wholeScan(t rapid.TB, text lines) [][]chroma.Token {
	cut := make([][]chroma.Token, 1)
	for _, token := range lex(t, strings.Join(text, "\n")) {
		for i, piece := range strings.Split(token.Value, "\n") {
			if i > 0 {
				cut = append(cut, nil)
			}
			if piece != "" {
				cut[len(cut)-1] = append(cut[len(cut)-1], chroma.Token{Type: token.Type, Value: piece})
			}
		}
	}
	return cut
}

func TestEditedLinesMatchAWholeScan(t *testing.T) {
	line := rapid.SampledFrom([]string{
		"", "var x = f(1)", "  x", "#* open", "close *#", `"""`, "`a ${", "} b`", "intent go(n) priority 1 {", "}", "## note", `"cut`, "é\t€",
	})
	rapid.Check(t, func(t *rapid.T) {
		text := lines(slices.Repeat([]string{"var y = 2"}, 200))
		h := highlight.New(illulang.Language{}, &text)
		for range 8 {
			at := rapid.IntRange(0, len(text)-1).Draw(t, "at")
			text = slices.Replace(text, at, at+1, rapid.SliceOfN(line, 0, 3).Draw(t, "lines")...)
			h.Edited(at + 1)
			want := wholeScan(t, text)
			top := rapid.IntRange(1, len(text)).Draw(t, "top")
			direction := rapid.SampledFrom([]int{1, -1}).Draw(t, "direction")
			for n := top; n >= max(top-80, 1) && n <= min(top+80, len(text)); n += direction {
				if got := h.Line(n); !slices.Equal(got, want[n-1]) {
					t.Fatalf("line %d is %#v, want %#v", n, got, want[n-1])
				}
			}
		}
	})
}

// metered counts the bytes that it is asked to scan.
type metered struct {
	illulang.Language
	bytes int
}

func (m *metered) Scan(text string) iter.Seq[interp.Token] {
	m.bytes += len(text)
	return m.Language.Scan(text)
}

func TestAnEditScansOnlyAScreenful(t *testing.T) {
	const line = "var total = total + 1"
	text := lines(slices.Repeat([]string{line}, 20_000))
	var language metered
	h := highlight.New(&language, &text)
	h.Line(15_000)

	language.bytes = 0
	h.Edited(15_010)
	for n := 15_000; n < 15_040; n++ {
		h.Line(n)
	}
	if scanned := language.bytes / len(line); scanned == 0 || scanned > 100 {
		t.Errorf("scanned %d lines", scanned)
	}
}
