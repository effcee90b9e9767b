package eval

import (
	"fmt"
	"maps"
	"slices"

	"github.com/illu-ide/illu/interp"
	"github.com/illu-ide/illu/interp/intentio/internal/library"
	"github.com/illu-ide/illu/interp/intentio/internal/syntax"
	"github.com/illu-ide/illu/interp/intentio/internal/term"
	"github.com/illu-ide/illu/interp/internal/steps"
	"github.com/illu-ide/illu/interp/internal/walk"
)

// A compiler makes the nodes of one function, or of an expression for the
// debugger, which must leave no mark on the program.
type compiler struct {
	*report

	program  *program
	module   *module
	source   *interp.Source
	debugger bool

	scope   *variable
	visible map[string]*variable
	ended   map[string]int // where the block of each former variable ends
	slots   int
	lowest  int      // of the slots that are read
	assigns []string // the targets of the statements around this point
	depth   int
	within  steps.Nesting // around the source that is being compiled
}

func newCompiler(p *program, m *module, r *report) *compiler {
	return &compiler{report: r, program: p, module: m, source: m.source, visible: map[string]*variable{}, ended: map[string]int{}}
}

func (c *compiler) function(f *function, definition *syntax.Function) {
	for _, param := range definition.Params {
		if c.visible[param.Name] != nil {
			c.errorf(c.source, param.Span, "name", "there is already a parameter named %s", param.Name)
		}
		c.declare(param.Name)
	}
	body := definition.Body
	defer c.within.Enter(steps.Function, definition.Name.Start, body.End)()
	if len(body.Statements) == 0 {
		// Every call takes a step, so that a breakpoint can stop it.
		body = &syntax.Block{Span: body.Span, Statements: []syntax.Node{body}}
	}
	f.body = c.statements(body, true)
	f.slots, f.last = c.slots, c.site(syntax.Span{Start: body.End - 1, End: body.End})
	c.program.AddFunction(f.name, f.body.statements[0].step)
	c.program.AddFunction(c.module.name+":"+f.name, f.body.statements[0].step)
}

func (c *compiler) declare(name string) *variable {
	c.scope = &variable{name: name, slot: c.slots, outer: c.scope}
	c.visible[name] = c.scope
	c.slots++
	return c.scope
}

// leave ends the variables that were declared since outer, at an offset.
func (c *compiler) leave(outer *variable, at int) {
	for ; c.scope != outer; c.scope = c.scope.outer {
		delete(c.visible, c.scope.name)
		c.ended[c.scope.name] = at
	}
}

func (c *compiler) code(span syntax.Span) code { return code{c.source, span} }

// place ties a site to the variables that it can see and write.
func (c *compiler) place(site *walk.Site) *walk.Site {
	site.Assigns = c.assigns
	if !c.debugger {
		c.program.scopes[site] = c.scope
	}
	return site
}

func (c *compiler) step(kind steps.Kind, span syntax.Span) *walk.Site {
	if c.debugger {
		return &walk.Site{Source: c.source, Offset: span.Start}
	}
	return c.place(c.program.AddStep(c.source, steps.Step{Start: int32(span.Start), End: int32(span.End), Kind: kind, Block: c.within.Innermost}))
}

// site returns a place within a step that a frame can stand at.
func (c *compiler) site(span syntax.Span) *walk.Site {
	return c.place(&walk.Site{Source: c.source, Offset: span.Start, End: span.End})
}

// failureEvent returns nil for the debugger's expressions, which are never traced.
func (c *compiler) failureEvent(offset int, detail walk.Text) *failureEvent {
	if c.debugger {
		return nil
	}
	return &failureEvent{c.program.failuresAt(c.module, offset), detail}
}

// origin makes a place where failures begin. They are reported at a part of the whole.
func (c *compiler) origin(at *walk.Site, whole syntax.Span, evidence evidence) *origin {
	o := &origin{Site: at, number: term.Unplaced, whole: c.code(whole), evidence: evidence}
	if !c.debugger {
		o.number, o.candidate = term.Origin(len(c.program.origins)), c.program.failuresAt(c.module, at.Offset)
		o.args = []walk.Printed{o.whole.label()}
		c.program.origins = append(c.program.origins, o)
	}
	return o
}

