package illulang_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/illu-ide/illu/interp"
)

const inspected = `var log = []
let limit: float = 2
fn note(x) { push(log, x); return len(log) }
fn scale(xs, by) {
  let count: int = 0
  return map(xs, fn(x) {
    var y = x * by
    return y
  })
}
display(scale([1, 2], 10), log, limit)
`

// stoppedAt runs a program to a breakpoint, and takes that away again.
func stoppedAt(t *testing.T, text string, line int) (interp.Machine, *sealedHost) {
	t.Helper()
	m, host := start(t, text)
	m.Arm(interp.Traps{Breaks: []interp.Break{{File: "main.ilu", Line: line}}})
	if stop := m.Run(interp.Until{}); len(stop.Breaks) != 1 {
		t.Fatalf("stopped with %+v", stop)
	}
	m.Arm(interp.Traps{})
	return m, host
}

func TestFramesAndScopes(t *testing.T) {
	m, _ := stoppedAt(t, inspected, 8)
	var got []string
	for i, frame := range m.Frames(0, 10) {
		text := fmt.Sprintf("%s:%d", frame.Name, frame.Pos.Line)
		for _, scope := range m.Scopes(i) {
			text += " " + scope.Name
			for _, v := range scope.Variables {
				text += " " + v.Name + "=" + v.Value.Format(0)
			}
		}
		got = append(got, text)
	}
	want := []string{
		"<fn>:8 Locals x=1 y=10 Captured by=10 Globals log=[] limit=2.0",
		"scale:6 Locals xs=[1, 2] by=10 count=0 Globals log=[] limit=2.0",
		"<main>:11 Globals log=[] limit=2.0",
	}
	if !slices.Equal(got, want) || m.Depth() != len(want) {
		t.Errorf("at depth %d the frames are\n%s", m.Depth(), strings.Join(got, "\n"))
	}
}

func TestEvalLeavesTheRunAlone(t *testing.T) {
	m, host := stoppedAt(t, inspected, 8)
	for _, c := range []struct {
		frame      int
		expr, want string
	}{
		{0, "y + by", "20"},
		{1, "map(xs, fn(x) => x + by)", "[11, 12]"},
		{1, "[note(1), note(2), log]", "[1, 2, [1, 2]]"},
		{1, "push(xs, display(3))", "[1, 2, 3]"},
		{1, "[is_strict(count), ref(0), ref(0)] == [true, ref(0) - 2, ref(0) - 2]", "true"},
		{2, "xs", "`xs` is not declared"},
		{0, "y +", "expected"},
		{0, "exit(1)", "exit is refused"},
		{0, `write_file("x", "")`, "writing a file is refused"},
		{0, "(fn() { while true { } })()", "gave up after"},
		{0, "(fn() { while true { range(500000) } })()", "takes too long"},
		{0, "(fn() { intent x() { } })()", "cannot be declared here"},
		{3, "1", "no frame 3"},
	} {
		v, err := m.Eval(c.frame, c.expr)
		if err == nil && v.Format(0) != c.want {
			t.Errorf("%s = %s, want %s", c.expr, v.Format(0), c.want)
		} else if err != nil && !strings.Contains(err.Error(), c.want) {
			t.Errorf("%s fails with %q, want %s", c.expr, err, c.want)
		}
	}
	m.Run(interp.Until{})
	if host.String() != "[10, 20] [] 2.0\n" {
		t.Errorf("the run printed %q", host.String())
	}
}

func TestSet(t *testing.T) {
	m, host := stoppedAt(t, inspected, 7)
	for _, c := range []struct {
		frame              int
		target, expr, fail string
	}{
		{0, "by", "by + 1", ""},
		{0, "log", "[note(7)]", ""},
		{2, "log[0]", `log[0] + "!"`, ""},
		{0, "limit", "5", ""},
		{0, "limit", `"x"`, "must be float"},
		{1, "count", "1.5", "must be int"},
		{1, "xs[5]", "1", "out of range"},
		{0, "nothing", "1", "not declared"},
		{0, "x + 1", "1", "assign"},
		{0, "x", "1; log = 0", "only a variable"},
	} {
		if err := m.Set(c.frame, c.target, c.expr); (err == nil) != (c.fail == "") || err != nil && !strings.Contains(err.Error(), c.fail) {
			t.Errorf("set %s = %s gives %v, want %q", c.target, c.expr, err, c.fail)
		}
	}
	m.Run(interp.Until{})
	if host.String() != `[11, 20] ["1!"] 5.0`+"\n" {
		t.Errorf("the run printed %q", host.String())
	}
}

func TestConditionStopsWhereItCanSee(t *testing.T) {
	m, _ := start(t, "for i in 0->5 { var twice = i * 2 }")
	m.Arm(interp.Traps{Breaks: []interp.Break{{File: "main.ilu", Line: 1, Cond: "i == 3"}}})
	var steps []int64
	for stop := m.Run(interp.Until{}); stop.Kind == interp.StopStep; stop = m.Run(interp.Until{}) {
		if stop.Breaks[0].Err != nil {
			t.Fatal(stop.Breaks[0].Err)
		}
		steps = append(steps, m.Step())
	}
	if want := []int64{8, 9}; !slices.Equal(steps, want) {
		t.Errorf("stopped at steps %v, want %v", steps, want)
	}
}

