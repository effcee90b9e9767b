package debugger_test

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/illu-ide/illu/debugger"
	"github.com/illu-ide/illu/debugger/trace"
	"github.com/illu-ide/illu/interp"
)

// A watched subject can be paused on a condition, which is tested at each tick.
type watched struct {
	subject
	tick *func()
}

func startWatched(t *testing.T, config debugger.Config) watched {
	tick := func() {}
	config.Tick = func() { tick() }
	return watched{open(t, config), &tick}
}

func (w watched) moveUntil(move debugger.Move, enough func(debugger.State) bool) debugger.State {
	w.t.Helper()
	ctx, cancel := context.WithCancel(w.t.Context())
	defer cancel()
	*w.tick = func() {
		if enough(w.State()) {
			cancel()
		}
	}
	w.must(w.Move(ctx, move))
	*w.tick = func() {}
	return w.State()
}

func TestPause(t *testing.T) {
	for name, text := range map[string]string{
		"loop":         "while true { }",
		"guard":        "fn spin() { while true { } }; intent go() when spin() { }; achieve go()",
		"sleep":        `import "<time>"; sleep(1000000)`,
		"short sleeps": `import "<time>"; while true { sleep(1) }`,
	} {
		t.Run(name, func(t *testing.T) {
			s := startWatched(t, configFor(t, text))
			for range 2 {
				state := s.moveUntil(debugger.Move{}, func(state debugger.State) bool {
					same(t, "reason at a tick", state.Reason, debugger.ReasonRunning)
					same(t, "moving at a tick", errors.Is(s.Move(t.Context(), debugger.Move{}), debugger.ErrBusy), true)
					return state.Step > 1
				})
				same(t, "reason", state.Reason, debugger.ReasonPause)
			}
			paused := s.State()
			same(t, "going back", s.do(debugger.ReverseContinue).Reason, debugger.ReasonEntry)
			same(t, "returning", s.do(debugger.Present).Step, paused.Step)
		})
	}
}

func TestBreakpointCanBeAddedWhileRunning(t *testing.T) {
	s := startWatched(t, configFor(t, "var n = 0\nwhile true {\n  n += 1\n}"))
	state := s.moveUntil(debugger.Move{}, func(debugger.State) bool {
		if len(s.Breakpoints()) == 0 {
			s.add(debugger.Spec{Line: 3, Hit: 2})
		}
		return false
	})
	same(t, "reason", state.Reason, debugger.ReasonBreakpoint)
}

func TestBackwardSearchShowsProgressAndCanBeInterrupted(t *testing.T) {
	for _, noCopies := range []bool{false, true} {
		config := debugger.Restless(configFor(t, "var first = 1\nvar n = 0\nwhile n < 300000 {\n  n += 1\n}\ndisplay(n)"))
		config.Program = disguise{Program: config.Program, noCopies: noCopies}
		s := startWatched(t, config)
		end := s.until(6)
		s.add(debugger.Spec{Line: 2})
		for _, move := range []debugger.Move{{Kind: debugger.ReverseContinue}, {Kind: debugger.Last, Expr: "first"}} {
			state := s.moveUntil(move, func(state debugger.State) bool {
				same(t, "doing", state.Progress.Doing, "searching backwards")
				return state.Progress.Done > state.Progress.Total/10
			})
			same(t, "after the interruption", fmt.Sprint(state.Reason, state.Step, state.Progress),
				fmt.Sprint(debugger.ReasonPause, end.Step, debugger.Progress{}))
		}
		same(t, "left alone", s.do(debugger.ReverseContinue).Pos.Line, 2)
	}
}

