//go:build linux || darwin

package atomicfile

import (
	"strings"

	"golang.org/x/sys/unix"
)

const maxAttribute = 64 << 10

// copyAttributes copies extended attributes, which on Linux hold access lists.
func copyAttributes(to, from string) error {
	if size, err := unix.Listxattr(from, nil); err != nil || size == 0 {
		return nil // it has none, or its file system knows none
	}
	data := make([]byte, maxAttribute)
	size, err := unix.Listxattr(from, data)
	if err != nil {
		return err
	}
	for name := range strings.FieldsFuncSeq(string(data[:size]), func(r rune) bool { return r == 0 }) {
		size, err := unix.Getxattr(from, name, data)
		if err == nil {
			err = unix.Setxattr(to, name, data[:size], 0)
		}
		if err != nil {
			return err
		}
	}
	return nil
}
