package replay

import (
	"slices"
	"time"
	"unsafe"

	"github.com/illu-ide/illu/debugger/internal/record"
	"github.com/illu-ide/illu/debugger/trace"
	"github.com/illu-ide/illu/interp"
)

// A Cursor is a machine at some moment of a run. It is that machine's host and
// observer, which is how it knows the moment.
type Cursor struct {
	Position

	Machine interp.Machine // others only look at it
	Stop    interp.Stop    // how it came to stand here
	Asked   []int          // the [Traps.Events] that asked for that stop

	of       *Run
	log      *record.Log
	recorder *recorder // set while the cursor may run beyond what is recorded
	pace     *Pace

	traps        *Traps // never nil
	listener     Listener
	catchesError bool // the machine is armed for caught errors

	// The current call of Run must not pass bound. If that lies within the current
	// step, the machine has to stop wherever it can until it gets there.
	bound           record.Moment
	stopsEverywhere bool

	// What has happened during that call.
	waiting   *interp.Call     // the host call at which it has stopped, if any
	pausedIn  interp.Operation // the operation in which it has; zero for none
	departure error            // a call that the recorded run did not make

	repeatingEdit bool // which nothing may interrupt

	// work is how long it has run since the step workFrom, where it last kept or
	// passed a checkpoint. It is what a new checkpoint would save a replay.
	work     time.Duration
	workFrom int64
}

// A Position is all that a cursor must remember, beside its machine, to go on
// from a checkpoint.
type Position struct {
	record.Point

	Open      []int64 // the resolutions in progress, the outermost first
	LastEnded int64
	Handlers  []Handler // by candidate

	endEvent int64         // the event that told of the end of LastEnded
	elapsed  time.Duration // the latest program time that the script has seen
	inputs   int           // the lines that it has read
}

// A Handler is how a candidate has fared so far.
type Handler struct {
	trace.Tally

	// Its part in the latest resolution that judged it.
	Resolution int64 // 0 if there has been none
	Verdict    interp.Verdict
}

func (p Position) clone() Position {
	p.Open, p.Handlers = slices.Clone(p.Open), slices.Clone(p.Handlers)
	return p
}

func (p *Position) size() int64 {
	return int64(len(p.Handlers))*int64(unsafe.Sizeof(Handler{})) + int64(len(p.Open))*8
}

// Finished reports whether a resolution has begun and ended.
func (p *Position) Finished(id int64) bool {
	_, open := slices.BinarySearch(p.Open, id)
	return id <= p.Begun && !open
}

// Subject returns the resolution that is in progress or has just ended.
func (p *Position) Subject() int64 {
	if len(p.Open) == 0 || p.Now.Phase == record.AtOutcome && p.endEvent == p.Events {
		return p.LastEnded
	}
	return p.Open[len(p.Open)-1]
}

// run runs the machine once, at most to goal or, if depth is not 0, to a step
// that is no deeper. It may stop sooner for reasons of its own, so callers loop
// and judge each stop.
func (c *Cursor) run(goal record.Moment, depth int) {
	c.bound = record.Earlier(goal, c.log.Edit(c.Edits).At)
	c.stopsEverywhere = c.bound.Step == c.Now.Step
	until := interp.Until{Step: c.bound.Step, Depth: depth}
	if c.stopsEverywhere {
		until.Step++
	} else if c.bound == record.Never {
		until.Step = 0
	}
	c.armForErrors()
	c.Asked, c.waiting, c.pausedIn = c.Asked[:0], nil, interp.Operation{}
	c.Stop = c.Machine.Run(until)
	c.Now = c.momentOfStop()
	if c.recorder != nil {
		c.recorder.reached(c)
	}
}

// momentOfStop works out where the machine has come to from c.Now.
func (c *Cursor) momentOfStop() record.Moment {
	if c.pausedIn.Number != 0 {
		return c.momentIn(c.pausedIn)
	}
	next := record.Moment{Step: c.Machine.Step(), Phase: phaseOf(c.Stop)}
	if next.Phase != record.AtStep {
		next.Events = c.eventsWithin()
	}
	if next.Phase == record.AtExit && c.Now.Phase < record.AtEnd && (len(c.Stop.Changes) > 0 || c.bound.Phase == record.AtEnd) {
		next.Phase = record.AtEnd
	}
	if next.Phase == record.AtCaughtError && !c.Now.Before(next) {
		next.Nth = c.Now.Nth + 1
	}
	return next
}

func phaseOf(stop interp.Stop) record.Phase {
	switch stop.Kind {
	case interp.StopVerdict:
		return record.AtVerdict
	case interp.StopOutcome:
		return record.AtOutcome
	case interp.StopBlocked:
		return record.AtHostCall
	case interp.StopError:
		if stop.Caught {
			return record.AtCaughtError
		}
		return record.AtError
	case interp.StopExit:
		return record.AtExit
	}
	return record.AtStep
}

// repeatEdits makes the edits that belong to the moment at which c stands.
func (c *Cursor) repeatEdits() {
	for e := c.log.Edit(c.Edits); e.At == c.Now; e = c.log.Edit(c.Edits) {
		c.Edits++
		c.repeatingEdit = true
		_ = c.Machine.Set(e.Frame, e.Target, e.Expr) // it worked the first time, so it does again
		c.repeatingEdit = false
		c.rearm() // watchpoints are for what the program changes
	}
}

// Copies reports whether the run can have checkpoints beyond its start.
func (c *Cursor) Copies() bool {
	_, ok := c.Machine.(interp.Copier)
	return ok
}

// AtStepWithin reports whether the cursor has come to a step no deeper than depth.
func (c *Cursor) AtStepWithin(depth int) bool {
	return depth > 0 && c.Stop.Kind == interp.StopStep && c.Machine.Depth() <= depth
}
