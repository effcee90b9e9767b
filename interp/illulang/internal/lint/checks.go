package lint

import (
	"fmt"
	"slices"
	"strings"

	"github.com/illu-ide/illu/interp/illulang/internal/stdlib"
	"github.com/illu-ide/illu/interp/illulang/internal/syntax"
)

func (b *binder) check() {
	for _, call := range b.calls {
		b.checkArguments(call)
	}
	for _, call := range b.discarded {
		b.checkDiscarded(call)
	}
	for _, negation := range b.negations {
		b.checkNegation(negation)
	}
	b.checkUnused()
}

// callee returns what a call is sure to reach, or nil.
func (b *binder) callee(call *syntax.Call) *symbol {
	name, _ := call.Fn.(*syntax.Ident)
	if member, ok := call.Fn.(*syntax.Member); ok {
		name = member.Name
	}
	if s := b.meanings[name]; s != nil && !s.rewritten && (s.fn != nil || s.builtin != nil) {
		return s
	}
	return nil
}

// arity returns the fewest and the most arguments that a function takes.
func arity(fn *syntax.Func) (least, most int) {
	least = slices.IndexFunc(fn.Params, func(p *syntax.Param) bool { return p.Default != nil })
	if least < 0 {
		least = len(fn.Params)
	}
	return least, len(fn.Params)
}

func takes(fn *syntax.Func, count int) bool {
	least, most := arity(fn)
	return least <= count && count <= most
}

func (b *binder) checkArguments(call *syntax.Call) {
	s, count := b.callee(call), len(call.Args)
	var wanted string
	switch {
	case s == nil:
		return
	case s.builtin != nil && !s.builtin.Takes(count):
		wanted = stdlib.ArgumentRange(s.builtin.Min, s.builtin.Max)
	case s.fn != nil && !takes(s.fn, count):
		wanted = stdlib.ArgumentRange(arity(s.fn))
	default:
		return
	}
	b.warn(b.file, call.Span, "arguments", fmt.Sprintf("%s takes %s, but gets %d", s.name, wanted, count), s.public().Signature)
}

func (b *binder) checkDiscarded(call *syntax.Call) {
	s := b.callee(call)
	if s == nil || s.builtin == nil || !s.builtin.Takes(len(call.Args)) {
		return
	}
	message := "the result of " + s.name + " is not used"
	switch {
	case s.builtin.Pure:
		b.warn(b.file, call.Span, "discarded", message, "it changes nothing, so assign its result or display it")
	case s.builtin.Edit != nil && syntax.RootOf(call.Args[0]) == nil:
		b.warn(b.file, call.Span, "discarded", message, "it writes back only to a variable, an element or a member")
	}
}

func (b *binder) noteMask(e *syntax.Binary) {
	if e.Op != syntax.OpAnd && e.Op != syntax.OpOr && e.Op != syntax.OpXor {
		return
	}
	for _, sides := range [...][2]syntax.Expr{{e.X, e.Y}, {e.Y, e.X}} {
		if negation, ok := syntax.Unparen(sides[0]).(*syntax.Unary); ok {
			b.masks[negation] = sides[1]
		}
	}
}

func (b *binder) checkNegation(e *syntax.Unary) {
	const hint = "compare with 0, or write not to_bool(...)"
	x := syntax.Unparen(e.X)
	if literal, ok := x.(*syntax.IntLit); ok && literal.Base != 10 {
		return // surely meant as bits
	}
	if other, masks := b.masks[e]; masks && b.isBits(other) {
		return
	}
	if _, dispatches := x.(*syntax.Achieve); dispatches {
		b.warn(b.file, e.Span, "bitwise", "an achieve that nobody handles gives 0, and `not 0` is -1: `not` is bitwise on an int", hint)
	} else if b.isInt(x, 8) {
		b.warn(b.file, e.Span, "bitwise", "`not` is bitwise on an int: the result is truthy for every int but -1", hint)
	}
}

// isBits reports whether e, beside a negation, makes a mask of it.
func (b *binder) isBits(e syntax.Expr) bool {
	switch e := syntax.Unparen(e).(type) {
	case *syntax.Unary:
		return false
	case *syntax.Ident: // such as flags and not 4
		s := b.meanings[e]
		return s != nil && !slices.ContainsFunc(s.values, func(v syntax.Expr) bool { return v != nil && !b.isInt(v, 4) })
	default:
		return b.isInt(e, 4)
	}
}

// isInt reports whether e evidently gives an int, looking only so deep.
func (b *binder) isInt(e syntax.Expr, depth int) bool {
	if depth == 0 || e == nil {
		return false
	}
	switch e := syntax.Unparen(e).(type) {
	case *syntax.IntLit:
		return true
	case *syntax.Unary:
		return b.isInt(e.X, depth-1)
	case *syntax.Binary:
		return b.isIntOperation(e, depth-1)
	case *syntax.Call:
		s := b.callee(e)
		return s != nil && (s.builtin != nil && strings.HasSuffix(s.builtin.Signature, "-> int") || s.fn != nil && isIntType(s.fn.Result))
	case *syntax.Ident:
		const mostValues = 4
		s := b.meanings[e]
		return s != nil && (isIntType(s.typ) || s.file == b.file && s.typ == nil && len(s.values) <= mostValues &&
			!slices.ContainsFunc(s.values, func(v syntax.Expr) bool { return !b.isInt(v, depth/2) }))
	}
	return false
}

func isIntType(t *syntax.Type) bool { return t != nil && t.Name == "int" }

func (b *binder) isIntOperation(e *syntax.Binary, depth int) bool {
	switch e.Op {
	case syntax.OpMod, syntax.OpFloorDiv:
		// n % 2 is an int for any n that one would write it for.
		return b.isInt(e.Y, depth)
	case syntax.OpAdd, syntax.OpSub, syntax.OpMul, syntax.OpAnd, syntax.OpOr, syntax.OpXor:
		return b.isInt(e.Y, depth) && b.isInt(e.X, depth)
	}
	return false
}

func (b *binder) checkUnused() {
	if slices.ContainsFunc(b.files, func(f *file) bool { return len(f.broken) > 0 }) {
		return // the use may be in what could not be read
	}
	exports := b.file != b.files[0] || b.isLibrary()
	for _, s := range b.symbols {
		isGlobal := s.scope == syntax.Span{}
		if s.kind == kindVariable && !s.read && !s.unpacked && !strings.HasPrefix(s.name, "_") && (!isGlobal || !exports) {
			b.warn(b.file, s.at, "unused", "`"+s.name+"` is never used", "remove it, or start its name with _")
		}
	}
}

// isLibrary reports whether the file only declares things, functions or handlers
// among them, so that its globals are there for whoever imports it.
func (b *binder) isLibrary() bool {
	offers := false
	for _, top := range b.top {
		switch top.statement.(type) {
		case *syntax.FuncDecl, *syntax.Handler:
			offers = true
		case *syntax.VarDecl, *syntax.TypeDecl, *syntax.EnumDecl, *syntax.Import:
			if len(top.calls)+len(top.requests) > 0 {
				return false
			}
		default:
			return false
		}
	}
	return offers
}
