package textfile

import (
	"errors"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/illu-ide/illu/interp"
	"github.com/illu-ide/illu/tui/internal/text/buffer"
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func open(t *testing.T, content string) (File, string) {
	t.Helper()
	path := filepath.Join(t.TempDir(), "café menu.ilu")
	must(t, os.WriteFile(path, []byte(content), 0o644))
	f, text, err := Open(path, interp.CodePage{})
	must(t, err)
	return f, text
}

func expect(t *testing.T, f File, content string, status Status) {
	t.Helper()
	data, _ := os.ReadFile(f.Path)
	if got, err := f.status(); string(data) != content || got != status || err != nil {
		t.Errorf("got %q with status %d (%v), want %q with %d", data, got, err, content, status)
	}
}

func TestAnEditLeavesAllOtherBytes(t *testing.T) {
	for before, after := range map[string]string{
		"a\r\n\tb\nc\r\nd\re":      "é\r\na\r\n\tb\nc\r\nd\re",
		"\xef\xbb\xbfa\n":          "\xef\xbb\xbfé\na\n",
		"é ü \xff\n":               "é\né ü \xff\n",
		"caf\xe9\r":                "\xe9\rcaf\xe9\r",
		"\xff\xfea\x00\n\x00":      "\xff\xfe\xe9\x00\n\x00a\x00\n\x00",
		"\x00a\x00b\x00\r\x00\x0a": "\x00\xe9\x00\r\x00\n\x00a\x00b\x00\r\x00\n",
		"":                         "é\n",
	} {
		f, text := open(t, before)
		b := buffer.New(text, buffer.Options{})
		b.Paste("é\n")
		f, err := f.Save(b.String())
		must(t, err)
		expect(t, f, after, Same)
		b.Undo()
		f, err = f.Save(b.String())
		must(t, err)
		expect(t, f, before, Same)
	}
}

func TestACharacterThatDoesNotFit(t *testing.T) {
	f, _ := open(t, "caf\xe9")
	const text = "a\r\nb\ré→"
	_, err := f.Save(text)
	const want = "cannot save café menu.ilu: Windows-1252 cannot store the character '→' (U+2192) at line 3, column 2"
	if _, ok := errors.AsType[*EncodingError](err); !ok || err.Error() != want {
		t.Errorf("got %v", err)
	}
	expect(t, f, "caf\xe9", Same)
	f, err = f.AsUTF8().Save(text)
	must(t, err)
	expect(t, f, text, Same)
}

func TestChangesOnDisk(t *testing.T) {
	f, _ := open(t, "one")
	info, err := os.Stat(f.Path)
	must(t, err)
	must(t, os.WriteFile(f.Path, []byte("two"), 0o644))
	must(t, os.Chtimes(f.Path, info.ModTime(), info.ModTime()))
	if kept, err := f.Save("mine"); !errors.Is(err, ErrChanged) || kept != f {
		t.Errorf("got %v", err)
	}
	expect(t, f, "two", Changed)

	f, err = f.Overwrite("mine")
	must(t, err)
	must(t, os.Remove(f.Path))
	expect(t, f, "", Deleted)
	must(t, os.WriteFile(f.Path, []byte("mine"), 0o644))
	expect(t, f, "mine", Same)

	must(t, os.RemoveAll(filepath.Dir(f.Path)))
	f, err = f.Save("again")
	must(t, err)
	expect(t, f, "again", Same)
}

func TestNewFilesAndSaveAs(t *testing.T) {
	t.Chdir(t.TempDir())
	f, text, err := Open("a/b/new.ilu", interp.CodePage{})
	if err != nil || text != "" || f.Exists() || !filepath.IsAbs(f.Path) || !SameFile("a/../a/b/new.ilu", f.Path) {
		t.Fatalf("got %+v, %q, %v", f, text, err)
	}
	saved, err := f.Save("first")
	must(t, err)
	other, _ := open(t, "other")
	for _, unaware := range []File{f, other.At(f.Path)} {
		if _, err := unaware.Save("second"); !errors.Is(err, ErrExists) {
			t.Errorf("got %v, want %v", err, ErrExists)
		}
	}
	expect(t, saved, "first", Same)
	saved, err = saved.At("a/b/new.ilu").Save("own name")
	must(t, err)
	expect(t, saved, "own name", Same)
}

func TestFailuresSayWhy(t *testing.T) {
	t.Chdir(t.TempDir())
	must(t, errors.Join(
		os.Mkdir("folder", 0o755), os.WriteFile("binary", []byte("\x00\x01\x02\x00\x00"), 0o644),
		os.WriteFile("huge", nil, 0o644), os.Truncate("huge", maxSize+1), os.WriteFile("locked", []byte("x"), 0o444),
	))
	for name, why := range map[string]string{"folder": "it is a folder", "binary": "it is a binary file", "huge": "it is larger"} {
		if _, _, err := Open(name, interp.CodePage{}); err == nil || !strings.HasPrefix(err.Error(), "cannot open "+name+": "+why) {
			t.Errorf("%s: got %v", name, err)
		}
	}
	f, _, err := Open("locked", interp.CodePage{})
	must(t, err)
	if _, err := f.Save("y"); !f.ReadOnly || err == nil || err.Error() != "cannot save locked: it is read-only" {
		t.Errorf("got %+v, %v", f, err)
	}
	expect(t, f, "x", Same)
}

func TestBytesThatWouldBeTakenForUTF8AreNotSaved(t *testing.T) {
	page, err := interp.CodePageNamed("gbk")
	must(t, err)
	f, _ := open(t, "\xc4\xe3\xba\xc3")
	f, _, err = Open(f.Path, page)
	must(t, err)
	if _, err := f.Save("一"); !errors.Is(err, ErrAmbiguous) { // D2 BB, which is also һ
		t.Errorf("got %v", err)
	}
	expect(t, f, "\xc4\xe3\xba\xc3", Same)
}
