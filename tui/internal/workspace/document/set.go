package document

import (
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/illu-ide/illu/interp"
	"github.com/illu-ide/illu/tui/internal/draw/cells"
	"github.com/illu-ide/illu/tui/internal/text/buffer"
	"github.com/illu-ide/illu/tui/internal/text/textfile"
	"github.com/illu-ide/illu/tui/internal/workspace/store"
)

// Config says how a set's documents are read and shown.
type Config struct {
	TabWidth int
	CodePage interp.CodePage // of the files that are not Unicode

	// LanguageOf returns nil for plain text.
	LanguageOf func(path string) interp.Language

	// IndentOf returns the level of indentation for a program that has none yet, or "".
	IndentOf func(interp.Language) string
}

// A Set is the open documents. Once one has been opened, one is always active.
type Set struct {
	Config

	recovery *store.Recovery

	all       []*Document // in the order of their tabs
	active    *Document
	opened    int
	visits    int
	found     map[string]*Document // remembers Find, which may have to ask the disk
	listeners []func()
}

// NewSet returns an empty set.
func NewSet(config Config, recovery *store.Recovery) *Set {
	return &Set{Config: config, recovery: recovery, found: map[string]*Document{}}
}

// OnChange has a function called whenever a document is opened, renamed or closed,
// and at [Set.Changed].
func (s *Set) OnChange(listener func()) { s.listeners = append(s.listeners, listener) }

// Changed tells the listeners that the documents, or their parts in a program, have changed.
func (s *Set) Changed() {
	clear(s.found)
	for _, listener := range s.listeners {
		listener()
	}
}

// All lists the documents in the order of their tabs.
func (s *Set) All() []*Document { return slices.Clone(s.all) }

// Recent lists the documents, the one most lately active first.
func (s *Set) Recent() []*Document {
	return slices.SortedStableFunc(slices.Values(s.all), func(a, b *Document) int { return b.visited - a.visited })
}

// Unsaved lists the documents that are modified.
func (s *Set) Unsaved() []*Document {
	return slices.DeleteFunc(s.All(), func(d *Document) bool { return !d.Modified() })
}

// Loader reads the documents as they are now, under whichever name a file is asked
// for, and other files from the disk. Making it takes no time, since a text's lines
// are joined only when it is read.
func (s *Set) Loader() interp.Loader {
	texts := map[textfile.File]buffer.Snapshot{}
	for _, d := range s.all {
		texts[d.File] = d.Snapshot
	}
	return func(name string) (*interp.Source, error) {
		for file, snapshot := range texts {
			if !textfile.SameFile(file.Path, name) {
				continue
			}
			source := file.Encoding.Source(name, snapshot.String())
			if len(source.Text) > interp.MaxSourceSize {
				return interp.DecodeSource(name, strings.NewReader(source.Text)) // which refuses it
			}
			return source, nil
		}
		return s.CodePage.ReadSource(name)
	}
}

// Active is the document that the editor shows.
func (s *Set) Active() *Document { return s.active }

// Activate makes a document the active one.
func (s *Set) Activate(d *Document) {
	s.visits++
	s.active, d.visited = d, s.visits
}

// Cycle activates the document so many tabs further on.
func (s *Set) Cycle(tabs int) {
	s.Activate(s.all[(slices.Index(s.all, s.active)+tabs+len(s.all))%len(s.all)])
}

// Find returns the document of a file, by any path to it, or nil.
func (s *Set) Find(path string) *Document {
	d, known := s.found[path]
	if !known {
		if i := slices.IndexFunc(s.all, func(d *Document) bool { return textfile.SameFile(d.File.Path, path) }); i >= 0 {
			d = s.all[i]
		}
		s.found[path] = d
	}
	return d
}

// Open returns the document of a file, which need not exist.
func (s *Set) Open(path string) (*Document, error) {
	if d := s.Find(path); d != nil {
		return d, nil
	}
	path = Short(path)
	file, text, err := textfile.Open(path, s.CodePage)
	if err != nil {
		return nil, err
	}
	s.opened++
	d := &Document{Name: path, File: file, id: s.opened}
	d.Buffer = buffer.New(text, buffer.Options{TabWidth: s.TabWidth, Width: cells.Width, IsCode: d.isCode, IsComment: d.isComment, Edited: d.edited})
	d.Saved = d.Snapshot
	if len(text) <= interp.MaxSourceSize { // or else no language would take it
		d.SetLanguage(s.LanguageOf(path))
	}
	if d.Language != nil && buffer.IndentUnit(text) == "" {
		d.SetUsualIndent(s.IndentOf(d.Language))
	}
	s.all = append(s.all, d)
	if s.active == nil {
		s.Activate(d)
	}
	s.Changed()
	return d, nil
}

// Short returns a path from the working directory, if the file lies within it.
func Short(path string) string {
	if dir, err := os.Getwd(); err == nil && filepath.IsAbs(path) {
		if short, err := filepath.Rel(dir, path); err == nil && filepath.IsLocal(short) {
			return short
		}
	}
	return path
}

// Renamed says that a document has been saved under another name.
func (s *Set) Renamed(d *Document) {
	d.Name = Short(d.File.Path)
	d.SetLanguage(s.LanguageOf(d.Name))
	s.Changed()
}

// Close forgets a document, which is not the only one, and its draft.
func (s *Set) Close(d *Document) {
	s.all = slices.DeleteFunc(s.all, func(other *Document) bool { return other == d })
	s.recovery.Drop(d.id)
	s.Activate(s.Recent()[0])
	s.Changed()
}

// KeepDrafts brings the drafts up to date with the texts. It never waits.
func (s *Set) KeepDrafts() {
	for _, d := range s.all {
		switch none := (buffer.Snapshot{}); {
		case d.Modified() && d.drafted != d.Snapshot:
			at := d.Place()
			s.recovery.Keep(d.id, store.Draft{Path: d.File.Path, Base: d.File.Digest, Line: at.Line, Col: at.Col, Text: d.Snapshot})
			d.drafted = d.Snapshot
		case !d.Modified() && d.drafted != none:
			s.recovery.Drop(d.id)
			d.drafted = none
		}
	}
}

// Recover makes a draft from an earlier time the text of a file, and activates it.
func (s *Set) Recover(draft store.Orphan, path string) error {
	d, err := s.Open(path)
	if err != nil {
		return err
	}
	d.SetText(s.reread(d, draft.Text.String()))
	d.GoTo(interp.Pos{Line: draft.Line, Col: draft.Col})
	s.Activate(d)
	if path == draft.Path && d.Modified() && d.File.Exists() {
		d.File.Digest = draft.Base // so that saving asks first, if the file has changed since
	}
	d.drafted = d.Snapshot
	return s.recovery.Adopt(draft, d.id)
}
