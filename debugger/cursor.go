package debugger

import (
	"slices"
	"time"
	"unsafe"

	"github.com/illu-ide/illu/interp"
)

// A cursor is a machine at some moment of a history. It is that machine's host
// and observer. The session stands on one, and makes others for searches.
type cursor struct {
	position
	history *history
	machine interp.Machine
	stop    interp.Stop // how the machine came to stand here

	// recorder is set while the cursor may run beyond what is recorded.
	recorder *recorder

	traps   *trapSet      // never nil
	caught  bool          // the machine is armed for caught errors
	asked   []*breakpoint // the intent breakpoints that asked for the coming stop
	arrived []arrival     // reused by arrivals
	probe   probe         // nil for none

	// The current call of Run must not pass bound. If that lies within the
	// current step, the cursor creeps: it stops wherever a machine can.
	bound    moment
	creeping bool

	pace    *pacer
	waiting *interp.Call // at which the latest Run has stopped, if any

	pausedIn      interp.Operation // during the latest Run; zero for none
	repeatingEdit bool             // which nothing may interrupt

	// How long it has run since the checkpoint at the step laid.
	work time.Duration
	laid int64
}

// A position is all that a cursor must remember, beside its machine, to go on
// from a checkpoint.
type position struct {
	now    moment
	events int64

	answers, alarms, edits int // the next entry of each log

	elapsed time.Duration // the latest program time that the script has seen
	inputs  int           // the lines that it has read

	begun     int64   // resolutions
	open      []int64 // those in progress, the outermost first
	lastEnded int64
	endEvent  int64 // the event that told of its end
	handlers  []Handler
}

func (p position) clone() position {
	p.open, p.handlers = slices.Clone(p.open), slices.Clone(p.handlers)
	return p
}

func (p *position) size() int64 {
	return int64(len(p.handlers))*int64(unsafe.Sizeof(Handler{})) + int64(len(p.open))*8
}

// finished reports whether a resolution has begun and ended.
func (p *position) finished(id int64) bool {
	_, open := slices.BinarySearch(p.open, id)
	return id <= p.begun && !open
}

// A probe listens to a replay, and asks for a stop by returning true.
type probe interface {
	ranked(r interp.Live) bool
	judged(r interp.Live, candidate int, verdict interp.Verdict, reason interp.Reason)
	ended(c *cursor, r interp.Live, outcome interp.Outcome) bool
}

// deaf is a probe that hears nothing, for embedding.
type deaf struct{}

func (deaf) ranked(interp.Live) bool                                { return false }
func (deaf) judged(interp.Live, int, interp.Verdict, interp.Reason) {}
func (deaf) ended(*cursor, interp.Live, interp.Outcome) bool        { return false }

// run runs the machine once, at most to goal or, if depth is not 0, to a step
// that is no deeper. It may stop sooner for reasons of its own, so callers loop
// and judge each stop.
func (c *cursor) run(goal moment, depth int) {
	c.bound = earlier(goal, c.history.editAfter(c))
	c.creeping = c.bound.step == c.now.step
	until := interp.Until{Step: c.bound.step, Depth: depth}
	if c.creeping {
		until.Step++
	} else if c.bound == never {
		until.Step = 0
	}
	c.armForErrors()
	c.asked, c.waiting, c.pausedIn = c.asked[:0], nil, interp.Operation{}
	c.stop = c.machine.Run(until)

	next := moment{step: c.machine.Step(), phase: phaseOf(c.stop)}
	if next.phase != atStep {
		next.events = c.eventsWithin()
	}
	if c.pausedIn.Number != 0 {
		next = c.momentIn(c.pausedIn)
	}
	if next.phase == atExit && c.now.phase < atEnd && (len(c.stop.Changes) > 0 || c.bound.phase == atEnd) {
		next.phase = atEnd
	}
	if next.phase == atCaughtError && !c.now.before(next) {
		next.nth = c.now.nth + 1
	}
	c.now = next
	if c.recorder != nil {
		c.recorder.reached(c)
	}
}

// arm sets the traps, unless the cursor has them already. Arming within a step
// would make a watch forget what that step has changed so far.
func (c *cursor) arm(traps *trapSet) {
	if c.traps != traps {
		c.traps, c.caught = traps, traps.errors == AllErrors
		c.rearm()
	}
}

func (c *cursor) armForErrors() {
	wanted := c.creeping || c.traps.errors == AllErrors || c.recorder != nil && c.recorder.marksErrors()
	if wanted != c.caught && (wanted || c.now.phase == atStep) {
		c.caught = wanted
		c.rearm()
	}
}

func (c *cursor) rearm() {
	c.machine.Arm(interp.Traps{Breaks: c.traps.breaks, Watches: c.traps.watches, CaughtErrors: c.caught})
}

// trackReturns says whether the coming move keeps the results of the calls that it leaves.
func (c *cursor) trackReturns(on bool) {
	if tracker, ok := c.machine.(interp.ReturnTracker); ok {
		tracker.TrackReturns(on)
	}
}

func (c *cursor) returns() []interp.Return {
	if tracker, ok := c.machine.(interp.ReturnTracker); ok {
		return tracker.Returns()
	}
	return nil
}

// copies reports whether the history can have checkpoints beyond its origin.
func (c *cursor) copies() bool {
	_, ok := c.machine.(interp.Copier)
	return ok
}

