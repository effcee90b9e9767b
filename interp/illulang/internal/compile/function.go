package compile

import (
	"slices"

	"github.com/illu-ide/illu/interp"
	"github.com/illu-ide/illu/interp/illulang/internal/bytecode"
	"github.com/illu-ide/illu/interp/illulang/internal/syntax"
	"github.com/illu-ide/illu/interp/illulang/internal/value"
	"github.com/illu-ide/illu/interp/internal/steps"
)

// A function is the state of compiling one Proto. Registers are handed out like
// a stack: whoever reserves some resets next when done with them.
type function struct {
	*Unit

	proto  *bytecode.Proto
	module *module // nil in a routine
	parent *function

	code     []bytecode.Instr
	at       syntax.Span // the source of the instructions being written
	stepping bool        // the next instruction starts a step
	next     int32       // the first free register

	within steps.Nesting // around the source that is being compiled

	topLevel  bool           // declarations outside blocks are globals
	resident  map[int32]bool // in the main file's top level, the globals known to be declared by now
	variables map[string]*variable
	blocks    []*block
	snippet   *Snippet // set in the outermost function of a snippet

	loops      []*loop
	tries      int                   // how many try blocks are open
	moves      map[string]move       // of the current statement, by variable
	preloaded  map[value.Value]int32 // constants that the enclosing loop keeps in registers
	guardParts map[syntax.Expr]*guardPart

	result   *value.Type // or nil
	yields   int32       // the register with a generator's array, or noRegister
	returnOp bytecode.Op
}

const noRegister = -2 // -1 is the running function

func (u *Unit) newFunction(name string, m *module, src *interp.Source, parent *function) *function {
	proto := &bytecode.Proto{Function: value.Function{Name: name}, Source: src}
	if m != nil {
		proto.Module = m.Module
	}
	return &function{
		Unit: u, proto: proto, module: m, parent: parent,
		variables: map[string]*variable{}, yields: noRegister, returnOp: bytecode.Return,
	}
}

func (f *function) nested(name string, at syntax.Span) *function {
	inner := f.newFunction(name, f.module, f.proto.Source, f)
	inner.at, inner.within = at, f.within
	if f.snippet != nil {
		f.snippet.Defines = true
	}
	inner.within.Enter(steps.Function, at.Start, at.End)
	return inner
}

// finish adds the function's code to the program.
func (f *function) finish() {
	f.proto.Entry = int32(len(f.Code))
	f.proto.Size++ // a window always has a first register
	f.proto.Index = add(&f.Protos, f.proto)
	f.Code = append(f.Code, f.code...)
	f.LargestFrame = max(f.LargestFrame, f.proto.Size)
}

func (f *function) reserve(count int) int32 {
	first := f.next
	f.next += int32(count)
	f.proto.Size = max(f.proto.Size, f.next)
	return first
}

func (f *function) here() int32 { return int32(len(f.code)) }

func (f *function) emit(op bytecode.Op, a, b, c int32) int32 { return f.emitWith(0, op, a, b, c) }

func (f *function) emitWith(flags uint8, op bytecode.Op, a, b, c int32) int32 {
	in := bytecode.Instr{Op: op, Flags: flags, A: a, B: b, C: c}
	if f.stepping {
		in.Cost, f.stepping = bytecode.StepCost, false
	}
	f.proto.Spans = append(f.proto.Spans, bytecode.Span{Start: int32(f.at.Start), End: int32(f.at.End)})
	return add(&f.code, in)
}

// aim points jumps at an instruction.
func (f *function) aim(target int32, jumps ...int32) {
	for _, jump := range jumps {
		f.code[jump].C = target - jump - 1
	}
}

// land points jumps at the next instruction.
func (f *function) land(jumps ...int32) { f.aim(f.here(), jumps...) }

// step makes the next instruction start a step.
func (f *function) step(kind steps.Kind, at syntax.Span, assigns ...*syntax.Ident) {
	f.at = at
	if f.proto.Hidden {
		return
	}
	f.endStep()
	f.stepping = true
	place := steps.Step{
		Start: int32(at.Start), End: int32(at.End), Line: int32(f.proto.Source.LineOf(at.Start)), Kind: kind, Block: f.within.Innermost,
	}
	f.proto.Steps = append(f.proto.Steps, bytecode.Step{Step: place, PC: f.here()})
	f.assigning(assigns...)
}

// endStep gives a step that has needed no code an instruction to stand on.
func (f *function) endStep() {
	if f.stepping {
		f.emit(bytecode.Nop, 0, 0, 0)
	}
}

// assigning notes that the current step can write these variables.
func (f *function) assigning(names ...*syntax.Ident) {
	if n := len(f.proto.Steps); n > 0 {
		for _, name := range names {
			f.proto.Steps[n-1].Assigns = append(f.proto.Steps[n-1].Assigns, name.Name)
		}
	}
}

// load returns a register that holds a constant, to be read only.
func (f *function) load(v value.Value) int32 {
	if register, ok := f.preloaded[v]; ok {
		return register
	}
	register := f.reserve(1)
	f.emit(bytecode.Const, register, f.constant(v), 0)
	return register
}

