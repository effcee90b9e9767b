package syntax

// statements reads up to the end of the text, or until done holds.
func (p *parser) statements(done func() bool) []Stmt {
	outer := p.first
	var stmts []Stmt
	for !p.at(tEOF) && !done() {
		if p.at(tSemi) {
			p.advance()
			continue
		}
		p.first = p.tok
		stmts = append(stmts, p.statement())
		// A statement that ends in a block needs no separator.
		if p.at(tLost) || !p.atStatementEnd() && p.prev.End != p.blockEnd {
			p.fail("the end of the statement", "")
			p.skipStatement()
		}
	}
	p.first = outer
	return stmts
}

func (p *parser) atStatementEnd() bool {
	return p.atLineEnd() || p.at(tSemi) || p.at(tRBrace) || p.at(tEOF)
}

func (p *parser) statement() Stmt {
	if p.tok.kind.onlyInStatement() && p.keywordIsAssigned() {
		p.failWith(p.tok.Span, quote(p.text(p.tok))+" is a keyword, so it cannot be a name", "choose another name")
		return &BadStmt{p.first.Span}
	}
	switch p.tok.kind {
	case tVar, tLet:
		return p.varDecl()
	case tFn:
		if p.peek().kind != tLParen {
			return p.funcDecl()
		}
	case tIntent, tOtherwise:
		return p.handler()
	case tMakenum:
		return p.enumDecl()
	case tImport:
		return p.importStmt()
	case tIf:
		return p.ifStmt()
	case tWhile:
		return p.whileStmt()
	case tFor:
		return p.forStmt()
	case tTry:
		return p.tryStmt()
	case tLBrace:
		return p.block()
	case tBreak, tContinue, tHalt:
		return p.jump()
	case tReturn, tYield, tThrow, tDel:
		return p.valueStmt()
	case tElse:
		return p.orphan(`"if"`)
	case tInstead:
		return p.orphan(`"try"`)
	case tName:
		if s := p.wordDecl(); s != nil {
			return s
		}
	}
	return p.simpleStmt()
}

// keywordIsAssigned spots "halt = true". After var and let it is the name that is missing.
func (p *parser) keywordIsAssigned() bool {
	return !p.at(tVar) && !p.at(tLet) && p.peek().kind == tAssign
}

func (p *parser) orphan(partner string) Stmt {
	p.failWith(p.tok.Span, "this "+quote(p.text(p.tok))+" does not follow the block of its "+partner, "")
	return &BadStmt{p.first.Span}
}

// simple = expr [("=" | "+=" | "-=" | "*=" | "/=" | "//=" | "%=" | "^=") expr]
func (p *parser) simpleStmt() Stmt {
	x := p.expr()
	if _, bad := x.(*BadExpr); bad {
		return &BadStmt{p.first.Span}
	}
	if !p.follows(tAssign) {
		return &ExprStmt{x.Bounds(), x}
	}
	valid := p.checkTarget(x, "assigned to")
	op := p.advance()
	value := p.expr()
	span := p.from(x.Bounds().Start)
	if !valid {
		return &BadStmt{span}
	}
	return &Assign{span, x, op.op, op.Span, value}
}

func (p *parser) checkTarget(target Expr, verb string) bool {
	hint := ""
	for x := target; ; {
		switch part := x.(type) {
		case *Ident:
			return true
		case *BadExpr:
			return false
		case *Index:
			x = part.X
			continue
		case *Member:
			x = part.X
			continue
		case *TupleLit, *ArrayLit:
			hint = "only a declaration unpacks: var (a, b) = pair"
		case *Call:
			hint = "a call gives a copy; keep it in a variable and change that"
		}
		p.reportUnlessEcho(target.Bounds(), "only a variable, or an element or member of one, can be "+verb, hint)
		return false
	}
}

// block = "{" statements "}"
func (p *parser) block() *Block {
	if !p.at(tLBrace) {
		reported := len(p.problems)
		p.fail(`"{"`, p.blockHint())
		at := p.prev.End
		p.skipHeader()
		if !p.at(tLBrace) {
			if len(p.problems) > reported {
				p.missingBraces = append(p.missingBraces, at)
			}
			return p.indentedBlock()
		}
	}
	start := p.tok.Start
	b := p.enter(mode{})
	stmts := p.statements(func() bool { return p.at(tRBrace) })
	p.leave(b)
	p.blockEnd = p.prev.End
	return &Block{p.from(start), stmts}
}

func (p *parser) blockHint() string {
	if p.at(tColon) || p.atLineEnd() || p.tok.kind.onlyInStatement() || p.atWord("then") || p.atWord("do") {
		return "a body goes between { and }, even if it is one statement"
	}
	return ""
}

// indentedBlock takes the indented lines that follow for a body that has no
// braces, so that a return or break among them is in its place.
func (p *parser) indentedBlock() *Block {
	if p.mode.multiline {
		return &Block{Span: p.here()}
	}
	start, indent, outer := p.tok.Start, p.first.indent, p.mode
	p.mode = mode{}
	p.nest()
	stmts := p.statements(func() bool { return p.tok.kind.isCloser() || p.tok.indent <= indent })
	p.unnest()
	p.mode, p.blockEnd = outer, p.prev.End
	return &Block{p.from(start), stmts}
}

// jump = "break" | "continue" | "halt"
func (p *parser) jump() Stmt {
	t := p.advance()
	switch t.kind {
	case tBreak:
		if !p.scope.loop {
			p.report(t.Span, `"break" is outside a loop`, p.leaveHint())
		}
		return &Break{t.Span}
	case tContinue:
		if !p.scope.loop && !p.scope.handler {
			p.report(t.Span, `"continue" is outside a loop or a handler`, p.leaveHint())
		}
		return &Continue{t.Span}
	}
	if !p.scope.handler {
		p.report(t.Span, `"halt" is outside a handler's own body`, p.leaveHint())
	}
	return &Halt{t.Span}
}

func (p *parser) leaveHint() string {
	switch {
	case p.scope.handler:
		return `"halt" ends the dispatch, and "continue" goes on to the next handler`
	case p.scope.withinHandler:
		return `a function cannot steer the handler around it; "return" leaves the function`
	case p.scope.fn != nil:
		return `"return" leaves a function`
	}
	return "exit() ends the program"
}

// valueStmt = "return" [expr] | "yield" expr | "throw" expr | "del" expr
func (p *parser) valueStmt() Stmt {
	t := p.advance()
	switch t.kind {
	case tReturn:
		if p.scope.fn == nil {
			p.report(t.Span, `"return" is outside a function or a handler`, p.leaveHint())
		}
		var value Expr
		if !p.atStatementEnd() {
			value = p.expr()
		}
		return &Return{p.from(t.Start), value}
	case tYield:
		if p.scope.fn == nil {
			p.report(t.Span, `"yield" is outside a function or a handler`, "")
		} else {
			p.scope.fn.Generator = true
		}
		value := p.valueOnLine("a value to yield")
		return &Yield{p.from(t.Start), value}
	case tThrow:
		value := p.valueOnLine("a message to throw")
		return &Throw{p.from(t.Start), value}
	}
	target := p.valueOnLine("something to delete")
	if paren, ok := target.(*Paren); ok {
		target = paren.X
	}
	if !p.checkTarget(target, "deleted") {
		return &BadStmt{p.from(t.Start)}
	}
	return &Del{p.from(t.Start), target}
}
