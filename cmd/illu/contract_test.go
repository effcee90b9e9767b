package main

// The contract tests hold every language in the list to what package interp
// promises. A new language needs a row in facts and an archive in testdata/contract.

import (
	"errors"
	"io/fs"
	"path/filepath"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/txtar"

	"github.com/illu-ide/illu/debugger"
	"github.com/illu-ide/illu/interp"
	"github.com/illu-ide/illu/interp/oshost"
)

// A sample is a language, its small programs and what is known of them:
//
//	work     calls a function three times, adds up 1, 2 and 10 and prints that last
//	broken   has a syntax error on line 2
//	failing  prints "before" and ends in an error
//	endless  runs for ever, or for hours
//	runaway  recurs without end
type sample struct {
	interp.Language
	files map[string]string

	function string // which work calls three times
	line     int    // a line of it that has one step in each call, after a line with none
	argument string // is 2 there in the second call
	second   string // holds only in the second call
	total    string // the sum so far; the outermost frame that has it owns it
	adds     int    // the line whose step changes the sum
	effect   string // an expression that would change the sum or print, if there is any
	forever  string // one that takes too long, if there is any
	input    string
}

func facts() map[string]sample {
	return map[string]sample{
		"illulang": {function: "add", line: 8, argument: "n", second: "n == 2", total: "total", adds: 8, effect: "display(add(5))", forever: "spin()"},
		"chil":     {function: "weigh", line: 9, argument: "value", second: "value == 2", total: "total", adds: 11, input: "1\n2\n10\n"},
		"intentio": {function: "add", line: 8, argument: "n", second: "n == 2", total: "total'", adds: 15, effect: "println(total')", forever: "spin()"},
		"loell":    {function: "add", line: 8, argument: "n", second: "n == 2", total: "total", adds: 8, effect: "($ add 5) print", forever: "#spin"},
	}
}

func eachLanguage(t *testing.T, test func(*testing.T, sample)) {
	for _, language := range languages() {
		name := language.Info().Name
		t.Run(name, func(t *testing.T) {
			s, known := facts()[name]
			archive, err := txtar.ParseFile(filepath.Join("testdata", "contract", name+".txtar"))
			if err != nil || !known {
				t.Fatalf("the language needs facts (%t) and programs (%v)", known, err)
			}
			s.Language, s.files = language, map[string]string{}
			for _, file := range archive.Files {
				s.files[file.Name] = string(file.Data)
			}
			test(t, s)
		})
	}
}

func (s sample) file(program string) string { return program + s.Info().Extensions[0] }

func (s sample) source(program string) *interp.Source {
	return interp.NewSource(s.file(program), s.files[s.file(program)])
}

func (s sample) load(name string) (*interp.Source, error) {
	if text, ok := s.files[name]; ok {
		return interp.NewSource(name, text), nil
	}
	return nil, &fs.PathError{Op: "open", Path: name, Err: fs.ErrNotExist}
}

func (s sample) compile(t *testing.T, program string) interp.Program {
	t.Helper()
	compiled, diagnostics := s.Compile(s.source(program), s.load)
	if compiled == nil {
		t.Fatal(diagnostics[0].Report())
	}
	return compiled
}

// A trial is a machine on the real host.
type trial struct {
	interp.Machine
	host *oshost.Host
	out  strings.Builder
}

func (s sample) start(t *testing.T, program interp.Program) *trial {
	r := &trial{}
	r.host = oshost.New(oshost.Config{Stdout: &r.out, Input: oshost.TextInput(s.input)})
	r.Machine = program.Start(r.host, interp.Options{})
	t.Cleanup(func() {
		r.Close()
		_ = r.host.Close() // a strings.Builder takes every write
	})
	return r
}

// finish runs to the exit, and returns it with the output.
func (r *trial) finish() (interp.Stop, string) {
	stop := r.Run(interp.Until{})
	for stop.Kind != interp.StopExit {
		stop = r.Run(interp.Until{})
	}
	_ = r.host.Flush() // a strings.Builder takes every write
	return stop, r.out.String()
}

func (r *trial) step() interp.Stop { return r.Run(interp.Until{Step: r.Step() + 1}) }

func (r *trial) pos() interp.Pos { return r.Frames(0, 1)[0].Pos }

// value returns an expression's printed form in the innermost frame, or the error.
func (r *trial) value(expr string) string {
	value, err := r.Eval(0, expr)
	if err != nil {
		return "error: " + err.Error()
	}
	return value.Format(0)
}

// owner returns the frame that the sum belongs to.
func (s sample) owner(t *testing.T, m interp.Inspector) int {
	t.Helper()
	var problems []error
	for frame := m.Depth() - 1; frame >= 0; frame-- {
		_, err := m.Eval(frame, s.total)
		if err == nil {
			return frame
		}
		problems = append(problems, err)
	}
	t.Fatal(errors.Join(problems...))
	return 0
}

func (s sample) config(t *testing.T, program string) debugger.Config {
	return debugger.Config{Language: s.Language, Program: s.compile(t, program), Host: oshost.Config{Input: oshost.TextInput(s.input)}}
}

func equal[T comparable](t *testing.T, what string, got, want T) {
	t.Helper()
	if got != want {
		t.Fatalf("%s:\n got %v\nwant %v", what, got, want)
	}
}

func succeed(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}
