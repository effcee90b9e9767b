package syntax

import (
	"fmt"
	"strings"

	"github.com/illu-ide/illu/interp"
)

// Parse reads a file, and returns its syntax errors in source order. There is a
// tree even then: it has a [BadExpr] or [BadStmt] for what could not be read,
// an [Ident] whose Name is "" for a missing name, and no unexpected nil.
func Parse(src *interp.Source) (*File, []interp.Diagnostic) {
	return parse(src, mode{}, func(p *parser) *File {
		return &File{Span{0, len(src.Text)}, p.statements(func() bool { return false })}
	})
}

// ParseExpr reads text that is one expression, on any number of lines.
func ParseExpr(src *interp.Source) (Expr, []interp.Diagnostic) {
	return parse(src, mode{multiline: true, condition: true}, func(p *parser) Expr {
		x := p.expr()
		p.accept(tSemi)
		if !p.at(tEOF) {
			p.fail("the end of the expression", "")
		}
		return x
	})
}

func parse[T Node](src *interp.Source, m mode, rule func(*parser) T) (T, []interp.Diagnostic) {
	first := &parser{src: src, mode: m, in: stream{scanner: scanner{text: src.Text}}, damaged: map[int]bool{}, limit: 1}
	first.fetch()
	tree := rule(first)
	if len(first.problems) == 0 {
		return tree, nil
	}

	in := scanner{text: src.Text, guessComments: true}
	brackets := balance(src, in)
	in.text = brackets.in.text
	second := &parser{src: src, mode: m, in: stream{in, brackets.repairs}, damaged: brackets.damaged, limit: maxErrors + 1}
	second.fetch()
	tree = rule(second)
	problems := second.withBrackets(brackets.problems)
	if len(problems) == 0 {
		// Every error was taken for an echo, yet there is one.
		problems = first.problems
	}
	return tree, diagnose(src, problems)
}

type parser struct {
	src       *interp.Source
	in        stream
	tok, prev token

	mode     mode
	scope    scope
	depth    int
	first    token // of the current statement
	blockEnd int   // where the latest block ended

	problems      []problem
	limit         int          // stop at this many
	stopped       bool         // the rest of the text is being ignored
	hidden        kind         // the real kind of tok while it is tLost
	damaged       map[int]bool // lines on which getting lost is not worth reporting
	echoes        int          // how many errors were passed over on such lines
	missingBraces []int        // where a block lacked its opening brace
	lastDivision  int          // where the latest // ended
	openString    int          // the line of the latest unclosed string
}

// A mode is what the enclosing brackets and statement make of an expression.
type mode struct {
	multiline bool // line ends mean nothing
	condition bool // = is a slip for ==
	key       bool // a colon ends the expression, even after a range
}

// A scope is what the enclosing constructs allow of a statement.
type scope struct {
	fn            *Func // nil at the top level
	handler       bool  // fn is a handler's
	withinHandler bool  // fn or a function around it is
	loop          bool
}

func (p *parser) text(t token) string { return p.src.Text[t.Start:t.End] }

// from returns the span from start to the end of what has been read.
func (p *parser) from(start int) Span { return Span{min(start, p.prev.End), p.prev.End} }

// here returns the empty span where something is missing.
func (p *parser) here() Span { return Span{p.prev.End, p.prev.End} }

// fetch moves on to the next token that is not trivia.
func (p *parser) fetch() {
	p.prev = p.tok
	newline := false
	for !p.stopped {
		t := p.in.next()
		t.newline = t.newline || newline
		if t.fault == faultUnclosed || t.fault != faultNone && t.kind.isTrivia() {
			p.reportFault(t)
		}
		if !t.kind.isTrivia() && !p.stopped {
			p.tok = t
			return
		}
		newline = t.newline || strings.Contains(p.text(t), "\n")
	}
}

// advance consumes the current token and returns it.
func (p *parser) advance() token {
	t := p.tok
	if t.fault != faultNone && t.fault != faultUnclosed {
		p.reportFault(t)
	}
	p.fetch()
	p.prev = t
	return t
}

