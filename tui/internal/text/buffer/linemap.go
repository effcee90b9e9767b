package buffer

import (
	"slices"
	"strings"
)

// Lines is a text whose lines count from 1, such as a [Snapshot].
type Lines interface {
	LineCount() int
	Line(n int) string
}

// LastLine leaves out the empty line after a final line end.
func LastLine(text Lines) int {
	n := text.LineCount()
	if n > 1 && text.Line(n) == "" {
		n--
	}
	return n
}

// A LineMap relates the lines of two versions of a text. The zero value maps
// each line to itself.
type LineMap struct {
	forward, backward []int // by line: the partner, or 0
}

// Forward returns the line of the later text that a line of the earlier has
// become. If it is gone, the result is the line in its place, and false.
func (m LineMap) Forward(line int) (int, bool) { return partner(m.forward, line, len(m.backward)-2) }

// Backward is the reverse of Forward.
func (m LineMap) Backward(line int) (int, bool) { return partner(m.backward, line, len(m.forward)-2) }

func partner(partners []int, line, last int) (int, bool) {
	if partners == nil {
		return line, true
	}
	for i := min(line, len(partners)-2); i > 0; i-- {
		if p := partners[i]; p != 0 {
			if i == line {
				return p, true
			}
			return min(p+1, last), false
		}
	}
	return 1, false
}

// MapLines compares two texts, in time linear in their size. It follows lines
// that were moved, indented or changed in place.
//
// The method is Paul Heckel's: lines that occur once on each side are partners,
// and so are equal neighbours of partners.
func MapLines(before, after Lines) LineMap {
	c := comparison{before: trimmed(before), after: trimmed(after)}
	c.forward, c.backward = make([]int, len(c.before)), make([]int, len(c.after))
	for range 2 { // more lines are unique among those left over
		c.pairUnique()
		c.spread(0, 0, 1)
		c.spreadAll(1)
		c.spread(len(c.before)-1, len(c.after)-1, -1)
		c.spreadAll(-1)
	}
	for i, j := range slices.Clone(c.forward) {
		if i == 0 || j != 0 {
			c.pairChanged(i+1, j+1)
		}
	}
	return c.LineMap
}

// A comparison's slices have a spare item before the first line and after the last.
type comparison struct {
	LineMap
	before, after []string
}

func trimmed(text Lines) []string {
	lines := make([]string, text.LineCount()+2)
	for n := 1; n < len(lines)-1; n++ {
		lines[n] = strings.Trim(text.Line(n), blanks)
	}
	return lines
}

func (c *comparison) pair(i, j int) { c.forward[i], c.backward[j] = j, i }

// unpaired reports whether n is a line, and has no partner yet.
func unpaired(partners []int, n int) bool { return n > 0 && n < len(partners)-1 && partners[n] == 0 }

// spread pairs the equal lines that follow, or precede, two partners.
func (c *comparison) spread(i, j, direction int) {
	for {
		i, j = i+direction, j+direction
		if !unpaired(c.forward, i) || !unpaired(c.backward, j) || c.before[i] != c.after[j] {
			return
		}
		c.pair(i, j)
	}
}

func (c *comparison) spreadAll(direction int) {
	for i, j := range c.forward {
		if j != 0 {
			c.spread(i, j, direction)
		}
	}
}

func (c *comparison) pairUnique() {
	later := unique(c.after, c.backward)
	for text, i := range unique(c.before, c.forward) {
		if j := later[text]; i != 0 && j != 0 {
			c.pair(i, j)
		}
	}
}

// unique gives the line of each unpaired text, or 0 if there are several.
func unique(lines []string, partners []int) map[string]int {
	found := map[string]int{}
	for n, text := range lines {
		if !unpaired(partners, n) || text == "" {
			continue
		}
		if _, again := found[text]; again {
			n = 0
		}
		found[text] = n
	}
	return found
}

// searchSpan is how many new lines are tried as the changed form of an old one.
const searchSpan = 32

// pairChanged pairs the runs of lines that are left over from i and from j on:
// one to one if they are equally long, and otherwise those that look alike.
func (c *comparison) pairChanged(i, j int) {
	endI, endJ := i, j
	for unpaired(c.forward, endI) {
		endI++
	}
	for unpaired(c.backward, endJ) {
		endJ++
	}
	inPlace := endI-i == endJ-j
	for ; i < endI; i++ {
		best, most := 0, 0.5
		for k := j; !inPlace && k < min(endJ, j+searchSpan); k++ {
			if share := likeness(c.before[i], c.after[k]); share > most {
				best, most = k, share
			}
		}
		if inPlace {
			best = j
		}
		if best != 0 {
			c.pair(i, best)
			j = best + 1
		}
	}
}

// likeness is the share of two lines that lies in their common start and end.
func likeness(a, b string) float64 {
	shorter, head, tail := min(len(a), len(b)), 0, 0
	for head < shorter && a[head] == b[head] {
		head++
	}
	for head+tail < shorter && a[len(a)-1-tail] == b[len(b)-1-tail] {
		tail++
	}
	return float64(2*(head+tail)) / float64(max(len(a)+len(b), 1))
}
