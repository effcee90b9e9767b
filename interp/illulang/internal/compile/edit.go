package compile

import (
	"github.com/illu-ide/illu/interp/illulang/internal/bytecode"
	"github.com/illu-ide/illu/interp/illulang/internal/stdlib"
	"github.com/illu-ide/illu/interp/illulang/internal/syntax"
	"github.com/illu-ide/illu/interp/illulang/internal/value"
)

// These are the calls, such as push(a, x), that write back to their first argument.

func (f *function) isPlace(e syntax.Expr) bool {
	root := syntax.RootOf(e)
	return root != nil && f.shadowed(root.Name)
}

// editStatement compiles a call that is a whole statement, if it is one that
// writes its result back to its first argument.
func (f *function) editStatement(call *syntax.Call) bool {
	_, b := builtinNamedBy(call)
	if b == nil || b.Edit == nil || !accepts(b, len(call.Args)) || !f.isPlace(call.Args[0]) {
		return false
	}
	name := call.Fn.(*syntax.Ident)
	index, _ := f.builtinNamed(name.Name)
	shadowed := f.shadowed(name.Name)
	if !shadowed && b.Routine == "" && !b.Reshapes {
		f.editInPlace(call, int32(index))
		return true
	}
	if _, declared := f.declaredFunction(name); shadowed && (declared || f.resolve(syntax.RootOf(call.Args[0]).Name).kind == captured) {
		return false
	}
	f.callAndStore(call, index, shadowed)
	return true
}

// callAndStore writes a call's result back if the callee turns out to be the
// builtin.
func (f *function) callAndStore(call *syntax.Call, index int, shadowed bool) {
	f.reaching(ReachesVariables)
	callee := f.reserve(1)
	f.callee(call.Fn, callee)
	p, ok := f.place(call.Args[0], call.Args[1:]...)
	if !ok {
		return
	}
	base := f.reserve(1)
	f.emit(bytecode.Move, base, callee, 0)
	f.next = f.fetch(p, 0) + 1
	f.temps(call.Args[1:]...)
	f.at = call.Span
	f.emit(bytecode.Call, base, base, int32(len(call.Args)))
	var other []int32
	if shadowed {
		differs := operators[syntax.OpNe].relation
		other = append(other, f.emitWith(differs, bytecode.JumpCompare, callee, f.load(f.builtinValue(index)), 0))
	}
	f.store(p, base)
	f.land(other...)
}

// editInPlace lets a builtin change its first argument where that lies.
func (f *function) editInPlace(call *syntax.Call, index int32) (result int32, ok bool) {
	b, rest := stdlib.All()[index], call.Args[1:]
	p, ok := f.place(call.Args[0], rest...)
	if !ok {
		return 0, false
	}
	var first int32
	if b.Name == "push" && !p.root.declared.Strict {
		first = f.kept(rest[0])
	} else {
		first = f.temps(rest...)
	}
	return f.change(p, func(o opening) {
		if b.Stores && o.strict {
			if b.AlwaysEdit { // mat_set stores in a row
				row := f.reserve(1)
				f.emit(bytecode.ItemType, row, o.typ, f.load(value.NewArray(nil)))
				o.typ = row
			}
			f.admit(p, o, first+int32(len(rest))-1)
		}
		f.at = call.Span
		if b.Name == "push" {
			f.emit(bytecode.Push, o.register, first, index)
		} else {
			f.emitWith(uint8(len(rest)), bytecode.Edit, o.register, first, index)
		}
	}), true
}

// reassignsEdited compiles a = push(a, x) and its like as push(a, x), and
// reports whether s is one.
func (f *function) reassignsEdited(s *syntax.Assign) bool {
	call, isCall := s.Value.(*syntax.Call)
	target, isName := s.Target.(*syntax.Ident)
	if !isCall || !isName || s.Op != syntax.OpNone {
		return false
	}
	index, b := f.directBuiltin(call)
	if b == nil || b.Edit == nil && b.Reuse == nil {
		return false
	}
	if first, ok := call.Args[0].(*syntax.Ident); !ok || first.Name != target.Name || mayChange(f, target, call.Args[1:]...) {
		return false
	}
	if b.Reuse == nil {
		return f.editStatement(call)
	}
	f.editInPlace(call, index)
	return true
}
