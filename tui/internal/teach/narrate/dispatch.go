package narrate

import (
	"cmp"
	"slices"
	"strings"

	"github.com/illu-ide/illu/debugger"
	"github.com/illu-ide/illu/debugger/trace"
	"github.com/illu-ide/illu/interp"
)

// A Voice tells of one program's resolutions, in the terms of its language.
type Voice struct {
	Sources  []*interp.Source
	Words    interp.Words
	Handlers []debugger.Handler
}

// VoiceOf returns the voice for a snapshot's program.
func VoiceOf(s *debugger.Snapshot) Voice { return Voice{s.Sources, s.Words, s.Handlers} }

// who names an attempt's candidate, as in "the handler at line 4", and quotes it
// if that line has another.
func (v Voice) who(r *interp.Resolution, a interp.Attempt) string {
	name := v.noun(a.Fallback)
	if slices.ContainsFunc(r.Attempts, func(b interp.Attempt) bool { return b.Pos.Line == a.Pos.Line && b.Candidate != a.Candidate }) && !a.Fallback {
		name += prefixed(" ", cut(v.Handlers[a.Candidate].Text, shortValue))
	}
	return "the " + name + " at " + Place(v.Sources, a.Pos)
}

func (v Voice) noun(fallback bool) string {
	if fallback {
		return "fallback"
	}
	return v.Words.Candidate
}

func call(r *interp.Resolution) string {
	args := new(trace.Neighbours).Args(r, shortValue)
	for i, arg := range args {
		args[i] = cut(arg, shortValue)
	}
	return r.Goal + "(" + cut(strings.Join(args, ", "), longDetail) + ")"
}

// subject is what a resolution is about: its one argument, or else the call.
func subject(r *interp.Resolution) string {
	if len(r.Args) == 1 {
		return cut(new(trace.Neighbours).Args(r, shortValue)[0], shortValue)
	}
	return call(r)
}

// FirstTurn returns the first attempt that has had a turn.
func FirstTurn(r *interp.Resolution) (interp.Attempt, bool) {
	if i := slices.IndexFunc(r.Attempts, func(a interp.Attempt) bool { return a.Step != 0 }); i >= 0 {
		return r.Attempts[i], true
	}
	return interp.Attempt{}, false
}

// Opening tells who goes first in a resolution, and why.
func (v Voice) Opening(r *interp.Resolution) string {
	if first, ok := FirstTurn(r); ok {
		return sentence(v.opening(r, first))
	}
	return sentence(v.Words.Say("no {candidate} gets a turn at ") + call(r))
}

func (v Voice) opening(r *interp.Resolution, first interp.Attempt) string {
	if len(r.Attempts) == 1 {
		return v.who(r, first) + " is the only one to try"
	}
	return v.who(r, first) + " goes first" + prefixed(", with ", first.Rank)
}

// Verdict tells how one of a resolution's attempts ended.
func (v Voice) Verdict(r *interp.Resolution, a interp.Attempt) string {
	return sentence(v.verdict(r, a))
}

