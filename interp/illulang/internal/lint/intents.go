package lint

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/illu-ide/illu/interp"
	"github.com/illu-ide/illu/interp/illulang/internal/stdlib"
	"github.com/illu-ide/illu/interp/illulang/internal/syntax"
)

// An intent is the handlers declared for a name, and the places that ask for it.
type intent struct {
	handlers []*handler // in source order
	requests []*request
}

// A handler is one declaration.
type handler struct {
	*syntax.Handler

	file     *file
	body     *action
	topLevel bool // it is registered once, at a known point of the run
	serial   int  // if it is: from 1, in order of registration
	epoch    int  // and how many statements that may dispatch run before that
}

// A request is an achieve of a constant name.
type request struct {
	file      *file
	goal      *syntax.StringLit
	at        syntax.Span
	count     int
	immediate bool // it is no task
}

// An action is what a top-level statement or a function is seen to do.
type action struct {
	file      *file
	statement syntax.Stmt // nil for a function
	imports   []*syntax.Import
	calls     []*symbol
	requests  []*request
	registers *handler
	followed  bool
}

func (a *Analysis) intent(name string) *intent {
	if a.intents[name] == nil {
		a.intents[name] = &intent{}
	}
	return a.intents[name]
}

func (b *binder) handler(s *syntax.Handler) {
	h := &handler{Handler: s, file: b.file, body: &action{}, topLevel: len(b.blocks) == 0}
	if h.topLevel {
		b.doing.registers = h
	}
	it := b.intent(s.Name.Name)
	it.handlers = append(it.handlers, h)
	b.expression(s.Priority)
	b.function(s.Func, h.body, s.Score, s.When)
}

func (b *binder) request(goal syntax.Expr, at syntax.Span, count int, immediate bool) {
	if name, ok := goal.(*syntax.StringLit); ok {
		r := &request{b.file, name, at, count, immediate}
		it := b.intent(name.Value)
		it.requests, b.requests, b.doing.requests = append(it.requests, r), append(b.requests, r), append(b.doing.requests, r)
	}
}

// place names a line of f as briefly as it can, seen from another file.
func (f *file) place(at syntax.Span, from *file) string {
	line := strconv.Itoa(f.source.LineOf(at.Start))
	if f == from {
		return "line " + line
	}
	return f.name + ":" + line
}

func (a *Analysis) checkIntents() {
	complete := !slices.ContainsFunc(a.files, func(f *file) bool { return f.unsure || len(f.broken) > 0 })
	order := &rehearsal{Analysis: a, started: map[*file]bool{}, registered: map[string]bool{}, quiet: !complete}
	order.run(a.files[0])
	if !complete {
		return // a handler may be in what could not be read
	}
	for _, it := range a.intents {
		a.checkReachable(it)
	}
	for _, r := range a.requests {
		a.checkRequest(r)
	}
}

func (a *Analysis) declaredIntents() []string {
	return slices.DeleteFunc(slices.Sorted(maps.Keys(a.intents)), func(name string) bool { return len(a.intents[name].handlers) == 0 })
}

func (a *Analysis) checkRequest(r *request) {
	name := r.goal.Value
	it := a.intents[name]
	if len(it.handlers) == 0 {
		near := interp.Nearest(name, slices.Values(a.declaredIntents()))
		a.warn(r.file, r.goal.Span, "intent", "no handler is declared for `"+name+"`", suggest(near))
		return
	}
	if slices.ContainsFunc(it.handlers, func(h *handler) bool { return takes(h.Func, r.count) }) {
		return
	}
	var counts []string
	for _, h := range it.handlers {
		if count := stdlib.ArgumentRange(arity(h.Func)); !slices.Contains(counts, count) {
			counts = append(counts, count)
		}
	}
	message := fmt.Sprintf("no handler of `%s` takes %s", name, stdlib.ArgumentRange(r.count, r.count))
	a.warn(r.file, r.at, "arguments", message, "they take "+strings.Join(counts, " or "))
}

