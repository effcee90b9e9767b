package textfile

import (
	"errors"
	"fmt"
	"strings"
	"unicode/utf8"

	"github.com/illu-ide/illu/interp"
	"github.com/illu-ide/illu/tui/internal/text/atomicfile"
)

// Reasons not to save, which the user can overrule with [File.Overwrite].
var (
	ErrChanged = errors.New("it has changed on disk")
	ErrExists  = errors.New("it exists already")
)

// ErrAmbiguous is a reason not to save to which [File.AsUTF8] is the way out.
var ErrAmbiguous = errors.New("its bytes would be taken for UTF-8, and read as other characters")

// An EncodingError is a character that the file's encoding cannot store.
// [File.AsUTF8] is the way out.
type EncodingError struct {
	Line, Col int // as in [interp.Pos]
	Err       error
}

// Error names the character and its place.
func (e *EncodingError) Error() string {
	return fmt.Sprintf("%v at line %d, column %d", e.Err, e.Line, e.Col)
}

// Save writes text, unless that would destroy content that f has not seen. It
// makes missing folders. It returns the File to keep, which on an error is f.
func (f File) Save(text string) (File, error) {
	switch status, err := f.status(); {
	case err != nil:
		return f, f.failure("save", err)
	case status == Changed && f.Exists():
		return f, f.failure("save", ErrChanged)
	case status == Changed:
		return f, f.failure("save", ErrExists)
	}
	return f.Overwrite(text)
}

// Overwrite is like Save, whatever is on disk now.
func (f File) Overwrite(text string) (File, error) {
	data, err := f.Encoding.Encode(text)
	if err != nil {
		return f, f.failure("save", locate(f.Encoding, text, err))
	}
	if !f.readsBack(data, text) {
		return f, f.failure("save", fmt.Errorf("in %s %w", f.Encoding, ErrAmbiguous))
	}
	if len(data) > maxSize {
		return f, f.failure("save", errTooLarge) // it could not be opened again
	}
	if err := atomicfile.Write(f.Path, data, 0o666); err != nil {
		return f, f.failure("save", err)
	}
	f.Digest, f.ReadOnly = digest(data), false
	return f, nil
}

// readsBack is false of a few characters in a named code page whose bytes happen
// to be valid UTF-8.
func (f File) readsBack(data []byte, text string) bool {
	if f.Encoding.String() != f.page.String() || f.Encoding == (interp.Encoding{}) {
		return true
	}
	again, _, err := f.page.DecodeExact(data)
	return err != nil || again == text
}

// locate finds the first character that made encoding fail with err.
func locate(encoding interp.Encoding, text string, err error) error {
	storable := map[string]bool{}
	for i := 0; i < len(text); {
		_, size := utf8.DecodeRuneInString(text[i:])
		char := text[i : i+size]
		if !storable[char] {
			if _, err := encoding.Encode(char); err != nil {
				before := interp.Normalize(text[:i])
				onLine := before[strings.LastIndexByte(before, '\n')+1:]
				return &EncodingError{strings.Count(before, "\n") + 1, utf8.RuneCountInString(onLine) + 1, err}
			}
			storable[char] = true
		}
		i += size
	}
	return err
}
