package eval

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/illu-ide/illu/interp"
	"github.com/illu-ide/illu/interp/internal/phrase"
)

// briefly is how much of an expression or an operand an explanation quotes.
const briefly = 40

func joined(separator string, parts ...string) string {
	return strings.Join(slices.DeleteFunc(parts, func(s string) bool { return s == "" }), separator)
}

// hint is the [interp.Resolution.Hint] of a row.
func (row *row) hint(limit int) string {
	r, receiver := row.run, row.values[0].value
	switch {
	case row.subject == remarkData:
		return row.lookup() + "; it is no closure, so it is the value"
	case row.subject == remarkEnding:
		return joined("; ", cmp.Or(r.explainFailure(row.stopper, row.ending.cause, limit), "it failed"), row.ending.skipped())
	case row.subject == remarkNoMethod && receiver.failed():
		return "no such method: " + r.searchedFor(row.Goal(), receiver) + "; the failure is passed on"
	case row.subject == remarkNoMethod:
		return "no such method: " + r.searchedFor(row.Goal(), receiver)
	case row.failures == 0:
		return ""
	case row.iteration == iterateAll:
		return fmt.Sprintf("stopped by the item %s, at index %d", r.format(row.stopper, briefly, styleShown), row.visited-1)
	}
	return fmt.Sprintf("dropped %d of %s", row.failures, phrase.Count(row.visited, "item", "items"))
}

// lookup says where the row's method was found, if it has one.
func (row *row) lookup() string {
	if row.holder == nil {
		return ""
	}
	return "found on " + row.run.holderName(row.holder, row.values[0].value)
}

func (r *run) holderName(o *object, receiver value) string {
	switch name := r.globalName(o); {
	case name != "":
		return name
	case o == r.global:
		return "the global scope"
	case o == receiver.ref:
		return "the receiver"
	case o.flags&flagScope != 0:
		return "an outer scope"
	}
	return r.format(unbox(o), briefly, styleShown)
}

// searchedFor tells of a lookup that found nothing.
func (r *run) searchedFor(name string, receiver value) string {
	o := receiver.ref
	if receiver.bare() {
		o = r.box(receiver).proto
	}
	var chain, known []string
	for ; o != nil && len(chain) < mostAncestors; o = o.proto {
		chain = append(chain, r.holderName(o, receiver))
		for _, p := range o.props {
			if r.isShown(p) && len(name) > 1 {
				known = append(known, p.key.name)
			}
		}
	}
	if o != nil {
		chain = append(chain, "…")
	}
	hint := cmp.Or(foreignOperator(name), phrase.DidYouMean(name, slices.Values(known)))
	if _, holder := r.lookup(r.global, r.key.intern(name)); holder == r.global {
		hint = "there is a global " + name + ", which $ " + name + " calls"
	}
	return joined("; ", "searched "+strings.Join(chain, ", "), hint)
}

// foreignOperator says how Loell writes what an operator means elsewhere, or "".
func foreignOperator(name string) string {
	switch {
	case name == ",":
		return "a list is written [1; 2]"
	case name == "&&":
		return "write a then {b}"
	case name == "||":
		return "write a else {b}"
	case name == "++", name == "--":
		return "write x " + name[:1] + "= 1"
	case len(name) == 2 && name[1] == '-' && operatorNamed(name[:1]) != 0:
		return "put a space before the minus sign"
	}
	return ""
}

// detail is the [interp.Attempt.Detail] of an attempt.
func (a *attempt) detail(limit int) string {
	lookup := ""
	if a == a.row.attempts[0] {
		lookup = a.row.lookup()
	}
	return joined("; ", a.story(limit), lookup)
}

func (a *attempt) story(limit int) string {
	r := a.row.run
	switch held := a.result.held(); {
	case a.hold != nil:
		return "not run: it releases " + r.explainHold(a.hold, limit)
	case a.verdict == interp.VerdictUnreached:
		return "not tried"
	case a.verdict == interp.VerdictSkipped:
		return a.receiverStory(limit)
	case a.verdict == interp.VerdictStored:
		return r.explainEnding(a.ending, a.result, a.block.line, limit) + "; the failure is held"
	case a.verdict == interp.VerdictWaiting && a.role < roleThen:
		return ""
	case a.verdict != interp.VerdictWaiting && a.result.failed():
		return r.explainEnding(a.ending, a.result, a.block.line, limit)
	case a.verdict != interp.VerdictWaiting && held != nil:
		return "gave " + r.explainHold(held, limit)
	case a.role >= roleThen:
		return "runs, as " + a.receiverStory(limit)
	}
	return "gave " + r.format(a.result, limit, styleShown)
}

// receiverStory says why a branch is taken, or is not.
func (a *attempt) receiverStory(limit int) string {
	r, receiver := a.row.run, a.row.values[0].value
	if receiver.failed() {
		return joined(": ", "the receiver failed", r.explainFailure(receiver, a.row.ending.cause, limit))
	}
	return "the receiver succeeded"
}

func (r *run) explainHold(h *hold, limit int) string {
	place := fmt.Sprintf("the failure held on line %d", h.at.Source.LineOf(h.at.Offset))
	return joined(": ", place, r.explainFailure(h.failure, h.ending.cause, limit))
}

// explainEnding says which expression failed and why. It gives the expression's
// line if the reader is looking at another.
func (r *run) explainEnding(e ending, failure value, readersLine, limit int) string {
	why := r.explainFailure(failure, e.cause, limit)
	if e.sequence == nil {
		return joined(": ", "failed", why)
	}
	it := e.sequence.items[e.index]
	what := it.code.Format(0) + " failed"
	if it.line != readersLine {
		what += fmt.Sprintf(" on line %d", it.line)
	}
	return joined("; ", joined(": ", what, why), e.skipped())
}

func (e ending) skipped() string {
	if rest := len(e.sequence.items) - e.index - 1; rest > 0 {
		return "skipped " + phrase.Count(rest, "expression", "expressions")
	}
	return ""
}

// A snippet is source text, shown as the argument of a row.
type snippet struct{ text string }

func (s *snippet) Format(int) string {
	first, _, more := strings.Cut(s.text, "\n")
	if more && len(first) <= briefly {
		first += "…"
	}
	return "`" + interp.Clip(first, briefly) + "`"
}

// explainFailure returns an error's message, or the cause of a plain failure if known.
func (r *run) explainFailure(failure value, c cause, limit int) string {
	if r.isError(failure) {
		return r.messageOf(failure, limit)
	}
	show := func(v value) string { return r.format(v, briefly, styleShown) }
	switch c.kind {
	case causeBuiltin:
		switch {
		case c.name == "!":
			return show(c.this) + " is no failure"
		case c.name == "item":
			return show(c.this) + " has no item " + show(r.orFailure(c.that))
		case c.that.missing() && c.this.kind() == kindString && c.name == "+":
			return show(c.this) + " spells no number"
		case c.that.missing():
			return c.name + " has no argument"
		}
		return show(c.this) + " " + c.name + " " + show(c.that) + " is false"
	case causeUnbound:
		return c.name + " is not bound"
	case causeNoProperty:
		return show(c.this) + " has no " + interp.Clip(c.name, briefly)
	case causeStored:
		if c.name != "failure" {
			return interp.Clip(c.name, briefly) + " is a failure"
		}
	case causeReadOnly:
		return "nothing can be stored on plain failure"
	case causeEmpty:
		return "an operand is missing"
	}
	return ""
}
