package picker

import (
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/illu-ide/illu/themes"
	"github.com/illu-ide/illu/tui/internal/draw/cells"
	"github.com/illu-ide/illu/tui/internal/ui"
	"github.com/illu-ide/illu/tui/internal/workspace/project"
)

// An OpenFile is one that the editor holds.
type OpenFile struct {
	Path     string
	Modified bool
}

// Files says what a finder offers beside its folder's listing.
type Files struct {
	Root      string     // the folder
	Open      []OpenFile // listed first, in this order, even if they were never saved
	Extension string     // is added to a new name that has none

	// Choose opens a file, which need not exist.
	Choose func(path string)
}

// A Finder is a picker of files. It starts with the open ones.
type Finder struct {
	*Picker
	files  Files
	open   map[string]OpenFile // by the name that is shown
	listed bool
}

// NewFinder returns a finder that is waiting for [Finder.SetListing].
func NewFinder(shell ui.Shell, files Files) *Finder {
	const rows = 12
	f := &Finder{files: files, open: map[string]OpenFile{}, Picker: &Picker{
		shell: shell, title: "Open a file", prompt: "Type part of a name, or a new one", verb: "open", rows: rows,
		empty: "Looking for files…",
	}}
	f.offerFrom(project.Listing{Root: files.Root})
	return f
}

// SetListing adds the folder's files, or says why they could not be listed.
func (f *Finder) SetListing(listing project.Listing, err error) {
	f.listed, f.empty = true, "There are no files here yet. Type a name to create one."
	if err != nil {
		f.note = err.Error()
	} else if listing.Truncated {
		f.note = "The folder is too large to list in full"
	}
	selected := f.list.Cursor
	f.offerFrom(listing)
	if f.query.Text() == "" {
		f.list.Select(selected) // the open files have not moved
	}
}

func (f *Finder) offerFrom(listing project.Listing) {
	var names []string
	for _, file := range f.files.Open {
		name := f.nameOf(file.Path)
		names, f.open[name] = append(names, name), file
	}
	for _, name := range listing.Files {
		if _, isOpen := f.open[name]; !isOpen {
			names = append(names, name)
		}
	}
	listing.Files = names
	f.offer(func(query string) []item {
		query = strings.TrimSpace(query)
		var found []item
		for _, match := range listing.Find(query) {
			found = append(found, f.existing(match))
		}
		if query == "" || !f.listed || strings.HasSuffix(filepath.ToSlash(query), "/") {
			return found
		}
		return f.withTyped(found, query)
	})
}

// nameOf returns a path as a listing would hold it.
func (f *Finder) nameOf(path string) string {
	root, _ := filepath.Abs(f.files.Root)
	full, _ := filepath.Abs(path)
	if name, err := filepath.Rel(root, full); err == nil && filepath.IsLocal(name) {
		path = name
	}
	return filepath.ToSlash(path)
}

func (f *Finder) existing(match project.Match) item {
	it := item{text: match.File, marks: match.Bytes}
	file, isOpen := f.open[match.File]
	switch {
	case !isOpen:
		file.Path = filepath.Join(f.files.Root, filepath.FromSlash(match.File))
	case file.Modified:
		it.right = cells.Text(themes.Caution, "● unsaved")
	default:
		it.right = cells.Text(themes.Muted, "open")
	}
	it.detail, it.choose = file.Path, func() { f.files.Choose(file.Path) }
	return it
}

// withTyped adds the very file that the query names, unless it has been found. It
// comes last, so that Enter creates nothing while anything else fits.
func (f *Finder) withTyped(found []item, query string) []item {
	path := filepath.FromSlash(query)
	if !filepath.IsAbs(path) {
		path = filepath.Join(f.files.Root, path)
	}
	info, err := os.Stat(path)
	if err != nil && filepath.Ext(path) == "" {
		path += f.files.Extension
		info, err = os.Stat(path)
	}
	name := f.nameOf(path)
	if err == nil && info.IsDir() || slices.ContainsFunc(found, func(it item) bool { return it.text == name }) {
		return found
	}
	it := item{text: name, detail: path, choose: func() { f.files.Choose(path) }}
	if err != nil {
		it.lead, it.right = cells.Text(themes.Good, "+ Create "), cells.Text(themes.Muted, "new file")
		it.detail = "An empty file, written to " + path + " when you save it."
	}
	return append(found, it)
}
