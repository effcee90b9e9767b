package trace

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/illu-ide/illu/debugger/internal/brief"
	"github.com/illu-ide/illu/interp"
)

// maxIndent keeps deep recursion from making the text quadratic.
const maxIndent = 16

// The columns that a record may take as an argument, and as a result.
const argumentWidth, resultWidth = 40, 60

// Text returns a resolution as a line of its own and one for each attempt,
// indented by the number of resolutions that enclose it. A large record is shown
// by a few of its fields.
func Text(r *interp.Resolution, depth int, words interp.Words) string {
	p := printer{fallback: words.OrGeneral().Fallback, indent: strings.Repeat("  ", min(depth, maxIndent))}
	p.Grow(128 * (1 + len(r.Attempts)))
	p.resolution(r)
	return p.String()
}

// Why is like Text, but also shows how each attempt was ranked, what the parts
// of its guard were, and last the records that the first line shortens.
func Why(r *interp.Resolution, words interp.Words) string {
	p := printer{fallback: words.OrGeneral().Fallback, verbose: true}
	p.resolution(r)
	return p.String()
}

// Summary returns a line for each tally, grouped by goal.
func Summary(tallies []Tally, words interp.Words) string {
	p := printer{fallback: words.OrGeneral().Fallback}
	rank, width := map[string]int{}, 0
	for _, t := range tallies {
		if _, seen := rank[t.Goal]; !seen {
			rank[t.Goal] = len(rank)
		}
		width = max(width, len(p.label(t.Candidate)))
	}
	tallies = slices.Clone(tallies)
	slices.SortStableFunc(tallies, func(a, b Tally) int { return cmp.Compare(rank[a.Goal], rank[b.Goal]) })
	for i, t := range tallies {
		if i == 0 || t.Goal != tallies[i-1].Goal {
			p.line(t.Goal)
		}
		p.line("  ", pad(p.label(t.Candidate), width), "  ", t.Summary())
	}
	return p.String()
}

func (p *printer) label(c interp.Candidate) string {
	if c.Fallback {
		return place(c.Pos) + " " + p.fallback
	}
	return place(c.Pos)
}

type printer struct {
	strings.Builder
	fallback string // the language's word
	indent   string
	verbose  bool
}

func (p *printer) line(parts ...string) {
	line := strings.TrimRight(strings.Join(parts, ""), " ")
	if strings.ContainsFunc(line, func(r rune) bool { return r < ' ' || r > '~' && r != '…' }) { // Visible is slow
		line = interp.Visible(line)
	}
	p.WriteString(p.indent)
	p.WriteString(line)
	p.WriteByte('\n')
}

func (p *printer) resolution(r *interp.Resolution) {
	var alone Neighbours
	args, result := alone.Args(r, argumentWidth), alone.Result(r, resultWidth, "")
	p.head(r, args, result)
	p.attempts(r)
	if r.Hint != "" {
		p.line("  hint: ", r.Hint)
	}
	if !p.verbose {
		return
	}
	for i, arg := range r.Args {
		if arg != args[i] {
			p.line("  argument ", strconv.Itoa(i+1), ": ", arg)
		}
	}
	if r.Result != result {
		p.line("  result: ", r.Result)
	}
}

func (p *printer) head(r *interp.Resolution, args []string, result string) {
	outcome, number := r.Outcome.String(), "#"+strconv.FormatInt(r.ID, 10)
	if result != "" {
		outcome += " -> " + interp.Clip(result, ValueLimit)
	}
	if r.Parent != 0 {
		number += " in #" + strconv.FormatInt(r.Parent, 10)
	}
	clipped := make([]string, len(args))
	for i, arg := range args {
		clipped[i] = interp.Clip(arg, ValueLimit)
	}
	p.line(r.Goal, "(", strings.Join(clipped, ", "), ") ", outcome, "  [", number, ", ", place(r.Pos), "]")
}

func (p *printer) attempts(r *interp.Resolution) {
	places, standings := make([]string, len(r.Attempts)), make([]string, len(r.Attempts))
	var placeWidth, standingWidth int
	for i, a := range r.Attempts {
		places[i], standings[i] = place(a.Pos), standing(&a, p.fallback)
		placeWidth = max(placeWidth, len(places[i]))
		if standings[i] != "" {
			standingWidth = max(standingWidth, len(standings[i])+2)
		}
	}
	for i := range r.Attempts {
		a := &r.Attempts[i]
		p.line("  ", pad(a.Verdict.String(), len("unreached")), "  ", pad(places[i], placeWidth+2), pad(standings[i], standingWidth), detail(r, a))
		if p.verbose {
			p.reasons(r, a)
		}
	}
}

// detail names only what decided a guard that saw records, since its own detail
// prints each of them.
func detail(r *interp.Resolution, a *interp.Attempt) string {
	switch {
	case !brief.SawRecords(a):
		return brief.Detail(r, a)
	case skippedByGuard(a): // the common case, in which Explain would shorten the detail in vain
		claim, values, _ := decisiveParts(brief.Evidence(r, a))
		return join(claim, ": ", values)
	}
	return Explain(r, a).String()
}

func (p *printer) reasons(r *interp.Resolution, a *interp.Attempt) {
	if a.Rank != "" && a.Rank != standing(a, p.fallback) {
		p.line("      rank: ", a.Rank)
	}
	for _, e := range brief.Evidence(r, a) {
		value, note := " = "+e.Value, ""
		if e.Value == "" {
			value = " was not evaluated"
		}
		if e.Decisive {
			note = "  <- decisive"
		}
		p.line("      ", strings.Repeat("  ", min(e.Depth, maxIndent)), e.Text, value, note)
	}
}

// standing says in few words why an attempt comes where it does.
func standing(a *interp.Attempt, fallback string) string {
	switch {
	case a.Fallback:
		return fallback
	case !a.Ranked:
		return ""
	case a.Score != 0:
		return fmt.Sprintf("priority %.10g + score %.10g", a.Priority, a.Score)
	}
	return "priority " + strconv.FormatFloat(a.Priority, 'g', 10, 64)
}

func place(pos interp.Pos) string { return pos.File + ":" + strconv.Itoa(pos.Line) }

func pad(text string, width int) string { return text + strings.Repeat(" ", max(0, width-len(text))) }
