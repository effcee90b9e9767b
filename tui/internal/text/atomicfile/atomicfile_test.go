//go:build linux || darwin

package atomicfile

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"syscall"
	"testing"

	"golang.org/x/sys/unix"
)

const nobody = 65534

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// start enters a new folder that holds the file "file".
func start(t *testing.T, mode fs.FileMode) {
	dir := t.TempDir()
	must(t, os.Chmod(filepath.Dir(dir), 0o755))
	t.Chdir(dir)
	must(t, os.WriteFile("file", []byte("old text"), 0o600))
	must(t, os.Chmod("file", mode))
}

func stat(t *testing.T, path string) fs.FileInfo {
	t.Helper()
	info, err := os.Lstat(path)
	must(t, err)
	return info
}

// expect also checks that no temporary file or backup is left.
func expect(t *testing.T, path, want string) {
	t.Helper()
	if got, err := os.ReadFile(path); string(got) != want {
		t.Errorf("%s holds %.40q (%v), want %q", path, got, err, want)
	}
	if left, _ := filepath.Glob("*illu-*"); left != nil {
		t.Errorf("left behind: %v", left)
	}
}

// writeAsUser writes without the rights of root, to whom nothing is forbidden.
func writeAsUser(t *testing.T, path, text string) error {
	if os.Geteuid() == 0 {
		if err := syscall.Seteuid(nobody); err != nil {
			t.Skip("root cannot give up its rights here:", err)
		}
		defer func() { must(t, syscall.Seteuid(0)) }()
	}
	return Write(path, []byte(text), 0o666)
}

func TestReplacesAndKeepsModeOwnerAndAttributes(t *testing.T) {
	start(t, 0o751)
	_ = os.Chown("file", nobody, nobody) // only root can
	tagged := unix.Setxattr("file", "user.tag", []byte("x"), 0) == nil
	before := stat(t, "file")
	must(t, Write("file", []byte("new"), 0o666))
	expect(t, "file", "new")
	after := stat(t, "file")
	was, is := before.Sys().(*syscall.Stat_t), after.Sys().(*syscall.Stat_t)
	if os.SameFile(before, after) || after.Mode() != 0o751 || is.Uid != was.Uid || is.Gid != was.Gid {
		t.Errorf("was %+v, is %+v", was, is)
	}
	if _, err := unix.Getxattr("file", "user.tag", make([]byte, 8)); tagged && err != nil {
		t.Error("the attribute is lost:", err)
	}
}

func TestWritesThroughLinks(t *testing.T) {
	start(t, 0o644)
	must(t, os.MkdirAll("a/b", 0o755))
	for link, target := range map[string]string{
		"one": "file", "two": "one", "dangling": "new/made", "short": "a/b", "a/b/up": "../beside", "via": "short/../other",
	} {
		must(t, os.Symlink(target, link))
	}
	for link, target := range map[string]string{"two": "file", "dangling": "new/made", "short/up": "a/beside", "via": "a/other"} {
		must(t, Write(link, []byte(link), 0o666))
		expect(t, target, link)
		if stat(t, link).Mode()&fs.ModeSymlink == 0 {
			t.Errorf("%s is no longer a link", link)
		}
	}
}

func TestKeepsHardLinks(t *testing.T) {
	start(t, 0o644)
	must(t, os.Link("file", "twin"))
	must(t, Write("file", []byte("new"), 0o666))
	expect(t, "twin", "new")
}

func TestNewFilesAndFoldersFollowPerm(t *testing.T) {
	start(t, 0o644)
	name := "a/b/" + strings.Repeat("n", 255)
	must(t, Write(name, []byte("new"), 0o600))
	expect(t, name, "new")
	if folder, file := stat(t, "a").Mode().Perm(), stat(t, name).Mode(); folder != 0o700 || file != 0o600 {
		t.Errorf("the folder has %v and the file %v", folder, file)
	}
}

func TestWritesInPlaceWhatItCannotReplace(t *testing.T) {
	// In the second case root's test file would change its owner.
	for _, folderMode := range []fs.FileMode{0o555, 0o777} {
		start(t, 0o666)
		owner := stat(t, "file").Sys().(*syscall.Stat_t).Uid
		must(t, os.Chmod(".", folderMode))
		err := writeAsUser(t, "file", "new")
		must(t, errors.Join(err, os.Chmod(".", 0o755)))
		expect(t, "file", "new")
		if now := stat(t, "file").Sys().(*syscall.Stat_t).Uid; now != owner {
			t.Errorf("the owner went from %d to %d", owner, now)
		}
	}
}

func TestRefusals(t *testing.T) {
	start(t, 0o444)
	must(t, os.Symlink("loop", "loop"))
	must(t, unix.Mkfifo("pipe", 0o644))
	for path, want := range map[string]error{
		"file": ErrReadOnly, ".": errFolder, "loop": errLoop, "pipe": errSpecial, "file/below": syscall.ENOTDIR,
	} {
		if err := Write(path, []byte("new"), 0o666); !errors.Is(err, want) {
			t.Errorf("%s: got %v, want %v", path, err, want)
		}
	}
	// Only the group may write, and a rename in this folder would not ask.
	must(t, errors.Join(os.Chmod("file", 0o404|0o020), os.Chmod(".", 0o777)))
	_ = os.Chown("file", nobody, nobody)
	if err := writeAsUser(t, "file", "new"); !errors.Is(err, ErrReadOnly) {
		t.Errorf("got %v, want %v", err, ErrReadOnly)
	}
	expect(t, "file", "old text")
}

// A limit on the size of files stands in for a full disk, and binds root too.
func TestFailureLeavesTheOldContent(t *testing.T) {
	const size = 1 << 20
	for _, inPlace := range []bool{false, true} {
		start(t, 0o644)
		if inPlace {
			must(t, os.Link("file", "twin"))
		}
		var limit unix.Rlimit
		must(t, unix.Getrlimit(unix.RLIMIT_FSIZE, &limit))
		must(t, unix.Setrlimit(unix.RLIMIT_FSIZE, &unix.Rlimit{Cur: size, Max: limit.Max}))
		err := Write("file", make([]byte, 2*size), 0o666)
		must(t, unix.Setrlimit(unix.RLIMIT_FSIZE, &limit))
		if !errors.Is(err, syscall.EFBIG) || Reason(err).Error() != "file too large" {
			t.Errorf("in place %v: got %v", inPlace, err)
		}
		expect(t, "file", "old text")
	}
}
