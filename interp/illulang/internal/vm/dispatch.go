package vm

import (
	"math"
	"slices"
	"time"

	"github.com/illu-ide/illu/interp"
	"github.com/illu-ide/illu/interp/illulang/internal/bytecode"
	"github.com/illu-ide/illu/interp/illulang/internal/value"
)

// A dispatch is one achieve in progress. It first calls the score functions,
// if there are any, and then each handler in turn. These are ordinary frames,
// which end in an instruction that leads back to this file.
type dispatch struct {
	goal  string
	order []rank
	turn  int // into order

	scoring bool           // turn is the handler being scored, and order is not sorted yet
	ranked  bool           // the observer has heard that
	active  bool           // the frame of turn is on the stack, with no verdict yet
	outcome interp.Outcome // set with the verdict that ends the dispatch
	result  value.Value

	id, start int64
	site      int32 // the instruction that a trace gives as its place
	frames    int   // how many there were when it began
	args      int   // where on the stack they are, with the handlers' frames above
	count     int   // of the arguments
	dest      int   // where on the stack the result goes

	due, outerDue time.Duration // its own deadline or 0, and the one in force around it
	limit         float64       // its own, in milliseconds

	attempts int // where its records start in Machine.attempts; -1 if it is not observed
	seen     int // and in Machine.seen
}

// An attempt is what is kept of a turn, for describing it later.
type attempt struct {
	step    int64
	verdict interp.Verdict
	reason  interp.Reason
	seen    int32 // where its guard's values or its falsy result are in Machine.seen, or ruledOut
}

func (m *Machine) innermost() *dispatch { return &m.dispatches[len(m.dispatches)-1] }

func (m *Machine) arguments(d *dispatch) []value.Value { return m.stack[d.args : d.args+d.count] }

func (m *Machine) achieve(in *bytecode.Instr, r value.Window) error {
	site := &m.program.Achieves[in.C]
	goal, name := site.Goal, ""
	if goal >= 0 {
		name = m.program.Goals[goal]
	} else if v := *r.At(in.B); v.IsString() {
		goal, name = m.goalNamed(v.Str()), v.Str()
	} else {
		return value.Errorf(value.ErrType, "achieve needs an intent's name as a string, not %s", describeValue(v))
	}
	var limit value.Value
	if site.Within {
		limit = *r.At(in.B + 1 + site.Args)
		if !limit.IsNumber() || math.IsNaN(limit.Number()) {
			return value.Errorf(value.ErrType, "within needs a number of milliseconds, not %s", describeValue(limit))
		}
	}
	return m.begin(in, m.intent(goal), name, int(site.Args), m.pc-1, limit)
}

// achieveTask spreads a task's site, goal and arguments as Achieve has them.
func (m *Machine) achieveTask(in *bytecode.Instr, task []value.Value) error {
	first, args := m.base+int(in.B)+1, task[2:]
	if err := m.makeRoom(first + len(args)); err != nil {
		return err
	}
	copy(m.stack[first:], args)
	name := task[1].Str()
	return m.begin(in, m.intent(m.goalNamed(name)), name, len(args), int32(task[0].Int()), value.Value{})
}

func (m *Machine) begin(in *bytecode.Instr, it *intent, goal string, count int, site int32, limit value.Value) error {
	args := m.base + int(in.B) + 1
	// With room made now, no turn can fail to start.
	if err := m.makeRoom(args + count + 1 + int(it.largestFrame)); err != nil {
		return err
	}
	m.dispatched++
	m.dispatches = append(m.dispatches, dispatch{})
	d := m.innermost()
	d.goal, d.order, d.id, d.start, d.site = goal, it.candidates(), m.dispatched, m.Step(), site
	d.frames, d.args, d.count, d.dest = len(m.frames), args, count, m.base+int(in.A)
	d.outerDue, d.attempts, d.seen = m.rt.Due, -1, len(m.seen)
	value.ShareAll(m.arguments(d))
	if limit.Defined() {
		m.setDeadline(d, limit.Number())
	}
	if m.observer != nil {
		d.attempts = len(m.attempts)
		m.attempts = append(m.attempts, make([]attempt, len(d.order))...)
		m.observer.Began(m.innermostLive())
	}
	if it.scored {
		d.scoring, d.order = true, slices.Clone(d.order)
		m.nextScore(d)
	} else {
		m.firstOf(d)
	}
	return nil
}

