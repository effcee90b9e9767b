package compile

import (
	"errors"
	"slices"

	"github.com/illu-ide/illu/interp"
	"github.com/illu-ide/illu/interp/illulang/internal/bytecode"
	"github.com/illu-ide/illu/interp/illulang/internal/syntax"
)

// A Snippet is code that a debugger runs as if it stood at some place in the
// program. It is a function whose first registers are copies of the variables
// of that place that it names, and it ends with End.
type Snippet struct {
	Proto   *bytecode.Proto
	Inputs  []Input
	Block   int // the deepest [bytecode.Local.Block] of its inputs, a captured one counting as a parameter
	Reach   Reach
	Defines bool   // it makes a function, which may read any global
	Unknown string // the first name in it that means nothing there

	// What an assignment writes: a global, or if that is 0 one of the inputs.
	// The snippet gives its new value.
	TargetSlot  int32
	TargetInput Input
}

// An Input is where in the stopped frame one of a snippet's registers comes from.
type Input struct {
	Captured bool
	From     int32
}

// Reach is how much of a machine a snippet can change.
type Reach uint8

// The degrees of Reach.
const (
	ReachesNothing   Reach = iota
	ReachesRuntime         // it calls builtins
	ReachesVariables       // it may run any of the program's code
)

func (f *function) reaching(reach Reach) {
	if s := f.snippet; s != nil {
		s.Reach = max(s.Reach, reach)
	}
}

// A Context is the place whose names a snippet sees.
type Context struct {
	Module *bytecode.Module
	Proto  *bytecode.Proto // nil for only the globals
	PC     int32
	Blocks int // if not 0, only so many of the blocks that are open there
}

// SnippetSource is the name of a snippet's source.
const SnippetSource = "<expression>"

// Expression compiles a snippet that gives the value of an expression.
func (u *Unit) Expression(text string, at Context) (*Snippet, error) {
	src := interp.NewSource(SnippetSource, text)
	e, diagnostics := syntax.ParseExpr(src)
	if len(diagnostics) > 0 {
		return nil, diagnostics[0].Plain()
	}
	return u.snippet(src, e, at, func(f *function) int32 { return f.operand(e) })
}

// Probe compiles a breakpoint's condition to run within the stopped frame itself,
// in registers above the frame's own. It gives nil unless the condition is sure
// to change nothing.
func (u *Unit) Probe(condition *Snippet, at Context) *bytecode.Proto {
	if condition.Reach != ReachesNothing {
		return nil
	}
	e, _ := syntax.ParseExpr(condition.Proto.Source)
	if containsFunction(e) {
		return nil
	}
	f := u.newFunction(SnippetSource, u.modules[at.Module], condition.Proto.Source, nil)
	f.reserve(int(at.Proto.Size))
	for i, capture := range at.Proto.Captures {
		f.variables[capture.Name] = &variable{kind: captured, index: int32(i)}
	}
	for _, l := range at.Proto.LocalsWithin(at.PC, at.Blocks) {
		// Any parameter may be missing when a handler's turn begins.
		unset := at.PC == at.Proto.Entry && at.Proto.Handler != nil
		f.variables[l.Name] = &variable{kind: local, index: l.Register, mayBeUndefined: unset}
	}
	holds := f.branch(e, true)
	f.emitWith(truth(false), bytecode.Resume, 0, 0, 0)
	f.land(holds...)
	f.emitWith(truth(true), bytecode.Resume, 0, 0, 0)
	f.finish()
	return f.proto
}

// Assignment compiles a snippet that gives what a variable holds once expr is
// assigned to it or to a part of it.
func (u *Unit) Assignment(target, expr string, at Context) (*Snippet, error) {
	src := interp.NewSource(SnippetSource, target+" = "+expr)
	file, diagnostics := syntax.Parse(src)
	if len(diagnostics) > 0 {
		return nil, diagnostics[0].Plain()
	}
	var s *syntax.Assign
	if len(file.Stmts) == 1 {
		s, _ = file.Stmts[0].(*syntax.Assign)
	}
	if s == nil || syntax.RootOf(s.Target) == nil {
		return nil, errors.New("only a variable, an element or a member can be set")
	}
	return u.snippet(src, s, at, func(f *function) int32 {
		root := syntax.RootOf(s.Target)
		if v := f.resolve(root.Name); v.kind == global {
			f.snippet.TargetSlot = v.index
		} else if v.kind == local {
			f.snippet.TargetInput = f.snippet.Inputs[v.index]
		}
		f.assignment(s)
		return f.temp(root)
	})
}

func (u *Unit) snippet(src *interp.Source, tree syntax.Node, at Context, compile func(*function) int32) (*Snippet, error) {
	f := u.newFunction(SnippetSource, u.modules[at.Module], src, nil)
	f.snippet = &Snippet{Proto: f.proto}
	f.openBlock()
	var locals []bytecode.Local
	var captures []bytecode.Capture
	if at.Proto != nil {
		locals, captures = at.Proto.LocalsWithin(at.PC, at.Blocks), at.Proto.Captures
	}
	syntax.Inspect(tree, func(n syntax.Node) bool {
		if written(n) != "" {
			f.reaching(ReachesVariables)
		}
		if name, ok := n.(*syntax.Ident); ok && f.variables[name.Name] == nil {
			f.takeInput(name.Name, locals, captures)
		}
		return true
	})
	f.emit(bytecode.End, compile(f), 0, 0)
	f.closeBlock()
	f.finish()
	if len(u.diagnostics) > 0 {
		err := u.diagnostics[0].Plain()
		u.diagnostics = nil
		return nil, err
	}
	return f.snippet, nil
}

// takeInput makes a variable of the stopped frame one of the snippet's own.
func (f *function) takeInput(name string, locals []bytecode.Local, captures []bytecode.Capture) {
	v := &variable{kind: local, mayBeUndefined: true}
	var input Input
	if i := slices.IndexFunc(locals, func(l bytecode.Local) bool { return l.Name == name }); i >= 0 {
		input, v.declared = Input{From: locals[i].Register}, locals[i].Declared
		f.snippet.Block = max(f.snippet.Block, locals[i].Block)
	} else if i := slices.IndexFunc(captures, func(c bytecode.Capture) bool { return c.Name == name }); i >= 0 {
		input, v.declared.Custom = Input{Captured: true, From: int32(i)}, captures[i].Declared.Custom
		f.snippet.Block = max(f.snippet.Block, 1)
	} else {
		return
	}
	if v.declared.Strict {
		f.snippet.Inputs = append(f.snippet.Inputs, Input{From: input.From - 1})
		f.reserve(1)
	}
	f.snippet.Inputs = append(f.snippet.Inputs, input)
	v.index = f.reserve(1)
	f.bindLocal(name, v)
}
