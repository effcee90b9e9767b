package chil_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/illu-ide/illu/interp"
	"github.com/illu-ide/illu/interp/internal/scripttest"
)

// stopped returns a machine that is about to deliver an order to the second
// tally's get, and its host.
func stopped(t *testing.T) (interp.Machine, *scripttest.Host) {
	t.Helper()
	h := &scripttest.Host{Input: `{"n": 4, "tags": ["a", "é"], "odd key": null}`}
	m := build(t, files{
		"app.layout":   "main |fork:\n  - delay @wait: 5\n  - combine @row ->a: [a, b]\n  - tally: 1\n  - tally: 2\n  - gate @value: false",
		"tally.layout": "main |pipe:\n  - get: n\n  - add @sum: $\n  - branch: add @sum ->state",
	}).Start(h, interp.Options{})
	t.Cleanup(m.Close)
	m.Arm(interp.Traps{Breaks: []interp.Break{{Function: "tally_2.get"}}})
	m.Run(interp.Until{})
	return m, h
}

func TestExpressions(t *testing.T) {
	m, _ := stopped(t)
	for expr, want := range map[string]string{
		`[value.n, value.tags[1], value["odd key"], value.no.such[3]]`: `[4,"é",null,null]`,
		`[state, sum, tally_1.sum, value_1, row.a.n]`:                  `["n",2,5,false,4]`,
		`[wait, wait.held[0].due, clock]`:                              `[5,5,0]`,
		`{a: -1 + 2 * (3 - 1) / 8, "b c": 7 % 4, d: 1e-3}`:             `{"a":-0.5,"b c":3,"d":0.001}`,
		`[1 < 2, 2 <= 2, 2 > 2, "b" >= "a", "1" < 2, [1] == [1.0]]`:    `[true,true,false,true,false,true]`,
		`[not 0, not null, true or nothing, false and nothing]`:        `[false,true,true,false]`,
		`not 1 != 1 and false or "héllo"[1:3] == "él"`:                 `true`,

		`summ`:    "error: there is no variable `summ`",
		`tally_1`: "error: there is no variable `tally_1` (did you mean `tally_1.get`?)",
		`1 / 0`:   "error: 1 / 0 is not a finite number",
		`"a" + 1`: "error: `+` needs two numbers",
		`sum = 1`: "error: unexpected `=` (compare with ==)",
		`a && b`:  "error: unexpected `&` (write and, or, not)",
		`“a”`:     "error: unexpected curly quote",
		`[1,`:     "error: expected a name or a JSON value, but the expression ends",
		`value.`:  "error: expected a name",

		strings.Repeat("(", 2000):           "error: the expression is nested deeper",
		strings.Repeat("1+", 100_000) + "1": "error: the expression is longer",
	} {
		if got := scripttest.Show(m, expr); !strings.HasPrefix(got, want) {
			t.Errorf("%.80s is %s, want %s", expr, got, want)
		}
	}
}

func TestVariablesAreNamedByExpressions(t *testing.T) {
	m, _ := stopped(t)
	if err := m.Set(0, "value.text", `"`+strings.Repeat("é1", 80)+`"`); err != nil {
		t.Fatal(err)
	}
	var check func(name string, v interp.Value)
	check = func(name string, v interp.Value) {
		if got := scripttest.Show(m, name); got != v.Format(0) {
			t.Errorf("%s is shown as %s, but evaluates to %s", name, v.Format(0), got)
		}
		for _, part := range v.Parts(0, v.Len()) {
			check(name+part.Name, part.Value)
		}
	}
	var names []string
	for _, scope := range m.Scopes(0) {
		for _, v := range scope.Variables {
			names = append(names, v.Name)
			check(v.Name, v.Value)
		}
	}
	const want = "value state wait.held row tally_1.sum tally_2.sum clock wait tally_1.get tally_2.get value_1"
	if !slices.Equal(names, strings.Fields(want)) {
		t.Errorf("the variables are %s", names)
	}
}

func TestSet(t *testing.T) {
	m, h := stopped(t)
	for _, c := range []struct {
		frame              int
		target, expr, want string
	}{
		{0, "sum", `"a"`, "the state of `add` must fit number"},
		{0, "row.c", "1", "keys among a, b"},
		{0, "clock", "1", "cannot be set"},
		{0, "wait.held", "[]", "cannot be set"},
		{0, "sum + 1", "1", "only a variable"},
		{0, "value.tags[2]", "1", "has no entry at 2"},
		{1, "value", "1", "has been delivered"},
		{0, "value.tags[0]", "value.n", "<nil>"},
		{0, "value.n", "value.tags[0] * 10", "<nil>"},
		{0, "sum", "sum + 100", "<nil>"},
	} {
		if err := m.Set(c.frame, c.target, c.expr); !strings.Contains(fmt.Sprint(err), c.want) {
			t.Errorf("set %s = %s: got %v, want %s", c.target, c.expr, err, c.want)
		}
	}
	m.Run(interp.Until{})
	if want := "5\n142\n" + `{"n":4,"odd key":null,"tags":["a","é"]}` + "\n"; h.String() != want {
		t.Errorf("the run prints\n%s", h)
	}
}

func TestAWatchOutlivesItsDelivery(t *testing.T) {
	m, _ := stopped(t)
	w, err := m.Pin(0, "[sum, state, tally_1.sum]")
	if want := "[tally_2.sum, tally_2.get, tally_1.sum]"; err != nil || w.Expr != want || w.Frame != (interp.FrameID{}) {
		t.Fatalf("pinned %+v, %v", w, err)
	}
	m.Arm(interp.Traps{Watches: []interp.Watch{w}})
	if stop := m.Run(interp.Until{}); len(stop.Changes) != 1 || stop.Changes[0].New.Format(0) != `[6,"n",5]` {
		t.Errorf("stopped with %+v", stop)
	}
}

func TestTheFirstStepWaitsForNoInput(t *testing.T) {
	h := &scripttest.Host{Input: "unread"}
	m := build(t, app("main: echo")).Start(h, interp.Options{})
	defer m.Close()
	m.Run(interp.Until{Step: 1})
	if h.Input != "unread" {
		t.Error("the input was read before the first step")
	}
	m.Run(interp.Until{Step: 2})
	if scripttest.Show(m, "value") != `"unread"` || m.Depth() != 2 {
		t.Errorf("the second step delivers %s at depth %d", scripttest.Show(m, "value"), m.Depth())
	}
}