// A rehearsal follows the top-level statements in the order that they run.
type rehearsal struct {
	*Analysis

	started       map[*file]bool
	running       []*file
	registered    map[string]bool
	serial, epoch int
	quiet         bool
}

func (r *rehearsal) run(f *file) {
	r.started[f], r.running = true, append(r.running, f)
	for _, top := range f.top {
		if mayDispatch(top.statement) {
			r.epoch++
		}
		r.follow(top, top)
		if h := top.registers; h != nil {
			r.serial++
			h.serial, h.epoch, r.registered[h.Name.Name] = r.serial, r.epoch, true
		}
	}
	r.running = r.running[:len(r.running)-1]
}

// mayDispatch reports whether running a statement could run an achieve.
func mayDispatch(statement syntax.Stmt) bool {
	found := false
	syntax.Inspect(statement, func(n syntax.Node) bool {
		switch n.(type) {
		case *syntax.Call, *syntax.Achieve:
			found = true
		case *syntax.Func, *syntax.Handler:
			return false
		}
		return !found
	})
	return found
}

// follow looks at what an action does, the first time that it can happen.
func (r *rehearsal) follow(first, top *action) {
	for pending := []*action{first}; len(pending) > 0; {
		next := pending[len(pending)-1]
		if pending = pending[:len(pending)-1]; next.followed {
			continue
		}
		next.followed = true
		for _, statement := range next.imports {
			r.enter(next.file, statement)
		}
		for _, callee := range next.calls {
			if !callee.rewritten {
				pending = append(pending, callee.body)
			}
		}
		for _, request := range next.requests {
			r.checkOrder(request, top, next == top)
		}
	}
}

func (r *rehearsal) enter(from *file, statement *syntax.Import) {
	target := from.imports[statement]
	if i := slices.Index(r.running, target); i >= 0 {
		var chain []string
		for _, f := range r.running[i:] {
			chain = append(chain, f.name)
		}
		r.warn(from, statement.Path.Span, "import", "import cycle: "+strings.Join(append(chain, target.name), " -> "), "")
	} else if !r.started[target] {
		r.run(target)
	}
}

func (r *rehearsal) checkOrder(request *request, top *action, direct bool) {
	name := request.goal.Value
	handlers := r.intents[name].handlers
	unknown := func(h *handler) bool { return !h.topLevel }
	if r.quiet || !request.immediate || r.registered[name] || len(handlers) == 0 || slices.ContainsFunc(handlers, unknown) {
		return
	}
	message := "`" + name + "` is achieved before any of its handlers is registered"
	if !direct {
		message += ", through the call on " + top.file.place(top.statement.Bounds(), request.file)
	}
	first := handlers[0]
	r.warn(request.file, request.at, "order", message,
		"a handler is registered when its declaration runs; the first is on "+first.file.place(first.Span, request.file))
}

// ranked returns an intent's handlers in the order that they are tried, as far
// as that can be told without scores and computed priorities.
func (it *intent) ranked() []*handler {
	order := slices.Clone(it.handlers)
	slices.SortStableFunc(order, func(x, y *handler) int {
		p, _ := x.priority()
		q, _ := y.priority()
		return cmp.Or(cmp.Compare(x.stage(), y.stage()), cmp.Compare(q, p), cmp.Compare(uint(x.serial-1), uint(y.serial-1)))
	})
	return order
}

func (h *handler) stage() int {
	if h.Fallback {
		return 1
	}
	return 0
}

// priority returns the handler's priority, if that is a constant.
func (h *handler) priority() (float64, bool) {
	sign := 1.0
	e := syntax.Unparen(h.Priority)
	if negated, ok := e.(*syntax.Unary); ok && negated.Op == syntax.OpNeg {
		sign, e = -1, syntax.Unparen(negated.X)
	}
	switch e := e.(type) {
	case *syntax.IntLit:
		return sign * float64(e.Value), true
	case *syntax.FloatLit:
		return sign * e.Value, true
	}
	return 0, e == nil
}
