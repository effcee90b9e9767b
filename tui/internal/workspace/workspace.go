// Package workspace is a project at work: its folder, its open files, the one that
// runs and its arguments. It decides where a start begins and what a run runs, and
// keeps all that for next time. It never draws or asks.
package workspace

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"sync"

	"github.com/illu-ide/illu/interp"
	"github.com/illu-ide/illu/tui/internal/text/textfile"
	"github.com/illu-ide/illu/tui/internal/workspace/document"
	"github.com/illu-ide/illu/tui/internal/workspace/project"
	"github.com/illu-ide/illu/tui/internal/workspace/store"
)

// Config says what to open.
type Config struct {
	Path      string   // a file, which need not exist, FILE:LINE[:COL], or a folder; "" is the working directory
	Args      []string // if there are none, those of last time
	Languages []interp.Language
	Language  interp.Language // of the first main file, if not nil
	TabWidth  int
	CodePage  interp.CodePage // of the files that are not Unicode
	State     store.Dir
	Sandbox   bool // a program may import only from its own folder

	// Report hears, on another goroutine, that a draft could not be written.
	Report func(error)
}

// A Workspace belongs to the UI's goroutine.
type Workspace struct {
	Root     string
	Docs     *document.Set
	Recovery *store.Recovery

	Main    string // the file that runs
	Pinned  bool   // the user chose it, so it runs whichever file is being edited
	Args    []string
	Watches []string

	config Config
	first  string // the first main file
	ages   map[*interp.Source]age
	aside  store.Workspace // the project's own program, while an example is the main file

	stored  store.Workspace // the latest record
	records int             // how many there have been
	writing sync.Mutex
	written int // the number of the one on disk, which an older must not replace
}

// A Start is how things stand when a workspace has been opened.
type Start struct {
	Editing     bool // a place was named, or there is no one program to show at its first step
	Breakpoints []store.Breakpoint
	Trouble     error // with what was kept from last time
}

// Open opens a file or a folder, and the files that were open with it last time.
func Open(config Config) (*Workspace, Start, error) {
	if len(config.Languages) == 0 {
		return nil, Start{}, errors.New("there is no language to open files in")
	}
	place := splitPlace(config.Path, config.Languages)
	config.Path = place.File
	path := cmp.Or(config.Path, ".")
	info, err := os.Stat(path)
	if err != nil && os.IsPathSeparator(path[len(path)-1]) {
		return nil, Start{}, fmt.Errorf("cannot open %s: there is no such folder", interp.Visible(path))
	}
	w := &Workspace{Root: filepath.Dir(path), Main: document.Short(path), config: config, ages: map[*interp.Source]age{}}
	last, trouble := config.State.LoadWorkspace(path)
	folder := err == nil && info.IsDir()
	if folder {
		w.Root = path
		w.Main, err = w.mainOfFolder(last)
		if err != nil {
			return nil, Start{}, err
		}
	}
	w.first, w.Args, w.Watches = w.Main, config.Args, last.Watches
	if len(w.Args) == 0 && (last.Main == "" || textfile.SameFile(last.Main, w.Main)) {
		w.Args = last.Args
	}
	w.Recovery = config.State.Recovery(w.Root, config.Report)
	w.Docs = document.NewSet(document.Config{
		TabWidth: config.TabWidth, CodePage: config.CodePage, LanguageOf: w.languageOf, IndentOf: w.indentOf,
	}, w.Recovery)
	main, err := w.Docs.Open(w.Main)
	if err != nil {
		return nil, Start{}, errors.Join(err, w.Recovery.Close())
	}
	w.reopen(last, folder)
	if place.Line != 0 {
		main.GoTo(place)
	}
	blank := main.LineCount() <= 2 && strings.TrimSpace(main.String()) == ""
	return w, Start{Editing: folder || blank || place.Line != 0, Breakpoints: last.Breakpoints, Trouble: trouble}, nil
}

// mainOfFolder is the main file of last time, the likely one, any program, or a new one.
func (w *Workspace) mainOfFolder(last store.Workspace) (string, error) {
	if exists(last.Main) {
		return document.Short(last.Main), nil
	}
	listing, err := project.List(w.Root, w.Extensions())
	switch {
	case err != nil:
		return "", err
	case listing.Main() != "":
		return document.Short(listing.Main()), nil
	case len(listing.Files) > 0 && w.claimant(listing.Files[0]) != nil:
		return document.Short(filepath.Join(w.Root, listing.Files[0])), nil
	}
	return w.conventionalMain(cmp.Or(w.config.Language, w.config.Languages[0])), nil
}

func (w *Workspace) conventionalMain(language interp.Language) string {
	return document.Short(filepath.Join(w.Root, "main"+language.Info().Extensions[0]))
}

func exists(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.Mode().IsRegular()
}

// reopen passes over the files that have gone, or can no longer be read.
func (w *Workspace) reopen(last store.Workspace, activate bool) {
	for _, file := range last.Files {
		if !exists(file.Path) {
			continue
		}
		if doc, err := w.Docs.Open(file.Path); err == nil {
			doc.GoTo(interp.Pos{Line: file.Line, Col: file.Col})
			if activate && file.Path == last.Active {
				w.Docs.Activate(doc)
			}
		}
	}
}

// Extensions lists those of every language.
func (w *Workspace) Extensions() []string {
	var all []string
	for _, language := range w.config.Languages {
		all = append(all, language.Info().Extensions...)
	}
	return all
}

func (w *Workspace) claimant(path string) interp.Language {
	return interp.LanguageOf(path, w.config.Languages)
}

// languageOf returns nil for plain text. The main file is a program whatever its name.
func (w *Workspace) languageOf(path string) interp.Language {
	switch {
	case w.config.Language != nil && textfile.SameFile(path, w.first):
		return w.config.Language
	case textfile.SameFile(path, w.Main):
		return cmp.Or(w.claimant(path), w.config.Language, w.config.Languages[0])
	}
	return w.claimant(path)
}

// Sandboxed reports whether programs are confined to their own folders.
func (w *Workspace) Sandboxed() bool { return w.config.Sandbox }

// Language is that of the main file.
func (w *Workspace) Language() interp.Language { return w.languageOf(w.Main) }

// Close has the drafts written, and stores the workspace. Only the loss of a draft
// is an error.
func (w *Workspace) Close(breakpoints []store.Breakpoint) error {
	w.Docs.KeepDrafts()
	err := w.Recovery.Close()
	w.stored = store.Workspace{}
	_ = w.Remember(breakpoints)() // a state folder that cannot be written has been reported by now
	if len(w.Docs.Unsaved()) == 0 {
		return nil
	}
	return err
}
