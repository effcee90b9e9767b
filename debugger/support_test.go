package debugger_test

import (
	"context"
	"fmt"
	"strings"
	"time"

	"github.com/illu-ide/illu/debugger"
	"github.com/illu-ide/illu/interp"
	"github.com/illu-ide/illu/interp/illulang"
)

// failer is what tests, benchmarks and properties have in common.
type failer interface {
	Helper()
	Fatalf(format string, args ...any)
	Cleanup(func())
	Context() context.Context
}

func configFor(t failer, text string) debugger.Config {
	t.Helper()
	language := illulang.Language{}
	program, diagnostics := language.Compile(interp.NewSource("main.ilu", text), interp.ReadSource)
	if program == nil {
		t.Fatalf("%s", diagnostics[0].Report())
	}
	return debugger.Config{Language: language, Program: program}
}

// A subject is a session whose errors fail the test.
type subject struct {
	*debugger.Session
	t failer
}

func open(t failer, config debugger.Config) subject {
	s := debugger.New(config)
	t.Cleanup(s.Close)
	return subject{s, t}
}

func start(t failer, text string) subject {
	t.Helper()
	return open(t, configFor(t, text))
}

func (s subject) must(err error) {
	s.t.Helper()
	if err != nil {
		s.t.Fatalf("at step %d: %v", s.State().Step, err)
	}
}

func (s subject) move(move debugger.Move) debugger.State {
	s.t.Helper()
	s.must(s.Move(s.t.Context(), move))
	return s.State()
}

func (s subject) do(kind debugger.MoveKind) debugger.State {
	s.t.Helper()
	return s.move(debugger.Move{Kind: kind})
}

func (s subject) goTo(step int64) debugger.State {
	s.t.Helper()
	return s.move(debugger.Move{Kind: debugger.Goto, Step: step})
}

func (s subject) until(line int) debugger.State {
	s.t.Helper()
	return s.move(debugger.Move{Kind: debugger.Until, Line: line})
}

func (s subject) add(spec debugger.Spec) debugger.Breakpoint {
	s.t.Helper()
	b, err := s.AddBreakpoint(spec)
	s.must(err)
	return b
}

func (s subject) set(target, expr string) (notice string) {
	s.t.Helper()
	notice, err := s.Set(target, expr)
	s.must(err)
	return notice
}

func (s subject) eval(expr string) string {
	s.t.Helper()
	value, err := s.Eval(expr)
	s.must(err)
	return value.Format(0)
}

func (s subject) look(view debugger.View) *debugger.Snapshot { return s.Snapshot(s.t.Context(), view) }

var allRows = debugger.Window{Count: debugger.End}

func (s subject) output() string {
	var text strings.Builder
	for _, line := range s.look(debugger.View{Output: allRows}).Output.Rows {
		fmt.Fprintln(&text, line.Text)
	}
	return text.String()
}

func same[T comparable](t failer, what string, got, want T) {
	t.Helper()
	if got != want {
		t.Fatalf("%s:\n got %v\nwant %v", what, got, want)
	}
}

// A disguise makes a program's machines behave like those of another language.
type disguise struct {
	interp.Program
	pollEvery int64 // steps; 0 leaves it to the machine
	noCopies  bool
}

func (d disguise) Start(host interp.Host, options interp.Options) interp.Machine {
	return d.wrap(d.Program.Start(eagerHost{host, d.pollEvery}, options))
}

func (d disguise) wrap(m interp.Machine) interp.Machine {
	if d.noCopies {
		return struct{ interp.Machine }{m}
	}
	return copyable{m, d}
}

type copyable struct {
	interp.Machine
	disguise disguise
}

func (c copyable) Copy(host interp.Host) interp.Machine {
	return c.disguise.wrap(c.Machine.(interp.Copier).Copy(eagerHost{host, c.disguise.pollEvery}))
}

func (c copyable) Footprint(other interp.Machine) int64 {
	if wrapped, ok := other.(copyable); ok {
		other = wrapped.Machine
	}
	return c.Machine.(interp.Copier).Footprint(other)
}

type eagerHost struct {
	interp.Host
	every int64
}

func (h eagerHost) Poll(step int64, due time.Duration) (interp.Alarm, int64) {
	alarm, again := h.Host.Poll(step, due)
	if h.every != 0 && (again == 0 || again > step+h.every) {
		again = step + h.every
	}
	return alarm, again
}
