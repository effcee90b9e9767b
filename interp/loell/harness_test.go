package loell_test

import (
	"strings"
	"testing"

	"github.com/illu-ide/illu/interp"
	"github.com/illu-ide/illu/interp/internal/scripttest"
	"github.com/illu-ide/illu/interp/loell"
)

func compile(text string) (interp.Program, []interp.Diagnostic) {
	return loell.Language{}.Compile(interp.NewSource("main.loell", text), nil)
}

func start(t testing.TB, text string, options interp.Options) (interp.Machine, *scripttest.Host) {
	t.Helper()
	program, diagnostics := compile(text)
	if program == nil {
		t.Fatal(diagnostics[0].Error())
	}
	host := &scripttest.Host{}
	m := program.Start(host, options)
	t.Cleanup(m.Close)
	return m, host
}

// finish runs to the end, and returns the output and the message of any error.
func finish(m interp.Machine, host *scripttest.Host) string {
	stop := m.Run(interp.Until{})
	for stop.Kind != interp.StopExit {
		stop = m.Run(interp.Until{})
	}
	if stop.Error != nil {
		return host.String() + stop.Error.Message
	}
	return strings.TrimSuffix(host.String(), "\n")
}
