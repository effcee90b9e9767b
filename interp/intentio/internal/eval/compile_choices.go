package eval

import (
	"github.com/illu-ide/illu/interp"
	"github.com/illu-ide/illu/interp/intentio/internal/syntax"
	"github.com/illu-ide/illu/interp/internal/steps"
	"github.com/illu-ide/illu/interp/internal/walk"
)

// choice starts a choice, which the trace names by the first few of its options.
func (c *compiler) choice(goal string, at syntax.Span, options []syntax.Span) choice {
	const named = 3
	n := choice{goal: goal, at: c.site(at), options: make([]option, len(options)), otherwise: noCandidate}
	for i, span := range options {
		o := &n.options[i]
		o.number, o.code = i, c.code(span)
		o.undecided, o.untried = o.code.label(), sayUntried(o.code)
		if !c.debugger {
			o.line, o.candidate = c.program.failuresAt(c.module, span.Start), c.program.AddCandidateAt(c.source, span.Start, span.End, interp.Candidate{Goal: goal})
		}
		if i+1 < len(options) {
			o.sequel = sayNext(c.code(options[i+1]))
		}
		if i < named {
			n.args = append(n.args, o.code.label())
		} else if i == named {
			n.args = append(n.args, walk.Fixed("…"))
		}
	}
	return n
}

// fill gives an option its node. If that is an origin itself, the option's
// attempt tells what it saw, and a failure that ends here needs no row.
func (o *option) fill(n node) {
	o.node = n
	var own *origin
	switch n := n.(type) {
	case *comparison:
		own = n.links[len(n.links)-1].origin
	case *flagging:
		own = n.origin
	case *call:
		own = n.origin
	case *read:
		own = n.origin
	}
	if own != nil {
		own.option = o
	}
}

func (c *compiler) alternatives(tree *syntax.Chain) node {
	operands, spans := []syntax.Node{tree.First}, []syntax.Span{tree.First.Extent()}
	for _, l := range tree.Links {
		operands, spans = append(operands, l.Operand), append(spans, l.Operand.Extent())
	}
	n := &alternatives{c.choice(goalOr, tree.Span, spans)}
	c.depth++
	for i, operand := range operands {
		n.options[i].fill(c.expression(operand))
	}
	c.depth--
	last := &n.options[len(operands)-1]
	last.passesOn, last.sequel = true, sayAlways("no alternative is left")
	return n
}

// inside returns the span of a condition without its parentheses.
func inside(condition *syntax.Block) syntax.Span {
	if all := condition.Statements; len(all) > 0 {
		return syntax.Span{Start: all[0].Extent().Start, End: all[len(all)-1].Extent().End}
	}
	return condition.Span
}

// condition leaves the condition's variables in scope.
func (c *compiler) condition(tree *syntax.Block) node {
	first := c.slots
	c.depth++
	body := c.statements(tree, false)
	c.depth--
	if len(body.statements) == 1 && body.statements[0].slot == noSlot {
		return body.statements[0].node
	}
	return &conditionBlock{body, first, c.slots}
}

func (c *compiler) conditional(tree *syntax.Conditional) node {
	defer c.leave(c.scope, tree.End)
	defer c.within.Enter(steps.Branch, tree.Start, tree.End)()
	var spans []syntax.Span
	for _, branch := range tree.Branches {
		spans = append(spans, inside(branch.Condition))
	}
	n := &conditional{choice: c.choice(goalIf, tree.Span, spans)}
	for i, branch := range tree.Branches {
		o := &n.options[i]
		o.won = branchLabel(i + 1)
		if i > 0 {
			o.step = c.step(steps.Statement, syntax.Span{Start: branch.Condition.Start, End: tree.End})
		}
		o.fill(c.condition(branch.Condition))
		n.bodies = append(n.bodies, c.block(branch.Body))
	}
	last := &n.options[len(spans)-1]
	n.lost, last.sequel = walk.Fixed("no branch"), sayAlways("no branch runs")
	if tree.Else != nil {
		n.lost, last.sequel = walk.Fixed("else"), sayAlways("else runs")
		if !c.debugger {
			n.otherwise = c.program.AddCandidateAt(c.source, tree.Else.Start, tree.Else.End, interp.Candidate{Goal: goalIf, Fallback: true})
		}
		n.rest = c.block(tree.Else)
	}
	return n
}

func (c *compiler) loop(tree *syntax.Loop) node {
	defer c.leave(c.scope, tree.End)
	n := &loop{choice: c.choice(goalWhile, tree.Span, []syntax.Span{inside(tree.Condition)})}
	n.lost, n.options[0].sequel = walk.Fixed("end"), sayLoopEnds
	// The test's step cannot see the condition's variables, and those are no part of a pass.
	leave := c.within.Enter(steps.Loop, tree.Start, tree.End)
	n.again = c.step(steps.LoopTest, tree.Span)
	leave()
	n.options[0].fill(c.condition(tree.Condition))
	defer c.within.Enter(steps.Loop, tree.Start, tree.End)()
	n.endless, n.body = len(tree.Condition.Statements) == 0, c.block(tree.Body)
	return n
}
