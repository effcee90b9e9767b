package debugger

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/illu-ide/illu/interp"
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
		s.progressBase = q.upTo.step - high.step - low.step
		if !s.cursor.copies() { // most of each pass is the way to its window
			s.progress.Done, s.progress.Total, s.progressBase = 0, high.step, 0
		}
		found, ok, err = s.scan(ctx, q, low, high)
		high = low
	}
	return found, ok, err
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

func (s *Session) last(ctx context.Context, expr string) error {
	watch, err := s.cursor.machine.Pin(s.frame, expr)
	if err != nil {
		return err
	}
	step, ok, err := s.lastChange(ctx, watch)
	switch {
	case err != nil:
		return err
	case !ok && s.history.truncated():
		return fmt.Errorf("%s has not changed since step %d, where the history starts", expr, s.history.start(s.cursor.now).step)
	case !ok:
		return fmt.Errorf("no statement has changed %s so far", expr)
	case step == watch.Frame.Entered && watch.Frame.Depth > 1: // a parameter got its value from the call
		return s.toStatement(ctx, step, watch.Frame.Depth-1)
	}
	c, err := s.replay(ctx, moment{step: step})
	if err != nil {
		return err
	}
	defer c.machine.Close()
	writer := writerOf(c.machine, watch)
	if writer > 0 {
		step = max(c.machine.Frames(writer-1, 1)[0].ID.Entered, s.history.start(c.now).step)
	}
	return s.toStatement(ctx, step, c.machine.Depth()-writer)
}

// lastChange returns the step during which a watch last got a new value.
func (s *Session) lastChange(ctx context.Context, watch interp.Watch) (step int64, ok bool, err error) {
	now := s.cursor.now
	if now.phase != atStep {
		// A machine reports a change at the next step, and that has not come.
		if changed, err := s.changedWithinStep(ctx, watch); changed || err != nil {
			return now.step, changed, err
		}
	}
	found, ok, err := s.find(ctx, search{
		upTo: moment{step: now.step}, floor: max(1, watch.Frame.Entered), traps: &trapSet{watches: []interp.Watch{watch}},
		accept: func(c *cursor) bool {
			return c.stop.Kind == interp.StopStep && len(c.stop.Changes) > 0 && c.stop.Changes[0].New != nil
		},
	})
	return found.step - 1, ok, err
}

func (s *Session) changedWithinStep(ctx context.Context, watch interp.Watch) (bool, error) {
	value := s.cursor.machine.Read(watch)
	if value == nil || s.cursor.now.step == 0 {
		return false, nil
	}
	c, err := s.replay(ctx, moment{step: s.cursor.now.step})
	if err != nil {
		return false, err
	}
	defer c.machine.Close()
	old := c.machine.Read(watch)
	return old == nil || !value.Same(old), nil
}

// writerOf returns the number of the frame whose statement is about to change
// a watch. In "x = f()" that is not f, although f's last step is the current one.
func writerOf(m interp.Machine, watch interp.Watch) int {
	for i, frame := range m.Frames(0, m.Depth()) {
		if !slices.ContainsFunc(frame.Assigns, func(name string) bool { return hasName(watch.Expr, name) }) {
			continue
		}
		// The frame may have a variable of its own by that name.
		if meant, err := m.Pin(i, watch.Expr); err != nil || meant == watch || frame.ID == watch.Frame {
			return i
		}
	}
	return 0
}

// hasName reports whether a name, of whatever characters, is in expr and is not a
// part of a longer word there.
func hasName(expr, name string) bool {
	inWord := func(r rune) bool { return r == '_' || unicode.In(r, unicode.L, unicode.Nd, unicode.M) }
	for at := range expr {
		if rest, ok := strings.CutPrefix(expr[at:], name); ok {
			before, _ := utf8.DecodeLastRuneInString(expr[:at])
			if after, _ := utf8.DecodeRuneInString(rest); !inWord(before) && !inWord(after) {
				return true
			}
		}
	}
	return false
}
