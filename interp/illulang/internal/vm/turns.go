package vm

import (
	"github.com/illu-ide/illu/interp"
	"github.com/illu-ide/illu/interp/illulang/internal/bytecode"
	"github.com/illu-ide/illu/interp/illulang/internal/value"
)

// Most turns end with a falsy guard, so that has two short cuts. The next handler takes
// over the frame; and one whose guard starts with a test such as verb == "go" is ruled
// out without running. Its step and its verdict count all the same.

func (m *Machine) startTurn(d *dispatch) {
	m.push(d.order[d.turn].body, d.args+d.count+1, d.dest)
	m.takeTurn(d)
}

// takeTurn gives the innermost frame to the first handler from d.turn on that cannot be
// ruled out.
func (m *Machine) takeTurn(d *dispatch) {
	for ; ; d.turn++ {
		h := d.order[d.turn].handler
		entered := m.Step()
		if d.attempts >= 0 {
			a := &m.attempts[d.attempts+d.turn]
			a.step, a.verdict = entered+1, interp.VerdictRunning
		}
		if h.Opening == nil || !m.mayPassOver(d, h) || !m.rulesOut(h.Opening, m.arguments(d)) {
			m.enterHandler(d, h, entered)
			return
		}
		m.fuel--
		if d.attempts >= 0 {
			a := &m.attempts[d.attempts+d.turn]
			a.verdict, a.reason, a.seen = interp.VerdictSkipped, interp.ReasonGuard, ruledOut
		}
		if m.observer != nil && m.observer.Judged(m.innermostLive(), int(h.Index), interp.VerdictSkipped, interp.ReasonGuard) {
			m.enterHandler(d, h, entered)
			m.pc, d.active = m.pc+h.Opening.GuardEnd, false
			m.stopAtVerdict()
			return
		}
	}
}

func (m *Machine) enterHandler(d *dispatch, h *handler, entered int64) {
	m.layOut(d, h.body)
	m.pc, m.frames[len(m.frames)-1].entered = h.body.Entry, entered
}

// hasNextTurn reports whether a skipped turn simply leads to the next: the dispatch cannot
// end there, and the debugger does not wait for the call to return.
func (m *Machine) hasNextTurn(d *dispatch) bool {
	return d.due == 0 && d.turn < len(d.order)-1 && len(m.frames) > m.floor
}

// mayPassOver reports whether a handler's step needs no looking at.
func (m *Machine) mayPassOver(d *dispatch, h *handler) bool {
	return m.fuel > 0 && m.tables.Code[h.body.Entry].Cost == bytecode.StepCost && int(h.body.Arity) == d.count && m.hasNextTurn(d)
}

// rulesOut reports whether a guard's opening test is sure to be false.
func (m *Machine) rulesOut(test *bytecode.Opening, args []value.Value) bool {
	tested := &args[test.Param]
	if test.Field >= 0 {
		site := &m.tables.Fields[test.Field]
		if !tested.IsDict() {
			return false
		}
		field := tested.Dict().Guess(site)
		if field == nil {
			site.Locate(*tested)
			return false
		}
		tested = field
	}
	if tested.IsDecimal() && test.Literal.IsDecimal() {
		return tested.Int() != test.Literal.Int()
	}
	if !tested.IsPlain() || !test.Literal.IsPlain() {
		return false
	}
	if tested.ByteLen() != test.Literal.ByteLen() {
		return true
	}
	a, b := value.FirstDifference(tested, &test.Literal)
	return a != b
}

// ruledOut is the place in Machine.seen of an attempt whose guard has not run.
const ruledOut = -1

// wouldHaveSeen returns the values of the parts of a guard that was ruled out.
func (m *Machine) wouldHaveSeen(h *bytecode.Handler, args []value.Value) []value.Value {
	seen, test := make([]value.Value, len(h.Guard)), h.Opening
	for i := range test.Part + 1 { // the test, and each and around it
		seen[i] = value.Bool(false)
	}
	rest, arg := seen[test.Part+1:], args[test.Param]
	rest[0] = arg
	if test.Field >= 0 {
		rest[0], _ = arg.Dict().Get(m.tables.Fields[test.Field].Key)
		rest[1] = arg
	}
	return seen
}

// skip is judge for a guard that is falsy.
func (m *Machine) skip() error {
	d := m.innermost()
	if !m.hasNextTurn(d) {
		return m.judge(interp.VerdictSkipped, interp.ReasonGuard, value.Value{})
	}
	if m.report(d, interp.VerdictSkipped, interp.ReasonGuard, value.Value{}) {
		m.stopAtVerdict()
		return nil
	}
	d.turn++
	m.takeTurn(d)
	return nil
}

func (m *Machine) stopAtVerdict() {
	m.phase = judged
	m.halt(interp.Stop{Kind: interp.StopVerdict})
}
