package lint

import (
	"github.com/illu-ide/illu/interp/illulang/internal/stdlib"
	"github.com/illu-ide/illu/interp/illulang/internal/syntax"
)

// A binder walks one file, and ties each name to its symbol.
type binder struct {
	*Analysis
	*file

	locals    map[string]*symbol
	blocks    []*block
	functions int     // how many enclose the place being bound
	tries     int     // likewise, within the innermost function
	branches  int     // likewise: blocks that may not run
	action    *action // of the enclosing function or top-level statement

	builtins  map[string]*symbol // one for all the uses of each
	meanings  map[*syntax.Ident]*symbol
	discarded []*syntax.Call // calls that are whole statements
	negations []*syntax.Unary
	masks     map[*syntax.Unary]syntax.Expr // a negation that is one side of and, or or xor, and the other side; nil in arithmetic
	ended     map[string]*symbol            // the variables of the innermost function whose blocks have ended
	handlers  []*handler
}

type block struct {
	end     int
	symbols []*symbol
}

func (a *Analysis) bind(f *file) *binder {
	b := &binder{
		Analysis: a, file: f, locals: map[string]*symbol{}, meanings: map[*syntax.Ident]*symbol{},
		masks: map[*syntax.Unary]syntax.Expr{}, ended: map[string]*symbol{}, builtins: map[string]*symbol{},
	}
	for _, statement := range f.tree.Stmts {
		b.action = &action{file: f, statement: statement}
		b.statement(statement)
		if !b.action.isIdle() {
			f.top = append(f.top, b.action)
		}
	}
	f.library = b.isLibrary()
	return b
}

func (b *binder) open(end int) { b.blocks = append(b.blocks, &block{end: end}) }

func (b *binder) close() {
	symbols := b.blocks[len(b.blocks)-1].symbols
	b.blocks = b.blocks[:len(b.blocks)-1]
	for i := len(symbols) - 1; i >= 0; i-- {
		b.locals[keyOf(symbols[i])] = symbols[i].hides
		if symbols[i].kind == kindVariable {
			b.ended[symbols[i].name] = symbols[i]
		}
	}
}

// keyOf keeps types apart from the variables of the same name.
func keyOf(s *symbol) string {
	if s.kind == kindType {
		return typeKey(s.name)
	}
	return s.name
}

func typeKey(name string) string { return "type " + name }

// declare brings a local into scope from an offset on.
func (b *binder) declare(s *symbol, from int) {
	within := b.blocks[len(b.blocks)-1]
	s.scope = syntax.Span{Start: from, End: within.end}
	s.hides, b.locals[keyOf(s)] = b.locals[keyOf(s)], s
	within.symbols, b.symbols = append(within.symbols, s), append(b.symbols, s)
	b.uses = append(b.uses, use{s.at, s})
}

func (b *binder) declareGiven(name *syntax.Ident, whole syntax.Span, value syntax.Expr) {
	b.declare(&symbol{name: name.Name, kind: kindGiven, file: b.file, at: name.Span, whole: whole, values: []syntax.Expr{value}}, whole.End)
}

func (b *binder) block(body *syntax.Block) {
	if body == nil {
		return
	}
	b.open(body.End)
	for _, statement := range body.Stmts {
		b.statement(statement)
	}
	b.close()
}

// branch binds a statement that may not run.
func (b *binder) branch(statement syntax.Stmt) {
	b.branches++
	b.statement(statement)
	b.branches--
}

func (b *binder) statement(statement syntax.Stmt) {
	switch s := statement.(type) {
	case *syntax.Block:
		b.block(s)
	case *syntax.VarDecl, *syntax.FuncDecl, *syntax.TypeDecl, *syntax.Import:
		b.declaration(s)
	case *syntax.Handler:
		b.handler(s)
	case *syntax.If:
		b.ifChain(s)
	case *syntax.While:
		b.expression(s.Cond)
		b.branch(s.Body)
	case *syntax.For:
		b.forLoop(s)
	case *syntax.Try:
		b.try(s)
	case *syntax.Assign:
		b.assignment(s)
	case *syntax.Del:
		if name, ok := s.Target.(*syntax.Ident); !ok || b.enums[name.Name] == nil && b.typeNamed(name.Name) == nil {
			b.expression(s.Target)
		}
	case *syntax.EnumDecl:
		b.annotation(s.Type)
		b.uses = append(b.uses, use{s.Name.Span, b.enums[s.Name.Name]})
		b.expression(s.Values...)
	case *syntax.ExprStmt:
		if call, ok := s.X.(*syntax.Call); ok && b.tries == 0 {
			b.discarded = append(b.discarded, call)
		}
		b.expression(s.X)
	case *syntax.Return:
		b.expression(s.Value)
	case *syntax.Yield:
		b.expression(s.Value)
	case *syntax.Throw:
		b.expression(s.Value)
	}
}

