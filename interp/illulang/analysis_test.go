package illulang_test

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/illu-ide/illu/interp"
	"github.com/illu-ide/illu/interp/illulang"
	"github.com/illu-ide/illu/interp/illulang/internal/syntax"
	"github.com/illu-ide/illu/interp/internal/scripttest"
)

const library = `## Area of a square.
fn area(side: float) -> float { return side * side }
var sides = 4
intent draw(shape) priority 3 { continue }
`

// analyze takes the cursor's place from the ‸ in a text.
func analyze(text string) (a interp.Analysis, line, col int) {
	before, after, _ := strings.Cut(text, "‸")
	src := interp.NewSource("main.ilu", before+after)
	load := func(name string) (*interp.Source, error) { return interp.NewSource(name, library), nil }
	cursor := src.Pos(len(before))
	return interp.Analyze(illulang.Language{}, src, load), cursor.Line, cursor.Col
}

func TestComplete(t *testing.T) {
	const prelude = "import \"geo.ilu\" as geo\nmakenum Size[int] { Small: 1, Large: 2 }\ntype money = float\nvar cfg = {host: 1, port: {low: 2}, \"no name\": 3}\n"
	for text, want := range map[string]string{
		"fn f(speed) {\n  var spare = 1\n  sp‸\n}\nvar spool = 1": "spare speed spool split sprintf",
		"if true { var spare = 1 }\nspa‸":                         "",
		"whi‸":                                                    "while",
		"display(geo.‸)":                                          "area sides",
		"geo.si‸":                                                 "sides",
		"Enum.‸":                                                  "Errors Size",
		"var é = Enum.Size.l‸":                                    "Large",
		"cfg.‸":                                                   "host port",
		"achieve d‸":                                              "draw",
		"var r = achieve(\"‸":                                     "draw",
		"intent dr‸(x) { }":                                       "draw",
		"let m: m‸":                                               "money matrix",
		"fn f(a, b: fl‸":                                          "float",
		"## whi‸":                                                 "",
		"display(\"whi‸\")":                                       "",
		"display(`${cf‸}`)":                                       "cfg",
		"display(1, whi‸":                                         "",
		"var ok = fa‸":                                            "false",
		"cfg.port.‸":                                              "low",
		"fn f() -> s‸":                                            "string",
		"makenum C[i‸":                                            "int",
		"fn f(a, whi‸":                                            "",
		"for key, whi‸":                                           "",
		"var (whi‸":                                               "",
		"var spare = spa‸\nvar spark = 1":                         "",
		"## achieve(\"d‸":                                         "",
		"display(\"a \\\"whi‸":                                    "",
		"var whi‸":                                                "",
	} {
		a, line, col := analyze(prelude + text)
		symbols, typed := a.Complete(line, col)
		var names []string
		for _, symbol := range symbols {
			names = append(names, symbol.Name)
			if before, _, _ := strings.Cut(text, "‸"); !strings.HasSuffix(strings.ToLower(before), strings.ToLower(symbol.Name[:typed])) {
				t.Errorf("%q: %d columns of %s are not typed", text, typed, symbol.Name)
			}
		}
		if got := strings.Join(names, " "); got != want {
			t.Errorf("%q completes to %q, want %q", text, got, want)
		}
	}
}

func TestCompleteInAnUnclosedBody(t *testing.T) {
	for _, text := range []string{
		"fn f(near) {\n  ‸", "fn f(near) => 1 + ‸", "intent go(near) when ‸", "for near in [1] { len( ‸",
		"fn f(a) {\n  var near = 1\n  if a { }\n  ‸\nfn g() {\n  return 1\n}",
	} {
		a, line, col := analyze(text)
		if symbols, _ := a.Complete(line, col); len(symbols) == 0 || symbols[0].Name != "near" {
			t.Errorf("%q does not offer its local first", text)
		}
	}
}

func TestEveryKeywordIsExplained(t *testing.T) {
	for _, word := range syntax.Keywords() {
		a, line, col := analyze("‸" + word)
		if symbol, _ := a.Lookup(line, col); symbol.Doc == "" {
			t.Errorf("%s has no documentation", word)
		}
	}
}

// Each name of the examples is offered when its line has been typed up to it.
func TestCompleteWhileTypingTheExamples(t *testing.T) {
	files, _ := filepath.Glob("../../docs/examples/*.ilu")
	tried := 0
	for _, file := range files {
		src, err := interp.ReadSource(file)
		if err != nil {
			t.Fatal(err)
		}
		whole := interp.Analyze(illulang.Language{}, src, interp.ReadSource)
		for token := range syntax.Scan(src.Text, nil) {
			pos, name := src.Pos(token.Start), src.Text[token.Start:token.End]
			if meant, _ := whole.Lookup(pos.Line, pos.Col); meant.Name != name || meant.Pos == pos || meant.Kind == "keyword" {
				continue
			}
			tried++
			_, below, _ := strings.Cut(src.Text[token.Start:], "\n")
			a, line, col := analyze(src.Text[:token.Start+1] + "‸\n" + below)
			if symbols, _ := a.Complete(line, col); !slices.ContainsFunc(symbols, func(s interp.Symbol) bool { return s.Name == name }) {
				t.Errorf("%s: %s is not offered", pos, name)
			}
		}
	}
	if tried == 0 {
		t.Error("the examples have no names")
	}
}

