package syntax

import (
	"fmt"

	"github.com/illu-ide/illu/interp"
)

// The levels of the suffixes. Parsing at a level takes only those above it.
const (
	levelWhole    = 0
	levelEquality = 50
	levelApply    = 80
	levelOperator = 100
	levelSum      = 110
	levelProduct  = 120
	levelName     = 200
	levelAlways   = 1000
)

// After its first error a parser sees only the end of the text, so every rule
// returns without having to check.
type parser struct {
	source  *interp.Source
	scanner *scanner
	token   token
	before  token
	margin  int // of the expression of a sequence that is being read
	depth   int
	problem *interp.Diagnostic
}

// Parse reads a program, or returns its first error.
func Parse(source *interp.Source) (*Sequence, *interp.Diagnostic) {
	p := &parser{source: source, scanner: newScanner(source.Text)}
	p.advance()
	program := &Sequence{Span: Span{0, len(source.Text)}, Exprs: p.expressions(-1)}
	if p.token.kind != tokenEnd {
		p.unexpected(nil)
	}
	if p.problem != nil {
		return nil, p.problem
	}
	return program, nil
}

// advance moves to the next token, and returns the one that it leaves.
func (p *parser) advance() token {
	p.before = p.token
	if p.problem == nil {
		for p.token = p.scanner.next(); p.token.kind == tokenComment; {
			p.token = p.scanner.next()
		}
	}
	return p.before
}

// separated reports whether a line break ends the expression before the token.
func (p *parser) separated() bool { return p.token.dedent != endless && p.token.dedent <= p.margin }

func (p *parser) skipSeparators() {
	for p.token.is(";") {
		p.advance()
	}
	p.token.dedent = endless
}

func (p *parser) atOperand() bool {
	switch p.token.kind {
	case tokenName, tokenOperator, tokenNumber, tokenString:
		return !p.separated()
	case tokenPunctuation:
		return !p.separated() && !p.token.is("=") && !p.token.is(";") && !isCloser(p.token.text)
	}
	return false
}

// expressions reads the inside of a sequence whose bracket is on the given line.
func (p *parser) expressions(bracketLine int) (exprs []*Expr) {
	outer := p.margin
	for p.skipSeparators(); p.atOperand(); p.skipSeparators() {
		p.margin = p.token.indent
		if p.token.line == bracketLine {
			p.margin = endless
		}
		startsLine := p.token.line != p.before.line
		e := p.expression(levelWhole)
		e.StartsLine, exprs = startsLine, append(exprs, e)
		if !p.separated() && !p.token.is(";") {
			break
		}
	}
	p.margin = outer
	return exprs
}

// bracket reads a sequence with its brackets.
func (p *parser) bracket(kind Kind) *Term {
	open := p.advance()
	exprs := p.expressions(open.line)
	if !p.token.is(closerOf(open.text)) {
		p.unexpected(&open)
	}
	return &Term{Span: open.Span, Kind: kind, Body: &Sequence{Span{open.Start, p.advance().End}, exprs}}
}

// expression reads an operand and the suffixes above a level.
func (p *parser) expression(level int) *Expr {
	p.depth++
	if p.depth > interp.MaxNesting {
		p.fail(p.token.Span, fmt.Sprintf("the code is nested too deeply: the limit is %d", interp.MaxNesting), "")
	}
	e := &Expr{Span: Span{Start: p.token.Start}}
	if p.atOperand() {
		e.Terms = p.operand()
	} else {
		e.Start = p.before.End
		e.Terms = []*Term{{Span: Span{e.Start, e.Start}, Kind: Absent}}
	}
	for p.suffixLevel() > level {
		p.suffix(e)
	}
	p.depth--
	e.End = p.before.End
	return e
}

func (p *parser) operand() []*Term {
	t := &Term{Span: p.token.Span, Name: p.token.text}
	switch p.token.kind {
	case tokenNumber:
		t.Kind, t.Number = Number, numberOf(p.advance().text)
	case tokenString:
		t.Kind, t.Name = String, unquote(p.advance().text)
	case tokenName:
		t.Kind = Variable
		p.advance()
	case tokenOperator:
		t.Kind = Call
		p.advance()
		return append(p.expression(levelName).Terms, t)
	default:
		t = p.punctuatedOperand()
	}
	return []*Term{t}
}

