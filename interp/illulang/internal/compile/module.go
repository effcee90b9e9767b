package compile

import (
	"path/filepath"
	"slices"
	"strings"

	"github.com/illu-ide/illu/interp"
	"github.com/illu-ide/illu/interp/illulang/internal/bytecode"
	"github.com/illu-ide/illu/interp/illulang/internal/stdlib"
	"github.com/illu-ide/illu/interp/illulang/internal/syntax"
	"github.com/illu-ide/illu/interp/illulang/internal/value"
	"github.com/illu-ide/illu/interp/internal/tokenlimit"
)

// A module is a bytecode.Module and what only the compiler needs to know of it.
type module struct {
	*bytecode.Module

	index        int32
	file         *syntax.File // nil for a library
	imports      map[*syntax.Import]imported
	types        map[string]*value.Type
	declarations map[string]int              // how often the top level declares each name
	hoisted      map[string]*syntax.FuncDecl // the first function of each name

	typesDeclared bool
}

// imported is what an import statement leads to.
type imported struct {
	module *module
	err    *value.Error
}

// A File is a parsed module, for tools that need not read it again.
type File struct {
	Name    string
	Source  *interp.Source // nil for a library, like Tree
	Tree    *syntax.File
	Imports []Import // in source order
}

// An Import is a statement and the place among the files of what it imports, or
// why it fails.
type Import struct {
	Statement *syntax.Import
	File      int
	Err       *value.Error
}

// Files returns the modules, the main one first.
func (u *Unit) Files() []File {
	files := make([]File, len(u.Modules))
	for i, public := range u.Modules {
		m := u.modules[public]
		files[i] = File{Name: m.Name, Source: m.Source, Tree: m.file}
		for statement, target := range m.imports {
			entry := Import{Statement: statement, Err: target.err}
			if target.module != nil {
				entry.File = int(target.module.index)
			}
			files[i].Imports = append(files[i].Imports, entry)
		}
		slices.SortFunc(files[i].Imports, func(a, b Import) int { return a.Statement.Start - b.Statement.Start })
	}
	return files
}

func (u *Unit) addModule(key, name string, src *interp.Source) *module {
	m := &module{
		Module:       &bytecode.Module{Name: name, Source: src, Slots: map[string]int32{}},
		imports:      map[*syntax.Import]imported{},
		types:        map[string]*value.Type{},
		declarations: map[string]int{},
		hoisted:      map[string]*syntax.FuncDecl{},
	}
	m.index = add(&u.Modules, m.Module)
	u.modules[m.Module], u.byPath[key] = m, m
	return m
}

func (u *Unit) addFile(src *interp.Source) *module {
	m := u.addModule(identity(src.Name), src.Name, src)
	u.parse(m)
	return m
}

// parse reads a module's source, and the files that it imports.
func (u *Unit) parse(m *module) {
	file, diagnostics := u.parseWithinLimit(m)
	m.file = file
	u.diagnostics = append(u.diagnostics, diagnostics...)
	for _, statement := range u.facts.gather(file) {
		target := u.resolveImport(m.Source.Name, statement.Path.Value)
		m.imports[statement] = target
		if target.module != nil && statement.Alias == nil {
			m.Joined = append(m.Joined, target.module.Module)
		}
	}
}

// parseWithinLimit takes a file for empty if the program has too many tokens with it.
func (u *Unit) parseWithinLimit(m *module) (*syntax.File, []interp.Diagnostic) {
	if m.index == 0 { // a program starts here, and so does each entry at a prompt
		u.tokens = tokenlimit.Counter{Limit: syntax.MaxTokens, Weights: syntax.Weights}
	}
	if refusal := u.tokens.Add(m.Source); refusal != nil {
		return &syntax.File{}, []interp.Diagnostic{*refusal}
	}
	return syntax.Parse(m.Source)
}

// TooLarge reports whether the program has more tokens than the limit. Then some
// of its files are unread, and none is compiled.
func (u *Unit) TooLarge() bool { return u.tokens.Exceeded() }

// identity is the same for all names of one file, so that it runs only once.
func identity(name string) string {
	if resolved, err := filepath.EvalSymlinks(name); err == nil {
		name = resolved
	}
	if absolute, err := filepath.Abs(name); err == nil {
		return absolute
	}
	return name
}

// importPath returns the name of the file that importer means by path.
func importPath(importer, path string) string {
	if path = filepath.FromSlash(path); filepath.IsAbs(path) {
		return filepath.Clean(path)
	}
	return filepath.Join(filepath.Dir(importer), path)
}

