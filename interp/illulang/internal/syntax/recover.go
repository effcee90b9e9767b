package syntax

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/illu-ide/illu/interp"
)

const (
	maxErrors = 50     // reported for one file
	maxEchoes = 10_000 // passed over before the text is taken for no program at all
)

// A problem is a syntax error. Its line and column are worked out only if it is shown.
type problem struct {
	Span
	message, hint string
	strayBrace    bool
}

// report records an error after which the parser knows how to go on.
func (p *parser) report(at Span, message, hint string) {
	if p.stopped {
		return
	}
	p.problems = append(p.problems, problem{Span: at, message: message, hint: hint})
	if len(p.problems) >= p.limit {
		p.stop()
	}
}

// stop makes the text seem to end here.
func (p *parser) stop() {
	p.stopped = true
	p.tok = token{Span: Span{p.tok.End, p.tok.End}, kind: tEOF}
}

// fail reports that the current token is not what was expected, and hides it.
// No rule matches from then on, so each returns what it has, up to one that skips.
func (p *parser) fail(expected, hint string) {
	if p.at(tLost) {
		return
	}
	at, found := p.tok.Span, describe(p.tok.kind, p.text(p.tok))
	switch {
	case p.at(tEOF):
		at = p.here()
	case p.atLineEnd() && p.tok != p.first:
		at, found = p.here(), "the end of the line"
	case p.tok.fault != faultNone:
		p.failAtFault()
		return
	case hint == "":
		hint = p.guessIntent()
	}
	p.failWith(at, "expected "+expected+", found "+found, hint)
}

func (p *parser) failAtFault() {
	if p.tok.fault != faultUnclosed && !p.isEcho(p.tok.Start) {
		p.reportFault(p.tok)
	}
	p.lose()
}

func (p *parser) failWith(at Span, message, hint string) {
	if !p.at(tLost) {
		p.reportUnlessEcho(at, message, hint)
	}
	p.lose()
}

func (p *parser) reportUnlessEcho(at Span, message, hint string) {
	if !p.isEcho(at.Start) {
		p.report(at, message, hint)
	}
}

// isEcho reports whether an error may have been brought about by another on its line.
func (p *parser) isEcho(offset int) bool {
	if !p.damaged[p.src.LineOf(offset)] {
		return false
	}
	p.echoes++
	if p.echoes > maxEchoes {
		p.stop()
	}
	return true
}

func (p *parser) lose() {
	if !p.at(tLost) {
		p.hidden, p.tok.kind = p.tok.kind, tLost
	}
}

func (p *parser) damage(offset int) { p.damaged[p.src.LineOf(offset)] = true }

// skipTo recovers from a failure. It passes over whole brackets until done holds,
// or the enclosing ones end.
func (p *parser) skipTo(done func() bool) {
	if p.at(tLost) {
		p.tok.kind = p.hidden
	}
	for depth := 0; !p.at(tEOF); p.fetch() {
		switch {
		case depth == 0 && (p.tok.kind.isCloser() || done()):
			return
		case p.tok.kind.isOpener():
			depth++
		case p.tok.kind.isCloser():
			depth--
		}
	}
}

func (p *parser) skipItem(separator kind) {
	p.skipTo(func() bool { return p.at(separator) })
	p.damage(p.tok.Start)
}

// skipHeader passes over the rest of a line that leads up to a block.
func (p *parser) skipHeader() {
	p.skipTo(func() bool { return p.at(tLBrace) || p.startsAfresh() })
	p.damage(p.prev.End)
}

func (p *parser) skipStatement() {
	start := p.first.Start
	p.skipTo(func() bool {
		attached := p.at(tLBrace) || p.at(tElse) || p.at(tInstead) || p.tok.indent > p.first.indent
		return p.tok.Start > start && (p.at(tSemi) || p.startsAfresh() && !attached)
	})
	if p.tok.Start == start && p.tok.kind.isCloser() {
		p.fetch()
	}
}

// startsAfresh reports whether a line begins here that does not go on from the one before.
func (p *parser) startsAfresh() bool {
	switch {
	case !p.tok.newline:
		return false
	case p.tok.kind.onlyInStatement():
		return true
	case p.tok.isInfix() || p.at(tDot):
		return false
	}
	return p.tok.indent <= p.first.indent || !p.prev.isInfix() && p.prev.kind != tComma
}

// withBrackets returns the parser's problems and the balancer's. A block that
// lacks its opening brace accounts for the next stray closing one.
func (p *parser) withBrackets(brackets []problem) []problem {
	all, missing := p.problems, p.missingBraces
	for _, b := range brackets {
		switch {
		case b.strayBrace && len(missing) > 0 && missing[0] <= b.Start:
			missing = missing[1:]
		case !p.stopped || b.Start < p.tok.Start:
			all = append(all, b)
		}
	}
	return all
}

func diagnose(src *interp.Source, problems []problem) []interp.Diagnostic {
	slices.SortStableFunc(problems, func(a, b problem) int { return cmp.Compare(a.Start, b.Start) })
	problems = slices.CompactFunc(problems, func(a, b problem) bool { return a.Start == b.Start })
	if len(problems) > maxErrors {
		problems = append(problems[:maxErrors], problem{
			Span:    problems[maxErrors].Span,
			message: fmt.Sprintf("there are more than %d errors; the rest are not shown", maxErrors),
		})
	}
	diagnostics := make([]interp.Diagnostic, len(problems))
	for i, p := range problems {
		diagnostics[i] = src.Diagnose(p.Start, p.End, "syntax", p.message)
		diagnostics[i].Hint, diagnostics[i].Constant = p.hint, "Enum.Errors.SyntaxError"
	}
	return diagnostics
}

func describe(k kind, text string) string {
	switch k {
	case tEOF:
		return "the end of the text"
	case tString, tTemplateOpen:
		return "a string"
	}
	return quote(text)
}

func quote(text string) string { return `"` + clip(text) + `"` }

// clip shortens text for a message.
func clip(text string) string { return interp.Clip(text, 40) }
