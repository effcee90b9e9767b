package debugger

import (
	"errors"
	"slices"

	"github.com/illu-ide/illu/debugger/trace"
	"github.com/illu-ide/illu/interp"
)

// A trapSet is a set of breakpoints in the form that a cursor runs with. It
// never changes.
type trapSet struct {
	// What the machine traps by itself, and the breakpoint behind each. A
	// break without one is the line that a move runs to.
	breaks      []interp.Break
	breakOwners []*breakpoint
	watches     []interp.Watch
	watchOwners []*breakpoint
	errors      ErrorStops

	// The intent breakpoints, by the event that they wait for.
	turns, outcomes []*breakpoint
	verdicts        [][]*breakpoint // by candidate; nil if there are none

	counters    []*breakpoint // those with a hit count
	stops, logs bool          // whether anything here can stop a backward move, or log
}

var noTraps = &trapSet{}

// userTraps returns the traps of the breakpoints as they are now.
func (s *Session) userTraps() *trapSet {
	if s.traps == nil {
		s.traps = s.compile(s.breakpoints)
	}
	return s.traps
}

func (s *Session) compile(breakpoints []*breakpoint) *trapSet {
	t := &trapSet{errors: s.errorStops, stops: s.errorStops == AllErrors}
	for _, b := range breakpoints {
		if b.Disabled || b.Unbound != "" {
			continue
		}
		t.add(b, len(s.history.candidates))
		t.stops, t.logs = t.stops || b.Log == "", t.logs || b.Log != ""
		if b.Hit != 0 {
			t.counters = append(t.counters, b)
		}
	}
	return t
}

func (t *trapSet) add(b *breakpoint, candidates int) {
	switch {
	case b.Watch != "":
		watch := b.watch
		watch.Cond = b.Cond
		t.watches, t.watchOwners = append(t.watches, watch), append(t.watchOwners, b)
	case b.Intent == "":
		trap := interp.Break{Function: b.Function, Cond: b.Cond, Arrivals: true}
		if b.Function == "" {
			trap.File, trap.Line = b.Bound[0].File, b.Bound[0].Line
		}
		if b.Col != 0 {
			trap.Col = b.Bound[0].Col
		}
		t.breaks, t.breakOwners = append(t.breaks, trap), append(t.breakOwners, b)
	case b.Outcome != interp.OutcomeRunning:
		t.outcomes = append(t.outcomes, b)
	case b.Verdict == interp.VerdictWaiting && b.Line == 0:
		t.turns = append(t.turns, b)
	default:
		if t.verdicts == nil {
			t.verdicts = make([][]*breakpoint, candidates)
		}
		for _, candidate := range b.handlers {
			t.verdicts[candidate] = append(t.verdicts[candidate], b)
		}
	}
}

// with returns the traps and one more, which belongs to no breakpoint.
func (t *trapSet) with(line interp.Break) *trapSet {
	more := *t
	more.breaks = append(slices.Clone(t.breaks), line)
	return &more
}

// reachedLine reports whether the cursor stands at a break added by with.
func (c *cursor) reachedLine() bool {
	return c.stop.Kind == interp.StopStep &&
		slices.ContainsFunc(c.stop.Breaks, func(hit interp.BreakHit) bool { return hit.Index >= len(c.traps.breakOwners) })
}

// An arrival is a breakpoint whose place is reached, and whose condition holds
// or fails.
type arrival struct {
	breakpoint *breakpoint
	problem    error
	change     interp.Change
}

// arrivals returns those at the cursor's latest stop, valid until it runs again.
func (c *cursor) arrivals() []arrival {
	found := c.arrived[:0]
	for _, hit := range c.stop.Breaks {
		if hit.Index < len(c.traps.breakOwners) {
			found = append(found, arrival{breakpoint: c.traps.breakOwners[hit.Index], problem: hit.Err})
		}
	}
	for _, b := range c.asked {
		found = c.appendIfHolds(found, arrival{breakpoint: b})
	}
	for _, change := range c.stop.Changes {
		a := arrival{breakpoint: c.traps.watchOwners[change.Index], change: change, problem: change.Err}
		if change.Final {
			found = append(found, a)
		} else if change.New != nil { // going out of scope is no change
			found = c.appendIfHolds(found, a)
		}
	}
	c.arrived = slices.DeleteFunc(found, func(a arrival) bool { return errors.Is(a.problem, interp.ErrInterrupted) })
	return c.arrived
}

// appendIfHolds tests the conditions that the machine does not test by itself.
func (c *cursor) appendIfHolds(found []arrival, a arrival) []arrival {
	if a.breakpoint.Cond != "" {
		var value interp.Value
		if value, a.problem = c.machine.Eval(0, a.breakpoint.Cond); a.problem == nil && !value.Truthy() {
			return found
		}
	}
	return append(found, a)
}

// stops reports whether the arrival counts, going by the hit count.
func (a arrival) stops(now moment) bool {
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