func (u *Unit) resolveImport(importer, path string) imported {
	if strings.HasPrefix(path, "<") && strings.HasSuffix(path, ">") {
		return u.resolveLibrary(path)
	}
	name := importPath(importer, path)
	if m := u.byPath[identity(name)]; m != nil {
		return imported{module: m}
	}
	if u.TooLarge() {
		return imported{err: value.Errorf(value.ErrRuntime, "cannot import %q: the program is too large", path)}
	}
	src, err := u.load(name)
	if err != nil {
		failure := value.Errorf(value.ErrRuntime, "cannot import %q: %v", path, err)
		if filepath.Ext(path) == "" {
			return imported{err: failure.WithHint("an import names a file, with its extension")}
		}
		return imported{err: failure.WithHint("an import is looked for beside the file that asks for it")}
	}
	return imported{module: u.addFile(src)}
}

func (u *Unit) resolveLibrary(name string) imported {
	switch {
	case u.byPath[name] != nil:
		return imported{module: u.byPath[name]}
	case slices.ContainsFunc(stdlib.All(), func(b *stdlib.Builtin) bool { return b.Module == name }):
		return imported{module: u.addModule(name, name, nil)}
	case name == "<windows>":
		return imported{err: value.Errorf(value.ErrRuntime, "illu does not provide the library <windows>")}
	}
	return imported{err: value.Errorf(value.ErrRuntime, "there is no library %s", name).WithHint(`illu provides "<time>"`)}
}

// typeSlotName names the hidden global that is defined while a custom type is.
func typeSlotName(name string) string { return "type " + name }

func (u *Unit) declareGlobals(m *module) {
	m.Base = int32(len(u.Globals))
	if m.file == nil {
		for _, b := range stdlib.All() {
			if b.Module == m.Name {
				u.declareGlobal(m, b.Name, false)
			}
		}
		return
	}
	for _, statement := range m.file.Stmts {
		switch s := statement.(type) {
		case *syntax.VarDecl:
			for _, name := range s.Names {
				u.declareGlobal(m, name.Name, s.Strict || s.Type != nil)
			}
		case *syntax.FuncDecl:
			u.declareGlobal(m, s.Name.Name, false)
			if m.hoisted[s.Name.Name] == nil {
				m.hoisted[s.Name.Name] = s
			}
		case *syntax.Import:
			if s.Alias != nil {
				u.declareGlobal(m, s.Alias.Name, false)
			}
		case *syntax.TypeDecl:
			u.Globals[u.declareGlobal(m, typeSlotName(s.Name.Name), false)].Hidden = true
		}
	}
}

func (u *Unit) declareGlobal(m *module, name string, strict bool) int32 {
	m.declarations[name]++
	slot, ok := m.Slots[name]
	if !ok {
		slot = add(&u.Globals, bytecode.Global{Name: name, Module: m.Module})
		m.Slots[name] = slot
	}
	if strict && u.Globals[slot].TypeSlot == 0 {
		typeSlot := add(&u.Globals, bytecode.Global{Module: m.Module, Hidden: true})
		u.Globals[slot].TypeSlot = typeSlot
	}
	return slot
}

func (u *Unit) compileModule(m *module) {
	isMain := m.index == 0
	f := u.newFunction("<import>", m, m.Source, nil)
	m.Top = f.proto
	f.topLevel = true
	if isMain {
		f.proto.Name = "<main>"
		f.resident = map[int32]bool{}
		f.reserve(len(u.Globals) - int(m.Base))
	}
	if m.file == nil {
		f.defineLibrary()
	} else {
		f.hoistFunctions()
		f.statements(m.file.Stmts)
		f.at = syntax.Span{Start: m.file.End, End: m.file.End}
	}
	if isMain {
		f.emit(bytecode.End, 0, 0, 0)
	} else {
		f.spareEndedVariables()
		view := &value.Module{Name: m.Name, Index: int(m.index)}
		f.emit(bytecode.Return, f.load(view.Value()), 0, 0)
	}
	f.finish()
}

func (f *function) defineLibrary() {
	for index, b := range stdlib.All() {
		if b.Module == f.module.Name {
			f.emit(bytecode.DefineGlobal, f.load(f.builtinValue(index)), f.module.Slots[b.Name], 0)
		}
	}
}

// hoistFunctions makes the top level's functions exist before its first step.
func (f *function) hoistFunctions() {
	for _, statement := range f.module.file.Stmts {
		if s, ok := statement.(*syntax.FuncDecl); ok && f.module.hoisted[s.Name.Name] == s {
			f.declareFunction(s)
		}
	}
}

func (f *function) importStatement(s *syntax.Import) {
	f.at = s.Path.Span
	target, known := f.module.imports[s]
	switch {
	case !known:
		f.errorAt(s.Span, "an import cannot be evaluated here", "")
	case target.err != nil:
		f.fail(target.err)
	default:
		mark := f.next
		base := f.reserve(1)
		f.emit(bytecode.Import, base, base, target.module.index)
		f.next = mark
	}
	if s.Alias == nil {
		return
	}
	f.assigning(s.Alias)
	f.declare(s.Alias, nil, false, func(dst int32) {
		if target.module != nil {
			view := &value.Module{Name: s.Alias.Name, Index: int(target.module.index)}
			f.emit(bytecode.Const, dst, f.constant(view.Value()), 0)
		}
	})
}