func (b *binder) declaration(statement syntax.Stmt) {
	symbols, isLocal := b.declaredBy(statement), len(b.blocks) > 0
	for i, s := range symbols {
		if isLocal {
			continue
		}
		symbols[i] = b.globals[s.name]
		if s.kind == kindType {
			symbols[i] = b.types[s.name]
		}
		b.uses = append(b.uses, use{s.at, symbols[i]})
	}
	switch s := statement.(type) {
	case *syntax.FuncDecl:
		if isLocal { // it can call itself
			b.declare(symbols[0], s.Start)
		}
		b.function(s.Func, symbols[0].body)
		return
	case *syntax.VarDecl:
		b.annotation(s.Type)
		if fn, ok := s.Value.(*syntax.Func); ok && len(symbols) == 1 {
			b.function(fn, symbols[0].body)
		} else {
			b.expression(s.Value)
		}
	case *syntax.TypeDecl:
		b.annotation(s.Type)
	case *syntax.Import:
		b.importing(s)
	}
	for _, s := range symbols {
		s.declared = true
		if isLocal {
			b.declare(s, statement.Bounds().End)
		}
	}
}

func (b *binder) importing(s *syntax.Import) {
	if failure := b.failures[s]; failure != nil && b.tries == 0 {
		b.warn(b.file, s.Path.Span, "import", failure.Message, failure.Hint)
	}
	if target := b.imports[s]; target != nil {
		b.action.imports = append(b.action.imports, s)
		b.uses = append(b.uses, use{s.Path.Span, &symbol{name: s.Path.Value, kind: kindImport, file: b.file, whole: s.Span, module: target}})
	}
}

// function binds a function, and its clauses if it is a handler's. What it does
// when called is noted in body, unless that is nil.
func (b *binder) function(fn *syntax.Func, body *action, clauses ...syntax.Expr) {
	outer, tries, branches, ended := b.action, b.tries, b.branches, b.ended
	b.bodies, b.ended = append(b.bodies, fn.Span), map[string]*symbol{}
	b.action, b.tries, b.branches = body, 0, 0
	if body == nil {
		b.action = &action{}
	}
	b.action.file = b.file
	b.functions++
	b.open(fn.End)
	for _, param := range fn.Params {
		b.annotation(param.Type)
		b.declare(&symbol{
			name: param.Name.Name, kind: kindParameter, file: b.file, at: param.Name.Span, whole: param.Span,
			typ: param.Type, values: []syntax.Expr{nil},
		}, param.End)
		b.expression(param.Default)
	}
	b.annotation(fn.Result)
	b.expression(clauses...)
	b.expression(fn.Arrow)
	b.block(fn.Body)
	b.close()
	b.functions--
	b.action, b.tries, b.branches, b.ended = outer, tries, branches, ended
}

func (b *binder) ifChain(s *syntax.If) {
	for {
		b.expression(s.Cond)
		b.branch(s.Then)
		next, chained := s.Else.(*syntax.If)
		if !chained {
			b.branch(s.Else)
			return
		}
		s = next
	}
}

func (b *binder) forLoop(s *syntax.For) {
	b.expression(s.Over)
	var item syntax.Expr
	if _, counts := syntax.Unparen(s.Over).(*syntax.Range); counts && len(s.Names) == 1 {
		item = &syntax.IntLit{Base: 10}
	}
	b.open(s.End)
	for _, name := range s.Names {
		b.declareGiven(name, syntax.Span{Start: s.Start, End: s.Over.Bounds().End}, item)
	}
	b.branch(s.Body)
	b.close()
}

func (b *binder) try(s *syntax.Try) {
	b.tries++
	b.block(s.Body)
	b.tries--
	if s.Instead == nil {
		return
	}
	b.open(s.End)
	at := syntax.Span{Start: s.Instead.Start, End: s.Instead.Start}
	for _, name := range []string{"error", "error_kind"} {
		b.declareGiven(&syntax.Ident{Span: at, Name: name}, at, nil)
	}
	b.branch(s.Instead)
	b.close()
}

func (b *binder) assignment(s *syntax.Assign) {
	b.expression(s.Value)
	name, whole := s.Target.(*syntax.Ident)
	if !whole {
		b.expression(s.Target)
		return
	}
	target := b.resolve(name, true)
	if target == nil {
		return
	}
	if target.kind == kindBuiltin && target.builtin.Module == "" {
		b.warn(b.file, name.Span, "name", "`"+name.Name+"` is a builtin, not a variable", stdlib.DeclareAdvice(name.Name))
		return
	}
	assigned := s.Value
	if s.Op != syntax.OpNone {
		// Whatever it held before is among its values already.
		assigned = &syntax.Binary{Op: s.Op, X: &syntax.IntLit{Base: 10}, Y: s.Value}
	}
	target.rewritten, target.values = true, append(target.values, assigned)
}
