package syntax

import (
	"fmt"
	"strings"
	"unicode/utf8"

	"github.com/illu-ide/illu/interp"
)

const (
	openers = "([{<"
	closers = ")]}>"

	comparisonHint = "< and > are brackets; compare with lt, gt, lte or gte"
)

func closerOf(opener string) string { return string(closers[strings.Index(openers, opener)]) }
func isCloser(mark string) bool     { return len(mark) == 1 && strings.Contains(closers, mark) }

// fail notes the first error, and skips the rest of the text.
func (p *parser) fail(at Span, message, hint string) {
	if p.problem == nil {
		d := p.source.Diagnose(at.Start, at.End, "syntax", message)
		d.Hint, p.problem = hint, &d
	}
	p.token = token{Span: p.token.Span, dedent: endless}
}

// malformed reports the token if it is wrong wherever it stands.
func (p *parser) malformed() {
	switch t := p.token; t.kind {
	case tokenOpenString:
		p.fail(t.Span, "this string is never closed", "a string ends with "+t.text[:1]+" on the line where it starts")
	case tokenOpenComment:
		p.fail(Span{t.Start, t.Start + len("/*")}, "this comment is never closed", "end it with */")
	case tokenStray:
		r, _ := utf8.DecodeRuneInString(t.text)
		help := interp.DescribeRune(r)
		if r == '%' {
			help.Hint = "the remainder is a mod b"
		}
		p.fail(t.Span, "unexpected "+help.Name, help.Hint)
	}
}

func (p *parser) expected(what, hint string) {
	if p.separated() {
		p.fail(Span{p.token.breakAt, p.token.breakAt}, "expected "+what+", but the line ends", hint)
	}
	p.malformed()
	p.fail(p.token.Span, "expected "+what+", but found "+p.token.describe(), hint)
}

// unexpected reports a token that neither continues nor ends the sequence that
// starts at open, which is nil for the program.
func (p *parser) unexpected(open *token) {
	p.malformed()
	t, hint := p.token, ""
	if t.is(">") || p.before.is(">") || open != nil && open.is("<") && open.line == p.before.line {
		hint = comparisonHint
	}
	switch closes := t.kind == tokenEnd || isCloser(t.text); {
	case closes && open != nil:
		p.fail(t.Span, fmt.Sprintf("expected %s to close the %s on line %d, but found %s",
			closerOf(open.text), open.text, p.source.LineOf(open.Start), t.describe()), hint)
	case closes:
		p.fail(t.Span, "this "+t.text+" closes nothing", hint)
	case t.is("="):
		p.fail(t.Span, "there is nothing on the left of this =", hint)
	default:
		p.fail(t.Span, "expected a method or the end of the expression, but found "+t.describe(), p.juxtapositionHint())
	}
}

func (p *parser) juxtapositionHint() string {
	switch {
	case p.token.line != p.before.line:
		return "this line is indented further, so it continues the one before it"
	case p.token.is(`\`):
		return `a closure has one argument, which \n names; pass several in an object or a list`
	case p.before.text == "print":
		return "a method comes after its receiver: " + p.token.describe() + " print"
	case p.before.kind == tokenName:
		return fmt.Sprintf("to call a closure in a variable, write $ %s %s", p.before.describe(), p.token.describe())
	}
	return "separate expressions with ; or a line break"
}

func (t *token) describe() string {
	const longest = 30
	if t.kind == tokenEnd {
		return "the end of the text"
	}
	return interp.Clip(t.text, longest)
}
