package eval

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/illu-ide/illu/interp"
	"github.com/illu-ide/illu/interp/internal/phrase"
	"github.com/illu-ide/illu/interp/internal/walk"
	"github.com/illu-ide/illu/interp/loell/internal/syntax"
)

// A query is an expression of the debugger's, compiled.
type query struct {
	node  node
	names *syntax.Names
}

type queryKey struct {
	text string
	at   *walk.Site
}

func parseQuery(expr string) (*interp.Source, *syntax.Sequence, error) {
	source := interp.NewSource("", expr)
	tree, problem := syntax.Parse(source)
	if problem != nil {
		return nil, nil, problem.Plain()
	}
	if len(tree.Exprs) == 0 {
		return nil, nil, errors.New("expected an expression")
	}
	return source, tree, nil
}

func (p *Program) query(expr string, at *walk.Site) (*query, error) {
	return p.queries.Get(queryKey{expr, at}, func() (*query, error) {
		source, tree, err := parseQuery(expr)
		if err != nil {
			return nil, err
		}
		c := &compiler{program: p, source: source, origin: at, step: &stepSites{}}
		return &query{c.group(tree), syntax.NamesOf(tree)}, nil
	})
}

// Parse implements [walk.Interpreter].
func (*run) Parse(expr string) error {
	_, _, err := parseQuery(expr)
	return err
}

// Resolve implements [walk.Interpreter]. A variable that is not bound yet counts
// as global if the program assigns it outside any closure.
func (r *run) Resolve(f frame, at *walk.Site, expr string) (local bool, err error) {
	q, err := r.program.query(expr, at)
	if err != nil {
		return false, err
	}
	local = q.names.UsesScope
	for _, t := range q.names.Reads {
		switch _, holder := r.lookup(f.scope, r.key.intern(t.Name)); {
		case holder != nil:
			local = local || holder != r.global && holder != r.root
		case r.program.names.Assigned[t.Name]:
			local = local || !r.program.names.Outside[t.Name]
		case !q.names.Assigned[t.Name] && !isImplicit(t.Name):
			return false, r.unknown(t.Name, f)
		}
	}
	return local && f.scope != r.global, nil
}

// SeesMore implements [walk.Interpreter]. Variables come to exist as they are assigned.
func (r *run) SeesMore(f frame, earlier *walk.Site, expr string) bool {
	q, err := r.program.query(expr, earlier)
	if err != nil {
		return false
	}
	inCallback := f.block.first.Step != nil && f.block.first.Step.IsPartOf(earlier.Step)
	return slices.ContainsFunc(q.names.Reads, func(t *syntax.Term) bool {
		key := r.key.intern(t.Name)
		if _, holder := r.lookup(f.scope, key); inCallback {
			return holder == f.scope
		}
		return key != f.block.parameter && slices.Contains(earlier.Assigns, t.Name)
	})
}

func (r *run) unknown(name string, f frame) error {
	var known []string
	for _, scope := range r.Scopes(f, nil) {
		for _, v := range scope.Variables {
			known = append(known, v.Name)
		}
	}
	if hint := phrase.DidYouMean(name, slices.Values(known)); hint != "" {
		return fmt.Errorf("%w %s (%s)", walk.ErrUnknownName, name, hint)
	}
	return fmt.Errorf("%w %s", walk.ErrUnknownName, name)
}

// withUndo runs code for the debugger, and undoes its writes unless it says to keep them.
func (r *run) withUndo(f frame, code func() (keep bool)) {
	f.scope.flags |= flagKept
	r.evalID++
	keep, replaced, ending := false, r.replaced, r.ending
	defer func() {
		if !keep {
			for _, w := range slices.Backward(r.journal) {
				w.undo()
			}
			r.replaced = replaced
		}
		r.journal, r.ending = nil, ending
	}()
	keep = code()
}

// evaluate returns the value of a query. A failure is a value too, unless it
// comes from a mistake in the query itself.
func (r *run) evaluate(f frame, q *query) (v value, err error) {
	r.withUndo(f, func() bool {
		v = q.node.eval(r, f.scope)
		err = r.mistakeIn(f, q, v)
		return false
	})
	return v, err
}