func TestWatchOfALargeArraySeesEachChange(t *testing.T) {
	m, _ := stoppedAt(t, "var a = int_array(200, 0)\nfor i in 0->100 { a[i] = i % 2 }", 2)
	watch, err := m.Pin(0, "a")
	if err != nil {
		t.Fatal(err)
	}
	m.Arm(interp.Traps{Watches: []interp.Watch{watch}})
	changes := 0
	for m.Run(interp.Until{}).Kind == interp.StopStep {
		changes++
	}
	if changes != 50 {
		t.Errorf("saw %d changes, want 50", changes)
	}
}

func TestHeavyStepsPollTheHost(t *testing.T) {
	m, host := start(t, "for i in 0->20 { var big = range(200000) }")
	m.Run(interp.Until{})
	if host.polls < 20 {
		t.Errorf("20 heavy steps polled %d times", host.polls)
	}
}

func TestExtremeProgramsEndCleanly(t *testing.T) {
	const n = 100_000
	deep := "var v = []\nvar w = []\nfor i in 0->300000 { v = [v]; w = [w] }\n"
	for name, c := range map[string]struct{ text, want string }{
		"operator chain": {"var x = 1\ndisplay(x" + strings.Repeat(" + x", n-1) + ")", "100000\n"},
		"logic chain":    {"var x = 1\nif x > 0" + strings.Repeat(" and x > 0", n) + " { display(1) }", "1\n"},
		"guard chain":    {"intent f(x) when x" + strings.Repeat(" + x", n) + " { return 2 }\nachieve f(1)", "2\n"},
		"else-if chain":  {"var x = 0\nif x { }" + strings.Repeat(" else if x { }", n) + " else { display(3) }", "3\n"},
		"wide literal":   {"display(len([" + strings.Repeat("0, ", n) + "]))", "100000\n"},
		"deep value":     {deep + "display(v == w, len(to_string(v)))", "true 600002\n"},
		"shared parts":   {"var v = [1]\nvar w = [1]\nfor i in 0->70 { v = [v, v]; w = [w, w] }\ndisplay(v == w)\ndisplay(v)", "true\nout of memory: the limit is 32 MiB"},
		"doubling":       {"var s = \"x\"\nwhile true { s += s }", "out of memory: the limit is 32 MiB"},
		"callback depth": {"fn f(x) => map([x], f)\nf(1)", "calls are nested too deeply: the limit is 100000"},
	} {
		if got := output(t, c.text); got != c.want {
			t.Errorf("%s gives %.200q, want %q", name, got, c.want)
		}
	}
	if _, diagnostics := compile("x" + strings.Repeat("[0]", n)); len(diagnostics) != 1 || !strings.Contains(diagnostics[0].Message, "too long") {
		t.Errorf("a chain of indices gives %d diagnostics", len(diagnostics))
	}
}

// Reading on would find the bracket's partner, but take as long as the junk is.
func TestJunkIsGivenUpOnWithoutBlamingBrackets(t *testing.T) {
	_, diagnostics := compile("display(\n" + strings.Repeat("§¤@", 100_000) + "\n)\nvar = 1")
	if len(diagnostics) != 1 || diagnostics[0].Message != "unexpected character § (U+00A7)" {
		t.Errorf("got %d diagnostics: %.300v", len(diagnostics), diagnostics)
	}
}

// A simple condition runs inside the machine's loop, and any other on a second
// machine. Both must stop at the same steps, and leave the run as it is.
func TestConditionsAgreeWithEvaluation(t *testing.T) {
	const text = `var d = {k1: 1, k3: "x"}
fn walk(step) => fn(n) {
  for i in 0->n {
    var key = "k" + i * step
  }
}
walk(1)(5)
display(d)`
	for _, cond := range []string{"i == 3", "i * step > 2 and n", `"k" + i == "k2"`, `d["k" + i] == 1`, "dict_has(d, `k${i}`)", "4 / (i - 2) < 0", "len(d) < i"} {
		stops := func(cond string) (steps []string) {
			m, host := start(t, text)
			m.Arm(interp.Traps{Breaks: []interp.Break{{File: "main.ilu", Line: 4, Cond: cond}}})
			for stop := m.Run(interp.Until{}); stop.Kind == interp.StopStep; stop = m.Run(interp.Until{}) {
				steps = append(steps, fmt.Sprint(m.Step(), stop.Breaks[0].Err))
			}
			return append(steps, fmt.Sprint(m.Step(), host.String()))
		}
		if got, want := stops(cond), stops("(fn() => "+cond+")()"); !slices.Equal(got, want) || len(got) < 2 {
			t.Errorf("%s stops at %q, but within a function at %q", cond, got, want)
		}
	}
}

func TestSlowConditionsPollTheHost(t *testing.T) {
	m, host := start(t, "fn slow() { for i in 0->20000 { } }\nfor i in 0->20 {\n  i\n}")
	m.Arm(interp.Traps{Breaks: []interp.Break{{File: "main.ilu", Line: 3, Cond: "slow()"}}})
	m.Run(interp.Until{})
	if host.polls < 20 {
		t.Errorf("20 slow conditions polled %d times", host.polls)
	}
}
