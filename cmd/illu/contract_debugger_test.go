package main

import (
	"context"
	"fmt"
	"math/rand/v2"
	"os"
	"runtime"
	"strconv"
	"strings"
	"testing"

	"github.com/illu-ide/illu/debugger"
	"github.com/illu-ide/illu/debugger/console"
	"github.com/illu-ide/illu/debugger/trace"
)

// A visit is a session whose errors fail the test.
type visit struct {
	*debugger.Session
	t *testing.T
}

func visitOf(t *testing.T, config debugger.Config) visit {
	s := debugger.New(config)
	t.Cleanup(s.Close)
	return visit{s, t}
}

func (v visit) move(move debugger.Move) debugger.State {
	v.t.Helper()
	succeed(v.t, v.Move(v.t.Context(), move))
	return v.State()
}

func (v visit) add(spec debugger.Spec) {
	v.t.Helper()
	_, err := v.AddBreakpoint(spec)
	succeed(v.t, err)
}

// sight is all that a screen shows of the run.
func (v visit) sight() string {
	all := debugger.Window{Count: debugger.End}
	snap := v.Snapshot(v.t.Context(), debugger.View{Stack: all, Variables: all, Output: all, Trace: debugger.TraceQuery{Before: debugger.End}})
	var text strings.Builder
	fmt.Fprintln(&text, snap.Step, snap.Pos, snap.Stack.Rows, snap.Output.Rows)
	for _, row := range snap.Variables.Rows {
		if row.Scope != "Returned" { // which belongs to the move, not to the moment
			fmt.Fprintln(&text, row.Key, row.Value)
		}
	}
	for _, row := range snap.Trace.Rows {
		text.WriteString(trace.Text(row.Resolution, row.Depth, snap.Words))
	}
	for _, h := range snap.Handlers {
		fmt.Fprintln(&text, h.Pos, h.Summary(), h.Verdict)
	}
	return text.String()
}

func TestContractAWalkInTimeShowsWhatAFreshRunDoes(t *testing.T) {
	kinds := []debugger.MoveKind{
		debugger.Step, debugger.Next, debugger.Out, debugger.Continue, debugger.NextResolution, debugger.Goto,
		debugger.Back, debugger.ReverseNext, debugger.ReverseOut, debugger.ReverseContinue, debugger.PreviousResolution,
	}
	eachLanguage(t, func(t *testing.T, s sample) {
		for _, program := range []string{"work", "failing"} {
			fresh, sights := visitOf(t, s.config(t, program)), []string{""}
			for state := fresh.State(); state.Step == int64(len(sights)); state = fresh.move(debugger.Move{Kind: debugger.Step}) {
				sights = append(sights, fresh.sight())
			}
			v, random := visitOf(t, s.config(t, program)), rand.New(rand.NewPCG(walkSeed(), 2))
			v.add(debugger.Spec{Line: 2})
			v.add(debugger.Spec{Intent: "*", Verdict: s.Info().Words.Verdicts[0]})
			for range 300 {
				move := debugger.Move{Kind: kinds[random.IntN(len(kinds))], Step: 1 + random.Int64N(int64(len(sights)-1))}
				if err := v.Move(t.Context(), move); err != nil && strings.Contains(err.Error(), "internal") {
					t.Fatalf("%+v: %v", move, err) // the others are moves beyond an end
				}
				v.sight()
				if random.IntN(2) == 0 {
					step := v.move(debugger.Move{Kind: debugger.Goto, Step: v.State().Step}).Step
					equal(t, fmt.Sprintf("%s after %+v", program, move), v.sight(), sights[step])
				}
			}
		}
	})
}

func TestContractNextResolutionPassesNone(t *testing.T) {
	eachLanguage(t, func(t *testing.T, s sample) {
		v := visitOf(t, s.config(t, "work"))
		for id := int64(1); ; id++ {
			state := v.move(debugger.Move{Kind: debugger.NextResolution})
			if state.Reason == debugger.ReasonExit {
				equal(t, "resolutions visited", id-1, v.Trace(t.Context(), debugger.TraceQuery{}).Total)
				return
			}
			equal(t, "the resolution at hand", state.Resolution, id)
		}
	})
}

