package eval

import "github.com/illu-ide/illu/interp/internal/walk"

// A node is an expression or an operand, ready to run.
type node interface {
	eval(r *run, scope *object) value
}

// A site is a place where something can be called or go wrong.
type site struct {
	walk.Site

	name     string // of the method that is called here
	argument *block // the code of a literal argument, or else a stand-in for the argument; may be nil
}

// A block is the code of a closure, or of the program.
//
// One with no body is a stand-in: it gives a place, a candidate and a frame to
// an operand that is not written as a closure, such as the 0 in f | 0.
type block struct {
	name, note string
	body       *sequence
	first      *walk.Site // its first step
	parameter  *symbol    // that its first expression binds, or nil
	candidate  int        // or noCandidate
	line       int        // on which it starts
	nesting    int        // as in walk.Machine.Call
	readsThis  bool
	unmade     object
}

const noCandidate = -1

func (b *block) eval(r *run, scope *object) value { return r.newClosure(b, scope) }

// A sequence has at least one item, unless it is a list literal.
type sequence struct {
	name  string // in the trace
	items []item
	owner *block // whose body it is, or nil
}

type item struct {
	node node
	step *walk.Site // nil if it is part of the step before it
	at   *site
	code snippet
	line int
}

func (s *sequence) eval(r *run, scope *object) (v value) {
	for i := range s.items {
		it := &s.items[i]
		if it.step != nil {
			r.TakeStep(it.step)
		}
		if v = it.node.eval(r, scope); v.failed() {
			if r.Tracing() {
				r.traceEnding(s, i, v)
			}
			break
		}
	}
	return v
}

type listLiteral sequence

func (l *listLiteral) eval(r *run, scope *object) value {
	var list listBuilder
	for i := range l.items {
		it := &l.items[i]
		if it.step != nil {
			r.TakeStep(it.step)
		}
		v := it.node.eval(r, scope)
		if v.failed() {
			if r.Tracing() {
				r.traceEnding((*sequence)(l), i, v)
			}
			return v
		}
		list.add(r, v)
	}
	return list.finish(r)
}

// A chain is an operand and its suffixes.
type chain struct {
	operand node
	links   []link
}

func (c *chain) eval(r *run, scope *object) value {
	v := c.operand.eval(r, scope)
	for _, l := range c.links {
		v = l.apply(r, scope, v)
	}
	return v
}

func (n number) eval(*run, *object) value { return value{num: float64(n)} }

type stringLiteral struct {
	text *text
	slot int // in run.literals; -1 in the debugger's expressions
}

func (s *stringLiteral) eval(r *run, _ *object) value {
	if s.slot < 0 {
		return r.newString(s.text)
	}
	if r.literals[s.slot].ref == nil {
		r.literals[s.slot] = r.newString(s.text)
	}
	return r.literals[s.slot]
}

type nothing struct{}

func (nothing) eval(r *run, _ *object) value { return r.fail(cause{kind: causeEmpty}) }

type anyObject struct{}

func (anyObject) eval(r *run, _ *object) value { return value{ref: r.root} }

// A currentScope is $.
type currentScope struct{}

func (currentScope) eval(_ *run, scope *object) value {
	scope.flags |= flagKept
	return value{ref: scope}
}

// A lentScope is the $ in "$ f x" or "$.x = e". The suffix keeps it if it must.
type lentScope struct{}

func (lentScope) eval(_ *run, scope *object) value { return value{ref: scope} }

type variable struct{ key *symbol }

func (n variable) eval(r *run, scope *object) value {
	if i := n.key.slot; i < len(scope.props) && scope.props[i].key == n.key && scope.props[i].value.ref == nil {
		return scope.props[i].value
	}
	v, holder := r.lookup(scope, n.key)
	switch {
	case holder == nil:
		return r.fail(cause{kind: causeUnbound, name: n.key.name})
	case v.failed():
		r.fail(cause{kind: causeStored, name: n.key.name})
	}
	return v
}

type assignment struct {
	key   *symbol
	value node
	at    *site
}

func (n *assignment) eval(r *run, scope *object) value {
	v := n.value.eval(r, scope)
	_, holder := r.lookup(scope, n.key)
	if holder == nil {
		holder = scope
	}
	return r.set(value{ref: holder}, n.key, v, n.at)
}

// A parameter is \name and its test.
type parameter struct {
	key  *symbol
	test node // or nil
	at   *site
}

func (n *parameter) eval(r *run, scope *object) value {
	argument := r.set(value{ref: scope}, n.key, variable{r.key.that}.eval(r, scope), n.at)
	if n.test == nil {
		return argument
	}
	v := n.test.eval(r, scope)
	if argument.failed() {
		r.set(value{ref: scope}, n.key, v, n.at)
	}
	return v
}

// An invocation is #closure.
type invocation struct {
	closure node
	at      *site
}

func (n *invocation) eval(r *run, scope *object) value {
	return r.invoke(n.closure.eval(r, scope), &way{manner: inChild}, n.at)
}
