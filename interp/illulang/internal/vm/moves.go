package vm

import (
	"cmp"
	"slices"

	"github.com/illu-ide/illu/interp"
	"github.com/illu-ide/illu/interp/illulang/internal/bytecode"
	"github.com/illu-ide/illu/interp/illulang/internal/value"
)

// The program never again reads a variable whose value has moved, but the debugger may.
// So a move leaves a note of its step in the variable, and to show the value the machine
// has its host replay the run to that step. A replay is dear and a move is only ever a
// saving, so the machine does not move where it expects to be looked at.
const (
	// What runs only a few times gains little, and its notes would stay for long.
	runsBeforeMoving = 16

	// The machine is likely to be looked at where it has been told to stop.
	stepsKeptBeforeStop = 2048

	// And again after it has had to recall. Each recall doubles this.
	firstStepsKeptAfterRecall = 1 << 17
)

// moves is what a machine knows of moving values.
type moves struct {
	allowed   bool   // until the next step that is looked at
	given     uint32 // the arguments that the call being laid out will own
	left      bool   // some variable may hold a note
	ended     bool   // the user has set a function that the compiler did not know of
	keepUntil int64  // no value moves before this step
	recalls   int
}

// allowMoves decides whether values move from a step on, and returns the step at which
// to decide again, if that is sooner than next.
func (m *Machine) allowMoves(step, next int64) int64 {
	host, recalls := m.rt.Host.(interp.RecallHost)
	recalls = recalls && host.WillRecall(m)
	inspected := m.until.Depth > 0 || m.traps != nil && m.traps.readVariables
	m.moves.allowed = (recalls || m.options.Uninspected) && !inspected && !m.moves.ended && step >= m.moves.keepUntil
	if m.moves.allowed && m.until.Step > step {
		last := m.until.Step - stepsKeptBeforeStop
		if last > step {
			return min(next, last)
		}
		m.moves.allowed = false
	}
	return next
}

// owns reports whether the innermost call owns the parameter with this bit.
func (m *Machine) owns(parameter uint32) bool { return m.frames[len(m.frames)-1].owned&parameter != 0 }

// moveOut takes a variable's collection away if that is allowed and worthwhile, and
// reports whether it did.
func (m *Machine) moveOut(variable *value.Value, site *bytecode.MoveSite) bool {
	if !m.moves.allowed || site.Lent && !m.owns(site.Parameter) {
		return false
	}
	if site.Runs < runsBeforeMoving && !m.options.Uninspected {
		site.Runs++
		return false
	}
	*variable = value.Moved(m.Step())
	m.moves.given |= site.Argument
	m.moves.left = true
	return true
}

// take runs Take. What does not move is lent to a call, or else shared.
func (m *Machine) take(in *bytecode.Instr, r value.Window) {
	v, site := *r.At(in.B), &m.tables.Moves[in.C]
	moved := v.IsCollection() && !v.Array().Shared() && m.moveOut(r.At(in.B), site)
	if !moved && site.Argument == 0 {
		v.Share()
	}
	r.At(in.A).Set(v)
}

// takePart runs TakePart. The part stays in its container, where the callee changes it.
// So it is the whole variable that is taken away, until Reclaim.
func (m *Machine) takePart(in *bytecode.Instr, r value.Window) {
	part, site := r.At(in.A), &m.tables.Moves[in.C]
	if !part.IsCollection() || part.Array().Shared() {
		return
	}
	for _, container := range m.registers(site.Containers, site.Depth) {
		if !container.IsArray() && !container.IsDict() || !container.Array().Private() {
			return
		}
	}
	m.moveOut(r.At(in.B), site)
}

// recallIn brings back the moved values of some calls' variables, and of the globals.
// One that the host cannot recall stays undefined.
func (m *Machine) recallIn(calls ...call) {
	if host, recalls := m.rt.Host.(interp.RecallHost); recalls && m.moves.left {
		m.recall(m.movedIn(calls), host)
	}
}

// movedIn returns the places on the stack of those variables.
func (m *Machine) movedIn(calls []call) []int {
	places := m.movedAmong(nil, 0, len(m.program.Globals))
	for _, c := range calls {
		places = m.movedLocals(places, c)
	}
	return places
}

func (m *Machine) recall(places []int, host interp.RecallHost) {
	if len(places) == 0 {
		return
	}
	slices.SortFunc(places, func(a, b int) int { return cmp.Compare(m.stack[a].MovedAt(), m.stack[b].MovedAt()) })
	steps := make([]int64, len(places))
	for i, place := range places {
		steps[i] = m.stack[place].MovedAt()
	}
	recalled := false
	host.Recall(steps, func(i int, then interp.Machine) {
		m.stack[places[i]], recalled = then.(*Machine).stack[places[i]].Share(), true
	})
	if recalled {
		const mostDoublings = 20
		m.moves.keepUntil = m.Step() + firstStepsKeptAfterRecall<<min(m.moves.recalls, mostDoublings)
		m.moves.allowed = false
		m.moves.recalls++
	}
}

// recallAll is recallIn for every call.
func (m *Machine) recallAll() {
	if m.moves.left {
		m.recallIn(slices.Collect(m.visibleFrom(0))...)
	}
}

// RecallBefore implements [interp.Recaller].
func (m *Machine) RecallBefore(step int64, host interp.RecallHost) {
	if m.moves.left {
		places := m.movedIn(slices.Collect(m.visibleFrom(0)))
		m.recall(slices.DeleteFunc(places, func(place int) bool { return m.stack[place].MovedAt() >= step }), host)
	}
}

// movedLocals appends the places on the stack of a call's variables that have moved.
func (m *Machine) movedLocals(places []int, c call) []int {
	if !m.hasLocals() {
		return places
	}
	for _, local := range c.proto.Locals {
		if at := c.pc - c.proto.Entry; local.From <= at && at < local.To {
			places = m.movedAmong(places, c.base+int(local.Register), 1)
		}
	}
	return places
}

func (m *Machine) movedAmong(places []int, first, count int) []int {
	for i := first; i < first+count; i++ {
		if m.stack[i].MovedAt() != 0 {
			places = append(places, i)
		}
	}
	return places
}
