package interp

import (
	"cmp"
	"slices"
	"strings"
)

// Words are a language's own terms for its trace, which tools use in place of
// the general ones. The zero value means the general ones, and every verdict.
type Words struct {
	// Nouns in lower case, with regular plurals.
	Goal       string // what is asked for; "goal"
	Candidate  string // what is tried for it; "candidate"
	Resolution string // one such asking; "resolution"

	Fallback string // the label of a candidate that is tried last; "fallback"
	Calls    string // what a step goes into or over; "calls"
	Trace    string // the title of the trace; "Trace"

	// Declared is set if candidates are declared for a goal by statements of their
	// own, so that a goal may have none, and each turn starts by checking a fit.
	// Otherwise they are parts of the code that asks.
	Declared bool

	// What the language's resolutions can end in. Tools offer no others.
	Outcomes []Outcome
	Verdicts []Verdict
	Reasons  []Reason

	// Meanings explains, by its word, each verdict or outcome that means
	// something of its own here, as in "stored": "A variable kept the failure".
	Meanings map[string]string
}

// OrGeneral returns the words with the general ones in the gaps.
func (w Words) OrGeneral() Words {
	w.Goal, w.Candidate = cmp.Or(w.Goal, "goal"), cmp.Or(w.Candidate, "candidate")
	w.Resolution, w.Fallback = cmp.Or(w.Resolution, "resolution"), cmp.Or(w.Fallback, "fallback")
	w.Calls, w.Trace = cmp.Or(w.Calls, "calls"), cmp.Or(w.Trace, "Trace")
	if len(w.Verdicts) == 0 {
		w.Outcomes, w.Verdicts, w.Reasons = Outcomes(), Verdicts(), Reasons()
	}
	return w
}

// Say fills in a text. {goal}, {candidate} and {resolution} stand for those nouns,
// as in "{goal}", "{goals}" and "{a goal}", and {calls} for that phrase. A capital
// first letter carries over.
func (w Words) Say(text string) string {
	var said strings.Builder
	for w = w.OrGeneral(); ; {
		before, rest, _ := strings.Cut(text, "{")
		slot, after, found := strings.Cut(rest, "}")
		if !found {
			return said.String() + text
		}
		said.WriteString(before)
		said.WriteString(w.fill(slot))
		text = after
	}
}

func (w Words) fill(slot string) string {
	lower := strings.ToLower(slot)
	name, article := strings.CutPrefix(lower, "a ")
	name, many := strings.CutSuffix(name, "s")
	i := slices.Index([]string{"goal", "candidate", "resolution", "call"}, name)
	if i < 0 {
		return "{" + slot + "}"
	}
	word := []string{w.Goal, w.Candidate, w.Resolution, w.Calls}[i]
	switch {
	case name == "call":
	case many && strings.HasSuffix(word, "y"):
		word = strings.TrimSuffix(word, "y") + "ies"
	case many && (strings.HasSuffix(word, "ch") || strings.HasSuffix(word, "s")):
		word += "es"
	case many:
		word += "s"
	case article && strings.ContainsAny(word[:1], "aeiou"):
		word = "an " + word
	case article:
		word = "a " + word
	}
	if slot[0] != lower[0] {
		return strings.ToUpper(word[:1]) + word[1:]
	}
	return word
}
