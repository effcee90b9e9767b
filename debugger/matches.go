package debugger

import (
	"context"
	"math/bits"
	"slices"

	"github.com/illu-ide/illu/debugger/trace"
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
		ids.set(r.ID(), filter.Match(r.Describe(trace.ValueLimit)))
	}
	return ids, nil
}

// An idList is a set of resolutions. Its methods look only from low to high.
type idList interface {
	first(low, high int64) (int64, bool)
	last(low, high int64) (int64, bool)
	count(low, high int64) int64
}

// everyID is the list of all resolutions.
type everyID struct{}

func (everyID) first(low, high int64) (int64, bool) { return low, low <= high }
func (everyID) last(low, high int64) (int64, bool)  { return high, low <= high }
func (everyID) count(low, high int64) int64         { return max(0, high-low+1) }

// An idSet has a bit for each resolution from base on.
type idSet struct {
	base  int64
	words []uint64
}

func (s *idSet) set(id int64, member bool) {
	if id < s.base {
		return
	}
	word, bit := int((id-s.base)/64), uint64(1)<<((id-s.base)%64)
	for len(s.words) <= word {
		s.words = append(s.words, 0)
	}
	if s.words[word] &^= bit; member {
		s.words[word] |= bit
	}
}

// span returns the words that hold the resolutions from low to high.
func (s idSet) span(low, high int64) (first, last int) {
	if high < max(low, s.base) {
		return 0, -1
	}
	return int(max(low-s.base, 0) / 64), int(min((high-s.base)/64, int64(len(s.words)-1)))
}

// word returns word i without the bits outside low to high, and its first number.
func (s idSet) word(i int, low, high int64) (word uint64, start int64) {
	word, start = s.words[i], s.base+int64(i)*64
	if low > start {
		word &^= 1<<(low-start) - 1
	}
	if high < start+63 {
		word &= 1<<(high-start+1) - 1
	}
	return word, start
}

func (s idSet) first(low, high int64) (int64, bool) {
	for i, end := s.span(low, high); i <= end; i++ {
		if word, start := s.word(i, low, high); word != 0 {
			return start + int64(bits.TrailingZeros64(word)), true
		}
	}
	return 0, false
}

func (s idSet) last(low, high int64) (int64, bool) {
	for end, i := s.span(low, high); i >= end; i-- {
		if word, start := s.word(i, low, high); word != 0 {
			return start + int64(bits.Len64(word)) - 1, true
		}
	}
	return 0, false
}

func (s idSet) count(low, high int64) (n int64) {
	for i, end := s.span(low, high); i <= end; i++ {
		word, _ := s.word(i, low, high)
		n += int64(bits.OnesCount64(word))
	}
	return n
}
