package lint

import (
	"slices"
	"strings"

	"github.com/illu-ide/illu/interp/illulang/internal/syntax"
)

// An action is what a top-level statement or a function is seen to do.
type action struct {
	file       *file
	statement  syntax.Stmt // nil for a function
	imports    []*syntax.Import
	calls      []edge[*symbol]
	requests   []edge[*request]
	registers  *handler
	dispatches bool // it may run an achieve, seen or unseen
	followed   bool
}

// isIdle reports whether an action has no bearing on the order of handlers and requests.
func (a *action) isIdle() bool {
	return len(a.imports)+len(a.calls)+len(a.requests) == 0 && a.registers == nil && !a.dispatches
}

// An edge leads from an action to something that it calls or requests.
type edge[T any] struct {
	to          T
	conditional bool // it depends on a condition
}

// A startupOrder follows the top-level statements in the order that they run.
type startupOrder struct {
	*Analysis

	started                  map[*file]bool
	running                  []*file
	first                    map[string]*handler  // to be registered, for each intent
	unfollowed               map[string][]*action // the bodies of registered handlers
	serial, dispatchesBefore int
	early                    []earlyRequest
}

// An earlyRequest can be reached before its intent has a handler.
type earlyRequest struct {
	edge[*request]

	top      *action // the statement from which it is reached
	indirect bool
}

// followStartup numbers the handlers, and warns of import cycles.
func (a *Analysis) followStartup() *startupOrder {
	r := &startupOrder{Analysis: a, started: map[*file]bool{}, first: map[string]*handler{}, unfollowed: map[string][]*action{}}
	r.run(a.files[0])
	return r
}

func (r *startupOrder) run(f *file) {
	r.started[f], r.running = true, append(r.running, f)
	for _, top := range f.top {
		if top.dispatches {
			r.dispatchesBefore++
		}
		r.follow(top)
		if h := top.registers; h != nil {
			r.serial++
			name := h.Name.Name
			h.serial, h.dispatchesBefore, r.unfollowed[name] = r.serial, r.dispatchesBefore, append(r.unfollowed[name], h.body)
			if r.first[name] == nil {
				r.first[name] = h
			}
		}
	}
	r.running = r.running[:len(r.running)-1]
}

// follow looks at what a statement does, and at each function and handler the
// first time that it can run.
func (r *startupOrder) follow(top *action) {
	for pending := []edge[*action]{{to: top}}; len(pending) > 0; {
		next, conditional := pending[len(pending)-1].to, pending[len(pending)-1].conditional
		pending = pending[:len(pending)-1]
		if next.followed {
			continue
		}
		next.followed = true
		for _, statement := range next.imports {
			r.followImport(next.file, statement)
		}
		for _, call := range next.calls {
			if !call.to.rewritten {
				pending = append(pending, edge[*action]{call.to.body, conditional || call.conditional})
			}
		}
		for _, asked := range next.requests {
			name := asked.to.goal.Value
			if !asked.to.immediate {
				continue
			}
			asked.conditional = asked.conditional || conditional
			if r.first[name] == nil {
				r.early = append(r.early, earlyRequest{asked, top, next != top})
			}
			for _, body := range r.unfollowed[name] {
				pending = append(pending, edge[*action]{body, asked.conditional || len(r.intents[name].handlers) > 1 || r.first[name].When != nil})
			}
			delete(r.unfollowed, name)
		}
	}
}

func (r *startupOrder) followImport(from *file, statement *syntax.Import) {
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

// check warns of each achieve that runs before its intent has a handler. One under an
// if in a function is spared when more code runs after the handler is registered: the
// condition may well hold only in a later call.
func (r *startupOrder) check() {
	for _, early := range r.early {
		asked := early.to
		name := asked.goal.Value
		it, first := r.intents[name], r.first[name]
		if first == nil || it.nested || it.optional || early.indirect && early.conditional && first.dispatchesBefore < r.dispatchesBefore {
			continue
		}
		message := "`" + name + "` is achieved before any of its handlers is registered"
		if early.indirect {
			message += ", through the call on " + early.top.file.place(early.top.statement.Bounds(), asked.file)
		}
		r.warn(asked.file, asked.at, "order", message,
			"a handler is registered when its declaration runs; the first is on "+first.file.place(first.Span, asked.file))
	}
}
