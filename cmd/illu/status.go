package main

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"runtime"
	"syscall"

	"github.com/spf13/cobra"
)

// The exit statuses of illu itself. A script can choose any other.
const (
	statusFailed      exitStatus = 1
	statusUsage       exitStatus = 2
	statusInterrupted exitStatus = 130
)

// An exitStatus ends the process with all said that there is to say. Any other
// error is printed, and counts as a mistake in the usage.
type exitStatus int

func (s exitStatus) Error() string { return fmt.Sprintf("exit status %d", int(s)) }

func usageError(cmd *cobra.Command, err error) error {
	return fmt.Errorf("%w; see `%s --help`", err, cmd.CommandPath())
}

// sessionFailure returns how illu ends after an interactive session has ended in err.
func sessionFailure(err error) error {
	switch pathErr, _ := errors.AsType[*fs.PathError](err); {
	case errors.Is(err, context.Canceled):
		return statusInterrupted
	case pathErr != nil && pathErr.Op == "write":
		return outputFailure(err)
	}
	return err
}

// outputFailure says nothing of a closed pipe: the reader has had enough.
func outputFailure(err error) error {
	if closedPipe(err) {
		return nil
	}
	fmt.Fprintln(os.Stderr, "illu: cannot write the output:", err)
	return statusFailed
}

func closedPipe(err error) bool {
	const brokenPipe, pipeClosing, pipeNotConnected = 109, 232, 233 // on Windows
	errno, _ := errors.AsType[syscall.Errno](err)
	return errno == syscall.EPIPE ||
		runtime.GOOS == "windows" && (errno == brokenPipe || errno == pipeClosing || errno == pipeNotConnected)
}
