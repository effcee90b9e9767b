package trace

import (
	"slices"
	"strings"

	"github.com/charmbracelet/x/ansi"

	"github.com/illu-ide/illu/debugger/internal/brief"
	"github.com/illu-ide/illu/debugger/internal/printed"
	"github.com/illu-ide/illu/interp"
)

// An Explanation says why an attempt got its verdict, in parts that can be laid out
// in little room. Large records in it are shortened.
type Explanation struct {
	Claim  string // such as `n > 5 is false`; of a guard, only the parts that decided
	Values string // those that the claim rests on, such as `n = 3`; may be ""
	Aside  string // what the language adds, such as where it went next; may be ""

	// These are the attempt's own, less the records that only repeat an argument.
	Detail   string
	Evidence []interp.Evidence

	// SawRecords is set if records were among the values in the guard. The attempt's
	// detail then prints each of them, and [Explanation.String] reads better.
	SawRecords bool

	facts []fact // of a guard: what Values lists, or else what Claim says
}

// A fact is a part of a guard and the value that it had.
type fact struct{ Text, Value string }

// Explain returns the explanation of one of r's attempts.
func Explain(r *interp.Resolution, a *interp.Attempt) Explanation {
	e := Explanation{Detail: brief.Detail(r, a), Evidence: brief.Evidence(r, a), SawRecords: brief.SawRecords(a)}
	switch {
	case skippedByGuard(a):
		e.Claim, e.Values, e.facts = decisiveParts(e.Evidence)
	case a.Verdict == interp.VerdictSkipped || a.Verdict == interp.VerdictDeclined || a.Verdict == interp.VerdictDropped:
		// The languages with no evidence all write "claim: values; aside".
		e.Claim, e.Aside, _ = printed.Cut(e.Detail, "; ")
		e.Claim, e.Values, _ = printed.Cut(e.Claim, ": ")
	default:
		e.Claim = e.Detail
	}
	return e
}

func skippedByGuard(a *interp.Attempt) bool {
	return a.Verdict == interp.VerdictSkipped && slices.ContainsFunc(a.Evidence, func(e interp.Evidence) bool { return e.Decisive })
}

// decisiveParts words the parts of a guard that made it fail.
func decisiveParts(evidence []interp.Evidence) (claim, values string, facts []fact) {
	var claims []string
	var operands []fact
	value := "false"
	for i, part := range evidence {
		if !part.Decisive {
			continue
		}
		own := operandsOf(evidence, i)
		claims, operands = append(claims, part.Text), appendNew(operands, own...)
		if len(own) == 0 {
			own = []fact{{part.Text, part.Value}}
		}
		facts, value = appendNew(facts, own...), part.Value
	}
	if len(claims) > 1 {
		value = "false"
	}
	return strings.Join(claims, " or ") + " is " + value, listFacts(operands), facts
}

// operandsOf returns the values of a part's own parts. An operand that is only
// true or false gives way to the values that made it so.
func operandsOf(evidence []interp.Evidence, whole int) []fact {
	var facts []fact
	depth := evidence[whole].Depth
	for i := whole + 1; i < len(evidence) && evidence[i].Depth > depth; i++ {
		part := evidence[i]
		if part.Depth != depth+1 || part.Value == "" || part.Value == part.Text {
			continue
		}
		if inner := operandsOf(evidence, i); len(inner) > 0 && (part.Value == "true" || part.Value == "false") {
			facts = appendNew(facts, inner...)
		} else {
			facts = appendNew(facts, fact{part.Text, part.Value})
		}
	}
	return facts
}

func appendNew(facts []fact, more ...fact) []fact {
	for _, f := range more {
		if !slices.Contains(facts, f) {
			facts = append(facts, f)
		}
	}
	return facts
}

func listFacts(facts []fact) string {
	words := make([]string, len(facts))
	for i, f := range facts {
		words[i] = f.Text + " = " + f.Value
	}
	return strings.Join(words, ", ")
}

// String returns the claim, its values and the aside.
func (e Explanation) String() string { return join(join(e.Claim, ": ", e.Values), "; ", e.Aside) }

func join(first, separator, second string) string {
	if second == "" {
		return first
	}
	return first + separator + second
}

// Shortest returns as little as still says what decided.
func (e Explanation) Shortest() string {
	forms := e.forms()
	return forms[len(forms)-1]
}

// forms lists the ways to say it, each shorter than the last.
func (e Explanation) forms() []string {
	forms := []string{e.String(), join(e.Claim, ": ", e.Values)}
	switch {
	case len(e.facts) > 0:
		return append(forms, listFacts(e.facts))
	case e.Values != "":
		return append(forms, e.Values)
	}
	return forms
}

// Fit returns the fullest form that fits in width columns. If none
// does, it cuts the starts of a guard's expressions, to keep their values whole.
// What it returns may still be too wide.
func (e Explanation) Fit(width int) string {
	for _, form := range e.forms() {
		if ansi.StringWidth(form) <= width {
			return form
		}
	}
	if len(e.facts) == 0 {
		return ShortenAll(e.Shortest(), 0)
	}
	facts := slices.Clone(e.facts)
	for ansi.StringWidth(listFacts(facts)) > width {
		widest := slices.Index(facts, slices.MaxFunc(facts, func(a, b fact) int { return len(a.Text) - len(b.Text) }))
		shorter, ok := dropStart(facts[widest].Text)
		if !ok {
			break
		}
		facts[widest].Text = shorter
	}
	return listFacts(facts)
}

// dropStart cuts an expression's first word, since the last of a path such as
// o.customer.country says most. It reports false if only one word is left.
func dropStart(text string) (string, bool) {
	isBreak := func(r rune) bool { return !interp.IsWordRune(r) }
	rest := strings.TrimLeftFunc(text, isBreak)
	rest = strings.TrimLeftFunc(strings.TrimLeftFunc(rest, interp.IsWordRune), isBreak)
	return "…" + rest, rest != ""
}
