package syntax

import (
	"fmt"
	"slices"

	"github.com/illu-ide/illu/interp"
)

// A repair changes the token stream at the token that starts at a given offset.
type repair struct {
	at     int
	insert bool // put the token before that one, not in its place
	token  token
}

// A stream is a scanner's tokens with repairs applied. A copy goes on independently.
type stream struct {
	scanner
	repairs []repair
}

func (s *stream) next() token {
	if len(s.repairs) == 0 {
		return s.scanner.next()
	}
	before := s.scanner
	t, r := s.scanner.next(), s.repairs[0]
	if t.Start < r.at {
		return t
	}
	if r.insert {
		s.scanner = before
	}
	s.repairs = s.repairs[1:]
	return r.token
}

// A balancer finds the repairs after which all brackets pair up.
//
// Counting tells how many brackets lack a partner, but tends to blame the
// outermost. So indentation picks the culprits, and counting says how many it
// may pick: it never gets to doubt brackets that add up.
type balancer struct {
	src      *interp.Source
	in       scanner
	repairs  []repair
	problems []problem
	damaged  map[int]bool // lines on which other errors are likely to be echoes

	// Found by counting.
	unpaired map[int]bool // the offsets of openers that are left over
	strays   [tRParen]int // for each opener, how many closers too many lie ahead
	indented bool         // the text uses indentation at all
	settled  map[int]bool // lines with an unclosed string or a bracket already reported

	open     []opening
	unclosed [tRParen]int // for each opener, how many of the open ones will not be closed
	prev     token
	indent   int32 // of the line on which the current statement or item began
}

type opening struct {
	token
	holdsFn bool // a function literal has begun directly inside it
}

// maxRepairs bounds the work on text that is not a program at all.
const maxRepairs = 2 * interp.MaxNesting

func balance(src *interp.Source, in scanner) *balancer {
	b := &balancer{src: src, in: in, damaged: map[int]bool{}, unpaired: map[int]bool{}, settled: map[int]bool{}}
	b.count(in)
	swallowed := false
	for len(b.open) <= interp.MaxNesting && len(b.repairs) < maxRepairs {
		t := significant(b.in.next)
		if t.kind == tEOF {
			b.finish(t, swallowed || t.fault == faultUnclosed || len(b.in.text) < len(src.Text))
			break
		}
		swallowed = t.fault == faultUnclosed && t.End == len(src.Text)
		b.visit(t)
	}
	return b
}

// significant returns the next token that is not trivia. The end of the text
// inherits the fault of a comment that runs into it.
func significant(next func() token) token {
	t := next()
	for t.kind.isTrivia() {
		trivia := t
		t = next()
		t.newline = t.newline || trivia.newline
		if t.kind == tEOF {
			t.fault = trivia.fault
		}
	}
	return t
}

func (b *balancer) count(in scanner) {
	var open [tRParen][]int
	junk := 0
	for t := in.next(); t.kind != tEOF; t = in.next() {
		b.indented = b.indented || t.indent > 0
		switch {
		case t.fault == faultRune && junk == maxEchoes:
			b.in.text = in.text[:t.Start] // this is no program, and the rest is not worth reading
			return
		case t.fault == faultRune && !t.kind.isOpener() && !t.kind.isCloser():
			junk++
		case t.kind == tString && t.fault == faultUnclosed:
			line := b.src.LineOf(t.Start)
			b.settled[line], b.damaged[line] = true, true
		case t.kind.isOpener():
			open[t.kind] = append(open[t.kind], t.Start)
		case t.kind.isCloser():
			if k := t.kind.opener(); len(open[k]) == 0 {
				b.strays[k]++
			} else {
				open[k] = open[k][:len(open[k])-1]
			}
		}
	}
	for _, offsets := range open[:tInterpOpen] {
		for _, offset := range offsets[:min(len(offsets), maxRepairs)] {
			b.unpaired[offset] = true
		}
	}
}

func (b *balancer) visit(t token) {
	for len(b.open) > 0 && b.endsBefore(t) {
		b.supplyCloser(t, true)
	}
	continued := b.prev.isInfix() || slices.Contains(clauseWords, b.src.Text[t.Start:t.End])
	if t.newline && !continued {
		b.indent = t.indent
	}
	switch {
	case t.kind.isOpener():
		t.indent = b.indent
		b.open = append(b.open, opening{token: t})
		if b.unpaired[t.Start] {
			b.unclosed[t.kind]++
		}
	case t.kind.isCloser():
		b.close(t)
	case t.kind == tFn && len(b.open) > 0:
		b.top().holdsFn = true
	}
	b.prev = t
}

func (b *balancer) top() *opening { return &b.open[len(b.open)-1] }

func (b *balancer) pop() opening {
	top := *b.top()
	b.open, b.indent = b.open[:len(b.open)-1], top.indent
	return top
}

