package compile

import (
	"slices"

	"github.com/illu-ide/illu/interp/illulang/internal/bytecode"
	"github.com/illu-ide/illu/interp/illulang/internal/syntax"
)

// A statement that reads a variable for the last time moves the value, so that whoever
// gets it can write to it with no copy:
//
//	heap = push_down(heap, i)            the variable is replaced
//	node.left = insert(node.left, key)   the part is replaced
//	return (top, heap)                   the function ends
//
// This file finds such reads. Whether a value really moves is decided when the code runs.

// A move is a read, in the current statement, whose variable or part is not read again.
type move struct {
	read syntax.Expr

	// For a part: the place, and the first of the registers for the collections that lead to it.
	part       *place
	containers int32
}

// planMoves finds the moves within e, which is all that the current statement computes.
// isLast reports whether nothing after the statement reads a variable.
func (f *function) planMoves(e syntax.Expr, isLast func(name string, v *variable) bool) {
	const longest = 1024 // bytes of source; each candidate takes a pass over the statement
	f.moves = nil
	if span := e.Bounds(); span.End-span.Start > longest {
		return
	}
	f.visitMovable(e, e.Bounds().End, func(name *syntax.Ident, takenAt int) {
		if v := f.movable(name.Name); v != nil && !mentionsFrom(takenAt, e, name.Name) && isLast(name.Name, v) {
			f.addMove(name.Name, move{read: name})
		}
	})
}

func (f *function) addMove(name string, m move) {
	if f.moves == nil {
		f.moves = map[string]move{}
	}
	f.moves[name] = m
}

// visitMovable visits the names whose values e only passes on or stores, each with the
// offset at which its value is taken. A call takes its arguments after the last of them.
func (f *function) visitMovable(e syntax.Expr, takenAt int, visit func(name *syntax.Ident, takenAt int)) {
	var items []syntax.Expr
	switch e := syntax.Unparen(e).(type) {
	case *syntax.Ident:
		visit(e, takenAt)
	case *syntax.Call:
		if f.mayCallFunction(e) {
			for _, arg := range e.Args {
				f.visitMovable(arg, e.End, visit)
			}
		}
	case *syntax.TupleLit:
		items = e.Items
	case *syntax.ArrayLit:
		items = e.Items
	case *syntax.DictLit:
		if !slices.ContainsFunc(e.Keys, func(key syntax.Expr) bool { return !isText(key) }) {
			items = e.Values
		}
	}
	for _, item := range items {
		f.visitMovable(item, item.Bounds().End, visit)
	}
}

func isText(e syntax.Expr) bool {
	_, ok := e.(*syntax.StringLit)
	return ok
}

// mayCallFunction reports whether a call may be of a function that can own its arguments.
func (f *function) mayCallFunction(call *syntax.Call) bool {
	_, b := f.directBuiltin(call)
	return b == nil && len(call.Args) <= bytecode.MostOwned
}

// movable returns the variable of this name if its value may be moved here: if neither
// an instead block nor another function could read it afterwards.
func (f *function) movable(name string) *variable {
	if f.outermost().snippet != nil || f.facts.deleted[name] {
		return nil
	}
	v := f.variables[name]
	if v == nil && f.resident != nil && !f.facts.callsMayRead(name) {
		if global := f.resolve(name); f.resident[global.index] {
			v = &global
		}
	}
	if v == nil || v.kind != local && v.kind != global || v.fixed || v.mayBeUndefined || v.tries < f.tries {
		return nil
	}
	return v
}

// mentionsFrom reports whether a name stands in n, at or after an offset.
func mentionsFrom(offset int, n syntax.Node, name string) bool {
	found := false
	syntax.Inspect(n, func(n syntax.Node) bool {
		ident, isIdent := n.(*syntax.Ident)
		found = found || isIdent && ident.Name == name && ident.Start >= offset
		return !found
	})
	return found
}

func mentions(n syntax.Node, name string) bool { return mentionsFrom(0, n, name) }

// isLocal is the test of planMoves for a statement that ends the function.
func isLocal(_ string, v *variable) bool { return v.kind == local }

// isUnread is the test of planMoves for any other statement. It reports whether the
// following statements replace a variable or end its scope before they read it.
func (f *function) isUnread(name string, v *variable) bool {
	const lookAhead = 2048 // bytes of source
	if v.kind != local {
		return false
	}
	inLoop := v.loops < len(f.loops)
	for _, b := range slices.Backward(f.blocks[v.block:]) {
		for _, s := range b.following {
			switch {
			case s.Bounds().End-f.at.End > lookAhead:
				return false
			case replaces(s, name):
				return true
			case mentions(s, name), inLoop && !runsToItsEnd(s):
				return false
			}
		}
		if inLoop { // the next pass may read it
			return false
		}
	}
	return true
}

// replaces reports whether s gives a variable a value that does not depend on the old one.
func replaces(s syntax.Stmt, name string) bool {
	assign, ok := s.(*syntax.Assign)
	return ok && replacedName(assign) == name && !mentions(assign.Value, name)
}

