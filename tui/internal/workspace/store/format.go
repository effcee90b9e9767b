package store

import (
	"bytes"
	"crypto/rand"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"unicode/utf8"

	"github.com/illu-ide/illu/interp"
	"github.com/illu-ide/illu/tui/internal/text/atomicfile"
)

// Reasons why a file is not understood.
var (
	ErrDamaged = errors.New("it is damaged")
	ErrNewer   = errors.New("it is from a newer version of illu")
)

// A Format is a kind of file that holds a T as JSON. T must be able to read
// every version up to the current one.
type Format[T any] struct {
	Name    string
	Version int // from 1
}

type envelope[T any] struct {
	Format  string `json:"format"`
	Version int    `json:"version"`
	Data    *T     `json:"data"`
}

// Read returns the content of a file in d, or the zero T if there is no file.
func (f Format[T]) Read(d Dir, name string) (T, error) {
	value, err := f.read(d, name)
	if err != nil {
		var zero T
		return zero, failure("read", d.path(name), err)
	}
	return value, nil
}

func (f Format[T]) read(d Dir, name string) (value T, err error) {
	if d == "" {
		return value, nil
	}
	data, err := os.ReadFile(d.path(name))
	if errors.Is(err, fs.ErrNotExist) {
		return value, nil
	}
	if err != nil {
		return value, err
	}
	var file envelope[json.RawMessage]
	switch err := json.Unmarshal(data, &file); {
	case file.Version > f.Version: // whatever else has changed
		return value, fmt.Errorf("%w (%s version %d)", ErrNewer, f.Name, file.Version)
	case err != nil:
		return value, fmt.Errorf("%w: %w", ErrDamaged, err)
	case file.Format != f.Name || file.Version < 1 || file.Data == nil:
		return value, fmt.Errorf("%w: it is not a %s file", ErrDamaged, f.Name)
	}
	if err := json.Unmarshal(*file.Data, &value); err != nil {
		return value, fmt.Errorf("%w: %w", ErrDamaged, err)
	}
	return value, nil
}

// Write stores a value in a file in d. It refuses to replace a file from a newer
// version, and first moves a damaged one aside.
func (f Format[T]) Write(d Dir, name string, value T) error {
	if d == "" {
		return errNoDir
	}
	if err := f.write(d, name, value); err != nil {
		return failure("write", d.path(name), err)
	}
	return nil
}

func (f Format[T]) write(d Dir, name string, value T) error {
	data, err := encode(envelope[T]{f.Name, f.Version, &value})
	if err != nil {
		return err
	}
	path := d.path(name)
	_, err = f.read(d, name)
	if errors.Is(err, ErrDamaged) {
		err = os.Rename(path, path+".damaged-"+rand.Text()[:8])
	}
	if err != nil {
		return err
	}
	return atomicfile.Write(path, data, 0o600)
}

// encode writes JSON for people to read too.
func encode[T any](value T) ([]byte, error) {
	var data bytes.Buffer
	encoder := json.NewEncoder(&data)
	encoder.SetEscapeHTML(false)
	encoder.SetIndent("", "  ")
	err := encoder.Encode(value)
	return data.Bytes(), err
}

func failure(verb, path string, err error) error {
	return fmt.Errorf("cannot %s %s: %w", verb, interp.Visible(path), atomicfile.Reason(err))
}

// Exact is a string that keeps every byte in JSON, where a plain one loses those
// that are not UTF-8. If it has such bytes it is stored as {"base64": "..."}.
type Exact string

type rawBytes struct {
	Base64 []byte `json:"base64"`
}

// MarshalJSON implements [json.Marshaler].
func (e Exact) MarshalJSON() ([]byte, error) {
	if utf8.ValidString(string(e)) {
		return encode(string(e))
	}
	return encode(rawBytes{[]byte(e)})
}

// UnmarshalJSON implements [json.Unmarshaler].
func (e *Exact) UnmarshalJSON(data []byte) error {
	if !bytes.HasPrefix(data, []byte("{")) {
		return json.Unmarshal(data, (*string)(e))
	}
	var raw rawBytes
	err := json.Unmarshal(data, &raw)
	if err == nil && raw.Base64 == nil {
		return errors.New("a text is missing")
	}
	*e = Exact(raw.Base64)
	return err
}
