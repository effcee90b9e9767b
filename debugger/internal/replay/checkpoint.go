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
	costPerKB = 3 * time.Microsecond

	// A checkpoint that is only a few times cheaper than the work since the last one is kept
	// until the next, if that work is this part of the whole run. It bounds the first step back.
	recentShare, recentCostRatio = 24, 5

	// And any checkpoint, if the work is this part. Only by trying does a run learn that
	// what it overwrites, it overwrites just once.
	trialShare = 2
	unnoticed  = 4 // times MinSpacing: a replay too short to be worth a trial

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
	work    time.Duration  // since the one before; 0 unless it was kept as the run went on
}

// checkpoints decides which copies of a run's machine are worth their cost.
type checkpoints struct {
	Tuning

	list   []*checkpoint // in order; empty if there is no way back
	bytes  int64
	log    *record.Log // which has the first claim on the budget
	budget int64

	spacing       time.Duration    // the work before the next is considered
	worked        time.Duration    // in the whole run
	costs         [3]time.Duration // of the checkpoint at costed and those before it
	costed        record.Moment
	writtenByLast int64 // [record.Log.Written] when one was last kept for the log's sake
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
		s.keep(c)
	case c.work >= s.spacing && !s.hasPassedOne(c):
		s.weigh(c)
	}
}

// hasPassedOne reports whether c has come by a checkpoint since its work began to count,
// and if so lets that start again.
func (s *checkpoints) hasPassedOne(c *Cursor) bool {
	cp := s.nearest(c.Now)
	if cp == nil || cp.Now.Step <= c.workFrom && cp.Now != c.Now {
		return false
	}
	c.work, c.workFrom = 0, c.Now.Step
	return true
}

// weigh keeps a checkpoint where c stands if that is worth its cost, and decides when
// to consider the next.
func (s *checkpoints) weigh(c *Cursor) {
	if !c.Copies() {
		return
	}
	began, work := time.Now(), c.work
	cost := s.likelyCost(c)
	if work < min(s.gapFor(cost), max(s.worked/trialShare, unnoticed*s.MinSpacing)) || !s.keep(c) {
		s.spacing = max(s.spacing, work*3/2)
		return
	}
	if last := len(s.list) - 1; s.list[last].Now == c.Now && c.Now == s.log.End.Now {
		s.supersede(work, s.costs[0])
	}
	least := min(max(s.worked/32, s.MinSpacing), 2*s.MinSpacing) // even a free one takes some time
	s.spacing = max(least, s.gapFor(cost+time.Since(began)))
}

// gapFor returns the work that is worth a checkpoint of some cost.
func (s *checkpoints) gapFor(cost time.Duration) time.Duration {
	if least := recentCostRatio * cost; least <= s.worked/preparedShare {
		return min(s.CostRatio*cost, max(s.worked/recentShare, least))
	}
	return s.CostRatio * cost
}

// supersede drops the last checkpoint but one if it has proved too dear for the work that
// it saves. The last one has been kept after this much work.
func (s *checkpoints) supersede(work, cost time.Duration) {
	i := len(s.list) - 2
	s.list[i+1].work = work
	if i > 0 && s.list[i].work > 0 && s.list[i].work < s.CostRatio*cost {
		s.list[i+1].work += s.list[i].work
		s.drop(i)
		s.measure(i - 1)
	}
}

// likelyCost returns the median of what the last three checkpoints have cost. One that
// caught the run in a rare state says little about the next.
func (s *checkpoints) likelyCost(c *Cursor) time.Duration {
	if latest := s.nearest(c.Now); latest != nil && latest.Now != s.costed {
		s.costed, s.costs = latest.Now, [3]time.Duration{0, s.costs[0], s.costs[1]}
	}
	s.costs[0] = time.Duration((s.bytesOfLatest(c)+c.size())>>10) * costPerKB
	return slices.Sorted(slices.Values(s.costs[:]))[1]
}

// bytesOfLatest returns the bytes that are alive only for the latest checkpoint before c:
// what the run made after the one before that, and has replaced since. Data that the run
// only builds, or changes once, costs nothing.
func (s *checkpoints) bytesOfLatest(c *Cursor) int64 {
	i := s.upTo(c.Now) - 1
	if i < 0 || s.list[i].machine == nil {
		return 0
	}
	replaced := s.list[i].machine.(interp.Copier).Footprint(c.Machine)
	if i == 0 || s.list[i-1].machine == nil {
		return replaced
	}
	earlier := s.list[i-1]
	replacedOfEarlier := earlier.machine.(interp.Copier).Footprint(c.Machine) - (earlier.bytes - earlier.size())
	return min(max(replaced-replacedOfEarlier, 0), replaced)
}

// keep keeps a checkpoint at the step where c stands, and reports whether it could.
func (s *checkpoints) keep(c *Cursor) bool {
	copier, ok := c.Machine.(interp.Copier)
	if !ok || s.hasPassedOne(c) {
		return false
	}
	i := s.upTo(c.Now)
	var previous interp.Machine
	if i > 0 {
		previous = s.list[i-1].machine
	}
	changed := copier.Footprint(previous) // what the run may yet replace
	if changed > s.budget {
		return false
	}
	c.work, c.workFrom = 0, c.Now.Step
	cp := &checkpoint{Position: c.clone(), machine: copier.Copy(nil)}
	s.list = slices.Insert(s.list, i, cp)
	s.resize(cp, changed)
	s.measure(i - 1)
	s.thin(c.Now.Step)
	return true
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
