package eval

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/illu-ide/illu/interp"
	"github.com/illu-ide/illu/interp/internal/steps"
	"github.com/illu-ide/illu/interp/internal/walk"
	"github.com/illu-ide/illu/interp/loell/internal/syntax"
)

// A Program is a compiled Loell program.
type Program struct {
	walk.Program

	main     *block
	symbols  *symbols
	literals int
	names    *syntax.Names
	queries  walk.Queries[queryKey, *query]
}

// Compile prepares a parsed program for running.
func Compile(source *interp.Source, tree *syntax.Sequence) *Program {
	p := &Program{symbols: newSymbols(), names: syntax.NamesOf(tree), main: &block{name: "<main>"}}
	p.AddSource(source)
	c := &compiler{program: p, source: source}
	p.main.body = c.sequence("program", tree, true)
	p.main.first = p.main.body.items[0].step
	return p
}

const (
	unnamed = "<fn>"

	// levelWeight is what one level of the source counts towards a frame's nesting.
	levelWeight = 3
)

type compiler struct {
	program *Program
	source  *interp.Source

	// origin is set for an expression of the debugger's. That has no place in the
	// program, so it borrows this one, and adds no steps or candidates.
	origin *walk.Site

	step           *stepSites
	within         steps.Nesting // around the source that is being compiled
	depth, deepest int
	thisReads      int
}

// stepSites gathers the places where a frame can stand within one step.
type stepSites struct {
	sites   []*walk.Site
	assigns []string
}

func (c *compiler) site(at syntax.Span) *site {
	s := &site{Site: walk.Site{Source: c.source, Offset: at.Start, End: at.End}}
	if c.origin != nil {
		s.Site = walk.Site{Source: c.origin.Source, Offset: c.origin.Offset}
	}
	c.step.sites = append(c.step.sites, &s.Site)
	return s
}

func (c *compiler) addStep(span syntax.Span) *walk.Site {
	if c.origin != nil {
		return &walk.Site{Source: c.origin.Source, Offset: c.origin.Offset}
	}
	return c.program.AddStep(c.source, steps.Step{Start: int32(span.Start), End: int32(span.End), Block: c.within.Innermost})
}

func (c *compiler) symbol(name string) *symbol {
	if name == "this" {
		c.thisReads++
	}
	return c.program.symbols.intern(name)
}

func (c *compiler) assigned(name string) *symbol {
	c.step.assigns = append(c.step.assigns, name)
	return c.program.symbols.intern(name)
}

// sequence compiles a sequence that must have a value. In a body each expression
// is a step; elsewhere, those that start a line are.
func (c *compiler) sequence(name string, tree *syntax.Sequence, isBody bool) *sequence {
	exprs := tree.Exprs
	if len(exprs) == 0 {
		exprs = []*syntax.Expr{{Span: tree.Span, Terms: []*syntax.Term{{Kind: syntax.Absent}}}}
	}
	if !isBody {
		defer c.within.Enter(steps.Branch, tree.Start, tree.End)()
	}
	return &sequence{name: name, items: c.items(exprs, isBody)}
}

func (c *compiler) items(exprs []*syntax.Expr, isBody bool) []item {
	items := make([]item, len(exprs))
	for i, e := range exprs {
		it, outer := &items[i], c.step
		if isBody || e.StartsLine {
			it.step = c.addStep(e.Span)
			c.step = &stepSites{sites: []*walk.Site{it.step}}
		}
		it.code.text, it.line = c.source.Text[e.Start:e.End], c.source.LineOf(e.Start)
		it.at, it.node = c.site(e.Span), c.expr(e, "")
		if it.step != nil {
			for _, s := range c.step.sites {
				s.Assigns, s.Step = c.step.assigns, it.step.Step
			}
		}
		c.step = outer
	}
	return items
}

// group compiles what stands in round brackets.
func (c *compiler) group(tree *syntax.Sequence) node {
	s := c.sequence("sequence", tree, false)
	if len(s.items) == 1 && s.items[0].step == nil {
		return s.items[0].node
	}
	return s
}

