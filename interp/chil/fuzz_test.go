package chil_test

import (
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/txtar"

	"github.com/illu-ide/illu/interp"
	"github.com/illu-ide/illu/interp/chil"
)

const (
	fuzzSteps = 24 // too few to make a value large
	fuzzInput = "2\n[\"a\", {\"n\": 1}]\nword"
)

// scripts returns the files with an extension in all archives.
func scripts(f *testing.F, extension string) (texts []string) {
	archives, _ := filepath.Glob("../../testdata/chil/*.txtar") // the pattern is well formed
	for _, path := range archives {
		archive, err := txtar.ParseFile(path)
		if err != nil {
			f.Fatal(err)
		}
		for _, file := range archive.Files {
			if strings.HasSuffix(file.Name, extension) {
				texts = append(texts, string(file.Data))
			}
		}
	}
	return texts
}

// FuzzSource checks that any layout and domain compile or are refused, and that
// a program does the same from its CIC, and when it is inspected at each step.
func FuzzSource(f *testing.F) {
	for _, layout := range scripts(f, ".layout") {
		f.Add(layout, "")
	}
	for _, domain := range scripts(f, ".domain") {
		f.Add("main: pass", domain)
	}
	f.Fuzz(func(t *testing.T, layout, domain string) {
		layout, domain = interp.Normalize(layout), interp.Normalize(domain)
		checkScan(t, layout)
		program, diagnostics := files{"app.layout": layout, "app.domain": domain, "greet.layout": "main |map: [$]"}.compile("app.layout")
		if (program == nil) != slices.ContainsFunc(diagnostics, func(d interp.Diagnostic) bool { return !d.Warning }) {
			t.Fatalf("program %v with %v", program, diagnostics)
		}
		if program == nil {
			return
		}
		want := outputUntil(program, fuzzInput, fuzzSteps)
		if got := outputUntil(stored(t, store(t, program)), fuzzInput, fuzzSteps); got != want {
			t.Errorf("the source gives %q, and its CIC %q", want, got)
		}
		if got := inspected(t, program); got != want {
			t.Errorf("a plain run gives %q, and an inspected one %q", want, got)
		}
	})
}

func inspected(t *testing.T, program interp.Program) string {
	h := &host{input: fuzzInput}
	m := program.Start(h, interp.Options{})
	defer m.Close()
	for m.Observe(curious{}); m.Step() < fuzzSteps; {
		stop := m.Run(interp.Until{Step: m.Step() + 1})
		if stop.Error != nil {
			return h.String() + filepath.ToSlash(stop.Error.Error())
		} else if stop.Kind == interp.StopExit {
			break
		}
		m.Frames(0, m.Depth())
		for _, scope := range m.Scopes(0) {
			if v := scope.Variables[len(scope.Variables)-1]; show(m, v.Name) != v.Value.Format(0) {
				t.Errorf("%s is %s", v.Name, show(m, v.Name))
			}
		}
	}
	return h.String()
}

// A curious observer describes everything and asks for every stop.
type curious struct{}

func (curious) Began(r interp.Live)                                         { r.Describe(20) }
func (curious) Ranked(interp.Live) bool                                     { return true }
func (curious) Judged(interp.Live, int, interp.Verdict, interp.Reason) bool { return true }
func (curious) Ended(r interp.Live, _ interp.Outcome) bool                  { return r.Describe(20) != nil }

// checkScan checks the order of a text's tokens, and the rule for restarts.
func checkScan(t *testing.T, text string) {
	tokens, end := slices.Collect(chil.Language{}.Scan(text)), 0
	for i, token := range tokens {
		if token.Start < end || token.End <= token.Start || token.End > len(text) {
			t.Fatalf("token %+v follows offset %d", token, end)
		}
		if gap := strings.LastIndexByte(text[end:token.Start], '\n'); gap >= 0 && !token.Nested {
			from := end + gap + 1
			if !slices.EqualFunc(tokens[i:], slices.Collect(chil.Language{}.Scan(text[from:])), func(a, b interp.Token) bool {
				b.Start, b.End = b.Start+from, b.End+from
				return a == b
			}) {
				t.Fatalf("a scan from offset %d differs", from)
			}
		}
		end = token.End
	}
}

// FuzzCIC checks that whatever is taken for CIC runs, and is written back to the same effect.
func FuzzCIC(f *testing.F) {
	f.Add(frozen(f))
	f.Fuzz(func(t *testing.T, text string) {
		program, _ := files{"app.cic.json": interp.Normalize(text)}.compile("app.cic.json")
		if program == nil {
			return
		}
		if want, got := inspected(t, program), outputUntil(stored(t, store(t, program)), fuzzInput, fuzzSteps); got != want {
			t.Errorf("it gives %q, and once stored again %q", want, got)
		}
	})
}

// FuzzExpression checks that what can be set to an expression then has its value.
func FuzzExpression(f *testing.F) {
	f.Add("value.tags[0]", `not sum < 2 or {a: [-1 % 2, "x"[0:1]]}.a == wait.held`)
	f.Add("row.b", `(state)`)
	f.Fuzz(func(t *testing.T, target, expr string) {
		m, _ := stopped(t)
		_, _ = m.Pin(0, expr) // only a panic matters
		want, selectsByValue := show(m, expr), strings.Count(target, "[") > strings.Count(target, "[0]")
		if m.Set(0, target, expr) == nil && !selectsByValue && show(m, target) != want {
			t.Errorf("%s is %s after being set to %s", target, show(m, target), want)
		}
	})
}
