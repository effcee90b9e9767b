package debugger

import (
	"slices"
	"sort"
	"time"

	"github.com/illu-ide/illu/interp"
)

const (
	// What a checkpoint costs for each kilobyte that the run writes to after
	// it: copying it, measuring it, and above all the collector's scanning it.
	costPerKB = 2 * time.Microsecond

	// Fresh memory is far slower than reused memory, so checkpoints do not take
	// their share of the budget at once, but earn it as the run goes on.
	firstAllowance     = 16 << 20
	allowancePerSecond = 16 << 20
)

// A checkpoint is a machine at rest, at a step.
type checkpoint struct {
	position
	machine interp.Machine // nil at the origin, where the program starts anew
	bytes   int64          // what it keeps alive and the next one does not
}

// restore returns a new cursor at a checkpoint.
func (h *history) restore(from *checkpoint, pace *pacer) *cursor {
	c := &cursor{position: from.clone(), history: h, traps: noTraps, pace: pace, laid: from.now.step}
	if from.machine == nil {
		c.machine = h.program.Start(c, h.options)
	} else {
		c.machine = from.machine.(interp.Copier).Copy(c)
	}
	c.machine.Observe(c)
	h.repeatEdits(c)
	return c
}

// upTo returns the number of checkpoints at or before a moment.
func (h *history) upTo(m moment) int {
	return sort.Search(len(h.checkpoints), func(i int) bool { return m.before(h.checkpoints[i].now) })
}

// nearest returns the latest checkpoint at or before a moment, or nil.
func (h *history) nearest(m moment) *checkpoint {
	if n := h.upTo(m); n > 0 {
		return h.checkpoints[n-1]
	}
	return nil
}

// offer tells the history that c has worked for some time. It keeps a checkpoint
// there if the work since the previous one is worth it.
func (h *history) offer(c *cursor, work time.Duration) {
	if c.now == h.end {
		h.worked += work
	}
	c.work += work
	switch {
	case c.now == h.end && h.logged-h.loggedAtCheckpoint > h.budget/logShare/4:
		// The log is dropped up to a checkpoint, so without one all would go.
		h.loggedAtCheckpoint = h.logged
		h.keep(c, 0)
	case c.work >= h.spacing:
		h.keep(c, h.costRatio)
	}
}

// keep keeps a checkpoint at the step where c stands, if c has worked costRatio
// times as long as that would cost.
func (h *history) keep(c *cursor, costRatio time.Duration) {
	copier, ok := c.machine.(interp.Copier)
	if !ok {
		return
	}
	i := h.upTo(c.now)
	var previous interp.Machine
	if i > 0 {
		if cp := h.checkpoints[i-1]; cp.now.step > c.laid || cp.now == c.now { // it has passed one
			c.work, c.laid = 0, c.now.step
			return
		}
		previous = h.checkpoints[i-1].machine
	}
	// What the run has changed since the previous checkpoint, it is likely to
	// change again.
	changed := copier.Footprint(previous)
	cost := time.Duration((changed+c.size())>>10) * costPerKB
	if c.work < costRatio*cost || changed > h.budget {
		h.spacing = max(h.spacing, c.work*3/2)
		return
	}
	c.work, c.laid, h.spacing = 0, c.now.step, max(h.minSpacing, h.costRatio*cost)
	cp := &checkpoint{position: c.clone(), machine: copier.Copy(nil)}
	h.checkpoints = slices.Insert(h.checkpoints, i, cp)
	h.resize(cp, changed)
	h.measure(i - 1)
	h.thin(c.now.step)
}

// measure sets a checkpoint's size to what it keeps alive and the next does not.
func (h *history) measure(i int) {
	if i >= 0 && i+1 < len(h.checkpoints) && h.checkpoints[i].machine != nil {
		h.resize(h.checkpoints[i], h.checkpoints[i].machine.(interp.Copier).Footprint(h.checkpoints[i+1].machine))
	}
}

func (h *history) resize(cp *checkpoint, machineBytes int64) {
	h.checkpointBytes -= cp.bytes
	cp.bytes = machineBytes + cp.size()
	h.checkpointBytes += cp.bytes
}

// crowded reports whether a checkpoint has to go.
func (h *history) crowded() bool {
	const always = 4 // so many may stay, if the budget allows
	allowance := firstAllowance + int64(h.worked.Seconds()*allowancePerSecond)
	n := len(h.checkpoints)
	return n > 1 && h.bytes() > h.budget || n > h.maxCheckpoints || n > always && h.checkpointBytes > allowance
}

// thin drops checkpoints until they fit the budget. They stay dense near the
// step focus, where the user is, and sparse far from it. The first is the start
// of the history, and stays.
func (h *history) thin(focus int64) {
	for h.crowded() {
		cheapest, least := 0, 0.0
		for i := 1; i < len(h.checkpoints); i++ {
			if loss := h.loss(i, focus); cheapest == 0 || loss < least {
				cheapest, least = i, loss
			}
		}
		h.discard(cheapest)
		h.measure(cheapest - 1)
	}
}

// loss rates the gap that dropping a checkpoint would leave, against its
// distance from focus. The last one's gap is yet to grow, so it goes last.
func (h *history) loss(i int, focus int64) float64 {
	if i+1 == len(h.checkpoints) {
		return float64(never.step)
	}
	gap := float64(h.checkpoints[i+1].now.step - h.checkpoints[i-1].now.step)
	step := h.checkpoints[i].now.step
	return gap * gap / (gap + float64(max(step-focus, focus-step)))
}

func (h *history) discard(i int) {
	cp := h.checkpoints[i]
	if cp.machine != nil {
		cp.machine.Close()
	}
	h.checkpointBytes -= cp.bytes
	h.checkpoints = slices.Delete(h.checkpoints, i, i+1)
}
