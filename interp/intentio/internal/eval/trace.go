package eval

import (
	"github.com/illu-ide/illu/interp"
	"github.com/illu-ide/illu/interp/intentio/internal/library"
	"github.com/illu-ide/illu/interp/intentio/internal/term"
	"github.com/illu-ide/illu/interp/internal/walk"
)

// The goals of the trace. A choice's attempts are its conditions or alternatives;
// a failure's are its origin and then each event on its way out.
const (
	goalIf      = "if"
	goalOr      = "or"
	goalWhile   = "while"
	goalFailure = "failure"
	goalPanic   = "panic"
)

// A tracer is the part of a run that keeps its resolutions.
//
// No code runs while a failure travels, so at most one is active, and its row
// is the innermost. A choice that it leaves began before it and so cannot end
// before it: that row waits, and ends in the same step when the failure does.
type tracer struct {
	rows          []*row // the open ones, and beyond the length those that can be used again
	activeFailure *row
	facts         originFacts         // the latest
	hasFacts      bool                // whether they are those of the option just evaluated
	stored        map[int]originFacts // by place in the stack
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

// A failureEvent is one line in the trace of a failure: that a call returned it, say,
// or that a variable stored it.
type failureEvent struct {
	candidate int
	detail    walk.Text
}

// An originFacts holds the operands and the result of an origin, from which the trace
// can later say why `x > 0` failed.
type originFacts struct {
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

	facts    originFacts
	hasFacts bool
	option   *option
	goal     string
	result   term.Result
	failure  int64 // the row of the failure that the option met
	passes   int64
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

// originate traces a result that an origin gives, and returns it.
func (r *run) originate(o *origin, v term.Result, operands ...term.Result) term.Result {
	if r.m.Tracing() && (v.Failed() || o.option != nil) {
		s := &r.facts
		s.origin, s.read, s.first, s.result = o, nil, 0, v
		s.count = copy(s.operands[:], operands)
		r.beginFailure(o, interp.VerdictDeclined)
	}
	return v
}

// readFailed returns the result of reading a variable that holds no success.
func (r *run) readFailed(n *read, v term.Result) term.Result {
	if v.Type() == term.Unset {
		return r.originate(n.origin, term.Nothing().Fail(n.origin.number))
	}
	if r.m.Tracing() {
		r.facts = r.stored[r.base+n.slot]
		if r.facts.result != v {
			r.facts = originFacts{origin: r.program.origins[v.Origin()], result: v}
		}
		r.facts.read = n.origin
		r.beginFailure(n.origin, interp.VerdictContinued)
	}
	return v
}

// beginFailure starts the row of the failure in r.facts, unless all there is
// to say fits in the attempt of an option.
func (r *run) beginFailure(o *origin, verdict interp.Verdict) {
	if o.option != nil && (!o.option.passesOn || !r.facts.result.Failed()) {
		r.hasFacts = true
		return
	}
	row := r.begin(goalFailure, o.Site, o.args)
	n := row.note(sayOrigin)
	n.facts = r.facts
	if n.facts.read == nil {
		n.facts.first = row.ID()
	}
	r.activeFailure, row.result.Result = row, n.facts.result.Succeed()
	attempt := row.Add(o.candidate)
	row.Explain(attempt, n.detail)
	r.m.Try(row.Resolution, attempt)
	r.judge(row, attempt, verdict, n.detail)
}

// pass returns a result that a node hands up. If it is the active failure,
// the event is added to its row.
func (r *run) pass(h *failureEvent, v term.Result) term.Result {
	if r.activeFailure != nil {
		r.passOn(h, v)
	}
	return v
}

func (r *run) passOn(h *failureEvent, v term.Result) {
	if h != nil && !v.Returning() {
		r.addEvent(h, interp.VerdictContinued)
	}
}

func (r *run) addEvent(h *failureEvent, verdict interp.Verdict) {
	r.judge(r.activeFailure, r.activeFailure.Add(h.candidate), verdict, h.detail)
}

// endFailure ends the active failure, if there is one, and the choices that it has left.
func (r *run) endFailure(h *failureEvent, verdict interp.Verdict, outcome interp.Outcome) {
	row := r.activeFailure
	if row == nil {
		return
	}
	r.addEvent(h, verdict)
	r.activeFailure = nil
	r.end(row, outcome, &row.result)
	for len(r.rows) > 0 && r.rows[len(r.rows)-1].waiting {
		r.conclude(r.rows[len(r.rows)-1])
	}
}

// store traces a failure that has been assigned. From the last statement of a
// block it also travels on.
func (r *run) store(s *statement, last bool) {
	if r.activeFailure == nil {
		return
	}
	if r.stored == nil {
		r.stored = map[int]originFacts{}
	}
	r.stored[r.base+s.slot] = r.activeFailure.notes[0].facts
	if last {
		r.addEvent(s.onFailure, interp.VerdictStored)
	} else {
		r.endFailure(s.onFailure, interp.VerdictStored, interp.OutcomeStored)
	}
}

// cutPass traces a failure that has come out of a loop's body.
func (r *run) cutPass(l *loop, pass int64) {
	if r.activeFailure != nil {
		n := r.activeFailure.note(sayPassCut)
		n.passes = pass
		r.endFailure(&failureEvent{l.options[0].line, n.detail}, interp.VerdictHandled, interp.OutcomeHandled)
	}
}