func (r *run) mistakeIn(f frame, q *query, v value) error {
	if !v.failed() {
		return nil
	}
	if v.ref.madeIn == r.evalID && r.isError(v) {
		if f, ok := v.ref.content.(*fault); ok {
			return r.diagnose(v, f.at).Plain()
		}
	}
	for _, t := range q.names.Reads {
		_, holder := r.lookup(f.scope, r.key.intern(t.Name))
		boundWithin := q.names.Assigned[t.Name] || q.names.HasClosures && isImplicit(t.Name)
		if holder == nil && !boundWithin {
			return r.unknown(t.Name, f)
		}
	}
	return nil
}

// Eval implements [walk.Interpreter].
func (r *run) Eval(f frame, at *walk.Site, expr string) (interp.Value, error) {
	q, err := r.program.query(expr, at)
	if err != nil {
		return nil, err
	}
	v, err := r.evaluate(f, q)
	if err != nil {
		return nil, err
	}
	return shown{r, v}, nil
}

// Set implements [walk.Interpreter].
func (r *run) Set(f frame, at *walk.Site, target, expr string) error {
	place, err := r.program.query(target, at)
	if err != nil {
		return err
	}
	q, err := r.program.query(expr, at)
	if err != nil {
		return err
	}
	v, err := r.evaluate(f, q)
	if err != nil {
		return err
	}
	r.withUndo(f, func() bool {
		err = r.assign(f, place, v)
		if n, ok := place.node.(variable); ok && n.key == f.block.parameter && at == f.block.first {
			r.store(f.scope, r.key.that, v) // which this step is about to bind the parameter to
		}
		return err == nil
	})
	return err
}

func (r *run) assign(f frame, place *query, v value) error {
	owner, key, err := r.locate(f, place)
	switch {
	case err != nil:
		return err
	case key == r.key.proto:
		return errors.New("proto cannot be set")
	case owner.bare() || owner.ref == r.failure:
		return errors.New("cannot set a property of " + r.describe(owner))
	}
	r.store(owner.ref, key, v)
	return nil
}

// locate returns the property that the target of a Set means.
func (r *run) locate(f frame, place *query) (owner value, key *symbol, err error) {
	switch n := place.node.(type) {
	case variable:
		if _, holder := r.lookup(f.scope, n.key); holder != nil {
			return value{ref: holder}, n.key, nil
		}
		return owner, nil, r.unknown(n.key.name, f)
	case *chain:
		last := len(n.links) - 1
		owner = (&chain{n.operand, n.links[:last]}).eval(r, f.scope)
		if err := r.mistakeIn(f, place, owner); err != nil {
			return owner, nil, err
		}
		switch l := n.links[last].(type) {
		case *access:
			if key, _ = l.keyIn(r, f.scope); key != nil {
				return owner, key, nil
			}
			return owner, nil, errors.New("the key fails")
		case *selection:
			if owner.kind() == kindList && r.cellAt(owner.ref, l.index, r.Spend) != nil {
				return value{ref: r.cellAt(owner.ref, l.index, r.Spend)}, r.key.hd, nil
			}
			return owner, nil, fmt.Errorf("%s has no item %d", r.describe(owner), l.index)
		}
	}
	return owner, nil, errors.New("only a variable, a property or an item can be set")
}

// A selection is xs[2] in an expression of the debugger's: the part that is shown
// under that name. In a program it would be a filter that keeps everything.
type selection struct{ index int }

func indexIn(filter *syntax.Term) (index int, ok bool) {
	if exprs := filter.Arg.Terms[0].Body.Exprs; len(exprs) == 1 {
		if t := exprs[0].Only(syntax.Number); t != nil && t.Number == math.Trunc(t.Number) && t.Number < math.MaxInt32 {
			return int(t.Number), true
		}
	}
	return 0, false
}

func (l *selection) apply(r *run, _ *object, left value) value {
	if whole := (shown{r, left}); l.index < whole.indexed() {
		return whole.Parts(l.index, 1)[0].Value.(shown).value
	}
	return value{ref: r.failure}
}
