package compile

import (
	"math"
	"slices"

	"github.com/illu-ide/illu/interp/illulang/internal/bytecode"
	"github.com/illu-ide/illu/interp/illulang/internal/syntax"
)

// An operator is the instructions for one binary operator.
type operator struct {
	op, withInt bytecode.Op
	relation    bytecode.Relation
}

func comparison(relation bytecode.Relation) operator {
	return operator{bytecode.Compare, bytecode.CompareInt, relation}
}

var operators = [...]operator{
	syntax.OpOr:       {op: bytecode.Or},
	syntax.OpXor:      {op: bytecode.Xor},
	syntax.OpAnd:      {op: bytecode.And},
	syntax.OpEq:       comparison(bytecode.Equality | bytecode.Equal),
	syntax.OpNe:       comparison(bytecode.Equality | bytecode.AnyOrder&^bytecode.Equal),
	syntax.OpLt:       comparison(bytecode.Less),
	syntax.OpLe:       comparison(bytecode.Less | bytecode.Equal),
	syntax.OpGt:       comparison(bytecode.Greater),
	syntax.OpGe:       comparison(bytecode.Greater | bytecode.Equal),
	syntax.OpAdd:      {op: bytecode.Add, withInt: bytecode.AddInt},
	syntax.OpSub:      {op: bytecode.Sub, withInt: bytecode.SubInt},
	syntax.OpMul:      {op: bytecode.Mul, withInt: bytecode.MulInt},
	syntax.OpDiv:      {op: bytecode.Div},
	syntax.OpFloorDiv: {op: bytecode.FloorDiv, withInt: bytecode.FloorDivInt},
	syntax.OpMod:      {op: bytecode.Mod, withInt: bytecode.ModInt},
	syntax.OpPow:      {op: bytecode.Pow},
}

func isComparison(op syntax.Op) bool { return operators[op].relation != 0 }

func isShortCircuit(op syntax.Op) bool { return op == syntax.OpAnd || op == syntax.OpOr }

// immediateForm returns the operation that holds op's right operand itself.
func (f *function) immediateForm(op syntax.Op, right syntax.Expr) (form bytecode.Op, operand int32, ok bool) {
	form = operators[op].withInt
	v, _ := f.literal(right)
	least := int64(math.MinInt32)
	if form == bytecode.FloorDivInt || form == bytecode.ModInt {
		least = 1
	}
	return form, int32(v.Int()), form != bytecode.Nop && v.IsDecimal() && v.Int() >= least && v.Int() <= math.MaxInt32
}

func (f *function) unary(e *syntax.Unary, dst int32) {
	op := bytecode.Neg
	if e.Op == syntax.OpNot {
		op = bytecode.Not
	}
	x := f.operand(e.X)
	f.at = e.Span
	f.emit(op, dst, x, 0)
}

// binary works along a chain such as a + b + c in a loop, with one register for
// the result so far, since a chain can be far longer than anything can nest.
func (f *function) binary(e *syntax.Binary, dst int32) {
	chain := []*syntax.Binary{e}
	for {
		left, ok := chain[len(chain)-1].X.(*syntax.Binary)
		if !ok || f.guardParts[left] != nil {
			break
		}
		chain = append(chain, left)
	}
	if f.joinsText(chain, dst) {
		return
	}
	first := chain[len(chain)-1]
	sofar := dst
	if len(chain) > 1 {
		sofar = f.reserve(1)
	}
	mark := f.next
	left := f.operand(first.X, first.Y)
	for i := len(chain) - 1; i > 0; i-- {
		f.apply(chain[i].Op, chain[i].OpSpan, sofar, left, chain[i].Y)
		left, f.next = sofar, mark
	}
	f.apply(e.Op, e.OpSpan, dst, left, e.Y)
}

// joinsText compiles a chain of + whose first sum is sure to be a string, so that
// it makes no string but the last, and reports whether the chain is one.
func (f *function) joinsText(chain []*syntax.Binary, dst int32) bool {
	if f.guardParts != nil || len(chain) >= widestLiteral || slices.ContainsFunc(chain, func(e *syntax.Binary) bool { return e.Op != syntax.OpAdd }) {
		return false
	}
	first, isText := f.textPart(chain[len(chain)-1].X)
	parts := []syntax.Expr{first}
	for _, sum := range slices.Backward(chain) {
		part, partIsText := f.textPart(sum.Y)
		isText = isText || partIsText
		if !isText {
			return false
		}
		parts = append(parts, part)
	}
	registers := f.temps(parts...)
	f.at = chain[0].OpSpan
	f.emit(bytecode.MakeText, dst, registers, int32(len(parts)))
	return true
}

