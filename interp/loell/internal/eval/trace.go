package eval

import (
	"github.com/illu-ide/illu/interp"
	"github.com/illu-ide/illu/interp/internal/walk"
)

// A recorder is the part of a run that serves the trace. Most resolutions are
// only counted, so rows and attempts hold raw facts, and are used again.
//
// A nil row or attempt is one that nobody hears of, and is fine everywhere.
type recorder struct {
	cause  cause  // of the latest failure
	ending ending // of the latest sequence that failed

	rows []*row // those that are open
}

// A cause is why a failure arose. The zero value says nothing.
type cause struct {
	kind       causeKind
	name       string
	this, that value
}

type causeKind uint8

const (
	causeUnknown    causeKind = iota
	causeBuiltin              // this name that
	causeUnbound              // name
	causeNoProperty           // name, of this
	causeStored               // name holds a failure
	causeReadOnly
	causeEmpty
)

// An ending is the failure of a sequence's item.
type ending struct {
	sequence *sequence // or nil
	index    int
	cause    cause
}

// fail notes why a failure arises, and returns plain failure.
func (r *run) fail(c cause) value {
	if r.Tracing() {
		r.cause = c
	}
	return value{ref: r.failure}
}

// A row is a resolution.
type row struct {
	*walk.Resolution

	run      *run
	values   [3]shown // the arguments, then the result
	args     [2]walk.Printed
	attempts []*attempt

	holder    *object // on which the method was found, or nil
	subject   remark
	describe  walk.Text
	ending    ending
	iteration iteration // of which this is the whole, or an item

	visited, failures int   // an iteration's items
	stopper           value // the latest of them to fail, or the failure that ended a sequence
}

// A remark is what the hint of a row is about.
type remark uint8

const (
	remarkNone remark = iota
	remarkData
	remarkNoMethod
	remarkEnding
	remarkIteration
)

// An attempt is one candidate's part in a row.
type attempt struct {
	row      *row
	block    *block
	number   int // in the resolution; -1 if the block is no candidate
	role     role
	verdict  interp.Verdict
	result   value
	ending   ending
	hold     *hold // that made it be passed over
	describe walk.Text
}

type role uint8

const (
	roleOnly role = iota
	roleAlternative
	roleThen
	roleElse
)

// newRow returns a row that has not begun.
func (r *run) newRow() *row {
	row := walk.Reuse(&r.rows)
	if row.run == nil {
		row.run, row.describe, row.args = r, row.hint, [...]walk.Printed{&row.values[0], &row.values[1]}
	}
	row.attempts, row.holder, row.subject, row.iteration = row.attempts[:0], nil, remarkNone, ""
	return row
}

func (r *run) begin(goal string, at *site, args ...value) *row {
	row := r.newRow()
	for i, arg := range args {
		row.values[i] = shown{r, arg}
	}
	row.Resolution = r.Begin(goal, &at.Site, row.args[:len(args)]...)
	return row
}

func (row *row) remark(subject remark) { row.subject, row.Hint = subject, row.describe }

// end gives a row, which may be nil, the outcome that v means, and returns v.
func (r *run) end(row *row, v value) value {
	if row != nil {
		r.finish(row, v)
	}
	return v
}

func (r *run) finish(row *row, v value) {
	row.values[len(row.args)] = shown{r, v}
	outcome, result := interp.OutcomeHandled, walk.Printed(&row.values[len(row.args)])
	switch {
	case !v.failed():
	case row.drops():
		outcome = interp.OutcomeDropped
	case r.isError(v):
		outcome, result = interp.OutcomeFailed, nil
	default:
		outcome = interp.OutcomeUnhandled
	}
	r.End(row.Resolution, outcome, result)
	r.rows = r.rows[:len(r.rows)-1]
}

// drops reports whether the row is about an item that is dropped if it fails.
func (row *row) drops() bool {
	return row.subject != remarkIteration && (row.iteration == iterateSome || row.iteration == iterateFilter)
}

// add lists a block as waiting.
func (row *row) add(b *block, role role) *attempt {
	if row == nil {
		return nil
	}
	return row.addAttempt(b, role)
}

func (row *row) addAttempt(b *block, role role) *attempt {
	a := walk.Reuse(&row.attempts)
	if a.row == nil {
		a.row, a.describe = row, a.detail
	}
	a.block, a.number, a.role, a.verdict, a.hold = b, -1, role, interp.VerdictWaiting, nil
	if b != nil && b.candidate != noCandidate {
		a.number = row.Add(b.candidate)
	}
	return a
}

func (row *row) attempt(i int) *attempt {
	if row == nil {
		return nil
	}
	return row.attempts[i]
}

func (a *attempt) isLast() bool { return a == a.row.attempts[len(a.row.attempts)-1] }

