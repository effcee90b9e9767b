package syntax

// A level is how tightly an operator binds.
type level uint8

const (
	levelNone level = iota
	levelOr
	levelXor
	levelAnd
	levelNot
	levelCompare
	levelRange
	levelSum
	levelProduct
	levelNegate
	levelPower
)

var infixLevels = [...]level{
	OpOr: levelOr, OpXor: levelXor, OpAnd: levelAnd,
	OpEq: levelCompare, OpNe: levelCompare, OpLt: levelCompare, OpLe: levelCompare, OpGt: levelCompare, OpGe: levelCompare,
	OpAdd: levelSum, OpSub: levelSum,
	OpMul: levelProduct, OpDiv: levelProduct, OpFloorDiv: levelProduct, OpMod: levelProduct,
	OpPow: levelPower,
}

func levelOf(t token) level {
	switch t.kind {
	case tOperator, tOr, tXor, tAnd:
		return infixLevels[t.op]
	case tArrow:
		return levelRange
	}
	return levelNone
}

func (p *parser) expr() Expr { return p.binary(levelOr) }

// binary reads an expression whose operators bind at least as tightly as loosest.
func (p *parser) binary(loosest level) Expr {
	x := p.unary(loosest)
	for !p.atLineEnd() {
		if p.mode.condition && p.atEquals() && p.tok.fault == faultNone {
			p.mendEquals()
		}
		l := levelOf(p.tok)
		if l < loosest {
			break
		}
		x = p.infix(x, l)
	}
	return x
}

func (p *parser) mendEquals() {
	at := p.tok.Span
	p.tok.kind, p.tok.op = tOperator, OpEq
	p.report(at, `"=" assigns, and cannot be part of an expression`, `compare with "=="`)
}

func (p *parser) infix(x Expr, l level) Expr {
	op := p.advance()
	switch {
	case op.kind == tArrow:
		return p.rangeFrom(x)
	case op.op == OpFloorDiv:
		p.lastDivision = op.End
	case op.op == OpSub && p.atDecrement(op):
		p.advance()
		p.report(p.from(op.Start), `there is no "--" operator`, `write "-= 1" to count down`)
		return x
	}
	var y Expr
	if op.op == OpPow {
		y = p.nested(levelPower)
	} else {
		y = p.binary(l + 1)
	}
	return &Binary{p.from(x.Bounds().Start), op.op, op.Span, x, y}
}

// atDecrement catches i--, which would otherwise subtract the next line negated.
func (p *parser) atDecrement(minus token) bool {
	if !p.tok.isOperator(OpSub) || p.tok.Start != minus.End {
		return false
	}
	next := p.peek()
	return next.newline || !next.startsOperand()
}

// nested reads an operand that the parser has to recurse for.
func (p *parser) nested(loosest level) Expr {
	p.nest()
	x := p.binary(loosest)
	p.unnest()
	return x
}

// range = sum "->" sum [":" sum]
func (p *parser) rangeFrom(from Expr) Expr {
	r := &Range{From: from, To: p.binary(levelSum)}
	if p.follows(tColon) && !p.mode.key && (p.mode.multiline || !p.peek().newline) {
		p.advance()
		r.Step = p.binary(levelSum)
	}
	r.Span = p.from(from.Bounds().Start)
	return r
}

// unary reads a prefix operator at any level, so that 2 ^ -1 and a == not b need
// no parentheses. Its operand never reaches past an operator looser than loosest.
func (p *parser) unary(loosest level) Expr {
	start := p.tok.Start
	switch {
	case p.at(tNot):
		p.advance()
		x := p.nested(max(levelNot, loosest))
		return &Unary{p.from(start), OpNot, x}
	case p.tok.isOperator(OpSub):
		p.advance()
		return p.negation(start)
	case p.tok.isOperator(OpAdd) && p.tok != p.first && p.peek().kind == tNumber:
		p.advance()
	}
	return p.postfix(p.operand())
}

func (p *parser) negation(start int) Expr {
	if p.isLeastInt(p.tok) && !p.peek().isOperator(OpPow) {
		x := p.number("-")
		if least, ok := x.(*IntLit); ok {
			least.Start = start
		}
		return x
	}
	x := p.nested(levelNegate)
	return &Unary{p.from(start), OpNeg, x}
}

// postfix = operand {"(" arguments ")" | "[" expr "]" | "." word}
func (p *parser) postfix(x Expr) Expr {
	start := x.Bounds().Start
	for !p.atLineEnd() {
		switch p.tok.kind {
		case tLParen:
			args := p.exprList()
			x = &Call{p.from(start), x, args}
		case tLBrack:
			key := p.subscript()
			x = &Index{p.from(start), x, key}
		case tDot:
			name := p.memberName(x)
			x = &Member{p.from(start), x, name}
		default:
			return x
		}
	}
	return x
}

