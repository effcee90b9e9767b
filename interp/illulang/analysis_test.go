package illulang_test

import (
	"fmt"
	"path/filepath"
	"strings"
	"testing"

	"github.com/illu-ide/illu/interp"
	"github.com/illu-ide/illu/interp/illulang"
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
	const prelude = "import \"geo.ilu\" as geo\nmakenum Size[int] { Small: 1, Large: 2 }\ntype money = float\nvar cfg = {host: 1, port: 2}\n"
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

// FuzzAnalysis asks every question of any text.
func FuzzAnalysis(f *testing.F) {
	for _, text := range scripts(f) {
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