// turn starts an attempt at the next step.
func (r *run) turn(a *attempt) {
	if a != nil && a.number >= 0 {
		r.startTurn(a)
	}
}

func (r *run) startTurn(a *attempt) {
	a.row.Explain(a.number, a.describe)
	r.Turn(a.row.Resolution, a.number)
}

// judge ends an attempt that has run and given v.
func (r *run) judge(a *attempt, v value) {
	if a != nil {
		r.judgeResult(a, v)
	}
}

func (r *run) judgeResult(a *attempt, v value) {
	verdict := interp.VerdictHandled
	a.result = v
	if v.failed() {
		a.ending = r.ending
		a.ending.cause = r.cause
	}
	switch {
	case v.held() != nil && a.role == roleAlternative && !a.isLast():
		verdict = interp.VerdictDeclined
	case !v.failed():
	case a.role == roleThen:
		verdict = interp.VerdictStored
	case a.row.drops() && a.isLast():
		verdict = interp.VerdictDropped
	case r.isError(v):
		verdict = interp.VerdictFailed
	default:
		verdict = interp.VerdictDeclined
	}
	r.pronounce(a, verdict, interp.ReasonNone)
}

func (r *run) pronounce(a *attempt, verdict interp.Verdict, reason interp.Reason) {
	a.verdict = verdict
	if a.number >= 0 {
		r.Judge(a.row.Resolution, a.number, verdict, reason, a.describe)
	}
}

// passOver judges an alternative that a held failure keeps from running.
func (r *run) passOver(a *attempt, h *hold) {
	if a != nil {
		a.hold = h
		r.pronounce(a, interp.VerdictUnreached, interp.ReasonNone)
	}
}

// leaveUntried judges the alternatives from first on.
func (r *run) leaveUntried(row *row, first int) {
	for i := first; row != nil && i < len(row.attempts); i++ {
		r.pronounce(row.attempts[i], interp.VerdictUnreached, interp.ReasonNone)
	}
}

func (r *run) beginWay(goal string, w *way, at *site) *row {
	switch {
	case w.manner == inChild, w.manner == atHome:
		return r.begin(goal, at)
	case w.manner == inObject, w.that.missing():
		return r.begin(goal, at, w.this)
	}
	return r.begin(goal, at, w.this, w.that)
}

func (r *run) beginBranch(b branch, receiver value, at *site) (*row, *attempt) {
	if !r.Tracing() {
		return nil, nil
	}
	row, role := r.begin(string(b), at, receiver), roleThen
	if b == branchElse {
		role = roleElse
	}
	if receiver.failed() {
		row.ending.cause = r.cause
	}
	return row, row.add(at.argument, role)
}

func (r *run) traceUntaken(b branch, receiver value, at *site) {
	row, attempt := r.beginBranch(b, receiver, at)
	r.pronounce(attempt, interp.VerdictSkipped, interp.ReasonGuard)
	r.end(row, receiver)
}

func (r *run) traceRelease(h *hold, receiver value, at *site) {
	row, attempt := r.beginBranch(branchElse, receiver, at)
	attempt.hold = h
	r.pronounce(attempt, interp.VerdictSkipped, interp.ReasonGuard)
	r.end(row, h.failure)
}

func (r *run) traceNoMethod(receiver, result value, at *site) {
	row := r.begin(at.name, at, receiver)
	row.remark(remarkNoMethod)
	r.end(row, result)
}

// traceEnding notes that an item has ended its sequence. The attempt of a closure
// tells of that, and is enough if the item is its last or is on its first line.
func (r *run) traceEnding(s *sequence, index int, failure value) {
	r.ending = ending{s, index, r.cause}
	it := &s.items[index]
	if s.owner != nil && (it.line == s.owner.line || index == len(s.items)-1) {
		return
	}
	row := r.newRow()
	row.Resolution = r.Begin(s.name, &it.at.Site, &it.code)
	row.ending, row.stopper = r.ending, failure
	row.remark(remarkEnding)
	r.end(row, failure)
}

func (r *run) beginIteration(s iteration, list value, at *site) *row {
	if !r.Tracing() {
		return nil
	}
	row := r.begin(string(s), at, list)
	row.iteration, row.visited, row.failures = s, 0, 0
	row.remark(remarkIteration)
	r.Announce(row.Resolution)
	return row
}

// count adds an item, whose call gave v, to the row of an iteration.
func (row *row) count(item, v value) {
	if row == nil {
		return
	}
	row.visited++
	if v.failed() {
		row.failures, row.stopper = row.failures+1, item
	}
}

func (r *run) beginItem(s iteration, item value, at *site) *row {
	if !r.Tracing() {
		return nil
	}
	row := r.begin(s.goal(), at, item)
	row.iteration = s
	return row
}
