package illulang_test

import (
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/illu-ide/illu/interp"
	"github.com/illu-ide/illu/interp/internal/scripttest"
)

// A cuttingHost answers each poll within the last statement with what cut gives.
type cuttingHost struct {
	sealedHost

	cut   func(polls int) interp.Alarm
	polls int
	last  interp.Operation // that was polled
	next  interp.Operation // that it asks to be polled
}

const startMark = "start\n"

func (h *cuttingHost) PollOperation(at interp.Operation, _ time.Duration) interp.Alarm {
	if !strings.HasPrefix(h.String(), startMark) {
		return interp.AlarmNone
	}
	h.polls++
	h.last = at
	return h.cut(h.polls)
}

func (h *cuttingHost) NextOperationAlarm() interp.Operation { return h.next }

func (h *cuttingHost) result() string { return strings.TrimPrefix(h.String(), startMark) }

func always(alarm interp.Alarm) func(int) interp.Alarm {
	return func(int) interp.Alarm { return alarm }
}

func everyOtherTime(polls int) interp.Alarm {
	if polls%2 == 1 {
		return interp.AlarmPause
	}
	return interp.AlarmNone
}

func startCutting(t *testing.T, setup, text string, cut func(polls int) interp.Alarm) (interp.Machine, *cuttingHost) {
	t.Helper()
	program, diagnostics := compile(setup + "\ndisplay(\"start\")\n" + text)
	if program == nil {
		t.Fatal(diagnostics[0].Report())
	}
	host := &cuttingHost{cut: cut}
	return program.Start(host, interp.Options{MaxMemory: 256 << 20}), host
}

const (
	numbers = "var xs = range(100000, 0, -1)\nvar ys = range(100000, 0, -1)"
	letters = `var s = repeat("é, ", 500000)`
)

// longPasses take long with no step in them. Each expression is true.
var longPasses = []struct{ setup, expr string }{
	{numbers, "map(xs, abs)[0] == 100000"},
	{"var rows = [range(20000)] * 100", "all(rows, sum)"},
	{numbers, "sort(xs)[0] == 1"},
	{numbers, "len(unique(xs)) == 100000"},
	{numbers, "sum(xs) == 5000050000"},
	{numbers, "min(xs) == 1"},
	{numbers, "xs == ys"},
	{numbers, "xs - ys == []"},
	{numbers, "len(xs * 3) == 300000"},
	{numbers, "index_of(xs, 1) == 99999"},
	{numbers, "len(zip(xs, ys)) == 100000"},
	{numbers, "len(join(xs)) == 488895"},
	{numbers, "len(`${xs}`) == 688895"},
	{numbers, `len(format("%s", xs)) == 688895`},
	{numbers, "len(json_stringify(xs)) == 588896"},
	{numbers + "\nfn first(a: array[float]) { return a[0] }", "is_float(first(xs))"},
	{numbers + "\nintent first(a: array[int]) { return a[0] }", `achieve("first", xs) == 100000`},
	{`var s = "[" + repeat("1,", 100000) + "2]"`, "json_parse(s)[-1] == 2"},
	{letters, `len(replace(s, ", ", "-")) == 1000000`},
	{letters, `len(split(s, ", ")) == 500001`},
	{letters, `upper(s)[-3] == "É"`},
	{letters, `reverse(s)[2] == "é"`},
	{letters, `contains(s, "é,,") == false`},
	{"var m = range(400) ^ 2", "mat_transpose(m)[399][0] == 399"},
}

func TestALongPassCanBePausedAndLosesNoWork(t *testing.T) {
	for _, pass := range longPasses {
		m, host := startCutting(t, pass.setup, "display("+pass.expr+")", everyOtherTime)
		pauses := 0
		for ; m.Run(interp.Until{}).Kind == interp.StopBlocked; pauses++ {
			if pauses > 10_000 {
				t.Fatalf("%s makes no progress", pass.expr)
			}
		}
		if pauses == 0 || host.result() != "true\n" {
			t.Errorf("%s: %d pauses, output %q", pass.expr, pauses, host.result())
		}
	}
}

func TestACopyFinishesAPausedPass(t *testing.T) {
	for _, pass := range longPasses {
		m, _ := startCutting(t, pass.setup, "display("+pass.expr+")", everyOtherTime)
		m.Run(interp.Until{})
		host := &sealedHost{}
		m.(interp.Copier).Copy(host).Run(interp.Until{})
		if host.String() != "true\n" {
			t.Errorf("%s prints %q", pass.expr, host.String())
		}
	}
}

func TestOthersCannotDisturbAPausedPass(t *testing.T) {
	for name, disturb := range map[string]func(interp.Machine){
		"an evaluation": func(m interp.Machine) { scripttest.Show(m, "len(xs - 50000)") },
		"a copy":        func(m interp.Machine) { m.(interp.Copier).Copy(&sealedHost{}).Run(interp.Until{}) },
	} {
		m, host := startCutting(t, numbers, "display(sum(xs))\nxs[-1] = 0", everyOtherTime)
		m.Run(interp.Until{})
		m.Run(interp.Until{})
		disturb(m)
		host.cut = always(interp.AlarmNone)
		m.Run(interp.Until{})
		if host.result() != "5000050000\n" {
			t.Errorf("after %s the sum is %q", name, host.result())
		}
	}
}

func TestALongPassCanBeCutShort(t *testing.T) {
	for _, pass := range longPasses {
		text := fmt.Sprintf("intent work() { try { return %s } instead { return error } }\nachieve work() within 1s", pass.expr)
		m, host := startCutting(t, pass.setup, text, always(interp.AlarmDeadline))
		m.Run(interp.Until{})
		if host.result() != "0\n" {
			t.Errorf("past its deadline, %s prints %q", pass.expr, host.result())
		}
		for _, alarm := range []interp.Alarm{interp.AlarmTimeout, interp.AlarmInterrupt} {
			m, host = startCutting(t, pass.setup, text, always(alarm))
			if stop := m.Run(interp.Until{}); stop.Error == nil || host.result() != "" {
				t.Errorf("after alarm %d, %s prints %q and stops with %+v", alarm, pass.expr, host.result(), stop)
			}
		}
	}
}

