package trace

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/illu-ide/illu/interp"
)

// maxIndent keeps deep recursion from making the text quadratic.
const maxIndent = 16

// Text returns a resolution as a line of its own and one for each attempt,
// indented by the number of resolutions that enclose it.
func Text(r *interp.Resolution, depth int, words interp.Words) string {
	p := printer{fallback: words.OrGeneral().Fallback, indent: strings.Repeat("  ", min(depth, maxIndent))}
	p.Grow(128 * (1 + len(r.Attempts)))
	p.resolution(r)
	return p.String()
}

// Why is like Text, but also shows how each attempt was ranked and what the
// parts of its guard were.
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
	if strings.ContainsFunc(line, func(r rune) bool { return r < ' ' || r > '~' }) {
		line = interp.Visible(line)
	}
	p.WriteString(p.indent)
	p.WriteString(line)
	p.WriteByte('\n')
}

func (p *printer) resolution(r *interp.Resolution) {
	outcome, number := r.Outcome.String(), "#"+strconv.FormatInt(r.ID, 10)
	if r.Result != "" {
		outcome += " -> " + r.Result
	}
	if r.Parent != 0 {
		number += " in #" + strconv.FormatInt(r.Parent, 10)
	}
	p.line(Call(r), " ", outcome, "  [", number, ", ", place(r.Pos), "]")

	places, standings := make([]string, len(r.Attempts)), make([]string, len(r.Attempts))
	var placeWidth, standingWidth int
	for i, a := range r.Attempts {
		places[i], standings[i] = place(a.Pos), p.standing(a)
		if placeWidth = max(placeWidth, len(places[i])); standings[i] != "" {
			standingWidth = max(standingWidth, len(standings[i])+2)
		}
	}
	for i, a := range r.Attempts {
		p.line("  ", pad(a.Verdict.String(), len("unreached")), "  ", pad(places[i], placeWidth+2), pad(standings[i], standingWidth), a.Detail)
		if p.verbose {
			p.reasons(a)
		}
	}
	if r.Hint != "" {
		p.line("  hint: ", r.Hint)
	}
}

func (p *printer) reasons(a interp.Attempt) {
	if a.Rank != "" && a.Rank != p.standing(a) {
		p.line("      rank: ", a.Rank)
	}
	for _, e := range a.Evidence {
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
func (p *printer) standing(a interp.Attempt) string {
	switch {
	case a.Fallback:
		return p.fallback
	case !a.Ranked:
		return ""
	case a.Score != 0:
		return fmt.Sprintf("priority %.10g + score %.10g", a.Priority, a.Score)
	}
	return "priority " + strconv.FormatFloat(a.Priority, 'g', 10, 64)
}

func place(pos interp.Pos) string { return pos.File + ":" + strconv.Itoa(pos.Line) }

func pad(text string, width int) string { return text + strings.Repeat(" ", max(0, width-len(text))) }
