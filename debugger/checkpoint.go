package debugger

import (
	"slices"
	"sort"
	"time"
	"unsafe"

	"github.com/illu-ide/illu/interp"
)

const (
	// minSpacing is the least work between checkpoints, and so about the least
	// that a step back can cost.
	minSpacing = 2 * time.Millisecond

	// Checkpoints are spaced so that the run takes costRatio times as long as
	// they do. Theirs includes the copies that later writes have to make.
	costRatio           = 6
	bytesPerMicrosecond = 4000

	maxCheckpoints = 128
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

// offer keeps a checkpoint where c stands, if it has worked long enough since
// it passed one.
func (h *history) offer(c *cursor) {
	copier, ok := c.machine.(interp.Copier)
	if !ok || c.work < h.spacing || c.now.phase != atStep {
		return
	}
	c.work = 0
	i := h.upTo(c.now)
	if i > 0 && (h.checkpoints[i-1].now.step > c.laid || h.checkpoints[i-1].now == c.now) {
		c.laid = c.now.step
		return
	}
	began := time.Now()
	c.laid = c.now.step
	h.checkpoints = slices.Insert(h.checkpoints, i, &checkpoint{position: c.clone(), machine: copier.Copy(nil)})
	h.measure(i - 1)
	h.measure(i)
	copied := time.Duration(h.checkpoints[i].bytes/bytesPerMicrosecond) * time.Microsecond
	h.thin(c.now.step)
	h.spacing = max(minSpacing, (h.spacing+costRatio*(time.Since(began)+copied))/2)
}

// measure updates the size of a checkpoint. The last one will drift from the
// running machine about as far as the one before it did.
func (h *history) measure(i int) {
	if i < 0 || h.checkpoints[i].machine == nil {
		return
	}
	cp := h.checkpoints[i]
	h.checkpointBytes -= cp.bytes
	cp.bytes = int64(len(cp.handlers))*int64(unsafe.Sizeof(Handler{})) + int64(len(cp.open))*8
	if i+1 < len(h.checkpoints) {
		cp.bytes += cp.machine.(interp.Copier).Footprint(h.checkpoints[i+1].machine)
	} else if i > 0 {
		cp.bytes = max(cp.bytes, h.checkpoints[i-1].bytes)
	}
	h.checkpointBytes += cp.bytes
}

// thin drops checkpoints until they fit the budget. They stay dense near the
// step focus, where the user is, and sparse far from it. The first is the start
// of the history, and stays.
func (h *history) thin(focus int64) {
	for len(h.checkpoints) > 1 && (len(h.checkpoints) > maxCheckpoints || h.bytes() > h.budget) {
		cheapest, least := 0, 0.0
		for i := 1; i < len(h.checkpoints); i++ {
			if loss := h.loss(i, focus); cheapest == 0 || loss < least {
				cheapest, least = i, loss
			}
		}
		h.discard(cheapest)
		if cheapest < len(h.checkpoints) {
			h.measure(cheapest - 1)
		}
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
