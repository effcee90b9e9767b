package eval

import (
	"github.com/illu-ide/illu/interp"
	"github.com/illu-ide/illu/interp/intentio/internal/term"
	"github.com/illu-ide/illu/interp/internal/walk"
)

// A node is an expression, ready to run. The stack may move while it does, so
// nobody keeps a slice of that.
type node interface{ eval(r *run) term.Result }

type constant struct{ value term.Result }

func (n *constant) eval(*run) term.Result { return n.value }

// A read is a variable's name.
type read struct {
	slot   int
	origin *origin
}

func (n *read) eval(r *run) term.Result {
	v := r.stack[r.base+n.slot]
	if v.IsPlain() {
		return v
	}
	return r.readFailed(n, v)
}

type block struct{ statements []statement }

// A statement is an expression, and the slot that it is assigned to, if any.
type statement struct {
	step      *walk.Site // nil for the first of a condition
	node      node
	slot      int
	onFailure *failureEvent // nil for an expression at the end, which stops nothing
}

const noSlot = -1

func (n *block) eval(r *run) term.Result {
	v := term.Nothing()
	for i := range n.statements {
		s := &n.statements[i]
		if s.step != nil {
			r.m.TakeStep(s.step)
		}
		v = s.node.eval(r)
		switch {
		case s.slot != noSlot && !v.Returning():
			r.stack[r.base+s.slot] = v
			if v.Failed() {
				r.store(s, i == len(n.statements)-1)
			}
		case v.Abrupt():
			return r.pass(s.onFailure, v)
		}
	}
	return v
}

// A conditionBlock is the only block whose variables can be read although their
// assignment was not reached, so it alone must start by clearing their slots.
type conditionBlock struct {
	body     *block
	from, to int
}

func (n *conditionBlock) eval(r *run) term.Result {
	clear(r.stack[r.base+n.from : r.base+n.to])
	return n.body.eval(r)
}

// A conditional is an if with its else-ifs.
type conditional struct {
	choice

	bodies []*block
	rest   *block // after else; may be nil
}

func (n *conditional) eval(r *run) term.Result {
	row := r.choose(&n.choice, 0)
	for i := range n.options {
		if v := r.try(row, &n.options[i]); !v.Abrupt() {
			return n.bodies[i].eval(r)
		} else if v.Returning() {
			return v
		}
	}
	if n.rest == nil {
		return term.Nothing()
	}
	return n.rest.eval(r)
}

type loop struct {
	choice

	endless bool // the condition is empty
	body    *block
	again   *walk.Site
}

func (n *loop) eval(r *run) term.Result {
	for passes := int64(0); ; passes++ {
		if !n.endless {
			if v := r.try(r.choose(&n.choice, passes), &n.options[0]); v.Returning() {
				return v
			} else if v.Failed() {
				return term.Nothing()
			}
		}
		if v := n.body.eval(r); v.Returning() {
			return v
		} else if v.Failed() {
			r.cutPass(n, passes+1)
		}
		r.m.TakeStep(n.again)
	}
}

// alternatives are operands joined by or.
type alternatives struct{ choice }

func (n *alternatives) eval(r *run) (v term.Result) {
	row := r.choose(&n.choice, 0)
	for i := range n.options {
		if v = r.try(row, &n.options[i]); !v.Failed() || v.Returning() {
			break
		}
	}
	return v
}

// A conjunction is operands joined by and.
type conjunction struct {
	first node
	links []link
}

func (n *conjunction) eval(r *run) term.Result {
	v := n.first.eval(r)
	for i := range n.links {
		if v.Abrupt() {
			return r.pass(n.links[i].leftFailed, v)
		}
		v = n.links[i].operand.eval(r)
	}
	return v
}

// A flagging is a succ, a fail or a not.
type flagging struct {
	operand   node
	origin    *origin // set if it makes a success fail
	rescues   bool    // it makes a failure succeed
	onFailure *failureEvent
}

func (n *flagging) eval(r *run) term.Result {
	switch v := n.operand.eval(r); {
	case v.Returning(), !v.Failed() && n.origin == nil:
		return v
	case !v.Failed():
		return r.originate(n.origin, v.Fail(n.origin.number))
	case n.rescues:
		r.endFailure(n.onFailure, interp.VerdictHandled, interp.OutcomeHandled)
		return v.Succeed()
	default:
		return r.pass(n.onFailure, v)
	}
}

// An exit is a return.
type exit struct{ operand node }

func (n *exit) eval(r *run) term.Result { return n.operand.eval(r).Return() }
