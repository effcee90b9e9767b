package compile

import (
	"github.com/illu-ide/illu/interp/illulang/internal/bytecode"
	"github.com/illu-ide/illu/interp/illulang/internal/syntax"
	"github.com/illu-ide/illu/interp/illulang/internal/value"
	"github.com/illu-ide/illu/interp/internal/steps"
)

func (f *function) statements(list []syntax.Stmt) {
	for i, s := range list {
		if n := len(f.blocks); n > 0 {
			f.blocks[n-1].following = list[i+1:]
		}
		f.statement(s)
	}
}

func (f *function) block(b *syntax.Block) {
	if b == nil {
		return
	}
	defer f.within.Enter(steps.Branch, b.Start, b.End)()
	f.openBlock()
	f.statements(b.Stmts)
	f.closeBlock()
}

func (f *function) statement(s syntax.Stmt) {
	switch s := s.(type) {
	case *syntax.Block:
		f.block(s)
	case *syntax.FuncDecl:
		if !f.atTopLevel() {
			f.step(steps.Statement, s.Span, s.Name)
		} else if name := s.Name.Name; f.module.hoisted[name] == s && f.module.declarations[name] == 1 {
			return
		}
		f.declareFunction(s)
	case *syntax.VarDecl:
		f.step(steps.Statement, s.Span, s.Names...)
		f.variableDeclaration(s)
	case *syntax.Import:
		f.step(steps.Statement, s.Span)
		f.importStatement(s)
	default:
		// These leave no variable behind.
		mark := f.next
		f.step(stepKind(s), s.Bounds())
		f.plainStatement(s)
		f.next = mark
	}
	f.endStep()
}

func stepKind(s syntax.Stmt) steps.Kind {
	switch s.(type) {
	case *syntax.While, *syntax.For:
		return steps.LoopStart
	case *syntax.Handler:
		return steps.Declaration
	}
	return steps.Statement
}

func (f *function) plainStatement(s syntax.Stmt) {
	switch s := s.(type) {
	case *syntax.ExprStmt:
		f.expressionStatement(s.X)
	case *syntax.Assign:
		f.assignment(s)
	case *syntax.Del:
		f.deletion(s)
	case *syntax.TypeDecl:
		f.typeDeclaration(s)
	case *syntax.EnumDecl:
		f.enumDeclaration(s)
	case *syntax.Handler:
		f.handler(s)
	case *syntax.If:
		f.ifStatement(s)
	case *syntax.While:
		f.whileLoop(s)
	case *syntax.For:
		f.forLoop(s)
	case *syntax.Try:
		f.tryStatement(s)
	case *syntax.Return:
		f.leave(s.Value)
	case *syntax.Yield:
		f.emit(bytecode.Push, f.yields, f.temp(s.Value), 0)
	case *syntax.Throw:
		message := f.operand(s.Value)
		f.at = s.Span
		f.emit(bytecode.Throw, message, 0, 0)
	case *syntax.Break:
		f.breakLoop()
	case *syntax.Continue:
		f.continueLoop()
	case *syntax.Halt:
		f.emit(bytecode.Halt, 0, 0, 0)
	}
}

func (f *function) expressionStatement(e syntax.Expr) {
	if call, ok := e.(*syntax.Call); ok && f.editStatement(call) {
		return
	}
	result := f.operand(e)
	if achieve, ok := e.(*syntax.Achieve); ok && achieve.Bare {
		f.emit(bytecode.Print, result, 0, 0)
	}
}

func (f *function) declareFunction(s *syntax.FuncDecl) {
	self := s.Name.Name
	if f.atTopLevel() {
		self = "" // it reaches itself as a global
	}
	f.declare(s.Name, nil, false, func(dst int32) { f.closure(s.Func, s.Name.Name, self, dst) })
}

func (f *function) variableDeclaration(s *syntax.VarDecl) {
	strict := s.Strict || s.Type != nil
	if s.Value != nil {
		f.planDeclaration(s)
	}
	switch {
	case len(s.Names) == 0:
	case s.Unpack:
		f.unpackingDeclaration(s)
	case s.Value != nil:
		f.declare(s.Names[0], s.Type, strict, func(dst int32) { f.initialValue(s, dst) })
		if _, isLiteral := s.Value.(*syntax.Func); isLiteral {
			f.Protos[len(f.Protos)-1].Holder = s.Names[0].Name // it ends after all that it contains
		}
	default:
		// With no value to check, only later writes must fit the type.
		f.declare(s.Names[0], nil, strict, func(dst int32) { f.emit(bytecode.Const, dst, f.constant(value.None()), 0) })
		if strict {
			f.retype(s.Names[0], s.Type)
		}
	}
}

