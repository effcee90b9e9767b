package syntax

import (
	"slices"

	"github.com/illu-ide/illu/interp"
)

// wordDecl reads a declaration that starts with two words, the first of them not
// reserved. It returns nil if there is none.
func (p *parser) wordDecl() Stmt {
	var read func() Stmt
	word := p.text(p.tok)
	switch word {
	case "type":
		read = p.typeDecl
	case "def", "function", "func", "fun":
		read = p.funcDecl
	case "const", "val", "local", "auto":
		read = p.varDecl
	default:
		return nil
	}
	if next := p.peek(); next.kind != tName || next.newline {
		return nil
	}
	if word != "type" {
		p.reportForeignWord()
		p.damage(p.tok.Start)
	}
	return read()
}

// var = ("var" | "let") names [":" type] ["=" expr]
func (p *parser) varDecl() Stmt {
	keyword := p.advance()
	d := &VarDecl{Strict: keyword.kind == tLet, Unpack: p.at(tLParen)}
	if p.follows(tLBrack) {
		p.fail("a name", "unpack with parentheses: var (a, b) = pair")
	}
	d.Names = p.names()
	d.Unpack = d.Unpack || len(d.Names) > 1
	if p.accept(tColon) {
		d.Type = p.annotation()
	}
	switch {
	case p.atEquals():
		p.advance()
		d.Value = p.expr()
	case d.Unpack:
		p.fail(`"="`, "several names unpack one value: var (a, b) = (1, 2)")
		d.Value = &BadExpr{p.here()}
	case !p.atStatementEnd():
		p.fail(`"="`, "")
	}
	d.Span = p.from(keyword.Start)
	return d
}

// names = name {"," name} | "(" name {"," name} [","] ")"
func (p *parser) names() []*Ident {
	var names []*Ident
	var seen nameSet
	add := func() {
		names = append(names, p.name("a name"))
		p.checkFresh(&seen, names[len(names)-1], "name")
	}
	if !p.follows(tLParen) {
		for add(); p.accept(tComma); {
			add()
		}
		return names
	}
	b := p.enter(mode{multiline: true})
	add()
	if p.separator(b, tComma) {
		p.items(b, tComma, add)
	}
	p.leave(b)
	return names
}

// A nameSet holds the names of one list. The usual short list allocates nothing.
type nameSet struct {
	few   [8]string
	count int
	more  map[string]bool
}

// add reports whether the name is new.
func (s *nameSet) add(name string) bool {
	switch {
	case slices.Contains(s.few[:s.count], name) || s.more[name]:
		return false
	case s.count < len(s.few):
		s.few[s.count] = name
		s.count++
	case s.more == nil:
		s.more = map[string]bool{name: true}
	default:
		s.more[name] = true
	}
	return true
}

// checkFresh lets "_" repeat, as a name for what is not wanted.
func (p *parser) checkFresh(seen *nameSet, name *Ident, role string) {
	if name.Name != "" && name.Name != "_" && !seen.add(name.Name) {
		p.report(name.Span, "the "+role+" "+quote(name.Name)+" appears twice", "")
	}
}

// typeDecl = "type" name "=" type
func (p *parser) typeDecl() Stmt {
	start := p.advance().Start
	d := &TypeDecl{Name: p.ident()}
	if p.atEquals() {
		p.advance()
	} else {
		p.fail(`"="`, "declare a type with type name = int, or ask for a value's with type(value)")
	}
	d.Type = p.annotation()
	d.Span = p.from(start)
	return d
}

// type = name ["[" type {"," type} "]"]
func (p *parser) annotation() *Type {
	t := &Type{Span: p.here()}
	switch {
	case p.follows(tName), p.follows(tNone):
		t.Name = p.text(p.tok)
	case p.follows(tFn):
		t.Name = "function"
	default:
		p.fail("a type", "such as int, string or array[float]")
		return t
	}
	start := p.advance().Start
	if p.follows(tLBrack) {
		if p.peek().kind == tRBrack {
			p.report(p.tok.Span, "the brackets of a type cannot be empty", "an array of ints is array[int]")
		}
		p.list(func() { t.Args = append(t.Args, p.annotation()) })
	}
	t.Span = p.from(start)
	return t
}

// funcDecl = "fn" name signature body
func (p *parser) funcDecl() Stmt {
	start := p.advance().Start
	d := &FuncDecl{Name: p.name("the function's name")}
	d.Func = p.function(p.tok.Start)
	d.Span = p.from(start)
	return d
}

func (p *parser) function(start int) *Func {
	f := p.signature()
	p.body(f, false)
	f.Span = p.from(start)
	return f
}

// signature = "(" [param {"," param} [","]] ")" ["->" type]
func (p *parser) signature() *Func {
	f := &Func{}
	if !p.follows(tLParen) {
		hint := "the parameters go in parentheses, even if there are none"
		if p.prev.kind == tFn {
			hint = "a function inside an expression has no name: fn(x) => x + 1"
		}
		p.fail(`"("`, hint)
		return f
	}
	var seen nameSet
	p.list(func() { p.param(f, &seen) })
	if p.follows(tColon) && p.peek().kind == tName && !p.peek().newline {
		p.fail(`"->" or a body`, `the type of the result follows "->"`)
	}
	if p.accept(tArrow) {
		f.Result = p.annotation()
	}
	return f
}