// A label is what a closure is called in the stack and in the trace.
type label struct {
	name, goal, note string
	incidental       bool // as in interp.Candidate
}

func (c *compiler) candidate(at syntax.Span, l label) *block {
	b := &block{name: cmp.Or(l.name, unnamed), note: l.note, candidate: noCandidate, nesting: levelWeight}
	if c.origin == nil {
		b.line = c.source.LineOf(at.Start)
		b.candidate = c.program.AddCandidateAt(c.source, at.Start, at.End, interp.Candidate{Goal: cmp.Or(l.goal, b.name), Incidental: l.incidental})
	}
	return b
}

// block compiles a closure, which is a branch if it runs in the frame around it.
func (c *compiler) block(tree *syntax.Sequence, kind steps.BlockKind, l label) *block {
	defer c.within.Enter(kind, tree.Start, tree.End)()
	b := c.candidate(tree.Span, l)
	b.unmade = object{kind: kindUnmade, content: b}
	reads, deepest := c.thisReads, c.deepest
	c.deepest = c.depth
	b.body = c.sequence("sequence", tree, true)
	b.nesting += levelWeight * (c.deepest - c.depth)
	b.body.owner, b.first, b.readsThis = b, b.body.items[0].step, c.thisReads > reads
	c.deepest = max(c.deepest, deepest)
	key := c.program.symbols
	if p, ok := b.body.items[0].node.(*parameter); ok && !slices.Contains([]*symbol{key.this, key.that, key.closure, key.proto}, p.key) {
		b.parameter = p.key
	}
	return b
}

// expr compiles an expression, which may be nil. name is what it is assigned to.
func (c *compiler) expr(e *syntax.Expr, name string) node {
	if e == nil {
		return nil
	}
	c.depth++
	c.deepest = max(c.deepest, c.depth)
	defer func() { c.depth-- }()

	suffixes := e.Terms[1:]
	if slices.ContainsFunc(suffixes, func(t *syntax.Term) bool { return t.Kind != syntax.Derive && !isChoice(t) }) {
		name = "" // its value is not a closure that is written here
	}
	n := &chain{operand: c.operand(e.Terms[0], suffixes, name)}
	alternatives := 1
	for _, t := range suffixes {
		l := label{goal: goalOfArgument(t), note: goalOfArgument(t)}
		if isChoice(t) {
			alternatives++
			l = alternativeLabel(name, alternatives)
		}
		n.links = append(n.links, c.link(t, l))
	}
	if len(n.links) == 0 {
		return n.operand
	}
	return n
}

func isChoice(t *syntax.Term) bool { return t.Kind == syntax.Call && t.Name == "|" }

func alternativeLabel(name string, number int) label {
	return label{name: name, note: fmt.Sprintf("alternative %d", number)}
}

// goalOfArgument returns the goal for which a built-in method tries its argument, or "".
func goalOfArgument(t *syntax.Term) string {
	switch name := t.Name; {
	case t.Kind != syntax.Call && t.Kind != syntax.Filter:
	case operatorNamed(name)&branches != 0:
		return name
	case slices.Contains([]iteration{iterateAll, iterateSome, iterateFilter}, iteration(name)):
		return iteration(name).goal()
	}
	return ""
}

func (c *compiler) operand(t *syntax.Term, suffixes []*syntax.Term, name string) node {
	switch t.Kind {
	case syntax.Number:
		return number(t.Number)
	case syntax.String:
		return c.stringLiteral(t.Name)
	case syntax.Variable:
		return variable{c.symbol(t.Name)}
	case syntax.Assign:
		return &assignment{c.assigned(t.Name), c.expr(t.Arg, t.Name), c.site(t.Span)}
	case syntax.Parameter:
		return &parameter{c.assigned(t.Name), c.expr(t.Arg, ""), c.site(t.Span)}
	case syntax.Scope:
		if len(suffixes) > 0 && (suffixes[0].Kind == syntax.Call || suffixes[0].Kind == syntax.Set && suffixes[0].Update == nil) {
			return lentScope{}
		}
		return currentScope{}
	case syntax.Dot:
		c.thisReads++
		return variable{c.program.symbols.dot}
	case syntax.Any:
		return anyObject{}
	case syntax.Group:
		return c.group(t.Body)
	case syntax.List:
		defer c.within.Enter(steps.Branch, t.Body.Start, t.Body.End)()
		return &listLiteral{name: "list", items: c.items(t.Body.Exprs, false)}
	case syntax.Closure:
		return c.namedBlock(t.Body, name, len(suffixes) > 0 && isChoice(suffixes[0]))
	case syntax.Run:
		return &invocation{c.expr(t.Arg, ""), c.site(t.Span)}
	}
	return nothing{}
}

