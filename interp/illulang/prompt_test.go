package illulang_test

import (
	"math/rand/v2"
	"testing"

	"github.com/illu-ide/illu/interp"
	"github.com/illu-ide/illu/interp/illulang"
	"github.com/illu-ide/illu/interp/internal/scripttest"
)

func TestPromptKeepsStateAcrossEntries(t *testing.T) {
	library := "var = 1"
	host := &sealedHost{}
	load := func(name string) (*interp.Source, error) { return interp.NewSource(name, library), nil }
	prompt := illulang.Language{}.NewPrompt(host, load, interp.Options{})
	for _, c := range []struct{ entry, want string }{
		{"var xs = [1]", ""},
		{"fn total() => sum(xs) + extra()", ""},
		{"total()", "`extra` is not declared"},
		{"fn extra() { push(xs, 10); return 100 }", ""},
		{"[xs[0] + total(), xs]", "[102, [1, 10]]"},
		{"push(xs, 2)", ""},
		{"display(xs)", "[1, 10, 2]\n"},
		{"var kept = 1; var lost = 1 / 0", "division by zero"},
		{"kept +", "expected an expression"},
		{"kept; lost", "`lost` is not declared"},
		{"let n: int = 1", ""},
		{`n = "x"`, "`n` must be int"},
		{`intent go(x) { return "went " + x }`, ""},
		{"achieve go(1)", "went 1\n"},
		{`achieve("go", kept)`, `"went 1"`},
		{`import "lib.ilu"`, "expected a name"},
		{`import "lib.ilu"; shared`, "7"},
		{"none", ""},
		{"exit(0)", "exit"},
	} {
		got := ""
		if m, diagnostics := prompt.Enter(interp.NewSource("<entry>", c.entry)); m == nil {
			got = diagnostics[0].Message
			if diagnostics[0].Pos.File == "lib.ilu" {
				library = "var shared = 7"
			}
		} else {
			stop := m.Run(interp.Until{})
			for stop.Kind != interp.StopExit {
				stop = m.Run(interp.Until{})
			}
			switch result, exit := prompt.Result(); {
			case stop.Error != nil:
				got = stop.Error.Message
			case exit:
				got = "exit"
			case result != nil:
				got = result.Format(0)
			}
		}
		got = host.String() + got
		if got[:min(len(got), len(c.want))] != c.want || c.want == "" && got != "" {
			t.Errorf("%s gives %q, want %q", c.entry, got, c.want)
		}
		host.Reset()
	}
}

func TestIncompleteEntries(t *testing.T) {
	prompt := illulang.Language{}.NewPrompt(&sealedHost{}, nil, interp.Options{})
	for want, texts := range map[bool][]string{
		true:  {"f(1,", "if x {", "1 +", "a and ## why", `"""a`, "`a", "#* a", "intent f(x) priority 2", "try { }", "if a { } else", "fn f() =>"},
		false: {"", "f(1)", `"a`, "1)", "d.if", "var f = fn() => {a: 1}", "if a { } else if b { }", "try { } instead { }", "var x ="},
	} {
		for _, text := range texts {
			if prompt.Incomplete(text) != want {
				t.Errorf("Incomplete(%q) is not %v", text, want)
			}
		}
	}
	if !prompt.Continues("  else {") || prompt.Continues("elsewhere()") {
		t.Error("only else continues an entry")
	}
}

func TestAnEntryIsJudgedAlikeLineByLineAndAtOnce(t *testing.T) {
	newPrompt := func() interp.Prompt { return illulang.Language{}.NewPrompt(&sealedHost{}, nil, interp.Options{}) }
	pieces := []string{
		"\n", "\n", "\n", "\n", " ", "x", "1e", "+", ".", "(", "(", ")", "{", "}", "if ", "else ", "try ", "=>",
		`"`, `"""`, `\`, "`", "${", "#*", "*#", "##", "/*", "*/",
	}
	random, growing, fresh := rand.New(rand.NewPCG(scripttest.Seed(1), 2)), newPrompt(), newPrompt()
	for range 3000 {
		text := ""
		for range 24 {
			piece := pieces[random.IntN(len(pieces))]
			if piece == "\n" {
				fresh.Incomplete("something else")
				if got, want := growing.Incomplete(text), fresh.Incomplete(text); got != want {
					t.Fatalf("line by line, Incomplete(%q) is %v", text, got)
				}
			}
			text += piece
		}
	}
}
