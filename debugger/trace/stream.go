package trace

import "github.com/illu-ide/illu/interp"

// A Stream is an [interp.Observer] that hands on each matching resolution as it
// ends, and keeps nothing but counts.
type Stream struct {
	// Tallies counts the verdicts of the matching resolutions, by candidate.
	Tallies []Tally

	matcher *Matcher
	emit    func(r interp.Live, depth int) bool
	judged  []judgement // of the resolutions in progress, the outermost first
	starts  []int       // where each one's part of judged starts
}

type judgement struct {
	candidate int
	verdict   interp.Verdict
	reason    interp.Reason
}

// NewStream returns a stream for a program with the given candidates. emit,
// which may be nil, is told how many resolutions enclose r; it stops the machine
// by returning false.
func NewStream(filter Filter, candidates []interp.Candidate, emit func(r interp.Live, depth int) bool) *Stream {
	return &Stream{Tallies: Tallies(candidates), matcher: NewMatcher(filter, candidates), emit: emit}
}

// Began implements [interp.Observer].
func (s *Stream) Began(interp.Live) { s.starts = append(s.starts, len(s.judged)) }

// Ranked implements [interp.Observer].
func (s *Stream) Ranked(interp.Live) bool { return false }

// Judged implements [interp.Observer].
func (s *Stream) Judged(r interp.Live, candidate int, verdict interp.Verdict, reason interp.Reason) bool {
	s.matcher.Judged(r, candidate, verdict, reason)
	s.judged = append(s.judged, judgement{candidate, verdict, reason})
	return false
}

// Ended implements [interp.Observer].
func (s *Stream) Ended(r interp.Live, outcome interp.Outcome) bool {
	depth := len(s.starts) - 1
	own := s.judged[s.starts[depth]:]
	s.judged, s.starts = s.judged[:s.starts[depth]], s.starts[:depth]
	if !s.matcher.Ended(r, outcome) {
		return false
	}
	for _, j := range own {
		s.Tallies[j.candidate].Add(j.verdict, j.reason)
	}
	return s.emit != nil && !s.emit(r, depth)
}
