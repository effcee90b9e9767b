// Package dap serves the Debug Adapter Protocol for one client, as a thin front
// end of a [debugger.Session]. It knows no language.
//
// # Goroutines
//
// The goroutine that calls [Serve] owns the server and the session, and answers
// every request. A move blocks it, but the session calls back every few
// milliseconds, and that is when the requests that cannot wait are served. So no
// state needs a lock, and a response always precedes the events that it causes.
//
// A reader turns the input into requests, and a writer sends messages one at a
// time. Neither touches the server. The program's output reaches the writer from
// the host's goroutines, and waits for it: a client that reads slowly slows the
// program down, and nothing piles up.
//
// Only Serve ends the session: at a disconnect, at the end of the input or of its
// context, or when the stream is broken.
package dap

import (
	"context"
	"errors"
	"fmt"
	"io"
	"slices"

	"github.com/illu-ide/illu/debugger"
	"github.com/illu-ide/illu/interp"
	"github.com/illu-ide/illu/interp/oshost"
)

// Options are what a launch request cannot say.
type Options struct {
	// Language returns the language of the given name or, for "", of the file.
	Language func(name, path string) (interp.Language, error)

	// Host has the limits and the sandbox of each run. A launch sets the rest.
	Host oshost.Config

	HistoryBudget int64 // 0 means [debugger.DefaultHistoryBudget]
}

// maxWaiting is how many requests may wait for their turn.
const maxWaiting = 1024

// A phase is how far the client has come with a run.
type phase uint8

const (
	unlaunched phase = iota
	loaded           // it waits for configurationDone
	stopped
	running
	ended
)

type server struct {
	options  Options
	out      *sender
	requests <-chan request
	waiting  []request // came while the session was busy
	followUp func()    // runs once the current request has its response
	leaving  bool

	client     *client // nil before initialize
	configured bool

	phase    phase
	launch   launchArguments
	session  *debugger.Session // nil before launch and after terminate
	reported string            // the latest uncaught error that was printed
	edits    int               // how many assignments the user has made

	ctx       context.Context
	interrupt func() // cuts short what the session is doing; nil if it is idle
	overtaken bool   // the move was cut short because the run is to end

	breakpoints breakpointSet
	references  references
}

// Serve answers the requests from in until the client leaves or ctx ends. It
// fails if the stream is broken. A read or write that is blocked may outlast it.
func Serve(ctx context.Context, in io.Reader, out io.Writer, options Options) error {
	ctx, stop := context.WithCancel(ctx)
	defer stop()
	closing, hurry := context.WithCancel(ctx)
	defer hurry()
	requests := make(chan request, maxWaiting)
	s := &server{options: options, ctx: ctx, requests: requests, out: newSender(closing, out, stop)}
	s.breakpoints.init()
	go readRequests(ctx, in, requests, hurry)

	err := s.serve()
	hurry()
	s.closeSession()
	return errors.Join(err, s.out.close())
}

func (s *server) serve() error {
	for !s.leaving && s.ctx.Err() == nil {
		r := s.next()
		if errors.Is(r.broken, io.EOF) {
			break
		} else if r.broken != nil {
			return r.broken
		}
		s.answer(r)
	}
	return nil
}

func (s *server) next() (r request) {
	if len(s.waiting) > 0 {
		r, s.waiting = s.waiting[0], s.waiting[1:]
		return r
	}
	select {
	case r = <-s.requests:
	case <-s.ctx.Done():
		r.broken = io.EOF
	}
	return r
}

// answer sends the request's one response, and then does what it has set off.
func (s *server) answer(r request) {
	if s.session != nil {
		defer s.session.InterruptOn(r.untilPause)()
	}
	var result body
	err := guard(func() (err error) {
		result, err = s.call(r)
		return err
	})
	s.out.respond(r, result, err)
	followUp := s.followUp
	s.followUp = nil
	if followUp == nil || err != nil {
		return
	}
	if err := guard(func() error { followUp(); return nil }); err != nil {
		s.note(err.Error())
		s.end(statusFailed)
	}
}

func (s *server) call(r request) (body, error) {
	h := handlerOf(r.Command)
	switch {
	case r.malformed != nil:
		return nil, r.malformed
	case h.serve == nil:
		return nil, fmt.Errorf("the request %q is not supported", r.Command)
	case s.client == nil && r.Command != "initialize" && r.Command != "disconnect":
		return nil, errors.New("the first request must be initialize")
	case h.when == whenStopped && s.phase != stopped:
		return nil, s.wrongPhase()
	}
	return h.serve(s, r.Arguments)
}

func (s *server) wrongPhase() error {
	switch s.phase {
	case unlaunched:
		return errors.New("no program is launched")
	case loaded:
		return errors.New("the program has not started; it waits for configurationDone")
	case running:
		return debugger.ErrBusy
	}
	return debugger.ErrEnded
}

func guard(work func() error) (err error) {
	defer func() {
		if fault := recover(); fault != nil {
			err = fmt.Errorf("internal error: %v", fault)
		}
	}()
	return work()
}

// interruptibly does work that may take long, while tick listens to the client.
func (s *server) interruptibly(work func(context.Context)) {
	ctx, cancel := context.WithCancel(s.ctx)
	s.overtaken, s.interrupt = false, func() {
		cancel()
		s.interrupt = nil // what else has come can wait until the work has ended
	}
	defer s.interrupt()
	work(ctx)
}

// tick takes the requests that have come while the session is busy. During a
// move each is answered at once; behind a search they wait, in order.
func (s *server) tick() {
	for len(s.requests) > 0 && len(s.waiting) < maxWaiting {
		s.waiting = append(s.waiting, <-s.requests)
	}
	for i := 0; i < len(s.waiting) && s.interrupt != nil; {
		switch r := s.waiting[i]; {
		case r.broken != nil, r.malformed == nil && handlerOf(r.Command).when == whenOvertaking:
			s.interrupt()
			s.overtaken = true
			return
		case s.phase == running, r.Command == "pause":
			s.waiting = slices.Delete(s.waiting, i, i+1)
			s.answer(r)
		default:
			i++
		}
	}
}
