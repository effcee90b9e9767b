package oshost

import (
	"bufio"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"unicode/utf8"

	"github.com/illu-ide/illu/interp"
)

// A decoder turns the bytes that a run reads, from files and streams, into UTF-8.
// It is safe for concurrent use.
type decoder struct {
	page   interp.CodePage
	warn   func(interp.Diagnostic)
	warned sync.Map // the set of files and streams that have had their warning
}

// file decodes the content of the file at path, which the script calls name.
func (d *decoder) file(name, path string, data []byte) (string, error) {
	text, warning, err := d.page.DecodeData(name, data)
	if warning != nil {
		if absolute, err := filepath.Abs(path); err == nil {
			path = absolute
		}
		d.warnOnce(path, *warning)
	}
	return text, err
}

// stream decodes what it can of a piece that starts on the given line, because a
// command or a person may send anything.
func (d *decoder) stream(name string, line int, data []byte) string {
	text, warning, err := d.page.DecodeData(name, data)
	if err != nil {
		text = interp.Normalize(string(data))
		warning = d.wrongPageWarning(name, data)
	}
	if warning != nil {
		warning.Pos.Line += line - 1
		d.warnOnce(name, *warning)
	}
	return text
}

// wrongPageWarning warns of a piece of a stream that is not in the code page that was named.
func (d *decoder) wrongPageWarning(name string, data []byte) *interp.Diagnostic {
	if d.page == (interp.CodePage{}) || utf8.Valid(data) {
		return nil
	}
	return &interp.Diagnostic{
		Pos: interp.Pos{File: name, Line: 1, Col: 1}, Warning: true, Kind: interp.KindEncoding,
		Message: "the text is neither UTF-8 nor " + d.page.String() + "; name the right code page with --encoding",
	}
}

func (d *decoder) warnOnce(key string, warning interp.Diagnostic) {
	if _, warned := d.warned.LoadOrStore(key, true); !warned {
		warning.Line = "" // what a script reads may be secret, and is not shown unasked
		d.warn(warning)
	}
}

func (h *Host) warn(warning interp.Diagnostic) {
	switch {
	case h.config.Warn != nil:
		h.config.Warn(warning)
	case h.config.Stderr != nil:
		_ = h.Flush() // the next Print reports a failure
		fmt.Fprintln(h.config.Stderr, warning.Report())
	}
}

// appendable returns the bytes that add text to a file. They are UTF-8 unless the
// file is in the code page that was named: a mix of the two could not be read again.
func (d *decoder) appendable(path, text string) (string, error) {
	if d.page == (interp.CodePage{}) || !strings.ContainsFunc(text, isNonASCII) || kindOf(path) != interp.FileRegular {
		return text, nil
	}
	_, encoding, err := d.page.DecodeExact(sampleNonASCII(path))
	if err != nil || encoding.String() != d.page.String() {
		return text, nil
	}
	data, err := encoding.Encode(text)
	return string(data), err
}

func isNonASCII(r rune) bool { return r >= utf8.RuneSelf }

// sampleNonASCII returns a few whole lines of a file, from its first byte outside
// ASCII. It returns nil if there is none, or the file cannot be read.
func sampleNonASCII(path string) []byte {
	const sampleSize = 4 << 10
	file, err := os.Open(path)
	if err != nil {
		return nil
	}
	defer file.Close()
	reader := bufio.NewReader(file)
	for {
		b, err := reader.ReadByte()
		if err != nil {
			return nil
		}
		if b >= utf8.RuneSelf {
			sample, _ := io.ReadAll(io.LimitReader(reader, sampleSize)) // a shorter one will do
			restOfLine, _ := reader.ReadBytes('\n')
			return slices.Concat([]byte{b}, sample, restOfLine)
		}
	}
}
