package debugger

import (
	"context"
	"errors"
)

// A search looks for the latest stop that accept takes, at or before upTo.
type search struct {
	upTo   moment
	floor  int64 // nothing is to be found at or before this step
	traps  *trapSet
	depth  int // also stop at each step that is no deeper; 0 for none
	accept func(*cursor) bool
}

// find replays one window after another, from the latest back. The last call of
// accept that returns true is for the moment found.
func (s *Session) find(ctx context.Context, q search) (found moment, ok bool, err error) {
	defer s.report("searching backwards", q.floor, q.upTo.step)()
	high := q.upTo
	for width := s.history.firstWindow; !ok && err == nil; width = min(width*s.history.windowGrowth, q.upTo.step) {
		from := s.history.nearest(high.stepBefore())
		if from == nil || !(moment{step: q.floor}).before(high) {
			break
		}
		low := moment{step: max(from.now.step, high.step-width, q.floor)}
		s.reportPass(q, from.now.step, low.step, high.step)
		found, ok, err = s.scan(ctx, q, low, high)
		high = low
	}
	return found, ok, err
}

// reportPass sets the progress for a replay from one step to the window from low to
// high. That is the share of the whole search, unless the way to the window is so
// long that it would seem to stand still.
func (s *Session) reportPass(q search, from, low, high int64) {
	searched, all := q.upTo.step-high, q.upTo.step-q.floor
	s.progress.Done, s.progress.Total, s.progressBase = searched, all, searched-low
	if low-from > all/4 {
		s.progress.Done, s.progress.Total, s.progressBase = 0, high-from, -from
	}
}

// scan searches the moments after low, up to high.
func (s *Session) scan(ctx context.Context, q search, low, high moment) (found moment, ok bool, err error) {
	c, err := s.replay(ctx, low)
	if err != nil {
		return moment{}, false, err
	}
	defer c.machine.Close()
	c.arm(q.traps)
	for c.now.before(high) {
		if err := s.advance(ctx, c, high, q.depth); err != nil {
			return moment{}, false, err
		}
		if q.accept(c) {
			found, ok = c.now, true
		}
	}
	return found, ok, nil
}

// backward goes to the previous stop that a forward move would make, or else to
// the start of the history. depth is as in a plan.
func (s *Session) backward(ctx context.Context, depth int) error {
	if err := s.countArrivals(ctx); err != nil {
		return err
	}
	now, traps := s.cursor.now, s.userTraps()
	start, why := s.history.start(now), stepped
	if depth == 0 && !traps.stops {
		return s.jump(ctx, start, why)
	}
	found, ok, err := s.find(ctx, search{upTo: now, traps: traps, depth: depth, accept: func(c *cursor) bool {
		if c.now == now {
			return false
		}
		var hits []Hit
		for _, a := range c.arrivals() {
			if a.breakpoint.Log == "" && a.stops(c.now) {
				hits = append(hits, a.hit())
			}
		}
		if len(hits) == 0 && !c.atStepWithin(depth) && (c.now.phase != atCaughtError || traps.errors != AllErrors) {
			return false
		}
		why = causeOf(hits)
		return true
	}})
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
	called := moment{step: s.Frames(0, 1)[0].ID.Entered}
	if s.userTraps().stops || depth == 1 || called.before(s.history.start(s.cursor.now)) {
		return s.backward(ctx, depth-1)
	}
	return s.toStatement(ctx, called.step, depth-1)
}

// toStatement goes to the step that the frame at depth was in during step: the
// latest one, up to that, which is no deeper.
func (s *Session) toStatement(ctx context.Context, step int64, depth int) error {
	goal := moment{step: step}
	found, ok, err := s.find(ctx, search{upTo: goal, traps: noTraps, depth: depth, accept: func(c *cursor) bool {
		return c.atStepWithin(depth)
	}})
	if err != nil {
		return err
	}
	if !ok && s.history.nearest(goal) == nil {
		return errHistoryGone
	} else if !ok {
		found = s.history.start(goal)
	}
	return s.jump(ctx, found, stepped)
}

func (s *Session) toOutput(ctx context.Context, line int) error {
	i, ok := s.history.output.first(line)
	if !ok {
		return errors.New("there is no such line of output")
	}
	p := s.history.output.pieces.at(i)
	return s.toStatement(ctx, p.step, int(p.depth))
}
