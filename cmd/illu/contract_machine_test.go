package main

import (
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/illu-ide/illu/interp"
	"github.com/illu-ide/illu/interp/oshost"
)

func TestContractStepsCountFromOneAndCanBeBound(t *testing.T) {
	eachLanguage(t, func(t *testing.T, s sample) {
		program := s.compile(t, "work")
		r := s.start(t, program)
		equal(t, "the step before the run", r.Step(), 0)
		for n := int64(1); ; n++ {
			stop := r.step()
			if stop.Kind == interp.StopExit {
				break
			}
			equal(t, "kind, limit and step", fmt.Sprint(stop.Kind, stop.Limit, r.Step()), fmt.Sprint(interp.StopStep, true, n))
			line, _ := program.BindLine(r.pos().File, r.pos().Line)
			equal(t, "the line that a step binds to", line, r.pos().Line)
			frames := r.Frames(0, r.Depth()+1)
			equal(t, "frames", len(frames), r.Depth())
			for i, f := range frames {
				if f.Name == "" || f.ID.Depth != len(frames)-i || f.ID.Entered > n || f.Pos.Line < 1 {
					t.Fatalf("frame %d at step %d is %+v", i, n, f)
				}
			}
		}
		steps := r.Step()
		stop, output := r.finish()
		equal(t, "status, last step and frames after the exit", fmt.Sprint(stop.Status, r.Step(), len(r.Frames(0, 1))), fmt.Sprint(0, steps, 1))
		plain := s.start(t, program)
		_, want := plain.finish()
		equal(t, "the steps of a plain run", plain.Step(), steps)
		equal(t, "the output", output, want)
		equal(t, "its end", strings.HasSuffix(output, "13\n"), true)
	})
}

func TestContractUntilADepth(t *testing.T) {
	eachLanguage(t, func(t *testing.T, s sample) {
		program := s.compile(t, "work")
		var depths []int // of step 1 and on
		for r := s.start(t, program); r.step().Kind == interp.StopStep; {
			depths = append(depths, r.Depth())
		}
		for i, depth := range depths {
			r := s.start(t, program)
			r.Run(interp.Until{Step: int64(i + 1)})
			stop := r.Run(interp.Until{Depth: depth})
			if next := slices.IndexFunc(depths[i+1:], func(d int) bool { return d <= depth }); next < 0 {
				equal(t, "the stop with no such step left", stop.Kind, interp.StopExit)
			} else {
				equal(t, "limit and step", fmt.Sprint(stop.Limit, r.Step()), fmt.Sprint(true, i+2+next))
			}
		}
	})
}

// atSecondCall returns a run that stands at the function's line for the second time.
func (s sample) atSecondCall(t *testing.T) *trial {
	t.Helper()
	r := s.start(t, s.compile(t, "work"))
	r.Arm(interp.Traps{Breaks: []interp.Break{{File: s.file("work"), Line: s.line, Cond: s.second}}})
	stop := r.Run(interp.Until{})
	equal(t, "hits, line and argument", fmt.Sprint(stop.Breaks, r.pos().Line, " ", r.value(s.argument)), fmt.Sprint([]interp.BreakHit{{}}, s.line, " 2"))
	r.Arm(interp.Traps{})
	return r
}

func TestContractBreaks(t *testing.T) {
	eachLanguage(t, func(t *testing.T, s sample) {
		program, file := s.compile(t, "work"), s.file("work")
		r := s.start(t, program)
		r.Arm(interp.Traps{Breaks: []interp.Break{
			{File: file, Line: s.line}, {Function: s.function}, {File: file, Line: s.line, Cond: s.second}, {File: file, Line: s.line, Cond: ")"},
		}})
		var hits, failures [4]int
		for stop := r.Run(interp.Until{}); stop.Kind != interp.StopExit; stop = r.Run(interp.Until{}) {
			for _, hit := range stop.Breaks {
				hits[hit.Index]++
				if hit.Err != nil {
					failures[hit.Index]++
				}
				if hit.Index == 1 && !slices.Contains(program.BindFunction(s.function), r.pos()) {
					t.Errorf("a call starts at %v, not at %v", r.pos(), program.BindFunction(s.function))
				}
			}
		}
		equal(t, "hits", hits, [4]int{3, 3, 1, 3})
		equal(t, "failed conditions", failures, [4]int{3: 3})
		equal(t, "the stop of another machine, which has no traps", s.start(t, program).Run(interp.Until{}).Kind, interp.StopExit)
	})
}

