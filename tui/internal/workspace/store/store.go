// Package store keeps versioned files in the user's state folder: a workspace
// for each project, and drafts of unsaved text.
//
// Every file is JSON that names its [Format] and version, is private to the
// user and is written atomically. One that cannot be understood is reported and
// kept. The types that are stored are private and apart from those of the API,
// so that renaming a field cannot change a format.
package store

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"runtime"
)

// A Dir is a state folder. It is made on the first write. The empty Dir, which
// comes with an error from [DefaultDir], holds nothing and refuses to be written.
type Dir string

var errNoDir = errors.New("there is no state folder: set XDG_STATE_HOME")

// DefaultDir returns the user's state folder for illu.
func DefaultDir() (Dir, error) { return defaultDir(runtime.GOOS) }

func defaultDir(system string) (Dir, error) {
	// A relative path would lead into the project.
	if base := os.Getenv("XDG_STATE_HOME"); filepath.IsAbs(base) {
		return Dir(filepath.Join(base, "illu")), nil
	}
	if base := os.Getenv("LocalAppData"); system == "windows" && filepath.IsAbs(base) {
		return Dir(filepath.Join(base, "illu")), nil
	}
	switch home, err := os.UserHomeDir(); {
	case err != nil:
		return "", fmt.Errorf("%w (%w)", errNoDir, err)
	case !filepath.IsAbs(home):
		return "", errNoDir
	case system == "darwin":
		return Dir(filepath.Join(home, "Library", "Application Support", "illu")), nil
	default:
		return Dir(filepath.Join(home, ".local", "state", "illu")), nil
	}
}

// path returns the place of a file, which is named with forward slashes.
func (d Dir) path(name string) string { return filepath.Join(string(d), filepath.FromSlash(name)) }

// canonical gives one name to a folder, however it was reached.
func canonical(path string) string {
	if abs, err := filepath.Abs(path); err == nil {
		path = abs
	}
	if resolved, err := filepath.EvalSymlinks(path); err == nil {
		return resolved
	}
	if parent := filepath.Dir(path); parent != path {
		return filepath.Join(canonical(parent), filepath.Base(path))
	}
	return path
}
