package eval

import (
	"fmt"

	"github.com/illu-ide/illu/interp"
	"github.com/illu-ide/illu/interp/intentio/internal/syntax"
	"github.com/illu-ide/illu/interp/intentio/internal/term"
	"github.com/illu-ide/illu/interp/internal/walk"
)

// A link is a binary operator and its right operand.
type link struct {
	op      syntax.Kind
	holds   term.Order // the orders for which a comparison succeeds
	operand node
	at      *walk.Site
	origin  *origin // of a comparison

	leftFailed, rightFailed *failureEvent
}

// arithmetic is operands joined by + and -, or by * and /.
type arithmetic struct {
	first node
	links []link
}

func (n *arithmetic) eval(r *run) term.Result {
	a := n.first.eval(r)
	if a.Abrupt() {
		return r.pass(n.links[0].leftFailed, a)
	}
	for i := range n.links {
		l := &n.links[i]
		switch b := l.operand.eval(r); {
		case a.IsInt() && b.IsInt() && (l.op != syntax.Divide || b.Int() != 0):
			a = term.OfInt(apply(l.op, a.Int(), b.Int()))
		case b.Abrupt():
			return r.pass(l.rightFailed, b)
		default:
			a = r.calculate(l, a, b)
		}
	}
	return a
}

func apply[T int64 | float64](op syntax.Kind, a, b T) T {
	switch op {
	case syntax.Plus:
		return a + b
	case syntax.Minus:
		return a - b
	case syntax.Times:
		return a * b
	}
	return a / b
}

// calculate does all arithmetic but that which gives an Int.
func (r *run) calculate(l *link, a, b term.Result) term.Result {
	switch {
	case a.IsInt() && b.IsInt():
		r.panicAt(l.at, "division", "division by zero", "")
	case a.IsNumber() && b.IsNumber():
		return term.OfFloat(apply(l.op, a.Float(), b.Float()))
	case l.op == syntax.Plus && a.IsString() && b.IsString() && (a.Type() == term.String || b.Type() == term.String):
		return r.join(l.at, a, b)
	}
	hint := ""
	if l.op == syntax.Plus && (a.IsString() || b.IsString()) {
		hint = "str(x) makes a String of any term"
	}
	r.panicAt(l.at, "type", fmt.Sprintf("%s cannot take %s and %s", l.op, a.Type().WithArticle(), b.Type().WithArticle()), hint)
	return term.Result{}
}

// longestString stops a String that keeps doubling long before the memory limit
// would, which takes seconds of copying to reach.
const longestString = 256 << 20

func (r *run) join(at *walk.Site, a, b term.Result) term.Result {
	if len(a.Chars())+len(b.Chars()) > longestString {
		r.panicAt(at, "runtime", "out of memory: the limit for one String is "+interp.ByteSize(longestString), "")
	}
	r.m.StandAt(at)
	return term.Join(a, b, r.m)
}

// A negation is a prefix minus.
type negation struct {
	operand   node
	at        *walk.Site
	onFailure *failureEvent
}

func (n *negation) eval(r *run) term.Result {
	switch v := n.operand.eval(r); {
	case v.Abrupt():
		return r.pass(n.onFailure, v)
	case v.IsInt():
		return term.OfInt(-v.Int())
	case v.IsNumber():
		return term.OfFloat(-v.Float())
	default:
		r.panicAt(n.at, "type", "- cannot take "+v.Type().WithArticle(), "")
		return v
	}
}

// A comparison is operands joined by comparison operators, nearly always just one.
type comparison struct {
	first node
	links []link
}

func ordersOf(op syntax.Kind) term.Order {
	switch op {
	case syntax.Less:
		return term.Before
	case syntax.LessEqual:
		return term.Before | term.Tied
	case syntax.Greater:
		return term.After
	case syntax.GreaterEqual:
		return term.After | term.Tied
	case syntax.Equal, syntax.Identical:
		return term.Tied
	}
	return ^term.Tied
}

func (n *comparison) eval(r *run) term.Result {
	a := n.first.eval(r)
	for i := range n.links {
		l := &n.links[i]
		if a.Abrupt() {
			return r.pass(l.leftFailed, a)
		}
		b := l.operand.eval(r)
		var order term.Order
		switch {
		case a.IsInt() && b.IsInt():
			order = term.OrderInts(a.Int(), b.Int())
		case b.Abrupt():
			return r.pass(l.rightFailed, b)
		default:
			order = r.compare(l, a, b)
		}
		v := term.Nothing()
		if order&l.holds == 0 {
			v = v.Fail(l.origin.number)
		}
		if r.m.Tracing() {
			r.originate(l.origin, v, a, b)
		}
		a = v
	}
	return a
}

// compare orders two terms as far as an operator cares.
func (r *run) compare(l *link, a, b term.Result) term.Order {
	r.m.Spend(term.Effort(a, b))
	switch strict := l.op == syntax.Identical || l.op == syntax.NotIdentical; {
	case !strict && l.op != syntax.Equal && l.op != syntax.NotEqual:
		order, err := term.Compare(a, b)
		if err != nil {
			r.panicAt(l.at, "type", err.Error(), "")
		}
		return order
	case term.Equal(a, b) && (!strict || a.Type() == b.Type()):
		return term.Tied
	}
	return term.Unordered
}
