//go:build unix

package terminal

import (
	"os"

	"golang.org/x/sys/unix"
)

// borrow returns a duplicate of a file, which is dead once it has been given back.
func borrow(file *os.File) (_ *os.File, giveBack func(), _ error) {
	fd, err := unix.FcntlInt(file.Fd(), unix.F_DUPFD_CLOEXEC, 0)
	if err != nil {
		return nil, nil, err
	}
	duplicate := os.NewFile(uintptr(fd), file.Name())
	return duplicate, func() { duplicate.Close() }, nil
}
