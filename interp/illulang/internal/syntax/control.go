package syntax

// header reads the expression between a keyword and its block.
func (p *parser) header(expected string) Expr {
	if p.at(tLBrace) && !p.atDict() || p.atLineEnd() && !p.tok.startsOperand() {
		p.fail(expected, "")
	}
	outer := p.mode
	p.mode.condition = true
	x := p.expr()
	p.mode = outer
	return x
}

// atDict tells a dict at the start of a header from the block of one that is
// empty. Only the block can hold a keyword or a line end before its first colon.
func (p *parser) atDict() bool {
	ahead := p.in
	first, second := significant(ahead.next), significant(ahead.next)
	if first.kind == tRBrace {
		return second.kind == tLBrace || second.isInfix() || second.kind == tRParen
	}
	return second.kind == tColon || !first.kind.onlyInStatement() && second.kind != tAssign
}

// if = "if" expr block {"else" "if" expr block} ["else" block]
func (p *parser) ifStmt() Stmt {
	first := p.ifBranch()
	for last := first; last != nil; {
		last = p.elseBranch(last)
	}
	for branch := first; branch != nil; branch, _ = branch.Else.(*If) {
		branch.End = p.prev.End
	}
	return first
}

func (p *parser) ifBranch() *If {
	return &If{Span: p.advance().Span, Cond: p.header("a condition"), Then: p.block()}
}

// elseBranch reads what follows a branch, and returns it if it is another If.
func (p *parser) elseBranch(branch *If) *If {
	switch {
	case p.at(tElse):
		p.advance()
		if !p.at(tIf) {
			if p.tok.startsOperand() && !p.at(tLBrace) && !p.atLineEnd() {
				p.fail(`"{" or "if"`, `a further condition is written "else if"`)
			}
			branch.Else = p.block()
			return nil
		}
	case (p.atWord("elif") || p.atWord("elseif") || p.atWord("elsif")) && p.lineOpensBlock():
		p.reportForeignWord()
	default:
		return nil
	}
	next := p.ifBranch()
	branch.Else = next
	return next
}

// lineOpensBlock reports whether the current word is followed by a header, and so
// is not being used as a name.
func (p *parser) lineOpensBlock() bool {
	ahead := p.in
	t := significant(ahead.next)
	if t.kind != tLParen {
		return !t.newline && t.startsOperand() && t.kind != tLBrack && t.kind != tOperator
	}
	for depth := 1; depth > 0 && t.kind != tEOF; {
		if t = significant(ahead.next); t.kind.isOpener() {
			depth++
		} else if t.kind.isCloser() {
			depth--
		}
	}
	t = significant(ahead.next)
	return t.kind == tLBrace || t.kind == tColon || t.isInfix()
}

func (p *parser) reportForeignWord() {
	word := p.text(p.tok)
	p.report(p.tok.Span, quote(word)+" is not a keyword of IlluLang", foreignHint(word))
}

// while = "while" expr block
func (p *parser) whileStmt() Stmt {
	start := p.advance().Start
	s := &While{Cond: p.header("a condition"), Body: p.loopBody()}
	s.Span = p.from(start)
	return s
}

func (p *parser) loopBody() *Block {
	outer := p.scope.loop
	p.scope.loop = true
	body := p.block()
	p.scope.loop = outer
	return body
}

// for = "for" (each | "(" each ")") block
func (p *parser) forStmt() Stmt {
	start := p.advance().Start
	s := &For{}
	if p.follows(tLParen) && !p.atLoopNames() {
		b := p.enter(mode{multiline: true})
		p.each(s)
		p.leave(b)
	} else {
		p.each(s)
	}
	s.Body = p.loopBody()
	s.Span = p.from(start)
	return s
}

// atLoopNames reports whether the parenthesis at hand holds names and no more.
func (p *parser) atLoopNames() bool {
	ahead := p.in
	for {
		t := significant(ahead.next)
		if t.kind.isWord() {
			t = significant(ahead.next)
		}
		if t.kind != tComma {
			return t.kind == tRParen
		}
	}
}

// each = names "in" expr
func (p *parser) each(s *For) {
	const form = "a loop is written for item in items { ... }, or for i in 0->n { ... }"
	if p.at(tVar) || p.at(tLet) {
		p.advance()
	}
	s.Names = p.names()
	if p.atWord("in") {
		p.advance()
	} else {
		p.fail(`"in"`, form)
	}
	s.Over = p.header("something to loop over")
}

// try = "try" block "instead" block
func (p *parser) tryStmt() Stmt {
	keyword := p.advance()
	s := &Try{Body: p.block()}
	switch {
	case p.at(tInstead):
		p.advance()
		if p.follows(tLParen) || p.follows(tName) {
			p.fail(`"{"`, "instead takes no name: in its block, error holds the message and error_kind the kind")
		}
		s.Instead = p.block()
	case p.atWord("catch") || p.atWord("except") || p.atWord("rescue"):
		p.reportForeignWord()
		p.advance()
		p.skipHeader()
		s.Instead = p.block()
	default:
		p.failWith(keyword.Span, `this "try" has no "instead"`, "add instead { ... } after its block")
		s.Instead = &Block{Span: p.here()}
	}
	s.Span = p.from(keyword.Start)
	return s
}
