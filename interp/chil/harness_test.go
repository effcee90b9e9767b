package chil_test

import (
	"io/fs"
	"path/filepath"
	"testing"

	"github.com/illu-ide/illu/interp"
	"github.com/illu-ide/illu/interp/chil"
	"github.com/illu-ide/illu/interp/internal/scripttest"
)

// files is a folder in memory.
type files map[string]string

func (f files) load(name string) (*interp.Source, error) {
	if text, ok := f[filepath.ToSlash(name)]; ok {
		return interp.NewSource(name, text), nil
	}
	return nil, fs.ErrNotExist
}

func (f files) compile(main string) (interp.Program, []interp.Diagnostic) {
	return chil.Language{}.Compile(interp.NewSource(main, f[main]), f.load)
}

// build compiles app.layout, which must have no error.
func build(t testing.TB, f files) interp.Program {
	t.Helper()
	program, diagnostics := f.compile("app.layout")
	if program == nil {
		t.Fatal(diagnostics[0].Report())
	}
	return program
}

// output returns what a whole run prints, and then its error.
func output(program interp.Program, input string) string {
	return outputUntil(program, input, 0)
}

func outputUntil(program interp.Program, input string, step int64) string {
	h := &scripttest.Host{Input: input}
	m := program.Start(h, interp.Options{})
	defer m.Close()
	if stop := m.Run(interp.Until{Step: step}); stop.Error != nil {
		h.WriteString(filepath.ToSlash(stop.Error.Error()))
	}
	return h.String()
}
