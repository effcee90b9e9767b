package compile

import (
	"slices"

	"github.com/illu-ide/illu/interp/illulang/internal/bytecode"
	"github.com/illu-ide/illu/interp/illulang/internal/syntax"
)

// mostGuardParts bounds the parts of one guard that are explained.
const mostGuardParts = 64

// A guardPart is a bytecode.GuardPart while its guard is being compiled.
type guardPart struct {
	bytecode.GuardPart

	flags    uint8 // how to read it
	compiled bool
}

// guard compiles a when clause, and returns its parts.
func (f *function) guard(e syntax.Expr) []bytecode.GuardPart {
	mark := f.next
	f.guardParts = map[syntax.Expr]*guardPart{}
	parts := f.listParts(e, e, 0, nil)
	result := f.operand(e)
	f.at = e.Bounds()
	f.emit(bytecode.Guard, result, 0, 0)
	f.guardParts, f.next = nil, mark

	var list []bytecode.GuardPart
	for _, w := range parts {
		if w.compiled || w.Literal.Defined() {
			list = append(list, w.GuardPart)
		}
	}
	return list
}

// listParts gives e and its parts their registers.
func (f *function) listParts(guard, e syntax.Expr, depth int, list []*guardPart) []*guardPart {
	e = syntax.Unparen(e)
	span := e.Bounds()
	w := &guardPart{GuardPart: bytecode.GuardPart{Span: bytecode.Span{Start: int32(span.Start), End: int32(span.End)}, Depth: depth}}
	list = append(list, w)
	if v, ok := f.literal(e); ok {
		w.Literal = v
		return list
	}
	f.guardParts[e] = w
	if syntax.RootOf(e) == nil || !mayChange(f, e, guard) {
		w.flags = bytecode.Peek
	}
	if register, ok := f.ownLocal(e); ok && w.flags == bytecode.Peek {
		w.Register, w.compiled = register, true
		return list
	}
	w.Register = f.reserve(1)
	role, parts := f.partsOf(e)
	// All of an expression's parts are listed or none, so they keep their places.
	if len(list)+len(parts)+depth > mostGuardParts {
		return list
	}
	w.Role = role
	for _, part := range parts {
		list = f.listParts(guard, part, depth+1, list)
	}
	return list
}

func (f *function) partsOf(e syntax.Expr) (bytecode.Role, []syntax.Expr) {
	switch e := e.(type) {
	case *syntax.Binary:
		role := bytecode.RoleValue
		switch {
		case e.Op == syntax.OpAnd:
			role = bytecode.RoleAnd
		case e.Op == syntax.OpOr:
			role = bytecode.RoleOr
		case isComparison(e.Op):
			role = bytecode.RoleComparison
		}
		return role, []syntax.Expr{e.X, e.Y}
	case *syntax.Unary:
		if e.Op == syntax.OpNot {
			return bytecode.RoleNot, []syntax.Expr{e.X}
		}
		return bytecode.RoleValue, []syntax.Expr{e.X}
	case *syntax.Call:
		if _, b := builtinNamedBy(e); b == nil || !b.AlwaysEdit && b.Name != "input" {
			return bytecode.RoleValue, slices.DeleteFunc(slices.Clone(e.Args), isFunctionLiteral)
		}
	case *syntax.Achieve:
		return bytecode.RoleValue, e.Args
	case *syntax.Index:
		return bytecode.RoleValue, []syntax.Expr{e.X, e.Key}
	case *syntax.Member:
		if !f.isEnumPath(e.X) {
			return bytecode.RoleValue, []syntax.Expr{e.X}
		}
	}
	return bytecode.RoleValue, nil
}

func isFunctionLiteral(e syntax.Expr) bool {
	_, ok := syntax.Unparen(e).(*syntax.Func)
	return ok
}

// computePart computes a part of a guard in the register that keeps it.
func (f *function) computePart(e syntax.Expr, w *guardPart) int32 {
	if !w.compiled {
		w.compiled = true
		mark := f.next
		f.compute(e, w.Register, w.flags)
		f.next = mark
	}
	return w.Register
}

// opening returns the test that a guard, which has just been compiled, starts with.
func (f *function) opening(guard syntax.Expr, h *bytecode.Handler) *bytecode.Opening {
	test := &bytecode.Opening{Field: -1, GuardEnd: f.here()}
	e, _ := syntax.Unparen(guard).(*syntax.Binary)
	for ; e != nil && e.Op == syntax.OpAnd; test.Part++ {
		e, _ = syntax.Unparen(e.X).(*syntax.Binary)
	}
	// Near the limit of parts, some are not listed.
	if e == nil || e.Op != syntax.OpEq || h.Types != nil || len(h.Guard) > mostGuardParts/2 {
		return nil
	}
	tested := syntax.Unparen(e.X)
	if member, ok := tested.(*syntax.Member); ok {
		tested, test.Field = syntax.Unparen(member.X), f.fieldSite(f.intern(member.Name.Name))
	}
	var isParam, isLiteral bool
	test.Param, isParam = f.ownLocal(tested)
	test.Literal, isLiteral = f.literal(e.Y)
	if !isParam || !isLiteral {
		return nil
	}
	return test
}
