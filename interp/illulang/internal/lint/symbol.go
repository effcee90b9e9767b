package lint

import (
	"iter"
	"slices"
	"strings"

	"github.com/illu-ide/illu/interp"
	"github.com/illu-ide/illu/interp/illulang/internal/reference"
	"github.com/illu-ide/illu/interp/illulang/internal/stdlib"
	"github.com/illu-ide/illu/interp/illulang/internal/syntax"
	"github.com/illu-ide/illu/interp/illulang/internal/value"
)

// A kind is what a symbol is, in the word that users see.
type kind string

const (
	kindVariable  kind = "variable"
	kindParameter kind = "parameter"
	kindGiven     kind = "local" // a loop's variable, or error and error_kind
	kindFunction  kind = "function"
	kindImport    kind = "import"
	kindType      kind = "type"
	kindEnum      kind = "enum"
	kindMember    kind = "member"
	kindBuiltin   kind = "builtin"
	kindIntent    kind = "intent"
	kindKeyword   kind = "keyword"
)

const enumName = "Enum"

// A symbol is what a name means.
type symbol struct {
	name  string
	kind  kind
	file  *file
	at    syntax.Span // of the name in its declaration
	whole syntax.Span // of the code that shows how it is declared
	scope syntax.Span // where a local can be used; zero for a global

	fn      *syntax.Func       // what it holds, unless it is rewritten
	body    *action            // what calling fn does
	builtin *stdlib.Builtin    // likewise
	module  *file              // of an import
	members map[string]*symbol // of an enum

	typ       *syntax.Type
	values    []syntax.Expr // all that is ever assigned to it; nil stands for unknown
	rewritten bool          // it is assigned, or declared more than once
	read      bool
	unpacked  bool
	declared  bool // a global's declaration lies behind the place being bound
	hides     *symbol
}

// A use is a name in the source, declarations included, and what it means.
type use struct {
	at     syntax.Span
	symbol *symbol
}

// visible yields f and the files whose names join it, those that win first.
func (f *file) visible() iter.Seq[*file] {
	return func(yield func(*file) bool) {
		seen := map[*file]bool{}
		for pending := []*file{f}; len(pending) > 0; {
			next := pending[len(pending)-1]
			pending = pending[:len(pending)-1]
			if seen[next] {
				continue
			}
			seen[next] = true
			if !yield(next) {
				return
			}
			pending = append(pending, next.joined...)
		}
	}
}

// global returns the first global of that name that f sees and that passes.
func (f *file) global(name string, passes func(*symbol) bool) *symbol {
	if s := f.globals[name]; s != nil && passes(s) {
		return s
	}
	if len(f.joined) > 0 {
		for other := range f.visible() {
			if s := other.globals[name]; s != nil && passes(s) {
				return s
			}
		}
	}
	return nil
}

// onlyValue returns the expression that a variable always holds, or nil. So does a nil symbol.
func (s *symbol) onlyValue() syntax.Expr {
	if s == nil || s.rewritten || len(s.values) != 1 {
		return nil
	}
	return s.values[0]
}

func anySymbol(*symbol) bool { return true }

func (f *file) customType(name string) *symbol {
	for other := range f.visible() {
		if s := other.types[name]; s != nil {
			return s
		}
	}
	return nil
}

func builtinSymbol(name string) *symbol {
	if b := stdlib.Find(name); b != nil && b.AlwaysThere() {
		return &symbol{name: name, kind: kindBuiltin, builtin: b}
	}
	return nil
}

func (a *Analysis) declareErrors() {
	errors := &symbol{name: "Errors", kind: kindEnum, members: map[string]*symbol{}}
	for k := range value.ErrorKinds {
		errors.members[k.Member()] = &symbol{name: k.Member(), kind: kindMember}
	}
	a.enums[errors.name] = errors
}

// declareGlobals notes what other places may name before they are bound.
func (a *Analysis) declareGlobals(f *file) {
	if f.tree == nil {
		for _, b := range stdlib.All() {
			if b.Module == f.name {
				f.globals[b.Name] = &symbol{name: b.Name, kind: kindBuiltin, builtin: b}
			}
		}
		return
	}
	for _, statement := range f.tree.Stmts {
		for _, s := range f.declaredBy(statement) {
			if s.kind == kindType {
				f.types[s.name] = s
			} else if first := f.globals[s.name]; first != nil {
				first.rewritten, first.values = true, append(first.values, s.values...)
				continue
			} else {
				f.globals[s.name], s.declared = s, s.kind == kindFunction
			}
			f.symbols = append(f.symbols, s)
		}
	}
	syntax.Inspect(f.tree, func(n syntax.Node) bool {
		if enum, ok := n.(*syntax.EnumDecl); ok {
			a.declareEnum(f, enum)
		}
		return true
	})
}

