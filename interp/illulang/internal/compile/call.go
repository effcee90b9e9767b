package compile

import (
	"fmt"
	"math"

	"github.com/illu-ide/illu/interp"
	"github.com/illu-ide/illu/interp/illulang/internal/bytecode"
	"github.com/illu-ide/illu/interp/illulang/internal/stdlib"
	"github.com/illu-ide/illu/interp/illulang/internal/syntax"
	"github.com/illu-ide/illu/interp/illulang/internal/value"
)

// mostFlagArgs is how many arguments an instruction's flags can count.
const mostFlagArgs = math.MaxUint8

func accepts(b *stdlib.Builtin, count int) bool { return b.Takes(count) && count <= mostFlagArgs }

// directBuiltin returns the builtin that a call is certain to reach, with a
// number of arguments that it takes.
func (f *function) directBuiltin(call *syntax.Call) (int32, *stdlib.Builtin) {
	if name, ok := call.Fn.(*syntax.Ident); ok {
		if index, ok := f.builtinNamed(name.Name); ok && !f.shadowed(name.Name) {
			if b := stdlib.All()[index]; accepts(b, len(call.Args)) {
				return int32(index), b
			}
		}
	}
	return 0, nil
}

// builtinValue returns a builtin as a function, and compiles its routine.
func (u *Unit) builtinValue(index int) value.Value {
	if v, ok := u.builtins[index]; ok {
		return v
	}
	b := stdlib.All()[index]
	v := (&value.Function{Name: b.Name, Builtin: true, Index: int32(index), Arity: -1}).Value()
	u.builtins[index] = v
	if b.Routine != "" {
		src := interp.NewSource(b.Name, b.Routine)
		routine, diagnostics := syntax.ParseExpr(src)
		if len(diagnostics) > 0 {
			panic(fmt.Sprintf("the routine of a builtin does not parse: %v", &diagnostics[0]))
		}
		f := u.newFunction(b.Name, nil, src, nil)
		f.proto.Hidden, f.returnOp = true, bytecode.ReturnHidden
		f.define(routine.(*syntax.Func), "")
		u.Routines[int32(index)] = f.proto
	}
	return v
}

// BuiltinNamed returns the builtin that stands in for an undeclared global, if
// the program's code can ask for it.
func (u *Unit) BuiltinNamed(name string) (value.Value, bool) {
	index, ok := stdlib.Lookup(name)
	if !ok || !stdlib.All()[index].AlwaysThere() {
		return value.Value{}, false
	}
	v, ok := u.builtins[index]
	return v, ok
}

func (f *function) call(call *syntax.Call, dst int32) {
	name, _ := call.Fn.(*syntax.Ident)
	if name != nil && name.Name == stdlib.AchieveTask && f.proto.Hidden {
		f.emit(bytecode.AchieveTask, dst, f.temps(call.Args...), 0)
		return
	}
	if index, b := f.directBuiltin(call); b != nil && b.Routine == "" {
		f.callBuiltin(call, index, dst)
		return
	}
	f.reaching(ReachesVariables)
	base := f.reserve(1)
	slot, late := f.declaredFunction(name)
	late = late && len(call.Args) <= mostFlagArgs
	if !late {
		f.callee(call.Fn, base)
	}
	args := f.arguments(call)
	f.lend(args, call)
	f.give(args, base+1)
	f.at = call.Span
	if late {
		f.emitWith(uint8(len(call.Args)), bytecode.CallGlobal, dst, base, slot)
	} else {
		f.emit(bytecode.Call, dst, base, int32(len(call.Args)))
	}
}

// declaredFunction returns the global that a name means if a top-level fn made
// it and no call can replace it, so that it may be read after the arguments.
func (f *function) declaredFunction(name *syntax.Ident) (int32, bool) {
	if name == nil {
		return 0, false
	}
	v := f.resolve(name.Name)
	if v.kind != global || f.facts.callsMayWrite(name.Name) {
		return 0, false
	}
	f.nameBuiltin(name.Name)
	return v.index, f.modules[f.Globals[v.index].Module].hoisted[name.Name] != nil
}

// callee puts what is called in dst: the builtin of that name if a variable
// shadows it and holds no function.
func (f *function) callee(fn syntax.Expr, dst int32) {
	f.into(fn, dst)
	if name, ok := fn.(*syntax.Ident); ok && f.shadowed(name.Name) {
		if index, ok := f.builtinNamed(name.Name); ok {
			f.emit(bytecode.Callee, dst, dst, f.constant(f.builtinValue(index)))
		}
	}
}

