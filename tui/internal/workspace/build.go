package workspace

import (
	"errors"
	"path/filepath"
	"slices"
	"strings"

	"github.com/illu-ide/illu/interp"
	"github.com/illu-ide/illu/interp/oshost"
	"github.com/illu-ide/illu/tui/internal/run"
	"github.com/illu-ide/illu/tui/internal/text/textfile"
	"github.com/illu-ide/illu/tui/internal/workspace/document"
)

// A Builder compiles the texts as they were when it was made, on any goroutine.
type Builder func() (run.Build, error)

// A Program is a main file, with the texts as they were when it was named.
type Program struct {
	Language interp.Language
	Main     string
	Load     interp.Loader
}

// Compile may be called on any goroutine.
func (p Program) Compile() (run.Build, error) { return run.Compile(p.Language, p.Main, p.Load) }

// Program is that of the main file.
func (w *Workspace) Program() Program { return w.program(w.Main, w.Language()) }

func (w *Workspace) program(path string, language interp.Language) Program {
	return Program{Language: language, Main: path, Load: w.asRunOf(path, w.Docs.Loader())}
}

// Builder compiles the main file.
func (w *Workspace) Builder() Builder { return w.Program().Compile }

// asRunOf keeps a loader to what a run of a script may read.
func (w *Workspace) asRunOf(script string, load interp.Loader) interp.Loader {
	return oshost.Config{Sandbox: w.config.Sandbox, Script: script}.Loader(load)
}

// Confine keeps a loader for questions about a file to what a run may read, whether
// that file is imported by the main one or runs by itself.
func (w *Workspace) Confine(file string, load interp.Loader) interp.Loader {
	imported, alone := w.asRunOf(w.Main, load), w.asRunOf(file, load)
	return func(name string) (*interp.Source, error) {
		source, err := imported(name)
		if _, refused := errors.AsType[*interp.RefusedError](err); refused {
			return alone(name)
		}
		return source, err
	}
}

// BuilderFor compiles the program that [Workspace.ProgramFor] finds.
func (w *Workspace) BuilderFor(doc *document.Document) Builder {
	find := w.ProgramFor(doc)
	return func() (run.Build, error) { return find().Compile() }
}

// ProgramFor returns the work, for any goroutine, of finding the program that a
// document is a part of: the main file if that imports it, else the folder's main.*
// or another open file that does, else the document itself.
func (w *Workspace) ProgramFor(doc *document.Document) (find func() Program) {
	name := doc.Name
	importers, otherwise := w.candidates(doc)
	return func() Program {
		for _, importer := range importers {
			if build, err := importer.Compile(); err == nil && imports(build, name) {
				return importer
			}
		}
		return otherwise
	}
}

// candidates lists the programs that may import a document, the likeliest first, and
// the one that runs if none does.
func (w *Workspace) candidates(doc *document.Document) (importers []Program, otherwise Program) {
	if doc.Language != nil && w.IsExample(doc.Name) {
		return nil, w.program(doc.Name, doc.Language)
	}
	if w.Pinned || doc.Language == nil {
		if own := w.ownProgram().Main; w.languageOf(own) != nil {
			return nil, w.program(own, w.languageOf(own))
		}
		return nil, w.Program()
	}
	conventional := w.conventionalMain(doc.Language)
	paths := []string{w.Main, conventional}
	if !textfile.SameFile(doc.Name, w.Main) && !textfile.SameFile(doc.Name, conventional) {
		for _, other := range w.Docs.Recent() {
			paths = append(paths, other.Name)
		}
	}
	for i, path := range paths {
		if language := w.languageOf(path); language != nil && !textfile.SameFile(path, doc.Name) && slices.Index(paths, path) == i {
			importers = append(importers, w.program(path, language))
		}
	}
	return importers, w.program(doc.Name, doc.Language)
}

// imports goes by the file's name if an error may have kept the compiler from it.
func imports(build run.Build, path string) bool {
	mentions := func(source *interp.Source) bool { return strings.Contains(source.Text, filepath.Base(path)) }
	return build.Source(path) != nil || !build.Runnable() && slices.ContainsFunc(build.Sources, mentions)
}

// An age is what is known of a source against its file.
type age struct {
	doc      *document.Document // nil if the disk was compared
	version  int
	outdated bool
}

// Outdated reports whether a source of the run is no longer the text of its file.
func (w *Workspace) Outdated(source *interp.Source) bool {
	if source.Sketch {
		return false
	}
	known := w.ages[source]
	if doc := w.Docs.Find(source.Name); doc != nil && (known.doc != doc || known.version != doc.Version()) {
		known = age{doc, doc.Version(), !doc.Equals(source)}
		w.ages[source] = known
	}
	return known.outdated
}

// Compared says whether a source whose file is not open differs from the disk.
func (w *Workspace) Compared(source *interp.Source, differs bool) {
	w.ages[source] = age{outdated: differs}
}

// Loaded forgets the sources of earlier runs.
func (w *Workspace) Loaded() { clear(w.ages) }
