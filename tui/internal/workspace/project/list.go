// Package project finds the files of a folder: all that are worth opening, those
// that fit a query, and the one that is likely the main program.
//
// The folder may be anything, such as a home or the root. So the walk is bounded
// and goes level by level, and what it leaves out is what lies deepest.
package project

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"github.com/illu-ide/illu/interp"
	"github.com/illu-ide/illu/tui/internal/text/atomicfile"
)

// A Listing is a folder's text files: programs first, then the shallower.
type Listing struct {
	Root      string
	Files     []string // relative to Root, with forward slashes
	Truncated bool     // there may be more

	programs int // how many of Files are
}

// limits bound a walk.
type limits struct {
	entries int // looked at, which also bounds the programs
	others  int // files that are not programs, each of which must be opened
}

// List walks a folder. It leaves out what is hidden, vendored or binary, and
// enters no folder twice. extensions are those of programs, as in [interp.Info].
func List(root string, extensions []string) (Listing, error) {
	return list(root, extensions, limits{entries: 50_000, others: 5_000})
}

func list(root string, extensions []string, left limits) (Listing, error) {
	w := walk{root: root, extensions: extensions, left: left, entered: map[string]bool{}}
	if err := w.enter("."); err != nil {
		return Listing{Root: root}, fmt.Errorf("cannot list %s: %w", interp.Visible(root), atomicfile.Reason(err))
	}
	for len(w.folders)+len(w.links) > 0 && w.left.entries >= 0 {
		// Links wait, so that a folder is listed under its own name if it has one.
		queue := &w.folders
		if len(w.folders) == 0 {
			queue = &w.links
		}
		next := (*queue)[0]
		*queue = (*queue)[1:]
		_ = w.enter(next) // a folder that cannot be read has nothing to offer
	}
	slices.SortFunc(w.programs, byPlace)
	slices.SortFunc(w.others, byPlace)
	return Listing{
		Root: root, Files: slices.Concat(w.programs, w.others), programs: len(w.programs),
		Truncated: w.left.entries < 0 || w.left.others < 0,
	}, nil
}

func byPlace(a, b string) int { return cmp.Or(depth(a)-depth(b), strings.Compare(a, b)) }

func depth(file string) int { return strings.Count(file, "/") }

type walk struct {
	root       string
	extensions []string
	left       limits
	entered    map[string]bool

	folders, links   []string // still to enter
	programs, others []string
}

func (w *walk) enter(folder string) error {
	resolved, err := filepath.Abs(filepath.Join(w.root, folder))
	if err == nil {
		resolved, err = filepath.EvalSymlinks(resolved)
	}
	if err != nil || w.entered[resolved] {
		return err
	}
	w.entered[resolved] = true
	dir, err := os.Open(resolved)
	if err != nil {
		return err
	}
	defer dir.Close()
	entries, err := dir.ReadDir(w.left.entries + 1)
	w.left.entries -= len(entries)
	slices.SortFunc(entries, func(a, b fs.DirEntry) int { return strings.Compare(a.Name(), b.Name()) })
	for _, entry := range entries {
		if !strings.HasPrefix(entry.Name(), ".") {
			w.add(path.Join(folder, entry.Name()), entry.Type())
		}
	}
	if errors.Is(err, io.EOF) {
		return nil
	}
	return err
}

func (w *walk) add(name string, kind fs.FileMode) {
	full, queue := filepath.Join(w.root, name), &w.folders
	if kind&fs.ModeSymlink != 0 {
		info, err := os.Stat(full)
		if err != nil {
			return
		}
		kind, queue = info.Mode(), &w.links
	}
	switch {
	case kind.IsDir() && !isVendored(path.Base(name)):
		*queue = append(*queue, name)
	case !kind.IsRegular():
	case slices.Contains(w.extensions, strings.ToLower(path.Ext(name))):
		w.programs = append(w.programs, name)
	default:
		w.left.others--
		if w.left.others >= 0 && isText(full) {
			w.others = append(w.others, name)
		}
	}
}

func isVendored(folder string) bool {
	return folder == "vendor" || folder == "node_modules" || folder == "__pycache__"
}

// sniffSize is how much of a file tells text from other data.
const sniffSize = 1024

func isText(file string) bool {
	data, err := head(file, sniffSize)
	if err == nil {
		_, _, err = interp.DecodeExact(data)
		return !errors.Is(err, interp.ErrBinary) // others come from cutting a character
	}
	return false
}

// head reads the start of a file.
func head(file string, size int64) ([]byte, error) {
	f, err := os.Open(file)
	if err != nil {
		return nil, err
	}
	defer f.Close()
	return io.ReadAll(io.LimitReader(f, size))
}
