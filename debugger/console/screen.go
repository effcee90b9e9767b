package console

import (
	"io"
	"sync"
)

// A screen remembers whether its last line is open. The script's output is
// flushed to it from another goroutine.
type screen struct {
	mu      sync.Mutex
	w       io.Writer
	midLine bool
	asks    bool // the open line looks like a prompt
	err     error
}

func (s *screen) Write(p []byte) (n int, err error) {
	s.mu.Lock()
	defer s.mu.Unlock()
	if len(p) > 0 && s.err == nil {
		s.midLine = p[len(p)-1] != '\n'
		s.asks = s.midLine
		n, s.err = s.w.Write(p)
	}
	return n, s.err
}

func (s *screen) setMidLine(mid bool) (was bool) {
	s.mu.Lock()
	defer s.mu.Unlock()
	was, s.midLine, s.asks = s.midLine, mid, false
	return was
}

// echoNewline notes that the user has ended the line after a prompt.
func (s *screen) echoNewline() {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.midLine = s.midLine && !s.asks
}

func (s *screen) failure() error {
	s.mu.Lock()
	defer s.mu.Unlock()
	return s.err
}
