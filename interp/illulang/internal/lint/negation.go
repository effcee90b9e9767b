package lint

import (
	"slices"
	"strings"

	"github.com/illu-ide/illu/interp/illulang/internal/syntax"
)

func (b *binder) noteMask(e *syntax.Binary) {
	logical := e.Op == syntax.OpAnd || e.Op == syntax.OpOr || e.Op == syntax.OpXor
	for _, sides := range [...][2]syntax.Expr{{e.X, e.Y}, {e.Y, e.X}} {
		if negation, ok := syntax.Unparen(sides[0]).(*syntax.Unary); ok && logical {
			b.masks[negation] = sides[1]
		} else if ok && e.Op >= syntax.OpAdd {
			b.masks[negation] = nil
		}
	}
}

func (b *binder) checkNegation(e *syntax.Unary) {
	const hint = "compare with 0, or write not to_bool(...)"
	x := syntax.Unparen(e.X)
	value := x
	if only := b.meaning(x).onlyValue(); only != nil {
		value = syntax.Unparen(only)
	}
	if literal, ok := value.(*syntax.IntLit); ok && literal.Base != 10 {
		return // surely meant as bits
	}
	other, masks := b.masks[e]
	if _, dispatches := value.(*syntax.Achieve); dispatches {
		b.warn(b.file, e.Span, "bitwise", "an achieve that nobody handles gives 0, and `not 0` is -1: `not` is bitwise on an int", hint)
	} else if b.isInt(x, 8) && (!masks || !b.isMask(other, x)) {
		b.warn(b.file, e.Span, "bitwise", "`not` is bitwise on an int: the result is truthy for every int but -1", hint)
	}
}

// isMask reports whether "other and not negated" is likely to be about bits. A
// count, as in "ready and not len(xs)", is no mask unless the other is surely an int.
func (b *binder) isMask(other, negated syntax.Expr) bool {
	_, counts := negated.(*syntax.Call)
	switch e := syntax.Unparen(other).(type) {
	case nil:
		return true
	case *syntax.Unary:
		return false
	case *syntax.Index, *syntax.Member:
		return !counts
	case *syntax.Ident:
		const mostValues = 8
		s := b.meanings[e]
		return s != nil && (b.isInt(e, 4) || !counts &&
			!slices.ContainsFunc(s.values[:min(len(s.values), mostValues)], func(v syntax.Expr) bool { return v != nil && !b.isInt(v, 4) }))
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
		return s != nil && (s.builtin != nil && strings.HasSuffix(s.builtin.Signature, "-> int") || s.fn != nil && (isIntType(s.fn.Result) || s.fn.Result == nil && b.isInt(soleResult(s.fn), depth/2)))
	case *syntax.Ident:
		const mostValues = 4
		s := b.meanings[e]
		return s != nil && (isIntType(s.typ) || s.file == b.file && s.typ == nil && len(s.values) <= mostValues &&
			!slices.ContainsFunc(s.values, func(v syntax.Expr) bool { return !b.isInt(v, depth/2) }))
	}
	return false
}

// soleResult returns the expression that is all of a function's body, or nil.
func soleResult(fn *syntax.Func) syntax.Expr {
	if fn.Body != nil && len(fn.Body.Stmts) == 1 {
		if only, ok := fn.Body.Stmts[0].(*syntax.Return); ok {
			return only.Value
		}
	}
	return fn.Arrow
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
