package debugger

import (
	"context"
	"slices"

	"github.com/illu-ide/illu/debugger/internal/record"
	"github.com/illu-ide/illu/debugger/internal/replay"
)

// A hitCount ties the Nth arrival after a moment to a moment of its own, so that
// the breakpoint stops there from either direction.
type hitCount struct {
	since, through record.Moment   // the arrivals between these have been counted
	arrivals       int             // after the last of nths
	nths           []record.Moment // of the Nth arrival, and with [Spec.Every] of each multiple
}

// settled reports whether no further arrival needs counting.
func (h *hitCount) settled(spec Spec) bool { return spec.Hit == 0 || len(h.nths) > 0 && !spec.Every }

func (h *hitCount) add(now record.Moment, spec Spec) {
	if h.settled(spec) || !h.through.Before(now) {
		return
	}
	h.through = now
	h.arrivals++
	if h.arrivals == spec.Hit {
		h.arrivals, h.nths = 0, append(h.nths, now)
	}
}

// admits reports whether the breakpoint stops for an arrival that has been counted.
func (h *hitCount) admits(now record.Moment, spec Spec) bool {
	passed, isNth := slices.BinarySearchFunc(h.nths, now, record.Moment.Compare)
	return isNth || spec.Onward && passed > 0 || spec.UpTo && passed == 0 && h.since.Before(now)
}

// forget drops the arrivals after now. Those since the last Nth are counted again.
func (h *hitCount) forget(now record.Moment) {
	h.since, h.nths = record.Earlier(h.since, now), slices.DeleteFunc(h.nths, now.Before)
	h.arrivals, h.through = 0, h.since
	if len(h.nths) > 0 {
		h.through = h.nths[len(h.nths)-1]
	}
}

// newHitCount returns a count that starts at a moment. After the exit nothing could
// arrive, so there it counts from the start of the run.
func newHitCount(since record.Moment) hitCount {
	if since.Phase == record.AtExit {
		return hitCount{}
	}
	return hitCount{since: since, through: since}
}

// countArrivals brings the breakpoints with a hit count up to date, after jumps
// that passed by without counting.
func (s *Session) countArrivals(ctx context.Context) error {
	for _, b := range s.breakpoints.traps().counters {
		if err := b.catchUp(ctx, s.run); err != nil {
			return err
		}
	}
	return nil
}

// catchUp counts the arrivals up to where the user stands.
func (b *breakpoint) catchUp(ctx context.Context, run *replay.Run) error {
	count, now := &b.count, run.Cursor.Now
	if run.Truncated() {
		count.through = record.Later(count.through, run.Earliest())
	}
	if count.settled(b.Spec) || !count.through.Before(now) {
		return nil
	}
	traps := newTrapSet([]*breakpoint{b}, UncaughtErrors)
	return run.Scan(ctx, replay.Scan{
		Doing: "counting arrivals", From: count.through, To: now, Traps: &traps.Traps,
		Visit: func(c *replay.Cursor) bool {
			for _, a := range traps.arrivals(c) {
				a.count(c.Now)
			}
			count.through = c.Now
			return !count.settled(b.Spec)
		},
	})
}
