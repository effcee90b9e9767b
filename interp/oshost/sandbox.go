package oshost

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"github.com/illu-ide/illu/interp"
)

const inSandbox = "in the sandbox"

// wrongPageWarning returns why the sandbox does not allow a call, or nil.
func (h *Host) refusal(call interp.Call) error {
	what := call.Effect.String()
	switch call.Effect {
	case interp.EffectInput, interp.EffectSleep, interp.EffectClock, interp.EffectElapsed, interp.EffectSeed:
		return nil
	case interp.EffectReadFile, interp.EffectStat, interp.EffectListDir, interp.EffectFindDir:
		asksWhereItIs := call.Effect == interp.EffectFindDir && call.Path == "."
		if asksWhereItIs || within(filepath.Dir(h.config.Script), h.resolve(call.Dir, call.Path)) {
			return nil
		}
		what += " outside the script's folder"
	}
	if call.Path != "" {
		what += fmt.Sprintf(" (%q)", interp.Clip(call.Path, 200))
	}
	return &interp.RefusedError{What: what, Why: inSandbox}
}

// Loader returns load, or in a sandbox a loader that keeps to the script's folder.
// Otherwise an import's syntax errors would show the lines of any file.
func (c Config) Loader(load interp.Loader) interp.Loader {
	if !c.Sandbox {
		return load
	}
	return func(name string) (*interp.Source, error) {
		if name != c.Script && !within(filepath.Dir(c.Script), name) {
			return nil, &interp.RefusedError{What: "reading a file outside the script's folder", Why: inSandbox}
		}
		return load(name)
	}
}

// within reports whether path leads into a folder once links are followed. A
// path that names nothing counts as where it would be, so that the answer tells
// nothing of what exists elsewhere.
func within(folder, path string) bool {
	root, err := locate(folder)
	if err != nil {
		return false
	}
	place, err := locate(path)
	if err != nil {
		return false
	}
	if _, err := os.Readlink(place); err == nil && place != root {
		return false // a junction on Windows, which locate does not follow
	}
	relative, err := filepath.Rel(root, place)
	return err == nil && filepath.IsLocal(relative)
}

// locate returns the absolute place of the longest start of a path that exists.
// It never cleans the path first, since ".." after a link is not the link's folder.
func locate(path string) (string, error) {
	const longest = 4096
	if len(path) > longest {
		return "", fs.ErrInvalid
	}
	if !filepath.IsAbs(path) {
		if filepath.VolumeName(path) != "" || path != "" && os.IsPathSeparator(path[0]) {
			return "", fs.ErrInvalid // Windows' C:name and \name start from somewhere else
		}
		dir, err := os.Getwd()
		if err != nil {
			return "", err
		}
		path = dir + string(filepath.Separator) + path
	}
	for {
		if _, err := os.Lstat(path); !errors.Is(err, fs.ErrNotExist) {
			return filepath.EvalSymlinks(path)
		}
		parent, _ := filepath.Split(strings.TrimRight(filepath.FromSlash(path), string(filepath.Separator)))
		if parent == "" || parent == path {
			return "", fs.ErrNotExist
		}
		path = parent
	}
}
