package chil_test

import (
	"io"
	"io/fs"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/illu-ide/illu/interp"
	"github.com/illu-ide/illu/interp/chil"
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

// A host has only lines of input, and keeps the output.
type host struct {
	strings.Builder

	input string
}

func (h *host) Print(text string) error {
	_, err := h.WriteString(text)
	return err
}

func (h *host) Do(interp.Call) (answer interp.Answer) {
	if h.input == "" {
		return interp.Answer{Err: io.EOF}
	}
	answer.Text, h.input, _ = strings.Cut(h.input, "\n")
	return answer
}

func (*host) Poll(int64, time.Duration) (interp.Alarm, int64) { return interp.AlarmNone, 0 }

// output returns what a whole run prints, and then its error.
func output(program interp.Program, input string) string {
	return outputUntil(program, input, 0)
}

func outputUntil(program interp.Program, input string, step int64) string {
	h := &host{input: input}
	m := program.Start(h, interp.Options{})
	defer m.Close()
	if stop := m.Run(interp.Until{Step: step}); stop.Error != nil {
		h.WriteString(filepath.ToSlash(stop.Error.Error()))
	}
	return h.String()
}
