package files

import (
	"errors"
	"path/filepath"

	"github.com/illu-ide/illu/themes"
	"github.com/illu-ide/illu/tui/internal/dialog"
	"github.com/illu-ide/illu/tui/internal/text/textfile"
	"github.com/illu-ide/illu/tui/internal/workspace/document"
)

// A writer is a way to put text on the disk, such as [textfile.File.Save].
type writer func(text string) (textfile.File, error)

// SaveAll saves what is modified, and calls then only if all of it is on the disk.
func (c *Clerk) SaveAll(then func()) {
	unsaved := c.docs.Unsaved()
	if len(unsaved) == 0 {
		then()
		return
	}
	c.save(unsaved[0], unsaved[0].File.Save, func() { c.SaveAll(then) })
}

// SaveQuietly saves a document that is modified, and never asks. Whatever keeps it
// from the disk is left for a save that the user wants.
func (c *Clerk) SaveQuietly(doc *document.Document) {
	if !doc.Modified() || c.saving > 0 {
		return
	}
	text, seen := doc.Snapshot, doc.File
	c.saving++
	c.shell.Background(func() func() {
		file, err := seen.Save(text.String())
		return func() {
			c.saving--
			if err == nil {
				doc.Stored(file, text)
			}
		}
	})
}

// save calls then once the text is on the disk, which may take a question.
func (c *Clerk) save(doc *document.Document, write writer, then func()) {
	text := doc.Snapshot
	c.saving++
	c.shell.Background(func() func() {
		file, err := write(text.String())
		return func() {
			c.saving--
			if err != nil {
				c.offerWaysOut(doc, file, err, then)
				return
			}
			renamed, main := file.Path != doc.File.Path, c.docs.Find(c.space.Main) == doc
			doc.Stored(file, text)
			if renamed {
				if main {
					c.space.Main = document.Short(file.Path)
				}
				c.docs.Renamed(doc)
			}
			then()
		}
	})
}

// offerWaysOut says why a file was not saved, and what can be done.
func (c *Clerk) offerWaysOut(doc *document.Document, file textfile.File, err error, then func()) {
	name := document.Short(file.Path)
	elsewhere := dialog.Option("Save under another name…", func() { c.askSaveAs(doc, then) })
	overwrite := dialog.Option("Overwrite it", func() { c.save(doc, file.Overwrite, then) })
	_, unencodable := errors.AsType[*textfile.EncodingError](err)
	switch {
	case errors.Is(err, textfile.ErrChanged):
		c.ask("Changed on disk", name+" has changed on disk since you opened it. Saving would lose that change.",
			elsewhere, overwrite, dialog.Option("Reload it, and drop my changes", func() { c.reload(doc) }), cancel())
	case errors.Is(err, textfile.ErrExists):
		c.ask("The name is taken", name+" exists already.", elsewhere, overwrite, cancel())
	case unencodable, errors.Is(err, textfile.ErrAmbiguous):
		c.ask("Not saved", err.Error(), dialog.Option("Save it as UTF-8", func() { c.save(doc, file.AsUTF8().Save, then) }), cancel())
	default:
		c.ask("Not saved", err.Error()+". Your changes are still here.", elsewhere, cancel())
	}
}

func (c *Clerk) askSaveAs(doc *document.Document, then func()) {
	suggestion := doc.File.Path
	if name, err := filepath.Rel(c.space.Root, doc.Name); err == nil && filepath.IsLocal(name) {
		suggestion = name
	}
	dialog.Ask(c.shell, dialog.Question{
		Title: "Save as", Help: "Type a name in the project's folder, or a whole path.", Text: suggestion,
		Answer: func(name string, retry func(error)) {
			path, err := c.pathOf(name)
			if other := c.docs.Find(path); err == nil && other != nil && other != doc {
				err = errors.New(other.Name + " is open; close it first")
			}
			if err != nil {
				retry(err)
				return
			}
			c.save(doc, doc.File.At(path).Save, func() {
				c.shell.Notify(themes.Good, "Saved "+doc.Name+".")
				if then != nil {
					then()
				}
			})
		},
	})
}
