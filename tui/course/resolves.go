package course

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/illu-ide/illu/debugger/trace"
	"github.com/illu-ide/illu/interp"
)

// resolves expects a resolution, later than the one that met the previous such
// check. Whatever is left out matches anything.
type resolves struct {
	words    interp.Words
	goal     string
	call     string // the goal with its arguments, or just the goal
	outcome  interp.Outcome
	result   string
	attempts []attempt // in the order tried; others may come between them
}

// An attempt is an expected one. It has no line, since learners move theirs.
type attempt struct {
	verdict         interp.Verdict
	reason          interp.Reason
	fallback        bool
	priority, score *float64
}

// parseResolution reads CALL [OUTCOME] [-> RESULT], as illu trace prints it.
func parseResolution(text string, terms interp.Words) (r *resolves, err error) {
	r = &resolves{words: terms}
	words := fields(text)
	if arrow := slices.Index(words, "->"); arrow >= 0 {
		words, r.result = words[:arrow], strings.Join(words[arrow+1:], " ")
		if r.result == "" {
			return nil, errors.New("a result must follow `->`")
		}
	}
	if last := len(words) - 1; last > 0 && !strings.HasSuffix(words[last], ")") {
		r.outcome, err = choose("outcome", words[last], terms.Outcomes, interp.Outcome.String)
		words = words[:last]
	}
	r.call = strings.Join(words, " ")
	goal, _, hasArgs := strings.Cut(r.call, "(")
	r.goal = strings.TrimSpace(goal)
	if r.goal == "" || hasArgs && !strings.HasSuffix(r.call, ")") {
		return nil, errors.New("expected a goal and its arguments, as in `trace route(\"hi\") handled`")
	}
	return r, err
}

// addAttempt reads VERDICT [REASON] [FALLBACK] [priority N] [score N], where FALLBACK
// is the language's word for one.
func (want *resolves) addAttempt(text string) (err error) {
	var a attempt
	words := strings.Fields(text)
	a.verdict, err = choose("verdict", words[0], want.words.Verdicts, interp.Verdict.String)
	for i := 1; i < len(words) && err == nil; i++ {
		switch word := words[i]; word {
		case want.words.Fallback:
			a.fallback = true
		case "priority":
			a.priority, err = numberAfter(words[i:])
			i++
		case "score":
			a.score, err = numberAfter(words[i:])
			i++
		default:
			err = a.setReason(word, want.words)
		}
	}
	want.attempts = append(want.attempts, a)
	return err
}

func (a *attempt) setReason(word string, words interp.Words) error {
	names := []string{words.Fallback, "priority", "score"}
	for _, reason := range words.Reasons {
		if reason.String() == word {
			a.reason = reason
			return nil
		}
		names = append(names, reason.String())
	}
	return unknown("word", word, names)
}

func numberAfter(words []string) (*float64, error) {
	if len(words) > 1 {
		if n, err := strconv.ParseFloat(words[1], 64); err == nil {
			return &n, nil
		}
	}
	return nil, fmt.Errorf("a number must follow `%s`", words[0])
}

func (want *resolves) judge(r *run) string {
	var nearest string
	var early, other *interp.Resolution
	for i, got := range r.resolutions {
		switch {
		case got.Goal != want.goal:
		case want.call != want.goal && !samePrinted(trace.Call(got), want.call):
			if other == nil && i >= r.matched {
				other = got
			}
		case i < r.matched:
			early = got
		case want.differs(got) == "":
			r.matched = i + 1
			return ""
		case nearest == "":
			nearest = want.differs(got)
		}
	}
	switch {
	case nearest != "":
		return nearest
	case early != nil && early == r.resolutions[r.matched-1]:
		return fmt.Sprintf("Your program should ask for %s once more.", quote(want.call))
	case early != nil:
		return fmt.Sprintf("Your program should ask for %s after %s.", quote(want.call), quote(trace.Call(r.resolutions[r.matched-1])))
	case other != nil:
		return fmt.Sprintf("Your program asked for %s, but never for %s.", quote(trace.Call(other)), quote(want.call))
	}
	return fmt.Sprintf("Your program never asked for the goal %s: it is not in the trace.", quote(want.call))
}

