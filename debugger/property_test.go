package debugger_test

import (
	"cmp"
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/illu-ide/illu/debugger"
	"github.com/illu-ide/illu/debugger/trace"
	"github.com/illu-ide/illu/interp"
	"github.com/illu-ide/illu/interp/oshost"
)

// TestMain fixes the seed. To explore, set RAPID_SEED=0 and RAPID_CHECKS=10000.
func TestMain(m *testing.M) {
	for name, value := range map[string]string{"seed": "1", "checks": "60", "nofailfile": "true"} {
		if err := flag.Set("rapid."+name, cmp.Or(os.Getenv("RAPID_"+strings.ToUpper(name)), value)); err != nil {
			panic(err)
		}
	}
	m.Run()
}

// longest is the most steps of a generated program that a property looks at.
const longest = 1500

// world returns a host's config with a folder and an input of its own.
func world(t *rapid.T) oshost.Config {
	dir, err := os.MkdirTemp("", "illu")
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { os.RemoveAll(dir) })
	return oshost.Config{Dir: dir, Input: oshost.TextInput(strings.Repeat("a\nbb\nccc\n", 500))}
}

func written(config oshost.Config) string {
	data, _ := os.ReadFile(filepath.Join(config.Dir, "log.txt")) // not every program writes it
	return string(data)
}

func restless(t *rapid.T, text string, host oshost.Config) subject {
	config := debugger.Restless(configFor(t, text))
	config.Host = host
	config.Program = disguise{config.Program, rapid.Int64Range(1, 9).Draw(t, "poll"), rapid.Bool().Draw(t, "no copies")}
	return open(t, config)
}

// portrait is everything that a session shows, without how it came there.
func (s subject) portrait() string {
	var text strings.Builder
	snap := s.look(debugger.View{Stack: allRows, Output: allRows, Trace: debugger.TraceQuery{Anchor: 1, After: debugger.End}})
	fmt.Fprintln(&text, snap.Step, snap.Resolution, snap.Stack.Rows, snap.Output.Rows, snap.Handlers)
	for frame := range snap.Depth {
		s.must(s.SelectFrame(frame))
		for _, scope := range s.Scopes() {
			for _, v := range scope.Variables {
				fmt.Fprintln(&text, frame, scope.Name, v.Name, v.Value.Format(0))
			}
		}
	}
	s.must(s.SelectFrame(0))
	for _, row := range snap.Trace.Rows {
		fmt.Fprint(&text, row.Depth, row.Nested, trace.Why(row.Resolution, interp.Words{}))
	}
	return text.String()
}

func drawBreakpoint(t *rapid.T, text string) debugger.Spec {
	spec := rapid.SampledFrom([]debugger.Spec{
		{Line: rapid.IntRange(1, strings.Count(text, "\n")).Draw(t, "line")},
		{Line: rapid.IntRange(1, strings.Count(text, "\n")).Draw(t, "line with a column"), Col: 22},
		{Function: "f0"}, {Watch: "a"}, {Watch: "xs"}, {Intent: "*"}, {Intent: "*", Outcome: interp.OutcomeUnhandled},
		{Intent: "*", Verdict: rapid.SampledFrom(interp.Verdicts()).Draw(t, "verdict")},
	}).Draw(t, "breakpoint")
	spec.Cond = rapid.SampledFrom([]string{"", "", "b > 1", "1 / a > 0"}).Draw(t, "condition")
	spec.Hit = rapid.SampledFrom([]int{0, 0, 1, 3}).Draw(t, "hit")
	switch rapid.IntRange(0, 5).Draw(t, "which hits") {
	case 1:
		spec.Onward = true
	case 2:
		spec.UpTo = true
	case 3:
		spec.Every = true
	}
	return spec
}

