package trace

import "github.com/illu-ide/illu/interp"

// ValueLimit is the length in bytes at which values are cut in a trace for people.
const ValueLimit = 200

// A Matcher applies a filter to the events of a run. Unless the filter has a
// text, it never asks for a description, and so keeps up with the machine.
type Matcher struct {
	filter   Filter
	handlers []bool  // for each candidate, whether the filter admits it
	attempts []int64 // the resolutions in progress that have had a matching attempt
}

// NewMatcher returns a matcher for a program with the given candidates.
func NewMatcher(filter Filter, candidates []interp.Candidate) *Matcher {
	m := &Matcher{filter: filter, handlers: make([]bool, len(candidates))}
	for i, c := range candidates {
		m.handlers[i] = filter.aboutAttempts() && filter.matchHandler(c.Pos)
	}
	return m
}

// Judged takes the event of that name from an [interp.Observer].
func (m *Matcher) Judged(r interp.Live, candidate int, verdict interp.Verdict, reason interp.Reason) {
	if m.handlers[candidate] && m.filter.matchVerdict(verdict, reason) && !m.marked(r) {
		m.attempts = append(m.attempts, r.ID())
	}
}

// Ended takes the event of that name, and reports whether the resolution matches.
func (m *Matcher) Ended(r interp.Live, outcome interp.Outcome) bool {
	attempt := m.marked(r)
	if attempt {
		m.attempts = m.attempts[:len(m.attempts)-1]
	}
	return (attempt || !m.filter.aboutAttempts()) && m.filter.matchEnd(r.Goal(), outcome) &&
		(m.filter.Text == "" || m.filter.matchText(r.Describe(DescribeLimit)))
}

func (m *Matcher) marked(r interp.Live) bool {
	return len(m.attempts) > 0 && m.attempts[len(m.attempts)-1] == r.ID()
}
