package eval

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/illu-ide/illu/interp"
	"github.com/illu-ide/illu/interp/intentio/internal/syntax"
	"github.com/illu-ide/illu/interp/intentio/internal/term"
	"github.com/illu-ide/illu/interp/internal/phrase"
	"github.com/illu-ide/illu/interp/internal/walk"
)

// A code is source text that the trace can quote. Its zero value is none.
type code struct {
	source *interp.Source
	span   syntax.Span
}

const excerptLength = 60

// String returns the start of the text, on one line.
func (c code) String() string {
	var lines []string
	for line := range strings.Lines(interp.Clip(c.span.In(c.source.Text), 8*excerptLength)) {
		if line = strings.TrimSpace(line); line != "" {
			lines = append(lines, line)
		}
	}
	return interp.Clip(strings.Join(lines, " "), excerptLength)
}

func (c code) label() walk.Text { return func(int) string { return c.String() } }

func branchLabel(number int) walk.Text {
	return func(int) string { return "branch " + strconv.Itoa(number) }
}

// A passLabel names the pass that a loop is about to make.
type passLabel struct{ done int64 }

func (l *passLabel) Format(int) string { return "pass " + strconv.FormatInt(l.done+1, 10) }

// An evidence says what an origin saw, given the printed forms of its operands.
type evidence func(operands []string) string

func comparisonEvidence(op syntax.Kind) evidence {
	return func(operands []string) string { return strings.Join(operands, " "+op.String()+" ") }
}

func callEvidence(callee code) evidence {
	return func(operands []string) string { return callee.String() + "(" + strings.Join(operands, ", ") + ")" }
}

func negatedEvidence([]string) string   { return "its operand succeeds" }
func unreachedEvidence([]string) string { return "its assignment was never reached" }

// sayResult leaves out the evidence and the term where the code spells them out,
// and a term that is none.
func sayResult(c code, v term.Result, seen string, limit int) string {
	text := c.String()
	said, with := text+" succeeds", " with "
	if v.Failed() {
		said = text + " fails"
	}
	if seen != "" && seen != text {
		said, with = said+": "+seen, ", with "
	}
	if literal := v.Literal(limit); v.Type() != term.None && literal != text && "fail "+literal != text {
		said += with + literal
	}
	return said
}

// sayOwn words the facts as they were at the origin.
func (s *originFacts) sayOwn(limit int) string {
	seen := ""
	if s.origin.evidence != nil {
		operands := make([]string, s.count)
		for i := range operands {
			operands[i] = s.operands[i].Literal(limit)
		}
		seen = s.origin.evidence(operands)
	}
	return sayResult(s.origin.whole, s.result, seen, limit)
}

func sayOrigin(n *note, limit int) string {
	s := &n.facts
	switch {
	case s.read == nil:
		return s.sayOwn(limit)
	case s.origin == nil:
		return sayResult(s.read.whole, s.result, "", limit) + ", as set in the debugger"
	}
	source := s.origin.Source
	place := phrase.Line(source.Name, source.LineOf(s.origin.Offset), s.read.Source.Name)
	if s.first == 0 {
		return fmt.Sprintf("%s holds a failure from %s: %s", s.read.whole, place, sayResult(s.origin.whole, s.result, "", limit))
	}
	return fmt.Sprintf("%s holds #%d from %s: %s", s.read.whole, s.first, place, s.sayOwn(limit))
}

func sayOption(n *note, limit int) string {
	var said string
	switch {
	case n.result.Returning():
		return n.option.code.String() + " leaves the function"
	case n.hasFacts:
		said = sayOrigin(n, limit)
	default:
		said = sayResult(n.option.code, n.result, "", limit)
	}
	if n.failure != 0 {
		said += fmt.Sprintf(" (#%d)", n.failure)
	}
	if n.result.Failed() {
		said += "; " + n.option.sequel(n.passes)
	}
	return said
}

// A sequel says what follows when an option fails.
type sequel func(passes int64) string

func sayAlways(text string) sequel { return func(int64) string { return text } }
func sayNext(next code) sequel     { return func(int64) string { return "next is " + next.String() } }

func sayLoopEnds(passes int64) string {
	return "the loop ends after " + phrase.Count(passes, "pass", "passes")
}

func sayUntried(option code) walk.Text {
	return func(int) string { return option.String() + " is not tried" }
}

func sayElseRuns(int) string    { return "every condition fails" }
func sayElseSkipped(int) string { return "it does not run" }

// The details of failure events each read on from their verdict: "handled" "by or: …".

func sayMet(n *note, _ int) string { return "by " + n.goal + ": " + n.option.sequel(n.passes) }

func sayPassCut(n *note, _ int) string {
	return fmt.Sprintf("by while: pass %d ends here, and the loop goes on", n.passes)
}

func sayRescued(op syntax.Kind) walk.Text {
	return func(int) string { return "by " + op.String() + ", which makes it a success" }
}

func sayKept(int) string { return "by fail, which keeps its origin" }
func sayExit(int) string { return "it leaves main, and the program ends" }

func sayPassed(op syntax.Kind, skipped code) walk.Text {
	return func(int) string {
		if skipped.source == nil {
			return "by " + op.String() + ", which is not applied"
		}
		return "by " + op.String() + ": " + skipped.String() + " is not evaluated"
	}
}

func sayNotCalled(callee, skipped code) walk.Text {
	return func(int) string {
		if skipped.source == nil {
			return callee.String() + " is not called"
		}
		return callee.String() + " is not called, nor " + skipped.String() + " evaluated"
	}
}

func sayReturned(call code) walk.Text {
	return func(int) string { return "to the caller, out of " + call.String() }
}

func sayStored(name string, last bool) walk.Text {
	return func(int) string {
		if last {
			return "in " + name + ", and it is the block's result too"
		}
		return "in " + name + ", and the block goes on"
	}
}

func sayStopped(statements int, skipped code) walk.Text {
	return func(int) string {
		if statements == 1 {
			return "its block skips " + skipped.String()
		}
		return fmt.Sprintf("its block skips %d statements: %s", statements, skipped)
	}
}

// sayStack words the stack at once, since a panic is about to unwind it.
func (r *run) sayStack() walk.Text {
	const named = 10
	var calls []string
	for _, f := range r.m.Frames(0, named) {
		calls = append(calls, fmt.Sprintf("%s at %s:%d", f.Name, f.Pos.File, f.Pos.Line))
	}
	if more := r.m.Depth() - named; more > 0 {
		calls = append(calls, phrase.Count(more, "more call", "more calls"))
	}
	return walk.Fixed("nothing can catch it; in " + strings.Join(calls, ", from "))
}