func (c *compiler) expression(tree syntax.Node) node {
	c.depth++
	defer func() { c.depth-- }()
	switch tree := tree.(type) {
	case *syntax.Literal:
		return &constant{literal(tree)}
	case *syntax.Reference:
		return c.reference(tree)
	case *syntax.Paren:
		return c.expression(tree.Inner)
	case *syntax.Prefix:
		return c.prefix(tree)
	case *syntax.Chain:
		return c.chain(tree)
	case *syntax.Call:
		return c.call(tree)
	case *syntax.Block:
		return c.block(tree)
	case *syntax.Conditional:
		return c.conditional(tree)
	case *syntax.Loop:
		return c.loop(tree)
	}
	panic(fmt.Sprintf("eval: %T is no expression", tree))
}

func literal(l *syntax.Literal) term.Result {
	switch l.Kind {
	case syntax.Int:
		return term.OfInt(l.Int)
	case syntax.Float:
		return term.OfFloat(l.Float)
	case syntax.String:
		return term.OfString(l.Text)
	case syntax.Char:
		return term.OfText(term.Char, l.Text)
	case syntax.Regex:
		return term.OfText(term.Regex, l.Text)
	}
	return term.Nothing()
}

func (c *compiler) reference(ref *syntax.Reference) node {
	if ref.Module.Name != "" {
		return &constant{c.qualified(ref)}
	}
	if v := c.visible[ref.Item.Name]; v != nil {
		c.lowest = min(c.lowest, v.slot)
		return &read{v.slot, c.origin(c.site(ref.Span), ref.Span, unreachedEvidence)}
	}
	value, ok := c.module.items[ref.Item.Name]
	if !ok {
		hint := c.hintFor(ref.Item.Name)
		c.errorf(c.source, ref.Span, "name", "%s is not defined", ref.Item.Name).Hint = hint
	}
	return &constant{value}
}

func (c *compiler) hintFor(name string) string {
	if end, ok := c.ended[name]; ok {
		return fmt.Sprintf("%s ended with its block on line %d; assign to it before that block to keep it", name, c.source.LineOf(end))
	}
	for _, item := range library.Items() {
		if item.Name == name {
			return fmt.Sprintf("import %s:%s provides it", item.Module, name)
		}
	}
	return c.didYouMean(name, func(yield func(string) bool) {
		// Nearest takes every name, so it never stops either of these early.
		maps.Keys(c.visible)(yield)
		maps.Keys(c.module.items)(yield)
	})
}

func (c *compiler) qualified(ref *syntax.Reference) term.Result {
	from := c.module.modules[ref.Module.Name]
	if from == nil {
		hint := c.didYouMean(ref.Module.Name, maps.Keys(c.module.modules))
		if hint == "" {
			hint = "import " + ref.Module.Name + " gives a module that name"
		}
		c.errorf(c.source, ref.Module.Span, "name", "no module is imported as %s", ref.Module.Name).Hint = hint
		return term.Result{}
	}
	value, _ := c.exported(c.source, from, ref.Item)
	return value
}

func (c *compiler) prefix(tree *syntax.Prefix) node {
	if tree.Operand == nil {
		return &constant{term.Nothing().Return()}
	}
	operand := c.expression(tree.Operand)
	at := syntax.Span{Start: tree.Start, End: tree.Start + len(tree.Op.String())}
	switch tree.Op {
	case syntax.Return:
		return &exit{operand}
	case syntax.Minus:
		return &negation{operand, c.site(at), c.failureEvent(at.Start, sayPassed(tree.Op, code{}))}
	case syntax.Succ:
		return &flagging{operand: operand, rescues: true, onFailure: c.failureEvent(at.Start, sayRescued(tree.Op))}
	case syntax.Not:
		return &flagging{operand, c.origin(c.site(at), tree.Span, negatedEvidence), true, c.failureEvent(at.Start, sayRescued(tree.Op))}
	}
	return &flagging{operand, c.origin(c.site(at), tree.Span, nil), false, c.failureEvent(at.Start, sayKept)}
}

