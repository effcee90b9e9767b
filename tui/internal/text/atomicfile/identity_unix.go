//go:build unix

package atomicfile

import (
	"io/fs"
	"os"
	"syscall"

	"golang.org/x/sys/unix"
)

// mayWrite asks without opening the file, which would wake those who watch it.
func mayWrite(path string) error {
	return unix.Faccessat(unix.AT_FDCWD, path, unix.W_OK, unix.AT_EACCESS)
}

func hasOtherNames(_ string, info fs.FileInfo) bool { return info.Sys().(*syscall.Stat_t).Nlink > 1 }

// inherit gives the file at temp all but the content of the one at path.
func inherit(temp, path string, old fs.FileInfo) error {
	owner := old.Sys().(*syscall.Stat_t)
	if err := os.Chown(temp, int(owner.Uid), int(owner.Gid)); err != nil {
		return err
	}
	if err := copyAttributes(temp, path); err != nil {
		return err
	}
	return os.Chmod(temp, old.Mode()) // last, since a change of owner clears set-id bits
}
