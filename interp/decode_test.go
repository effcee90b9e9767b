package interp_test

import (
	"bytes"
	"encoding/binary"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/illu-ide/illu/interp"
)

func inUTF16(order binary.AppendByteOrder, text string) string {
	var data []byte
	for _, unit := range utf16.Encode([]rune(text)) {
		data = order.AppendUint16(data, unit)
	}
	return string(data)
}

var textFiles = []struct{ name, data, text, encoding string }{
	{"empty", "", "", "UTF-8"},
	{"plain", "né\n", "né\n", "UTF-8"},
	{"only a mark", "\xef\xbb\xbf", "", "UTF-8 with BOM"},
	{"mixed endings", "\xef\xbb\xbfa\r\nb\rc\n\r\r\nd", "a\nb\nc\n\n\nd", "UTF-8 with BOM"},
	{"control characters", "\x1b[1m\x01\x02", "\x1b[1m\x01\x02", "UTF-8"},
	{"one stray byte", "né \ufffd caf\xe9", "né \ufffd café", "UTF-8"},
	{"Windows", "caf\xe9 \x80\x81\r\n", "café €\u0081\n", "Windows-1252"},
	{"Windows that is UTF-8 in part", "\x84gro\xdf\x93", "„groß“", "Windows-1252"},
	{"little end", inUTF16(binary.LittleEndian, "\ufeff語🙂\ufffd\r\n"), "語🙂\ufffd\n", "UTF-16LE with BOM"},
	{"big end", inUTF16(binary.BigEndian, "\ufeffé\r"), "é\n", "UTF-16BE with BOM"},
	{"little end, no mark", inUTF16(binary.LittleEndian, "x = \"一語\"\n"), "x = \"一語\"\n", "UTF-16LE"},
	{"big end, no mark", inUTF16(binary.BigEndian, "x = 1"), "x = 1", "UTF-16BE"},
	{"four bytes, little end", "\xff\xfe\x00\x00a\x00\x00\x00", "a", "UTF-32LE with BOM"},
	{"four bytes, big end", "\x00\x00\xfe\xff\x00\x00\x00a", "a", "UTF-32BE with BOM"},
}

func TestDecode(t *testing.T) {
	for _, f := range textFiles {
		text, enc, err := interp.Decode([]byte(f.data))
		if text != f.text || enc.String() != f.encoding || err != nil {
			t.Errorf("%s: got %q, %s, %v; want %q, %s", f.name, text, enc, err, f.text, f.encoding)
		}
	}
}

func TestDecodeRefusesWhatIsNotText(t *testing.T) {
	for data, want := range map[string]string{
		"\x7fELF\x02\x01\x01\x00\x00\x00\x00\x00": "binary",
		"\x01\x00\x02\x00\x03\x00":                "binary",
		"\xd8\x03\xc1\x11\x9f\xfa":                "binary",
		"some text, then \x00":                    "binary",
		"\xff\xfea\x00b":                          "UTF-16LE",
		"\xfe\xff\xd8\x00\x00a":                   "UTF-16BE",
	} {
		if _, _, err := interp.Decode([]byte(data)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want an error with %q", data, err, want)
		}
	}
}

func TestDataMayHoldNULs(t *testing.T) {
	for data, want := range map[string]string{
		"some text, then \x00\r\n":   "some text, then \x00\n",
		"one\x00two\x00":             "one\x00two\x00",
		"\x00":                       "\x00",
		"\x01\x00\x02\x00":           "\x01\x00\x02\x00",
		"\xef\xbb\xbfé\x00":          "é\x00",
		"\xff\xfea\x00\x00\x00":      "a\x00",
		"t\x00e\x00a\x00":            "tea",
		"\x34\x04\x30\x04 \x00!\x00": "да !",
	} {
		if got, err := interp.DecodeData([]byte(data)); got != want || err != nil {
			t.Errorf("%q: got %q and %v, want %q", data, got, err, want)
		}
	}
	if _, err := interp.DecodeData([]byte("\x89PNG\x00\x00\x00")); !errors.Is(err, interp.ErrBinary) {
		t.Errorf("a picture gives %v", err)
	}
}

func TestEncodeNamesWhatItCannotStore(t *testing.T) {
	_, enc, _ := interp.DecodeExact([]byte("caf\xe9"))
	for text, want := range map[string]string{"a語": "U+8A9E", "\u0080": "U+0080", "\xff": "not valid text"} {
		if _, err := enc.Encode(text); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want an error with %q", text, err, want)
		}
	}
}

func FuzzDecodeIsReversible(f *testing.F) {
	for _, file := range textFiles {
		f.Add([]byte(file.data))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		text, enc, err := interp.DecodeExact(data)
		if err != nil {
			return
		}
		if again, err := enc.Encode(text); err != nil || !bytes.Equal(again, data) {
			t.Errorf("%q as %s came back as %q, %v", data, enc, again, err)
		}
		if clean := interp.Normalize(text); !utf8.ValidString(clean) || strings.Contains(clean, "\r") {
			t.Errorf("%q was normalized to %q", data, clean)
		}
	})
}

func TestReadSource(t *testing.T) {
	t.Chdir(t.TempDir())
	err := errors.Join(
		os.WriteFile("é b.ilu", []byte("a\r\nb"), 0o600),
		os.WriteFile("image.ilu", []byte("\x89PNG\x00\x00\x00"), 0o600),
		os.WriteFile("huge.ilu", nil, 0o600),
		os.Truncate("huge.ilu", interp.MaxSourceSize+1),
		os.Mkdir("folder", 0o700),
	)
	if err != nil {
		t.Fatal(err)
	}
	if src, err := interp.ReadSource("é b.ilu"); err != nil || src.Name != "é b.ilu" || src.Text != "a\nb" {
		t.Errorf("got %+v, %v", src, err)
	}
	for name, want := range map[string]string{
		"gone.ilu":  "cannot read gone.ilu: there is no such file",
		"folder":    "cannot read folder: it is a folder, not a file",
		"image.ilu": "cannot read image.ilu: it is a binary file, not text",
		"huge.ilu":  "cannot read huge.ilu: it is larger than the limit of 16 MiB for a source file",
		"":          "cannot read a file whose name is empty",
	} {
		if _, err := interp.ReadSource(name); err == nil || err.Error() != want {
			t.Errorf("got %v, want %s", err, want)
		}
	}
	if _, err := interp.ReadSource(filepath.Join("folder", "gone")); !errors.Is(err, fs.ErrNotExist) {
		t.Errorf("%v does not match fs.ErrNotExist", err)
	}
}

type readerFunc func([]byte) (int, error)

func (f readerFunc) Read(p []byte) (int, error) { return f(p) }

func TestDecodeSourceStopsAtTheLimit(t *testing.T) {
	read := 0
	_, err := interp.DecodeSource("-", readerFunc(func(p []byte) (int, error) {
		read += len(p)
		return len(p), nil
	}))
	if err == nil || !strings.Contains(err.Error(), "16 MiB") || read != interp.MaxSourceSize+1 {
		t.Errorf("read %d bytes and got %v", read, err)
	}
}

func TestDecodeSourceNamesTheCause(t *testing.T) {
	_, err := interp.DecodeSource("a\x1b.ilu", readerFunc(func([]byte) (int, error) {
		return 0, &fs.PathError{Op: "read", Path: "a", Err: fs.ErrPermission}
	}))
	if want := `cannot read a\x1b.ilu: permission denied`; err == nil || err.Error() != want {
		t.Errorf("got %v, want %s", err, want)
	}
}
