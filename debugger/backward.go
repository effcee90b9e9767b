package debugger

import (
	"context"

	"github.com/illu-ide/illu/debugger/internal/query"
	"github.com/illu-ide/illu/debugger/internal/record"
	"github.com/illu-ide/illu/debugger/internal/replay"
)

// backward goes to the previous stop that a forward move would make, or else to
// the start of the history. depth is as in a plan.
func (s *Session) backward(ctx context.Context, depth int) error {
	if err := s.countArrivals(ctx); err != nil {
		return err
	}
	now, traps := s.run.Cursor.Now, s.breakpoints.traps()
	start, why := s.run.Earliest(), stepped
	if depth == 0 && !traps.stops {
		return s.jump(ctx, start, why)
	}
	accept := func(c *replay.Cursor) bool {
		if c.Now == now {
			return false
		}
		var hits []Hit
		for _, a := range traps.arrivals(c) {
			if a.breakpoint.Log == "" && a.stops(c.Now) {
				hits = append(hits, a.hit())
			}
		}
		if len(hits) == 0 && !c.AtStepWithin(depth) && (c.Now.Phase != record.AtCaughtError || !traps.CaughtErrors) {
			return false
		}
		why = causeOf(hits)
		return true
	}
	found, ok, err := s.run.FindLast(ctx, replay.Search{UpTo: now, Traps: &traps.Traps, Depth: depth, Accept: accept})
	if err != nil {
		return err
	}
	if !ok {
		found = start
	}
	return s.jump(ctx, found, why)
}

// reverseOut need not search through the call itself, unless a breakpoint could
// lie in it.
func (s *Session) reverseOut(ctx context.Context, depth int) error {
	called := s.Frames(0, 1)[0].ID.Entered
	if s.breakpoints.traps().stops || depth == 1 || record.Step(called).Before(s.run.Earliest()) {
		return s.backward(ctx, depth-1)
	}
	statement, err := query.Statement(ctx, s.run, called, depth-1)
	if err != nil {
		return err
	}
	return s.jump(ctx, statement, stepped)
}

// jump makes the session stand at goal, which is recorded.
func (s *Session) jump(ctx context.Context, goal record.Moment, cause cause) error {
	if s.run.Cursor.Now.Before(goal) {
		s.frame = 0 // the selected one may end on the way, where Config.Tick would look for it
	}
	err := s.run.Jump(ctx, goal, &s.breakpoints.traps().Traps)
	if err == nil {
		s.arrive(cause)
	}
	return err
}