func drawMove(t *rapid.T, state debugger.State) debugger.Move {
	return debugger.Move{
		Kind: rapid.SampledFrom([]debugger.MoveKind{
			debugger.Continue, debugger.Step, debugger.Next, debugger.Out, debugger.ReverseContinue, debugger.ReverseNext,
			debugger.ReverseOut, debugger.Back, debugger.Goto, debugger.Goto, debugger.Present, debugger.Last,
			debugger.ToOutput, debugger.NextResolution, debugger.PreviousResolution,
		}).Draw(t, "move"),
		Step: rapid.Int64Range(1, state.History.Last+20).Draw(t, "step"),
		Expr: "xs", Output: rapid.IntRange(0, 3).Draw(t, "output"),
	}
}

// wander sets breakpoints and makes moves, of which some may be impossible.
func (s subject) wander(t *rapid.T, text string, visit func(debugger.State)) {
	for range rapid.IntRange(0, 2).Draw(t, "breakpoints") {
		_, _ = s.AddBreakpoint(drawBreakpoint(t, text)) // a line may have no step
	}
	for range 15 {
		before := s.State()
		if err := s.Move(t.Context(), drawMove(t, before)); err != nil {
			same(t, "step after the error "+err.Error(), s.State().Step, before.Step)
			same(t, "an internal error: "+err.Error(), strings.Contains(err.Error(), "internal"), false)
		}
		visit(s.State())
	}
}

// atStep leaves a stop within a step for that step's start.
func (s subject) atStep() int64 { return s.goTo(s.State().Step).Step }

func (s subject) finish() debugger.State {
	s.ReplaceBreakpoints(func(debugger.Spec) bool { return true }, nil)
	s.StopAt(debugger.NoErrors)
	if s.State().Reason != debugger.ReasonExit {
		s.do(debugger.Continue)
	}
	return s.State()
}

func runPlainly(t *rapid.T, text string, config oshost.Config) (output string, status int) {
	var out strings.Builder
	config.Stdout = &out
	host := oshost.New(config)
	machine := configFor(t, text).Program.Start(host, interp.Options{})
	stop := machine.Run(interp.Until{Step: longest})
	if stop.Kind == interp.StopStep {
		t.Skip("too long")
	}
	status = machine.Run(interp.Until{}).Status
	same(t, "closing", host.Close(), nil)
	return out.String(), status
}

func TestDebuggingChangesNoResult(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		text := generate(t, false)
		t.Log(text)
		plain, debugged := world(t), world(t)
		output, status := runPlainly(t, text, plain)

		var out strings.Builder
		debugged.Stdout = &out
		s := restless(t, text, debugged)
		s.wander(t, text, func(debugger.State) {
			_, _ = s.Eval("f0(1)") // whether it fails or not, it must leave no trace
		})
		same(t, "status", s.finish().Status, status)
		same(t, "output", out.String(), output)
		same(t, "file", written(debugged), written(plain))
	})
}

func TestAnyWalkEndsInTheStateOfAFreshRun(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		text := generate(t, false)
		t.Log(text)
		runPlainly(t, text, world(t))
		s := restless(t, text, world(t))
		var edits []int64
		s.wander(t, text, func(debugger.State) {
			step := s.atStep()
			// A new future would find the file as the old one left it.
			if step > 2 && !strings.Contains(text, "log.txt") && rapid.IntRange(0, 5).Draw(t, "set") == 5 {
				s.set("b", "b + 1")
				edits = append(slices.DeleteFunc(edits, func(edit int64) bool { return edit > step }), step)
			}
			config := configFor(t, text)
			config.Host = world(t)
			fresh := open(t, config)
			for _, edit := range edits {
				if edit <= step {
					fresh.goTo(edit)
					fresh.set("b", "b + 1")
				}
			}
			fresh.goTo(step)
			same(t, "state", s.portrait(), fresh.portrait())
		})
	})
}

func TestLuckAndDeadlinesComeOutTheSameAgain(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		text := generate(t, true)
		t.Log(text)
		s := restless(t, text, world(t))
		seen := map[int64]string{}
		for state := s.State(); state.Reason <= debugger.ReasonStep && len(seen) < 40; {
			seen[state.Step] = s.portrait()
			state = s.goTo(state.Step + 1 + state.Step%5)
		}
		for range 8 {
			step := rapid.Int64Range(1, 100).Draw(t, "step")
			if portrait, ok := seen[step]; ok {
				s.goTo(step)
				same(t, "state", s.portrait(), portrait)
			}
		}
	})
}

