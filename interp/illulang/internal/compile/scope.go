package compile

import (
	"cmp"
	"fmt"

	"github.com/illu-ide/illu/interp/illulang/internal/bytecode"
	"github.com/illu-ide/illu/interp/illulang/internal/stdlib"
	"github.com/illu-ide/illu/interp/illulang/internal/syntax"
	"github.com/illu-ide/illu/interp/illulang/internal/value"
)

// enumName is the name of the dict of enums, unless a variable takes it.
const enumName = "Enum"

// A variable is what a name means.
type variable struct {
	kind           variableKind
	index          int32 // its register, capture, slot or builtin
	declared       bytecode.Declared
	mayBeUndefined bool        // so a read must check
	lent           bool        // a parameter whose value may still be the caller's own
	fixed          bool        // a nested function's own name
	custom         *value.Type // for a name from typeSlotName
	hides          *variable

	block, loops, tries int // how many of each are open around its declaration, not counting its own block
}

type variableKind uint8

const (
	unknown variableKind = iota
	local
	captured
	global
	builtin
	enums
)

// A block is an open scope.
type block struct {
	names  []string
	locals []int32 // into the proto's Locals
	mark   int32

	following []syntax.Stmt // after the statement that is being compiled
}

func (f *function) openBlock() { f.blocks = append(f.blocks, &block{mark: f.next}) }

func (f *function) closeBlock() {
	f.endStep()
	b := f.blocks[len(f.blocks)-1]
	f.blocks = f.blocks[:len(f.blocks)-1]
	for _, name := range b.names {
		f.variables[name] = f.variables[name].hides
	}
	for _, i := range b.locals {
		f.proto.Locals[i].To = f.here()
	}
	f.next = b.mark
}

func (f *function) atTopLevel() bool { return f.topLevel && len(f.blocks) == 0 }

func (f *function) bind(name string, v *variable) {
	b := f.blocks[len(f.blocks)-1]
	b.names = append(b.names, name)
	v.block, v.loops, v.tries = len(f.blocks)-1, len(f.loops), f.tries
	v.hides, f.variables[name] = f.variables[name], v
}

// bindLocal is bind for a variable that the debugger shows.
func (f *function) bindLocal(name string, v *variable) {
	f.bind(name, v)
	b := f.blocks[len(f.blocks)-1]
	entry := bytecode.Local{Name: name, Register: v.index, From: f.here(), Block: len(f.blocks), Declared: v.declared}
	b.locals = append(b.locals, add(&f.proto.Locals, entry))
}

// resolve returns what a name means here, capturing it if need be.
func (f *function) resolve(name string) variable {
	if v := f.enclosed(name); v != nil {
		found := *v
		found.mayBeUndefined = v.mayBeUndefined || f.facts.deleted[name]
		return found
	}
	if f.module != nil {
		if slot, ok := f.module.Lookup(name); ok {
			return variable{kind: global, index: slot, declared: bytecode.Declared{Strict: f.Globals[slot].TypeSlot != 0}}
		}
	}
	if index, ok := f.builtinNamed(name); ok {
		return variable{kind: builtin, index: int32(index)}
	}
	if name == enumName {
		return variable{kind: enums, index: bytecode.EnumSlot}
	}
	if f.facts.open && f.parent != nil && f.module != nil && f.module.index == 0 {
		// A later entry may declare it before the function is called.
		return variable{kind: global, index: f.declareGlobal(f.module, name, false)}
	}
	return variable{}
}

// enclosed finds a local of this function or of one around it.
func (f *function) enclosed(name string) *variable {
	if v := f.variables[name]; v != nil || f.parent == nil {
		return v
	}
	outer := f.parent.enclosed(name)
	if outer == nil {
		return nil
	}
	if !f.admitCapture() {
		return outer // any variable will do in a unit that is never run
	}
	capture := bytecode.Capture{Name: name, Captured: outer.kind == captured, From: outer.index, Declared: outer.declared}
	v := &variable{kind: captured, index: add(&f.proto.Captures, capture), declared: outer.declared, mayBeUndefined: outer.mayBeUndefined}
	// Outside any block, so that it lasts as long as the function.
	f.variables[name] = v
	return v
}

// admitCapture counts a capture, and reports the first that is one too many. Tokens
// do not bound them, since each function between a variable and its use has its own.
func (f *function) admitCapture() bool {
	const most = 1_000_000
	f.captures++
	if f.captures == most+1 {
		message := fmt.Sprintf("with this the functions capture more than the limit of %d variables", most)
		f.diagnostics = append(f.diagnostics, f.proto.Source.Diagnose(f.at.Start, f.at.Start, "limit", message))
	}
	return f.captures <= most
}

// shadowed reports whether any variable has this name. It captures nothing.
func (f *function) shadowed(name string) bool {
	for scope := f; scope != nil; scope = scope.parent {
		if scope.variables[name] != nil {
			return true
		}
	}
	if f.module == nil {
		return false
	}
	_, ok := f.module.Lookup(name)
	return ok
}

