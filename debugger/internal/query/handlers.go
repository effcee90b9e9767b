package query

import (
	"context"
	"slices"

	"github.com/illu-ide/illu/debugger/internal/replay"
	"github.com/illu-ide/illu/debugger/trace"
	"github.com/illu-ide/illu/interp"
)

// A Handler is a candidate and how it has fared so far.
type Handler struct {
	trace.Tally // its verdicts, and the turn that is shown as running

	// Its part in the latest resolution for which it was a candidate.
	Resolution int64 // 0 if there has been none
	Verdict    interp.Verdict
	Detail     string // "" if that resolution is not at hand
}

// Handlers returns how each candidate has fared.
func (r Reader) Handlers(ctx context.Context) []Handler {
	c := r.run.Cursor
	handlers := make([]Handler, len(c.Handlers))
	for i, h := range c.Handlers {
		handlers[i] = Handler{Tally: h.Tally, Resolution: h.Resolution, Verdict: h.Verdict}
	}
	ids := detailed(c)
	rows := r.rows(ctx, ids)
	for _, id := range ids {
		row, ok := rows[id]
		if !ok {
			continue
		}
		for _, a := range row.Attempts {
			if h := &handlers[a.Candidate]; h.Resolution == id || !c.Finished(id) {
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

// detailed lists the resolutions from which Handlers takes its details. Those in
// progress come last, so that theirs are the verdicts shown.
func detailed(c *replay.Cursor) []int64 {
	const most = 32 // of those that have ended, and of those in progress
	var ids []int64
	for i := range c.Handlers {
		if id := c.Handlers[i].Resolution; id != 0 && c.Finished(id) {
			ids = append(ids, id)
		}
	}
	slices.Sort(ids)
	ids = slices.Compact(ids)
	return slices.Concat(ids[max(0, len(ids)-most):], c.Open[max(0, len(c.Open)-most):])
}