// param = name [":" type] ["=" expr]
func (p *parser) param(f *Func, seen *nameSet) {
	param := &Param{Name: p.name("a parameter's name")}
	p.checkFresh(seen, param.Name, "parameter")
	if p.at(tName) && !p.tok.newline {
		p.fail(`"," or ")"`, "a type follows its parameter: count: int")
	}
	if p.accept(tColon) {
		param.Type = p.annotation()
	}
	if p.atEquals() {
		p.advance()
		param.Default = p.expr()
	} else if n := len(f.Params); n > 0 && f.Params[n-1].Default != nil && !p.at(tLost) {
		p.report(param.Name.Span, quote(param.Name.Name)+" needs a default, since the parameter before it has one",
			"put the parameters with defaults last")
	}
	param.Span = p.from(param.Name.Start)
	f.Params = append(f.Params, param)
}

// body = block | "=>" expr
func (p *parser) body(f *Func, handler bool) {
	outer := p.scope
	p.scope = scope{fn: f, handler: handler, withinHandler: handler || outer.withinHandler}
	if p.at(tFatArrow) {
		p.advance()
		f.Arrow = p.nested(levelOr)
	} else {
		f.Body = p.block()
	}
	p.scope = outer
}

// handler = ("intent" | "otherwise") word signature {clause} body
func (p *parser) handler() Stmt {
	keyword := p.advance()
	h := &Handler{Fallback: keyword.kind == tOtherwise}
	h.Name = p.word("the name of an intent", "a handler is written "+spellings[keyword.kind]+" name(parameters) { ... }")
	start := p.tok.Start
	h.Func = p.signature()
	for more := true; more; more = p.clause(h) {
		if p.at(tLost) {
			p.skipHeader()
		}
	}
	p.body(h.Func, true)
	h.Span, h.Func.Span = p.from(keyword.Start), p.from(start)
	return h
}

// clause = ("priority" | "score" | "when") expr
func (p *parser) clause(h *Handler) (found bool) {
	word := p.clauseWord()
	if word == "" {
		return false
	}
	t := p.advance()
	slot := &h.When
	switch word {
	case "priority":
		slot = &h.Priority
	case "score":
		slot = &h.Score
	}
	switch {
	case *slot != nil:
		p.report(t.Span, "this handler already has a "+quote(word)+" clause", duplicateClauseHint(word))
	case h.Fallback && word != "when":
		p.report(t.Span, `"otherwise" cannot have a `+quote(word)+" clause", "it always comes after the other handlers")
	}
	if p.at(tColon) || p.at(tAssign) {
		p.fail("an expression", "the value comes straight after the word: priority 5")
	}
	*slot = p.header("an expression after " + quote(word))
	return true
}

func duplicateClauseHint(word string) string {
	if word == "when" {
		return `join the conditions with "and"`
	}
	return ""
}

// clauseWord returns the clause that starts here, or was meant to; "" if none.
func (p *parser) clauseWord() string {
	word := p.text(p.tok)
	meant := ""
	switch {
	case p.at(tName) && slices.Contains(clauseWords, word):
		return word
	case p.follows(tIf), p.atWord("where"):
		meant = "when"
	case p.at(tName):
		meant = interp.Nearest(word, slices.Values(clauseWords))
	}
	if meant != "" {
		p.report(p.tok.Span, quote(word)+" is not a clause of a handler", "did you mean "+quote(meant)+"?")
	}
	return meant
}

// makenum = "makenum" name ["[" type "]"] "{" [word ":" expr {"," word ":" expr} [","]] "}"
func (p *parser) enumDecl() Stmt {
	const form = "an enum is written makenum Size[int] { Small: 1, Large: 2 }"
	start := p.advance().Start
	d := &EnumDecl{Name: p.name("the enum's name")}
	if p.follows(tLBrack) {
		b := p.enter(mode{multiline: true})
		d.Type = p.annotation()
		p.leave(b)
	}
	if p.at(tLBrace) {
		p.list(func() {
			d.Keys = append(d.Keys, p.enumKey(form))
			p.expect(tColon, form)
			d.Values = append(d.Values, p.expr())
		})
	} else {
		p.fail(`"{"`, form)
	}
	d.Span = p.from(start)
	return d
}

func (p *parser) enumKey(hint string) *Ident {
	if p.at(tString) {
		key := p.stringLit()
		return &Ident{key.Span, key.Value}
	}
	return p.word("a member's name", hint)
}

// import = "import" string ["as" name]
func (p *parser) importStmt() Stmt {
	keyword := p.advance()
	if !p.follows(tString) {
		p.fail("a path in double quotes", `write import "file.ilu", or import "<time>" for a built-in module`)
		return &BadStmt{keyword.Span}
	}
	s := &Import{Path: p.stringLit()}
	if p.atWord("as") && !p.atLineEnd() {
		p.advance()
		s.Alias = p.name("a name for the module")
	}
	s.Span = p.from(keyword.Start)
	return s
}
