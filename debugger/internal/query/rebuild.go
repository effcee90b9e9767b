package query

import (
	"context"
	"slices"

	"github.com/illu-ide/illu/debugger/internal/record"
	"github.com/illu-ide/illu/debugger/internal/replay"
	"github.com/illu-ide/illu/interp"
)

// spareRows is how many resolutions on each side of a wanted one are described
// too, where coming back for them would take a replay from the start.
const spareRows = 512

// rebuild describes ended resolutions into rows, by replaying only the
// stretches in which they end. If ctx ends, it leaves the rest out.
func (t *Trace) rebuild(ctx context.Context, ids []int64, rows map[int64]Row) {
	collector := &rowCollector{cache: &t.cache, rows: rows, wanted: map[int64]record.Moment{}}
	for _, id := range ids {
		if from, ok := t.run.LatestBefore(func(p *replay.Position) bool { return p.Finished(id) }); ok {
			collector.wanted[id] = from
		}
	}
	if t.run.Cursor.Copies() {
		defer t.rebuilder.Close()
	} else {
		collector.near = slices.Sorted(slices.Values(ids))
		if at, ok := t.rebuilder.Position(); ok && slices.ContainsFunc(ids, at.Finished) {
			t.rebuilder.Close()
		}
	}
	slices.SortFunc(ids, func(a, b int64) int { return collector.wanted[a].Compare(collector.wanted[b]) })
	for _, id := range ids {
		from, wanted := collector.wanted[id]
		if !wanted {
			continue
		}
		collector.next = id
		scan := replay.Scan{
			Doing: "rebuilding the trace", From: from, To: t.run.Cursor.Now,
			Listener: replay.Listener{Ended: collector.ended}, Visit: collector.lacksNext,
		}
		if t.rebuilder.Scan(ctx, scan) != nil {
			return
		}
	}
}

// A rowCollector describes the wanted resolutions as they end, and stops at next.
type rowCollector struct {
	cache  *rowCache
	rows   map[int64]Row
	wanted map[int64]record.Moment // with the moment from which to scan for each
	near   []int64                 // in order; their neighbours are worth caching
	next   int64
}

func (rc *rowCollector) ended(c *replay.Cursor, r interp.Live, _ interp.Outcome) bool {
	id := c.LastEnded
	if _, wanted := rc.wanted[id]; wanted {
		delete(rc.wanted, id)
		rc.rows[id] = endedRow(c, r)
		rc.cache.put(rc.rows[id])
	} else if rc.isNear(id) {
		rc.cache.put(endedRow(c, r))
	}
	return id == rc.next
}

func (rc *rowCollector) lacksNext(*replay.Cursor) bool {
	_, wanted := rc.wanted[rc.next]
	return wanted
}

func (rc *rowCollector) isNear(id int64) bool {
	i, _ := slices.BinarySearch(rc.near, id-spareRows)
	return i < len(rc.near) && rc.near[i] <= id+spareRows
}
