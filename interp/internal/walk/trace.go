package walk

import "github.com/illu-ide/illu/interp"

// A Printed is an argument or the result of a resolution: an [interp.Value], or
// words that stand in for one.
type Printed interface{ Format(limit int) string }

// A Text gives a string when somebody asks for it, cutting printed values as by
// [interp.Value.Format]. Most resolutions are only counted, so nothing should be
// formatted sooner.
type Text func(limit int) string

// Format implements [Printed].
func (t Text) Format(limit int) string { return t(limit) }

// Fixed returns a Text that is made already.
func Fixed(text string) Text { return func(int) string { return text } }

// A Resolution is a goal in progress, and an [interp.Live].
type Resolution struct {
	Hint Text // as in [interp.Resolution], or nil

	program           *Program
	id, parent, start int64
	end               int64
	goal              string
	site              *Site
	args              []Printed
	depth             int // of the frames when it began
	ranked            bool
	outcome           interp.Outcome
	result            Printed
	attempts          []attempt
}

type attempt struct {
	candidate int
	step      int64
	verdict   interp.Verdict
	reason    interp.Reason
	detail    Text
}

// A tracer is the part of a machine that keeps resolutions.
type tracer struct {
	observer  interp.Observer
	open      []*Resolution
	begun     int64
	firstTurn bool
	judged    int // the candidate of the latest verdict
}

// Observe implements [interp.Machine].
func (m *Machine[S]) Observe(observer interp.Observer) { m.observer = observer }

// Open implements [interp.Inspector].
func (m *Machine[S]) Open() []interp.Live {
	open := make([]interp.Live, len(m.open))
	for i, r := range m.open {
		open[i] = r
	}
	return open
}

// Tracing reports whether anybody hears of resolutions. If not, Begin must not
// be called, and an interpreter can take a quicker way with the same steps.
func (m *Machine[S]) Tracing() bool { return m.observer != nil && m.eval == nil }

// Begin starts a resolution at a site. Resolutions end in the reverse order, and
// one that has ended must be let go of, since it will be used again.
func (m *Machine[S]) Begin(goal string, at *Site, args ...Printed) *Resolution {
	m.begun++
	r := Reuse(&m.open)
	r.program, r.id, r.parent, r.start, r.end = m.program, m.begun, 0, m.steps, 0
	r.goal, r.site, r.args, r.depth, r.ranked = goal, at, args, len(m.frames), false
	r.Hint, r.outcome, r.result, r.attempts = nil, interp.OutcomeRunning, nil, r.attempts[:0]
	if n := len(m.open); n > 1 {
		r.parent = m.open[n-2].id
	}
	m.observer.Began(r)
	return r
}

// Add lists a candidate as waiting, and returns the number of its attempt.
func (r *Resolution) Add(candidate int) int {
	r.attempts = append(r.attempts, attempt{candidate: candidate})
	return len(r.attempts) - 1
}

// Explain gives an attempt a detail before it has a verdict.
func (r *Resolution) Explain(attempt int, detail Text) { r.attempts[attempt].detail = detail }

// Turn starts an attempt whose turn is the machine's next step. An attempt that
// takes no step needs only Judge.
func (m *Machine[S]) Turn(r *Resolution, attempt int) {
	r.attempts[attempt].verdict, r.attempts[attempt].step = interp.VerdictRunning, m.steps+1
	if !r.ranked {
		r.ranked = true
		if m.observer != nil && m.observer.Ranked(r) {
			m.firstTurn, m.checkAt = true, 0
		}
	}
}

// Try starts an attempt that runs within the current step. If it is the first,
// the debugger can stop here.
func (m *Machine[S]) Try(r *Resolution, attempt int) {
	r.attempts[attempt].verdict, r.attempts[attempt].step = interp.VerdictRunning, m.steps
	m.Announce(r)
}

// Announce lets the debugger stop at a resolution that is under way. One that
// encloses others and has no attempts needs it; for any other, Turn or Try does.
func (m *Machine[S]) Announce(r *Resolution) {
	if !r.ranked {
		r.ranked = true
		if m.observer != nil && m.observer.Ranked(r) {
			m.pause(interp.Stop{Kind: interp.StopOutcome})
		}
	}
}

// Judge gives an attempt of the innermost resolution its verdict. detail may be nil.
func (m *Machine[S]) Judge(r *Resolution, attempt int, verdict interp.Verdict, reason interp.Reason, detail Text) {
	a := &r.attempts[attempt]
	if a.verdict == interp.VerdictWaiting && verdict != interp.VerdictUnreached {
		a.step = m.steps
	}
	a.verdict, a.reason, a.detail = verdict, reason, detail
	if m.observer != nil && m.observer.Judged(r, a.candidate, verdict, reason) {
		m.judged = a.candidate
		m.pause(interp.Stop{Kind: interp.StopVerdict})
	}
}

// End gives the innermost resolution its outcome. Attempts that still wait are
// unreached. result may be nil.
func (m *Machine[S]) End(r *Resolution, outcome interp.Outcome, result Printed) {
	for i := range r.attempts {
		if r.attempts[i].verdict == interp.VerdictWaiting {
			m.Judge(r, i, interp.VerdictUnreached, interp.ReasonNone, nil)
		}
	}
	r.outcome, r.result, r.end = outcome, result, m.steps
	stop := false
	if m.observer != nil {
		stop = !r.ranked && m.observer.Ranked(r)
		stop = m.observer.Ended(r, outcome) || stop
	}
	m.open = m.open[:len(m.open)-1]
	if stop {
		m.pause(interp.Stop{Kind: interp.StopOutcome})
	}
}

// ID implements [interp.Live].
func (r *Resolution) ID() int64 { return r.id }

// Parent implements [interp.Live].
func (r *Resolution) Parent() int64 { return r.parent }

// Goal implements [interp.Live].
func (r *Resolution) Goal() string { return r.goal }

// Start implements [interp.Live].
func (r *Resolution) Start() int64 { return r.start }

// Describe implements [interp.Live].
func (r *Resolution) Describe(limit int) *interp.Resolution {
	described := &interp.Resolution{
		ID: r.id, Parent: r.parent, Goal: r.goal, Pos: r.site.Pos(), Start: r.start, End: r.end, Outcome: r.outcome,
		Args: make([]string, len(r.args)), Attempts: make([]interp.Attempt, len(r.attempts)),
	}
	for i, arg := range r.args {
		described.Args[i] = arg.Format(limit)
	}
	if r.result != nil {
		described.Result = r.result.Format(limit)
	}
	if r.Hint != nil {
		described.Hint = r.Hint(limit)
	}
	for i, a := range r.attempts {
		c := r.program.candidates[a.candidate]
		described.Attempts[i] = interp.Attempt{
			Candidate: a.candidate, Pos: c.Pos, Fallback: c.Fallback, Step: a.step, Verdict: a.verdict, Reason: a.reason,
		}
		if a.detail != nil {
			described.Attempts[i].Detail = a.detail(limit)
		}
	}
	return described
}
