package main

import (
	"io/fs"
	"strings"
	"testing"

	"github.com/illu-ide/illu/interp"
)

// diagnose analyzes main among some files, as illu check does.
func diagnose(main string, files map[string]string) []interp.Diagnostic {
	load := func(name string) (*interp.Source, error) {
		if text, ok := files[name]; ok {
			return interp.NewSource(name, text), nil
		}
		return nil, fs.ErrNotExist
	}
	return interp.Analyze(interp.LanguageOf(main, languages()), interp.NewSource(main, files[main]), load).Diagnostics()
}

func TestTooManyTokensAreRefused(t *testing.T) {
	repeat := strings.Repeat
	for _, c := range []struct {
		name, main string
		files      map[string]string
		at, limit  string
	}{
		{"chain", "a.ilu", map[string]string{"a.ilu": repeat("1+", 3_500_000) + "1"}, "a.ilu:1:7000001", "7000000"},
		{"import", "a.ilu", map[string]string{
			"a.ilu": "import \"b.ilu\"\nimport \"c.ilu\"\ndisplay(late)", "b.ilu": repeat("fn(){}\n", 1_000_000), "c.ilu": "var late = 1",
		}, "b.ilu:999999:5", "7000000"},
		{"import", "a.ieo", map[string]string{"a.ieo": "import b\nfun main() {}", "b.ieo": repeat("x;", 1_750_000)}, "b.ieo:1:3499995", "3500000"},
		{"nested assignments", "a.ieo", map[string]string{"a.ieo": repeat(repeat("x={", 900)+repeat("}", 900), 300)}, "a.ieo:1:", "3500000"},
		{"closures", "a.loell", map[string]string{"a.loell": repeat("{}\n", 1_200_000)}, "a.loell:1166667:1", "3500000"},
		{"anchored list", "a.layout", map[string]string{"a.layout": "source |map: &x [\n" + repeat("a,", 3_000_000) + "]"}, "a.layout:2:5999991", "3000000"},
		{"domain", "a.layout", map[string]string{"a.layout": "main: pass", "a.domain": repeat("-\n", 3_000_000)}, "a.domain:2999999:1", "3000000"},
	} {
		t.Run(c.main+" "+c.name, func(t *testing.T) {
			diagnostics := diagnose(c.main, c.files)
			if len(diagnostics) != 1 {
				t.Fatalf("got %d diagnostics, want 1", len(diagnostics))
			}
			got, want := diagnostics[0].Error(), "error[limit]: with this the program has more than the limit of "+c.limit+" tokens"
			if !strings.HasPrefix(got, c.at) || !strings.HasSuffix(got, want) {
				t.Errorf("got %s, want %s at %s", got, want, c.at)
			}
		})
	}
}

func TestCommentsAndStringsMayBeLong(t *testing.T) {
	code := strings.Repeat("{a+", 2_500_000)
	for main, text := range map[string]string{
		"a.ilu":    "## " + code + "\ndisplay(\"" + code + "\")",
		"a.ieo":    "# " + code + "\nfun main() { \"" + code + "\" }",
		"a.loell":  "// " + code + "\n'" + code + "'",
		"a.layout": "# " + code + "\nsource |map: '" + code + "'",
	} {
		if diagnostics := diagnose(main, map[string]string{main: text}); len(diagnostics) > 0 {
			t.Error(diagnostics[0].Error())
		}
	}
}
