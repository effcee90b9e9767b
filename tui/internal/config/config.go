// Package config reads the user's settings from one TOML file.
//
// A mistake costs only the setting that it is in. So the file is not decoded as
// a whole, but statement by statement, which also gives each problem its line.
package config

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"

	"github.com/illu-ide/illu/interp"
)

// values are the settings as the file gives them, with defaults for those missing or wrong.
type values struct {
	Theme    string // one of themes.Names, or "" to choose by the terminal
	TabWidth int
	CodePage interp.CodePage
	Keys     []rebinding // in the file's order
}

// A rebinding gives an action other keys; none unbinds it. The names of the keys
// are for the caller to check.
type rebinding struct {
	Action string
	Keys   []string
	Line   int
}

// A Problem is a setting that was passed over.
type Problem struct {
	Path    string
	Line    int // 0 if it concerns the whole file
	Message string
}

// Error returns PATH:LINE: message, free of control characters.
func (p Problem) Error() string {
	if p.Line == 0 {
		return interp.Visible(p.Message)
	}
	return interp.Visible(fmt.Sprintf("%s:%d: %s", p.Path, p.Line, p.Message))
}

// DefaultPath returns where the user's file is, or "" if they have no home.
func DefaultPath() string {
	base := os.Getenv("XDG_CONFIG_HOME")
	if !filepath.IsAbs(base) && runtime.GOOS == "windows" {
		base = os.Getenv("AppData")
	}
	if !filepath.IsAbs(base) {
		home, err := os.UserHomeDir()
		if err != nil {
			return ""
		}
		base = filepath.Join(home, ".config")
	}
	return filepath.Join(base, "illu", "config.toml")
}

// maxProblems is where reading gives up on what is evidently some other file.
const maxProblems = 100

// readFile reads a file, which need not exist. actions are the ids that keys can be
// given to.
func readFile(path string, actions []string) (values, []Problem) {
	l := loader{values: values{TabWidth: defaultTabWidth}, actions: actions, seen: map[string]int{}}
	source, err := interp.ReadSource(path)
	if errors.Is(err, fs.ErrNotExist) {
		return l.values, nil
	}
	if err != nil {
		return l.values, []Problem{{Path: path, Message: err.Error()}}
	}
	var problems []Problem
	for s, err := range statements(source) {
		if err == nil {
			err = l.apply(s)
		}
		if err != nil {
			problems = append(problems, Problem{path, s.line, err.Error()})
		}
		if len(problems) == maxProblems {
			problems = append(problems, Problem{path, s.line, "too many problems: the rest of the file is passed over"})
			break
		}
	}
	return l.values, problems
}
