package debugger_test

import (
	"context"
	"fmt"
	"strings"
	"testing"

	"github.com/illu-ide/illu/debugger"
	"github.com/illu-ide/illu/interp"
	"github.com/illu-ide/illu/interp/chil"
	"github.com/illu-ide/illu/interp/intentio"
	"github.com/illu-ide/illu/interp/loell"
	"github.com/illu-ide/illu/interp/oshost"
)

// doubled makes a, which takes far longer to print than any test may.
const doubled = "var a = [1]\nfor i in 0->40 { a = [a, a] }\n"

func TestADeadlineWithinAPassReplaysTheSame(t *testing.T) {
	s := start(t, doubled+`var sb = sb_new()
intent work() { return [sb_append(sb, "before "), sb_append(sb, a), sb_append(sb, " after")] }
var result = achieve("work") within 300ms
display(result, sb_to_string(sb))`)
	end := s.until(6).Step
	for _, step := range []int64{1, end - 1} {
		s.goTo(step)
		s.goTo(end)
		same(t, "the outcome", s.eval("[result, sb_to_string(sb)]"), `[0, "before "]`)
	}
}

func TestAPauseWithinAPassIsAPlaceInTheHistory(t *testing.T) {
	s := startWatched(t, debugger.Thrifty(configFor(t, `var xs = range(1000000)
var sb = sb_new()
var all = [sb_append(sb, "before"), len(json_stringify(xs)), sb_append(sb, " after")]
display(all[1])`)))
	s.until(3)
	s.moveUntil(debugger.Move{Kind: debugger.Continue}, func(debugger.State) bool { return s.eval("sb_len(sb)") != "0" })
	s.goTo(1)
	same(t, "the reason", s.do(debugger.Present).Reason, debugger.ReasonPause)
	same(t, "the present", s.eval("sb_to_string(sb)"), `"before"`)
	s.do(debugger.Continue)
	same(t, "output", s.output(), "6888891\n")
}

func ended(t *testing.T) context.Context {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	return ctx
}

func TestAnEvaluationCanBeInterrupted(t *testing.T) {
	s := start(t, doubled+"display(1)")
	s.until(3)
	snap := s.Snapshot(ended(t), debugger.View{Watches: []string{"to_string(a)", "len(a)"}, Variables: allRows})
	same(t, "the slow watch", snap.Variables.Rows[0].Problem, "the evaluation was interrupted")
	same(t, "the quick watch", snap.Variables.Rows[1].Problem, "")

	defer s.InterruptOn(ended(t))()
	_, err := s.Eval("json_stringify(a)")
	same(t, "the error", fmt.Sprint(err), "the evaluation was interrupted")
}

func TestAnInterruptedConditionIsAPause(t *testing.T) {
	config := configFor(t, doubled+"display(1)\ndisplay(2)")
	ctx, cancel := context.WithCancel(t.Context())
	config.Log = func(string) { cancel() }
	s := open(t, config)
	s.add(debugger.Spec{Line: 3, Log: "pause now"})
	s.add(debugger.Spec{Line: 4, Cond: `to_string(a) == ""`})
	s.must(s.Move(ctx, debugger.Move{Kind: debugger.Continue}))
	same(t, "the reason", s.State().Reason, debugger.ReasonPause)
	same(t, "the hits", len(s.State().Hits), 0)
}

func TestALongPassCanBePausedInEveryLanguage(t *testing.T) {
	for _, test := range []struct {
		language          interp.Language
		text, input, want string
	}{
		{loell.Language{}, "(1 to 200000) item 199999", "", "200000"},
		{
			intentio.Language{},
			"import simpleparsing\nfun main() { println(simpleparsing:find_outside(\"b\", \"(\", \")\", scanln())); }",
			strings.Repeat("a", 1<<21) + "b", "2097152",
		},
		{chil.Language{}, "main: {equals: 1}", "[" + strings.Repeat("1,", 1<<18) + "1]", "false"},
	} {
		program, diagnostics := test.language.Compile(interp.NewSource("main", test.text), interp.ReadSource)
		if program == nil {
			t.Fatal(diagnostics[0].Report())
		}
		config := debugger.Config{Language: test.language, Program: program, Host: oshost.Config{Input: oshost.TextInput(test.input)}}
		s := startWatched(t, debugger.Thrifty(config))
		pausesInStep := map[int64]int{}
		s.moveUntil(debugger.Move{Kind: debugger.Continue}, func(state debugger.State) bool {
			pausesInStep[state.Step]++
			return pausesInStep[state.Step] == 2
		})
		same(t, "the reason", s.State().Reason, debugger.ReasonPause)
		s.goTo(1)
		s.do(debugger.Present)
		s.do(debugger.Continue)
		same(t, "the output ends in "+test.want, strings.HasSuffix(strings.TrimSpace(s.output()), test.want), true)
	}
}
