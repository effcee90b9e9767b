// Package lint finds likely mistakes in IlluLang source, and answers an editor's
// questions about it.
//
// It binds names by the compiler's rules but keeps what the compiler throws
// away: where each name is declared, read and in scope. A warning must be
// certain enough that a correct program gets none, so wherever the answer would
// depend on the run, the checks stay silent.
package lint

import (
	"strings"

	"github.com/illu-ide/illu/interp"
	"github.com/illu-ide/illu/interp/illulang/internal/compile"
	"github.com/illu-ide/illu/interp/illulang/internal/syntax"
	"github.com/illu-ide/illu/interp/illulang/internal/value"
	"github.com/illu-ide/illu/interp/internal/imports"
)

// An Analysis is what is known of a main file and its imports. It never changes
// once Analyze has returned it.
type Analysis struct {
	files       []*file // the main one first
	byName      map[string]*file
	intents     map[string]*intent
	enums       map[string]*symbol
	requests    []*request
	diagnostics []interp.Diagnostic
	searches    int // for near names, so far
}

// A file is a source file or a library.
type file struct {
	name         string
	source       *interp.Source // nil for a library
	tree         *syntax.File
	imports      map[*syntax.Import]*file
	failures     map[*syntax.Import]*value.Error
	joined       []*file
	globals      map[string]*symbol
	types        map[string]*symbol
	symbols      []*symbol // all that it declares
	uses         []use
	calls        []*syntax.Call
	bodies       []syntax.Span   // of its functions and handlers
	top          []*action       // of its top-level statements, but for the idle ones
	broken       map[int]bool    // the lines with a syntax error
	doubtful     map[string]bool // the words on those lines
	library      bool            // it seems to be there to be imported
	importFailed bool            // one of its imports could not be read
}

// Analyze implements [interp.Analyzer].
func Analyze(main *interp.Source, load interp.Loader) *Analysis {
	a := &Analysis{byName: map[string]*file{}, intents: map[string]*intent{}, enums: map[string]*symbol{}}
	unit, errors := compile.Compile(main, load)
	a.diagnostics = errors
	a.addFiles(unit)
	if unit.TooLarge() {
		return a
	}
	sources := unit.Sources() // the unit is not used again, so its code can be freed
	for _, d := range errors {
		if f := a.byName[d.Pos.File]; f != nil && !f.broken[d.Pos.Line] {
			f.broken[d.Pos.Line] = true
			for word := range strings.FieldsFuncSeq(d.Line, func(r rune) bool { return !interp.IsWordRune(r) }) {
				f.doubtful[word] = true
			}
		}
	}
	a.declareErrors()
	for _, f := range a.files {
		a.declareGlobals(f)
	}
	var binders []*binder
	for _, f := range a.files {
		if f.tree != nil {
			binders = append(binders, a.bind(f))
		}
	}
	// These need to know every write to a name, and every handler.
	for _, b := range binders {
		b.check()
	}
	a.checkIntents()
	imports.Sort(a.diagnostics, sources)
	return a
}

// addFiles takes over the files that the compiler has read.
func (a *Analysis) addFiles(unit *compile.Unit) {
	parsed := unit.Files()
	for _, p := range parsed {
		f := &file{
			name: p.Name, source: p.Source, tree: p.Tree,
			imports: map[*syntax.Import]*file{}, failures: map[*syntax.Import]*value.Error{},
			globals: map[string]*symbol{}, types: map[string]*symbol{}, broken: map[int]bool{}, doubtful: map[string]bool{},
		}
		a.files, a.byName[f.name] = append(a.files, f), f
	}
	for i, p := range parsed {
		f := a.files[i]
		for _, imported := range p.Imports {
			statement := imported.Statement
			if imported.Err != nil {
				f.importFailed, f.failures[statement] = true, imported.Err
				continue
			}
			f.imports[statement] = a.files[imported.File]
			if statement.Alias == nil {
				f.joined = append(f.joined, a.files[imported.File])
			}
		}
	}
}

// warn adds a warning, unless a syntax error on its line may be the cause.
func (a *Analysis) warn(f *file, at syntax.Span, kind, message, hint string) {
	if a.hasEnough() || f.broken[f.source.LineOf(at.Start)] {
		return
	}
	d := f.source.Diagnose(at.Start, at.End, kind, message)
	d.Warning, d.Hint = true, hint
	a.diagnostics = append(a.diagnostics, d)
}

// hasEnough reports whether there are more diagnostics than anybody would read.
func (a *Analysis) hasEnough() bool { return len(a.diagnostics) >= 1000 }

// Diagnostics implements [interp.Analysis].
func (a *Analysis) Diagnostics() []interp.Diagnostic { return a.diagnostics }