func TestLookup(t *testing.T) {
	for text, want := range map[string]string{
		"import \"geo.ilu\"\nar‸ea(2)":                               "geo.ilu:2:4 fn area(side: float) -> float | Area of a square.",
		"import \"geo.ilu\" as g\ng.area(1 + ‸)":                     "geo.ilu:2:4 fn area(side: float) -> float | Area of a square.",
		"import \"ge‸o.ilu\"":                                        "geo.ilu:1:1 import \"geo.ilu\" | ",
		"var n = 1\nfn f(n: int) { return n‸ }":                      "main.ilu:2:6 n: int | ",
		"var n = 1\nif n { var n = ‸n + 1 }":                         "main.ilu:1:5 var n = 1 | ",
		"intent go() { }\nintent go() priority 2 { }\nachieve g‸o()": "main.ilu:2:8 intent go() priority 2 | The first of 2 handlers. ",
		"makenum S[int] { A: 7 }\nEnum.S.‸A":                         "main.ilu:1:18 A: 7 | ",
		"display(upper(\"a‸\"))":                                     ":0:0 upper(text) -> string | ",
		"len(‸":                                                      ":0:0 len(value)",
		"display(upper(\"a\"), ‸\nvar x = 1":                         ":0:0 display(",
		"intent go(a) { }\nif achieve(\"go\", ‸":                     "main.ilu:1:8 intent go(a)",
		"var d = {a: {b: 1}}\nd.a.‸b":                                "main.ilu:1:14 b: 1",
		"intent go() prio‸rity 1 { }":                                ":0:0 priority n | A handler's rank",
		"len(1)‸":                                                    "",
		"1 + ‸ 2":                                                    "",
	} {
		a, line, col := analyze(text)
		got := ""
		if s, ok := a.Lookup(line, col); ok {
			got = fmt.Sprintf("%s %s | %s", s.Pos, s.Signature, s.Doc)
		}
		if !strings.HasPrefix(got, want) || (got == "") != (want == "") {
			t.Errorf("%q gives %q, want %q", text, got, want)
		}
	}
}

func TestRelatedAndOutline(t *testing.T) {
	const program = "otherwise draw(s) { }\nimport \"geo.ilu\"\nintent draw(s) priority 3 {\n  %sreturn 0\n}\n" +
		"intent draw() priority 9 { }\n%svar r = achieve(\"draw\", 1)\nfn later() => achieve_async(\"draw\")"
	lines := func(symbols []interp.Symbol) (text string) {
		for _, s := range symbols {
			text += fmt.Sprintf(" %s:%d", strings.TrimSuffix(s.Pos.File, ".ilu"), s.Pos.Line)
		}
		return text
	}
	for text, want := range map[string]string{
		fmt.Sprintf(program, "", "‸"): "Handlers of draw, in the order tried main:6 geo:4 main:3 main:1",
		fmt.Sprintf(program, "‸", ""): "Places that achieve draw main:7 main:8",
		"var x‸ = 1":                  "",
	} {
		a, line, col := analyze(text)
		if title, places := a.Related(line, col); title+lines(places) != want {
			t.Errorf("got %q, want %q", title+lines(places), want)
		}
	}
	a, _, _ := analyze(fmt.Sprintf(program, "", ""))
	if got := lines(a.Outline()); got != " main:1 main:3 main:6 main:7 main:8" {
		t.Errorf("the outline is%s", got)
	}
}

func TestCorrectProgramsGetNoWarning(t *testing.T) {
	for _, pattern := range []string{"../../docs/examples/*.ilu", "../../testdata/bench/*.ilu"} {
		files, _ := filepath.Glob(pattern)
		if len(files) == 0 {
			t.Fatalf("nothing matches %s", pattern)
		}
		for _, file := range files {
			src, err := interp.ReadSource(file)
			if err != nil {
				t.Fatal(err)
			}
			for _, d := range interp.Analyze(illulang.Language{}, src, interp.ReadSource).Diagnostics() {
				t.Error(d.Report())
			}
		}
	}
}

// BenchmarkAnalysis shows that the time for a line does not grow with the file,
// even if each line has a mistake.
func BenchmarkAnalysis(b *testing.B) {
	for _, shape := range []struct{ name, pair string }{
		{"functions", "fn f#(a) { var b = a + 1\n  return f0(b) }\n"},
		{"handlers", "intent go(a) priority # when a == # { return 1 }\nachieve go(#)\n"},
		{"wrong counts", "intent go(a) when a { continue }\nachieve go(1, #)\n"},
		{"unknown intents", "intent go#() { }\nachieve og#()\n"},
		{"unknown members", "makenum E[int] { A#: 1 }\ndisplay(Enum.E.B#)\n"},
	} {
		for _, lines := range []int{5_000, 20_000} {
			var text strings.Builder
			for i := range lines / 2 {
				text.WriteString(strings.ReplaceAll(shape.pair, "#", fmt.Sprint(i)))
			}
			b.Run(fmt.Sprint(shape.name, "/", lines), func(b *testing.B) {
				for b.Loop() {
					analyze(text.String())
				}
				b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(b.N*lines), "ns/line")
			})
		}
	}
}

// FuzzAnalysis asks every question of any text.
func FuzzAnalysis(f *testing.F) {
	for _, text := range scripttest.Files(f, archives, ".ilu") {
		f.Add(text, uint16(len(text)/2))
	}
	f.Fuzz(func(t *testing.T, text string, cut uint16) {
		// An editor sees programs that stop anywhere.
		for _, text := range []string{text, text[:min(int(cut), len(text))]} {
			a, line, col := analyze(strings.ToValidUTF8(text, "") + "‸")
			for _, d := range a.Diagnostics() {
				if d.Pos.Line < 1 || d.Pos.Col < 1 || d.Message == "" {
					t.Errorf("incomplete diagnostic %+v", d)
				}
			}
			a.Outline()
			for _, line := range []int{line, line / 2} {
				a.Complete(line, col)
				a.Lookup(line, col)
				a.Related(line, col)
			}
		}
	})
}
