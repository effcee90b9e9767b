package oshost

import (
	"bufio"
	"io"

	"golang.org/x/text/encoding/unicode"
)

// A textStream gives a stream as UTF-8 with "\n" line ends, as a file would be
// decoded. It never waits for more than it must, since a person may be typing:
// so it knows UTF-16 only by its byte-order mark.
type textStream struct {
	from    io.Reader
	started bool
	afterCR bool
}

func (s *textStream) Read(p []byte) (int, error) {
	if !s.started {
		if err := s.start(); err != nil {
			return 0, err
		}
	}
	n, err := s.from.Read(p)
	kept := p[:0]
	for _, b := range p[:n] {
		switch {
		case b == '\r':
			kept = append(kept, '\n')
		case b != '\n' || !s.afterCR:
			kept = append(kept, b)
		}
		s.afterCR = b == '\r'
	}
	return len(kept), err
}

func (s *textStream) start() error {
	ahead := bufio.NewReader(s.from)
	first, err := ahead.Peek(1)
	if err != nil {
		return err
	}
	s.from, s.started = ahead, true
	if first[0] < 0xfe {
		return nil
	}
	if mark, _ := ahead.Peek(2); string(mark) == "\xff\xfe" || string(mark) == "\xfe\xff" {
		s.from = unicode.UTF16(unicode.LittleEndian, unicode.ExpectBOM).NewDecoder().Reader(ahead)
	}
	return nil
}