// retype replaces the type of a strict variable that was just declared.
func (f *function) retype(name *syntax.Ident, annotation *syntax.Type) {
	t := f.annotation(annotation)
	if t == nil {
		t = value.NewType("any", value.AnyKind, nil)
	}
	mark, v := f.next, f.resolve(name.Name)
	if v.kind == local {
		f.emit(bytecode.Const, v.index-1, f.constant(t.Value()), 0)
	} else {
		f.emit(bytecode.DefineGlobal, f.load(t.Value()), f.Globals[v.index].TypeSlot, 0)
	}
	f.next = mark
}

// initialValue compiles a declaration's value. There rows*columns can make a
// matrix, and only var may square an array.
func (f *function) initialValue(s *syntax.VarDecl, dst int32) {
	t, _ := f.resolveType(s.Type)
	switch e, _ := syntax.Unparen(s.Value).(*syntax.Binary); {
	case e != nil && e.Op == syntax.OpMul && t != nil && t.Kinds == value.KindMatrix.Set():
		first := f.temps(e.X, e.Y)
		f.emit(bytecode.Const, f.reserve(1), f.constant(t.Value()), 0)
		f.at = e.Span
		f.emit(bytecode.MakeGrid, dst, first, 0)
	case e != nil && e.Op == syntax.OpPow && s.Strict:
		x := f.operand(e.X, e.Y)
		y := f.operand(e.Y)
		f.at = e.OpSpan
		f.emitWith(bytecode.OfLet, bytecode.Pow, dst, x, y)
	default:
		f.into(s.Value, dst)
	}
	f.at = s.Value.Bounds()
}

func (f *function) unpackingDeclaration(s *syntax.VarDecl) {
	if s.Value == nil {
		return
	}
	mark := f.next
	items := f.reserve(len(s.Names))
	whole := f.operand(s.Value)
	f.at = s.Value.Bounds()
	var flags uint8
	if f.isTemporary(s.Value) {
		flags = bytecode.Peek
	}
	f.emitWith(flags, bytecode.Unpack, items, whole, int32(len(s.Names)))
	f.next = items + int32(len(s.Names))
	for i, name := range s.Names {
		f.declare(name, s.Type, s.Strict || s.Type != nil, func(dst int32) {
			f.emitWith(bytecode.Peek, bytecode.Move, dst, items+int32(i), 0)
		})
	}
	if f.atTopLevel() {
		f.next = mark
	}
}

// ifStatement walks an else-if chain without recursion, for it can be long.
func (f *function) ifStatement(s *syntax.If) {
	var done []int32
	defer f.within.Enter(steps.Branch, s.Start, s.End)()
	for s != nil {
		otherwise := f.branch(s.Cond, false)
		f.block(s.Then)
		if s.Else != nil {
			done = append(done, f.emit(bytecode.Jump, 0, 0, 0))
		}
		f.land(otherwise...)
		next, chained := s.Else.(*syntax.If)
		if chained {
			f.step(steps.Statement, next.Span)
		} else if s.Else != nil {
			f.statement(s.Else)
		}
		s = next
	}
	f.land(done...)
}

func (f *function) tryStatement(s *syntax.Try) {
	f.endStep()
	try := bytecode.Try{From: f.here()}
	f.tries++
	f.block(s.Body)
	f.tries--
	// Each try ends after those within it, which TryAt counts on.
	done := f.emit(bytecode.Jump, 0, 0, 0)
	try.To, try.Catch, try.Register = f.here(), f.here(), f.next
	f.proto.Tries = append(f.proto.Tries, try)
	f.openBlock()
	for _, name := range []string{"error", "error_kind"} {
		f.bindLocal(name, &variable{kind: local, index: f.reserve(1)})
	}
	f.block(s.Instead)
	f.closeBlock()
	f.land(done)
}
