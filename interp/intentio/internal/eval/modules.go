package eval

import (
	"cmp"
	"errors"
	"io/fs"
	"maps"
	"path/filepath"
	"slices"
	"strings"

	"github.com/illu-ide/illu/interp"
	"github.com/illu-ide/illu/interp/intentio/internal/library"
	"github.com/illu-ide/illu/interp/intentio/internal/syntax"
	"github.com/illu-ide/illu/interp/intentio/internal/term"
	"github.com/illu-ide/illu/interp/internal/imports"
)

// Extension ends the name of a module's file.
const Extension = ".ieo"

// A module is a file of the program, or a bundled module, which has only exports.
type module struct {
	name    string
	exports map[string]term.Result

	source  *interp.Source
	file    *syntax.File
	defined map[string]term.Result
	items   map[string]term.Result // all that a plain name can mean
	modules map[string]*module     // by the names that this file gives them

	failures map[int]int // by line, the candidate that all failures there share
}

// A linker loads modules, and binds their names.
type linker struct {
	program *program
	load    interp.Loader
	files   []*module
	found   map[string]*module // by name, since all files lie in one folder
	bundled map[string]*module

	report
}

func newLinker(p *program, load interp.Loader) *linker {
	l := &linker{program: p, load: load, found: map[string]*module{}, bundled: map[string]*module{}}
	for _, item := range library.Items() {
		if l.bundled[item.Module] == nil {
			l.bundled[item.Module] = &module{name: item.Module, exports: map[string]term.Result{}}
		}
		value := item.Constant
		if item.Call != nil {
			value = p.addFunction(&function{name: item.Name, params: item.Params, bundled: item.Call})
		}
		l.bundled[item.Module].exports[item.Name] = value
	}
	return l
}

// readAll parses the main file and all that it imports.
func (l *linker) readAll(main *interp.Source) {
	name := filepath.Base(main.Name)
	if extension := filepath.Ext(name); strings.EqualFold(extension, Extension) {
		name = strings.TrimSuffix(name, extension)
	} else {
		name = "" // no import can mean this file
	}
	l.read(name, main)
	for i := 0; i < len(l.files); i++ { //nolint:intrange // find adds files
		for _, use := range l.files[i].file.Imports {
			l.find(l.files[i], use.Module)
		}
	}
}

func (l *linker) read(name string, source *interp.Source) {
	file, errs := syntax.Parse(source)
	m := &module{
		name: name, source: source, file: file, failures: map[int]int{},
		exports: map[string]term.Result{}, defined: map[string]term.Result{}, modules: map[string]*module{},
	}
	l.files, l.found[name], l.errors = append(l.files, m), m, append(l.errors, errs...)
	l.program.AddSource(source)
}

func (l *linker) find(importer *module, name syntax.Ident) {
	if m := l.found[name.Name]; m == importer {
		l.errorf(importer.source, name.Span, "name", "the module %s cannot import itself", name.Name)
		return
	} else if m != nil {
		return
	}
	source, err := imports.Load(l.load, filepath.Join(filepath.Dir(importer.source.Name), name.Name), Extension)
	switch {
	case err == nil:
		l.read(name.Name, source)
	case !errors.Is(err, fs.ErrNotExist):
		l.errorf(importer.source, name.Span, "name", "%v", err)
	case l.bundled[name.Name] != nil:
		l.found[name.Name] = l.bundled[name.Name]
	default:
		l.errorf(importer.source, name.Span, "name", "there is no module %s", name.Name).Hint =
			cmp.Or(l.didYouMean(name.Name, maps.Keys(l.bundled)), "it would be the file "+name.Name+Extension+" beside this one")
	}
}

// link goes over all files three times, since they may import each other.
func (l *linker) link() {
	for _, m := range l.files {
		l.define(m)
	}
	for _, m := range l.files {
		l.bindImports(m)
	}
	for _, m := range l.files {
		for _, definition := range m.file.Functions {
			c := newCompiler(l.program, m, &l.report)
			c.function(l.program.functions[m.defined[definition.Name.Name].Handle()], definition)
		}
	}
	l.findMain(l.files[0])
}

func (l *linker) define(m *module) {
	for _, definition := range m.file.Functions {
		f := &function{name: definition.Name.Name, module: m}
		for _, param := range definition.Params {
			f.params = append(f.params, param.Name)
		}
		if _, taken := m.defined[f.name]; taken {
			l.errorf(m.source, definition.Name.Span, "name", "there is already a function named %s", f.name)
		} else {
			m.defined[f.name] = l.program.addFunction(f)
		}
	}
	for _, name := range m.file.Exports {
		if value, ok := m.defined[name.Name]; ok {
			m.exports[name.Name] = value
		} else {
			l.errorf(m.source, name.Span, "name", "this file defines no function %s to export", name.Name).Hint =
				l.didYouMean(name.Name, maps.Keys(m.defined))
		}
	}
}

func (l *linker) bindImports(m *module) {
	m.items = maps.Clone(m.defined)
	for _, use := range m.file.Imports {
		from := l.found[use.Module.Name]
		if use.Item.Name == "" {
			bind(l, m, m.modules, cmp.Or(use.Alias, use.Module), from)
		} else if value, ok := l.exported(m.source, from, use.Item); ok {
			bind(l, m, m.items, cmp.Or(use.Alias, use.Item), value)
		}
		if use.All {
			for _, name := range slices.Sorted(maps.Keys(from.exports)) {
				bind(l, m, m.items, syntax.Ident{Span: use.Module.Span, Name: name}, from.exports[name])
			}
		}
	}
	prelude := l.bundled[library.Prelude]
	own := m.items
	m.items = maps.Clone(prelude.exports)
	maps.Copy(m.items, own)
	m.modules[prelude.name] = cmp.Or(m.modules[prelude.name], prelude)
}

// bind gives a name a meaning in one of a module's two namespaces.
func bind[T comparable](l *linker, m *module, namespace map[string]T, name syntax.Ident, meaning T) {
	if earlier, taken := namespace[name.Name]; !taken {
		namespace[name.Name] = meaning
	} else if earlier != meaning {
		l.errorf(m.source, name.Span, "name", "%s already means something else in this file", name.Name).Hint =
			"import it under another name, with as"
	}
}

func (l *linker) findMain(m *module) {
	const name = "main"
	i := slices.IndexFunc(m.file.Functions, func(f *syntax.Function) bool { return f.Name.Name == name })
	if i < 0 {
		l.errorf(m.source, syntax.Span{}, "name", "there is no function main").Hint = "a run starts with fun main() { … }"
		return
	}
	definition := m.file.Functions[i]
	if len(definition.Params) > 0 {
		l.errorf(m.source, definition.Name.Span, "type", "main cannot have parameters")
	}
	l.program.main = l.program.functions[m.defined[name].Handle()]
	l.program.exit = &failureEvent{l.program.failuresAt(m, definition.Name.Start), sayExit}
}
