package eval

import (
	"errors"
	"fmt"
	"reflect"
	"strings"

	"github.com/illu-ide/illu/interp"
	"github.com/illu-ide/illu/interp/intentio/internal/term"
	"github.com/illu-ide/illu/interp/internal/phrase"
	"github.com/illu-ide/illu/interp/internal/walk"
)

type call struct {
	function *function // if the callee is its name
	args     []argument
	at       *walk.Site
	nesting  int // how deep the evaluation of its function has recursed to get here
	callee   node

	origin                 *origin // if a bundled function fails
	calleeFailed, returned *failureEvent
}

type argument struct {
	node   node
	failed *failureEvent
}

// eval puts the arguments on top of the stack, where they are the first slots of
// the function that is called.
func (n *call) eval(r *run) term.Result {
	f, callee := n.function, term.Result{}
	if f == nil {
		if callee = n.callee.eval(r); callee.Abrupt() {
			return r.pass(n.calleeFailed, callee)
		}
	}
	base := r.top
	r.reserve(base + len(n.args))
	for i := range n.args {
		v := n.args[i].node.eval(r)
		if v.Abrupt() {
			r.top = base
			return r.pass(n.args[i].failed, v)
		}
		r.stack[base+i] = v
	}
	r.m.StandAt(n.at)
	if f == nil {
		f = r.callable(n, callee)
	}
	if f.bundled != nil {
		return r.callBundled(n, f, base)
	}
	r.reserve(base + f.slots)
	r.m.Call(f.name, frame{f, base}, f.body.statements[0].step, n.nesting)
	caller := r.base
	r.base = base
	v := f.body.eval(r).Arrive()
	r.base, r.top = caller, base
	if r.m.AwaitsReturn() {
		r.m.Returning(term.View{Result: v})
	}
	r.m.Return()
	return r.pass(n.returned, v)
}

// reserve moves the top of the stack up.
func (r *run) reserve(top int) {
	r.top = top
	if top > len(r.stack) {
		r.grow()
	}
}

func (r *run) grow() {
	size := 2 * r.top
	r.m.Allocate(size * int(reflect.TypeFor[term.Result]().Size()))
	grown := make([]term.Result, size)
	copy(grown, r.stack)
	r.stack = grown
}

// callable checks a callee that was not known before the run.
func (r *run) callable(n *call, callee term.Result) *function {
	if callee.Type() != term.Function {
		hint := ""
		if variable, ok := n.callee.(*read); ok {
			hint = fmt.Sprintf("%s is a variable here, and holds %s", variable.origin.whole, callee.Literal(excerptLength))
		}
		r.panicAt(n.at, "type", "only a Function can be called, not "+callee.Type().WithArticle(), hint)
	}
	f := r.program.functions[callee.Handle()]
	if len(f.params) != len(n.args) {
		r.panicAt(n.at, "type", f.wrongCount(len(n.args)), f.usage())
	}
	return f
}

func (f *function) usage() string {
	return "it is " + f.name + "(" + strings.Join(f.params, ", ") + ")"
}

func (f *function) wrongCount(given int) string {
	return fmt.Sprintf("%s takes %s, but is given %d", f.name, phrase.Count(len(f.params), "argument", "arguments"), given)
}

func (r *run) callBundled(n *call, f *function, base int) term.Result {
	args := r.stack[base:r.top]
	v, err := f.bundled(r.world, args)
	if err != nil {
		if errors.As(err, new(*interp.RefusedError)) {
			r.panicAt(n.at, "runtime", err.Error(), "")
		}
		r.panicAt(n.at, "type", f.name+": "+err.Error(), f.usage())
	}
	r.top = base
	if v.Failed() {
		v = v.Fail(n.origin.number)
	}
	return r.originate(n.origin, v, args...)
}
