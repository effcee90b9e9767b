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
func (m *Manager) SaveAll(then func()) {
	unsaved := m.docs.Unsaved()
	if len(unsaved) == 0 {
		then()
		return
	}
	m.save(unsaved[0], unsaved[0].File.Save, func() { m.SaveAll(then) })
}

// SaveQuietly saves a document that is modified, and never asks. Whatever keeps it
// from the disk is left for a save that the user wants.
func (m *Manager) SaveQuietly(doc *document.Document) {
	if !doc.Modified() || m.saving > 0 {
		return
	}
	text, seen := doc.Snapshot, doc.File
	m.saving++
	m.shell.Background(func() func() {
		file, err := seen.Save(text.String())
		return func() {
			m.saving--
			if err == nil {
				doc.Stored(file, text)
			}
		}
	})
}

// save calls then once the text is on the disk, which may take a question.
func (m *Manager) save(doc *document.Document, write writer, then func()) {
	text := doc.Snapshot
	m.saving++
	m.shell.Background(func() func() {
		file, err := write(text.String())
		return func() {
			m.saving--
			if err != nil {
				m.offerWaysOut(doc, file, err, then)
				return
			}
			renamed, main := file.Path != doc.File.Path, m.docs.Find(m.space.Main) == doc
			doc.Stored(file, text)
			if renamed {
				if main {
					m.space.Main = document.Short(file.Path)
				}
				m.docs.Renamed(doc)
			}
			then()
		}
	})
}

// offerWaysOut says why a file was not saved, and what can be done.
func (m *Manager) offerWaysOut(doc *document.Document, file textfile.File, err error, then func()) {
	name := document.Short(file.Path)
	elsewhere := dialog.Option("Save under another name…", func() { m.askSaveAs(doc, then) })
	overwrite := dialog.Option("Overwrite it", func() { m.save(doc, file.Overwrite, then) })
	_, unencodable := errors.AsType[*textfile.EncodingError](err)
	switch {
	case errors.Is(err, textfile.ErrChanged):
		m.ask("Changed on disk", name+" has changed on disk since you opened it. Saving would lose that change.",
			elsewhere, overwrite, dialog.Option("Reload it, and drop my changes", func() { m.reload(doc) }), cancel())
	case errors.Is(err, textfile.ErrExists):
		m.ask("The name is taken", name+" exists already.", elsewhere, overwrite, cancel())
	case unencodable, errors.Is(err, textfile.ErrAmbiguous):
		m.ask("Not saved", err.Error(), dialog.Option("Save it as UTF-8", func() { m.save(doc, file.AsUTF8().Save, then) }), cancel())
	default:
		m.ask("Not saved", err.Error()+". Your changes are still here.", elsewhere, cancel())
	}
}

func (m *Manager) askSaveAs(doc *document.Document, then func()) {
	suggestion := doc.File.Path
	if name, err := filepath.Rel(m.space.Root, doc.Name); err == nil && filepath.IsLocal(name) {
		suggestion = name
	}
	dialog.Ask(m.shell, dialog.Question{
		Title: "Save as", Help: "Type a name in the project's folder, or a whole path.", Text: suggestion,
		Answer: func(name string, retry func(error)) {
			path, err := m.pathOf(name)
			if other := m.docs.Find(path); err == nil && other != nil && other != doc {
				err = errors.New(other.Name + " is open; close it first")
			}
			if err != nil {
				retry(err)
				return
			}
			m.save(doc, doc.File.At(path).Save, func() {
				m.shell.Notify(themes.Good, "Saved "+doc.Name+".")
				if then != nil {
					then()
				}
			})
		},
	})
}
