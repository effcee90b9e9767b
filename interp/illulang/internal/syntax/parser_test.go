package syntax

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/illu-ide/illu/interp"
)

func parseText(text string) (*File, []interp.Diagnostic) { return Parse(interp.NewSource("f", text)) }

func TestParseExpr(t *testing.T) {
	for text, want := range map[string]string{
		"a\n+ 1;":  "(a + 1)",
		"{k: 1}.k": `(Member (DictLit ["k"] [1]) k)`,
		"":         "f:1:1: error[syntax]: expected an expression, found the end of the text",
		"a b":      `f:1:3: error[syntax]: expected the end of the expression, found "b"`,
		"n = 3":    `f:1:3: error[syntax]: "=" assigns, and cannot be part of an expression`,
		"len(a":    `f:1:4: error[syntax]: this "(" is never closed`,
	} {
		x, errs := ParseExpr(interp.NewSource("f", text))
		got := show(x)
		if len(errs) > 0 {
			got = errs[0].Error()
		}
		if got != want || len(errs) > 1 {
			t.Errorf("%q: got %s and %d errors, want %s", text, got, len(errs), want)
		}
	}
}

func TestNestingLimit(t *testing.T) {
	for _, c := range []struct{ open, close string }{
		{"(", ")"}, {"[", "]"}, {"f(", ")"}, {"a[", "]"}, {"{k: ", "}"}, {"`${", "}`"},
		{"- ", ""}, {"not ", ""}, {"2 ^ ", ""}, {"fn() => ", ""}, {"throw ", ""}, {"fn() { return ", "}"},
	} {
		nest := func(n int) string { return "x = " + strings.Repeat(c.open, n) + "1" + strings.Repeat(c.close, n) }
		if _, errs := parseText(nest(interp.MaxNesting)); len(errs) > 0 {
			t.Errorf("%s at the limit: %s", c.open, errs[0].Message)
		}
		for _, text := range []string{nest(interp.MaxNesting + 1), nest(50_000), "x = " + strings.Repeat(c.open, 50_000)} {
			if _, errs := parseText(text); len(errs) != 1 || !strings.Contains(errs[0].Message, "limit of 1000 levels") {
				t.Errorf("%s beyond the limit:\n%s", c.open, reports(errs))
			}
		}
	}
}

var chains = []struct {
	name, head, link string
	nodes            int // in each link
}{
	{"sum", "a", " + 1", 2},
	{"calls", "a", "(1)[2].b", 6},
	{"else if", "if a {}", " else if a {}", 3},
	{"statements", "", "intent f(n: int) when n > 0 { display(`n is ${n}`) }\n", 16},
}

func TestChainsAreNotNesting(t *testing.T) {
	const links = 100_000
	for _, c := range chains {
		file, errs := parseText(c.head + strings.Repeat(c.link, links))
		count := 0
		Inspect(file, func(Node) bool { count++; return true })
		if len(errs) > 0 || count/links != c.nodes {
			t.Errorf("%s: %d nodes\n%s", c.name, count, reports(errs))
		}
	}
}

func TestErrorsAreCapped(t *testing.T) {
	for _, line := range []string{"var = 1\n", ")\n", "@\n", "f(1]\n"} {
		_, errs := parseText(strings.Repeat(line, 5000))
		if len(errs) != maxErrors+1 || !strings.Contains(errs[maxErrors].Message, "more than 50 errors") {
			t.Errorf("%q: %d errors", line, len(errs))
		}
	}
}

// An editor needs the declarations around an error.
func TestTreeSurvivesErrors(t *testing.T) {
	file, _ := parseText("fn a() {\n  if x {\n    y.\n}\nvar b = f(1,\nfn c() {}\n")
	want := "(File [(FuncDecl a (Func [] _ (Block [(If x (Block [(Member y)]))]))) " +
		"(VarDecl [b] _ (Call f [1])) (FuncDecl c (Func [] _ (Block [])))])"
	if got := show(file); got != want {
		t.Errorf("got  %s\nwant %s", got, want)
	}
}

func TestInspectPrunes(t *testing.T) {
	file, _ := parseText("intent a(b) when c priority d { e(fn(f) => g) }")
	for pruned, want := range map[string]string{"": "abcdefg", "*syntax.Call": "abcd", "*syntax.Func": "acd", "*syntax.Handler": ""} {
		got := ""
		Inspect(file, func(n Node) bool {
			if id, ok := n.(*Ident); ok {
				got += id.Name
			}
			return fmt.Sprintf("%T", n) != pruned
		})
		if got != want {
			t.Errorf("without %s: visited %q, want %q", pruned, got, want)
		}
	}
}

func TestKeywordsAreReservedUnlessContextual(t *testing.T) {
	for _, word := range Keywords() {
		if _, errs := parseText("var " + word + " = 1"); (len(errs) == 0) != slices.Contains(contextualWords, word) {
			t.Errorf("%s as a name gives %d errors", word, len(errs))
		}
		if _, errs := parseText("d = {" + word + ": d." + word + "}"); len(errs) > 0 {
			t.Errorf("%s as a key and a member:\n%s", word, reports(errs))
		}
	}
}

func TestScanStopsWhenAsked(t *testing.T) {
	for stopAt := 1; stopAt <= 4; stopAt++ {
		count := 0
		Scan(`a "b\nc" d`, nil)(func(interp.Token) bool { count++; return count < stopAt })
		if count != stopAt {
			t.Errorf("got %d tokens after refusing number %d", count, stopAt)
		}
	}
}

// BenchmarkParse shows linear time as a like speed at both sizes.
func BenchmarkParse(b *testing.B) {
	for _, c := range chains {
		for _, size := range []int{1 << 20, interp.MaxSourceSize} {
			b.Run(fmt.Sprintf("%s/%dMiB", c.name, size>>20), func(b *testing.B) {
				src := interp.NewSource("f", c.head+strings.Repeat(c.link, size/len(c.link)))
				b.SetBytes(int64(len(src.Text)))
				for b.Loop() {
					Parse(src)
				}
			})
		}
	}
}

func BenchmarkScan(b *testing.B) {
	text := strings.Repeat(chains[len(chains)-1].link, 1000)
	b.SetBytes(int64(len(text)))
	for b.Loop() {
		Scan(text, isTestBuiltin)(func(interp.Token) bool { return true })
	}
}
