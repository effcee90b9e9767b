// Package tokenlimit refuses a program that would take too much memory to compile.
//
// That memory grows with the tokens, by hundreds of bytes each, and hardly with
// comments or the length of strings. A scanner needs none, so the tokens of each
// file are counted before it is parsed.
package tokenlimit

import (
	"fmt"
	"iter"

	"github.com/illu-ide/illu/interp"
)

// maxWeight is the most that one token may count as.
const maxWeight = 50

// DepthWeight is the extra weight of a token inside depth brackets, for a compiler
// whose memory grows with the nesting. It is 0 below a depth of 25, as in real code.
func DepthWeight(depth int) int { return min(max(depth, 0), interp.MaxNesting) / 25 }

// A Counter adds up the tokens in the files of one program.
type Counter struct {
	Limit int

	// Weights yields the offset of each token in a text, and how many it counts as.
	Weights func(text string) iter.Seq2[int, int]

	bytes     int
	tokens    int
	uncounted []*interp.Source
	refusal   *interp.Diagnostic
}

// Add counts a file. If the program is then beyond the limit, it returns an error
// at the token that passed it, and the file must not be parsed.
func (c *Counter) Add(source *interp.Source) *interp.Diagnostic {
	c.bytes += len(source.Text)
	c.uncounted = append(c.uncounted, source)
	// Nearly every program is too short to reach the limit, and is spared the scan.
	for c.bytes > c.Limit/maxWeight && len(c.uncounted) > 0 && c.refusal == nil {
		c.count(c.uncounted[0])
		c.uncounted = c.uncounted[1:]
	}
	return c.refusal
}

// Exceeded reports whether a file has been refused.
func (c *Counter) Exceeded() bool { return c.refusal != nil }

func (c *Counter) count(source *interp.Source) {
	for offset, weight := range c.Weights(source.Text) {
		c.tokens += weight
		if c.tokens > c.Limit {
			d := source.Diagnose(offset, offset, "limit", fmt.Sprintf("with this the program has more than the limit of %d tokens", c.Limit))
			d.Hint = "compiling it would take too much memory; let the program read large data as it runs"
			c.refusal = &d
			return
		}
	}
}

// A CompileFunc is like [interp.Language.Compile].
type CompileFunc func(main *interp.Source, load interp.Loader) (interp.Program, []interp.Diagnostic)

// Compile calls compile, and counts each file before that gets it. A refusal is
// the only diagnostic, since others would come of the files that were withheld.
func (c *Counter) Compile(compile CompileFunc, main *interp.Source, load interp.Loader) (interp.Program, []interp.Diagnostic) {
	if c.Add(main) == nil {
		program, diagnostics := compile(main, c.counting(load))
		if c.refusal == nil {
			return program, diagnostics
		}
	}
	return nil, []interp.Diagnostic{*c.refusal}
}

func (c *Counter) counting(load interp.Loader) interp.Loader {
	return func(name string) (*interp.Source, error) {
		if c.refusal != nil {
			return nil, c.refusal
		}
		source, err := load(name)
		if err == nil && c.Add(source) != nil {
			return nil, c.refusal
		}
		return source, err
	}
}