// declaredBy returns new symbols for the names that a statement declares.
func (f *file) declaredBy(statement syntax.Stmt) []*symbol {
	named := func(name *syntax.Ident, k kind) *symbol {
		return &symbol{name: name.Name, kind: k, file: f, at: name.Span, whole: statement.Bounds(), values: []syntax.Expr{nil}}
	}
	var symbols []*symbol
	switch s := statement.(type) {
	case *syntax.VarDecl:
		for _, name := range s.Names {
			v := named(name, kindVariable)
			v.typ, v.unpacked = s.Type, s.Unpack
			if !s.Unpack {
				v.values[0] = s.Value
				v.fn, _ = s.Value.(*syntax.Func)
				if v.fn != nil {
					v.body = &action{}
				}
			}
			symbols = append(symbols, v)
		}
	case *syntax.FuncDecl:
		fn := named(s.Name, kindFunction)
		fn.fn, fn.body, fn.whole.End = s.Func, &action{}, headerEnd(s.Func)
		symbols = append(symbols, fn)
	case *syntax.TypeDecl:
		symbols = append(symbols, named(s.Name, kindType))
	case *syntax.Import:
		if s.Alias != nil {
			alias := named(s.Alias, kindImport)
			alias.module = f.imports[s]
			symbols = append(symbols, alias)
		}
	}
	return symbols
}

// headerEnd returns where a function's body begins.
func headerEnd(fn *syntax.Func) int {
	if fn.Body != nil {
		return fn.Body.Start
	}
	return fn.End
}

func (a *Analysis) declareEnum(f *file, s *syntax.EnumDecl) {
	enum := a.enums[s.Name.Name]
	if enum == nil {
		enum = &symbol{name: s.Name.Name, kind: kindEnum, file: f, at: s.Name.Span, whole: s.Span, members: map[string]*symbol{}}
		a.enums[enum.name], f.symbols = enum, append(f.symbols, enum)
	}
	for i, key := range s.Keys {
		if enum.members[key.Name] == nil {
			whole := syntax.Span{Start: key.Start, End: s.Values[i].Bounds().End}
			enum.members[key.Name] = &symbol{name: key.Name, kind: kindMember, file: f, at: key.Span, whole: whole}
		}
	}
}

// public returns a symbol as editors see it.
func (s *symbol) public() interp.Symbol {
	shown := interp.Symbol{Name: s.name, Kind: string(s.kind), Signature: s.name}
	switch {
	case s.kind == kindKeyword:
		topic := reference.Keyword(s.name)
		shown.Signature, shown.Doc = topic.Signature, topic.Doc
	case s.builtin != nil:
		shown.Signature, shown.Doc = s.builtin.Signature, s.builtin.Doc
	case s.module != nil && s.module.source != nil:
		shown.Signature, shown.Pos = s.file.code(s.whole), s.module.source.Pos(0)
	case s.file != nil:
		shown.Signature, shown.Pos = s.file.code(s.whole), s.file.source.Pos(s.at.Start)
		if s.kind != kindParameter && s.kind != kindGiven {
			shown.Doc = s.file.commentAbove(shown.Pos.Line)
		}
	}
	return shown
}

// code returns a stretch of the source as one short line.
func (f *file) code(at syntax.Span) string {
	const widest = 160
	text := interp.Clip(f.source.Text[at.Start:max(at.Start, at.End)], 2*widest)
	return interp.Clip(strings.Join(strings.Fields(text), " "), widest)
}

// commentAbove returns the comment lines that end just above a line.
func (f *file) commentAbove(line int) string {
	const mostLines = 40
	var lines []string
	for line--; line > 0 && len(lines) < mostLines; line-- {
		text, isComment := strings.CutPrefix(strings.TrimSpace(f.source.Line(line)), "##")
		if !isComment {
			break
		}
		lines = append(lines, strings.TrimSpace(text))
	}
	slices.Reverse(lines)
	return strings.Join(strings.Fields(strings.Join(lines, " ")), " ")
}