// differs says how a resolution of the right call is wrong, and what went on in it.
func (want *resolves) differs(got *interp.Resolution) string {
	var text string
	switch call, missing := quote(trace.Call(got)), want.missing(got.Attempts); {
	case want.outcome != interp.OutcomeRunning && got.Outcome != want.outcome:
		text = fmt.Sprintf("%s ended as %s, but should end as %s.", call, want.phrase(got.Outcome), want.phrase(want.outcome))
	case want.result != "" && !samePrinted(got.Result, want.result):
		text = fmt.Sprintf("%s gave %s, but should give %s.%s", call, quote(got.Result), quote(want.result), subtlety(got.Result, want.result))
	case missing == 0:
		text = fmt.Sprintf("In %s, %s.", call, want.attempts[0].clause(want.words))
	case missing > 0:
		text = fmt.Sprintf("In %s, %s, and after it %s.", call, want.attempts[missing-1].clause(want.words), want.attempts[missing].clause(want.words))
	default:
		return ""
	}
	return text + "\n\n" + want.story(got)
}

// missing returns the index of the first expected attempt that did not happen, or -1.
func (want *resolves) missing(got []interp.Attempt) int {
	for i, a := range want.attempts {
		at := slices.IndexFunc(got, a.matches)
		if at < 0 {
			return i
		}
		got = got[at+1:]
	}
	return -1
}

func (a attempt) matches(got interp.Attempt) bool {
	return got.Verdict == a.verdict && got.Fallback == a.fallback &&
		(a.reason == interp.ReasonNone || got.Reason == a.reason) &&
		(a.priority == nil || got.Priority == *a.priority) && (a.score == nil || got.Score == *a.score)
}

// clause says what should happen.
func (a attempt) clause(words interp.Words) string {
	who := words.Say("{a candidate}")
	if a.fallback {
		who = "the " + quote(words.Fallback)
	}
	if a.priority != nil {
		who += fmt.Sprintf(" of priority %v", *a.priority)
	}
	if a.score != nil {
		who += fmt.Sprintf(" with a score of %v", *a.score)
	}
	text := fmt.Sprintf("%s should get the verdict `%s`", who, a.verdict)
	switch a.reason {
	case interp.ReasonNone:
		return text
	case interp.ReasonArity:
		return text + " for its number of parameters"
	case interp.ReasonType:
		return text + " for a parameter's type"
	}
	return fmt.Sprintf("%s for its %s", text, a.reason)
}

func (want *resolves) phrase(outcome interp.Outcome) string {
	switch word := quote(outcome.String()); outcome {
	case interp.OutcomeFallback:
		return word + " (the " + quote(want.words.Fallback) + " answered)"
	case interp.OutcomeUnhandled:
		return word + " (nobody answered)"
	default:
		return word
	}
}

// story lists a resolution's attempts.
func (want *resolves) story(r *interp.Resolution) string {
	const most = 8
	if len(r.Attempts) == 0 {
		return "Note: " + shorten(cmp.Or(r.Hint, want.words.Say("it had no {candidates}")))
	}
	text := "What happened:\n"
	for i, a := range r.Attempts {
		if i == most {
			text += fmt.Sprintf("\n- and %d more", len(r.Attempts)-most)
			break
		}
		text += fmt.Sprintf("\n- line %d%s %s", a.Pos.Line, want.rank(a), a.Verdict)
		if a.Detail != "" && a.Verdict != interp.VerdictUnreached {
			text += ": " + shorten(a.Detail)
		}
	}
	if r.Hint != "" {
		text += "\n\nNote: " + shorten(r.Hint)
	}
	return text
}

// rank gives an attempt's priority and score, if the check asks about either.
func (want *resolves) rank(got interp.Attempt) string {
	asked := slices.ContainsFunc(want.attempts, func(a attempt) bool { return a.priority != nil || a.score != nil })
	if !asked || got.Fallback {
		return ""
	}
	return fmt.Sprintf(" (priority %v, score %v)", got.Priority, got.Score)
}
