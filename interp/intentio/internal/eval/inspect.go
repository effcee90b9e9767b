package eval

import (
	"fmt"
	"slices"
	"strings"

	"github.com/illu-ide/illu/interp"
	"github.com/illu-ide/illu/interp/intentio/internal/syntax"
	"github.com/illu-ide/illu/interp/intentio/internal/term"
	"github.com/illu-ide/illu/interp/internal/walk"
)

// Describe implements [walk.Interpreter].
func (r *run) Describe(f frame) (note string, args []interp.Variable) {
	for i, name := range f.function.params {
		args = append(args, interp.Variable{Name: name, Value: term.View{Result: r.stack[f.base+i]}})
	}
	return "", args
}

// Scopes implements [walk.Interpreter]. No variable hides another, so one scope serves.
func (r *run) Scopes(f frame, at *walk.Site) []interp.Scope {
	var variables []interp.Variable
	for v := r.program.scopes[at]; v != nil; v = v.outer {
		if value := r.stack[f.base+v.slot]; value.Type() != term.Unset {
			variables = append(variables, interp.Variable{Name: v.name, Value: term.View{Result: value}})
		}
	}
	if variables == nil {
		return nil
	}
	slices.Reverse(variables)
	return []interp.Scope{{Name: "Locals", Variables: variables}}
}

func parseExpression(expr string) (*interp.Source, syntax.Node, error) {
	source := interp.NewSource("<expression>", strings.ToValidUTF8(expr, "\ufffd"))
	tree, wrong := syntax.ParseExpression(source)
	if wrong != nil {
		return nil, nil, wrong.Plain()
	}
	return source, tree, nil
}

// Parse implements [walk.Interpreter].
func (*run) Parse(expr string) error {
	_, _, err := parseExpression(expr)
	return err
}

// A query is an expression for the debugger, compiled for one scope.
type query struct {
	node  node
	slots int // those of the frame, and then its own
	local bool
}

type queryKey struct {
	expr     string
	function *function
	scope    *variable
}

// A nameError is a [walk.ErrUnknownName] in words of its own.
type nameError struct{ error }

func (nameError) Unwrap() error { return walk.ErrUnknownName }

func (r *run) query(f frame, at *walk.Site, expr string) (*query, error) {
	key := queryKey{expr, f.function, r.program.scopes[at]}
	return r.queries.Get(key, func() (*query, error) { return r.program.compileQuery(key) })
}

func (p *program) compileQuery(key queryKey) (*query, error) {
	source, tree, err := parseExpression(key.expr)
	if err != nil {
		return nil, err
	}
	f := key.function
	c := newCompiler(p, f.module, &report{})
	c.source, c.debugger, c.scope, c.slots, c.lowest = source, true, key.scope, f.slots, f.slots
	for v := key.scope; v != nil; v = v.outer {
		c.visible[v.name] = v
	}
	n := c.expression(tree)
	switch {
	case len(c.errors) == 0:
		return &query{node: n, slots: c.slots, local: c.lowest < f.slots}, nil
	case c.errors[0].Kind == "name":
		return nil, nameError{c.errors[0].Plain()}
	}
	return nil, c.errors[0].Plain()
}

// Resolve implements [walk.Interpreter].
func (r *run) Resolve(f frame, at *walk.Site, expr string) (local bool, err error) {
	q, err := r.query(f, at, expr)
	return err == nil && q.local, err
}

// SeesMore implements [walk.Interpreter]. With no closures, the site is of the same call.
func (r *run) SeesMore(f frame, earlier *walk.Site, expr string) bool {
	_, err := r.query(f, earlier, expr)
	return err != nil
}

// evaluate runs an expression on a copy of the frame, in a stack of its own. Terms
// never change and there are no globals, so nothing needs to be undone.
func (r *run) evaluate(f frame, at *walk.Site, expr string) (term.Result, error) {
	q, err := r.query(f, at, expr)
	if err != nil {
		return term.Result{}, err
	}
	defer func(stack []term.Result, base, top int, activeFailure *row) {
		r.stack, r.base, r.top, r.activeFailure = stack, base, top, activeFailure
	}(r.stack, r.base, r.top, r.activeFailure)
	if len(r.scratch) < q.slots {
		r.scratch = make([]term.Result, 2*q.slots)
	}
	copy(r.scratch, r.stack[f.base:f.base+f.function.slots])
	r.stack, r.base, r.top, r.activeFailure = r.scratch, 0, q.slots, nil
	return q.node.eval(r).Arrive(), nil
}

// Eval implements [walk.Interpreter].
func (r *run) Eval(f frame, at *walk.Site, expr string) (interp.Value, error) {
	v, err := r.evaluate(f, at, expr)
	if err != nil {
		return nil, err
	}
	return term.View{Result: v}, nil
}

// Set implements [walk.Interpreter].
func (r *run) Set(f frame, at *walk.Site, target, expr string) error {
	v := r.program.scopes[at]
	for target = strings.TrimSpace(target); v != nil && v.name != target; {
		v = v.outer
	}
	if v == nil {
		return nameError{fmt.Errorf("there is no variable %s here", target)}
	}
	value, err := r.evaluate(f, at, expr)
	if err == nil {
		r.stack[f.base+v.slot] = value
		delete(r.stored, f.base+v.slot)
	}
	return err
}
