package buffer

import (
	"slices"
	"strings"
)

// A Landmark is a line's text, between those of its neighbours. It finds the line
// again in a later version when the earlier is no longer at hand. The zero value
// knows nothing.
type Landmark []string

const (
	landmarkReach = 3   // lines on each side
	landmarkBytes = 100 // of each line
)

func gist(text Lines, n int) string {
	line := strings.Trim(text.Line(n), blanks)
	return line[:min(len(line), landmarkBytes)]
}

// LandmarkAt returns the landmark of a line.
func LandmarkAt(text Lines, line int) Landmark {
	var mark Landmark
	for n := line - landmarkReach; n <= line+landmarkReach; n++ {
		mark = append(mark, gist(text, n))
	}
	return mark
}

// Find returns the line that is most like the landmark, and of several the nearest
// to where it was. If none is much like it, it stays where it was.
func (mark Landmark) Find(text Lines, was int) int {
	if len(mark) == 0 || slices.Equal(mark, LandmarkAt(text, was)) {
		return was
	}
	// The line itself outweighs one side, which stays behind when lines are put in
	// next to it. Both sides outweigh it, since it may have been changed in place.
	const least, itself = 2, landmarkReach + 1
	scores, middle := make([]int, text.LineCount()+1), len(mark)/2
	for n := 1; n < len(scores); n++ {
		found := gist(text, n)
		for i, wanted := range mark {
			switch line := n + middle - i; {
			case found == "" || found != wanted || line < 1 || line >= len(scores):
			case i == middle:
				scores[line] += itself
			default:
				scores[line]++
			}
		}
	}
	best, most := was, max(slices.Max(scores), least)
	nearest := len(scores) + was
	for line, score := range scores {
		if distance := max(line-was, was-line); score == most && distance < nearest {
			best, nearest = line, distance
		}
	}
	return best
}