// atStepWithin reports whether the cursor has come to a step no deeper than depth.
func (c *cursor) atStepWithin(depth int) bool {
	return depth > 0 && c.stop.Kind == interp.StopStep && c.machine.Depth() <= depth
}

// Began implements [interp.Observer]. Like the other events it only counts.
func (c *cursor) Began(r interp.Live) {
	c.events++
	c.begun++
	c.open = append(c.open, c.begun)
	if c.fresh() {
		c.history.marks[MarkResolution].add(r.Start())
	}
}

// Ranked implements [interp.Observer].
func (c *cursor) Ranked(r interp.Live) bool {
	c.events++
	stop := c.creeping
	if len(c.traps.turns) > 0 && c.ask(c.traps.turns, func(b *breakpoint) bool { return b.aboutGoal(r.Goal()) }) {
		stop = true
	}
	return c.probe != nil && c.probe.ranked(r) || stop
}

// Judged implements [interp.Observer].
func (c *cursor) Judged(r interp.Live, candidate int, verdict interp.Verdict, reason interp.Reason) bool {
	c.events++
	h := &c.handlers[candidate]
	h.Add(verdict, reason)
	h.Verdict, h.Resolution = verdict, c.open[len(c.open)-1]
	if c.probe != nil {
		c.probe.judged(r, candidate, verdict, reason)
	}
	if c.traps.verdicts == nil {
		return c.creeping
	}
	return c.ask(c.traps.verdicts[candidate], func(b *breakpoint) bool { return b.aboutVerdict(verdict) }) || c.creeping
}

// Ended implements [interp.Observer].
func (c *cursor) Ended(r interp.Live, outcome interp.Outcome) bool {
	c.events++
	c.lastEnded, c.open = c.open[len(c.open)-1], c.open[:len(c.open)-1]
	c.endEvent = c.events
	if c.recorder != nil && c.history.rows.allowance > 0 {
		c.history.rows.allowance--
		c.history.rows.put(c.endedRow(r))
	}
	stop := c.creeping
	if len(c.traps.outcomes) > 0 &&
		c.ask(c.traps.outcomes, func(b *breakpoint) bool { return b.Outcome == outcome && b.aboutGoal(r.Goal()) }) {
		stop = true
	}
	return c.probe != nil && c.probe.ended(c, r, outcome) || stop
}

// ask notes the breakpoints that want a stop, and reports whether there are any.
func (c *cursor) ask(breakpoints []*breakpoint, wants func(*breakpoint) bool) (found bool) {
	for _, b := range breakpoints {
		if wants(b) {
			found = true
			if !slices.Contains(c.asked, b) {
				c.asked = append(c.asked, b)
			}
		}
	}
	return found
}

// fresh reports whether the latest event happens for the first time.
func (c *cursor) fresh() bool { return c.events > c.history.events }

// Print implements [interp.Host]. A replay prints nothing.
func (c *cursor) Print(text string) error {
	c.events++
	if c.fresh() && c.recorder != nil {
		return c.recorder.print(c, text)
	}
	return c.history.printError(c.events)
}

// Do implements [interp.Host], from the log as far as that goes.
func (c *cursor) Do(call interp.Call) interp.Answer {
	here := moment{step: c.machine.Step(), events: c.eventsWithin(), phase: atHostCall}
	answer := interp.Answer{Err: interp.ErrPaused}
	switch logged := c.answers < c.history.answers.end; {
	case here == c.bound:
	case logged:
		answer = *c.history.answers.at(c.answers)
	case c.recorder != nil:
		answer = c.recorder.do(c, call)
	}
	if isPaused(answer) {
		c.waiting = new(call)
		return answer
	}
	c.events++
	c.answers++
	c.note(call, answer)
	return answer
}

// note keeps what the real host must be rewound to if a new future starts here.
func (c *cursor) note(call interp.Call, answer interp.Answer) {
	switch {
	case isLate(answer):
		c.elapsed = max(c.elapsed, call.Due)
	case call.Effect == interp.EffectElapsed:
		c.elapsed = time.Duration(answer.N)
	case call.Effect == interp.EffectSleep:
		c.elapsed += max(call.Wait, 0)
	case call.Effect == interp.EffectInput:
		c.inputs++
	}
}

// Poll implements [interp.Host]. It ends the slice when that is due, and raises
// each logged alarm at its step.
func (c *cursor) Poll(step int64, due time.Duration) (alarm interp.Alarm, again int64) {
	if c.pace.sliceOver() {
		return interp.AlarmPause, 0
	}
	if c.recorder != nil && !(moment{step: step}).before(c.history.end) {
		c.recorder.poll(step, due)
	}
	alarm = c.takeAlarm(interp.Operation{Step: step}, due)
	next, _ := c.nextAlarm()
	return alarm, next.at.Step
}

func (c *cursor) nextAlarm() (loggedAlarm, bool) {
	if c.alarms >= c.history.alarms.end {
		return loggedAlarm{}, false
	}
	return *c.history.alarms.at(c.alarms), true
}

// takeAlarm moves past the next alarm of the log and returns it, if it belongs here.
func (c *cursor) takeAlarm(here interp.Operation, due time.Duration) interp.Alarm {
	next, ok := c.nextAlarm()
	if !ok || next.at != here {
		return interp.AlarmNone
	}
	c.alarms++
	if next.alarm == interp.AlarmDeadline {
		c.elapsed = max(c.elapsed, due)
	}
	return next.alarm
}