// mismatch returns why a handler cannot take the arguments, and for a wrong type
// which of them.
func mismatch(h *bytecode.Handler, args []value.Value) (interp.Reason, int) {
	return meteredMismatch(nil, h, args)
}

func meteredMismatch(meter *value.Meter, h *bytecode.Handler, args []value.Value) (interp.Reason, int) {
	if len(args) < h.Body.Required || len(args) > len(h.Body.Params) {
		return interp.ReasonArity, 0
	}
	for i, t := range h.Types[:min(len(h.Types), len(args))] {
		if t != nil && !meter.Admits(t, args[i]) {
			return interp.ReasonType, i
		}
	}
	return interp.ReasonNone, 0
}

// checksItems reports whether a handler has a type, such as array[int], that takes a
// pass over its argument.
func checksItems(h *bytecode.Handler) bool {
	return slices.ContainsFunc(h.Types, func(t *value.Type) bool { return t != nil && t.Items != nil })
}

// layOut fills the window of a handler's body or score with as many arguments as it takes,
// and returns its base.
func (m *Machine) layOut(d *dispatch, fn *value.Function) int {
	base := d.args + d.count + 1
	window := m.stack[base-1 : base+int(fn.Arity)]
	window[0].Set(fn.Value())
	value.CopyFresh(window[1:], m.arguments(d))
	if len(window) > 1+d.count {
		clear(window[1+d.count:])
	}
	d.active = true
	return base
}

// nextScore calls the next score function that fits, or ranks the handlers.
func (m *Machine) nextScore(d *dispatch) {
	for ; d.turn < len(d.order); d.turn++ {
		if h := d.order[d.turn]; h.scorer != nil {
			if reason, _ := mismatch(h.Handler, m.arguments(d)); reason == interp.ReasonNone {
				m.push(h.scorer, m.layOut(d, h.scorer), d.dest)
				return
			}
		}
	}
	sortRanks(d.order)
	d.scoring, d.turn = false, 0
	m.firstOf(d)
}

func (m *Machine) scored(score value.Value) error {
	if err := checkRank("score", score); err != nil {
		return err
	}
	d := m.innermost()
	if d.due != 0 && m.isOverdue() {
		return interp.ErrDeadline
	}
	m.pop()
	d.order[d.turn].score, d.order[d.turn].scored = score.Number(), true
	d.active = false
	d.turn++
	m.nextScore(d)
	return nil
}

// firstOf starts the first turn of a dispatch whose order is known.
func (m *Machine) firstOf(d *dispatch) {
	if len(d.order) == 0 {
		d.outcome = interp.OutcomeUnhandled
		m.end(d)
		return
	}
	d.ranked = true
	if m.observer != nil && m.observer.Ranked(m.innermostLive()) {
		m.firstTurn = true
		m.dropFuel()
	}
	m.startTurn(d)
}

// turn is a handler's first instruction.
func (m *Machine) turn(h *bytecode.Handler) error {
	args, reason := m.arguments(m.innermost()), interp.ReasonNone
	var err error
	if checksItems(h) {
		err = m.metered(func() error {
			reason, _ = meteredMismatch(&m.rt.Meter, h, args)
			return nil
		})
	} else {
		reason, _ = meteredMismatch(nil, h, args)
	}
	if err != nil || reason == interp.ReasonNone {
		return err
	}
	return m.judge(interp.VerdictSkipped, reason, value.Value{})
}

func (m *Machine) finish(result value.Value) error {
	if result.Truthy() {
		return m.judge(interp.VerdictHandled, interp.ReasonNone, result)
	}
	return m.judge(interp.VerdictDeclined, interp.ReasonNone, result)
}

