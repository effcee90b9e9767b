package intentio_test

import (
	"io/fs"
	"testing"

	"github.com/illu-ide/illu/interp"
	"github.com/illu-ide/illu/interp/intentio"
	"github.com/illu-ide/illu/interp/internal/scripttest"
)

func compile(text string) (interp.Program, []interp.Diagnostic) {
	noFiles := func(string) (*interp.Source, error) { return nil, fs.ErrNotExist }
	return intentio.Language{}.Compile(interp.NewSource("main.ieo", text), noFiles)
}

func start(tb testing.TB, text string) (interp.Machine, *scripttest.Host) {
	tb.Helper()
	program, diagnostics := compile(text)
	if program == nil {
		tb.Fatal(diagnostics[0].Report())
	}
	host := &scripttest.Host{File: "first\nlast"}
	m := program.Start(host, interp.Options{MaxMemory: 32 << 20})
	tb.Cleanup(m.Close)
	return m, host
}

func runToLine(t *testing.T, m interp.Machine, line int) {
	t.Helper()
	m.Arm(interp.Traps{Breaks: []interp.Break{{File: "main.ieo", Line: line}}})
	if stop := m.Run(interp.Until{}); len(stop.Breaks) == 0 {
		t.Fatalf("line %d is not reached: %+v", line, stop)
	}
	m.Arm(interp.Traps{})
}
