package main

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/illu-ide/illu/debugger/trace"
	"github.com/illu-ide/illu/interp"
)

// A referee is an observer that checks the order of what it is told.
type referee struct {
	t        *testing.T
	words    interp.Words
	machine  interp.Machine
	stopping bool // ask for every stop
	shallow  bool // describe nothing

	begun int64
	open  []*bout
	told  strings.Builder
}

// A bout is what has been heard of one resolution.
type bout struct {
	id       int64
	ranked   int
	verdicts []string
}

// innermost fails in a way that is safe on a machine's own goroutine.
func (f *referee) innermost(r interp.Live, event string) *bout {
	if len(f.open) == 0 || f.open[len(f.open)-1].id != r.ID() {
		f.t.Errorf("%s of #%d, which is not the innermost", event, r.ID())
		return &bout{}
	}
	return f.open[len(f.open)-1]
}

func (f *referee) Began(r interp.Live) {
	var parent int64
	if len(f.open) > 0 {
		parent = f.open[len(f.open)-1].id
	}
	f.begun++
	if r.ID() != f.begun || r.Parent() != parent || r.Goal() == "" || !f.shallow && r.Start() != f.machine.Step() {
		f.t.Errorf("#%d in #%d begins as #%d in #%d, %q, at step %d", f.begun, parent, r.ID(), r.Parent(), r.Goal(), r.Start())
	}
	f.open = append(f.open, &bout{id: r.ID()})
}

func (f *referee) Ranked(r interp.Live) bool {
	f.innermost(r, "the ranking").ranked++
	return f.stopping
}

func (f *referee) Judged(r interp.Live, candidate int, verdict interp.Verdict, reason interp.Reason) bool {
	b := f.innermost(r, "a verdict")
	b.verdicts = append(b.verdicts, fmt.Sprint(candidate, verdict, reason))
	if !slices.Contains(f.words.Verdicts, verdict) || reason != interp.ReasonNone && !slices.Contains(f.words.Reasons, reason) {
		f.t.Errorf("Info does not list the verdict %q or the reason %q", verdict, reason)
	}
	return f.stopping
}

func (f *referee) Ended(r interp.Live, outcome interp.Outcome) bool {
	b := f.innermost(r, "the end")
	f.open = f.open[:max(len(f.open)-1, 0)]
	if b.ranked != 1 || !slices.Contains(f.words.Outcomes, outcome) {
		f.t.Errorf("#%d was ranked %d times, and ends as %q of %v", r.ID(), b.ranked, outcome, f.words.Outcomes)
	}
	if !f.shallow {
		f.compare(r.Describe(trace.ValueLimit), b, outcome)
	}
	return f.stopping
}

func (f *referee) compare(r *interp.Resolution, heard *bout, outcome interp.Outcome) {
	var verdicts []string
	for _, a := range r.Attempts {
		verdicts = append(verdicts, fmt.Sprint(a.Candidate, a.Verdict, a.Reason))
		if a.Step != 0 && (a.Step < r.Start || a.Step > r.End) {
			f.t.Errorf("#%d lasts from step %d to %d, and has a turn at %d", r.ID, r.Start, r.End, a.Step)
		}
	}
	slices.Sort(verdicts)
	slices.Sort(heard.verdicts)
	text := trace.Why(r, f.words)
	if !slices.Equal(verdicts, heard.verdicts) || r.Outcome != outcome || r.End != f.machine.Step() {
		f.t.Errorf("heard %v and %q at step %d, of what ends at step %d as:\n%s", heard.verdicts, outcome, f.machine.Step(), r.End, text)
	}
	f.told.WriteString(text)
}

// refereed runs a program to its exit, and returns all that could be seen of that.
func (s sample) refereed(t *testing.T, program interp.Program, stopping bool) string {
	r := s.start(t, program)
	f := &referee{t: t, words: s.Info().Words, machine: r, stopping: stopping}
	r.Observe(f)
	for stopping && r.step().Kind != interp.StopExit {
		equal(t, "open resolutions", len(r.Open()), len(f.open))
		for _, open := range r.Open() {
			open.Describe(0)
		}
		for frame := range r.Depth() {
			r.Scopes(frame)
		}
		r.value(s.total)
		r.value(s.effect)
	}
	stop, output := r.finish()
	if f.begun == 0 || len(f.open) > 0 {
		t.Errorf("%d resolutions began, and %d did not end", f.begun, len(f.open))
	}
	return fmt.Sprint(&f.told, output, r.Step(), stop.Status, stop.Error)
}

func TestContractObserversHearTheSameWhateverTheDebuggerDoes(t *testing.T) {
	eachLanguage(t, func(t *testing.T, s sample) {
		for _, name := range []string{"work", "failing"} {
			program := s.compile(t, name)
			want := s.refereed(t, program, false)
			equal(t, "a second run of "+name, s.refereed(t, program, false), want)
			equal(t, "a run with every stop", s.refereed(t, program, true), want)

			plain := s.start(t, program)
			stop, output := plain.finish()
			if end := fmt.Sprint(output, plain.Step(), stop.Status, stop.Error); !strings.HasSuffix(want, end) {
				t.Errorf("with no observer the run ends in\n%s\nand with one it is\n%s", end, want)
			}
		}
	})
}