func TestContractTheConsoleCanNameEveryGoal(t *testing.T) {
	eachLanguage(t, func(t *testing.T, s sample) {
		v := visitOf(t, s.config(t, "work"))
		v.move(debugger.Move{Kind: debugger.Continue})
		answer := func(line string) string {
			var out strings.Builder
			console.Exec(t.Context(), v.Session, line, &out)
			return out.String()
		}
		for _, row := range v.Trace(t.Context(), debugger.TraceQuery{Before: debugger.End}).Rows {
			for line, want := range map[string]string{
				"break intent " + row.Goal:                         " on intent " + row.Goal + "\n",
				"trace " + trace.Filter{Intent: row.Goal}.String(): fmt.Sprintf("[#%d", row.ID),
			} {
				if got := answer(line); !strings.Contains(got, want) {
					t.Fatalf("%s answers %s", line, got)
				}
			}
			if len(row.Attempts) > 0 {
				place := "intent " + row.Goal + " " + row.Attempts[0].Verdict.String()
				equal(t, "break "+place, strings.HasSuffix(answer("break "+place), " on "+place+"\n"), true)
			}
		}
		equal(t, "help with a gap in it", strings.Contains(answer("help"), "{"), false)
	})
}

func TestContractLastFindsTheStepThatWrote(t *testing.T) {
	eachLanguage(t, func(t *testing.T, s sample) {
		v := visitOf(t, s.config(t, "work"))
		v.move(debugger.Move{Kind: debugger.Goto, Step: v.move(debugger.Move{Kind: debugger.Continue}).Step})
		for _, before := range []string{"3", "1", "0"} {
			state := v.move(debugger.Move{Kind: debugger.Last, Expr: s.total})
			value, err := v.Eval(s.total)
			succeed(t, err)
			equal(t, "line and sum", fmt.Sprint(state.Pos.Line, " ", value.Format(0)), fmt.Sprint(s.adds, " ", before))
		}
	})
}

func TestContractAChangeInThePastIsReplayed(t *testing.T) {
	eachLanguage(t, func(t *testing.T, s sample) {
		v := visitOf(t, s.config(t, "work"))
		v.move(debugger.Move{Kind: debugger.Continue})
		v.add(debugger.Spec{Line: s.line, Cond: s.second})
		equal(t, "the stop", v.move(debugger.Move{Kind: debugger.ReverseContinue}).Reason, debugger.ReasonBreakpoint)
		_, err := v.Set(s.total, "101")
		succeed(t, err)
		v.move(debugger.Move{Kind: debugger.Continue})
		end := v.sight()
		equal(t, "the new output", strings.Contains(end, " 113 "), true)
		v.move(debugger.Move{Kind: debugger.Goto, Step: 1})
		v.move(debugger.Move{Kind: debugger.Present})
		equal(t, "the end, reached again", v.sight(), end)
	})
}

func TestContractALongRunPausesGoesBackAndLeavesNothingBehind(t *testing.T) {
	eachLanguage(t, func(t *testing.T, s sample) {
		goroutines := runtime.NumGoroutine()
		ctx, pause := context.WithCancel(t.Context())
		defer pause()
		var v visit
		config := s.config(t, "endless")
		config.Tick = func() {
			if v.Session != nil && v.State().Step > 20_000 {
				pause()
			}
		}
		v = visitOf(t, config)
		succeed(t, v.Move(ctx, debugger.Move{Kind: debugger.Continue}))
		paused := v.State()
		equal(t, "the reason", paused.Reason, debugger.ReasonPause)
		equal(t, "a step back", v.move(debugger.Move{Kind: debugger.Back}).Step, paused.Step-1)
		v.move(debugger.Move{Kind: debugger.ReverseNext})
		for _, filter := range []trace.Filter{{}, {Intent: "*"}} {
			equal(t, "a partial trace", v.Trace(t.Context(), debugger.TraceQuery{Filter: filter, Before: 20}).Partial, false)
		}
		v.Close()
		if left := runtime.NumGoroutine() - goroutines; left > 0 {
			t.Errorf("%d goroutines are left", left)
		}
	})
}

// walkSeed returns the number in the variable RAPID_SEED, or else 1.
func walkSeed() uint64 {
	if seed, err := strconv.ParseUint(os.Getenv("RAPID_SEED"), 10, 64); err == nil {
		return seed
	}
	return 1
}