func TestInputIsAskedOfTheFrontEndOnce(t *testing.T) {
	s := start(t, "var tag = \"hi\"\nvar name = input(\"who? \")\ndisplay(tag, name)\ndisplay(len(input()))")
	same(t, "answering too soon", s.Answer(t.Context(), "x") != nil, true)
	s.do(debugger.Next)
	state := s.do(debugger.Next)
	same(t, "stop", fmt.Sprint(state.Reason, " ", state.Prompt), "input who? ")
	s.set("tag", `"hello"`) // within a step, which a replay has to find again
	s.do(debugger.ReverseContinue)
	same(t, "back at the prompt", s.do(debugger.Present).Reason, debugger.ReasonInput)
	s.must(s.Answer(t.Context(), "Ada"))
	same(t, "the move goes on to line", s.State().Pos.Line, 3)

	s.do(debugger.ReverseContinue)
	same(t, "rewound output", s.output(), "")
	same(t, "the next question", s.do(debugger.Continue).Pos.Line, 4)
	s.must(s.EndInput(t.Context()))
	same(t, "output", s.output(), "who? Ada\nhello Ada\n\n0\n")
}

func TestStoppedTimeDoesNotCountAgainstADeadline(t *testing.T) {
	const text = `import "<time>"
intent work() {
  var done = true
  return done
}
display(achieve("work") within 300ms)
sleep(350)`
	s := start(t, text)
	s.until(3)
	other := start(t, text)
	other.do(debugger.Continue) // takes longer than the deadline
	s.do(debugger.Next)
	s.until(7)
	same(t, "output", s.output(), "true\n")

	// Nor does the time of a future that has been dropped.
	other.goTo(1)
	other.until(4)
	other.set("done", "7")
	other.until(7)
	same(t, "output of the new future", other.output(), "7\n")
}

func TestANewFutureKeepsFilesAndRollsNoDiceTwice(t *testing.T) {
	config := configFor(t, "var roll = random()\nvar mark = \"a\"\nappend_file(\"log\", mark)\ndisplay(mark)")
	config.Host.Dir = t.TempDir()
	s := open(t, config)
	s.do(debugger.Continue)
	roll := s.eval("roll")
	s.goTo(3)
	same(t, "notice", strings.Contains(s.set("mark", `"b"`), "files already written stay written"), true)
	same(t, "history", s.State().History.Last, 3)
	same(t, "a second notice", s.set("mark", `"c"`), "")
	for range 2 {
		s.goTo(1)
		s.do(debugger.Continue)
	}
	data, _ := os.ReadFile(filepath.Join(config.Host.Dir, "log"))
	same(t, "file, output and roll", fmt.Sprint(string(data), s.output(), s.eval("roll")), "acc\n"+roll)
}

func TestHitCountStartsAgainInANewFuture(t *testing.T) {
	s := start(t, "var skip = 0\nfor i in 0->9 {\n  if i >= skip {\n    display(i)\n  }\n}")
	s.add(debugger.Spec{Line: 4, Hit: 3})
	s.goTo(6) // a jump past the first arrival still counts it
	s.do(debugger.Continue)
	same(t, "third arrival", s.eval("i"), "2")
	s.goTo(6)
	s.set("skip", "5")
	s.do(debugger.Continue)
	same(t, "third arrival in the new future", s.eval("i"), "6")
	s.do(debugger.Restart)
	s.do(debugger.Continue)
	same(t, "third arrival in a new run", s.eval("i"), "2")
}

func TestLogpointTellsOfEachMomentOnce(t *testing.T) {
	var log strings.Builder
	config := configFor(t, "for i in 0->4 {\n  var x = i\n}")
	config.Log = func(message string) { log.WriteString(message) }
	s := open(t, config)
	s.goTo(5)
	s.add(debugger.Spec{Line: 2, Log: "{i}"})
	for range 3 {
		s.do(debugger.Continue)
		s.do(debugger.ReverseContinue)
	}
	same(t, "log", log.String(), "2301")
}

func TestLaunchHeedsABreakpointOnTheFirstStep(t *testing.T) {
	s := start(t, "display(1)\ndisplay(2)")
	s.add(debugger.Spec{Line: 1})
	same(t, "continue", s.do(debugger.Continue).Reason, debugger.ReasonExit)
	same(t, "hits after launch", len(s.do(debugger.Launch).Hits), 1)
	same(t, "output", s.output(), "")
}

