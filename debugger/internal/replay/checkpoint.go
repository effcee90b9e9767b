package replay

import (
	"slices"
	"sort"
	"time"

	"github.com/illu-ide/illu/debugger/internal/record"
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
	Position

	machine interp.Machine // nil at the origin, where the program starts anew
	bytes   int64          // what it keeps alive and the next one does not
}

// checkpoints decides which copies of a run's machine are worth their cost.
type checkpoints struct {
	Tuning

	list   []*checkpoint // in order; empty if there is no way back
	bytes  int64
	log    *record.Log // which has the first claim on the budget
	budget int64

	spacing       time.Duration // the work before the next is considered
	worked        time.Duration // in the whole run
	writtenByLast int64         // [record.Log.Written] when one was last kept for the log's sake
}

func (s *checkpoints) historyBytes() int64 { return s.log.Bytes() + s.log.Output.Bytes() + s.bytes }

func (s *checkpoints) oldest() *checkpoint {
	if len(s.list) == 0 {
		return nil
	}
	return s.list[0]
}

// upTo returns the number of checkpoints at or before a moment.
func (s *checkpoints) upTo(m record.Moment) int {
	return sort.Search(len(s.list), func(i int) bool { return m.Before(s.list[i].Now) })
}

// nearest returns the latest checkpoint at or before a moment, or nil.
func (s *checkpoints) nearest(m record.Moment) *checkpoint {
	if n := s.upTo(m); n > 0 {
		return s.list[n-1]
	}
	return nil
}

// offer keeps a checkpoint where c stands, after some more work, if the work since
// the previous one is worth it.
func (s *checkpoints) offer(c *Cursor, work time.Duration) {
	isNew := c.Now == s.log.End.Now
	if isNew {
		s.worked += work
	}
	c.work += work
	switch {
	case isNew && s.log.Written()-s.writtenByLast > s.budget/logShare/4:
		// The log is dropped up to a checkpoint, so without one all would go.
		s.writtenByLast = s.log.Written()
		s.keep(c, 0)
	case c.work >= s.spacing:
		s.keep(c, s.CostRatio)
	}
}

// keep keeps a checkpoint at the step where c stands, if c has worked costRatio
// times as long as that would cost.
func (s *checkpoints) keep(c *Cursor, costRatio time.Duration) {
	copier, ok := c.Machine.(interp.Copier)
	if !ok {
		return
	}
	i := s.upTo(c.Now)
	var previous interp.Machine
	if i > 0 {
		if cp := s.list[i-1]; cp.Now.Step > c.workFrom || cp.Now == c.Now { // it has passed one
			c.work, c.workFrom = 0, c.Now.Step
			return
		}
		previous = s.list[i-1].machine
	}
	// What the run has changed since the previous checkpoint, it is likely to
	// change again.
	changed := copier.Footprint(previous)
	cost := time.Duration((changed+c.size())>>10) * costPerKB
	if c.work < costRatio*cost || changed > s.budget {
		s.spacing = max(s.spacing, c.work*3/2)
		return
	}
	c.work, c.workFrom, s.spacing = 0, c.Now.Step, max(s.MinSpacing, s.CostRatio*cost)
	cp := &checkpoint{Position: c.clone(), machine: copier.Copy(nil)}
	s.list = slices.Insert(s.list, i, cp)
	s.resize(cp, changed)
	s.measure(i - 1)
	s.thin(c.Now.Step)
}

// measure sets a checkpoint's size to what it keeps alive and the next does not.
func (s *checkpoints) measure(i int) {
	if i >= 0 && i+1 < len(s.list) && s.list[i].machine != nil {
		s.resize(s.list[i], s.list[i].machine.(interp.Copier).Footprint(s.list[i+1].machine))
	}
}

func (s *checkpoints) resize(cp *checkpoint, machineBytes int64) {
	s.bytes -= cp.bytes
	cp.bytes = machineBytes + cp.size()
	s.bytes += cp.bytes
}

// crowded reports whether a checkpoint has to go.
func (s *checkpoints) crowded() bool {
	const spared = 4 // so many may exceed the allowance, if not the budget
	allowance := firstAllowance + int64(s.worked.Seconds()*allowancePerSecond)
	n := len(s.list)
	return n > 1 && s.historyBytes() > s.budget || n > s.MaxCheckpoints || n > spared && s.bytes > allowance
}

// thin drops checkpoints until they fit the budget. They stay dense near the
// step focus, where the user is, and sparse far from it. The first is the start
// of the history, and stays.
func (s *checkpoints) thin(focus int64) {
	for s.crowded() {
		cheapest, least := 0, 0.0
		for i := 1; i < len(s.list); i++ {
			if loss := s.loss(i, focus); cheapest == 0 || loss < least {
				cheapest, least = i, loss
			}
		}
		s.drop(cheapest)
		s.measure(cheapest - 1)
	}
}

// loss rates the gap that dropping a checkpoint would leave, against its
// distance from focus. The last one's gap is yet to grow, so it goes last.
func (s *checkpoints) loss(i int, focus int64) float64 {
	if i+1 == len(s.list) {
		return float64(record.Never.Step)
	}
	gap := float64(s.list[i+1].Now.Step - s.list[i-1].Now.Step)
	step := s.list[i].Now.Step
	return gap * gap / (gap + float64(max(step-focus, focus-step)))
}

func (s *checkpoints) drop(i int) {
	cp := s.list[i]
	if cp.machine != nil {
		cp.machine.Close()
	}
	s.bytes -= cp.bytes
	s.list = slices.Delete(s.list, i, i+1)
}

func (s *checkpoints) dropOldest() {
	if len(s.list) > 0 {
		s.drop(0)
	}
}

func (s *checkpoints) dropAfter(m record.Moment) {
	for kept := s.upTo(m); len(s.list) > kept; {
		s.drop(len(s.list) - 1)
	}
}

func (s *checkpoints) dropAll() {
	for len(s.list) > 0 {
		s.drop(len(s.list) - 1)
	}
}
