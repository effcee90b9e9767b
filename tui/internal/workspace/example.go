package workspace

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"unicode"

	"github.com/illu-ide/illu/interp"
)

// OpenExample opens a topic's example as a file in the state folder, so that running
// it leaves nothing in the project. One that the user has changed is kept, and the
// example gets another name.
func (w *Workspace) OpenExample(topic interp.Topic, language interp.Language) (path string, err error) {
	if w.config.State == "" {
		return "", errors.New("there is no state folder for the example: set XDG_STATE_HOME")
	}
	folder := filepath.Join(string(w.config.State), "examples")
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

// RunDir is the folder in which the main file runs, or "" for the user's own. A lesson
// or an example runs where it is kept, beside its data and away from the user's files.
func (w *Workspace) RunDir() string {
	dir := filepath.Dir(absolute(w.Main))
	if within, err := filepath.Rel(string(w.config.State), dir); err == nil && filepath.IsLocal(within) {
		return dir
	}
	return ""
}