func (f *function) builtinNamed(name string) (int, bool) {
	index, ok := stdlib.Lookup(name)
	if !ok {
		return 0, false
	}
	b := stdlib.All()[index]
	return index, b.AlwaysThere() || b.Internal && f.proto.Hidden
}

// register returns the register in which a variable can be used with no check.
func (f *function) register(v variable) (int32, bool) {
	switch {
	case v.kind == local:
		return v.index, !v.mayBeUndefined
	case v.kind == global && f.resident[v.index]:
		return v.index - f.module.Base, true
	}
	return 0, false
}

// ownLocal returns the register of e, if e is a local of this function.
func (f *function) ownLocal(e syntax.Expr) (int32, bool) {
	name, ok := e.(*syntax.Ident)
	if !ok || f.snippet != nil {
		return 0, false
	}
	v := f.resolve(name.Name)
	return v.index, v.kind == local && !v.mayBeUndefined
}

// read puts a variable's value in dst.
func (f *function) read(name *syntax.Ident, dst int32, flags uint8) {
	f.at = name.Span
	v := f.resolve(name.Name)
	if register, ok := f.register(v); ok {
		if m, moves := f.moveOf(name); moves {
			f.take(m, dst, 0)
		} else if register != dst {
			f.emitWith(flags, bytecode.Move, dst, register, 0)
		}
		return
	}
	switch v.kind {
	case local:
		f.emit(bytecode.Require, v.index, f.text(name.Name), 0)
		f.emitWith(flags, bytecode.Move, dst, v.index, 0)
	case captured:
		if v.mayBeUndefined {
			probe := f.reserve(1)
			f.emit(bytecode.GetCaptured, probe, v.index, 0)
			f.emit(bytecode.Require, probe, f.text(name.Name), 0)
		}
		f.emit(bytecode.GetCaptured, dst, v.index, 0)
	case global:
		f.nameBuiltin(name.Name)
		f.emitWith(flags, bytecode.GetGlobal, dst, v.index, 0)
	case enums: // always shared, for statements change it without naming it
		f.emit(bytecode.GetGlobal, dst, v.index, 0)
	case builtin:
		f.emit(bytecode.Const, dst, f.constant(f.builtinValue(int(v.index))), 0)
	case unknown:
		f.unknownName(name, 0)
	}
}

// nameBuiltin readies the builtin that stands in for a global of its name until
// that is declared.
func (f *function) nameBuiltin(name string) {
	if index, ok := f.builtinNamed(name); ok {
		f.builtinValue(index)
	}
}

func (f *function) unknownName(name *syntax.Ident, flags uint8) {
	if s := f.outermost().snippet; s != nil {
		s.Unknown, flags = cmp.Or(s.Unknown, name.Name), 0 // a snippet can declare nothing
	}
	f.at = name.Span
	f.emitWith(flags, bytecode.Unknown, 0, f.text(name.Name), 0)
}

func (f *function) outermost() *function {
	for f.parent != nil {
		f = f.parent
	}
	return f
}

// typeRegister returns a register with the strict type of v, if it has one.
func (f *function) typeRegister(v variable) (int32, bool) {
	switch {
	case !v.declared.Strict || v.kind == captured:
		return 0, false
	case v.kind == local:
		return v.index - 1, true
	case f.resident[v.index]:
		return f.Globals[v.index].TypeSlot - f.module.Base, true
	}
	register := f.reserve(1)
	f.emit(bytecode.GetGlobal, register, f.Globals[v.index].TypeSlot, 0)
	return register, true
}

// declare makes a variable. compute writes its value to the register it is
// given, while the name still means what it did.
func (f *function) declare(name *syntax.Ident, annotation *syntax.Type, strict bool, compute func(dst int32)) {
	mark := f.next
	v := &variable{kind: local, declared: bytecode.Declared{Strict: strict}}
	if strict {
		f.reserve(1)
	}
	v.index = f.reserve(1)
	compute(v.index)
	if strict {
		f.fixType(name, annotation, v)
	}
	f.next = v.index + 1
	if !f.atTopLevel() {
		f.bindLocal(name.Name, v)
		return
	}
	slot := f.module.Slots[name.Name]
	f.emit(bytecode.DefineGlobal, v.index, slot, 0)
	if typeSlot := f.Globals[slot].TypeSlot; strict {
		f.emit(bytecode.DefineGlobal, v.index-1, typeSlot, 0)
	} else if typeSlot != 0 {
		f.emit(bytecode.DefineGlobal, f.load(value.None()), typeSlot, 0)
	}
	if f.resident != nil && !f.facts.deleted[name.Name] {
		f.resident[slot] = true
	}
	f.next = mark
}

// fixType fills the type register of a new strict variable.
func (f *function) fixType(name *syntax.Ident, annotation *syntax.Type, v *variable) {
	at := f.at
	t := f.annotation(annotation)
	f.at = at
	if t == nil {
		f.emit(bytecode.InferType, v.index-1, v.index, 0)
		return
	}
	if t.Custom {
		v.declared.Custom = t.Name
	}
	f.emit(bytecode.Const, v.index-1, f.constant(t.Value()), 0)
	f.emit(bytecode.Convert, v.index, v.index-1, f.text("`"+name.Name+"`"))
}
