package scripttest

import (
	"fmt"
	"strings"

	"github.com/illu-ide/illu/interp"
)

// Quiet is an observer that asks for nothing, as the debugger's mostly does.
type Quiet struct{}

// Began implements [interp.Observer].
func (Quiet) Began(interp.Live) {}

// Ranked implements [interp.Observer].
func (Quiet) Ranked(interp.Live) bool { return false }

// Judged implements [interp.Observer].
func (Quiet) Judged(interp.Live, int, interp.Verdict, interp.Reason) bool { return false }

// Ended implements [interp.Observer].
func (Quiet) Ended(interp.Live, interp.Outcome) bool { return false }

// A Tracer is an observer that writes down each resolution as it ends.
type Tracer struct {
	strings.Builder

	Stopping bool // ask for every stop that an observer can have
}

// Began implements [interp.Observer].
func (t *Tracer) Began(live interp.Live) {
	if t.Stopping {
		live.Describe(20) // which must be possible at any time
	}
}

// Ranked implements [interp.Observer].
func (t *Tracer) Ranked(interp.Live) bool { return t.Stopping }

// Judged implements [interp.Observer].
func (t *Tracer) Judged(interp.Live, int, interp.Verdict, interp.Reason) bool { return t.Stopping }

// Ended implements [interp.Observer].
func (t *Tracer) Ended(live interp.Live, _ interp.Outcome) bool {
	r := live.Describe(80)
	line := func(parts ...string) { t.WriteString(strings.TrimRight(strings.Join(parts, " "), " ") + "\n") }
	line(fmt.Sprintf("#%d in #%d line %d: %s(%s)", r.ID, r.Parent, r.Pos.Line, r.Goal, strings.Join(r.Args, ", ")), r.Outcome.String(), r.Result)
	if r.Hint != "" {
		line("  hint:", r.Hint)
	}
	for _, a := range r.Attempts {
		line(fmt.Sprintf("  line %d %s:", a.Pos.Line, a.Verdict), a.Detail)
		if a.Rank != "" {
			line("    rank:", a.Rank)
		}
		for _, e := range a.Evidence {
			mark := " "
			if e.Decisive {
				mark = "!"
			}
			line("   "+mark+strings.Repeat("  ", e.Depth), e.Text, "=>", e.Value)
		}
	}
	return t.Stopping
}