func (p *parser) punctuatedOperand() *Term {
	switch at := p.token.Span; p.token.text {
	case "(":
		return p.bracket(Group)
	case "[":
		return p.bracket(List)
	case "{":
		return p.bracket(Closure)
	case ".":
		return &Term{Span: at, Kind: Dot}
	case "<":
		return &Term{Span: at, Kind: Any}
	case "#":
		return &Term{Span: at, Kind: Run, Arg: p.rest()}
	case "$":
		return &Term{Span: p.advance().Span, Kind: Scope}
	}
	return p.parameter()
}

// parameter reads \name and its test, which is an expression that starts with the name.
func (p *parser) parameter() *Term {
	t := &Term{Span: p.advance().Span, Kind: Parameter, Name: p.token.text}
	if p.separated() || p.token.kind != tokenName {
		p.expected(`a name after \`, `\n gives the argument the name n`)
	}
	if test := p.expression(levelWhole); test.Only(Variable) == nil {
		t.Arg = test
	}
	return t
}

// rest passes a = or a #, and reads the whole expression that follows.
func (p *parser) rest() *Expr {
	p.advance()
	p.skipSeparators()
	return p.expression(levelWhole)
}

// suffixLevel returns the level of the suffix that starts at the token, or levelWhole.
func (p *parser) suffixLevel() int {
	switch {
	case p.separated():
		return levelWhole
	case p.token.kind == tokenName:
		return levelName
	}
	switch p.token.text {
	case ".", "<", "=", "#":
		return levelAlways
	case "*", "/":
		return levelProduct
	case "+", "-":
		return levelSum
	case "{", "(":
		return levelApply
	case "==", "!=":
		return levelEquality
	}
	if p.token.kind == tokenOperator || p.token.is("[") {
		return levelOperator
	}
	return levelWhole
}

func (p *parser) suffix(e *Expr) {
	level, t := p.suffixLevel(), &Term{Span: p.token.Span}
	switch p.token.text {
	case "=":
		p.assignment(e, nil)
		return
	case ".":
		p.key(t)
	case "<":
		t = p.bracket(Derive)
	case "#":
		t.Kind, t.Arg = RunIn, p.rest()
	case "[":
		t.Kind, t.Name, t.Arg = Filter, "filter", exprOf(p.bracket(Closure))
		t.Arg.Span = t.Arg.Terms[0].Body.Span
	case "{", "(":
		t.Kind, t.Target = Apply, p.punctuatedOperand()
		t.Arg = p.argument(level)
	default:
		t.Kind, t.Name = Call, p.advance().text
		if p.token.is("=") && !p.separated() {
			p.assignment(e, t)
			return
		}
		t.Arg = p.argument(level)
	}
	e.Terms = append(e.Terms, t)
}

func (p *parser) argument(level int) *Expr {
	if !p.atOperand() {
		return nil
	}
	return p.expression(level)
}

func (p *parser) key(t *Term) {
	t.Kind = Get
	p.advance()
	switch {
	case p.separated(), p.token.kind != tokenName && p.token.kind != tokenOperator && !p.token.is("("):
		p.expected("a key after the dot", "a key is a name, an operator or an expression in ( )")
	case p.token.is("("):
		t.Body = p.bracket(Group).Body
	default:
		t.Name = p.advance().text
	}
}

// assignment turns the last term of e into an assignment to it. update is the
// method of a compound one, or nil.
func (p *parser) assignment(e *Expr, update *Term) {
	target := e.Terms[len(e.Terms)-1]
	if target.Kind != Get && target.Kind != Variable {
		p.fail(p.token.Span, "only a variable or a property can be assigned to", "== tests for equality")
	}
	t := &Term{Span: p.token.Span, Kind: Set, Name: target.Name, Target: target}
	t.Arg = p.rest()
	if update != nil {
		update.Arg, t.Arg, t.Update = t.Arg, nil, update
	}
	if target.Kind == Variable {
		t.Kind = Assign
		if update != nil {
			t.Arg, t.Update = exprOf(target, update), nil
		}
	}
	e.Terms[len(e.Terms)-1] = t
}
