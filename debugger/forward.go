package debugger

import (
	"context"

	"github.com/illu-ide/illu/interp"
)

// A plan says where a forward move ends, if nothing cuts it short.
type plan struct {
	goal       moment        // never for none
	depth      int           // a step that is no deeper; 0 for none
	line       *interp.Break // a line
	resolution int64         // the first turn of a resolution; 0 for none
	jump       bool          // heed no breakpoints
}

// forward runs the session's own cursor, through the history and on beyond it.
func (s *Session) forward(ctx context.Context, p plan) error {
	if s.cursor.now.phase == atExit {
		return s.ended()
	}
	defer s.InterruptOn(ctx)()
	if !p.jump {
		if err := s.countArrivals(ctx); err != nil {
			return err
		}
		s.logEntry(ctx)
	}
	worked := s.history.worked
	err := s.follow(ctx, p)
	if err == nil {
		s.prepareToGoBack(ctx, worked)
	}
	return err
}

// follow runs until the plan is met or cut short.
func (s *Session) follow(ctx context.Context, p plan) error {
	c, turn := s.cursor, &turnProbe{id: p.resolution}
	if p.resolution != 0 {
		c.probe = turn
	}
	s.plan, s.cause, s.frame = p, cause{reason: ReasonRunning}, 0
	c.recorder, s.recorder.move = s.recorder, ctx
	defer s.endForward()

	var armed *trapSet
	for {
		if armed != s.userTraps() {
			armed = s.userTraps()
			c.arm(s.trapsFor(p))
		}
		if err := s.advance(ctx, c, p.goal, p.depth); err != nil {
			return err
		}
		cause, stop := s.judge(p, turn.reached)
		if err := s.checkInterruption(ctx, c); err != nil {
			return err
		}
		if stop {
			cause.returns = c.returns()
			s.arrive(cause)
			return nil
		}
	}
}

func (s *Session) endForward() {
	c := s.cursor
	c.recorder, c.probe = nil, nil
	s.recorder.endSlice()
	s.recorder.host.Stop()
	s.history.repeatEdits(c)
	s.fitBudget()
	if s.pace.interruption.happened {
		s.interrupted = c.now
	}
	for _, b := range c.traps.counters {
		b.count.through = later(b.count.through, c.now)
	}
	if s.cause.reason == ReasonRunning {
		s.arrive(cause{reason: ReasonPause})
	}
}

func (s *Session) trapsFor(p plan) *trapSet {
	switch {
	case p.jump:
		return noTraps
	case p.line != nil:
		return s.userTraps().with(*p.line)
	}
	return s.userTraps()
}

// judge decides whether the move ends at the cursor's latest stop. On the way
// it counts arrivals and writes logpoints.
func (s *Session) judge(p plan, turnReached bool) (cause, bool) {
	c := s.cursor
	var hits []Hit
	for _, a := range c.arrivals() {
		if s.heed(a) {
			hits = append(hits, a.hit())
		}
	}
	switch {
	case len(hits) > 0:
		return causeOf(hits), true
	case c.now.phase == atExit, s.recorder.wantsInput(c),
		c.now.phase == atError && c.traps.errors != NoErrors,
		c.now.phase == atCaughtError && c.traps.errors == AllErrors,
		c.now == p.goal, c.atStepWithin(p.depth), c.reachedLine(), turnReached:
		return stepped, true
	}
	return cause{}, false
}

// heed takes note of an arrival going forward, and reports whether it stops.
func (s *Session) heed(a arrival) bool {
	b, now := a.breakpoint, s.cursor.now
	if a.problem == nil {
		b.count.add(now, b.Spec)
	}
	if b.Log == "" {
		return a.stops(now)
	}
	if a.stops(now) {
		s.log(s.cursor, a)
	}
	return false
}

// logEntry writes the logpoints of the first step on leaving it, because they
// cannot have been set before the session arrived there.
func (s *Session) logEntry(ctx context.Context) {
	entry := moment{step: 1}
	if s.cursor.now != entry || !s.userTraps().logs || s.history.truncated() {
		return
	}
	c := s.history.restore(s.history.checkpoints[0], &s.pace)
	defer c.machine.Close()
	c.arm(s.userTraps())
	if s.advance(ctx, c, entry, 0) != nil {
		return
	}
	for _, a := range c.arrivals() {
		if a.breakpoint.Log != "" && a.breakpoint.Hit == 0 {
			s.log(c, a)
		}
	}
}

// countArrivals brings the breakpoints with a hit count up to date, after jumps
// that passed by without counting.
func (s *Session) countArrivals(ctx context.Context) error {
	for _, b := range s.userTraps().counters {
		if !b.count.settled(b.Spec) && b.count.through.before(s.cursor.now) {
			if err := s.recount(ctx, b); err != nil {
				return err
			}
		}
	}
	return nil
}

func (s *Session) recount(ctx context.Context, b *breakpoint) error {
	now := s.cursor.now
	if s.history.truncated() {
		b.count.through = later(b.count.through, s.history.start(now))
	}
	if b.count.through == now {
		return nil
	}
	defer s.report("counting arrivals", b.count.through.step, now.step)()
	c, err := s.replay(ctx, b.count.through)
	if err != nil {
		return err
	}
	defer c.machine.Close()
	c.arm(s.compile([]*breakpoint{b}))
	for c.now.before(now) && !b.count.settled(b.Spec) {
		if err := s.advance(ctx, c, now, 0); err != nil {
			return err
		}
		for _, a := range c.arrivals() {
			if a.problem == nil {
				b.count.add(c.now, b.Spec)
			}
		}
		b.count.through = c.now
	}
	return nil
}
