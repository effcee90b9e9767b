package workspace

import (
	"cmp"
	"errors"
	"reflect"
	"slices"

	"github.com/illu-ide/illu/tui/internal/text/textfile"
	"github.com/illu-ide/illu/tui/internal/workspace/store"
)

// Remember returns the work of storing the workspace, for any goroutine, or nil if
// nothing has changed. It goes under each name by which it may be opened again.
func (w *Workspace) Remember(breakpoints []store.Breakpoint) func() error {
	record := w.ownProgram()
	record.Main, record.Active = textfile.Absolute(record.Main), w.Docs.Active().File.Path
	for _, doc := range w.Docs.All() {
		if w.IsExample(doc.Name) {
			continue
		}
		at := doc.Place()
		record.Files = append(record.Files, store.OpenFile{Path: doc.File.Path, Line: at.Line, Col: at.Col})
	}
	for _, b := range breakpoints {
		if b.File != "" {
			b.File = textfile.Absolute(b.File)
		}
		record.Breakpoints = append(record.Breakpoints, b)
	}
	if reflect.DeepEqual(record, w.stored) {
		return nil
	}
	w.stored = record
	w.records++
	number := w.records
	names := []string{textfile.Absolute(w.Root), record.Main, textfile.Absolute(cmp.Or(w.config.Path, "."))}
	slices.Sort(names)
	return func() (err error) {
		w.writing.Lock()
		defer w.writing.Unlock()
		if number < w.written {
			return nil
		}
		w.written = number
		for _, name := range slices.Compact(names) {
			if err == nil {
				err = w.config.State.SaveWorkspace(name, record)
			}
		}
		return err
	}
}

// SetMain makes another file the one that runs. Arguments and watches belong to a
// program, so they are put away, and the other's are fetched.
func (w *Workspace) SetMain(path string) error {
	if textfile.SameFile(path, w.Main) {
		return nil
	}
	w.aside = w.ownProgram()
	state := w.config.State
	old, _ := state.LoadWorkspace(w.Main) // one that is damaged is replaced
	old.Main, old.Args, old.Watches = textfile.Absolute(w.Main), w.Args, w.Watches
	next, err := state.LoadWorkspace(path)
	if next.Main != "" && !textfile.SameFile(next.Main, path) {
		next = store.Workspace{}
	}
	w.Main, w.Args, w.Watches = path, next.Args, next.Watches
	if doc := w.Docs.Find(path); doc != nil && doc.Language == nil {
		doc.SetLanguage(w.Language())
	}
	return errors.Join(err, state.SaveWorkspace(old.Main, old))
}
