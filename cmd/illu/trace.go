package main

import (
	"fmt"
	"maps"
	"os"
	"slices"

	"github.com/spf13/cobra"

	"github.com/illu-ide/illu/debugger/trace"
	"github.com/illu-ide/illu/interp"
	"github.com/illu-ide/illu/interp/oshost"
)

type traceFlags struct {
	scriptFlags
	filter             trace.Filter
	keyed              map[string]string // the filter's flags, which only the language can check
	json, why, summary bool
	words              interp.Words // of the program's language
}

func newTrace() *cobra.Command {
	flags := traceFlags{keyed: map[string]string{}}
	cmd := &cobra.Command{
		Use:   "trace [flags] FILE [ARGS]",
		Short: "Run a program and print each resolution",
		Long:  "Run a program and print each resolution when it ends: the goal, and every\nhandler's verdict with its reason.",
		Example: "  illu trace --intent route --outcome unhandled main.ilu\n" +
			"  illu trace --summary main.ilu",
		Args: needsFile,
		RunE: func(_ *cobra.Command, args []string) error { return flags.trace(args[0], args[1:]) },
	}
	flags.addTo(cmd)
	set := cmd.Flags()
	set.BoolVar(&flags.json, "json", false, "write JSON Lines, and send the program's output to the standard error")
	set.BoolVar(&flags.why, "why", false, "also show each attempt's rank and the parts of its guard")
	set.BoolVar(&flags.summary, "summary", false, "print only each handler's counts, at the end")
	for key, usage := range map[string]string{
		"text":    "only resolutions that show this `text`, in any case",
		"intent":  "only resolutions of the goal with this `name`",
		"outcome": "only resolutions that end with this `word`",
		"verdict": "only resolutions in which an attempt has this `word` as its verdict",
		"reason":  "only resolutions in which an attempt is skipped with this `word` as its reason",
		"handler": "only resolutions with an attempt by the handler at `[FILE:]LINE`",
	} {
		set.Func(key, usage, func(value string) error { flags.keyed[key] = value; return nil })
		offer(cmd, key, trace.Choices(key, interp.Words{}))
	}
	return cmd
}

func (f *traceFlags) trace(path string, args []string) error {
	f.words = f.languageOf(path).Info().Words
	for _, key := range slices.Sorted(maps.Keys(f.keyed)) {
		if err := f.filter.Set(key, f.keyed[key], f.words); err != nil {
			return fmt.Errorf("--%s: %w", key, err)
		}
	}
	program, err := f.compile(path)
	if err != nil {
		return err
	}
	// A text trace shares the program's buffer, so that the two stay in order.
	out := f.newHost(path, os.Stdout)
	host := out
	if f.json {
		host = f.newHost(path, os.Stderr)
	}
	stream := trace.NewStream(f.filter, program.Candidates(), func(r interp.Live, depth int) bool {
		return f.summary || f.write(out, r, depth) == nil
	})
	seen := goalRecorder{Stream: stream, goals: map[string]bool{}, sought: f.filter.Intent}
	stop := f.run(program, args, host, seen)
	if f.summary {
		f.writeSummary(out, stream.Tallies)
	}
	err = finish(stop, slices.Compact([]*oshost.Host{host, out})...)
	if unknown := trace.UnknownGoal(f.filter.Intent, program.Candidates(), seen.goals, f.words); unknown != "" {
		fmt.Fprintln(os.Stderr, "illu: --intent:", unknown)
	}
	return err
}

// A goalRecorder notes the goals that a run asks for until it meets the one sought.
// Only the run can tell a misspelt goal from one that has no candidates.
type goalRecorder struct {
	*trace.Stream
	goals  map[string]bool
	sought string
}

func (g goalRecorder) Began(r interp.Live) {
	const mostGoals = 10_000 // a program may compute their names
	if g.sought != "" && !g.goals[g.sought] && (len(g.goals) < mostGoals || r.Goal() == g.sought) {
		g.goals[r.Goal()] = true
	}
	g.Stream.Began(r)
}

func (f *traceFlags) write(out *oshost.Host, r interp.Live, depth int) error {
	switch {
	case f.json:
		return trace.WriteJSON(out, r.Describe(0))
	case f.why:
		return out.Print(trace.Why(r.Describe(trace.DescribeLimit), f.words))
	}
	return out.Print(trace.Text(r.Describe(trace.DescribeLimit), depth, f.words))
}

// writeSummary leaves it to Close to report a failure.
func (f *traceFlags) writeSummary(out *oshost.Host, tallies []trace.Tally) {
	tallies = slices.DeleteFunc(tallies, func(t trace.Tally) bool { return !t.Notable() || !f.filter.Concerns(t.Candidate) })
	switch {
	case f.json:
		_ = trace.WriteSummaryJSON(out, tallies, f.words)
	case len(tallies) == 0:
		fmt.Fprintln(out, f.words.Say("no {candidates}"))
	default:
		_ = out.Print(trace.Summary(tallies, f.words))
	}
}