// replacedName returns the variable that s replaces whole, or "".
func replacedName(s *syntax.Assign) string {
	if target, whole := s.Target.(*syntax.Ident); whole && s.Op == syntax.OpNone {
		return target.Name
	}
	return ""
}

// runsToItsEnd reports whether a statement is sure to hold no break or continue.
func runsToItsEnd(s syntax.Stmt) bool {
	switch s.(type) {
	case *syntax.Assign, *syntax.VarDecl, *syntax.ExprStmt:
		return true
	}
	return false
}

// planDeclaration is planMoves for a declaration. After it, its names mean the new variables.
func (f *function) planDeclaration(s *syntax.VarDecl) {
	f.planMoves(s.Value, func(name string, v *variable) bool {
		hidden := slices.ContainsFunc(s.Names, func(declared *syntax.Ident) bool { return declared.Name == name })
		return !hidden && f.isUnread(name, v)
	})
}

// planAssignment is planMoves for an assignment to p.
func (f *function) planAssignment(s *syntax.Assign, p place) {
	if s.Op != syntax.OpNone {
		return
	}
	f.planMoves(s.Value, func(name string, v *variable) bool {
		if name == replacedName(s) {
			_, isItself := syntax.Unparen(s.Value).(*syntax.Ident)
			return !isItself
		}
		return !mentions(s.Target, name) && f.isUnread(name, v)
	})
	if part := f.replacedPart(s, p); part != nil {
		f.addMove(p.name.Name, move{read: part, part: &p, containers: f.reserve(len(p.keys))})
	}
}

// replacedPart returns the argument a.b of a.b = f(a.b), or nil if s is no such statement.
func (f *function) replacedPart(s *syntax.Assign, p place) syntax.Expr {
	call, isCall := syntax.Unparen(s.Value).(*syntax.Call)
	// The result must be sure to fit, or an error would leave the part as the callee changed it.
	if !isCall || len(p.keys) == 0 || p.root.declared.Strict || !f.mayCallFunction(call) || f.movable(p.name.Name) == nil {
		return nil
	}
	if mayChange(f, s.Target, call) {
		return nil
	}
	_, keys := pathOf(s.Target)
	for _, arg := range call.Args {
		root, argKeys := pathOf(arg)
		if root != nil && root.Name == p.name.Name && slices.EqualFunc(keys, argKeys, func(a, b syntax.Expr) bool { return f.isSameKey(a, b, call) }) {
			return syntax.Unparen(arg)
		}
	}
	return nil
}

// isSameKey reports whether two keys are equal before and throughout a call.
func (f *function) isSameKey(a, b syntax.Expr, call *syntax.Call) bool {
	if constant, ok := f.literal(a); ok {
		other, _ := f.literal(b)
		return constant == other
	}
	x, isName := a.(*syntax.Ident)
	y, isNameToo := b.(*syntax.Ident)
	return isName && isNameToo && x.Name == y.Name && !mayChange(f, x, call)
}

// moveOf returns the move that e is, if it is one.
func (f *function) moveOf(e syntax.Expr) (move, bool) {
	root := syntax.RootOf(e)
	if root == nil {
		return move{}, false
	}
	m := f.moves[root.Name]
	return m, m.read == syntax.Unparen(e)
}

// movesFrom reports whether the variable that e reads is moved within a call.
func (f *function) movesFrom(e syntax.Expr, call *syntax.Call) bool {
	root := syntax.RootOf(e)
	if root == nil {
		return false
	}
	read := f.moves[root.Name].read
	return read != nil && call.Start <= read.Bounds().Start && read.Bounds().End <= call.End
}

// take emits a move to dst. argument is the bit of the argument that dst is, or 0.
func (f *function) take(m move, dst int32, argument uint32) {
	name := syntax.RootOf(m.read)
	v := f.resolve(name.Name)
	home, _ := f.register(v)
	site := bytecode.MoveSite{Argument: argument}
	if v.lent {
		site.Parameter = bytecode.OwnedBit(home)
		site.Lent = true
	}
	op := bytecode.Take
	if m.part != nil {
		op, site.Containers, site.Depth = bytecode.TakePart, m.containers, int32(len(m.part.keys))
	}
	f.at = m.read.Bounds()
	f.emit(op, dst, home, add(&f.Moves, site))
}

// reachPart puts a part that is to be moved in dst, and what leads to it in its containers.
func (f *function) reachPart(m move, dst int32) {
	f.read(m.part.name, m.containers, bytecode.Peek)
	_, keys := pathOf(m.read)
	for i, key := range m.part.keys {
		from, to := m.containers+int32(i), dst
		if i+1 < len(keys) {
			to = from + 1
		}
		key.at = keys[i].Bounds()
		f.get(to, from, key, bytecode.Peek)
	}
}

// reclaim follows the call of an assignment to p, in case that took a part of it.
func (f *function) reclaim(p place) {
	if m := f.moves[p.name.Name]; m.part != nil {
		home, _ := f.home(p)
		f.emit(bytecode.Reclaim, home, m.containers, 0)
	}
}
