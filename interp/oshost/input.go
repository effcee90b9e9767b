package oshost

import (
	"bufio"
	"bytes"
	"context"
	"errors"
	"io"
	"strings"
	"sync/atomic"
	"unicode/utf8"

	"github.com/illu-ide/illu/interp"
)

const maxLine = 64 << 20

// An Input is a source of lines. A script and a console can share one, taking
// turns on the same goroutine: a read that one of them gives up loses nothing,
// and its line goes to whoever reads next.
type Input struct {
	reader  *bufio.Reader
	reading <-chan interp.Answer // a read in the background, which has the reader to itself
	peeked  *interp.Answer       // the next line, if it has been looked at
	lines   int

	decoder atomic.Pointer[decoder] // that of the latest host, if any
	decoded int                     // how many lines have come out of the reader

	text   string
	isText bool

	name string // of the file whose bytes the text still is; "" once they are decoded
}

// NewInput returns the lines of a stream.
func NewInput(r io.Reader) *Input { return &Input{reader: bufio.NewReader(&textStream{from: r})} }

// TextInput returns the lines of a text. A run that starts again, or goes on
// from its own past, reads them again.
func TextInput(text string) *Input {
	in := NewInput(strings.NewReader(text))
	in.text, in.isText = text, true
	return in
}

// FileInput is like [TextInput] for the content of a file, which is decoded as a
// whole in the code page of the first host that gets it.
func FileInput(name string, data []byte) *Input {
	in := TextInput(string(data))
	in.name = name
	return in
}

func (in *Input) decodeWith(d *decoder) {
	in.decoder.Store(d)
	if in.name != "" {
		in.text, in.name = d.stream(in.name, 1, []byte(in.text)), ""
		in.rewind(in.lines)
	}
}

// ReadLine returns the next line without its ending, or io.EOF.
func (in *Input) ReadLine(ctx context.Context) (string, error) {
	answer, w := in.begin()
	if w != nil {
		select {
		case answer = <-w.answer:
			w.taken()
		case <-ctx.Done():
			return "", ctx.Err()
		}
	}
	return answer.Text, answer.Err
}

// PeekLine is like ReadLine, but leaves the line for whoever reads next.
func (in *Input) PeekLine(ctx context.Context) (string, error) {
	before := in.lines
	line, err := in.ReadLine(ctx)
	if in.lines > before {
		in.lines, in.peeked = before, &interp.Answer{Text: line, Err: err}
	}
	return line, err
}

// Lines is the number of reads that have been answered.
func (in *Input) Lines() int { return in.lines }

func (h *Host) beginInput(prompt string) (interp.Answer, *wait) {
	_ = h.Print(prompt) // the next Print reports a failure
	if h.config.Input == nil {
		return interp.Answer{Err: io.EOF}, nil
	}
	answer, w := h.config.Input.begin()
	if w != nil {
		_ = h.Flush()
	}
	return answer, w
}

// begin returns a line if that cannot block, and else a wait for one.
func (in *Input) begin() (interp.Answer, *wait) {
	if answer := in.peeked; answer != nil {
		in.peeked = nil
		in.lines++
		return *answer, nil
	}
	if in.reading == nil {
		buffered, _ := in.reader.Peek(in.reader.Buffered())
		if in.isText || bytes.IndexByte(buffered, '\n') >= 0 {
			in.lines++
			return in.read(), nil
		}
		in.reading = inBackground(in.read)
	}
	return interp.Answer{}, &wait{answer: in.reading, taken: func() {
		in.reading = nil
		in.lines++
	}}
}

func (in *Input) read() interp.Answer {
	var line []byte
	for {
		piece, err := in.reader.ReadSlice('\n')
		line = append(line, piece...)
		switch {
		case len(line) > maxLine:
			return interp.Answer{Err: tooLarge("a line of input", maxLine)}
		case errors.Is(err, bufio.ErrBufferFull):
			continue
		case err != nil && len(line) == 0:
			return interp.Answer{Err: err}
		}
		return interp.Answer{Text: in.decode(bytes.TrimPrefix(bytes.TrimSuffix(line, []byte("\n")), []byte("\ufeff")))}
	}
}

func (in *Input) decode(line []byte) string {
	in.decoded++
	if decoder := in.decoder.Load(); decoder != nil && !utf8.Valid(line) {
		return decoder.stream("<stdin>", in.decoded, line)
	}
	return interp.Normalize(string(line))
}

func (in *Input) rewind(lines int) {
	if !in.isText {
		return
	}
	in.reader.Reset(&textStream{from: strings.NewReader(in.text)})
	in.peeked, in.decoded = nil, 0
	for in.lines = 0; in.lines < lines; in.lines++ {
		in.read()
	}
}
