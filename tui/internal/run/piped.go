package run

import (
	"bytes"
	"errors"
	"io"
	"time"

	"github.com/illu-ide/illu/interp"
	"github.com/illu-ide/illu/interp/oshost"
)

// pipeWait is how long the start of the IDE waits for a pipe to end.
const pipeWait = time.Second

// PipedInput returns a stream as a script's input. One that ends soon is kept whole, so
// that every run reads it from the start. Any other is read once, as it comes.
func PipedInput(stream io.Reader) *oshost.Input {
	ahead := &readAhead{stream: stream}
	var start bytes.Buffer
	timeout := time.After(pipeWait)
	for start.Len() <= interp.MaxSourceSize && ahead.err == nil && ahead.await(timeout) {
		start.Write(ahead.data)
		ahead.data = nil
	}
	if errors.Is(ahead.err, io.EOF) {
		return oshost.TextInput(start.String())
	}
	return oshost.NewInput(io.MultiReader(&start, ahead))
}

// A readAhead reads a stream in the background, so that a wait for it can be given up
// and nothing is lost.
type readAhead struct {
	stream  io.Reader
	reading chan chunk // nil unless a read is under way
	chunk              // the latest, less what has been taken from it
}

type chunk struct {
	data []byte
	err  error
}

// await reports whether the next chunk came before the timeout.
func (r *readAhead) await(timeout <-chan time.Time) bool {
	if r.reading == nil {
		r.reading = make(chan chunk, 1)
		go func(result chan<- chunk) {
			data := make([]byte, 64<<10)
			n, err := r.stream.Read(data)
			result <- chunk{data[:n], err}
		}(r.reading)
	}
	select {
	case r.chunk = <-r.reading:
		r.reading = nil
		return true
	case <-timeout:
		return false
	}
}

func (r *readAhead) Read(p []byte) (int, error) {
	for len(r.data) == 0 {
		if r.err != nil {
			return 0, r.err
		}
		r.await(nil)
	}
	n := copy(p, r.data)
	r.data = r.data[n:]
	return n, nil
}
