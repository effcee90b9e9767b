package debugger

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"sort"

	"github.com/illu-ide/illu/debugger/trace"
	"github.com/illu-ide/illu/interp"
)

// cachedAttempts bounds each generation of the row cache, at a few megabytes.
const cachedAttempts = 8192

// A rowCache holds some resolutions that have ended. When its young generation
// is full, the old one is dropped.
type rowCache struct {
	young, old map[int64]TraceRow
	weight     int

	// allowance is how many more resolutions a forward move may describe as
	// they end. It lets a front end follow a run without replaying it.
	allowance int
}

func (rc *rowCache) put(row TraceRow) {
	if rc.weight += 1 + len(row.Attempts); rc.young == nil || rc.weight > cachedAttempts {
		rc.young, rc.old, rc.weight = map[int64]TraceRow{}, rc.young, 0
	}
	rc.young[row.ID] = row
}

func (rc *rowCache) get(id int64) (TraceRow, bool) {
	row, ok := rc.young[id]
	if !ok {
		if row, ok = rc.old[id]; ok {
			rc.put(row)
		}
	}
	return row, ok
}

// endedRow describes the resolution whose end the cursor has just heard of.
func (c *cursor) endedRow(r interp.Live) TraceRow {
	return TraceRow{Resolution: r.Describe(trace.ValueLimit), Depth: len(c.open), Nested: c.begun - c.lastEnded}
}

// openRow describes a resolution in progress.
func (c *cursor) openRow(open []interp.Live, depth int) TraceRow {
	r := open[depth].Describe(trace.ValueLimit)
	return TraceRow{Resolution: r, Depth: depth, Nested: c.begun - r.ID}
}

// rows returns resolutions as they stand now. It leaves out those that are
// dropped, or that need a replay for which ctx has no time.
func (s *Session) rows(ctx context.Context, ids []int64) map[int64]TraceRow {
	c := s.cursor
	open := c.machine.Open()
	rows := make(map[int64]TraceRow, len(ids))
	var missing []int64
	for _, id := range ids {
		depth, isOpen := slices.BinarySearchFunc(open, id, func(r interp.Live, id int64) int { return cmp.Compare(r.ID(), id) })
		if isOpen {
			rows[id] = c.openRow(open, depth)
		} else if row, ok := s.history.rows.get(id); ok && c.finished(id) {
			rows[id] = row
		} else if id > 0 && c.finished(id) {
			missing = append(missing, id)
		}
	}
	if len(missing) > 0 && ctx.Err() == nil {
		s.rebuild(ctx, missing, rows)
	}
	return rows
}

// rebuild describes ended resolutions into rows, by replaying only the
// stretches in which they end.
func (s *Session) rebuild(ctx context.Context, ids []int64, rows map[int64]TraceRow) {
	h := s.history
	collector := &rowProbe{wanted: map[int64]bool{}, rows: rows}
	for _, id := range ids {
		collector.wanted[id] = true
	}
	slices.SortFunc(ids, func(a, b int64) int { return cmp.Compare(h.beforeEnd(a), h.beforeEnd(b)) })
	var c *cursor
	for _, id := range ids {
		from := h.beforeEnd(id)
		if from < 0 || !collector.wanted[id] {
			continue
		}
		if c == nil || c.now.before(h.checkpoints[from].now) {
			if c != nil {
				c.machine.Close()
			}
			c = h.restore(h.checkpoints[from], &s.pace)
			c.probe = collector
		}
		if s.collect(ctx, c, collector, id) != nil {
			break
		}
	}
	if c != nil {
		c.machine.Close()
	}
}

func (s *Session) collect(ctx context.Context, c *cursor, collector *rowProbe, id int64) error {
	defer s.report("rebuilding the trace", c.now.step, s.cursor.now.step)()
	collector.next = id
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
	next   int64
	rows   map[int64]TraceRow
}

func (p *rowProbe) ended(c *cursor, r interp.Live, _ interp.Outcome) bool {
	id := c.lastEnded
	if p.wanted[id] {
		delete(p.wanted, id)
		p.rows[id] = c.endedRow(r)
		c.history.rows.put(p.rows[id])
	}
	return id == p.next
}

// mayReplay returns the context for the replays of a query: one that has ended,
// if the session is in the middle of something else.
func (s *Session) mayReplay(ctx context.Context) context.Context {
	if !s.ticking {
		s.pace.startSlice()
		return ctx
	}
	ended, cancel := context.WithCancel(ctx)
	cancel()
	return ended
}

// Resolution returns one of the resolutions so far, as it stands now.
func (s *Session) Resolution(ctx context.Context, id int64) (*interp.Resolution, error) {
	if id < 1 || id > s.cursor.begun {
		return nil, fmt.Errorf("there is no resolution %d so far", id)
	}
	ctx = s.mayReplay(ctx)
	if row, ok := s.rows(ctx, []int64{id})[id]; ok {
		return row.Resolution, nil
	}
	return nil, cmp.Or(ctx.Err(), errHistoryGone)
}

// detailedGoals is how many of the latest goals have details in Handlers.
const detailedGoals = 32

// Handlers returns how each candidate has fared so far.
func (s *Session) Handlers(ctx context.Context) []Handler { return s.handlers(s.mayReplay(ctx)) }

func (s *Session) handlers(ctx context.Context) []Handler {
	c := s.cursor
	handlers := slices.Clone(c.handlers)
	var ids []int64
	for _, h := range handlers {
		if h.Resolution != 0 && c.finished(h.Resolution) {
			ids = append(ids, h.Resolution)
		}
	}
	slices.Sort(ids)
	ids = slices.Compact(ids)
	// Resolutions in progress come last, so that theirs are the verdicts shown.
	ids = slices.Concat(ids[max(0, len(ids)-detailedGoals):], c.open[max(0, len(c.open)-detailedGoals):])
	rows := s.rows(ctx, ids)
	for _, id := range ids {
		row, ok := rows[id]
		if !ok {
			continue
		}
		for _, a := range row.Attempts {
			if h := &handlers[a.Candidate]; h.Resolution == id || !c.finished(id) {
				h.Resolution, h.Verdict, h.Detail = id, a.Verdict, a.Detail
			}
		}
	}
	for i := range handlers {
		if h := &handlers[i]; h.Verdict == interp.VerdictRunning {
			h.Add(interp.VerdictRunning, interp.ReasonNone)
		}
	}
	return handlers
}
