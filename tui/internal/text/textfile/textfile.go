// Package textfile opens and saves the files that are edited.
//
// A [File] remembers a file's encoding and a digest of its bytes. So text goes
// back in the form in which it came, and a change by another program is noticed
// whatever the clock says. Package atomicfile does the writing.
package textfile

import (
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/illu-ide/illu/interp"
	"github.com/illu-ide/illu/tui/internal/text/atomicfile"
)

// maxSize leaves room to open, and cut down, a source file that is over its limit.
const maxSize = 4 * interp.MaxSourceSize

var errTooLarge = fmt.Errorf("it is larger than the editor's limit of %d MiB", maxSize>>20)

// A File is what was last seen of a file on disk. It is a value, so any
// goroutine can save.
type File struct {
	Path     string // absolute
	Encoding interp.Encoding
	Digest   string // of the bytes; "" if there was no file
	ReadOnly bool

	page interp.CodePage // with which it will be read again
}

// Open reads a file's exact text, in the code page unless it is Unicode. A missing
// file is new and empty, not an error.
func Open(path string, page interp.CodePage) (File, string, error) {
	f := File{page: page}.At(path)
	data, info, err := read(f.Path)
	if errors.Is(err, fs.ErrNotExist) {
		return f, "", nil
	}
	var text string
	if err == nil {
		text, f.Encoding, err = page.DecodeExact(data)
	}
	if err != nil {
		return File{}, "", f.failure("open", err)
	}
	f.Digest, f.ReadOnly = digest(data), atomicfile.CheckWritable(f.Path, info) != nil
	return f, text, nil
}

func read(path string) ([]byte, fs.FileInfo, error) {
	info, err := atomicfile.Stat(path)
	if err != nil {
		return nil, nil, err
	}
	if info.Size() > maxSize {
		return nil, nil, errTooLarge
	}
	data, err := os.ReadFile(path)
	return data, info, err
}

func digest(data []byte) string {
	sum := sha256.Sum256(data)
	return hex.EncodeToString(sum[:])
}

// failure names the file briefly, so that the reason fits on a line.
func (f File) failure(verb string, err error) error {
	return fmt.Errorf("cannot %s %s: %w", verb, interp.Visible(filepath.Base(f.Path)), atomicfile.Reason(err))
}

// Exists reports whether there was a file.
func (f File) Exists() bool { return f.Digest != "" }

// At returns a File for saving under another name. Its Save fails with
// [ErrExists] if that name is another file's.
func (f File) At(path string) File {
	path = Absolute(path)
	if f.Path == "" || !SameFile(f.Path, path) {
		f.Digest, f.ReadOnly = "", false
	}
	f.Path = path
	return f
}

// AsUTF8 returns a File that saves as UTF-8.
func (f File) AsUTF8() File {
	f.Encoding = interp.Encoding{}
	return f
}

// A Status is how the disk differs from a File.
type Status uint8

// The statuses.
const (
	Same    Status = iota
	Changed        // or replaced by other content, or created
	Deleted
)

// status compares the content on disk with what was last seen.
func (f File) status() (Status, error) {
	data, _, err := read(f.Path)
	switch missing := errors.Is(err, fs.ErrNotExist); {
	case missing && f.Exists():
		return Deleted, nil
	case missing:
		return Same, nil
	case errors.Is(err, errTooLarge), err == nil && digest(data) != f.Digest:
		return Changed, nil
	}
	return Same, err
}

// SameFile reports whether two paths lead to one file, which need not exist.
func SameFile(a, b string) bool {
	infoA, errA := os.Stat(a)
	infoB, errB := os.Stat(b)
	if errA == nil && errB == nil {
		return os.SameFile(infoA, infoB)
	}
	a, errA = atomicfile.Resolve(Absolute(a))
	b, errB = atomicfile.Resolve(Absolute(b))
	return errA == nil && errB == nil && a == b
}

// Absolute is [filepath.Abs], but returns path as it is if the working directory is gone.
func Absolute(path string) string {
	if abs, err := filepath.Abs(path); err == nil {
		return abs
	}
	return path
}
