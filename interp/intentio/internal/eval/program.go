// Package eval compiles Intentio's syntax trees to trees of nodes that evaluate
// themselves, and runs them as a [walk.Machine].
//
// Names are resolved once. Every variable has a slot in its function's window of
// one stack, so a call allocates nothing. A failure and a return both travel as
// plain results, which each node hands up if [term.Result.Abrupt] says so.
//
// Nodes report to the trace through the few methods in trace.go and choice.go,
// which cost a plain run one test each. All wording is in words.go.
package eval

import (
	"github.com/illu-ide/illu/interp"
	"github.com/illu-ide/illu/interp/intentio/internal/library"
	"github.com/illu-ide/illu/interp/intentio/internal/term"
	"github.com/illu-ide/illu/interp/internal/imports"
	"github.com/illu-ide/illu/interp/internal/walk"
)

// A program is an [interp.Program].
type program struct {
	walk.Program

	main      *function
	exit      *failureEvent // out of main
	functions []*function   // by handle
	origins   []*origin     // by number
	scopes    map[*walk.Site]*variable
}

// A function is one that the program defines or, if bundled is set, one that it is given.
type function struct {
	name    string
	params  []string
	bundled library.Func

	module *module
	body   *block
	slots  int
	last   *walk.Site // its closing brace
}

// A variable is also a scope: itself, and those that were declared before it.
type variable struct {
	name  string
	slot  int
	outer *variable
}

// Compile is [interp.Language.Compile].
func Compile(main *interp.Source, load interp.Loader) (interp.Program, []interp.Diagnostic) {
	p := &program{origins: make([]*origin, term.Unplaced+1), scopes: map[*walk.Site]*variable{}}
	l := newLinker(p, load)
	l.readAll(main)
	if len(l.errors) == 0 {
		l.link()
	}
	if len(l.errors) > 0 {
		imports.Sort(l.errors, p.Sources())
		return nil, l.errors
	}
	return p, nil
}

// addFunction gives a function its handle, and returns its term.
func (p *program) addFunction(f *function) term.Result {
	p.functions = append(p.functions, f)
	return term.OfHandle(term.Function, len(p.functions)-1, f.name)
}

// failuresAt returns the candidate for whatever a failure meets on the line of an
// offset. One for each line keeps the debugger's tallies few and readable.
func (p *program) failuresAt(m *module, offset int) int {
	line := m.source.LineOf(offset)
	candidate, ok := m.failures[line]
	if !ok {
		candidate = p.AddCandidate(interp.Candidate{Goal: goalFailure, Pos: m.source.Pos(offset), EndLine: line, Incidental: true})
		m.failures[line] = candidate
	}
	return candidate
}

// Start implements [interp.Program].
func (p *program) Start(host interp.Host, options interp.Options) interp.Machine {
	r := &run{program: p, stack: make([]term.Result, p.main.slots), top: p.main.slots}
	r.m = walk.New(&p.Program, r, host, options, p.main.name, frame{function: p.main}, p.main.body.statements[0].step)
	r.world = library.NewWorld(r.m)
	return r.m
}

// A run is a [walk.Interpreter].
type run struct {
	m     *walk.Machine[frame]
	stack []term.Result
	base  int // where the running function's slots start
	top   int // the first slot that is free

	program *program
	world   *library.World
	queries walk.Queries[queryKey, *query]
	scratch []term.Result // the stack of the debugger's expressions

	tracer
}

type frame struct {
	function *function
	base     int
}

// Main implements [walk.Interpreter].
func (r *run) Main() (status int, failure *interp.Diagnostic) {
	main := r.program.main
	result := main.body.eval(r)
	if !result.Failed() {
		r.m.StandAt(main.last)
		return 0, nil
	}
	r.endFailure(r.program.exit, interp.VerdictHalted, interp.OutcomeUnhandled)
	const longestMessage = 10_000
	message := "main failed: " + interp.Clip(result.Str(), longestMessage)
	failure = r.m.Errorf("runtime", "%s", message)
	if o := r.program.origins[result.Origin()]; o != nil {
		failure = o.Diagnose("runtime", message)
	}
	failure.Hint = "nothing handled the failure that began here; the trace shows where it went"
	return 1, failure
}

// panicAt ends the run with a panic.
func (r *run) panicAt(at *walk.Site, kind, message, hint string) {
	r.m.StandAt(at)
	failure := at.Diagnose(kind, message)
	failure.Hint = hint
	if r.m.Tracing() {
		r.m.Begin(goalPanic, at, walk.Fixed(message)).Hint = r.sayStack()
	}
	r.m.Fail(failure)
}
