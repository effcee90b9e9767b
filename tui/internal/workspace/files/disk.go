package files

import (
	"os"
	"slices"

	"github.com/illu-ide/illu/interp"
	"github.com/illu-ide/illu/themes"
	"github.com/illu-ide/illu/tui/internal/dialog"
	"github.com/illu-ide/illu/tui/internal/keys"
	"github.com/illu-ide/illu/tui/internal/text/textfile"
	"github.com/illu-ide/illu/tui/internal/workspace/document"
)

// AskReload reloads a document from the disk, after asking about its unsaved text.
func (m *Manager) AskReload(doc *document.Document) {
	if !doc.Modified() {
		m.reload(doc)
		return
	}
	m.ask("Unsaved changes", doc.Name+" has changes that are not saved.",
		cancel(), dialog.Option("Reload it, and drop my changes", func() { m.reload(doc) }))
}

func (m *Manager) reload(doc *document.Document) {
	name := doc.Name
	m.shell.Background(func() func() {
		file, text, err := textfile.Open(name, m.docs.CodePage)
		return func() {
			m.fail(err)
			if err == nil {
				doc.Reload(file, text)
				m.shell.Notify(themes.Info, "Reloaded "+name+". In the editor, "+m.shell.Keys().Label(keys.Undo)+" undoes that.")
			}
		}
	})
}

// A finding is what the disk holds of a document.
type finding struct {
	doc        *document.Document
	seen, file textfile.File // as the document knew it, and as it is
	text       string
}

// CatchUp reads the open files again, and then calls then.
func (m *Manager) CatchUp(then func()) { m.shell.Background(m.survey(nil, nil, then)) }

// Poll is like CatchUp, but keys do not wait for it, and it reads only the files
// whose size or time has changed. It also compares a run's sources that are not open.
func (m *Manager) Poll(sources []*interp.Source, then func()) {
	closed := slices.DeleteFunc(slices.Clone(sources), func(s *interp.Source) bool { return m.docs.Find(s.Name) != nil })
	m.shell.Quietly(m.survey(closed, m.stamps, then))
}

func (m *Manager) survey(sources []*interp.Source, before map[string]os.FileInfo, then func()) func() func() {
	var findings []finding
	for _, doc := range m.docs.All() {
		findings = append(findings, finding{doc: doc, seen: doc.File})
	}
	return func() func() {
		stamps := map[string]os.FileInfo{}
		touched := func(path string) bool {
			old := before[path]
			now, err := os.Stat(path)
			stamps[path] = now
			return err != nil || old == nil || old.Size() != now.Size() || !old.ModTime().Equal(now.ModTime())
		}
		var found []finding
		for _, f := range findings {
			var err error
			if touched(f.seen.Path) {
				f.file, f.text, err = textfile.Open(f.seen.Path, m.docs.CodePage)
				if err == nil {
					found = append(found, f)
				}
			}
		}
		differs := map[*interp.Source]bool{}
		for _, source := range sources {
			if touched(source.Name) {
				now, err := m.docs.CodePage.ReadSource(source.Name)
				differs[source] = err == nil && now.Text != source.Text
			}
		}
		return func() {
			m.takeNote(found, differs, stamps)
			then()
		}
	}
}

// takeNote distrusts whatever was read while a save was under way.
func (m *Manager) takeNote(findings []finding, differs map[*interp.Source]bool, stamps map[string]os.FileInfo) {
	for source, differ := range differs {
		m.space.Compared(source, differ)
	}
	if m.saving > 0 {
		return
	}
	m.stamps = stamps
	for _, f := range findings {
		switch doc := f.doc; {
		case doc.File != f.seen:
		case f.file.Digest == doc.File.Digest:
			doc.Disk = textfile.Same
		case !f.file.Exists():
			doc.Disk = textfile.Deleted
		case !doc.Modified():
			doc.Reload(f.file, f.text)
		case doc.Disk != textfile.Changed:
			doc.Disk = textfile.Changed
			m.shell.Notify(themes.Caution, doc.Name+" has changed on disk. Saving will ask what to keep.")
		}
	}
}
