//go:build !unix

package terminal

import (
	"context"
	"io"
	"os"

	uv "github.com/charmbracelet/ultraviolet"
)

// NewInput returns the file itself: the decoder reads a Windows console's events, not its bytes.
func NewInput(file *os.File, _ func(uv.Event)) io.Reader { return file }

// WatchJob has nothing to watch on a system without job control.
func WatchJob(context.Context, *os.File, func(Handover)) (stop func()) { return func() {} }

func requestStop() error { return ErrNoShell }

// borrow returns the file itself, since the decoder knows the console by its handle.
func borrow(file *os.File) (_ *os.File, giveBack func(), _ error) { return file, func() {}, nil }
