package dap

import (
	"bufio"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"reflect"
	"strconv"
	"strings"
)

// The limits of what a client sends.
const (
	maxMessage     = 4 << 20
	maxHeaderLine  = 4096
	maxHeaderLines = 16
)

var errCutShort = errors.New("the input ends in the middle of a message")

// A request is a message from the client. The library's decoder is of no use
// here, because even a request that it rejects needs a response.
type request struct {
	Seq       int             `json:"seq"`
	Type      string          `json:"type"`
	Command   string          `json:"command"`
	Arguments json.RawMessage `json:"arguments"`

	malformed error // it gets this as its response
	broken    error // nothing more can be read; io.EOF if the client has just left

	untilPause context.Context // ends when the client's next pause request has been queued
}

// A pauseSignal tells the server of a pause request during an evaluation, when it
// cannot look at its queue.
type pauseSignal struct {
	ctx  context.Context
	send context.CancelFunc
}

func newPauseSignal(ctx context.Context) (p pauseSignal) {
	p.ctx, p.send = context.WithCancel(ctx)
	return p
}

// readRequests calls hurry when it sees that the client is leaving, which the
// server cannot while it waits in a write.
func readRequests(ctx context.Context, in io.Reader, requests chan<- request, hurry func()) {
	defer hurry()
	buffered := bufio.NewReaderSize(in, maxHeaderLine)
	pause := newPauseSignal(ctx)
	for last := false; !last; {
		r := readRequest(buffered)
		r.untilPause = pause.ctx
		last = r.broken != nil || r.malformed == nil && r.Command == "disconnect"
		select {
		case requests <- r:
		case <-ctx.Done():
			return
		}
		if r.Command == "pause" {
			pause.send()
			pause = newPauseSignal(ctx)
		}
	}
}

func readRequest(in *bufio.Reader) (r request) {
	length, err := readHeader(in)
	if err != nil {
		return request{broken: err}
	}
	content := make([]byte, length)
	if _, err := io.ReadFull(in, content); err != nil {
		return request{broken: errCutShort}
	}
	if err := json.Unmarshal(content, &r); err != nil {
		r.malformed = fmt.Errorf("malformed message: %w", plainJSONError(err))
	} else if r.Type != "request" {
		r.malformed = fmt.Errorf("expected a request, not a message of type %q", r.Type)
	}
	return r
}

// readHeader returns the Content-Length, and passes over other fields.
func readHeader(in *bufio.Reader) (int, error) {
	length := -1
	for i := range maxHeaderLines {
		raw, err := in.ReadSlice('\n')
		line := strings.TrimSpace(string(raw))
		name, value, isField := strings.Cut(line, ":")
		switch {
		case errors.Is(err, io.EOF) && i == 0 && line == "":
			return 0, io.EOF
		case errors.Is(err, io.EOF):
			return 0, errCutShort
		case errors.Is(err, bufio.ErrBufferFull):
			return 0, fmt.Errorf("a header line is longer than %d bytes", maxHeaderLine)
		case err != nil:
			return 0, err
		case line == "" && length < 0:
			return 0, errors.New("a message has no Content-Length")
		case line == "":
			return length, nil
		case !isField || strings.ContainsAny(name, `{" `):
			return 0, fmt.Errorf("expected a header such as Content-Length, not %.40q", line)
		case strings.EqualFold(name, "Content-Length"):
			value = strings.TrimSpace(value)
			if length, err = strconv.Atoi(value); err != nil || length < 0 || length > maxMessage {
				return 0, fmt.Errorf("the Content-Length must be from 0 to %d, not %.40q", maxMessage, value)
			}
		}
	}
	return 0, fmt.Errorf("a header has more than %d lines", maxHeaderLines)
}

// plainJSONError keeps Go's type names out of a message.
func plainJSONError(err error) error {
	wrong, ok := errors.AsType[*json.UnmarshalTypeError](err)
	if !ok {
		return err
	}
	wanted := "an object"
	switch wrong.Type.Kind() {
	case reflect.String:
		wanted = "a string"
	case reflect.Bool:
		wanted = "true or false"
	case reflect.Int:
		wanted = "a whole number"
	case reflect.Slice:
		wanted = "an array"
	}
	if wrong.Field == "" {
		return fmt.Errorf("expected %s, found %s", wanted, wrong.Value)
	}
	return fmt.Errorf("in %q: expected %s, found %s", wrong.Field, wanted, wrong.Value)
}
