package trace

import (
	"fmt"
	"strings"

	"github.com/illu-ide/illu/interp"
)

// A Tally counts one candidate's verdicts.
type Tally struct {
	interp.Candidate

	// There is room for languages that add verdicts and reasons.
	verdicts [16]int64
	reasons  [8]int64
}

// Tallies returns an empty tally for each candidate.
func Tallies(candidates []interp.Candidate) []Tally {
	tallies := make([]Tally, len(candidates))
	for i, c := range candidates {
		tallies[i].Candidate = c
	}
	return tallies
}

// Add counts one attempt.
func (t *Tally) Add(verdict interp.Verdict, reason interp.Reason) {
	t.verdicts[verdict]++
	t.reasons[reason]++
}

// Count is the number of attempts with the given verdict.
func (t *Tally) Count(verdict interp.Verdict) int64 { return t.verdicts[verdict] }

// Skips is the number of attempts that were skipped for the given reason.
func (t *Tally) Skips(reason interp.Reason) int64 { return t.reasons[reason] }

// Turns is the number of attempts that were reached.
func (t *Tally) Turns() int64 {
	var all int64
	for _, n := range t.verdicts {
		all += n
	}
	return all - t.Count(interp.VerdictUnreached)
}

// Wins is the number of attempts that met their goal.
func (t *Tally) Wins() (wins int64) {
	for verdict, n := range t.verdicts {
		if interp.Verdict(verdict).Wins() {
			wins += n
		}
	}
	return wins
}

// Notable reports whether a summary should list the tally.
func (t *Tally) Notable() bool { return !t.Incidental || t.Turns() > 0 }

// Ran reports whether the candidate ever got further than being skipped.
func (t *Tally) Ran() bool { return t.Turns() > t.Count(interp.VerdictSkipped) }

// Summary returns the counts as in "5 turns: 3 skipped (1 type, 2 guard), 2 handled".
func (t *Tally) Summary() string {
	var counts []string
	for _, verdict := range append(interp.Verdicts(), interp.VerdictRunning) {
		if n := t.Count(verdict); n > 0 && verdict == interp.VerdictSkipped {
			counts = append(counts, fmt.Sprintf("%d %s%s", n, verdict, t.skipSummary()))
		} else if n > 0 {
			counts = append(counts, fmt.Sprintf("%d %s", n, verdict))
		}
	}
	head := fmt.Sprintf("%d turns", t.Turns())
	switch {
	case len(counts) == 0:
		return "never ran: no resolution has tried it"
	case !t.Ran():
		head = "never ran"
	case t.Turns() == 1:
		head = "1 turn"
	}
	return head + ": " + strings.Join(counts, ", ")
}

func (t *Tally) skipSummary() string {
	var counts []string
	for _, reason := range interp.Reasons() {
		if n := t.Skips(reason); n > 0 {
			counts = append(counts, fmt.Sprintf("%d %s", n, reason))
		}
	}
	if len(counts) == 0 {
		return ""
	}
	return " (" + strings.Join(counts, ", ") + ")"
}
