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

// A Clerk deals with a workspace's files.
type Clerk struct {
	shell  ui.Workbench
	space  *workspace.Workspace
	docs   *document.Set
	saving int // how many saves are under way
	stamps map[string]os.FileInfo
}

// New returns the clerk of a workspace.
func New(shell ui.Workbench, space *workspace.Workspace) *Clerk {
	return &Clerk{shell: shell, space: space, docs: space.Docs}
}

// Do performs an action on a document, and reports whether it is one of these.
func (c *Clerk) Do(action keys.Action, doc *document.Document) bool {
	switch action {
	case keys.Save:
		c.save(doc, doc.File.Save, func() { c.shell.Notify(themes.Good, "Saved "+doc.Name+".") })
	case keys.SaveAs:
		c.askSaveAs(doc, nil)
	case keys.SaveAll:
		count := len(c.docs.Unsaved())
		c.SaveAll(func() { c.shell.Notify(themes.Good, "Saved "+ui.Count(count, "file")+".") })
	case keys.NewFile:
		c.askNew()
	case keys.NextFile:
		c.turn(1)
	case keys.PreviousFile:
		c.turn(-1)
	case keys.CloseFile:
		c.close(doc)
	case keys.Revert:
		c.askReload(doc)
	case keys.MakeMain:
		c.makeMain(doc)
	case keys.Arguments:
		c.askArguments(doc)
	default:
		return false
	}
	return true
}

func (c *Clerk) turn(tabs int) {
	c.docs.Cycle(tabs)
	c.shell.Edit(interp.Pos{File: c.docs.Active().Name})
}

func (c *Clerk) fail(err error) {
	if err != nil {
		c.shell.Notify(themes.Bad, err.Error())
	}
}

// Find opens the file finder. It offers the likely paths first, and then the open files.
func (c *Clerk) Find(likely []string, choose func(path string)) {
	files := picker.Files{Root: c.space.Root, Extension: c.extension(), Choose: choose}
	recent := c.docs.Recent()
	listed := map[*document.Document]bool{}
	for _, path := range likely {
		doc := c.docs.Find(path)
		files.Open, listed[doc] = append(files.Open, picker.OpenFile{Path: path, Modified: doc != nil && doc.Modified()}), true
	}
	for _, doc := range append(recent[1:], recent[0]) { // Enter goes back to the previous file
		if !listed[doc] {
			files.Open = append(files.Open, picker.OpenFile{Path: doc.Name, Modified: doc.Modified()})
		}
	}
	finder, extensions := picker.NewFinder(c.shell, files), c.space.Extensions()
	c.shell.Open(finder)
	c.shell.Background(func() func() {
		listing, err := project.List(files.Root, extensions)
		return func() { finder.SetListing(listing, err) }
	})
}

func (c *Clerk) extension() string { return c.space.Language().Info().Extensions[0] }

// pathOf returns the file that a typed name means.
func (c *Clerk) pathOf(name string) (string, error) {
	if name = strings.TrimSpace(name); name == "" || os.IsPathSeparator(name[len(name)-1]) {
		return "", errors.New("type the name of a file, such as tools" + c.extension())
	}
	if rest, ok := strings.CutPrefix(name, "~/"); ok {
		home, err := os.UserHomeDir()
		if err != nil {
			return "", err
		}
		name = filepath.Join(home, rest)
	}
	if filepath.Ext(name) == "" {
		name += c.extension()
	}
	if !filepath.IsAbs(name) {
		name = filepath.Join(c.space.Root, name)
	}
	return name, nil
}

func (c *Clerk) askNew() {
	help := "Type its name; one without an extension gets " + c.extension() + ". It is created when you save it."
	dialog.Ask(c.shell, dialog.Question{Title: "New file", Help: help, Answer: func(name string, retry func(error)) {
		path, err := c.pathOf(name)
		var doc *document.Document
		if err == nil {
			doc, err = c.docs.Open(path)
		}
		if err != nil {
			retry(err)
			return
		}
		c.shell.Edit(interp.Pos{File: path})
		if doc.File.Exists() {
			c.shell.Notify(themes.Info, doc.Name+" exists already, and here it is.")
		}
	}})
}

// ask opens a question with a few answers, of which the first is the safest.
func (c *Clerk) ask(title, question string, answers ...dialog.Item) {
	items := []dialog.Item{dialog.Lines(cells.Text(themes.Text, question)), dialog.Gap()}
	dialog.Show(c.shell, title, append(items, answers...)...)
}

func cancel() dialog.Item { return dialog.Option("Cancel", func() {}) }

// discard takes a document back to its saved text, and its breakpoints with it.
func discard(doc *document.Document) { doc.Reload(doc.File, doc.Saved.String()) }

func (c *Clerk) close(doc *document.Document) {
	switch closeIt := func() { c.docs.Close(doc) }; {
	case len(c.docs.All()) == 1:
		c.shell.Notify(themes.Info, "This is the only open file. "+c.shell.Keys().Label(keys.Quit)+" quits.")
	case doc.Modified():
		c.ask("Unsaved changes", doc.Name+" has changes that are not saved.",
			dialog.Option("Save and close", func() { c.save(doc, doc.File.Save, closeIt) }),
			dialog.Option("Close without saving", func() { discard(doc); closeIt() }), cancel())
	default:
		closeIt()
	}
}

// BeforeQuitting calls quit once nothing is unsaved, or the user has given that up.
func (c *Clerk) BeforeQuitting(quit func()) {
	unsaved := c.docs.Unsaved()
	if len(unsaved) == 0 {
		quit()
		return
	}
	var names []string
	for _, doc := range unsaved {
		names = append(names, doc.Name)
	}
	c.ask("Unsaved changes", "There are changes that are not saved in "+strings.Join(names, ", ")+".",
		dialog.Option("Save and quit", func() { c.SaveAll(quit) }),
		dialog.Option("Quit without saving", func() {
			for _, doc := range unsaved {
				discard(doc)
			}
			quit()
		}), cancel())
}
