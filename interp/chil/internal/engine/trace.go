package engine

import (
	"github.com/illu-ide/illu/interp"
	"github.com/illu-ide/illu/interp/chil/internal/cic"
	"github.com/illu-ide/illu/interp/chil/internal/leaf"
	"github.com/illu-ide/illu/interp/chil/internal/value"
	"github.com/illu-ide/illu/interp/internal/walk"
)

// A tracer holds what the trace may ask about the latest delivery. Only one
// resolution is open at a time, so each uses the same memory.
type tracer struct {
	resolution *walk.Resolution // nil if none is open

	route         *route
	sent, emitted value.View
	rejected      bool
	fed           leaf.Delivery
	effect        leaf.Effect

	args   []walk.Printed // just sent
	detail walk.Text      // explain
}

// open begins the resolution of a delivery.
func (r *run) open(d delivery) {
	r.route, r.sent.Value = d.route, d.value
	r.resolution = r.machine.Begin(d.route.goal, d.route.site, r.args...)
	r.machine.Try(r.resolution, r.resolution.Add(d.route.candidate))
}

// judge ends the open resolution, if there is one. result may be nil.
func (r *run) judge(verdict interp.Verdict, outcome interp.Outcome, result walk.Printed) {
	if resolution := r.resolution; resolution != nil {
		r.resolution, r.rejected = nil, verdict == interp.VerdictRejected
		r.machine.Judge(resolution, 0, verdict, interp.ReasonNone, r.detail)
		r.machine.End(resolution, outcome, result)
	}
}

func (r *run) judgeLeaf(d leaf.Delivery, effect leaf.Effect) {
	r.fed, r.effect = d, effect
	switch effect.Action {
	case leaf.Drop:
		r.judge(interp.VerdictDropped, interp.OutcomeDropped, nil)
	case leaf.Emit:
		r.emitted.Value = effect.Value
		r.judge(interp.VerdictAccepted, interp.OutcomeAccepted, &r.emitted)
	default:
		r.judge(interp.VerdictAccepted, interp.OutcomeAccepted, nil)
	}
}

func (t *tracer) explain(limit int) string {
	to := t.route
	switch {
	case t.rejected:
		return to.fits.Why(t.sent.Value, limit)
	case to.target.Leaf != nil:
		return leaf.Explain(t.fed, t.effect, limit)
	case to.output && to.target.parent == nil:
		return "leaves the root, and is printed"
	case to.output:
		return "leaves " + to.target.Reference("main")
	case to.input == cic.Source:
		return "the run starts"
	case to.fits != nil:
		return "value fits " + to.fits.Format(limit)
	}
	return "enters " + to.input + ", which takes any value"
}
