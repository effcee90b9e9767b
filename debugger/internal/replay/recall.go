package replay

import (
	"math"
	"time"

	"github.com/illu-ide/illu/debugger/internal/record"
	"github.com/illu-ide/illu/interp"
)

// WillRecall implements [interp.RecallHost]. It promises nothing once the history is being
// dropped, or each drop would take a replay.
func (c *Cursor) WillRecall(m interp.Machine) bool { return c.Machine == m && c.of.drops == 0 }

// Recall implements [interp.RecallHost]. It happens within a look at a machine, so unlike
// a scan it gives the front end no turn. It recalls nothing for
// the picture of a run in motion, which would slow that run for a glimpse.
func (c *Cursor) Recall(steps []int64, visit func(i int, then interp.Machine)) {
	if c.pace.Ticking() && !c.repeatingEdit {
		return
	}
	var past *Cursor
	for i, step := range steps {
		goal := record.Step(step)
		from := c.of.checkpoints.nearest(goal)
		if from == nil {
			continue
		}
		if past == nil || past.Now.Before(from.Now) {
			past = c.of.restore(from)
			past.pace = &Pace{Slice: math.MaxInt64}
			defer past.Machine.Close()
		}
		past.pace.StartSlice()
		if !past.runStraightTo(goal) {
			continue
		}
		visit(i, past.Machine)
		if c.of.drops == 0 && time.Since(past.pace.began) >= c.of.checkpoints.MinSpacing { // the user is near, and may step back
			c.of.checkpoints.keep(past)
		}
	}
}

// runStraightTo takes a cursor that is never paused to a recorded moment, and reports
// whether it got there.
func (c *Cursor) runStraightTo(goal record.Moment) bool {
	for c.Now.Before(goal) && c.departure == nil {
		from := c.Now
		c.run(goal, 0)
		if !from.Before(c.Now) {
			return false
		}
		c.repeatEdits()
	}
	return c.Now == goal
}

// dropOldest drops the start of the history, once the machines that stay have recalled
// what they need of it.
func (r *Run) dropOldest() {
	r.drops++
	kept := r.checkpoints.list[min(1, len(r.checkpoints.list)):]
	first := record.Never.Step
	if len(kept) > 0 {
		first = kept[0].Now.Step
	}
	recallFor := func(m interp.Machine) {
		if recaller, ok := m.(interp.Recaller); ok {
			recaller.RecallBefore(first, r.Cursor)
		}
	}
	for _, cp := range kept {
		recallFor(cp.machine)
	}
	recallFor(r.Cursor.Machine)
	r.checkpoints.dropOldest()
}