func TestBreakpointsSurviveALoad(t *testing.T) {
	s := start(t, "var a = 1\nvar b = 2\nvar c = 3")
	every := func(debugger.Spec) bool { return true }
	s.ReplaceBreakpoints(every, []debugger.Spec{{Line: 2}, {Line: 3}})
	list := s.ReplaceBreakpoints(every, []debugger.Spec{{Line: 4}, {File: "./main.ilu", Line: 3}})
	same(t, "replaced", fmt.Sprint(list),
		"[breakpoint 3 at main.ilu:4 (unbound: main.ilu has no step at or after line 4) breakpoint 2 at main.ilu:3]")

	edited := configFor(t, "var a = 1\n\n\n\nvar c = get_args(0)")
	s.must(s.Load(edited.Language, edited.Program, []string{"new"}))
	same(t, "rebound", fmt.Sprint(s.Breakpoints()), "[breakpoint 2 at main.ilu:5 breakpoint 3 at main.ilu:5]")
	same(t, "hits", len(s.do(debugger.Continue).Hits), 2)
	s.do(debugger.Continue)
	same(t, "argument", s.eval("c"), `"new"`)
}

func TestBreakpointOnOneHandler(t *testing.T) {
	s := start(t, "intent f(n) when n > 1 { return 1 }\nintent f(n) when n > 0 { return 1 }\nfor n in 0->3 { achieve(\"f\", n) }")
	s.add(debugger.Spec{Intent: "f", Line: 2})
	var stops []string
	for s.do(debugger.Continue).Reason == debugger.ReasonIntent {
		stops = append(stops, fmt.Sprint(s.eval("n"), " ", s.Handlers(t.Context())[1].Verdict))
	}
	same(t, "stops", fmt.Sprint(stops), "[0 skipped 1 handled]")
}

func TestProgramWithoutSteps(t *testing.T) {
	s := start(t, "## nothing\n")
	for _, kind := range []debugger.MoveKind{debugger.Back, debugger.ReverseNext, debugger.ReverseContinue, debugger.Present, debugger.Launch} {
		same(t, "reason", s.do(kind).Reason, debugger.ReasonExit)
	}
	same(t, "step", s.look(debugger.View{Stack: allRows}).Step, 0)
	same(t, "going on", errors.Is(s.Move(t.Context(), debugger.Move{}), debugger.ErrEnded), true)
}

func TestEndlessLoopStaysWithinItsBudget(t *testing.T) {
	const budget = 256 << 10
	for _, noCopies := range []bool{false, true} {
		config := debugger.Restless(configFor(t, endlessChatter))
		config.HistoryBudget, config.Program = budget, disguise{config.Program, 500, noCopies}
		s := startWatched(t, config)
		fallbacks := debugger.TraceQuery{Filter: trace.Filter{Outcome: interp.OutcomeUnhandled}, Before: 1}
		for _, steps := range []int64{50_000, 100_000} {
			s.moveUntil(debugger.Move{}, func(state debugger.State) bool {
				same(t, "within the budget", state.History.Bytes <= budget, true)
				return state.Step > steps
			})
			same(t, "matches", s.Trace(t.Context(), fallbacks).Matches > 0, !noCopies)
		}
		snap := s.look(debugger.View{Output: allRows})
		same(t, "all say what is gone", snap.History.Truncated && snap.OutputDropped > 0 && snap.Trace.Dropped > 0, true)
		same(t, "going to a dropped step", s.Move(t.Context(), debugger.Move{Kind: debugger.Goto, Step: 5}) != nil, true)

		n := s.eval("n")
		start := s.do(debugger.ReverseContinue)
		same(t, "at the start", start.AtStart && start.Step == snap.History.First, true)
		same(t, "back at all", start.Step < snap.Step, !noCopies)
		s.do(debugger.Present)
		same(t, "n again", s.eval("n"), n)
	}
}