func TestPrintingAValueThatHoldsItselfOftenCanBeCutShort(t *testing.T) {
	const doubled = "var a = [1]\nfor i in 0->40 { a = [a, a] }"
	for _, statement := range []string{"display(a)", "throw a", "json_stringify(a)", `"" + a`} {
		m, host := startCutting(t, doubled, "intent work() { "+statement+" }\nachieve work() within 1s", always(interp.AlarmDeadline))
		m.Run(interp.Until{})
		if host.result() != "0\n" {
			t.Errorf("%s prints %.40q", statement, host.result())
		}
	}
}

func TestAnEditThatIsCutShortChangesNothing(t *testing.T) {
	for _, edit := range []string{"sort(xs)", "unique(xs)", "flatten(xs)", "xs += 300000"} {
		text := "intent work() { " + edit + " }\nachieve(\"work\") within 1s\ndisplay(xs == ys)"
		for cutAt := 1; cutAt <= 6; cutAt++ {
			m, host := startCutting(t, numbers+"\npush(xs, 5)\npush(ys, 5)", text, func(polls int) interp.Alarm {
				if polls == cutAt {
					return interp.AlarmDeadline
				}
				return interp.AlarmNone
			})
			m.Run(interp.Until{})
			if host.result() != "true\n" {
				t.Errorf("%s, cut at poll %d, prints %q", edit, cutAt, host.result())
			}
		}
	}
}

func TestAReplayIsCutAtTheSameOperation(t *testing.T) {
	const setup = "var sb = sb_new()\nvar ids = [sb] * 200000"
	const text = "intent work() { foreach(ids, sb_clear); map(ids, sb_len) }\nachieve work() within 1s"
	m, run := startCutting(t, setup, text, always(interp.AlarmDeadline))
	m.Run(interp.Until{})

	m, replay := startCutting(t, setup, text, always(interp.AlarmDeadline))
	replay.next = interp.Operation{Step: run.last.Step, Number: 3} // one that is over at once
	m.Run(interp.Until{})
	if replay.last != replay.next || replay.result() != "0\n" {
		t.Errorf("cut at %v and not at %v, it prints %q", replay.last, replay.next, replay.result())
	}
}

func TestAnEmptyTemplateIsNoOperation(t *testing.T) {
	if got := output(t, "display(len(``))"); got != "0\n" {
		t.Errorf("it prints %q", got)
	}
}

func TestShortBuiltinsNeverPoll(t *testing.T) {
	m, host := startCutting(t, "", "for i in 0->200 { sort(map(range(1000), sqrt)) }", always(interp.AlarmNone))
	m.Run(interp.Until{})
	if host.polls > 0 {
		t.Errorf("polled %d times", host.polls)
	}
}

// A slowHost has a clock that moves a second with each line printed, and no alarms.
type slowHost struct{ sealedHost }

func (h *slowHost) Do(interp.Call) interp.Answer {
	return interp.Answer{N: int64(strings.Count(h.String(), "\n")) * int64(time.Second)}
}

func TestADispatchThatEndsLateGivesZero(t *testing.T) {
	for name, handlers := range map[string]string{
		"a result":     `intent work() { return display("slow") }`,
		"a decline":    `intent work() { display("slow"); return false }`,
		"continue":     `intent work() { display("slow"); continue }`,
		"halt":         `intent work() { display("slow"); halt }`,
		"an error":     `intent work() { throw display("slow") }`,
		"exit":         `intent work() { display("slow"); exit(3) }`,
		"a guard":      `intent work() when display("slow") == 1 { return 1 }`,
		"a score":      `intent work() score len(display("slow")) { return display("body") }`,
		"an inner one": `intent inner() { return display("slow") }; intent work() { return achieve("inner") within 60s }`,
	} {
		program, diagnostics := compile(handlers + "\notherwise work() { return display(\"fallback\") }\nachieve work() within 500ms")
		if program == nil {
			t.Fatal(diagnostics[0].Report())
		}
		host, tracer := &slowHost{}, &scripttest.Tracer{}
		m := program.Start(host, interp.Options{})
		m.Observe(tracer)
		m.Run(interp.Until{})
		if host.String() != "slow\n0\n" || !strings.Contains(tracer.String(), "work() timed_out 0") {
			t.Errorf("after %s it prints %q, with the trace\n%s", name, host.String(), tracer)
		}
	}
}

func TestALongBuiltinEndsAnEvaluation(t *testing.T) {
	m, _ := stoppedAt(t, "var rows = [range(100000)] * 100000\nrows", 2)
	if _, err := m.Eval(0, "map(rows, sum)"); err == nil || !strings.Contains(err.Error(), "takes too long") {
		t.Errorf("the evaluation gives %v", err)
	}
}

func TestMapOfABuiltinMindsTheMemoryLimit(t *testing.T) {
	for text, want := range map[string]string{
		"map([100000] * 100000, range)":                                     "out of memory: the limit is 32 MiB",
		"display(foreach([100000] * 30, range))":                            "0\n",
		`display(len(map([repeat("x", 1000000)] * 100, to_string)))`:        "100\n",
		"display(len(reduce(map(0->3000, fn(i) => {(`${i}`): i}), merge)))": "3000\n",
	} {
		if got := output(t, text); got != want {
			t.Errorf("%s gives %q, want %q", text, got, want)
		}
	}
}
