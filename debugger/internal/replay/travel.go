package replay

import (
	"context"
	"fmt"
	"time"

	"github.com/illu-ide/illu/debugger/internal/record"
	"github.com/illu-ide/illu/interp"
)

// A Forward is a move of the run's own cursor, through the log and on beyond it.
type Forward struct {
	Goal  record.Moment // the furthest that it may go
	Depth int           // also stop at each step that is no deeper; 0 for none

	// Traps is asked before each stretch, since a Tick may change them.
	Traps    func() *Traps
	Listener Listener

	// Visit is called at each stop, of any kind, and ends the move by returning false.
	Visit func(*Cursor) (more bool)
}

// Forward makes a move. If ctx ends first it fails, with the cursor where it got to.
func (r *Run) Forward(ctx context.Context, move Forward) error {
	c := r.Cursor
	c.recorder, c.listener, r.recorder.move = r.recorder, move.Listener, ctx
	r.workedBeforeMove = r.checkpoints.worked
	defer r.endForward()
	for more := true; more; {
		c.arm(move.Traps())
		if err := r.advance(ctx, c, move.Goal, move.Depth); err != nil {
			return err
		}
		more = move.Visit(c)
		if err := c.checkInterruption(ctx); err != nil {
			return err
		}
	}
	return nil
}

func (r *Run) endForward() {
	c := r.Cursor
	c.recorder, c.listener = nil, Listener{}
	r.recorder.endSlice()
	r.recorder.host.Stop()
	c.repeatEdits()
	r.fitBudget()
}

// preparedShare is the part of a move that it may take to prepare for going back.
const preparedShare = 8

// PrepareToGoBack leaves a checkpoint shortly before where a long forward move has
// stopped, if that adds little to the move.
func (r *Run) PrepareToGoBack(ctx context.Context) {
	const longest = 200 * time.Millisecond
	c, affordable := r.Cursor, min((r.checkpoints.worked-r.workedBeforeMove)/preparedShare, longest)
	if c.Copies() && c.work > r.checkpoints.MinSpacing && c.work <= affordable {
		_ = r.Look(ctx, record.Step(c.Now.Step), func(*Cursor) {}) // an interruption only loses the checkpoint
	}
}

// Jump makes the run's cursor stand at goal, which is recorded. It heeds no traps, but
// has them set from the start of the last step, so that watches see all of that step.
// If a jump back fails, the cursor is where it was.
func (r *Run) Jump(ctx context.Context, goal record.Moment, traps *Traps) error {
	if goal == r.Cursor.Now {
		return nil
	}
	c, err := r.approach(ctx, record.Step(goal.Step))
	if err != nil {
		return err
	}
	c.arm(traps)
	err = r.runTo(ctx, c, goal)
	switch {
	case c == r.Cursor:
	case err != nil:
		c.Machine.Close()
	default:
		r.Cursor.Machine.Close()
		r.Cursor = c
	}
	return err
}

// approach returns a cursor at a step: the run's own, if that is the quickest way there.
func (r *Run) approach(ctx context.Context, step record.Moment) (*Cursor, error) {
	c := r.Cursor
	if from := r.checkpoints.nearest(step); step.Before(c.Now) || from != nil && c.Now.Before(from.Now) {
		return r.newCursor(ctx, step)
	}
	defer r.Pace.report("replaying", c.Now.Step, step.Step)()
	c.arm(noTraps)
	return c, r.closeIn(ctx, c, step)
}

// newCursor returns a new cursor at goal, which is recorded.
func (r *Run) newCursor(ctx context.Context, goal record.Moment) (*Cursor, error) {
	from := r.checkpoints.nearest(goal)
	if from == nil {
		return nil, ErrGone
	}
	defer r.Pace.report("replaying", from.Now.Step, goal.Step)()
	c := r.restore(from)
	if err := r.closeIn(ctx, c, goal); err != nil {
		c.Machine.Close()
		return nil, err
	}
	return c, nil
}

// closeIn is like runTo, but if the way is long, it leaves a checkpoint shortly
// before goal. That makes the next steps back cheap, however sparse the
// checkpoints are elsewhere.
func (r *Run) closeIn(ctx context.Context, c *Cursor, goal record.Moment) error {
	const lastPart = 128
	if near := record.Step(goal.Step - (goal.Step-c.Now.Step)/lastPart - 1); c.Now.Before(near) {
		if err := r.runTo(ctx, c, near); err != nil {
			return err
		}
		if c.work >= r.checkpoints.MinSpacing/2 {
			r.checkpoints.keep(c)
		}
	}
	return r.runTo(ctx, c, goal)
}

// runTo takes c on to goal, which is recorded.
func (r *Run) runTo(ctx context.Context, c *Cursor, goal record.Moment) error {
	for c.Now.Before(goal) {
		if err := r.advance(ctx, c, goal, 0); err != nil {
			return err
		}
	}
	c.repeatEdits()
	return nil
}

// advance runs c to its next stop, as [Cursor.run] does. If that ends a slice it
// gives the front end a turn, and fails if ctx has ended.
func (r *Run) advance(ctx context.Context, c *Cursor, goal record.Moment, depth int) error {
	if len(r.Pace.interruption.contexts) == 0 { // a replay that no forward move or job encloses
		defer r.Pace.InterruptOn(ctx)()
	}
	c.repeatEdits()
	from := c.Now
	c.run(goal, depth)
	if err := c.checkInterruption(ctx); err != nil {
		return err
	}
	const departed = "internal error: the replay took another course than the run, at step %d"
	switch {
	case c.departure != nil:
		return fmt.Errorf(departed+": %w", c.Now.Step, c.departure)
	case c.Stop.Kind == interp.StopPause, c.Stop.Kind == interp.StopBlocked && (c.recorder != nil || c.Now.Before(c.bound)):
		return r.endSlice(ctx, c)
	case c.bound.Before(c.Now), !from.Before(c.Now):
		return fmt.Errorf(departed, c.Now.Step)
	}
	return nil
}

func (r *Run) endSlice(ctx context.Context, c *Cursor) error {
	// A replay that listens or has traps is slow for reasons of its own, and
	// would lay checkpoints too densely.
	atFullSpeed := c.recorder != nil || !c.listener.isSet() && c.traps == noTraps
	if c.pausedIn.Number != 0 {
		c.work += time.Since(r.Pace.began) // which earns a checkpoint after the operation
	} else if c.Stop.Kind == interp.StopPause && atFullSpeed {
		r.checkpoints.offer(c, time.Since(r.Pace.began))
	}
	if c.recorder != nil {
		c.recorder.endSlice()
		r.fitBudget()
	}
	r.Pace.reached(c.Now.Step)
	r.Pace.tick()
	r.Pace.StartSlice()
	return ctx.Err()
}