func TestLargeAnswersLeaveSomeHistory(t *testing.T) {
	config := debugger.Thrifty(configFor(t, "write_file(\"f\", repeat(\"x\", 100000))\nfor i in 0->100 { read_file(\"f\") }"))
	config.Program, config.HistoryBudget, config.Host.Dir = disguise{Program: config.Program, pollEvery: 2}, 4<<20, t.TempDir()
	history := open(t, config).do(debugger.Continue).History
	same(t, "truncated, but not to nothing", history.Truncated && history.First < history.Last-4, true)
}

func TestTheSelectedFrameGivesWayDuringAJump(t *testing.T) {
	config := debugger.Restless(configFor(t, "fn f() {\n  return 1\n}\nf()\nfor i in 0->20000 { }"))
	config.Program = disguise{config.Program, 100, true}
	s := startWatched(t, config)
	s.do(debugger.Continue)
	s.goTo(2)
	s.must(s.SelectFrame(1))
	s.moveUntil(debugger.Move{Kind: debugger.Goto, Step: 4000}, func(debugger.State) bool {
		return s.look(debugger.View{}).Selected.Name == ""
	})
	same(t, "step", s.State().Step, 4000)
}

func TestANewFutureHasItsOwnTrace(t *testing.T) {
	s := start(t, "var n = 1\nachieve(\"f\", n)")
	query := debugger.TraceQuery{Before: 1}
	s.do(debugger.Continue)
	same(t, "before", trace.Call(s.Trace(t.Context(), query).Rows[0].Resolution), "f(1)")
	s.goTo(2)
	s.set("n", "2")
	s.do(debugger.Continue)
	same(t, "after", trace.Call(s.Trace(t.Context(), query).Rows[0].Resolution), "f(2)")
}

func TestWatchSeesAChangeInAStepThatWasEnteredBackwards(t *testing.T) {
	s := start(t, "var n = 0\nintent f() { n = 1 }\nachieve(\"f\")\ndisplay(n)")
	s.until(4)
	s.add(debugger.Spec{Intent: "f", Verdict: interp.VerdictDeclined})
	s.add(debugger.Spec{Watch: "n"})
	same(t, "back", s.do(debugger.ReverseContinue).Reason, debugger.ReasonIntent)
	same(t, "forward", s.do(debugger.Continue).Reason, debugger.ReasonWatch)
}

func TestAReplayCanBeInterruptedWithinALongBuiltin(t *testing.T) {
	s := startWatched(t, debugger.Thrifty(configFor(t, "var xs = range(1000000)\nvar ys = map(xs, abs)\nvar zs = 1")))
	s.until(3)
	s.goTo(2)
	ticks := 0
	state := s.moveUntil(debugger.Move{Kind: debugger.Step}, func(debugger.State) bool { ticks++; return ticks == 3 })
	same(t, "the pause", fmt.Sprint(state.Reason, state.Step), "pause 2")
	same(t, "going on", s.do(debugger.Step).Step, 3)
	s.do(debugger.Continue)
	same(t, "going back across it", s.do(debugger.Back).Step, 3)
	same(t, "the result", s.eval("len(ys)"), "1000000")
}

func TestASearchFarFromAnyCheckpointShowsProgress(t *testing.T) {
	s := startWatched(t, debugger.Thrifty(configFor(t, "var n = 0\nwhile n < 300000 {\n  n += 1\n}\ndisplay(n)")))
	s.until(5)
	halfway := false
	s.moveUntil(debugger.Move{Kind: debugger.ReverseNext}, func(state debugger.State) bool {
		p := state.Progress
		halfway = p.Doing == "searching backwards" && p.Done > p.Total/2
		return halfway
	})
	same(t, "seen halfway", halfway, true)
}
