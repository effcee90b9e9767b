// Package textfile opens and saves the files that are edited.
package textfile

import (
	"errors"

	"github.com/illu-ide/illu/interp"
)

// Reasons not to save that the user can overrule with Overwrite.
var (
	ErrChanged = errors.New("it has changed on disk")
	ErrExists  = errors.New("it exists already")
)

// An EncodingError is a character that the file's encoding cannot store. AsUTF8 is the way out.
type EncodingError struct {
	Line, Col int
	Err       error
}

// Error names the character and its place.
func (e *EncodingError) Error() string { panic("unwritten") }

// A File is what was last seen of a file on disk. It is a value, so any goroutine can save.
type File struct {
	Path     string // absolute
	Encoding interp.Encoding
	Digest   string // of the bytes; "" if there was no file
	ReadOnly bool
}

// Open reads a file's exact text. A missing file is new and empty, not an error. It also reloads.
func Open(path string) (File, string, error) { panic("unwritten") }

// Exists reports whether there was a file.
func (f File) Exists() bool { panic("unwritten") }

// At returns a File for saving under another name. Its Save fails with ErrExists if that is taken.
func (f File) At(path string) File { panic("unwritten") }

// AsUTF8 returns a File that saves as UTF-8.
func (f File) AsUTF8() File { panic("unwritten") }

// Save writes text, making missing folders, and returns the File to keep. On an error that is f.
func (f File) Save(text string) (File, error) { panic("unwritten") }

// Overwrite saves whatever is on disk now.
func (f File) Overwrite(text string) (File, error) { panic("unwritten") }

// A Status is how the disk differs from a File.
type Status uint8

// The statuses.
const (
	Same Status = iota
	Changed
	Deleted
)

// Check compares the content on disk with what was last seen.
func (f File) Check() (Status, error) { panic("unwritten") }

// SameFile reports whether two paths lead to one file, which need not exist.
func SameFile(a, b string) bool { panic("unwritten") }
