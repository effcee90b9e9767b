package trace

import (
	"slices"

	"github.com/illu-ide/illu/debugger"
	"github.com/illu-ide/illu/interp"
)

// A rowID names a row whatever page it is on.
type rowID struct {
	id   int64
	part int // 0 is the resolution itself, n its nth attempt
}

// A row shows a resolution or one of its attempts.
type row struct {
	debugger.TraceRow
	part int
}

func (r row) id() rowID { return rowID{r.ID, r.part} }

func (r row) attempt() *interp.Attempt {
	if r.part == 0 {
		return nil
	}
	return &r.Attempts[r.part-1]
}

// pos is where the attempt's candidate is, or where the resolution was asked for.
func (r row) pos() interp.Pos {
	if a := r.attempt(); a != nil {
		return a.Pos
	}
	return r.Pos
}

// flatten lists rows in the order of events: a nested resolution comes under the
// attempt that asked for it, and before the later attempts.
func flatten(page []debugger.TraceRow, unfolded func(debugger.TraceRow) bool) []row {
	var rows []row
	var open []row // unfolded resolutions with attempts to come, each at the last one listed
	// advance lists the attempts that come before next, or all if it is nil.
	advance := func(next *debugger.TraceRow) {
		for len(open) > 0 {
			r := &open[len(open)-1]
			encloses := next != nil && next.ID <= r.ID+r.Nested
			for r.part < len(r.Attempts) {
				if turn := r.Attempts[r.part].Step; encloses && (turn == 0 || turn > next.Start) {
					break
				}
				r.part++
				rows = append(rows, *r)
			}
			if encloses {
				return
			}
			open = open[:len(open)-1]
		}
	}
	for _, resolution := range page {
		advance(&resolution)
		rows = append(rows, row{TraceRow: resolution})
		if unfolded(resolution) {
			open = append(open, row{TraceRow: resolution})
		}
	}
	advance(nil)
	return rows
}

// find returns the row with an ID, or else the nearest.
func find(rows []row, at rowID) int {
	if i := slices.IndexFunc(rows, func(r row) bool { return r.id() == at }); i >= 0 {
		return i
	}
	if i := slices.IndexFunc(rows, func(r row) bool { return r.ID >= at.id }); i >= 0 {
		return i
	}
	return len(rows) - 1
}
