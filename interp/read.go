package interp

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
)

var errFolder = errors.New("it is a folder, not a file")

// ReadSource reads and decodes the named file. It is a [Loader]. Its errors
// name the file, and match [fs.ErrNotExist], [fs.ErrPermission] and [ErrBinary].
func ReadSource(name string) (*Source, error) { return CodePage{}.ReadSource(name) }

// ReadSource is like the function [ReadSource], with p in place of Windows-1252.
func (p CodePage) ReadSource(name string) (*Source, error) {
	file, err := os.Open(name)
	if err != nil {
		return nil, &readError{name, err}
	}
	defer file.Close()
	switch info, err := file.Stat(); {
	case err != nil:
		return nil, &readError{name, err}
	case info.IsDir():
		return nil, &readError{name, errFolder}
	case info.Size() > MaxSourceSize:
		return nil, tooLarge(name)
	}
	return p.DecodeSource(name, file)
}

// DecodeSource is like [ReadSource] for a stream, of which it reads no more
// than one byte beyond [MaxSourceSize].
func DecodeSource(name string, r io.Reader) (*Source, error) { return CodePage{}.DecodeSource(name, r) }

// DecodeSource is like the function [DecodeSource], with p in place of Windows-1252.
func (p CodePage) DecodeSource(name string, r io.Reader) (*Source, error) {
	data, err := io.ReadAll(io.LimitReader(r, MaxSourceSize+1))
	if err != nil {
		return nil, &readError{name, err}
	}
	if len(data) > MaxSourceSize {
		return nil, tooLarge(name)
	}
	text, enc, err := p.DecodeExact(data)
	if err != nil {
		return nil, &readError{name, err}
	}
	return enc.Source(name, text), nil
}

func tooLarge(name string) error {
	return &readError{name, fmt.Errorf("it is larger than the limit of %d MiB for a source file", MaxSourceSize>>20)}
}

// A readError words the common causes alike on every system.
type readError struct {
	name  string
	cause error
}

func (e *readError) Unwrap() error { return e.cause }

func (e *readError) Error() string {
	why := e.cause.Error()
	var pathErr *fs.PathError
	switch {
	case errors.Is(e.cause, fs.ErrNotExist):
		why = "there is no such file"
	case errors.Is(e.cause, fs.ErrPermission):
		why = "permission denied"
	case errors.As(e.cause, &pathErr):
		why = pathErr.Err.Error()
	}
	if e.name == "" {
		return "cannot read a file whose name is empty"
	}
	return Visible(fmt.Sprintf("cannot read %s: %s", e.name, why))
}