func (v Voice) verdict(r *interp.Resolution, a interp.Attempt) string {
	who, detail := v.who(r, a), cut(trace.Explain(r, &a).Detail, longDetail)
	switch a.Verdict {
	case interp.VerdictSkipped:
		if len(a.Evidence) > 0 {
			return guard(trace.Explain(r, &a).Evidence) + ", so " + who + " is skipped"
		}
		return who + " is skipped" + prefixed(": ", detail)
	case interp.VerdictHandled:
		return who + " wins" + prefixed(", so "+call(r)+" gives ", cut(new(trace.Neighbours).Result(r, shortValue, ""), shortValue))
	case interp.VerdictDeclined:
		return who + " runs but does not win" + prefixed(": ", detail)
	case interp.VerdictContinued:
		if v.Words.Declared {
			return who + " passes the goal on"
		}
		return who + " passes it on" + prefixed(": ", detail)
	case interp.VerdictStored:
		return who + " stores it" + prefixed(": ", detail)
	case interp.VerdictAccepted:
		return who + " accepts " + subject(r) + prefixed(": ", detail)
	case interp.VerdictRejected:
		return who + " rejects " + subject(r) + prefixed(": ", detail)
	case interp.VerdictDropped:
		return who + " drops " + subject(r) + prefixed(": ", detail)
	case interp.VerdictHalted:
		return who + " halts, so nobody else is tried"
	case interp.VerdictTimedOut:
		return who + " runs out of time"
	case interp.VerdictFailed:
		return who + " fails" + prefixed(": ", detail)
	case interp.VerdictUnreached:
		return who + " gets no turn" + prefixed(": ", detail)
	case interp.VerdictWaiting:
		return who + " has had no turn"
	case interp.VerdictRunning:
		return who + " has not finished its turn"
	}
	return who + " ends as " + a.Verdict.String() + prefixed(": ", detail)
}

// guard tells why a guard failed: by its decisive part, and the values in that.
func guard(parts []interp.Evidence) string {
	at := max(0, slices.IndexFunc(parts, func(e interp.Evidence) bool { return e.Decisive }))
	var operands []interp.Evidence
	for _, part := range parts[at+1:] {
		if part.Depth <= parts[at].Depth {
			break
		}
		if part.Depth == parts[at].Depth+1 && part.Value != "" && part.Value != part.Text {
			operands = append(operands, part)
		}
	}
	is := func(e interp.Evidence) string {
		return cut(e.Text, shortValue) + " is " + cut(cmp.Or(e.Value, "false"), shortValue)
	}
	cause := cmp.Or(list(operands, is), is(parts[0]))
	if at > 0 {
		cause = is(parts[at]) + prefixed(" when ", list(operands, is))
	}
	return "the guard is false because " + cause
}

// Outcome tells how a resolution ended.
func (v Voice) Outcome(r *interp.Resolution) string {
	if winner, ok := Winner(r); ok {
		return v.Verdict(r, winner)
	}
	if !v.Words.Declared {
		return sentence(v.ending(r))
	}
	why := v.Words.Say("every {candidate} has had its chance")
	switch r.Outcome {
	case interp.OutcomeHalted:
		why = "a halt ends the " + v.Words.Resolution
	case interp.OutcomeTimedOut:
		why = "time runs out"
	case interp.OutcomeFailed, interp.OutcomeRunning:
		why = v.Words.Say("the {resolution} is cut short")
	default:
		if len(r.Attempts) == 0 {
			why = cmp.Or(r.Hint, v.Words.Say("there is no {candidate} to try"))
		}
	}
	return sentence("nobody wins: " + why)
}

// lastTurn is the zero attempt if nobody has had a turn.
func lastTurn(r *interp.Resolution) interp.Attempt {
	for _, a := range slices.Backward(r.Attempts) {
		if a.Step != 0 {
			return a
		}
	}
	return interp.Attempt{}
}

// ending tells of a whole resolution at once, by the attempt that ended it.
func (v Voice) ending(r *interp.Resolution) string {
	last := lastTurn(r)
	switch last.Verdict {
	case interp.VerdictAccepted, interp.VerdictRejected, interp.VerdictDropped:
		return v.verdict(r, last)
	}
	return "at " + Place(v.Sources, r.Pos) + ", " + call(r) + " ends as " + r.Outcome.String() + prefixed(": ", cut(cmp.Or(trace.Explain(r, &last).Detail, r.Hint), longDetail))
}

// Winner returns the attempt that met the goal.
func Winner(r *interp.Resolution) (interp.Attempt, bool) {
	if i := slices.IndexFunc(r.Attempts, func(a interp.Attempt) bool { return a.Verdict.Wins() }); i >= 0 {
		return r.Attempts[i], true
	}
	return interp.Attempt{}, false
}
