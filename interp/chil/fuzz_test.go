package chil_test

import (
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/illu-ide/illu/interp"
	"github.com/illu-ide/illu/interp/chil"
	"github.com/illu-ide/illu/interp/internal/scripttest"
)

const (
	fuzzSteps = 24 // too few to make a value large
	fuzzInput = "2\n[\"a\", {\"n\": 1}]\nword"
)

// FuzzSource checks that any layout and domain compile or are refused, and that
// a program does the same from its CIC, and when it is inspected at each step.
func FuzzSource(f *testing.F) {
	for _, layout := range scripttest.Files(f, archives, ".layout") {
		f.Add(layout, "")
	}
	for _, domain := range scripttest.Files(f, archives, ".domain") {
		f.Add("main: pass", domain)
	}
	f.Fuzz(func(t *testing.T, layout, domain string) {
		layout, domain = interp.Normalize(layout), interp.Normalize(domain)
		scripttest.CheckScan(t, chil.Language{}, layout)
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
	h := &scripttest.Host{Input: fuzzInput}
	m := program.Start(h, interp.Options{})
	defer m.Close()
	for m.Observe(&scripttest.Tracer{Stopping: true}); m.Step() < fuzzSteps; {
		stop := m.Run(interp.Until{Step: m.Step() + 1})
		if stop.Error != nil {
			return h.String() + filepath.ToSlash(stop.Error.Error())
		} else if stop.Kind == interp.StopExit {
			break
		}
		m.Frames(0, m.Depth())
		for _, scope := range m.Scopes(0) {
			if v := scope.Variables[len(scope.Variables)-1]; scripttest.Show(m, v.Name) != v.Value.Format(0) {
				t.Errorf("%s is %s", v.Name, scripttest.Show(m, v.Name))
			}
		}
	}
	return h.String()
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
		want, selectsByValue := scripttest.Show(m, expr), strings.Count(target, "[") > strings.Count(target, "[0]")
		if m.Set(0, target, expr) == nil && !selectsByValue && scripttest.Show(m, target) != want {
			t.Errorf("%s is %s after being set to %s", target, scripttest.Show(m, target), want)
		}
	})
}
