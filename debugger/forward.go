package debugger

import (
	"context"
	"fmt"

	"github.com/illu-ide/illu/debugger/internal/record"
	"github.com/illu-ide/illu/debugger/internal/replay"
	"github.com/illu-ide/illu/interp"
)

// A plan says where a forward move ends, if nothing cuts it short.
type plan struct {
	goal       record.Moment // Never for none
	depth      int           // a step that is no deeper; 0 for none
	line       *interp.Break // a line
	resolution int64         // the first turn of a resolution; 0 for none
	jump       bool          // heed no breakpoints
}

// forward moves through the history and on beyond it.
func (s *Session) forward(ctx context.Context, p plan) error {
	if s.run.Cursor.Now.Phase == record.AtExit {
		return s.ended()
	}
	defer s.InterruptOn(ctx)()
	if !p.jump {
		if err := s.countArrivals(ctx); err != nil {
			return err
		}
		s.logEntry(ctx)
	}
	s.plan, s.cause, s.frame = p, cause{reason: ReasonRunning}, 0
	m := &forwardMove{session: s, plan: p}
	err := m.run(ctx)
	if err == nil {
		s.run.PrepareToGoBack(ctx)
	}
	return err
}

func (s *Session) ended() error {
	return fmt.Errorf("%w with status %d; go back, or restart", ErrEnded, s.run.Cursor.Stop.Status)
}

// A forwardMove is a plan that is being followed.
type forwardMove struct {
	plan

	session *Session
	user    *trapSet // of the breakpoints, which may change during the move
	armed   *trapSet // those with the plan's
	end     cause
}

func (m *forwardMove) run(ctx context.Context) error {
	s := m.session
	why := cause{reason: ReasonPause}
	defer func() { s.arrive(why) }() // even a fault must not leave the session running
	err := s.run.Forward(ctx, replay.Forward{Goal: m.goal, Depth: m.depth, Traps: m.traps, Listener: s.trace.Listener(), Visit: m.visit})
	why.interrupted = s.pace.Interrupted()
	if !why.interrupted {
		for _, b := range m.armed.counters {
			b.count.through = record.Later(b.count.through, s.run.Cursor.Now)
		}
	}
	if err == nil {
		why = m.end
	}
	return err
}

func (m *forwardMove) traps() *replay.Traps {
	if user := m.session.breakpoints.traps(); user != m.user {
		m.user, m.armed = user, user.with(m.plan)
	}
	return &m.armed.Traps
}

// visit counts the arrivals at a stop and writes its logpoints. It reports whether the move goes on.
func (m *forwardMove) visit(c *replay.Cursor) bool {
	var hits []Hit
	for _, a := range m.armed.arrivals(c) {
		a.count(c.Now)
		switch {
		case !a.stops(c.Now):
		case a.breakpoint.Log != "":
			m.session.log(c, a)
		default:
			hits = append(hits, a.hit())
		}
	}
	_, wantsInput := m.session.run.Prompt()
	cannotGoOn := c.Now.Phase == record.AtExit || wantsInput || m.armed.stopsForError(c)
	isThere := c.Now == m.goal || c.AtStepWithin(m.depth) || m.armed.reachedGoal(c)
	if len(hits) == 0 && !cannotGoOn && !isThere {
		return true
	}
	m.end = causeOf(hits)
	if tracker, ok := c.Machine.(interp.ReturnTracker); ok {
		m.end.returns = tracker.Returns()
	}
	return false
}
