package compile

import (
	"fmt"

	"github.com/illu-ide/illu/interp"
	"github.com/illu-ide/illu/interp/illulang/internal/bytecode"
	"github.com/illu-ide/illu/interp/illulang/internal/syntax"
	"github.com/illu-ide/illu/interp/illulang/internal/value"
)

// into leaves in dst a value of e that dst may keep. Only the last instruction
// to run writes dst, so it can be a variable that e reads.
func (f *function) into(e syntax.Expr, dst int32) { f.expression(e, dst, 0) }

// temp is into a new register.
func (f *function) temp(e syntax.Expr) int32 {
	dst := f.reserve(1)
	f.into(e, dst)
	return dst
}

// temps is temp for each expression, and returns the first register.
func (f *function) temps(list ...syntax.Expr) int32 {
	first := f.next
	for _, e := range list {
		f.temp(e)
	}
	return first
}

// operand returns a register in which e can be looked at until the later
// expressions have run. It may be a variable's own.
func (f *function) operand(e syntax.Expr, later ...syntax.Expr) int32 {
	e = syntax.Unparen(e)
	if w := f.guardParts[e]; w != nil {
		return f.computePart(e, w)
	}
	if v, ok := f.literal(e); ok {
		return f.load(v)
	}
	if mayChange(f, e, later...) {
		return f.temp(e)
	}
	if name, ok := e.(*syntax.Ident); ok {
		if register, ok := f.register(f.resolve(name.Name)); ok {
			return register
		}
	}
	dst := f.reserve(1)
	f.expression(e, dst, bytecode.Peek)
	return dst
}

// kept is like operand, for a value that is about to be stored.
func (f *function) kept(e syntax.Expr) int32 {
	if v, ok := f.literal(e); ok {
		return f.load(v)
	}
	return f.temp(e)
}

// expression is into, but with the flag Peek does not share what it reads.
func (f *function) expression(e syntax.Expr, dst int32, flags uint8) {
	e = syntax.Unparen(e)
	mark := f.next
	if w := f.guardParts[e]; w != nil {
		f.emitWith(flags, bytecode.Move, dst, f.computePart(e, w), 0)
	} else {
		f.compute(e, dst, flags)
	}
	f.next = mark
}

// longestChain bounds a chain of calls, indices or ranges, which unlike one of
// operators is compiled by recursion.
const longestChain = 10 * interp.MaxNesting

func (f *function) compute(e syntax.Expr, dst int32, flags uint8) {
	if v, ok := f.literal(e); ok {
		f.emit(bytecode.Const, dst, f.constant(v), 0)
		return
	}
	if f.depth >= longestChain {
		f.errorAt(e.Bounds(), fmt.Sprintf("this chain of calls and indices is too long: the limit is %d", longestChain), "")
		return
	}
	f.depth++
	defer func() { f.depth-- }()
	switch e := e.(type) {
	case *syntax.Ident:
		f.read(e, dst, flags)
	case *syntax.Index:
		f.lookUp(e.X, keyOf(e), dst, flags)
	case *syntax.Member:
		f.lookUp(e.X, keyOf(e), dst, flags)
	case *syntax.Unary:
		f.unary(e, dst)
	case *syntax.Binary:
		f.binary(e, dst)
	case *syntax.Call:
		f.call(e, dst)
	case *syntax.Achieve:
		f.achieve(e, dst)
	case *syntax.Func:
		f.closure(e, "", "", dst)
	default:
		f.construct(e, dst)
	}
}

// keyOf returns the key of an Index, or of a Member as a string.
func keyOf(e syntax.Expr) syntax.Expr {
	if member, ok := e.(*syntax.Member); ok {
		return &syntax.StringLit{Span: member.Name.Span, Value: member.Name.Name}
	}
	return syntax.Unparen(e.(*syntax.Index).Key)
}

func (f *function) lookUp(x, key syntax.Expr, dst int32, flags uint8) {
	if f.isEnumPath(x) {
		flags |= bytecode.OfEnum
	}
	container := f.operand(x, key)
	f.get(dst, container, f.selector(key), flags)
}

// isEnumPath reports whether x is Enum or one of its categories.
func (f *function) isEnumPath(x syntax.Expr) bool {
	if member, ok := x.(*syntax.Member); ok {
		x = member.X
	}
	name, ok := x.(*syntax.Ident)
	return ok && name.Name == enumName && !f.shadowed(enumName)
}

// A selector is an evaluated key: a constant string, or else a register.
type selector struct {
	at       syntax.Span
	field    value.Value
	register int32
}

func (f *function) selector(key syntax.Expr, later ...syntax.Expr) selector {
	if text, ok := key.(*syntax.StringLit); ok {
		return selector{at: text.Span, field: f.intern(text.Value)}
	}
	return selector{at: key.Bounds(), register: f.operand(key, later...)}
}

func (f *function) fieldSite(key value.Value) int32 {
	return add(&f.Fields, value.FieldSite{Key: key})
}

func (f *function) get(dst, container int32, key selector, flags uint8) {
	f.at = key.at
	if key.field.Defined() {
		f.emitWith(flags, bytecode.Field, dst, container, f.fieldSite(key.field))
	} else {
		f.emitWith(flags, bytecode.Index, dst, container, key.register)
	}
}

func (f *function) set(container int32, key selector, item int32) {
	f.at = key.at
	if key.field.Defined() {
		f.emit(bytecode.SetField, container, item, f.fieldSite(key.field))
	} else {
		f.emit(bytecode.SetIndex, container, key.register, item)
	}
}

// keyRegister is for Delete, which has no form with a constant key.
func (f *function) keyRegister(key selector) int32 {
	f.at = key.at
	if key.field.Defined() {
		return f.load(key.field)
	}
	return key.register
}
