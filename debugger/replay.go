package debugger

import (
	"context"
	"errors"
	"fmt"
	"time"

	"github.com/illu-ide/illu/interp"
)

// frontEndMemory is set aside for the debugger's own data and its front end,
// which must not count against the script either.
const frontEndMemory = 32 << 20

var errHistoryGone = errors.New("that part of the history is gone; a larger history budget would keep it")

// A pacer cuts the running of machines into slices.
type pacer struct {
	length time.Duration
	began  time.Time
	polled bool

	interruption interruption // of the evaluations within them
}

func (p *pacer) startSlice() { p.began, p.polled = time.Now(), false }

// sliceOver is false the first time, so that every slice gets somewhere.
func (p *pacer) sliceOver() bool {
	over := p.polled && time.Since(p.began) >= p.length
	p.polled = true
	return over
}

// advance runs c to its next stop, as [cursor.run] does. At the end of a slice
// it does the session's chores, and fails if ctx has ended.
func (s *Session) advance(ctx context.Context, c *cursor, goal moment, depth int) error {
	if len(s.pace.interruption.contexts) == 0 { // a backward move that nothing encloses
		defer s.InterruptOn(ctx)()
	}
	s.history.repeatEdits(c)
	from := c.now
	c.run(goal, depth)
	if err := s.checkInterruption(ctx, c); err != nil {
		return err
	}
	switch {
	case c.stop.Kind == interp.StopPause, c.stop.Kind == interp.StopBlocked && (c.recorder != nil || c.now.before(c.bound)):
		return s.endSlice(ctx, c)
	case c.bound.before(c.now), !from.before(c.now):
		return fmt.Errorf("internal error: the replay took another course than the run, at step %d", c.now.step)
	}
	return nil
}

func (s *Session) endSlice(ctx context.Context, c *cursor) error {
	// A replay that listens or has traps is slow for reasons of its own, and
	// would lay checkpoints too densely.
	if c.pausedIn.Number != 0 {
		c.work += time.Since(s.pace.began) // which earns a checkpoint after the operation
	} else if c.stop.Kind == interp.StopPause && (c.recorder != nil || c.probe == nil && c.traps == noTraps) {
		s.history.offer(c, time.Since(s.pace.began))
	}
	if c.recorder != nil {
		c.recorder.endSlice()
		s.fitBudget()
	}
	if s.progress.Doing != "" {
		s.progress.Done = min(max(s.progress.Done, s.progressBase+c.now.step), s.progress.Total)
	}
	s.tick()
	s.pace.startSlice()
	return ctx.Err()
}

func (s *Session) tick() {
	if s.config.Tick != nil && !s.ticking {
		s.ticking = true
		defer func() { s.ticking = false }()
		s.config.Tick()
	}
}

func (s *Session) fitBudget() {
	if s.cursor.now == s.history.end {
		s.history.trimLog(s.cursor)
		s.history.thin(s.cursor.now.step)
	}
	s.recorder.host.Exempt(s.history.bytes() + frontEndMemory)
}

// report says what a replay from one step to another is for, until the
// returned function is called. The outermost report wins.
func (s *Session) report(doing string, from, to int64) (done func()) {
	if s.progress.Doing != "" || s.ticking {
		return func() {}
	}
	s.progress, s.progressBase = Progress{Doing: doing, Total: to - from, Aside: s.viewing}, -from
	return func() { s.progress = Progress{} }
}

// runTo takes c on to goal, which is recorded.
func (s *Session) runTo(ctx context.Context, c *cursor, goal moment) error {
	for c.now.before(goal) {
		if err := s.advance(ctx, c, goal, 0); err != nil {
			return err
		}
	}
	s.history.repeatEdits(c)
	return nil
}

// closeIn is like runTo, but if the way is long, it leaves a checkpoint shortly
// before goal. That makes the next steps back cheap, however sparse the
// checkpoints are elsewhere.
func (s *Session) closeIn(ctx context.Context, c *cursor, goal moment) error {
	const lastPart = 128
	if near := (moment{step: goal.step - (goal.step-c.now.step)/lastPart - 1}); c.now.before(near) {
		if err := s.runTo(ctx, c, near); err != nil {
			return err
		}
		if c.work >= s.history.minSpacing/2 {
			s.history.keep(c, 0)
		}
	}
	return s.runTo(ctx, c, goal)
}

// replay returns a new cursor at goal, which is recorded.
func (s *Session) replay(ctx context.Context, goal moment) (*cursor, error) {
	from := s.history.nearest(goal)
	if from == nil {
		return nil, errHistoryGone
	}
	defer s.report("replaying", from.now.step, goal.step)()
	c := s.history.restore(from, &s.pace)
	if err := s.closeIn(ctx, c, goal); err != nil {
		c.machine.Close()
		return nil, err
	}
	return c, nil
}

// prepareToGoBack ends a long forward move by closing in on where it stopped,
// if that adds little to it.
func (s *Session) prepareToGoBack(ctx context.Context, workedBefore time.Duration) {
	const share, longest = 8, 200 * time.Millisecond
	c, h := s.cursor, s.history
	if !c.copies() || c.work <= h.minSpacing || c.work > min((h.worked-workedBefore)/share, longest) {
		return
	}
	if scratch, err := s.replay(ctx, moment{step: c.now.step}); err == nil {
		scratch.machine.Close()
	}
}

// jump makes the session stand at goal, which is recorded.
func (s *Session) jump(ctx context.Context, goal moment, cause cause) error {
	c := s.cursor
	if goal != c.now {
		var err error
		if c, err = s.approach(ctx, moment{step: goal.step}); err != nil {
			return err
		}
		// Armed at the step, watchpoints see what changes within it.
		c.arm(s.userTraps())
		if err := s.runTo(ctx, c, goal); err != nil {
			if c != s.cursor {
				c.machine.Close()
			}
			return err
		}
	}
	if c != s.cursor {
		s.cursor.machine.Close()
		s.cursor = c
	}
	s.arrive(cause)
	return nil
}

// approach returns a cursor at a step: the session's own, if that is the
// quickest way there.
func (s *Session) approach(ctx context.Context, step moment) (*cursor, error) {
	c := s.cursor
	if from := s.history.nearest(step); step.before(c.now) || from != nil && c.now.before(from.now) {
		return s.replay(ctx, step)
	}
	defer s.report("replaying", c.now.step, step.step)()
	c.arm(noTraps)
	s.frame = 0 // the selected one may go
	return c, s.closeIn(ctx, c, step)
}
