package query

import (
	"cmp"
	"context"
	"maps"
	"slices"

	"github.com/illu-ide/illu/debugger/trace"
)

// A Query selects rows around one resolution, as the debugger's TraceQuery does.
type Query struct {
	Filter        trace.Filter
	Anchor        int64
	Before, After int
	Collapsed     []int64
}

// A Page answers a query, as the debugger's TracePage does.
type Page struct {
	Rows                            []Row
	Total, Matches, Offset, Dropped int64
	Partial                         bool
}

// Page returns the rows that a query selects.
func (r Reader) Page(ctx context.Context, q Query) Page {
	page := Page{Total: r.run.Cursor.Begun, Dropped: r.dropped()}
	low, high := page.Dropped+1, page.Total
	q = q.anchored(high)
	list, err := r.listFor(ctx, q)
	if err == nil {
		ids := around(list, q, low, high)
		rows := r.rows(ctx, ids)
		for _, id := range ids {
			if row, ok := rows[id]; ok {
				page.Rows = append(page.Rows, row)
			}
		}
		page.Partial = len(page.Rows) < len(ids)
	}
	if err != nil || page.Partial {
		page.Rows, page.Partial = r.rowsAtHand(q), true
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
func (q Query) anchored(latest int64) Query {
	if q.Anchor <= 0 || q.Anchor > latest {
		q.Anchor = latest + 1
	}
	return q
}

// listFor returns the resolutions that a query is about. A filter looks into
// collapsed rows too, or it would hide its own matches.
func (r Reader) listFor(ctx context.Context, q Query) (idList, error) {
	if q.Filter != (trace.Filter{}) {
		return r.matchingNow(ctx, q.Filter)
	}
	var list folded
	for _, row := range r.rows(ctx, q.Collapsed) {
		list.hidden = append(list.hidden, idRange{row.ID + 1, row.ID + row.Nested})
	}
	slices.SortFunc(list.hidden, func(a, b idRange) int { return cmp.Compare(a.low, b.low) })
	return list, nil
}

// around returns the members of a list that are nearest to a query's anchor.
func around(list idList, q Query, low, high int64) []int64 {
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
func (r Reader) rowsAtHand(q Query) []Row {
	c, cache := r.run.Cursor, &r.cache
	all := make(map[int64]Row, len(cache.old)+len(cache.young))
	maps.Copy(all, cache.old)
	maps.Copy(all, cache.young)
	maps.DeleteFunc(all, func(id int64, _ Row) bool { return !c.Finished(id) })
	open := c.Machine.Open()
	for depth := max(0, len(open)-q.Before-q.After); depth < len(open); depth++ {
		all[open[depth].ID()] = openRow(c, open, depth)
	}
	ids := slices.Sorted(maps.Keys(all))
	split, _ := slices.BinarySearch(ids, q.Anchor)

	var rows []Row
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