// judge ends the current turn, whose frame is still the innermost. It fails if that
// comes too late.
func (m *Machine) judge(verdict interp.Verdict, reason interp.Reason, result value.Value) error {
	d := m.innermost()
	switch {
	case d.due != 0 && m.isOverdue():
		return interp.ErrDeadline
	case verdict == interp.VerdictHandled && d.order[d.turn].Fallback:
		d.outcome, d.result = interp.OutcomeFallback, result
	case verdict == interp.VerdictHandled:
		d.outcome, d.result = interp.OutcomeHandled, result
	case verdict == interp.VerdictHalted:
		d.outcome = interp.OutcomeHalted
	case d.turn == len(d.order)-1:
		d.outcome = interp.OutcomeUnhandled
	}
	if m.isAwaited() {
		m.turnReturned(d, result)
	}
	if m.report(d, verdict, reason, result) {
		m.stopAtVerdict()
		return nil
	}
	m.afterVerdict()
	return nil
}

func (m *Machine) afterVerdict() {
	m.phase = running
	m.pop()
	d := m.innermost()
	if d.outcome != interp.OutcomeRunning {
		m.end(d)
		return
	}
	d.turn++
	m.startTurn(d)
}

// end gives a dispatch's result to the frame that asked, and forgets it.
func (m *Machine) end(d *dispatch) {
	if !d.result.Defined() {
		d.result = value.Int(0)
	}
	m.stack[d.dest] = d.result
	if d.id == m.leftDispatch.id {
		m.dispatchReturned(d)
	}
	m.forget(d)
}

func (m *Machine) forget(d *dispatch) {
	if m.observer != nil {
		stop := !d.ranked && m.observer.Ranked(m.innermostLive())
		if m.observer.Ended(m.innermostLive(), d.outcome) || stop {
			m.halt(interp.Stop{Kind: interp.StopOutcome})
		}
	}
	if d.attempts >= 0 {
		m.attempts = m.attempts[:d.attempts]
	}
	m.seen, m.rt.Due = m.seen[:d.seen], d.outerDue
	m.dispatches = m.dispatches[:len(m.dispatches)-1]
}

// report records the verdict of the current turn and tells the observer, along
// with the handlers that it leaves unreached. It reports whether to stop.
func (m *Machine) report(d *dispatch, verdict interp.Verdict, reason interp.Reason, result value.Value) (stop bool) {
	d.active = false
	if d.attempts >= 0 {
		m.record(d, verdict, reason, result)
	}
	if m.observer == nil {
		return false
	}
	shown := m.innermostLive()
	stop = m.observer.Judged(shown, int(d.order[d.turn].Index), verdict, reason)
	if d.outcome == interp.OutcomeRunning {
		return stop
	}
	first := d.turn + 1
	if d.scoring {
		first = 0
	}
	for i := first; i < len(d.order); i++ {
		if i != d.turn && m.observer.Judged(shown, int(d.order[i].Index), interp.VerdictUnreached, interp.ReasonNone) {
			stop = true
		}
	}
	return stop
}

// record keeps the values that explain a verdict. Nothing is formatted until
// somebody asks.
func (m *Machine) record(d *dispatch, verdict interp.Verdict, reason interp.Reason, result value.Value) {
	a := &m.attempts[d.attempts+d.turn]
	a.verdict, a.reason, a.seen = verdict, reason, int32(len(m.seen))
	switch {
	case reason == interp.ReasonGuard:
		r, guard := value.WindowAt(m.stack, m.base), d.order[d.turn].Guard
		m.seen = slices.Grow(m.seen, len(guard))[:len(m.seen)+len(guard)]
		for i, seen := 0, m.seen[a.seen:]; i < len(guard); i++ {
			seen[i].Set(r.At(guard[i].Register).Share())
		}
	case result.Defined() && verdict != interp.VerdictHandled:
		m.seen = append(m.seen, result)
	}
}
