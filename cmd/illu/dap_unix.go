//go:build unix

package main

import (
	"errors"
	"os"

	"golang.org/x/sys/unix"
)

// takeStreams moves the standard input and output to descriptors of their own, so
// that a script which opens /dev/stdin or /dev/stdout does not get at the protocol.
func takeStreams() (in, out *os.File, err error) {
	null, err := os.Open(os.DevNull)
	if err != nil {
		return nil, nil, err
	}
	defer null.Close()
	in, inErr := replaceStream(os.Stdin, null)
	out, outErr := replaceStream(os.Stdout, os.Stderr)
	return in, out, errors.Join(inErr, outErr)
}

func replaceStream(stream, with *os.File) (*os.File, error) {
	moved, err := unix.FcntlInt(stream.Fd(), unix.F_DUPFD_CLOEXEC, 0)
	if err != nil {
		return nil, err
	}
	return os.NewFile(uintptr(moved), stream.Name()), unix.Dup2(int(with.Fd()), int(stream.Fd()))
}
