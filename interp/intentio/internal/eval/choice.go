package eval

import (
	"github.com/illu-ide/illu/interp"
	"github.com/illu-ide/illu/interp/intentio/internal/term"
	"github.com/illu-ide/illu/interp/internal/walk"
)

// A choice is what an if, a while and an or have in common: options that are
// tried in order until one succeeds. Its row ends before the chosen block runs.
type choice struct {
	options   []option
	goal      string
	at        *walk.Site
	args      []walk.Printed
	otherwise int          // the candidate of its else
	lost      walk.Printed // the row's result if no condition succeeds
}

const noCandidate = -1

// An option is a condition or an alternative.
type option struct {
	node node
	step *walk.Site // only an else-if takes one

	number    int
	code      code
	candidate int
	line      int          // the candidate for a failure that it meets
	passesOn  bool         // it is the last alternative, so its failure goes on
	won       walk.Printed // the row's result if it is a branch's condition and succeeds
	sequel    sequel

	undecided, untried walk.Text
}

// choosing is the part of a row that only a choice has.
type choosing struct {
	choice *choice
	passes passLabel // that a loop has made

	// How it ends, once that is known.
	waiting bool // for the active failure to end
	decider *note
	verdict interp.Verdict
	outcome interp.Outcome
	shown   walk.Printed
}

// choose starts the row of a choice, or returns nil if nobody listens.
func (r *run) choose(c *choice, passes int64) *row {
	if !r.m.Tracing() {
		return nil
	}
	return r.beginChoice(c, passes)
}

func (r *run) beginChoice(c *choice, passes int64) *row {
	row := r.begin(c.goal, c.at, c.args)
	row.choice, row.passes.done, r.hasFacts = c, passes, false
	for i := range c.options {
		row.Explain(row.Add(c.options[i].candidate), c.options[i].undecided)
	}
	if c.otherwise != noCandidate {
		row.Add(c.otherwise)
	}
	return row
}

// try evaluates an option. If that settles the choice, it ends the row.
func (r *run) try(row *row, o *option) term.Result {
	if o.step != nil {
		if row != nil {
			r.m.Turn(row.Resolution, o.number)
		}
		r.m.TakeStep(o.step)
	} else if row != nil {
		r.m.Try(row.Resolution, o.number)
	}
	v := o.node.eval(r)
	if row != nil {
		r.weigh(row, o, v)
	}
	return v
}

// weigh gives an option its verdict.
func (r *run) weigh(row *row, o *option, v term.Result) {
	c, n := row.choice, row.note(sayOption)
	n.option, n.goal, n.result, n.passes, n.failure = o, c.goal, v, row.passes.done, 0
	n.hasFacts, r.hasFacts = r.hasFacts, false
	if n.hasFacts {
		n.facts = r.facts
	}
	if r.activeFailure != nil {
		n.failure = r.activeFailure.ID()
	}
	row.decider, row.result.Result, row.shown = n, v.Arrive(), &row.result
	switch {
	case v.Returning():
		r.settle(row, interp.VerdictHalted, interp.OutcomeHalted)
	case !v.Failed():
		if c.goal == goalWhile {
			row.shown = &row.passes
		} else if o.won != nil {
			row.shown = o.won
		}
		r.settle(row, interp.VerdictHandled, interp.OutcomeHandled)
	case o.passesOn:
		r.meet(n)
		r.settle(row, interp.VerdictDeclined, interp.OutcomeUnhandled)
	case o.number == len(c.options)-1:
		r.meet(n)
		row.shown = c.lost
		r.settle(row, interp.VerdictDeclined, interp.OutcomeFallback)
	default:
		r.meet(n)
		r.judge(row, o.number, interp.VerdictDeclined, n.detail)
	}
}

// meet tells the active failure what the option of a note does with it.
func (r *run) meet(of *note) {
	if r.activeFailure == nil {
		return
	}
	n := r.activeFailure.note(sayMet)
	n.option, n.goal, n.passes = of.option, of.goal, of.passes
	if h := (&failureEvent{n.option.line, n.detail}); n.option.passesOn {
		r.addEvent(h, interp.VerdictContinued)
	} else {
		r.endFailure(h, interp.VerdictHandled, interp.OutcomeHandled)
	}
}

func (r *run) settle(row *row, verdict interp.Verdict, outcome interp.Outcome) {
	row.verdict, row.outcome, row.waiting = verdict, outcome, true
	if r.activeFailure == nil {
		r.conclude(row)
	}
}

// conclude ends a row that is settled.
func (r *run) conclude(row *row) {
	c, decided := row.choice, row.decider.option.number
	row.waiting = false
	r.judge(row, decided, row.verdict, row.decider.detail)
	for i := decided + 1; i < len(c.options); i++ {
		r.judge(row, i, interp.VerdictUnreached, c.options[i].untried)
	}
	switch {
	case c.otherwise == noCandidate:
	case row.outcome == interp.OutcomeFallback:
		r.judge(row, len(c.options), interp.VerdictHandled, sayElseRuns)
	default:
		r.judge(row, len(c.options), interp.VerdictUnreached, sayElseSkipped)
	}
	r.end(row, row.outcome, row.shown)
}
