package query

import (
	"context"
	"slices"

	"github.com/illu-ide/illu/debugger/internal/record"
	"github.com/illu-ide/illu/debugger/internal/replay"
	"github.com/illu-ide/illu/debugger/trace"
	"github.com/illu-ide/illu/interp"
)

// A matchSet knows which resolutions match a filter, at one bit each. It replays
// the history once, as far as is asked.
type matchSet struct {
	filter  trace.Filter
	matcher *trace.Matcher
	scanner *replay.Scanner
	from    record.Moment
	ids     idSet
}

func (m *matchSet) ended(c *replay.Cursor, r interp.Live, outcome interp.Outcome) bool {
	if m.matcher.Ended(r, outcome) {
		m.ids.set(c.LastEnded, true)
	}
	return false
}

// covers reports whether the set needs no more replaying to know all up to a moment.
func (m *matchSet) covers(upTo record.Moment) bool {
	at, ok := m.scanner.Position()
	return ok && !at.Now.Before(upTo)
}

func (t *Trace) dropMatches() {
	if t.matches != nil {
		t.matches.scanner.Close()
		t.matches = nil
	}
}

// matchesOf returns the set of a filter, which may be yet to be filled. It is nil
// if there is no history.
func (t *Trace) matchesOf(filter trace.Filter) *matchSet {
	if m := t.matches; m != nil && m.filter == filter {
		if _, canGoOn := m.scanner.Position(); canGoOn {
			return m
		}
	}
	t.dropMatches()
	if oldest, ok := t.run.Oldest(); ok {
		t.matches = &matchSet{
			filter: filter, matcher: trace.NewMatcher(filter, t.run.Candidates),
			scanner: t.run.Scanner(), from: oldest.Now, ids: idSet{base: oldest.Begun + 1},
		}
	}
	return t.matches
}

// matching returns the resolutions that match a filter, among those that have
// ended by the moment upTo at least.
func (r Reader) matching(ctx context.Context, filter trace.Filter, upTo record.Moment) (idSet, error) {
	if m := r.matches; m != nil && m.filter == filter && m.covers(upTo) {
		return m.ids, nil
	}
	if err := r.mayReplay(ctx); err != nil {
		return idSet{}, err
	}
	m := r.matchesOf(filter)
	if m == nil {
		return idSet{}, nil
	}
	listener := replay.Listener{Judged: m.matcher.Judged, Ended: m.ended}
	err := m.scanner.Scan(ctx, replay.Scan{Doing: "filtering the trace", From: m.from, To: upTo, Listener: listener})
	return m.ids, err
}

// matchingNow is like matching, but judges the resolutions in progress as they
// stand now.
func (r Reader) matchingNow(ctx context.Context, filter trace.Filter) (idSet, error) {
	ids, err := r.matching(ctx, filter, r.run.Cursor.Now)
	open := r.run.Cursor.Machine.Open()
	if err != nil || len(open) == 0 {
		return ids, err
	}
	ids.words = slices.Clone(ids.words)
	for _, live := range open {
		if err := r.mayReplay(ctx); err != nil { // in a deep recursion this is as slow as one
			return idSet{}, err
		}
		ids.set(live.ID(), filter.Match(describe(live)))
	}
	return ids, nil
}
