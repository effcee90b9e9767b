package syntax

// paren = "(" expr ")"
// tuple = "(" [expr "," [expr {"," expr} [","]]] ")"
func (p *parser) parenOrTuple() Expr {
	start := p.tok.Start
	b := p.enter(mode{multiline: true, condition: p.mode.condition})
	var items []Expr
	if !p.at(tRParen) {
		x := p.expr()
		if !p.at(tComma) {
			p.leave(b)
			return &Paren{p.from(start), x}
		}
		items = p.itemsAfter(x, b, tComma)
	}
	p.leave(b)
	return &TupleLit{p.from(start), items}
}

// array  = "[" [expr {"," expr} [","]] "]"
// matrix = "[" expr ":" [expr {":" expr} [":"]] "]"
func (p *parser) arrayOrMatrix() Expr {
	start := p.tok.Start
	b := p.enter(mode{multiline: true})
	var items []Expr
	separator := tComma
	if !p.at(tRBrack) {
		first := p.expr()
		if p.at(tColon) {
			separator = tColon
		}
		items = p.itemsAfter(first, b, separator)
	}
	p.leave(b)
	if separator == tColon {
		return &MatrixLit{p.from(start), items}
	}
	return &ArrayLit{p.from(start), items}
}

func (p *parser) itemsAfter(first Expr, b bracket, separator kind) []Expr {
	items := []Expr{first}
	if p.separator(b, separator) {
		p.items(b, separator, func() { items = append(items, p.expr()) })
	}
	return items
}

// dict = "{" [key ":" expr {"," key ":" expr} [","]] "}"
func (p *parser) dict() Expr {
	start, hint := p.tok.Start, "a dict is written {key: value}"
	if p.prev.kind == tFatArrow {
		hint = `after "=>" braces make a dict; for a body of statements leave out the "=>"`
	}
	d := &DictLit{}
	p.list(func() {
		key := p.dictKey(hint)
		paired := p.expect(tColon, hint)
		d.Keys, d.Values = append(d.Keys, key), append(d.Values, p.expr())
		if !paired && len(d.Keys) == 1 {
			p.skipItem(tRBrace) // it may well be a block
		}
	})
	d.Span = p.from(start)
	return d
}

// key = word | expr
func (p *parser) dictKey(hint string) Expr {
	if p.tok.kind.isWord() && p.peek().kind == tColon {
		name := p.ident()
		return &StringLit{name.Span, name.Name}
	}
	if !p.tok.startsOperand() {
		p.fail("a key", hint)
	}
	p.mode.key = true
	key := p.expr()
	p.mode.key = false
	return key
}

// template = "`" {text | "${" expr "}"} "`"
func (p *parser) template() Expr {
	start := p.tok.Start
	p.advance()
	t := &Template{}
	for p.at(tText) || p.at(tInterpOpen) {
		if p.at(tText) {
			t.Parts = append(t.Parts, p.stringLit())
			continue
		}
		b := p.enter(mode{multiline: true})
		t.Parts = append(t.Parts, p.expr())
		if p.at(tColon) {
			p.fail(`"}"`, `to lay out a value use format: ${format("%.2f", price)}`)
		}
		p.leave(b)
	}
	p.expect(tTemplateClose, "")
	t.Span = p.from(start)
	return t
}
