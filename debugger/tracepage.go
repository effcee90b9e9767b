package debugger

import (
	"cmp"
	"context"
	"maps"
	"slices"

	"github.com/illu-ide/illu/debugger/trace"
)

// Trace returns a page of the resolutions so far.
func (s *Session) Trace(ctx context.Context, query TraceQuery) TracePage {
	return s.tracePage(s.mayReplay(ctx), query)
}

func (s *Session) tracePage(ctx context.Context, q TraceQuery) TracePage {
	page := TracePage{Total: s.cursor.begun, Dropped: s.droppedRows()}
	low, high := page.Dropped+1, page.Total
	q = q.anchored(high)
	list, err := s.listFor(ctx, q)
	if err == nil {
		ids := around(list, q, low, high)
		rows := s.rows(ctx, ids)
		for _, id := range ids {
			if row, ok := rows[id]; ok {
				page.Rows = append(page.Rows, row)
			}
		}
		page.Partial = len(page.Rows) < len(ids)
	}
	if err != nil || page.Partial {
		page.Rows, page.Partial = s.rowsAtHand(q), true
	}
	if err != nil {
		page.Matches = int64(len(page.Rows))
		return page
	}
	page.Matches = list.count(low, high)
	if len(page.Rows) > 0 {
		page.Offset = list.count(low, page.Rows[0].ID-1)
	}
	return page
}

// anchored gives a query that follows the run the anchor beyond its latest row.
func (q TraceQuery) anchored(latest int64) TraceQuery {
	if q.Anchor <= 0 || q.Anchor > latest {
		q.Anchor = latest + 1
	}
	return q
}

// droppedRows is the number of resolutions that began before the history does.
func (s *Session) droppedRows() int64 {
	if len(s.history.checkpoints) == 0 {
		return s.cursor.begun
	}
	return s.history.checkpoints[0].begun
}

// listFor returns the resolutions that a query is about. A filter looks into
// collapsed rows too, or it would hide its own matches.
func (s *Session) listFor(ctx context.Context, q TraceQuery) (idList, error) {
	if q.Filter != (trace.Filter{}) {
		return s.matchingNow(ctx, q.Filter)
	}
	var list folded
	for _, row := range s.rows(ctx, q.Collapsed) {
		list.hidden = append(list.hidden, idRange{row.ID + 1, row.ID + row.Nested})
	}
	slices.SortFunc(list.hidden, func(a, b idRange) int { return cmp.Compare(a.low, b.low) })
	return list, nil
}

// around returns the members of a list that are nearest to a query's anchor.
func around(list idList, q TraceQuery, low, high int64) []int64 {
	var ids []int64
	for id, ok := list.last(low, q.Anchor-1); ok && len(ids) < q.Before; id, ok = list.last(low, id-1) {
		ids = append(ids, id)
	}
	slices.Reverse(ids)
	before := len(ids)
	for id, ok := list.first(max(q.Anchor, low), high); ok && len(ids)-before < q.After; id, ok = list.first(id+1, high) {
		ids = append(ids, id)
	}
	return ids
}

// rowsAtHand answers a query as well as it can without a replay.
func (s *Session) rowsAtHand(q TraceQuery) []TraceRow {
	c, cache := s.cursor, &s.history.rows
	all := make(map[int64]TraceRow, len(cache.old)+len(cache.young))
	maps.Copy(all, cache.old)
	maps.Copy(all, cache.young)
	maps.DeleteFunc(all, func(id int64, _ TraceRow) bool { return !c.finished(id) })
	open := c.machine.Open()
	for depth := max(0, len(open)-q.Before-q.After); depth < len(open); depth++ {
		all[open[depth].ID()] = c.openRow(open, depth)
	}
	ids := slices.Sorted(maps.Keys(all))
	split, _ := slices.BinarySearch(ids, q.Anchor)

	var rows []TraceRow
	for i := split - 1; i >= 0 && len(rows) < q.Before; i-- {
		if row := all[ids[i]]; q.Filter.Match(row.Resolution) {
			rows = append(rows, row)
		}
	}
	slices.Reverse(rows)
	for i, end := split, len(rows)+q.After; i < len(ids) && len(rows) < end; i++ {
		if row := all[ids[i]]; q.Filter.Match(row.Resolution) {
			rows = append(rows, row)
		}
	}
	return rows
}
