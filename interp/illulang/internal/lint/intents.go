package lint

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/illu-ide/illu/interp/illulang/internal/stdlib"
	"github.com/illu-ide/illu/interp/illulang/internal/syntax"
	"github.com/illu-ide/illu/interp/internal/phrase"
)

// An intent is the handlers declared for a name, and the places that ask for it.
type intent struct {
	handlers []*handler // in source order
	requests []*request
	shapes   []*syntax.Func // one for each range of argument counts that is taken
	nested   bool           // a handler is registered at an unknown point of the run
	optional bool           // the program asks whether it has handlers
}

// A handler is one declaration.
type handler struct {
	*syntax.Handler

	file             *file
	body             *action
	priority         float64
	constant         bool // its priority is known
	plainGuard       bool // its guard depends on nothing but its arguments
	dead             bool // it has been reported as unreachable
	serial           int  // from 1, in order of registration; 0 unless it is declared at the top level
	dispatchesBefore int  // how many statements that may run an achieve precede its registration
}

// A request is an achieve of a constant name.
type request struct {
	file      *file
	goal      *syntax.StringLit
	at        syntax.Span
	count     int
	immediate bool // it is no task
}

func (a *Analysis) intent(name string) *intent {
	if a.intents[name] == nil {
		a.intents[name] = &intent{}
	}
	return a.intents[name]
}

func (b *binder) handler(s *syntax.Handler) {
	h := &handler{Handler: s, file: b.file, body: &action{}}
	it := b.intent(s.Name.Name)
	if len(b.blocks) == 0 {
		b.action.registers = h
	} else {
		it.nested = true
	}
	it.handlers, b.handlers = append(it.handlers, h), append(b.handlers, h)
	least, most := arity(s.Func)
	if !slices.ContainsFunc(it.shapes, func(fn *syntax.Func) bool { return takes(fn, least) && takes(fn, most) }) {
		it.shapes = append(it.shapes, s.Func)
	}
	b.expression(s.Priority)
	b.function(s.Func, h.body, s.Score, s.When)
}

func (b *binder) request(goal syntax.Expr, at syntax.Span, count int, immediate bool) {
	if name, ok := syntax.Unparen(goal).(*syntax.StringLit); ok && name.Value != "" {
		r := &request{b.file, name, at, count, immediate}
		it := b.intent(name.Value)
		it.requests, b.requests = append(it.requests, r), append(b.requests, r)
		b.action.requests = append(b.action.requests, edge[*request]{r, b.branches > 0})
	}
}

// place names a line of f as briefly as it can, seen from another file.
func (f *file) place(at syntax.Span, from *file) string {
	return phrase.Line(f.name, f.source.LineOf(at.Start), from.name)
}

func (a *Analysis) checkIntents() {
	complete := !slices.ContainsFunc(a.files, func(f *file) bool { return f.importFailed || len(f.broken) > 0 })
	order := a.followStartup()
	if !complete {
		return // a handler may be in what could not be read
	}
	order.check()
	for _, name := range a.declaredIntents() {
		a.checkReachable(a.intents[name])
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
	switch it := a.intents[name]; {
	case a.hasEnough():
	case len(it.handlers) == 0:
		// A library may leave a goal to its importer, so only a likely slip counts there.
		if hint := a.hintForGoal(r); !it.optional && (hint != "" || !a.files[0].library) {
			a.warn(r.file, r.goal.Span, "intent", "no handler is declared for `"+name+"`", hint)
		}
	case !slices.ContainsFunc(it.shapes, func(fn *syntax.Func) bool { return takes(fn, r.count) }):
		var counts []string
		for _, fn := range it.shapes {
			counts = append(counts, stdlib.ArgumentRange(arity(fn)))
		}
		message := fmt.Sprintf("no handler of `%s` takes %s", name, stdlib.ArgumentRange(r.count, r.count))
		a.warn(r.file, r.at, "arguments", message, "they take "+strings.Join(counts, " or "))
	}
}

func (a *Analysis) hintForGoal(r *request) string {
	name := r.goal.Value
	near := a.nearest(name, func(yield func(string) bool) {
		for name, it := range a.intents {
			if len(it.handlers) > 0 && !yield(name) {
				return
			}
		}
	})
	if s := r.file.global(name, anySymbol); near == "" && s != nil && s.fn != nil {
		return "it is a function: call it as " + name + "(...)"
	}
	return near
}

// ranked returns an intent's handlers in the order that they are tried, as far
// as that can be told without scores and computed priorities.
func (it *intent) ranked() []*handler {
	order := slices.Clone(it.handlers)
	slices.SortStableFunc(order, func(x, y *handler) int {
		return cmp.Or(cmp.Compare(x.stage(), y.stage()), cmp.Compare(y.priority, x.priority), cmp.Compare(uint(x.serial-1), uint(y.serial-1)))
	})
	return order
}

func (h *handler) stage() int {
	if h.Fallback {
		return 1
	}
	return 0
}

// number returns the value of a literal, or of a variable that only ever holds one.
func (b *binder) number(e syntax.Expr) (n float64, constant bool) {
	const mostSteps = 8
	sign := 1.0
	for range mostSteps {
		switch x := syntax.Unparen(e).(type) {
		case *syntax.IntLit:
			return sign * float64(x.Value), true
		case *syntax.FloatLit:
			return sign * x.Value, true
		case *syntax.Unary:
			if x.Op != syntax.OpNeg {
				return 0, false
			}
			sign, e = -sign, x.X
		default:
			e = b.meaning(x).onlyValue()
		}
	}
	return 0, false
}
