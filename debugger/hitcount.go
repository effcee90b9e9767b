package debugger

import "slices"

// A hitCount ties the Nth arrival after a moment to a moment of its own, so that
// the breakpoint stops there from either direction.
type hitCount struct {
	since, through moment   // the arrivals between these have been counted
	arrivals       int      // after the last of nths
	nths           []moment // of the Nth arrival, and with [Spec.Every] of each multiple
}

// settled reports whether no further arrival needs counting.
func (h *hitCount) settled(spec Spec) bool { return spec.Hit == 0 || len(h.nths) > 0 && !spec.Every }

func (h *hitCount) add(now moment, spec Spec) {
	if h.settled(spec) || !h.through.before(now) {
		return
	}
	h.through = now
	if h.arrivals++; h.arrivals == spec.Hit {
		h.arrivals, h.nths = 0, append(h.nths, now)
	}
}

// admits reports whether the breakpoint stops for an arrival that has been counted.
func (h *hitCount) admits(now moment, spec Spec) bool {
	passed, isNth := slices.BinarySearchFunc(h.nths, now, moment.compare)
	return isNth || spec.Onward && passed > 0 || spec.UpTo && passed == 0 && h.since.before(now)
}

// forget drops the arrivals after now. Those since the last Nth are counted again.
func (h *hitCount) forget(now moment) {
	h.since, h.nths = earlier(h.since, now), slices.DeleteFunc(h.nths, now.before)
	h.arrivals, h.through = 0, h.since
	if len(h.nths) > 0 {
		h.through = h.nths[len(h.nths)-1]
	}
}

// startCounting makes a hit count start here. After the exit nothing could
// arrive, so there it counts from the start of the run.
func (s *Session) startCounting(b *breakpoint) {
	since := s.cursor.now
	if since.phase == atExit {
		since = moment{}
	}
	b.count = hitCount{since: since, through: since}
}
