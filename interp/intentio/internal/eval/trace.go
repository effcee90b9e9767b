package eval

import (
	"github.com/illu-ide/illu/interp"
	"github.com/illu-ide/illu/interp/intentio/internal/library"
	"github.com/illu-ide/illu/interp/intentio/internal/term"
	"github.com/illu-ide/illu/interp/internal/walk"
)

// The goals of the trace. A choice's attempts are its conditions or alternatives;
// a failure's are its origin and then each hop that it makes.
const (
	goalIf      = "if"
	goalOr      = "or"
	goalWhile   = "while"
	goalFailure = "failure"
	goalPanic   = "panic"
)

// A tracer is the part of a run that keeps its resolutions.
//
// No code runs while a failure travels, so at most one is in flight, and its row
// is the innermost. A choice that it leaves began before it and so cannot end
// before it: that row waits, and ends in the same step when the failure lands.
type tracer struct {
	rows    []*row // the open ones, and beyond the length those that can be used again
	flight  *row
	seen    sighting         // the latest
	sighted bool             // and it is for the option that has just been evaluated
	stored  map[int]sighting // by place in the stack
}

// An origin is a place where a failure can begin.
type origin struct {
	*walk.Site

	number    term.Origin
	whole     code
	evidence  evidence // may be nil
	args      []walk.Printed
	candidate int
	option    *option // of which it is the whole, if any
}

// A hop is something that can happen to a failure.
type hop struct {
	candidate int
	detail    walk.Text
}

// A sighting is what an origin saw and gave.
type sighting struct {
	origin   *origin // nil if the debugger made the failure
	read     *origin // the variable that it has since been read from, if any
	first    int64   // the row in which it began
	result   term.Result
	count    int
	operands [library.MostParams]term.Result
}

// A row is a resolution in progress. Rows and their notes are used again and
// again, so a run that is only watched allocates nothing for its trace.
type row struct {
	*walk.Resolution

	result term.View
	notes  []*note
	choosing
}

// A note is the facts from which one attempt's detail can be worded.
type note struct {
	say    func(n *note, limit int) string
	detail walk.Text // calls say

	seen    sighting
	sighted bool
	option  *option
	goal    string
	result  term.Result
	failure int64 // the row of the failure that the option met
	passes  int64
}

func (row *row) note(say func(*note, int) string) *note {
	n := walk.Reuse(&row.notes)
	n.say = say
	if n.detail == nil {
		n.detail = func(limit int) string { return n.say(n, limit) }
	}
	return n
}

func (r *run) begin(goal string, at *walk.Site, args []walk.Printed) *row {
	row := walk.Reuse(&r.rows)
	row.Resolution, row.notes = r.m.Begin(goal, at, args...), row.notes[:0]
	return row
}

func (r *run) end(row *row, outcome interp.Outcome, result walk.Printed) {
	r.m.End(row.Resolution, outcome, result)
	r.rows = r.rows[:len(r.rows)-1]
}

func (r *run) judge(row *row, attempt int, verdict interp.Verdict, detail walk.Text) {
	r.m.Judge(row.Resolution, attempt, verdict, interp.ReasonNone, detail)
}

// originate tells of a result that an origin gives, and returns it.
func (r *run) originate(o *origin, v term.Result, operands ...term.Result) term.Result {
	if r.m.Tracing() && (v.Failed() || o.option != nil) {
		s := &r.seen
		s.origin, s.read, s.first, s.result = o, nil, 0, v
		s.count = copy(s.operands[:], operands)
		r.takeOff(o, interp.VerdictDeclined)
	}
	return v
}

// recall returns the result of reading a variable that holds no success.
func (r *run) recall(n *read, v term.Result) term.Result {
	if v.Type() == term.Unset {
		return r.originate(n.origin, term.Nothing().Fail(n.origin.number))
	}
	if r.m.Tracing() {
		r.seen = r.stored[r.base+n.slot]
		if r.seen.result != v {
			r.seen = sighting{origin: r.program.origins[v.Origin()], result: v}
		}
		r.seen.read = n.origin
		r.takeOff(n.origin, interp.VerdictContinued)
	}
	return v
}

// takeOff starts the row of the failure that has been seen, unless all there is
// to say fits in the attempt of an option.
func (r *run) takeOff(o *origin, verdict interp.Verdict) {
	if o.option != nil && (!o.option.passesOn || !r.seen.result.Failed()) {
		r.sighted = true
		return
	}
	row := r.begin(goalFailure, o.Site, o.args)
	n := row.note(sayOrigin)
	n.seen = r.seen
	if n.seen.read == nil {
		n.seen.first = row.ID()
	}
	r.flight, row.result.Result = row, n.seen.result.Succeed()
	attempt := row.Add(o.candidate)
	row.Explain(attempt, n.detail)
	r.m.Try(row.Resolution, attempt)
	r.judge(row, attempt, verdict, n.detail)
}

// pass returns a result that a node hands up. If it is the failure in flight,
// that has made a hop.
func (r *run) pass(h *hop, v term.Result) term.Result {
	if r.flight != nil {
		r.passOn(h, v)
	}
	return v
}

func (r *run) passOn(h *hop, v term.Result) {
	if h != nil && !v.Returning() {
		r.addHop(h, interp.VerdictContinued)
	}
}

func (r *run) addHop(h *hop, verdict interp.Verdict) {
	r.judge(r.flight, r.flight.Add(h.candidate), verdict, h.detail)
}

// land ends the failure in flight, if there is one, and the choices that it has left.
func (r *run) land(h *hop, verdict interp.Verdict, outcome interp.Outcome) {
	row := r.flight
	if row == nil {
		return
	}
	r.addHop(h, verdict)
	r.flight = nil
	r.end(row, outcome, &row.result)
	for len(r.rows) > 0 && r.rows[len(r.rows)-1].waiting {
		r.conclude(r.rows[len(r.rows)-1])
	}
}

// store tells of a failure that has been assigned. From the last statement of a
// block it also travels on.
func (r *run) store(s *statement, last bool) {
	if r.flight == nil {
		return
	}
	if r.stored == nil {
		r.stored = map[int]sighting{}
	}
	r.stored[r.base+s.slot] = r.flight.notes[0].seen
	if last {
		r.addHop(s.hop, interp.VerdictStored)
	} else {
		r.land(s.hop, interp.VerdictStored, interp.OutcomeStored)
	}
}

// cutPass tells of a failure that has come out of a loop's body.
func (r *run) cutPass(l *loop, pass int64) {
	if r.flight != nil {
		n := r.flight.note(sayPassCut)
		n.passes = pass
		r.land(&hop{l.options[0].line, n.detail}, interp.VerdictHandled, interp.OutcomeHandled)
	}
}