// endsBefore reports whether the innermost bracket was meant to be closed before t.
func (b *balancer) endsBefore(t token) bool {
	top := b.top()
	dedented := t.newline && (t.indent < top.indent || t.indent == top.indent && !t.kind.isCloser())
	switch {
	case top.kind >= tInterpOpen:
		return false
	case top.kind == tLBrace:
		// Without indentation to go by, only braces begun as a one-liner end early.
		return b.unclosed[tLBrace] > 0 && dedented &&
			(b.indented || b.prev.Start != top.Start && !b.spansLines(top.token, b.prev))
	case dedented && t.kind.onlyInStatement():
		return true
	case b.unclosed[top.kind] == 0:
		return false
	}
	startsBlock := t.kind == tLBrace && !top.holdsFn && b.prev.kind.endsOperand()
	return dedented || startsBlock || t.kind == tSemi
}

func (b *balancer) close(t token) {
	want := t.kind.opener()
	if len(b.open) > 0 && b.top().kind != want && b.strays[want] > 0 {
		if top := b.top(); b.unclosed[top.kind] > 0 && (top.kind != tLBrace || !b.spansLines(top.token, t)) {
			b.replaceCloser(t)
		} else {
			b.dropCloser(t)
		}
		return
	}
	if !b.isOpen(want) || want == tLBrace && b.strays[want] > 0 && b.blockGoesOn(t) {
		b.dropCloser(t)
		return
	}
	for b.top().kind != want {
		b.supplyCloser(t, true)
	}
	b.pop()
}

func (b *balancer) spansLines(from, to token) bool {
	return b.src.LineOf(from.Start) != b.src.LineOf(to.Start)
}

// isOpen looks no further out than the current interpolation.
func (b *balancer) isOpen(opener kind) bool {
	for _, o := range slices.Backward(b.open) {
		if o.kind == opener || o.kind == tInterpOpen {
			return o.kind == opener
		}
	}
	return false
}

// blockGoesOn reports whether a closing brace, or the line after it, is indented
// as if it were still inside the innermost block.
func (b *balancer) blockGoesOn(brace token) bool {
	if brace.newline {
		return brace.indent > b.top().indent
	}
	ahead := b.in
	after := significant(ahead.next)
	return after.newline && after.kind != tEOF && after.indent > b.top().indent
}

// finish closes what is open at the end of the text. A literal or comment that
// runs to the end has swallowed the closers, and is the only error.
func (b *balancer) finish(end token, swallowed bool) {
	for len(b.open) > 0 {
		literal := b.top().kind >= tInterpOpen
		b.supplyCloser(end, !swallowed && (literal || !b.isOpen(tInterpOpen)))
		swallowed = swallowed || literal
	}
}

func (b *balancer) supplyCloser(before token, report bool) {
	top := b.pop()
	b.unclosed[top.kind] = max(b.unclosed[top.kind]-1, 0)
	at := b.prev.End
	b.repairs = append(b.repairs, repair{before.Start, true, token{Span: Span{at, at}, kind: top.kind.closer()}})
	b.damaged[b.src.LineOf(at)] = true
	if !report {
		return
	}
	closer := quote(spellings[top.kind.closer()])
	hint := fmt.Sprintf("a %s seems to be missing on line %d", closer, b.src.LineOf(at))
	switch {
	case top.kind == tTemplateOpen:
		hint = "end the text with another backtick"
	case top.kind == tLBrace && b.spansLines(top.token, b.prev):
		hint = fmt.Sprintf("a %s seems to be missing after line %d", closer, b.src.LineOf(at))
	}
	b.report(problem{Span: top.Span, message: "this " + quote(spellings[top.kind]) + " is never closed", hint: hint})
}

func (b *balancer) replaceCloser(t token) {
	top := b.pop()
	b.unclosed[top.kind]--
	b.strays[t.kind.opener()]--
	opened := b.src.Pos(top.Start)
	b.report(problem{Span: t.Span, message: fmt.Sprintf("expected %s to close the %s at %d:%d, found %s",
		quote(spellings[top.kind.closer()]), quote(spellings[top.kind]), opened.Line, opened.Col, quote(spellings[t.kind]))})
	t.kind = top.kind.closer()
	b.repairs = append(b.repairs, repair{at: t.Start, token: t})
}

func (b *balancer) dropCloser(t token) {
	opener := t.kind.opener()
	b.strays[opener] = max(b.strays[opener]-1, 0)
	b.report(problem{
		Span: t.Span, strayBrace: t.kind == tRBrace,
		message: fmt.Sprintf("this %s has no %s to close", quote(spellings[t.kind]), quote(spellings[opener])),
	})
	t.kind, t.fault = tIgnored, faultNone
	b.repairs = append(b.repairs, repair{at: t.Start, token: t})
}

// report keeps to one problem with brackets for each line.
func (b *balancer) report(p problem) {
	line := b.src.LineOf(p.Start)
	if !b.settled[line] {
		b.problems = append(b.problems, p)
	}
	b.settled[line], b.damaged[line] = true, true
}
