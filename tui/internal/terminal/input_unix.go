//go:build unix

package terminal

import (
	"errors"
	"io"
	"os"
	"sync"
	"time"

	uv "github.com/charmbracelet/ultraviolet"
	"golang.org/x/sys/unix"
)

// An input is a terminal's file with an assembler in front. It is still a file to
// Bubble Tea, which sets its mode, and calls Read only once the file has input.
type input struct {
	*os.File

	mu        sync.Mutex // a cancelled reader may still be waiting when the next one starts
	assembler assembler
	drained   time.Time // when the file ran out of input; zero if it had more
}

// NewInput returns a reader of a terminal for Bubble Tea's decoder, which yields only
// whole sequences. One that the decoder could not read at once, such as a large
// clipboard, goes to long instead, which must not block.
func NewInput(file *os.File, long func(uv.Event)) io.Reader {
	return &input{File: file, assembler: assembler{long: long}}
}

// Read may return nothing, so that waiting for the rest of a sequence can be cancelled.
func (in *input) Read(p []byte) (int, error) {
	in.mu.Lock()
	defer in.mu.Unlock()
	// A quarter leaves room in p for what was held, and for sequences that grow.
	chunk := p[:(len(p)+3)/4]
	for a := &in.assembler; ; {
		n, err := in.File.Read(chunk)
		if err != nil {
			return 0, err
		}
		a.add(chunk[:n], in.measureSilence())
		wait := a.keyWait()
		if wait > 0 && !in.readable(wait) {
			a.takeAsKey()
		}
		if wait == 0 || a.ready.Len() > 0 {
			return copy(p, a.ready.Next(len(p))), nil
		}
	}
}

// measureSilence returns how long the terminal had sent nothing before the latest read.
// Time in which input waited for a busy program does not count.
func (in *input) measureSilence() (silence time.Duration) {
	if !in.drained.IsZero() {
		silence = time.Since(in.drained)
	}
	in.drained = time.Time{}
	if !in.readable(0) {
		in.drained = time.Now()
	}
	return silence
}

// readable waits for input. It uses select, since macOS cannot poll a terminal.
func (in *input) readable(wait time.Duration) bool {
	fd, deadline := int(in.Fd()), time.Now().Add(wait)
	for {
		var files unix.FdSet
		files.Set(fd)
		timeout := unix.NsecToTimeval(max(time.Until(deadline), 0).Nanoseconds())
		if n, err := unix.Select(fd+1, &files, nil, nil, &timeout); !errors.Is(err, unix.EINTR) {
			return n > 0
		}
	}
}
