package vm

import (
	"cmp"
	"math"
	"slices"

	"github.com/illu-ide/illu/interp/illulang/internal/bytecode"
	"github.com/illu-ide/illu/interp/illulang/internal/stdlib"
	"github.com/illu-ide/illu/interp/illulang/internal/value"
)

// A handler is a declaration that has run. It never changes.
type handler struct {
	*bytecode.Handler

	body, scorer *value.Function
	priority     value.Value
	serial       int // its place in the order of registration
}

// An intent is the handlers of one goal at one moment. Registering makes a new
// one, so dispatches and copies of the machine can keep the old.
type intent struct {
	handlers []*handler
	fallback *handler
	scored   bool      // some handler has a score
	extender *identity // the machine that may append to handlers in place
	order    []rank    // cached; by priority, unless scored

	largestFrame int32
}

// A rank is a handler's place in one dispatch.
type rank struct {
	*handler

	score  float64
	scored bool
}

func (r rank) total() float64 { return r.priority.Number() + r.score }

var noHandlers = &intent{order: []rank{}}

func (m *Machine) intent(goal int32) *intent {
	if uint(goal) < uint(len(m.intents)) && m.intents[goal] != nil {
		return m.intents[goal]
	}
	return noHandlers
}

// register takes a handler's function, priority and score function from parts.
func (m *Machine) register(declaration *bytecode.Handler, parts value.Window) error {
	h := &handler{Handler: declaration, body: parts.At(0).Function(), priority: *parts.At(1)}
	if err := checkRank("priority", h.priority); err != nil {
		return err
	}
	if declaration.Score != nil {
		h.scorer = parts.At(2).Function()
	}
	old := m.intent(h.GoalID)
	next := &intent{handlers: old.handlers, fallback: old.fallback, scored: old.scored || h.scorer != nil, extender: m.identity}
	next.largestFrame = max(old.largestFrame, h.body.Size)
	if h.scorer != nil {
		next.largestFrame = max(next.largestFrame, h.scorer.Size)
	}
	if old.extender != m.identity {
		next.handlers = slices.Clip(next.handlers)
	}
	h.serial = len(old.handlers)
	if h.Fallback {
		next.fallback = h
	} else {
		next.handlers = append(next.handlers, h)
	}
	if old == noHandlers {
		m.goalOrder = append(m.goalOrder, h.GoalID)
	}
	if missing := len(m.program.Goals) - len(m.intents); missing > 0 {
		m.intents = append(m.intents, make([]*intent, missing)...)
	}
	m.intents[h.GoalID] = next
	return nil
}

func checkRank(clause string, v value.Value) error {
	if !v.IsNumber() || math.IsNaN(v.Number()) {
		return value.Errorf(value.ErrType, "a handler's %s must be a number, not %s", clause, describeValue(v))
	}
	return nil
}

// candidates returns the handlers with the otherwise last: in their final order
// if none has a score, and else in order of registration.
func (it *intent) candidates() []rank {
	if it.order != nil {
		return it.order
	}
	it.order = make([]rank, 0, len(it.handlers)+1)
	for _, h := range it.handlers {
		it.order = append(it.order, rank{handler: h})
	}
	if it.fallback != nil {
		it.order = append(it.order, rank{handler: it.fallback})
	}
	if !it.scored {
		sortRanks(it.order)
	}
	return it.order
}

func sortRanks(order []rank) {
	if n := len(order); n > 0 && order[n-1].Fallback {
		order = order[:n-1]
	}
	slices.SortFunc(order, func(a, b rank) int { return cmp.Or(cmp.Compare(b.total(), a.total()), a.serial-b.serial) })
}

// Intents implements [stdlib.Machine].
func (m *Machine) Intents() []string {
	names := make([]string, len(m.goalOrder))
	for i, goal := range m.goalOrder {
		names[i] = m.program.Goals[goal]
	}
	return names
}

// Handlers implements [stdlib.Machine].
func (m *Machine) Handlers(name string) []stdlib.Handler {
	var list []stdlib.Handler
	for _, h := range m.intent(m.goalNamed(name)).handlers {
		list = append(list, stdlib.Handler{
			Priority: h.priority, Params: h.Body.Params, HasWhen: len(h.Guard) > 0, HasScore: h.scorer != nil, Line: h.Pos.Line,
		})
	}
	return list
}

func (m *Machine) goalNamed(name string) int32 {
	if goal, ok := m.program.GoalIDs[name]; ok {
		return goal
	}
	return -1
}
