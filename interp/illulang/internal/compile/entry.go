package compile

import (
	"maps"

	"github.com/illu-ide/illu/interp"
	"github.com/illu-ide/illu/interp/illulang/internal/bytecode"
	"github.com/illu-ide/illu/interp/illulang/internal/syntax"
	"github.com/illu-ide/illu/interp/illulang/internal/value"
	"github.com/illu-ide/illu/interp/internal/steps"
)

// Open returns an empty unit whose main module grows by [Unit.Enter]. Its code
// assumes nothing that a later entry could make untrue.
func Open(load interp.Loader) *Unit {
	u, _ := Compile(interp.NewSource("<prompt>", ""), load)
	u.facts.open = true
	return u
}

// Enter compiles more top-level code for the main module, which becomes that
// module's Top. It ends with the value of its last expression, or undefined.
// All globals lie below its frame.
func (u *Unit) Enter(src *interp.Source) []interp.Diagnostic {
	m, known := u.modules[u.Modules[0]], len(u.Modules)
	m.Source = src
	clear(m.declarations)
	clear(m.hoisted)
	u.parse(m)
	u.compileFrom(known)
	u.declareGlobals(m)

	f := u.newFunction("<main>", m, src, nil)
	f.topLevel = true
	f.hoistFunctions()
	statements, last := m.file.Stmts, syntax.Expr(nil)
	if n := len(statements) - 1; n >= 0 && f.isWorthShowing(statements[n]) {
		statements, last = statements[:n], statements[n].(*syntax.ExprStmt).X
	}
	f.statements(statements)
	if last != nil {
		f.step(steps.Statement, last.Bounds())
		f.emit(bytecode.End, f.temp(last), 0, 0)
	} else {
		f.emit(bytecode.End, f.load(value.Value{}), 0, 0)
	}
	f.finish()
	m.Top = f.proto

	diagnostics := u.InOrder(u.diagnostics)
	u.diagnostics = nil
	if len(diagnostics) > 0 {
		// What it imported may be at fault, and must be read anew.
		maps.DeleteFunc(u.byPath, func(_ string, m *module) bool { return int(m.index) >= known })
	}
	return diagnostics
}

// isWorthShowing reports whether a statement is an expression that neither
// prints its value nor stores it.
func (f *function) isWorthShowing(statement syntax.Stmt) bool {
	s, ok := statement.(*syntax.ExprStmt)
	if !ok || written(s) != "" {
		return false
	}
	if achieve, ok := s.X.(*syntax.Achieve); ok {
		return !achieve.Bare
	}
	call, b := builtinNamedBy(s.X)
	return b == nil || b.Name != "display" || f.shadowed(call.Fn.(*syntax.Ident).Name)
}