func describeStop(state debugger.State) string {
	return fmt.Sprint(state.Step, state.Reason, state.Pos, state.Resolution, state.Hits)
}

func TestBreakpointsStopAtTheSamePlacesInBothDirections(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		text := generate(t, true)
		t.Log(text)
		s := restless(t, text, world(t))
		for range 3 {
			_, _ = s.AddBreakpoint(drawBreakpoint(t, text)) // a line may have no step
		}
		if rapid.Bool().Draw(t, "caught errors") {
			s.StopAt(debugger.AllErrors)
		}
		var stops []string
		for len(stops) < 40 {
			state := s.do(debugger.Continue)
			stops = append(stops, describeStop(state))
			if state.Reason == debugger.ReasonExit || state.Error != nil && !state.Caught {
				break
			}
		}
		for _, stop := range slices.Backward(stops[:len(stops)-1]) {
			same(t, "going back", describeStop(s.do(debugger.ReverseContinue)), stop)
		}
		same(t, "before the first", s.do(debugger.ReverseContinue).Reason, debugger.ReasonEntry)
		for _, stop := range stops {
			same(t, "going forward again", describeStop(s.do(debugger.Continue)), stop)
		}
	})
}

func TestMovesByDepthAgreeWithSingleSteps(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		text := generate(t, true)
		t.Log(text)
		s := restless(t, text, world(t))
		depths := []int{0} // by step
		for state := s.State(); state.Reason <= debugger.ReasonStep && len(depths) < 300; state = s.do(debugger.Step) {
			depths = append(depths, state.Depth)
		}
		for kind, rule := range map[debugger.MoveKind]struct{ direction, shallower int }{
			debugger.Next: {+1, 0}, debugger.Out: {+1, 1}, debugger.ReverseNext: {-1, 0}, debugger.ReverseOut: {-1, 1},
		} {
			for from := 1; from < len(depths); from += 7 {
				want := from + rule.direction
				for want > 1 && want < len(depths) && depths[want] > depths[from]-rule.shallower {
					want += rule.direction
				}
				if want < len(depths) {
					s.goTo(int64(from))
					same(t, fmt.Sprint("move ", kind, " from ", from), s.do(kind).Step, int64(max(want, 1)))
				}
			}
		}
	})
}

func TestFilteredPagesAgreeWithTheWholeTrace(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		text := generate(t, false)
		t.Log(text)
		runPlainly(t, text, world(t))
		s := restless(t, text, world(t))
		filter, err := trace.ParseFilter(rapid.SampledFrom([]string{
			"", "intent:g0", "outcome:unhandled", "verdict:skipped reason:guard", "verdict:unreached", "(1)", "intent:g1 FALSE",
		}).Draw(t, "filter"), interp.Words{})
		s.must(err)
		s.wander(t, text, func(debugger.State) {
			query := debugger.TraceQuery{Filter: filter, Anchor: rapid.Int64Range(1, 12).Draw(t, "anchor"), Before: 2, After: 3}
			var before, after, got []int64
			for _, row := range s.Trace(t.Context(), debugger.TraceQuery{Before: debugger.End}).Rows {
				if filter.Match(row.Resolution) && row.ID < query.Anchor {
					before = append(before, row.ID)
				} else if filter.Match(row.Resolution) {
					after = append(after, row.ID)
				}
			}
			page := s.Trace(t.Context(), query)
			for _, row := range page.Rows {
				got = append(got, row.ID)
			}
			offset := max(0, len(before)-2)
			same(t, "rows", fmt.Sprint(got), fmt.Sprint(slices.Concat(before[offset:], after[:min(3, len(after))])))
			same(t, "matches", page.Matches, int64(len(before)+len(after)))
			same(t, "offset", page.Offset, int64(offset))
		})
	})
}
