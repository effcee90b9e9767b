package vm

import (
	"fmt"
	"slices"
	"strconv"

	"github.com/illu-ide/illu/interp"
	"github.com/illu-ide/illu/interp/illulang/internal/stdlib"
	"github.com/illu-ide/illu/interp/illulang/internal/value"
	"github.com/illu-ide/illu/interp/internal/phrase"
)

// A live is a dispatch in progress, as an [interp.Live].
type live struct {
	m     *Machine
	index int
}

// innermostLive returns the innermost dispatch for the observer, without allocating.
func (m *Machine) innermostLive() *live {
	if m.live.m == nil {
		m.live.m = m
	}
	m.live.index = len(m.dispatches) - 1
	return &m.live
}

// Open implements [interp.Inspector].
func (m *Machine) Open() []interp.Live {
	lives, open := make([]live, len(m.dispatches)), make([]interp.Live, len(m.dispatches))
	for i := range open {
		lives[i] = live{m, i}
		open[i] = &lives[i]
	}
	return open
}

func (l *live) ID() int64    { return l.m.dispatches[l.index].id }
func (l *live) Goal() string { return l.m.dispatches[l.index].goal }
func (l *live) Start() int64 { return l.m.dispatches[l.index].start }

func (l *live) Parent() int64 {
	if l.index == 0 {
		return 0
	}
	return l.m.dispatches[l.index-1].id
}

func (l *live) Describe(limit int) *interp.Resolution {
	m, d := l.m, &l.m.dispatches[l.index]
	r := &interp.Resolution{
		ID: d.id, Parent: l.Parent(), Goal: d.goal, Pos: m.program.posAt(d.site), Start: d.start, Outcome: d.outcome,
		Args: make([]string, d.count), Attempts: make([]interp.Attempt, len(d.order)),
	}
	for i, arg := range m.arguments(d) {
		r.Args[i] = arg.Format(m.printLimit(limit))
	}
	if d.outcome != interp.OutcomeRunning {
		r.End = m.Step()
		if d.result.Defined() {
			r.Result = d.result.Format(m.printLimit(limit))
		} else if d.outcome != interp.OutcomeFailed {
			r.Result = "0"
		}
	}
	for i := range d.order {
		r.Attempts[i] = m.describeAttempt(d, i, limit)
	}
	if d.outcome == interp.OutcomeUnhandled || d.outcome == interp.OutcomeFallback {
		r.Hint = m.hintFor(d)
	}
	return r
}

// printLimit bounds even an unlimited printed form, which for a small value
// with shared parts can be larger than any memory.
func (m *Machine) printLimit(limit int) int {
	if limit > 0 {
		return limit
	}
	return int(min(m.rt.Budget/8, longestForm))
}

func (m *Machine) describeAttempt(d *dispatch, i, limit int) interp.Attempt {
	h := d.order[i]
	a := interp.Attempt{
		Candidate: int(h.Index), Pos: h.Pos, Fallback: h.Fallback, Ranked: !h.Fallback,
		Priority: h.priority.Number(), Score: h.score, Rank: explainRank(d, i),
	}
	if d.attempts < 0 {
		return a
	}
	record := m.attempts[d.attempts+i]
	a.Step, a.Verdict, a.Reason = record.step, record.verdict, record.reason
	var seen []value.Value
	if record.seen == ruledOut {
		seen = m.wouldHaveSeen(h.Handler, m.arguments(d))
	} else {
		seen = m.seen[record.seen:]
	}
	switch a.Verdict {
	case interp.VerdictWaiting:
		if d.outcome != interp.OutcomeRunning {
			a.Verdict, a.Detail = interp.VerdictUnreached, m.explainUnreached(d, h)
		}
	case interp.VerdictSkipped:
		if a.Reason == interp.ReasonGuard {
			a.Detail, a.Evidence = explainGuard(h.Handler, seen, limit)
		} else {
			a.Detail = explainMisfit(h, m.arguments(d))
		}
	case interp.VerdictHandled:
		a.Detail = "returned " + d.result.Brief()
	case interp.VerdictDeclined:
		a.Detail = "returned " + seen[0].Brief() + ", which is falsy"
		if seen[0].IsNone() {
			a.Detail = "returned nothing, which is falsy"
		}
	case interp.VerdictContinued:
		a.Detail = "passed the goal on with continue"
	case interp.VerdictHalted, interp.VerdictFailed, interp.VerdictTimedOut:
		a.Detail = "stopped the dispatch with halt"
		if len(seen) > 0 {
			a.Detail = seen[0].Str()
		}
		if d.scoring {
			a.Detail += ", in its score"
		}
	}
	return a
}