// arguments returns a call's arguments, with the bare type name that input takes
// turned into a string.
func (f *function) arguments(call *syntax.Call) []syntax.Expr {
	if _, b := builtinNamedBy(call); b == nil || b.Name != "input" || len(call.Args) != 2 {
		return call.Args
	}
	name, ok := call.Args[1].(*syntax.Ident)
	if !ok || f.shadowed(name.Name) || value.KindsNamed(name.Name) == 0 {
		return call.Args
	}
	return []syntax.Expr{call.Args[0], &syntax.StringLit{Span: name.Span, Value: name.Name}}
}

func (f *function) callBuiltin(call *syntax.Call, index, dst int32) {
	b, args := stdlib.All()[index], f.arguments(call)
	if b.AlwaysEdit && f.isPlace(args[0]) {
		if result, ok := f.editInPlace(call, index); ok {
			f.emit(bytecode.Move, dst, result, 0)
		}
		return
	}
	result := dst
	if describesVariable(call) {
		result = f.reserve(1)
	}
	first := f.next
	switch {
	case b.Edit != nil:
		f.temps(args...)
	case len(args) == 1:
		first = f.operand(args[0])
	default:
		f.lend(args, call)
	}
	op := builtinOp(b.Name)
	if op == bytecode.Builtin {
		f.reaching(ReachesRuntime)
	}
	f.at = call.Span
	f.emitWith(uint8(len(args)), op, result, first, index)
	if result != dst {
		f.describeVariable(call, result)
		f.emit(bytecode.Move, dst, result, 0)
	}
}

func builtinOp(name string) bytecode.Op {
	switch name {
	case "len":
		return bytecode.Len
	case "is_empty":
		return bytecode.IsEmpty
	case "abs":
		return bytecode.Abs
	case "sqrt":
		return bytecode.Sqrt
	case "min":
		return bytecode.Min
	case "max":
		return bytecode.Max
	case stdlib.SortSwaps:
		return bytecode.Swaps
	}
	return bytecode.Builtin
}

// lend lays out the arguments of a call, sharing only those that could change
// before it returns.
func (f *function) lend(args []syntax.Expr, call *syntax.Call) {
	for _, arg := range args {
		dst := f.reserve(1)
		switch m, moves := f.moveOf(arg); {
		case moves && m.part != nil:
			f.reachPart(m, dst)
		case moves: // give takes it, once the other arguments have read the variable
		case syntax.RootOf(arg) == nil || len(args) <= mostFlagArgs && !mayChange(f, arg, call) && !f.movesFrom(arg, call):
			f.expression(arg, dst, bytecode.Peek)
		default:
			f.into(arg, dst)
		}
	}
}

// give hands a function the arguments, from register first on, that the caller has no
// more use for.
func (f *function) give(args []syntax.Expr, first int32) {
	var temporaries uint32
	for i, arg := range args {
		if m, moves := f.moveOf(arg); moves {
			f.take(m, first+int32(i), bytecode.OwnedBit(int32(i)))
		} else if f.isTemporary(arg) {
			temporaries |= bytecode.OwnedBit(int32(i))
		}
	}
	if temporaries != 0 {
		f.emit(bytecode.Give, 0, int32(temporaries), 0)
	}
}

// isTemporary reports whether e may yield a collection that no variable holds, and yields
// none that is only lent.
func (f *function) isTemporary(e syntax.Expr) bool {
	if f.guardParts != nil { // a guard's parts are kept, to explain it
		return false
	}
	switch e := syntax.Unparen(e).(type) {
	case *syntax.ArrayLit, *syntax.TupleLit, *syntax.DictLit:
		return true
	case *syntax.Call:
		return f.mayCallFunction(e)
	}
	return false
}

// describesVariable reports whether a call is type or is_strict of a name, which
// answer for the variable and not only for its value.
func describesVariable(call *syntax.Call) bool {
	_, b := builtinNamedBy(call)
	if b == nil || b.Name != "type" && b.Name != "is_strict" || len(call.Args) != 1 {
		return false
	}
	_, ok := syntax.Unparen(call.Args[0]).(*syntax.Ident)
	return ok
}

// describeVariable corrects the result of such a call.
func (f *function) describeVariable(call *syntax.Call, result int32) {
	v := f.resolve(syntax.Unparen(call.Args[0]).(*syntax.Ident).Name)
	typ, dynamic := f.typeRegister(v)
	switch asksType := call.Fn.(*syntax.Ident).Name == "type"; {
	case asksType && dynamic:
		f.emit(bytecode.CustomName, result, typ, 0)
	case asksType && v.declared.Custom != "":
		f.emit(bytecode.Const, result, f.text(v.declared.Custom), 0)
	case dynamic:
		f.emit(bytecode.IsType, result, typ, 0)
	case !asksType && v.declared.Strict:
		f.emit(bytecode.Const, result, f.constant(value.Bool(true)), 0)
	}
}
