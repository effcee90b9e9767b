package query

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/illu-ide/illu/debugger/internal/replay"
	"github.com/illu-ide/illu/debugger/trace"
	"github.com/illu-ide/illu/interp"
)

// A Row is a resolution and its place in the tree.
type Row struct {
	*interp.Resolution
	Depth  int   // how many resolutions enclose it
	Nested int64 // how many it encloses; they have the numbers after its own
}

func describe(r interp.Live) *interp.Resolution { return r.Describe(trace.DescribeLimit) }

// endedRow describes the resolution whose end the cursor has just heard of.
func endedRow(c *replay.Cursor, r interp.Live) Row {
	return Row{Resolution: describe(r), Depth: len(c.Open), Nested: c.Begun - c.LastEnded}
}

// openRow describes a resolution in progress.
func openRow(c *replay.Cursor, open []interp.Live, depth int) Row {
	r := describe(open[depth])
	return Row{Resolution: r, Depth: depth, Nested: c.Begun - r.ID}
}

// Resolution returns one of the resolutions so far.
func (r Reader) Resolution(ctx context.Context, id int64) (*interp.Resolution, error) {
	if id < 1 || id > r.run.Cursor.Begun {
		return nil, noSuchResolution(id)
	}
	if row, ok := r.rows(ctx, []int64{id})[id]; ok {
		return row.Resolution, nil
	}
	return nil, cmp.Or(r.mayReplay(ctx), replay.ErrGone)
}

func noSuchResolution(id int64) error { return fmt.Errorf("there is no resolution %d so far", id) }

// rows leaves out the resolutions that are dropped, or need a replay that it may not make.
func (r Reader) rows(ctx context.Context, ids []int64) map[int64]Row {
	c := r.run.Cursor
	open := c.Machine.Open()
	rows := make(map[int64]Row, len(ids))
	var missing []int64
	for _, id := range ids {
		depth, isOpen := slices.BinarySearchFunc(open, id, func(r interp.Live, id int64) int { return cmp.Compare(r.ID(), id) })
		if isOpen {
			rows[id] = openRow(c, open, depth)
		} else if row, ok := r.cache.get(id); ok && c.Finished(id) {
			rows[id] = row
		} else if id > 0 && c.Finished(id) {
			missing = append(missing, id)
		}
	}
	if len(missing) > 0 && r.mayReplay(ctx) == nil {
		r.rebuild(ctx, missing, rows)
	}
	for id, row := range rows {
		if r.pins && c.Finished(id) {
			r.cache.pinned[id] = row
		}
	}
	return rows
}
