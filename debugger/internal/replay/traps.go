package replay

import (
	"cmp"
	"slices"

	"github.com/illu-ide/illu/debugger/internal/record"
	"github.com/illu-ide/illu/interp"
)

// Traps are where a cursor stops on its way. They never change once they are in use.
type Traps struct {
	interp.Traps

	Events []EventTrap
}

var noTraps = &Traps{}

// An EventTrap stops at an event of a resolution.
type EventTrap struct {
	At         Event
	Goal       string // "" for any
	Resolution int64  // 0 for any

	Candidates []int          // with Verdict: whose
	Verdict    interp.Verdict // with Verdict: which; VerdictWaiting for any that ends a turn
	Outcome    interp.Outcome // with Outcome: which
}

// An Event is a kind of event in a resolution.
type Event uint8

// The events.
const (
	FirstTurn Event = iota // or the resolution's end, if nobody has a turn
	Verdict
	Outcome
)

// A Listener hears of the resolutions that a cursor passes. Either function may be nil.
type Listener struct {
	Judged func(r interp.Live, candidate int, verdict interp.Verdict, reason interp.Reason)
	Ended  func(c *Cursor, r interp.Live, outcome interp.Outcome) (stop bool)
}

func (l Listener) isSet() bool { return l.Judged != nil || l.Ended != nil }

// arm sets the traps, nil being none, unless the cursor has them already. Arming
// within a step would make a watch forget what that step has changed so far.
func (c *Cursor) arm(traps *Traps) {
	traps = cmp.Or(traps, noTraps)
	if c.traps != traps {
		c.traps, c.catchesError = traps, traps.CaughtErrors
		c.rearm()
	}
}

// armForErrors adds the stops at caught errors that the cursor needs for itself.
func (c *Cursor) armForErrors() {
	wanted := c.stopsEverywhere || c.traps.CaughtErrors || c.recorder != nil && c.recorder.marksErrors()
	if wanted != c.catchesError && (wanted || c.Now.Phase == record.AtStep) {
		c.catchesError = wanted
		c.rearm()
	}
}

func (c *Cursor) rearm() {
	traps := c.traps.Traps
	traps.CaughtErrors = c.catchesError
	c.Machine.Arm(traps)
}

// Began implements [interp.Observer]. Like the other events it only counts, which is
// why recording takes little time and no memory for each resolution.
func (c *Cursor) Began(r interp.Live) {
	c.Events++
	c.Begun++
	c.Open = append(c.Open, c.Begun)
	if c.isNewEvent() {
		c.log.Marks.Resolutions.Add(r.Start())
	}
}

// Ranked implements [interp.Observer].
func (c *Cursor) Ranked(r interp.Live) bool {
	c.Events++
	return c.traps.Events != nil && c.ask(r, func(t *EventTrap) bool { return t.At == FirstTurn }) || c.stopsEverywhere
}

// Judged implements [interp.Observer].
func (c *Cursor) Judged(r interp.Live, candidate int, verdict interp.Verdict, reason interp.Reason) bool {
	c.Events++
	h := &c.Handlers[candidate]
	h.Add(verdict, reason)
	h.Verdict, h.Resolution = verdict, c.Open[len(c.Open)-1]
	if c.listener.Judged != nil {
		c.listener.Judged(r, candidate, verdict, reason)
	}
	return c.traps.Events != nil && c.ask(r, func(t *EventTrap) bool { return t.wants(candidate, verdict) }) || c.stopsEverywhere
}

func (t *EventTrap) wants(candidate int, verdict interp.Verdict) bool {
	endsATurn := t.Verdict == interp.VerdictWaiting && verdict != interp.VerdictUnreached
	return t.At == Verdict && (t.Verdict == verdict || endsATurn) && slices.Contains(t.Candidates, candidate)
}

// Ended implements [interp.Observer].
func (c *Cursor) Ended(r interp.Live, outcome interp.Outcome) bool {
	c.Events++
	c.LastEnded, c.Open = c.Open[len(c.Open)-1], c.Open[:len(c.Open)-1]
	c.endEvent = c.Events
	heard := c.listener.Ended != nil && c.listener.Ended(c, r, outcome)
	trapped := c.traps.Events != nil && c.ask(r, func(t *EventTrap) bool { return t.At == Outcome && t.Outcome == outcome })
	return heard || trapped || c.stopsEverywhere
}

// ask notes the traps that want a stop at an event of r, and reports whether there are any.
func (c *Cursor) ask(r interp.Live, wants func(*EventTrap) bool) (found bool) {
	for i := range c.traps.Events {
		t := &c.traps.Events[i]
		if !wants(t) || t.Goal != "" && t.Goal != r.Goal() || t.Resolution != 0 && t.Resolution != r.ID() {
			continue
		}
		found = true
		if !slices.Contains(c.Asked, i) {
			c.Asked = append(c.Asked, i)
		}
	}
	return found
}