func TestContractVariablesCanBeEvaluatedByTheirNames(t *testing.T) {
	eachLanguage(t, func(t *testing.T, s sample) {
		r := s.start(t, s.compile(t, "work"))
		seen := map[string]bool{}
		for r.step().Kind == interp.StopStep {
			shown := map[string]bool{} // an inner variable hides an outer one
			for _, scope := range r.Scopes(0) {
				equal(t, "an empty scope", len(scope.Variables) == 0, false)
				for _, v := range scope.Variables {
					if !shown[v.Name] {
						equal(t, v.Name, r.value(v.Name), v.Value.Format(0))
						equal(t, "the parts of "+v.Name, len(v.Value.Parts(0, v.Value.Len())), v.Value.Len())
					}
					shown[v.Name], seen[v.Name] = true, true
				}
			}
		}
		equal(t, "the argument and the sum are shown", seen[s.argument] && seen[s.total], true)
	})
}

// Going back replaces the machine, and must not mark every variable as changed.
func TestContractValuesOfAReplayLookTheSame(t *testing.T) {
	eachLanguage(t, func(t *testing.T, s sample) {
		program := s.compile(t, "work")
		first, again := s.start(t, program), s.start(t, program)
		for first.step().Kind == interp.StopStep {
			again.step()
			for i, scope := range first.Scopes(0) {
				for j, v := range scope.Variables {
					equal(t, v.Name+" looks the same", v.Value.Same(again.Scopes(0)[i].Variables[j].Value), true)
				}
			}
		}
	})
}

func TestContractEvalChangesNothing(t *testing.T) {
	eachLanguage(t, func(t *testing.T, s sample) {
		want := s.start(t, s.compile(t, "work"))
		_, output := want.finish()
		r := s.atSecondCall(t)
		before := fmt.Sprint(r.Step(), r.Depth(), r.pos(), r.value(s.total))
		if got := r.value(s.effect); s.effect != "" && strings.HasPrefix(got, "error") {
			t.Errorf("%s gives %s", s.effect, got)
		}
		for _, expr := range []string{s.forever, ")", ""} {
			if got := r.value(expr); !strings.HasPrefix(got, "error") {
				t.Errorf("%q gives %s", expr, got)
			}
		}
		if _, err := r.Eval(r.Depth(), s.total); err == nil || r.Parse(")") == nil || r.Parse(s.second) != nil {
			t.Errorf("a missing frame gives %v, a bad expression %v, a good one %v", err, r.Parse(")"), r.Parse(s.second))
		}
		equal(t, "the state", fmt.Sprint(r.Step(), r.Depth(), r.pos(), r.value(s.total)), before)
		_, got := r.finish()
		equal(t, "output and steps", fmt.Sprint(got, r.Step()), fmt.Sprint(output, want.Step()))
	})
}

func TestContractSet(t *testing.T) {
	eachLanguage(t, func(t *testing.T, s sample) {
		r := s.atSecondCall(t)
		if r.Set(0, s.total, ")") == nil || r.Set(0, ")", "5") == nil {
			t.Error("a bad assignment works")
		}
		equal(t, "the sum", r.value(s.total), "1")
		succeed(t, r.Set(0, s.total, "101"))
		equal(t, "the new sum", r.value(s.total), "101")
		if _, output := r.finish(); !strings.HasSuffix(output, "113\n") {
			t.Errorf("the program prints %q", output)
		}
	})
}