// textPart reports whether e is sure to be a string, and strips a to_string that
// joining makes needless.
func (f *function) textPart(e syntax.Expr) (part syntax.Expr, isText bool) {
	switch e := e.(type) {
	case *syntax.StringLit, *syntax.Template:
		return e, true
	case *syntax.Call:
		if _, b := f.directBuiltin(e); b != nil && b.Name == "to_string" {
			return e.Args[0], true
		}
	}
	return e, false
}

// apply writes dst = left op right.
func (f *function) apply(op syntax.Op, at syntax.Span, dst, left int32, right syntax.Expr) {
	var skip []int32
	if isShortCircuit(op) {
		skip = append(skip, f.emitWith(truth(op == syntax.OpOr), bytecode.ShortCircuit, dst, left, 0))
	}
	form, operand, immediate := f.immediateForm(op, right)
	if !immediate {
		form, operand = operators[op].op, f.operand(right)
	}
	f.at = at
	f.emitWith(operators[op].relation, form, dst, left, operand)
	f.land(skip...)
}

func truth(b bool) uint8 {
	if b {
		return 1
	}
	return 0
}

// branch returns jumps that are taken when e's truthiness is when. Otherwise
// the code falls through.
func (f *function) branch(e syntax.Expr, when bool) []int32 {
	return f.branchWithin(e, when, 100)
}

// branchWithin gives up on jumping straight to the target beyond a depth, which
// keeps a long chain from being deep recursion.
func (f *function) branchWithin(e syntax.Expr, when bool, depth int) []int32 {
	mark := f.next
	defer func() { f.next = mark }()
	if v, ok := f.literal(e); ok {
		if v.Truthy() != when {
			return nil
		}
		return []int32{f.emit(bytecode.Jump, 0, 0, 0)}
	}
	switch e := syntax.Unparen(e).(type) {
	case *syntax.Unary:
		if e.Op == syntax.OpNot && isBoolean(e.X, 8) {
			return f.branchWithin(e.X, !when, depth)
		} else if e.Op == syntax.OpNot {
			return []int32{f.emitWith(truth(when), bytecode.JumpIfNot, f.operand(e.X), 0, 0)}
		}
	case *syntax.Binary:
		if isComparison(e.Op) {
			return []int32{f.compareAndJump(e, when)}
		}
		if isShortCircuit(e.Op) && depth > 0 && isBoolean(e.X, 8) {
			decides := e.Op == syntax.OpOr
			early := f.branchWithin(e.X, decides, depth-1)
			late := f.branchWithin(e.Y, when, depth-1)
			if decides == when {
				return append(early, late...)
			}
			f.endStep()
			f.land(early...)
			return late
		}
	}
	return []int32{f.emitWith(truth(when), bytecode.JumpIf, f.operand(e), 0, 0)}
}

func (f *function) compareAndJump(e *syntax.Binary, when bool) int32 {
	relation := operators[e.Op].relation
	if !when {
		relation ^= bytecode.AnyOrder
	}
	op, left := bytecode.JumpCompareInt, f.operand(e.X, e.Y)
	_, right, immediate := f.immediateForm(e.Op, e.Y)
	if !immediate {
		op, right = bytecode.JumpCompare, f.operand(e.Y)
	}
	f.at = e.OpSpan
	return f.emitWith(relation, op, left, right, 0)
}

// isBoolean reports whether e is certain to give a bool, looking only so deep.
// With such an operand and, or and not are logical and never bitwise.
func isBoolean(e syntax.Expr, depth int) bool {
	switch e := syntax.Unparen(e).(type) {
	case *syntax.BoolLit:
		return true
	case *syntax.Unary:
		return e.Op == syntax.OpNot && depth > 0 && isBoolean(e.X, depth-1)
	case *syntax.Binary:
		return isComparison(e.Op) || isShortCircuit(e.Op) && depth > 0 && (isBoolean(e.Y, depth-1) || isBoolean(e.X, depth-1))
	}
	return false
}
