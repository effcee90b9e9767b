package debugger

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/illu-ide/illu/internal/explain"
	"github.com/illu-ide/illu/interp"
)

// cachedAttempts bounds each generation of the row cache, at some megabytes.
const cachedAttempts = 8192

// A rowCache holds some resolutions that have ended. When its young generation
// is full, the old one is dropped.
type rowCache struct {
	young, old map[int64]TraceRow
	weight     int

	// The rows of this snapshot and the last stay whatever they weigh, or a
	// screen of heavy ones would be replayed at each refresh.
	shown, wasShown map[int64]TraceRow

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
	if row, ok := rc.young[id]; ok {
		return row, true
	}
	for _, rows := range []map[int64]TraceRow{rc.old, rc.shown, rc.wasShown} {
		if row, ok := rows[id]; ok {
			rc.put(row)
			return row, true
		}
	}
	return TraceRow{}, false
}

func (rc *rowCache) turnPage() { rc.shown, rc.wasShown = map[int64]TraceRow{}, rc.shown }

// endedRow describes the resolution whose end the cursor has just heard of.
func (c *cursor) endedRow(r interp.Live) TraceRow {
	return TraceRow{Resolution: r.Describe(explain.DescribeLimit), Depth: len(c.open), Nested: c.begun - c.lastEnded}
}

// openRow describes a resolution in progress.
func (c *cursor) openRow(open []interp.Live, depth int) TraceRow {
	r := open[depth].Describe(explain.DescribeLimit)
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
	for id, row := range rows {
		if s.viewing && c.finished(id) {
			s.history.rows.shown[id] = row
		}
	}
	return rows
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

// detailed lists the resolutions from which Handlers takes its details. Those in
// progress come last, so that theirs are the verdicts shown.
func (s *Session) detailed() []int64 {
	c := s.cursor
	var ids []int64
	for i := range c.handlers {
		if id := c.handlers[i].Resolution; id != 0 && c.finished(id) {
			ids = append(ids, id)
		}
	}
	slices.Sort(ids)
	ids = slices.Compact(ids)
	return slices.Concat(ids[max(0, len(ids)-detailedGoals):], c.open[max(0, len(c.open)-detailedGoals):])
}

func (s *Session) handlers(ctx context.Context) []Handler {
	c := s.cursor
	handlers, ids := slices.Clone(c.handlers), s.detailed()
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
