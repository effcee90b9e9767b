package oshost

import (
	"io"
	"sync"
	"time"
)

const (
	outputBuffer = 64 << 10
	outputDelay  = 10 * time.Millisecond
)

// An output gathers prints into few writes. A timer flushes it, so that text
// appears promptly even if the program goes on to compute for a long time.
type output struct {
	w io.Writer

	mu     sync.Mutex
	buffer []byte
	timer  *time.Timer
	err    error
}

func (o *output) print(text string) error {
	if o.w == nil {
		return nil
	}
	o.mu.Lock()
	defer o.mu.Unlock()
	if len(o.buffer)+len(text) > outputBuffer {
		o.write()
	}
	switch {
	case o.err != nil:
	case len(text) > outputBuffer:
		_, o.err = io.WriteString(o.w, text)
	default:
		if len(o.buffer) == 0 {
			o.flushSoon()
		}
		o.buffer = append(o.buffer, text...)
	}
	return o.err
}

func (o *output) flushSoon() {
	if o.timer == nil {
		o.timer = time.AfterFunc(outputDelay, func() { _ = o.flush() })
	} else {
		o.timer.Reset(outputDelay)
	}
}

func (o *output) flush() error {
	o.mu.Lock()
	defer o.mu.Unlock()
	o.write()
	return o.err
}

func (o *output) write() {
	if len(o.buffer) > 0 && o.err == nil {
		_, o.err = o.w.Write(o.buffer)
	}
	o.buffer = o.buffer[:0]
}
