// Package files is what the user does with files: opening, saving, closing and
// quitting, and the questions that keep any of that from losing text.
package files

import (
	"errors"
	"os"
	"path/filepath"
	"strings"

	"github.com/illu-ide/illu/interp"
	"github.com/illu-ide/illu/themes"
	"github.com/illu-ide/illu/tui/internal/dialog"
	"github.com/illu-ide/illu/tui/internal/dialog/picker"
	"github.com/illu-ide/illu/tui/internal/draw/cells"
	"github.com/illu-ide/illu/tui/internal/keys"
	"github.com/illu-ide/illu/tui/internal/ui"
	"github.com/illu-ide/illu/tui/internal/workspace"
	"github.com/illu-ide/illu/tui/internal/workspace/document"
	"github.com/illu-ide/illu/tui/internal/workspace/project"
)

// A Manager opens, saves, reloads and closes the files of a workspace, and asks the
// user before any text is lost.
type Manager struct {
	shell  ui.Workbench
	space  *workspace.Workspace
	docs   *document.Set
	saving int // how many saves are under way
	stamps map[string]os.FileInfo
}

// New returns the manager of a workspace.
func New(shell ui.Workbench, space *workspace.Workspace) *Manager {
	return &Manager{shell: shell, space: space, docs: space.Docs}
}

// Save saves a document, and says so.
func (m *Manager) Save(doc *document.Document) {
	m.save(doc, doc.File.Save, func() { m.shell.Notify(themes.Good, "Saved "+doc.Name+".") })
}

// SaveAs asks for another name, and saves a document under it.
func (m *Manager) SaveAs(doc *document.Document) { m.askSaveAs(doc, nil) }

// SaveAllAndTell saves every document, and says how many needed it.
func (m *Manager) SaveAllAndTell() {
	count := len(m.docs.Unsaved())
	m.SaveAll(func() { m.shell.Notify(themes.Good, "Saved "+ui.Count(count, "file")+".") })
}

// Cycle edits the open file that is so many tabs to the right.
func (m *Manager) Cycle(tabs int) {
	m.docs.Cycle(tabs)
	m.shell.Edit(interp.Pos{File: m.docs.Active().Name})
}

func (m *Manager) fail(err error) {
	if err != nil {
		m.shell.Notify(themes.Bad, err.Error())
	}
}

// Find opens the file finder. It offers the likely paths first, and then the open files.
func (m *Manager) Find(likely []string, choose func(path string)) {
	files := picker.Files{Root: m.space.Root, Extension: m.extension(), Choose: choose}
	recent := m.docs.Recent()
	listed := map[*document.Document]bool{}
	for _, path := range likely {
		doc := m.docs.Find(path)
		files.Open, listed[doc] = append(files.Open, picker.OpenFile{Path: path, Modified: doc != nil && doc.Modified()}), true
	}
	for _, doc := range append(recent[1:], recent[0]) { // Enter goes back to the previous file
		if !listed[doc] {
			files.Open = append(files.Open, picker.OpenFile{Path: doc.Name, Modified: doc.Modified()})
		}
	}
	finder, extensions := picker.NewFinder(m.shell, files), m.space.Extensions()
	m.shell.Open(finder)
	m.shell.Background(func() func() {
		listing, err := project.List(files.Root, extensions)
		return func() { finder.SetListing(listing, err) }
	})
}

func (m *Manager) extension() string { return m.space.Language().Info().Extensions[0] }

// pathOf returns the file that a typed name means.
func (m *Manager) pathOf(name string) (string, error) {
	name = strings.TrimSpace(name)
	if name == "" || os.IsPathSeparator(name[len(name)-1]) {
		return "", errors.New("type the name of a file, such as tools" + m.extension())
	}
	if rest, ok := strings.CutPrefix(name, "~/"); ok {
		home, err := os.UserHomeDir()
		if err != nil {
			return "", err
		}
		name = filepath.Join(home, rest)
	}
	if filepath.Ext(name) == "" {
		name += m.extension()
	}
	if !filepath.IsAbs(name) {
		name = filepath.Join(m.space.Root, name)
	}
	return name, nil
}

// AskNew asks for a name, and starts a file.
func (m *Manager) AskNew() {
	help := "Type its name; one without an extension gets " + m.extension() + ". It is created when you save it."
	dialog.Ask(m.shell, dialog.Question{Title: "New file", Help: help, Answer: func(name string, retry func(error)) {
		path, err := m.pathOf(name)
		var doc *document.Document
		if err == nil {
			doc, err = m.docs.Open(path)
		}
		if err != nil {
			retry(err)
			return
		}
		m.shell.Edit(interp.Pos{File: path})
		if doc.File.Exists() {
			m.shell.Notify(themes.Info, doc.Name+" exists already, and here it is.")
		}
	}})
}

// ask opens a question with a few answers, of which the first is the safest.
func (m *Manager) ask(title, question string, answers ...dialog.Item) {
	items := []dialog.Item{dialog.Lines(cells.Text(themes.Text, question)), dialog.Gap()}
	dialog.Show(m.shell, title, append(items, answers...)...)
}

func cancel() dialog.Item { return dialog.Option("Cancel", func() {}) }

// discard takes a document back to its saved text, and its breakpoints with it.
func discard(doc *document.Document) { doc.Reload(doc.File, doc.Saved.String()) }

// Close closes a document, after asking about its unsaved text.
func (m *Manager) Close(doc *document.Document) {
	switch closeIt := func() { m.docs.Close(doc) }; {
	case len(m.docs.All()) == 1:
		m.shell.Notify(themes.Info, "This is the only open file. "+m.shell.Keys().Label(keys.Quit)+" quits.")
	case doc.Modified():
		m.ask("Unsaved changes", doc.Name+" has changes that are not saved.",
			dialog.Option("Save and close", func() { m.save(doc, doc.File.Save, closeIt) }),
			dialog.Option("Close without saving", func() { discard(doc); closeIt() }), cancel())
	default:
		closeIt()
	}
}

// BeforeQuitting calls quit once nothing is unsaved, or the user has given that up.
func (m *Manager) BeforeQuitting(quit func()) {
	unsaved := m.docs.Unsaved()
	if len(unsaved) == 0 {
		quit()
		return
	}
	var names []string
	for _, doc := range unsaved {
		names = append(names, doc.Name)
	}
	m.ask("Unsaved changes", "There are changes that are not saved in "+strings.Join(names, ", ")+".",
		dialog.Option("Save and quit", func() { m.SaveAll(quit) }),
		dialog.Option("Quit without saving", func() {
			for _, doc := range unsaved {
				discard(doc)
			}
			quit()
		}), cancel())
}
