package debugger

import (
	"slices"

	"github.com/illu-ide/illu/debugger/internal/record"
	"github.com/illu-ide/illu/debugger/internal/replay"
	"github.com/illu-ide/illu/debugger/trace"
	"github.com/illu-ide/illu/interp"
)

// A trapSet is a set of breakpoints in the form that a cursor runs with.
type trapSet struct {
	replay.Traps

	// The breakpoint behind each trap. A trap beyond these is the goal of a move.
	breakOwners, watchOwners, eventOwners []*breakpoint

	errors      ErrorStops
	counters    []*breakpoint // those with a hit count
	stops, logs bool          // whether anything here can stop a backward move, or log

	found []arrival // reused by arrivals
}

func newTrapSet(breakpoints []*breakpoint, errors ErrorStops) *trapSet {
	t := &trapSet{errors: errors, stops: errors == AllErrors}
	t.CaughtErrors = errors == AllErrors
	for _, b := range breakpoints {
		if b.Disabled || b.Unbound != "" {
			continue
		}
		t.add(b)
		t.stops, t.logs = t.stops || b.Log == "", t.logs || b.Log != ""
		if b.Hit != 0 {
			t.counters = append(t.counters, b)
		}
	}
	return t
}

func (t *trapSet) add(b *breakpoint) {
	switch {
	case b.Watch != "":
		watch := b.watch
		watch.Cond = b.Cond
		t.Watches, t.watchOwners = append(t.Watches, watch), append(t.watchOwners, b)
	case b.Intent != "":
		t.Events, t.eventOwners = append(t.Events, b.eventTrap()), append(t.eventOwners, b)
	default:
		t.Breaks, t.breakOwners = append(t.Breaks, b.stepTrap()), append(t.breakOwners, b)
	}
}

func (b *breakpoint) stepTrap() interp.Break {
	trap := interp.Break{Function: b.Function, Cond: b.Cond, Arrivals: true}
	if b.Function == "" {
		trap.File, trap.Line = b.Bound[0].File, b.Bound[0].Line
	}
	if b.Col != 0 {
		trap.Col = b.Bound[0].Col
	}
	return trap
}

func (b *breakpoint) eventTrap() replay.EventTrap {
	if b.Outcome == interp.OutcomeRunning && (b.Verdict != interp.VerdictWaiting || b.Line != 0) {
		return replay.EventTrap{At: replay.Verdict, Candidates: b.handlers, Verdict: b.Verdict}
	}
	trap := replay.EventTrap{At: replay.FirstTurn}
	if b.Outcome != interp.OutcomeRunning {
		trap.At, trap.Outcome = replay.Outcome, b.Outcome
	}
	if b.Intent != "*" {
		trap.Goal = b.Intent
	}
	return trap
}

// with returns the traps, and those that a plan needs to find its goal.
func (t *trapSet) with(p plan) *trapSet {
	more := *t
	switch {
	case p.jump:
		return newTrapSet(nil, UncaughtErrors)
	case p.line != nil:
		more.Breaks = append(slices.Clone(t.Breaks), *p.line)
	case p.resolution != 0:
		more.Events = append(slices.Clone(t.Events), replay.EventTrap{At: replay.FirstTurn, Resolution: p.resolution})
	default:
		return t
	}
	return &more
}

// reachedGoal reports whether the cursor has stopped for a trap added by with.
func (t *trapSet) reachedGoal(c *replay.Cursor) bool {
	return slices.Contains(c.Asked, len(t.eventOwners)) ||
		slices.ContainsFunc(c.Stop.Breaks, func(hit interp.BreakHit) bool { return hit.Index == len(t.breakOwners) })
}

// stopsForError reports whether the cursor stands at an error that is to stop a move.
func (t *trapSet) stopsForError(c *replay.Cursor) bool {
	return c.Now.Phase == record.AtError && t.errors != NoErrors || c.Now.Phase == record.AtCaughtError && t.errors == AllErrors
}

// An arrival is a breakpoint whose place is reached, and whose condition holds
// or fails.
type arrival struct {
	breakpoint *breakpoint
	problem    error
	change     interp.Change
}

// arrivals returns those at the latest stop of a cursor that has these traps. They
// are valid until it is called again.
func (t *trapSet) arrivals(c *replay.Cursor) []arrival {
	found := t.found[:0]
	for _, hit := range c.Stop.Breaks {
		if hit.Index < len(t.breakOwners) {
			found = append(found, arrival{breakpoint: t.breakOwners[hit.Index], problem: hit.Err})
		}
	}
	for _, index := range c.Asked {
		if index < len(t.eventOwners) {
			found = appendIfHolds(found, c, arrival{breakpoint: t.eventOwners[index]})
		}
	}
	for _, change := range c.Stop.Changes {
		a := arrival{breakpoint: t.watchOwners[change.Index], change: change, problem: change.Err}
		if change.Final {
			found = append(found, a)
		} else if change.New != nil { // going out of scope is no change
			found = appendIfHolds(found, c, a)
		}
	}
	t.found = found
	return found
}

// appendIfHolds tests the conditions that the machine does not test by itself.
func appendIfHolds(found []arrival, c *replay.Cursor, a arrival) []arrival {
	if a.breakpoint.Cond != "" {
		var value interp.Value
		value, a.problem = c.Eval(0, a.breakpoint.Cond)
		if a.problem == nil && !value.Truthy() {
			return found
		}
	}
	return append(found, a)
}

// count adds the arrival to its breakpoint's hit count, unless the condition failed.
func (a arrival) count(now record.Moment) {
	if a.problem == nil {
		a.breakpoint.count.add(now, a.breakpoint.Spec)
	}
}

// stops reports whether the arrival counts, going by the hit count.
func (a arrival) stops(now record.Moment) bool {
	b := a.breakpoint
	return a.problem != nil || b.Hit == 0 || b.count.admits(now, b.Spec)
}

func (a arrival) hit() Hit {
	hit := Hit{Breakpoint: a.breakpoint.Breakpoint}
	if a.problem != nil {
		hit.Problem = a.problem.Error()
	}
	if a.change.Old != nil {
		hit.Old = a.change.Old.Format(trace.ValueLimit)
	}
	if a.change.New != nil {
		hit.New = a.change.New.Format(trace.ValueLimit)
	}
	return hit
}

// causeOf names a stop after its first hit.
func causeOf(hits []Hit) cause {
	switch {
	case len(hits) == 0:
		return stepped
	case hits[0].Breakpoint.Watch != "":
		return cause{reason: ReasonWatch, hits: hits}
	case hits[0].Breakpoint.Intent != "":
		return cause{reason: ReasonIntent, hits: hits}
	}
	return cause{reason: ReasonBreakpoint, hits: hits}
}
