package workspace

import (
	"errors"
	"path/filepath"
	"slices"
	"strings"

	"github.com/illu-ide/illu/interp"
	"github.com/illu-ide/illu/interp/oshost"
	"github.com/illu-ide/illu/tui/internal/document"
	"github.com/illu-ide/illu/tui/internal/run"
	"github.com/illu-ide/illu/tui/internal/textfile"
)

// A Builder compiles the texts as they were when it was made, on any goroutine.
type Builder func() (run.Build, error)

// Builder compiles the main file.
func (w *Workspace) Builder() Builder { return w.builder(w.Main, w.Language()) }

func (w *Workspace) builder(path string, language interp.Language) Builder {
	load := w.asRunOf(path, w.Docs.Loader())
	return func() (run.Build, error) { return run.Compile(language, path, load) }
}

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

// BuilderFor compiles the program that a document is a part of: the main file if
// that imports it, else the folder's main.* or another open file that does, else
// the document itself.
func (w *Workspace) BuilderFor(doc *document.Document) Builder {
	if doc.Language != nil && w.IsExample(doc.Name) {
		return w.builder(doc.Name, doc.Language)
	}
	if w.Pinned || doc.Language == nil {
		if own := w.ownProgram().Main; w.languageOf(own) != nil {
			return w.builder(own, w.languageOf(own))
		}
		return w.Builder()
	}
	name, conventional := doc.Name, w.conventionalMain(doc.Language)
	candidates := []string{w.Main, conventional}
	if !textfile.SameFile(name, w.Main) && !textfile.SameFile(name, conventional) {
		for _, other := range w.Docs.Recent() {
			candidates = append(candidates, other.Name)
		}
	}
	var importers []Builder
	for i, path := range candidates {
		if language := w.languageOf(path); language != nil && !textfile.SameFile(path, name) && slices.Index(candidates, path) == i {
			importers = append(importers, w.builder(path, language))
		}
	}
	itself := w.builder(name, doc.Language)
	return func() (run.Build, error) {
		for _, importer := range importers {
			if build, err := importer(); err == nil && imports(build, name) {
				return build, nil
			}
		}
		return itself()
	}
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
