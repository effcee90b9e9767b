package debugger_test

import (
	"strings"
	"testing"

	"github.com/illu-ide/illu/debugger"
	"github.com/illu-ide/illu/interp"
)

// fickle is a faulty language: each run after the first is of another program.
type fickle struct {
	interp.Program
	later   interp.Program
	started bool
}

func (f *fickle) Start(host interp.Host, options interp.Options) interp.Machine {
	if f.started {
		return f.later.Start(host, options)
	}
	f.started = true
	return f.Program.Start(host, options)
}

func TestAReplayThatMakesAnotherCallSaysSo(t *testing.T) {
	const program = "var here = 1\nvar found = exists(\"a.txt\")\ndisplay(found)\ndisplay(here)\n"
	config := debugger.Thrifty(configFor(t, program))
	config.Program = &fickle{Program: config.Program, later: configFor(t, strings.Replace(program, "a.txt", "b.txt", 1)).Program}
	s := open(t, config)
	s.until(4)
	err := s.Move(t.Context(), debugger.Move{Kind: debugger.Back})
	const want = "at step 2: it is looking for a file (b.txt), where the run was looking for a file (a.txt)"
	if err == nil || !strings.HasSuffix(err.Error(), want) {
		t.Errorf("got %v, want an error that ends in %q", err, want)
	}
	same(t, "the step", s.State().Step, 4)
}
