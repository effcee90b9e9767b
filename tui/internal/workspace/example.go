package workspace

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"unicode"

	"github.com/illu-ide/illu/interp"
	"github.com/illu-ide/illu/tui/internal/text/textfile"
	"github.com/illu-ide/illu/tui/internal/workspace/store"
)

// OpenExample opens a topic's example as a file in the state folder, so that running
// it leaves nothing in the project. One that the user has changed is kept, and the
// example gets another name.
func (w *Workspace) OpenExample(topic interp.Topic, language interp.Language) (path string, err error) {
	if w.config.State == "" {
		return "", errors.New("there is no state folder for the example: set XDG_STATE_HOME")
	}
	folder := w.examples()
	if err := os.MkdirAll(folder, 0o700); err != nil {
		return "", err
	}
	words := strings.FieldsFunc(topic.Name, func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) })
	stem := strings.Join(append([]string{"example"}, words...), "_")
	for n, name := 2, stem; ; n, name = n+1, fmt.Sprintf("%s_%d", stem, n) {
		path = filepath.Join(folder, name+language.Info().Extensions[0])
		if text, err := os.ReadFile(path); err == nil && string(text) != topic.Example {
			continue
		}
		doc, err := w.Docs.Open(path)
		if err != nil {
			return "", err
		}
		if !doc.File.Exists() && !doc.Modified() {
			doc.SetText(topic.Example)
		}
		if doc.String() == topic.Example || !doc.Modified() {
			return doc.Name, nil
		}
	}
}

func (w *Workspace) examples() string { return filepath.Join(string(w.config.State), "examples") }

// IsExample reports whether a file came from [Workspace.OpenExample] as a guest of the project.
func (w *Workspace) IsExample(path string) bool {
	return w.config.State != "" && textfile.SameFile(filepath.Dir(path), w.examples()) && !textfile.SameFile(w.Root, w.examples())
}

// ownProgram is the main file with its arguments and watches, passing over examples.
func (w *Workspace) ownProgram() store.Workspace {
	if w.aside.Main != "" && w.IsExample(w.Main) {
		return w.aside
	}
	return store.Workspace{Main: w.Main, Args: w.Args, Watches: w.Watches}
}

// RunDir is the folder in which the main file runs, or "" for the user's own. A lesson
// or an example runs where it is kept, beside its data and away from the user's files.
func (w *Workspace) RunDir() string {
	dir := filepath.Dir(textfile.Absolute(w.Main))
	if within, err := filepath.Rel(string(w.config.State), dir); err == nil && filepath.IsLocal(within) {
		return dir
	}
	return ""
}
