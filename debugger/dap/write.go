package dap

import (
	"context"
	"encoding/json"
	"io"
	"sync"
	"sync/atomic"
	"time"
	"unicode/utf8"

	protocol "github.com/google/go-dap"
)

const (
	// patience is how long a write may block, and how long output still goes
	// out, once the client is leaving.
	patience = 500 * time.Millisecond

	// maxOutput is the most text in one output event, in bytes.
	maxOutput = 16 << 10
)

// A sender numbers and writes messages. Any goroutine may use it.
type sender struct {
	closing <-chan struct{}
	muted   atomic.Bool // output is dropped
	fail    func()      // is told of a write's error

	// The writer's goroutine takes a message, and gives its result.
	messages chan []byte
	results  chan error

	mu     sync.Mutex
	seq    int
	closed bool
	err    error
}

func newSender(closing context.Context, w io.Writer, fail func()) *sender {
	s := &sender{closing: closing.Done(), fail: fail, messages: make(chan []byte), results: make(chan error, 1)}
	context.AfterFunc(closing, func() { time.AfterFunc(patience, func() { s.muted.Store(true) }) })
	go func() {
		for message := range s.messages {
			s.results <- protocol.WriteBaseMessage(w, message)
		}
	}()
	return s
}

// send numbers a message through its head, and waits until it is written.
func (s *sender) send(head *protocol.ProtocolMessage, message protocol.Message) {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.closed {
		return
	}
	s.seq++
	head.Seq = s.seq
	content, err := json.Marshal(message)
	if err == nil {
		s.messages <- content
		err = s.awaitWrite()
	}
	if err != nil {
		s.closed, s.err = true, err
		s.fail()
	}
}

func (s *sender) awaitWrite() (err error) {
	select {
	case err = <-s.results:
		return err
	case <-s.closing:
	}
	select {
	case err = <-s.results:
	case <-time.After(patience):
		s.closed = true
	}
	return err
}

// close returns the error of the write that failed, if any.
func (s *sender) close() error {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.closed = true
	close(s.messages)
	return s.err
}

func (s *sender) respond(r request, result body, err error) {
	var message struct {
		protocol.Response
		Body body `json:"body,omitempty"`
	}
	message.Type, message.RequestSeq, message.Command = "response", r.Seq, r.Command
	message.Success, message.Body = err == nil, result
	if err != nil {
		message.Message = err.Error()
		message.Body = protocol.ErrorResponseBody{Error: &protocol.ErrorMessage{
			Id: 1, Format: message.Message, ShowUser: r.Command == "launch" || r.Command == "restart",
		}}
	}
	s.send(&message.ProtocolMessage, &message)
}

func (s *sender) event(name string, content body) {
	var message struct {
		protocol.Event
		Body body `json:"body,omitempty"`
	}
	message.Type, message.Event.Event, message.Body = "event", name, content
	s.send(&message.ProtocolMessage, &message)
}

func (s *sender) output(category, text string) {
	if !s.muted.Load() {
		s.event("output", protocol.OutputEventBody{Category: category, Output: text})
	}
}

// note shows a line of the debugger's own.
func (s *server) note(line string) { s.out.output("console", line+"\n") }

// An outputStream turns writes into output events, and never splits a character.
type outputStream struct {
	out      *sender
	category string

	mu   sync.Mutex
	rest []byte // the start of a character
}

func (o *outputStream) Write(p []byte) (int, error) {
	o.mu.Lock()
	defer o.mu.Unlock()
	o.rest = append(o.rest, p...)
	for {
		n := wholeCharacters(o.rest[:min(len(o.rest), maxOutput)])
		if n == 0 {
			return len(p), nil
		}
		o.out.output(o.category, string(o.rest[:n]))
		o.rest = o.rest[n:]
	}
}

// wholeCharacters is the length of text without an unfinished last character.
func wholeCharacters(text []byte) int {
	for i := len(text) - 1; i >= max(0, len(text)-utf8.UTFMax); i-- {
		if utf8.RuneStart(text[i]) && !utf8.FullRune(text[i:]) {
			return i
		}
	}
	return len(text)
}
