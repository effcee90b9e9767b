package narrate

import (
	"cmp"
	"slices"
	"strings"

	"github.com/illu-ide/illu/interp"
)

// A Voice tells of one program's resolutions, in the terms of its language.
type Voice struct {
	Sources []*interp.Source
	Words   interp.Words
}

// who names an attempt's candidate, as in "the handler at line 4".
func (v Voice) who(a interp.Attempt) string {
	return "the " + v.noun(a.Fallback) + " at " + Place(v.Sources, a.Pos)
}

func (v Voice) noun(fallback bool) string {
	if fallback {
		return "fallback"
	}
	return v.Words.Candidate
}

func call(r *interp.Resolution) string {
	args := make([]string, len(r.Args))
	for i, arg := range r.Args {
		args[i] = cut(arg, shortValue)
	}
	return r.Goal + "(" + cut(strings.Join(args, ", "), longDetail) + ")"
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
		return v.who(first) + " is the only one to try"
	}
	return v.who(first) + " goes first" + prefixed(", with ", first.Rank)
}

// Verdict tells how one of a resolution's attempts ended.
func (v Voice) Verdict(r *interp.Resolution, a interp.Attempt) string {
	return sentence(v.verdict(r, a))
}

func (v Voice) verdict(r *interp.Resolution, a interp.Attempt) string {
	who, detail := v.who(a), cut(a.Detail, longDetail)
	switch a.Verdict {
	case interp.VerdictSkipped:
		if len(a.Evidence) > 0 {
			return guard(a.Evidence) + ", so " + who + " is skipped"
		}
		return who + " is skipped" + prefixed(": ", detail)
	case interp.VerdictHandled:
		return who + " wins" + prefixed(", so "+call(r)+" gives ", cut(r.Result, shortValue))
	case interp.VerdictDeclined:
		return who + " runs but does not win" + prefixed(": ", detail)
	case interp.VerdictContinued:
		return who + " passes the goal on"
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

// Winner returns the attempt that met the goal.
func Winner(r *interp.Resolution) (interp.Attempt, bool) {
	if i := slices.IndexFunc(r.Attempts, func(a interp.Attempt) bool { return a.Verdict.Wins() }); i >= 0 {
		return r.Attempts[i], true
	}
	return interp.Attempt{}, false
}