func (p *parser) exprList() []Expr {
	var xs []Expr
	p.list(func() { xs = append(xs, p.expr()) })
	return xs
}

func (p *parser) subscript() Expr {
	const sliceHint = "take a part with slice(array, start, end) or substr(text, start, length)"
	b := p.enter(mode{multiline: true})
	if p.at(tColon) {
		p.fail("an index", sliceHint)
	}
	key := p.expr()
	switch p.tok.kind {
	case tColon:
		p.fail(`"]"`, sliceHint)
	case tComma:
		p.fail(`"]"`, "each index has its own brackets: grid[row][column]")
	}
	p.leave(b)
	return key
}

func (p *parser) memberName(of Expr) *Ident {
	p.advance()
	hint := ""
	if _, ok := of.(*IntLit); ok {
		hint = "a float has a digit after its point: 1.0"
	} else if p.at(tNumber) {
		hint = "an index goes in square brackets: pair[0]"
	}
	return p.word(`a name after "."`, hint)
}

func (p *parser) operand() Expr {
	switch p.tok.kind {
	case tName:
		return p.ident()
	case tNumber:
		return p.number("")
	case tString:
		return p.stringLit()
	case tTrue, tFalse:
		t := p.advance()
		return &BoolLit{t.Span, t.kind == tTrue}
	case tNone:
		return &NoneLit{p.advance().Span}
	case tTemplateOpen:
		return p.template()
	case tLParen:
		return p.parenOrTuple()
	case tLBrack:
		return p.arrayOrMatrix()
	case tLBrace:
		return p.dict()
	case tAchieve:
		return p.achieve()
	case tThrow:
		return p.throwCall()
	case tFn:
		if !p.atLineEnd() || p.peek().kind != tName {
			return p.function(p.advance().Start)
		}
	}
	p.fail("an expression", p.operandHint())
	return &BadExpr{p.here()}
}

func (p *parser) operandHint() string {
	switch {
	case p.tok == p.first && (p.tok.isInfix() || p.at(tDot)):
		return "to go on from the line before, end that line with the operator or put the whole in parentheses"
	case p.atLineEnd():
		return ""
	case p.at(tIf):
		return `"if" is a statement, and gives no value`
	case p.tok.kind.onlyInStatement() && p.prev.kind == tFatArrow:
		return `after "=>" comes one expression; statements go in braces: fn(x) { ... }`
	case p.tok.kind.isKeyword() && !p.tok.isInfix():
		return quote(p.text(p.tok)) + " is a keyword"
	}
	return ""
}

// throwCall = "throw" ("(" arguments ")" | expr)
func (p *parser) throwCall() Expr {
	call := &Call{Fn: p.ident()}
	if p.follows(tLParen) {
		call.Args = p.exprList()
	} else {
		p.nest()
		call.Args = []Expr{p.valueOnLine("a message to throw")}
		p.unnest()
	}
	call.Span = p.from(call.Fn.Bounds().Start)
	return call
}

// valueOnLine reads an expression that must start on the current line.
func (p *parser) valueOnLine(expected string) Expr {
	if p.atStatementEnd() {
		p.fail(expected, "")
	}
	return p.expr()
}

// achieve = "achieve" [word] "(" arguments ")" ["within" limit]
func (p *parser) achieve() Expr {
	const forms = `write achieve name(arguments) or achieve("name", arguments)`
	start := p.advance().Start
	a := &Achieve{Bare: !p.follows(tLParen)}
	if a.Bare {
		name := p.word("the name of an intent", forms)
		a.Goal = &StringLit{name.Span, name.Name}
	}
	if p.follows(tLParen) {
		a.Args = p.exprList()
	} else {
		p.fail(`"("`, forms)
	}
	switch {
	case a.Bare:
	case len(a.Args) == 0:
		a.Goal = &BadExpr{p.here()}
		p.report(p.from(start), "achieve needs the name of an intent", forms)
	default:
		a.Goal, a.Args = a.Args[0], a.Args[1:]
	}
	if p.atWord("within") && (!p.atLineEnd() || p.peek().kind == tNumber) {
		p.advance()
		a.Within = p.timeLimit()
	}
	a.Span = p.from(start)
	return a
}

// limit = duration | "(" expr ")"
func (p *parser) timeLimit() Expr {
	if p.follows(tLParen) {
		return p.parenOrTuple()
	}
	if p.follows(tNumber) {
		if ms, ok := milliseconds(p.text(p.tok)); ok {
			return &FloatLit{p.advance().Span, ms}
		}
	}
	p.fail("a time limit", "write it as 200ms or 1.5s, or as milliseconds in parentheses: within (limit)")
	return &BadExpr{p.here()}
}
