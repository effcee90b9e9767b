package debugger

import (
	"cmp"
	"context"
	"slices"
	"sort"

	"github.com/illu-ide/illu/interp"
)

// spareRows is how many resolutions on each side of a wanted one are described
// too, where coming back for them would take a replay from the start.
const spareRows = 512

// rebuild describes ended resolutions into rows, by replaying only the
// stretches in which they end.
func (s *Session) rebuild(ctx context.Context, ids []int64, rows map[int64]TraceRow) {
	h := s.history
	collector := &rowProbe{wanted: map[int64]bool{}, rows: rows}
	for _, id := range ids {
		collector.wanted[id] = true
	}
	if s.cursor.copies() {
		defer s.dropScribe()
	} else {
		collector.near = slices.Sorted(slices.Values(ids))
		if s.scribe != nil && (!h.holds(s.scribe) || slices.ContainsFunc(ids, s.scribe.finished)) {
			s.dropScribe()
		}
	}
	slices.SortFunc(ids, func(a, b int64) int { return cmp.Compare(h.beforeEnd(a), h.beforeEnd(b)) })
	for _, id := range ids {
		from := h.beforeEnd(id)
		if from < 0 || !collector.wanted[id] {
			continue
		}
		if s.scribe == nil || s.scribe.now.before(h.checkpoints[from].now) {
			s.dropScribe()
			s.scribe = h.restore(h.checkpoints[from], &s.pace)
		}
		if s.collect(ctx, collector, id) != nil {
			break
		}
	}
}

func (s *Session) dropScribe() {
	if s.scribe != nil {
		s.scribe.machine.Close()
		s.scribe = nil
	}
}

func (s *Session) collect(ctx context.Context, collector *rowProbe, id int64) error {
	c := s.scribe
	from := s.history.nearest(c.now).now.step // so that a replay which is taken up again shows what it has done
	defer s.report("rebuilding the trace", from, s.cursor.now.step)()
	c.probe, collector.next = collector, id
	defer func() { c.probe = nil }()
	for collector.wanted[id] && c.now.before(s.cursor.now) {
		if err := s.advance(ctx, c, s.cursor.now, 0); err != nil {
			return err
		}
	}
	return nil
}

// beforeEnd returns the last checkpoint at which a resolution has not ended, or -1.
func (h *history) beforeEnd(id int64) int {
	return sort.Search(len(h.checkpoints), func(i int) bool { return h.checkpoints[i].finished(id) }) - 1
}

// A rowProbe describes the wanted resolutions as they end, and stops at next.
type rowProbe struct {
	deaf
	wanted map[int64]bool
	near   []int64 // in order; their neighbours are worth caching
	next   int64
	rows   map[int64]TraceRow
}

func (p *rowProbe) ended(c *cursor, r interp.Live, _ interp.Outcome) bool {
	id := c.lastEnded
	if p.wanted[id] {
		delete(p.wanted, id)
		p.rows[id] = c.endedRow(r)
		c.history.rows.put(p.rows[id])
	} else if p.isNear(id) {
		c.history.rows.put(c.endedRow(r))
	}
	return id == p.next
}

func (p *rowProbe) isNear(id int64) bool {
	i, _ := slices.BinarySearch(p.near, id-spareRows)
	return i < len(p.near) && p.near[i] <= id+spareRows
}