func TestContractWatches(t *testing.T) {
	eachLanguage(t, func(t *testing.T, s sample) {
		r := s.atSecondCall(t)
		if _, err := r.Pin(0, "missing"); err == nil {
			t.Error("an unknown name can be watched")
		}
		watch, err := r.Pin(s.owner(t, r), s.total)
		succeed(t, err)
		equal(t, "its value", r.Read(watch).Format(0), "1")
		r.Arm(interp.Traps{Watches: []interp.Watch{watch}})
		var changes []string
		for stop := r.Run(interp.Until{}); stop.Kind != interp.StopExit; stop = r.Run(interp.Until{}) {
			if c := stop.Changes[0]; c.New != nil {
				changes = append(changes, c.Old.Format(0)+" to "+c.New.Format(0))
			}
		}
		equal(t, "changes", strings.Join(changes, ", "), "1 to 3, 3 to 13")
	})
}

func TestContractAnErrorStopsWhereItIsRaised(t *testing.T) {
	eachLanguage(t, func(t *testing.T, s sample) {
		r := s.start(t, s.compile(t, "failing"))
		raised := r.Run(interp.Until{})
		if raised.Kind != interp.StopError || raised.Caught || raised.Error.Pos != r.pos() || raised.Error.Line == "" {
			t.Fatalf("stopped at %v with %+v", r.pos(), raised)
		}
		stop, output := r.finish()
		equal(t, "status, error and output", fmt.Sprint(stop.Status, stop.Error, output), fmt.Sprint(1, raised.Error, "before\n"))
	})
}

func TestContractRunawayRecursionIsAnError(t *testing.T) {
	eachLanguage(t, func(t *testing.T, s sample) {
		program := s.compile(t, "runaway")
		for _, observer := range []interp.Observer{nil, &referee{t: t, words: s.Info().Words, shallow: true}} {
			r := s.start(t, program)
			r.Observe(observer)
			stop, _ := r.finish()
			if stop.Status != 1 || stop.Error == nil || len(stop.Error.Stack) > 50 || len(r.Open()) > 0 {
				t.Errorf("ended with %+v, and %d open resolutions", stop, len(r.Open()))
			}
		}
	})
}

// An alarming host raises an alarm at the first poll from some step on.
type alarming struct {
	*oshost.Host
	step  int64
	alarm interp.Alarm
}

func (h *alarming) Poll(step int64, _ time.Duration) (alarm interp.Alarm, again int64) {
	if step >= h.step {
		alarm, h.alarm = h.alarm, interp.AlarmNone
	}
	return alarm, 0
}

func TestContractAnEndlessRunCanBePausedAndInterrupted(t *testing.T) {
	eachLanguage(t, func(t *testing.T, s sample) {
		const deaf = 50_000_000 // steps, which no machine may take without a poll
		host := &alarming{oshost.New(oshost.Config{}), 10_000, interp.AlarmPause}
		m := s.compile(t, "endless").Start(host, interp.Options{})
		defer m.Close()
		equal(t, "the stop", m.Run(interp.Until{Step: deaf}).Kind, interp.StopPause)
		paused := m.Step()
		m.Run(interp.Until{Step: paused + 1})
		equal(t, "the step after the pause", m.Step(), paused+1)

		host.alarm = interp.AlarmInterrupt
		stop := m.Run(interp.Until{Step: deaf})
		equal(t, "kind and status", fmt.Sprint(stop.Kind, stop.Status), fmt.Sprint(interp.StopExit, 130))
	})
}

func TestContractMistakesInExpressionsNameNoPlace(t *testing.T) {
	eachLanguage(t, func(t *testing.T, s sample) {
		r := s.atSecondCall(t)
		for _, expr := range []string{")", "missing"} {
			_, evaluating := r.Eval(0, expr)
			_, pinning := r.Pin(0, expr)
			for _, err := range []error{evaluating, pinning, r.Parse(")"), r.Set(0, expr, ")")} {
				if err != nil && strings.Contains(err.Error(), "error[") {
					t.Errorf("%s gives %v", expr, err)
				}
			}
		}
	})
}