// peek returns the token after the current one.
func (p *parser) peek() token {
	ahead := p.in
	return significant(ahead.next)
}

func (p *parser) at(k kind) bool { return p.tok.kind == k }

// atLineEnd reports whether a line end that counts comes before the current token.
func (p *parser) atLineEnd() bool { return p.tok.newline && !p.mode.multiline }

// follows is like at, for a token that must be on the same line.
func (p *parser) follows(k kind) bool { return p.at(k) && !p.atLineEnd() }

func (p *parser) atWord(word string) bool { return p.at(tName) && p.text(p.tok) == word }

func (p *parser) atEquals() bool { return p.follows(tAssign) && p.tok.op == OpNone }

func (p *parser) accept(k kind) bool {
	if !p.follows(k) {
		return false
	}
	p.advance()
	return true
}

func (p *parser) expect(k kind, hint string) bool {
	if p.accept(k) {
		return true
	}
	p.fail(quote(spellings[k]), hint)
	return false
}

// nest goes one level deeper; the caller calls unnest afterwards.
func (p *parser) nest() {
	p.depth++
	if p.depth > interp.MaxNesting {
		p.report(p.tok.Span, fmt.Sprintf("this is nested deeper than the limit of %d levels", interp.MaxNesting),
			"move some of it into a variable or a function")
		p.stop()
	}
}

func (p *parser) unnest() { p.depth-- }

// A bracket is an opener that has been read.
type bracket struct {
	closer kind
	outer  mode
}

// enter consumes the current token, an opener.
func (p *parser) enter(inner mode) bracket {
	b := bracket{p.tok.kind.closer(), p.mode}
	p.nest()
	p.mode = inner
	p.advance()
	return b
}

// leave consumes the closer, and recovers from any error inside the brackets.
func (p *parser) leave(b bracket) {
	if !p.at(b.closer) {
		p.fail(quote(spellings[b.closer]), "")
		p.skipItem(b.closer)
	}
	if p.at(b.closer) {
		p.advance()
	}
	p.mode = b.outer
	p.unnest()
}

// list reads the current token, an opener, and items up to its closer:
//
//	list = opener [item {"," item} [","]] closer
func (p *parser) list(item func()) {
	b := p.enter(mode{multiline: true})
	p.items(b, tComma, item)
	p.leave(b)
}

func (p *parser) items(b bracket, separator kind, item func()) {
	for more := true; more && !p.at(b.closer); more = p.separator(b, separator) {
		item()
	}
}

// separator reads what comes after an item, and reports whether more may follow.
func (p *parser) separator(b bracket, separator kind) bool {
	switch {
	case p.accept(separator):
		return true
	case p.at(b.closer):
		return false
	case p.tok.newline && p.tok.startsOperand():
		p.reportUnlessEcho(p.here(), "expected "+quote(spellings[separator])+" at the end of the line", "")
		return true
	}
	p.fail(quote(spellings[separator])+" or "+quote(spellings[b.closer]), "")
	p.skipItem(separator)
	return p.accept(separator)
}

// name reads a name that is being declared.
func (p *parser) name(expected string) *Ident {
	switch {
	case p.follows(tName):
	case p.tok.kind.isKeyword() && !p.atLineEnd():
		p.report(p.tok.Span, quote(p.text(p.tok))+" is a keyword, so it cannot be a name", "choose another name")
	default:
		p.fail(expected, "")
		return &Ident{Span: p.here()}
	}
	return p.ident()
}

// word reads a name in a place where a keyword will do too.
func (p *parser) word(expected, hint string) *Ident {
	if !p.tok.kind.isWord() || p.atLineEnd() {
		p.fail(expected, hint)
		return &Ident{Span: p.here()}
	}
	return p.ident()
}

func (p *parser) ident() *Ident {
	t := p.advance()
	return &Ident{t.Span, p.text(t)}
}