// number prints a priority, score or time without a needless fraction.
func number(f float64) string {
	if whole, ok := value.Float(f).Whole(); ok {
		return strconv.FormatInt(whole, 10)
	}
	return value.Float(f).Format(0)
}

// placeOf names another handler as briefly as it can, seen from h.
func placeOf(other, h rank) string {
	return phrase.Line(other.Pos.File, other.Pos.Line, h.Pos.File)
}

func explainRank(d *dispatch, i int) string {
	h := d.order[i]
	if h.Fallback {
		return "otherwise always comes last"
	}
	text := "priority " + number(h.priority.Number())
	switch {
	case h.scored:
		text += " + score " + number(h.score) + " = " + number(h.total())
	case h.scorer != nil && d.scoring && d.outcome != interp.OutcomeRunning:
		text += ", with no score because the dispatch ended first"
	case h.scorer != nil && d.scoring:
		text += ", with its score still to come"
	case h.scorer != nil:
		text += ", with no score because its parameters do not fit"
	}
	tied := func(j int) bool {
		return j >= 0 && j < len(d.order) && !d.order[j].Fallback && d.order[j].total() == h.total()
	}
	switch {
	case d.scoring:
	case tied(i - 1):
		text += ", tied with " + placeOf(d.order[i-1], h) + ", which was registered first"
	case tied(i + 1):
		text += ", tied with " + placeOf(d.order[i+1], h) + ", which was registered later"
	}
	return text
}

func explainMisfit(h rank, args []value.Value) string {
	reason, i := mismatch(h.Handler, args)
	if reason == interp.ReasonArity {
		return fmt.Sprintf("takes %s, but got %d", stdlib.ArgumentRange(h.Body.Required, len(h.Body.Params)), len(args))
	}
	return fmt.Sprintf("%s must be %s, but got %s", h.Body.Params[i], h.Types[i].Name, describeValue(args[i]))
}

func (m *Machine) explainUnreached(d *dispatch, h rank) string {
	who := "the handler at " + placeOf(d.order[d.turn], h)
	switch d.outcome {
	case interp.OutcomeHalted:
		return who + " halted the dispatch first"
	case interp.OutcomeTimedOut:
		return "time ran out in " + who
	case interp.OutcomeFailed:
		return who + " failed first"
	}
	return who + " handled it first"
}

// hintFor looks for the handler that the user may have had in mind.
func (m *Machine) hintFor(d *dispatch) string {
	declared := m.program.handlersOf(d.goal)
	if len(declared) == 0 {
		if near := m.program.nearGoal(d.goal); near != "" {
			return "no handler is declared for " + d.goal + "; did you mean " + near + "?"
		}
		return "no handler is declared for " + d.goal
	}
	tried := make(map[int32]bool, len(d.order))
	hadFallback := false
	for _, h := range d.order {
		tried[h.Index], hadFallback = true, h.Fallback
	}
	// An otherwise that is missing beside another may have been replaced by it.
	late := slices.IndexFunc(declared, func(i int32) bool { return !tried[i] && (!hadFallback || !m.program.Handlers[i].Fallback) })
	if late < 0 {
		return ""
	}
	pos := m.program.Handlers[declared[late]].Pos
	return fmt.Sprintf("the handler at %s:%d was not registered yet: its declaration had not run", pos.File, pos.Line)
}

// handlersOf returns the declarations of a goal's handlers.
func (p *Program) handlersOf(goal string) []int32 {
	if p.declarations == nil {
		p.declarations = map[string][]int32{}
		for _, h := range p.Handlers {
			p.declarations[h.Goal] = append(p.declarations[h.Goal], h.Index)
		}
	}
	return p.declarations[goal]
}

func (p *Program) nearGoal(goal string) string {
	return interp.Nearest(goal, func(yield func(string) bool) {
		for _, name := range p.Goals {
			if len(p.handlersOf(name)) > 0 && !yield(name) {
				return
			}
		}
	})
}
