package query

import "math/bits"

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
	s.words[word] &^= bit
	if member {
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

type idRange struct{ low, high int64 }

// folded is the list of all resolutions but some, which count all the same.
type folded struct {
	everyID
	hidden []idRange // in order; one may lie within another
}

func (f folded) first(low, high int64) (int64, bool) {
	for _, r := range f.hidden {
		if r.low <= low && low <= r.high {
			low = r.high + 1
		}
	}
	return low, low <= high
}

func (f folded) last(low, high int64) (int64, bool) {
	for _, r := range f.hidden {
		if r.low <= high && high <= r.high {
			high = r.low - 1
		}
	}
	return high, low <= high
}
