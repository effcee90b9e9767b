package illulang_test

import (
	"path/filepath"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/txtar"

	"github.com/illu-ide/illu/interp"
)

// A curious observer describes everything and asks for every stop.
type curious struct{}

func (curious) Began(r interp.Live)                        { r.Describe(20) }
func (curious) Ranked(interp.Live) bool                    { return true }
func (curious) Ended(r interp.Live, _ interp.Outcome) bool { return r.Describe(20) != nil }

func (curious) Judged(r interp.Live, _ int, _ interp.Verdict, _ interp.Reason) bool {
	return r.Describe(20) != nil
}

// FuzzMachine checks that any text compiles or is refused, and that a run under
// a step budget prints the same when it is stopped, inspected and copied.
func FuzzMachine(f *testing.F) {
	for _, text := range scripts(f) {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		program, _ := compile(strings.ToValidUTF8(text, ""))
		if program == nil {
			return
		}
		const budget = 400
		options := interp.Options{MaxMemory: 1 << 20}
		plain, debugged := &sealedHost{}, &sealedHost{}
		for m := program.Start(plain, options); m.Run(interp.Until{Step: budget}).Kind == interp.StopError; {
			m.Observe(nil)
		}
		m := program.Start(debugged, options)
		for stops := 0; m.Step() < budget; stops++ {
			until := interp.Until{Step: m.Step() + 1}
			if m.Observe(curious{}); stops > 4*budget {
				m.Observe(nil)
				until.Step = budget
			}
			m.Arm(interp.Traps{CaughtErrors: true})
			if m.Run(until).Kind == interp.StopExit {
				break
			}
			look(m)
			m = m.(interp.Copier).Copy(debugged)
		}
		if plain.String() != debugged.String() {
			t.Errorf("a plain run prints %q, and a debugged one %q", plain.String(), debugged.String())
		}
	})
}

func look(m interp.Machine) {
	for i := range m.Frames(0, 2) {
		for _, scope := range m.Scopes(i) {
			v := scope.Variables[0]
			v.Value.Type()
			v.Value.Parts(0, 2)
			_, _ = m.Eval(i, v.Name) // only a panic matters
		}
	}
}

// scripts returns the programs of all script cases.
func scripts(f *testing.F) (texts []string) {
	archives, _ := filepath.Glob("../../testdata/illulang/*.txtar") // the pattern is well formed
	for _, path := range archives {
		archive, err := txtar.ParseFile(path)
		if err != nil {
			f.Fatal(err)
		}
		for _, file := range archive.Files {
			if strings.HasSuffix(file.Name, ".ilu") {
				texts = append(texts, string(file.Data))
			}
		}
	}
	return texts
}