func (c *compiler) stringLiteral(s string) node {
	if c.origin != nil {
		return &stringLiteral{&text{string: s}, -1}
	}
	c.program.literals++
	return &stringLiteral{&text{string: s}, c.program.literals - 1}
}

func (c *compiler) namedBlock(tree *syntax.Sequence, name string, isAlternative bool) *block {
	l := label{name: name}
	if isAlternative {
		l = alternativeLabel(name, 1)
	}
	b := c.block(tree, steps.Function, l)
	if name != "" && c.origin == nil {
		c.program.AddFunction(name, b.first)
	}
	return b
}

// link compiles a suffix, whose argument gets the label.
func (c *compiler) link(t *syntax.Term, l label) link {
	switch t.Kind {
	case syntax.Get:
		return c.access(t)
	case syntax.Set:
		u := &update{target: c.access(t.Target), value: c.expr(t.Arg, t.Name), at: c.site(t.Span)}
		c.step.assigns = append(c.step.assigns, t.Name)
		if t.Update != nil {
			u.method = c.message(t.Update, label{goal: goalOfArgument(t.Update)})
		}
		return u
	case syntax.Derive:
		d := &derivation{at: c.site(t.Span)}
		if len(t.Body.Exprs) > 0 {
			d.body = c.sequence("object body", t.Body, false)
		}
		return d
	case syntax.RunIn:
		return &scopedInvocation{c.expr(t.Arg, ""), c.site(t.Span)}
	case syntax.Apply:
		return &application{c.operand(t.Target, nil, ""), c.expr(t.Arg, ""), c.site(t.Span)}
	case syntax.Filter:
		if index, ok := indexIn(t); ok && c.origin != nil {
			return &selection{index}
		}
	}
	return c.message(t, l)
}

func (c *compiler) access(t *syntax.Term) *access {
	if t.Body != nil {
		return &access{computed: c.group(t.Body), at: c.site(t.Span)}
	}
	return &access{key: c.symbol(t.Name), at: c.site(t.Span)}
}

func (c *compiler) message(t *syntax.Term, l label) link {
	m := message{key: c.symbol(t.Name), at: c.site(t.Span)}
	m.at.name = t.Name
	op := m.key.operator
	if literal := t.Arg.Only(syntax.Closure); literal != nil {
		kind := steps.Function
		if op&branches != 0 {
			kind = steps.Branch
		}
		c.depth++
		m.at.argument = c.block(literal.Body, kind, l)
		c.depth--
		m.argument = m.at.argument
		if op&branches != 0 {
			return &conditional{m, branch(t.Name)}
		}
		return &m
	}
	if t.Arg != nil && l != (label{}) {
		l.incidental = !isChoice(t) && op&branches == 0 // an iteration tries it only if it is no closure
		m.at.argument = c.candidate(t.Arg.Span, l)
		m.at.argument.first = &m.at.Site
		if isChoice(t) {
			leave := c.within.Enter(steps.Function, t.Arg.Start, t.Arg.End)
			m.at.argument.first = c.addStep(t.Arg.Span)
			leave()
		}
	}
	m.argument = c.expr(t.Arg, "")
	if t.Arg != nil && op&^branches != 0 {
		return &arithmetic{m, op, numberMethod(t.Name)}
	}
	return &m
}