func (c *compiler) chain(tree *syntax.Chain) node {
	op := tree.Links[0].Op
	if op == syntax.Or {
		return c.alternatives(tree)
	}
	first, links := c.expression(tree.First), make([]link, len(tree.Links))
	for i, l := range tree.Links {
		var after code
		if i+1 < len(links) {
			after = c.code(syntax.Span{Start: tree.Links[i+1].Operand.Extent().Start, End: tree.End})
		}
		links[i] = link{
			op: l.Op, operand: c.expression(l.Operand), at: c.site(l.At),
			leftFailed:  c.failureEvent(l.At.Start, sayPassed(l.Op, c.code(syntax.Span{Start: l.Operand.Extent().Start, End: tree.End}))),
			rightFailed: c.failureEvent(l.At.Start, sayPassed(l.Op, after)),
		}
		if op.IsComparison() {
			whole := syntax.Span{Start: tree.Start, End: l.Operand.Extent().End}
			links[i].holds, links[i].origin = ordersOf(l.Op), c.origin(links[i].at, whole, comparisonEvidence(l.Op))
		}
	}
	switch {
	case op == syntax.And:
		return &conjunction{first, links}
	case op.IsComparison():
		return &comparison{first, links}
	}
	return &arithmetic{first, links}
}

func (c *compiler) call(tree *syntax.Call) node {
	callee := c.code(tree.Callee.Extent())
	n := &call{callee: c.expression(tree.Callee), at: c.site(tree.Span), nesting: c.depth + 1}
	// skipped is the arguments from the one numbered first.
	skipped := func(first int) code {
		if first == len(tree.Args) {
			return code{}
		}
		return c.code(syntax.Span{Start: tree.Args[first].Extent().Start, End: tree.Args[len(tree.Args)-1].Extent().End})
	}
	for i, arg := range tree.Args {
		n.args = append(n.args, argument{c.expression(arg), c.failureEvent(tree.Start, sayNotCalled(callee, skipped(i+1)))})
	}
	n.calleeFailed = c.failureEvent(tree.Start, sayNotCalled(callee, skipped(0)))
	n.returned = c.failureEvent(tree.Start, sayReturned(c.code(tree.Span)))
	n.origin = c.origin(n.at, tree.Span, callEvidence(callee))

	_, named := tree.Callee.(*syntax.Reference)
	if item, ok := n.callee.(*constant); ok && named && item.value.Type() == term.Function {
		n.function = c.program.functions[item.value.Handle()]
		if len(n.function.params) != len(n.args) {
			c.errorf(c.source, tree.Span, "type", "%s", n.function.wrongCount(len(n.args))).Hint = n.function.usage()
		}
	}
	return n
}

func (c *compiler) block(tree *syntax.Block) *block {
	defer c.leave(c.scope, tree.End)
	defer c.within.Enter(steps.Branch, tree.Start, tree.End)()
	return c.statements(tree, true)
}

// statements leaves the block's variables in scope. The first statement of a
// condition takes no step of its own.
func (c *compiler) statements(tree *syntax.Block, firstSteps bool) *block {
	c.depth++
	defer func() { c.depth-- }()
	n := &block{statements: make([]statement, len(tree.Statements))}
	for i, s := range tree.Statements {
		n.statements[i] = c.statement(s, tree.Statements[i+1:], i > 0 || firstSteps)
	}
	return n
}

func (c *compiler) statement(tree syntax.Node, rest []syntax.Node, isStep bool) (s statement) {
	whole, kind := tree.Extent(), steps.Statement
	if _, isLoop := tree.(*syntax.Loop); isLoop {
		kind = steps.LoopStart
	}
	assign, assigns := tree.(*syntax.Assign)
	if assigns {
		defer func(outer []string) { c.assigns = outer }(c.assigns)
		c.assigns, tree = append(slices.Clip(c.assigns), assign.Target.Name), assign.Value
	}
	if isStep {
		s.step = c.step(kind, whole)
	}
	s.node, s.slot = c.expression(tree), noSlot
	switch {
	case assigns:
		v := c.visible[assign.Target.Name]
		if v == nil {
			v = c.declare(assign.Target.Name)
		}
		s.slot, s.onFailure = v.slot, c.failureEvent(whole.Start, sayStored(v.name, len(rest) == 0))
	case len(rest) > 0:
		skipped := syntax.Span{Start: rest[0].Extent().Start, End: rest[len(rest)-1].Extent().End}
		s.onFailure = c.failureEvent(whole.Start, sayStopped(len(rest), c.code(skipped)))
	}
	return s
}
