package eval

import (
	"unicode/utf8"

	"github.com/illu-ide/illu/interp"
	"github.com/illu-ide/illu/interp/intentio/internal/syntax"
)

// candidates adds those of one file to the program. Each condition and each
// alternative is one, but all that a failure can meet on a line share one, which
// keeps the debugger's tallies few and readable.
type candidates struct {
	program *program
	text    *interp.Source
	lines   map[int]int

	offset int // of the latest position to be worked out
	pos    interp.Pos
}

func newCandidates(p *program, source *interp.Source) candidates {
	return candidates{program: p, text: source, lines: map[int]int{}}
}

// onLine returns the candidate for failures on the line of an offset.
func (c *candidates) onLine(offset int) int {
	line := c.text.LineOf(offset)
	number, ok := c.lines[line]
	if !ok {
		number = c.program.AddCandidate(interp.Candidate{Goal: goalFailure, Pos: c.text.Pos(offset), EndLine: line, Incidental: true})
		c.lines[line] = number
	}
	return number
}

// ofChoice returns a new candidate for an if, a while or an or.
func (c *candidates) ofChoice(goal string, at syntax.Span, fallback bool) int {
	return c.program.AddCandidate(interp.Candidate{
		Goal: goal, Pos: c.posOf(at.Start), EndLine: c.text.LineOf(at.End), Text: c.text.Text[at.Start:at.End], Fallback: fallback,
	})
}

// posOf counts columns from the previous position, or a long line of
// alternatives would take quadratic time.
func (c *candidates) posOf(offset int) interp.Pos {
	switch {
	case c.text.LineOf(offset) != c.pos.Line:
		c.pos = c.text.Pos(offset)
	case offset >= c.offset:
		c.pos.Col += utf8.RuneCountInString(c.text.Text[c.offset:offset])
	default:
		c.pos.Col -= utf8.RuneCountInString(c.text.Text[offset:c.offset])
	}
	c.offset = offset
	return c.pos
}
