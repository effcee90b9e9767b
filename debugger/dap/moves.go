package dap

import (
	"context"
	"errors"
	"fmt"
	"strings"

	protocol "github.com/google/go-dap"

	"github.com/illu-ide/illu/debugger"
	"github.com/illu-ide/illu/debugger/console"
	"github.com/illu-ide/illu/debugger/trace"
)

// threadID is that of the one thread that a program has.
const threadID = 1

func moves(kind debugger.MoveKind) handler {
	return handle(whenStopped, func(s *server, _ noArguments) (body, error) {
		s.followUp = func() { s.move(kind) }
		if kind == debugger.Continue {
			return protocol.ContinueResponseBody{AllThreadsContinued: true}, nil
		}
		return nil, nil
	})
}

func (s *server) move(kind debugger.MoveKind) {
	s.travel(func(ctx context.Context) {
		if err := s.session.Move(ctx, debugger.Move{Kind: kind}); err != nil {
			s.note("error: " + err.Error())
		}
		if state := s.session.State(); state.Error == nil && ctx.Err() == nil {
			state.Returns = nil                                // they are among the variables
			for _, line := range console.Describe(state)[1:] { // the first only says where
				s.note(strings.TrimSpace(line))
			}
		}
	})
}

// passUnwantedError makes up for the session, which cannot stop at caught errors alone.
func (s *server) passUnwantedError(ctx context.Context) {
	if state := s.session.State(); state.Reason == debugger.ReasonError && !state.Caught && !s.stopsAt(filterUncaught) {
		_ = s.session.Move(ctx, debugger.Move{Kind: debugger.Continue}) // if it fails, the stop stands
	}
}

// travel makes a move, and tells the client where it has ended.
func (s *server) travel(move func(context.Context)) {
	s.phase = running
	s.references.clear()
	s.interruptibly(func(ctx context.Context) {
		move(ctx)
		s.passUnwantedError(ctx)
	})
	if !s.overtaken && s.ctx.Err() == nil {
		s.announce()
	}
}

func (s *server) pause(noArguments) (body, error) {
	switch {
	case s.phase != running && s.phase != stopped:
		return nil, s.wrongPhase()
	case s.launch.NoDebug:
		return nil, errNoDebug
	case s.interrupt != nil:
		s.interrupt()
	}
	return nil, nil
}

// announce sends the events of a stop or of the exit. The session has flushed
// the program's output by now.
func (s *server) announce() {
	state := s.session.State()
	if state.Error != nil && !state.Caught {
		if report := state.Error.Report(); report != s.reported {
			s.reported = report
			s.out.output("stderr", report+"\n")
		}
	}
	if state.Reason == debugger.ReasonExit {
		s.end(state.Status)
		return
	}
	s.phase = stopped
	s.out.event("stopped", s.describeStop(state))
}

func (s *server) describeStop(state debugger.State) protocol.StoppedEventBody {
	stop := protocol.StoppedEventBody{ThreadId: threadID, AllThreadsStopped: true, Reason: "step"}
	switch {
	case state.Error != nil:
		stop.Reason, stop.Text = "exception", state.Error.Summary()
	case state.Reason == debugger.ReasonPause:
		stop.Reason = "pause"
	case state.Reason == debugger.ReasonEntry, state.AtStart:
		stop.Reason, stop.Description = "entry", "Paused at the start of the history"
	}
	for _, hit := range state.Hits {
		b, known := s.breakpoints.holding(hit.Breakpoint.ID)
		if !known {
			continue
		}
		if stop.HitBreakpointIds == nil || b.group.kind == exceptionKind {
			stop.Reason, stop.Description = string(b.group.kind), ""
		}
		if b.group.kind == exceptionKind {
			stop.Text = s.session.Words().Say("{A resolution} ended as ") + hit.Breakpoint.Outcome.String()
		}
		stop.HitBreakpointIds = append(stop.HitBreakpointIds, b.id)
	}
	return stop
}

func (s *server) exceptionInfo(noArguments) (body, error) {
	state := s.session.State()
	if e := state.Error; e != nil {
		info := protocol.ExceptionInfoResponseBody{
			ExceptionId: e.Kind, Description: e.Summary(), BreakMode: "unhandled",
			Details: &protocol.ExceptionDetails{Message: e.Message, TypeName: e.Kind, FullTypeName: e.Constant, StackTrace: e.Report()},
		}
		if state.Caught {
			info.BreakMode = "always"
		}
		return info, nil
	}
	if s.describeStop(state).Reason != string(exceptionKind) {
		return nil, errors.New("the program has not stopped at an error")
	}
	r, err := s.resolution()
	if err != nil {
		return nil, err
	}
	summary := fmt.Sprintf("%s %s", trace.Call(r), r.Outcome)
	return protocol.ExceptionInfoResponseBody{
		ExceptionId: r.Outcome.String(), Description: summary, BreakMode: "always",
		Details: &protocol.ExceptionDetails{Message: summary, StackTrace: trace.Why(r, s.session.Words())},
	}, nil
}
