package debugger

import (
	"context"
	"slices"

	"github.com/illu-ide/illu/debugger/trace"
	"github.com/illu-ide/illu/internal/explain"
	"github.com/illu-ide/illu/interp"
)

// A matchSet knows which resolutions match a filter, at one bit each. Its own
// cursor replays the history once, as far as is asked.
type matchSet struct {
	deaf
	filter  trace.Filter
	matcher *trace.Matcher
	cursor  *cursor
	ids     idSet
}

func (m *matchSet) judged(r interp.Live, candidate int, verdict interp.Verdict, reason interp.Reason) {
	m.matcher.Judged(r, candidate, verdict, reason)
}

func (m *matchSet) ended(c *cursor, r interp.Live, outcome interp.Outcome) bool {
	if m.matcher.Ended(r, outcome) {
		m.ids.set(c.lastEnded, true)
	}
	return false
}

func (s *Session) dropMatches() {
	if s.matches != nil {
		s.matches.cursor.machine.Close()
		s.matches = nil
	}
}

// matching returns the resolutions that match a filter, among those that have
// ended by the moment upTo at least.
func (s *Session) matching(ctx context.Context, filter trace.Filter, upTo moment) (idSet, error) {
	h := s.history
	if m := s.matches; m == nil || m.filter != filter || !h.holds(m.cursor) {
		if err := ctx.Err(); err != nil {
			return idSet{}, err
		}
		s.dropMatches()
		if len(h.checkpoints) == 0 {
			return idSet{}, nil
		}
		c := h.restore(h.checkpoints[0], &s.pace)
		s.matches = &matchSet{filter: filter, matcher: trace.NewMatcher(filter, h.candidates), cursor: c, ids: idSet{base: c.begun + 1}}
		c.probe = s.matches
	}
	m := s.matches
	if err := ctx.Err(); err != nil && m.cursor.now.before(upTo) {
		return idSet{}, err
	}
	defer s.report("filtering the trace", h.start(upTo).step, upTo.step)()
	err := s.runTo(ctx, m.cursor, upTo)
	return m.ids, err
}

// matchingNow is like matching, but judges the resolutions in progress as they
// stand now.
func (s *Session) matchingNow(ctx context.Context, filter trace.Filter) (idSet, error) {
	ids, err := s.matching(ctx, filter, s.cursor.now)
	open := s.cursor.machine.Open()
	if err != nil || len(open) == 0 {
		return ids, err
	}
	ids.words = slices.Clone(ids.words)
	for _, r := range open {
		if err := ctx.Err(); err != nil {
			return idSet{}, err
		}
		ids.set(r.ID(), filter.Match(r.Describe(explain.DescribeLimit)))
	}
	return ids, nil
}
