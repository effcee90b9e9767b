// Package explain words a resolution so that what decided it comes first and
// fits, however large the values are. The text trace and the IDE both use it.
//
// It has two rules. A record that a goal was asked with is shown once, in the
// call, by the field that tells it from its neighbours. And where a reason must be
// shortened, the values that it rests on are the last thing to go.
package explain

import (
	"slices"
	"strings"

	"github.com/charmbracelet/x/ansi"

	"github.com/illu-ide/illu/internal/printed"
	"github.com/illu-ide/illu/interp"
)

// DescribeLimit is the limit to give [interp.Live.Describe]. It is well above what
// is shown, because the field that names a record may be its last.
const DescribeLimit = 1000

// recordWidth is the room of a record within a reason.
const recordWidth = 32

// A Reason says why an attempt got its verdict.
type Reason struct {
	Claim  string // such as `n > 5 is false`
	Values string // those that the claim rests on, such as `n = 3`; may be ""
	Aside  string // what the language adds, such as where it went next; may be ""

	facts []fact // of a guard: what Values lists, or else what Claim says
}

// A fact is a part of a guard and the value that it had.
type fact struct{ Text, Value string }

// ReasonOf returns the reason of one of r's attempts. Of a guard, it names only the
// parts that decided.
func ReasonOf(r *interp.Resolution, a *interp.Attempt) Reason {
	if a.Verdict == interp.VerdictSkipped && slices.ContainsFunc(a.Evidence, isDecisive) {
		return guardReason(Evidence(r, a))
	}
	detail := Detail(r, a)
	if a.Verdict != interp.VerdictSkipped && a.Verdict != interp.VerdictDeclined && a.Verdict != interp.VerdictDropped {
		return Reason{Claim: detail}
	}
	// The languages with no evidence all write "claim: values; aside".
	main, aside, _ := printed.Cut(detail, "; ")
	claim, values, _ := printed.Cut(main, ": ")
	return Reason{Claim: claim, Values: values, Aside: aside}
}

func isDecisive(e interp.Evidence) bool { return e.Decisive }

func guardReason(evidence []interp.Evidence) Reason {
	var claims []string
	var operands, facts []fact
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
	return Reason{Claim: strings.Join(claims, " or ") + " is " + value, Values: spell(operands), facts: facts}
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

func spell(facts []fact) string {
	words := make([]string, len(facts))
	for i, f := range facts {
		words[i] = f.Text + " = " + f.Value
	}
	return strings.Join(words, ", ")
}

// String returns the whole reason.
func (r Reason) String() string { return join(join(r.Claim, ": ", r.Values), "; ", r.Aside) }

func join(first, separator, second string) string {
	if second == "" {
		return first
	}
	return first + separator + second
}

// Shortest returns as little as still says what decided.
func (r Reason) Shortest() string {
	forms := r.forms()
	return forms[len(forms)-1]
}

// forms lists the ways to say the reason, each shorter than the last.
func (r Reason) forms() []string {
	forms := []string{r.String(), join(r.Claim, ": ", r.Values)}
	switch {
	case len(r.facts) > 0:
		return append(forms, spell(r.facts))
	case r.Values != "":
		return append(forms, r.Values)
	}
	return forms
}

// Fit returns the fullest form of the reason that fits in width columns. If none
// does, it cuts the starts of a guard's expressions, to keep their values whole.
// What it returns may still be too wide.
func (r Reason) Fit(width int) string {
	for _, form := range r.forms() {
		if ansi.StringWidth(form) <= width {
			return form
		}
	}
	if len(r.facts) == 0 {
		return printed.Replace(r.Shortest(), func(record string) string { return printed.Short(record, 0, "") })
	}
	facts := slices.Clone(r.facts)
	for ansi.StringWidth(spell(facts)) > width {
		widest := slices.Index(facts, slices.MaxFunc(facts, func(a, b fact) int { return len(a.Text) - len(b.Text) }))
		shorter, ok := dropStart(facts[widest].Text)
		if !ok {
			break
		}
		facts[widest].Text = shorter
	}
	return spell(facts)
}

// dropStart cuts an expression's first word, since the last of a path such as
// o.customer.country says most. It reports false if only one word is left.
func dropStart(text string) (string, bool) {
	isBreak := func(r rune) bool { return !interp.IsWordRune(r) }
	rest := strings.TrimLeftFunc(text, isBreak)
	rest = strings.TrimLeftFunc(strings.TrimLeftFunc(rest, interp.IsWordRune), isBreak)
	return "…" + rest, rest != ""
}