// fail writes an instruction that raises err.
func (f *function) fail(err *value.Error) { f.emit(bytecode.Fail, 0, add(&f.Failures, err), 0) }

func (f *function) errorAt(at syntax.Span, message, hint string) {
	d := f.proto.Source.Diagnose(at.Start, at.End, value.ErrSyntax.String(), message)
	d.Hint, d.Constant = hint, value.ErrSyntax.Constant()
	// A loop's test and a handler's defaults are compiled twice.
	recent := f.diagnostics[max(0, len(f.diagnostics)-16):]
	if !slices.ContainsFunc(recent, func(old interp.Diagnostic) bool { return old.Pos == d.Pos }) {
		f.diagnostics = append(f.diagnostics, d)
	}
}

// closure compiles a function literal or declaration into dst. self names it
// within its own body, unless that is "".
func (f *function) closure(fn *syntax.Func, name, self string, dst int32) {
	inner := f.nested(name, fn.Span)
	inner.define(fn, self)
	f.at = fn.Span
	f.instantiate(inner.proto, dst)
}

func (f *function) instantiate(proto *bytecode.Proto, dst int32) {
	if len(proto.Captures) == 0 {
		f.emit(bytecode.Const, dst, f.constant(proto.Value()), 0)
		return
	}
	f.emit(bytecode.Closure, dst, proto.Index, 0)
}

// define compiles the whole of an ordinary function.
func (f *function) define(fn *syntax.Func, self string) {
	f.openBlock()
	if self != "" {
		f.bind(self, &variable{kind: local, index: -1, fixed: true})
	}
	f.bindParams(fn.Params)
	for _, param := range fn.Params {
		f.variables[param.Name.Name].lent = true
	}
	for i, param := range fn.Params {
		f.fillDefault(param, int32(i))
		if t := f.annotation(param.Type); t != nil {
			what := f.text("parameter `" + param.Name.Name + "` of " + f.proto.Shown())
			f.emitWith(bytecode.OfArgument, bytecode.ConvertTo, int32(i), f.constant(t.Value()), what)
		}
	}
	f.body(fn)
	f.closeBlock()
	f.finish()
}

func (f *function) bindParams(params []*syntax.Param) {
	f.proto.Arity = int32(len(params))
	for i, param := range params {
		v := &variable{kind: local, index: f.reserve(1)}
		if t, _ := f.resolveType(param.Type); t != nil && t.Custom {
			v.declared.Custom = t.Name
		}
		f.bindLocal(param.Name.Name, v)
		f.proto.Params = append(f.proto.Params, param.Name.Name)
		if param.Default == nil {
			f.proto.Required = i + 1
		}
	}
	for _, param := range params {
		// A default may name a parameter after it, which is not filled yet.
		f.variables[param.Name.Name].mayBeUndefined = param.Default != nil
	}
}

func (f *function) fillDefault(param *syntax.Param, register int32) {
	if param.Default == nil {
		return
	}
	f.at = param.Span
	given := f.emit(bytecode.JumpDefined, register, 0, 0)
	f.into(param.Default, register)
	f.land(given)
	f.variables[param.Name.Name].mayBeUndefined = false
}

// body compiles a function's or handler's statements, in the parameters' block.
func (f *function) body(fn *syntax.Func) {
	f.result = f.annotation(fn.Result)
	if fn.Generator {
		f.yields = f.reserve(1)
		f.emitWith(uint8(value.KindArray), bytecode.MakeArray, f.yields, 0, 0)
	}
	if fn.Arrow != nil {
		f.step(steps.Statement, fn.Arrow.Bounds())
		f.leave(fn.Arrow)
		return
	}
	if fn.Body != nil {
		f.statements(fn.Body.Stmts)
	}
	f.at = syntax.Span{Start: fn.End - 1, End: fn.End}
	f.spareEndedVariables()
	f.leave(nil)
}

// spareEndedVariables keeps the code that ends a function out of the registers of
// its blocks. A watch reads them afterwards, to see what a block's last statement wrote.
func (f *function) spareEndedVariables() {
	for _, local := range f.proto.Locals {
		f.next = max(f.next, local.Register+1)
	}
}

// leave returns e, or none.
func (f *function) leave(e syntax.Expr) {
	mark, at := f.next, f.at
	var result int32
	flags := uint8(bytecode.Peek)
	if register, ok := f.ownLocal(e); ok && f.result == nil {
		result = register // the variable dies here, so its value need not be shared
		if f.resolve(e.(*syntax.Ident).Name).lent && f.yields == noRegister {
			flags = 0
		}
	} else if e != nil {
		f.planMoves(e, isLocal)
		result = f.temp(e)
	} else if f.yields == noRegister {
		result = f.load(value.None())
	}
	if f.yields != noRegister {
		result = f.yields
	}
	f.at = at
	if f.result != nil {
		f.emit(bytecode.ConvertTo, result, f.constant(f.result.Value()), f.text("the result of "+f.proto.Shown()))
	}
	f.emitWith(flags, f.returnOp, result, 0, 0)
	f.next = mark
}
