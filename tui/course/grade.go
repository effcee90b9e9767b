package course

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/illu-ide/illu/debugger/trace"
	"github.com/illu-ide/illu/interp"
	"github.com/illu-ide/illu/tui/internal/text/phrase"
)

// The limits of one graded run.
const (
	maxSteps       = 20_000_000
	maxTime        = 10 * time.Second
	maxMemory      = 256 << 20
	maxOutput      = 1 << 20
	maxResolutions = 10_000   // of the goals that checks name
	maxValue       = 10 << 10 // bytes of a printed form that are compared
)

// A Result is the grade of a program.
type Result struct {
	Passed   bool
	Feedback string     // prose about the first thing that is wrong; "" if it passed
	Pos      interp.Pos // of an error in the learner's own file; zero if there is none

	check *check // the one that failed, if it came to that
}

// A trial is one run that a lesson asks for, and what it asks of it.
type trial struct {
	input  string
	checks []*check
}

// A run is what a program did in a trial.
type run struct {
	language    interp.Language
	source      *interp.Source
	host        *sealedHost
	machine     interp.Machine
	resolutions []*interp.Resolution // in order of beginning
	matched     int                  // how many of them earlier checks have gone past
}

// Grade runs a program and judges what it did. It is safe for concurrent use. If
// ctx ends first, the program has not passed.
func (l *Lesson) Grade(ctx context.Context, code string) Result {
	source := interp.NewSource(l.mainFile(), interp.Normalize(code))
	program, diagnostics := l.Language.Compile(source, l.load)
	if program == nil {
		first := slices.IndexFunc(diagnostics, func(d interp.Diagnostic) bool { return !d.Warning })
		return l.failure("Your program cannot start.", &diagnostics[first])
	}
	for _, t := range l.trials {
		result := l.try(ctx, t, program)
		if result.Passed {
			continue
		}
		if t.input != "" {
			lines := strings.Split(strings.TrimSuffix(t.input, "\n"), "\n")
			result.Feedback += "\n\nThe input was " + quote(strings.Join(lines, " ⏎ ")) + "."
		}
		return result
	}
	return Result{Passed: true}
}

// load is the [interp.Loader] of a graded program.
func (l *Lesson) load(name string) (*interp.Source, error) {
	if text, ok := l.companions[filepath.Clean(name)]; ok {
		return interp.NewSource(name, text), nil
	}
	return nil, fmt.Errorf("%w in this lesson", fs.ErrNotExist)
}

func (l *Lesson) try(ctx context.Context, t *trial, program interp.Program) Result {
	ctx, cancel := context.WithTimeout(ctx, maxTime)
	defer cancel()
	r := &run{language: l.Language, source: program.Sources()[0], host: newSealedHost(ctx, t.input)}
	r.machine = program.Start(r.host, interp.Options{MaxMemory: maxMemory})
	defer r.machine.Close()
	r.host.step = r.machine.Step

	stop := r.finish(program, t.goals())
	if limit := r.limit(ctx, stop); limit != "" {
		return Result{Feedback: limit}
	}
	if stop.Error != nil {
		return l.failure("Your program stopped with an error.", stop.Error)
	}
	for _, c := range t.checks {
		if differed := c.judge(r); differed != "" {
			return Result{Feedback: strings.TrimSpace(differed + "\n\n" + c.advice), check: c}
		}
	}
	return Result{Passed: true}
}

func (t *trial) goals() map[string]bool {
	goals := map[string]bool{}
	for _, c := range t.checks {
		if r, ok := c.expectation.(*resolves); ok {
			goals[r.goal] = true
		}
	}
	return goals
}

// finish runs to the exit or a limit, and records the resolutions of some goals.
func (r *run) finish(program interp.Program, goals map[string]bool) interp.Stop {
	r.machine.Observe(trace.NewStream(trace.Filter{}, program.Candidates(), func(live interp.Live, _ int) bool {
		if goals[live.Goal()] {
			r.resolutions = append(r.resolutions, live.Describe(maxValue))
		}
		return len(r.resolutions) <= maxResolutions
	}))
	for {
		if stop := r.machine.Run(interp.Until{Step: maxSteps}); stop.Kind != interp.StopError {
			slices.SortFunc(r.resolutions, func(a, b *interp.Resolution) int { return cmp.Compare(a.ID, b.ID) })
			return stop
		}
	}
}

// limit names the limit that cut a run short, if one did.
func (r *run) limit(ctx context.Context, stop interp.Stop) string {
	var excess string
	switch {
	case r.host.flooded:
		excess = fmt.Sprintf("printed more than %d MiB", maxOutput>>20)
	case len(r.resolutions) > maxResolutions:
		excess = fmt.Sprintf("asked for more than %d goals", maxResolutions)
	case stop.Kind == interp.StopExit:
		return ""
	case errors.Is(ctx.Err(), context.Canceled):
		return "The check was stopped."
	case stop.Limit:
		excess = fmt.Sprintf("was still running after %d million steps", maxSteps/1_000_000)
	default:
		excess = "ran out of time"
	}
	if frames := r.machine.Frames(0, 1); stop.Kind != interp.StopExit && len(frames) > 0 {
		excess += ", at " + place(frames[0].Pos, r.source.Name)
	}
	return "Your program " + excess + ". Is there a loop that never ends?"
}

func (l *Lesson) failure(what string, d *interp.Diagnostic) Result {
	result := Result{Feedback: fmt.Sprintf("%s At %s: %s", what, place(d.Pos, l.mainFile()), shorten(d.Message))}
	if line := strings.TrimSpace(d.Line); line != "" {
		result.Feedback += quoteBlock(line)
	}
	// No flag moves the limits of a graded run.
	if _, flag := (interp.Options{}).MemoryExceeded(); d.Hint != "" && !strings.HasPrefix(d.Hint, flag) {
		result.Feedback += "\n\nTip: " + shorten(d.Hint)
	}
	if d.Pos.File == l.mainFile() {
		result.Pos = d.Pos
	}
	return result
}

func place(pos interp.Pos, main string) string {
	if pos.File == main {
		return phrase.Line(pos.Line, "")
	}
	return phrase.Line(pos.Line, interp.Visible(pos.File))
}

// Verify checks that the starter fails and the solution passes. Its error starts
// with the FILE:LINE that is to blame.
func (l *Lesson) Verify(ctx context.Context) error {
	solution, starter := l.Grade(ctx, l.Solution), l.Grade(ctx, l.Starter)
	switch {
	case ctx.Err() != nil:
		return ctx.Err()
	case !solution.Passed:
		line := l.solutionLine + solution.Pos.Line
		if solution.check != nil {
			line = solution.check.line
		}
		return fmt.Errorf("%w%s", fault(l.file, line, "the solution does not pass:"), indent(solution.Feedback))
	case starter.Passed:
		return fault(l.file, l.starterLine, "the starter passes, so there is nothing to do")
	}
	return nil
}

// indent returns prose as plain lines under a message.
func indent(prose string) string {
	var text strings.Builder
	for line := range strings.SplitSeq(prose, "\n") {
		if line != "" && line != "```" {
			text.WriteString("\n    " + line)
		}
	}
	return text.String()
}
