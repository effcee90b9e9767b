package syntax

import (
	"fmt"

	"github.com/illu-ide/illu/interp"
)

func (p *parser) block() *Block { return p.body(LeftBrace, RightBrace) }

// body = opener { statement | ";" } closer
func (p *parser) body(opener, closer Kind) *Block {
	block, start := &Block{}, p.next.Start
	for p.expect(opener); !p.accept(closer); {
		if p.next.kind == End || p.next.kind == Fun {
			p.unexpected(closer.String(), fmt.Sprintf("the %s on line %d is still open", opener, p.source.LineOf(start)))
		}
		if !p.accept(Semicolon) {
			block.Statements = append(block.Statements, p.statement(closer))
		}
	}
	block.Span = p.since(start)
	return block
}

// statement = NAME "=" expr | expr
func (p *parser) statement(closer Kind) (statement Node) {
	if p.next.kind == Name && p.tokens[p.at+1].kind == Becomes {
		target := p.name()
		p.advance()
		value := p.expression()
		statement = &Assign{p.since(target.Start), target, value}
	} else {
		statement = p.expression()
	}
	switch statement.(type) {
	case *Block, *Conditional, *Loop:
		return statement
	}
	if next := p.next.kind; next != Semicolon && next != closer && next != End && next != Fun {
		hint := ""
		if ref, ok := statement.(*Reference); ok {
			hint = foreignWord(ref.In(p.source.Text))
		}
		if line := p.source.LineOf(p.end); hint == "" && line < p.source.LineOf(p.next.Start) {
			hint = fmt.Sprintf("end the statement on line %d with ;", line)
		}
		p.unexpected("; or "+closer.String(), hint)
	}
	return statement
}

const tightest = 5

// precedence is 0 for a token that is no binary operator.
func precedence(kind Kind) int {
	switch {
	case kind == Or:
		return 1
	case kind == And:
		return 2
	case kind.IsComparison():
		return 3
	case kind == Plus, kind == Minus:
		return 4
	case kind == Times, kind == Divide:
		return tightest
	}
	return 0
}

// expr = unary { BINARY-OPERATOR unary }
func (p *parser) expression() Node { return p.chain(1) }

func (p *parser) chain(level int) Node {
	if level > tightest {
		return p.unary()
	}
	first := p.chain(level + 1)
	var links []Link
	for precedence(p.next.kind) == level {
		op := p.advance()
		links = append(links, Link{op.kind, op.Span, p.chain(level + 1)})
	}
	if links == nil {
		return first
	}
	return &Chain{p.since(first.Extent().Start), first, links}
}

func (p *parser) deepen() {
	p.depth++
	if p.depth > interp.MaxNesting {
		p.fail(p.next.Span, mistake{message: fmt.Sprintf("this is nested too deeply: the limit is %d levels", interp.MaxNesting)})
	}
}

// unary = ( "-" | "not" ) unary | primary { arguments }
func (p *parser) unary() Node {
	defer func(depth int) { p.depth = depth }(p.depth)
	p.deepen()
	if p.next.kind == Minus || p.next.kind == Not {
		return p.prefix(p.advance(), p.unary())
	}
	node := p.primary()
	for p.next.kind == LeftParen {
		args := list(p, p.expression)
		node = &Call{p.since(node.Extent().Start), node, args}
		p.deepen()
	}
	return node
}

func (p *parser) prefix(op token, operand Node) Node {
	return &Prefix{p.since(op.Start), op.kind, operand}
}

func (p *parser) primary() Node {
	switch start := p.next.Start; p.next.kind {
	case Int, Float, String, Char, Regex, None:
		return p.literal()
	case Name:
		ref := &Reference{Item: p.name()}
		if p.accept(Colon) {
			ref.Module, ref.Item = ref.Item, p.name()
		}
		ref.Span = p.since(start)
		return ref
	case LeftParen:
		p.advance()
		inner := p.expression()
		p.expect(RightParen)
		return &Paren{p.since(start), inner}
	case LeftBrace:
		return p.block()
	case If:
		return p.conditional()
	case While:
		p.advance()
		branch := p.branch()
		return &Loop{p.since(start), branch}
	case Succ, Fail, Return:
		op := p.advance()
		if op.kind == Return && !startsExpression(p.next.kind) {
			return p.prefix(op, nil)
		}
		return p.prefix(op, p.expression())
	}
	p.unexpected("an expression", "")
	return nil
}

func startsExpression(kind Kind) bool {
	switch kind {
	case Int, Float, String, Char, Regex, None, Name, LeftParen, LeftBrace, If, While, Succ, Fail, Return, Minus, Not:
		return true
	}
	return false
}

func (p *parser) literal() Node {
	t := p.advance()
	literal := &Literal{Span: t.Span, Kind: t.kind}
	var wrong *mistake
	switch t.kind {
	case Int, Float:
		wrong = literal.decodeNumber(t.In(p.source.Text))
	case String, Char, Regex:
		wrong = literal.decodeText(t.In(p.source.Text))
	}
	if wrong != nil {
		p.fail(t.Span, *wrong)
	}
	return literal
}

// if = "if" branch [ "else" ( block | if ) ]
func (p *parser) conditional() Node {
	node, start := &Conditional{}, p.next.Start
	for p.accept(If) {
		node.Branches = append(node.Branches, p.branch())
		if !p.accept(Else) {
			break
		}
		if p.next.kind != If {
			node.Else = p.block()
			break
		}
	}
	node.Span = p.since(start)
	return node
}

// branch = ( "(" body ")" | expr ) block
func (p *parser) branch() Branch {
	if p.next.kind == LeftParen && !p.tokens[p.at].groups {
		return Branch{p.body(LeftParen, RightParen), p.block()}
	}
	condition := p.expression()
	return Branch{&Block{condition.Extent(), []Node{condition}}, p.block()}
}
