package loell_test

import (
	"fmt"
	"runtime/debug"
	"strings"
	"testing"

	"github.com/illu-ide/illu/interp"
	"github.com/illu-ide/illu/interp/internal/scripttest"
)

func TestLimits(t *testing.T) {
	const terms, tooDeep = 100_000, "calls are nested too deeply"
	nest := func(open, inner, closing string, depth int) string {
		return strings.Repeat(open, depth) + inner + strings.Repeat(closing, depth)
	}
	for _, c := range []struct{ name, text, want string }{
		{"long sum", "0" + strings.Repeat(" + 1", terms), "100000"},
		{"long choice", "$ ({failure}" + strings.Repeat(" | {that}", terms) + " | 7)", "7"},
		{"long path", "o = <.o = current>; o" + strings.Repeat(".o", terms), "<object>"},
		{"deep recursion", `f = {\n; n == 0} | {\n; 1 + $ f (n - 1)}; $ f 20000`, "20000"},
		{"runaway call", "f = {$ f}; $ f", tooDeep},
		{"runaway branch", "f = {1 then f}; #f", tooDeep},
		{"runaway init", "P = <>; P.init = {P<>}; P<>", tooDeep},
		{"runaway is not caught", "f = {$ f} | 1; $ f", tooDeep},
		{"runaway among builtins", "[List.all] all List.all", tooDeep},
		{"runaway through a choice", "f = List.all | 0; [f] all f", tooDeep},
		{"runaway in deep brackets", "f = {" + nest("[1 then {<", "$ f", ">}]", 200) + "}; $ f", tooDeep},
		{"choices nested to the right", "f = 0; 1 to 200000 all {f = {failure} | f}; #f", tooDeep},
		{"long prototype chain", "o = <.k = 1>; 1 to 3000 all {o = o<>}; o.k", "1"},
		{"doubling string", "s = 'x'; 1 to 99 all {s += s; 1}", "out of memory"},
		{"endless range", "1 to (1 / 0)", "out of memory"},
		{"doubling list", "x = ['" + strings.Repeat("x", 999) + "']; 1 to 99 all {x = [x; x]}; x", "the list is too long to print"},
		{"joining a circle", "x = [1; 2]; x.tl.tl = x; x + x", "+ cannot copy a list that goes round"},
		{"far item of a circle", "x = [0; 1; 2; 3]; x.tl.tl.tl.tl = x.tl; x item 1e9", "1"},
	} {
		t.Run(c.name, func(t *testing.T) {
			m, host := start(t, c.text, interp.Options{MaxMemory: 32 << 20})
			m.Observe(scripttest.Quiet{})
			if got := finish(m, host); !strings.HasPrefix(got, c.want) {
				t.Errorf("got %s, want %s", interp.Clip(got, 80), interp.Clip(c.want, 80))
			}
		})
	}
}

// Recursion over the depth of a value would overflow the small stack.
func TestDeepValuesArePrintedAndInspectedWithoutRecursion(t *testing.T) {
	defer debug.SetMaxStack(debug.SetMaxStack(1 << 20))
	const depth = 50_000
	m, host := start(t, fmt.Sprintf(`list = []; object = <>; o = <.error = 0>
1 to %d all {list = [list]; object = <.in = object>; (o.error = failure<.message = o.error>) else 1}
list`, depth), interp.Options{})
	m.Arm(interp.Traps{Breaks: []interp.Break{{File: "main.loell", Line: 3}}})
	if stop := m.Run(interp.Until{}); len(stop.Breaks) == 0 {
		t.Fatalf("stopped with %+v", stop)
	}
	for _, v := range m.Scopes(0)[0].Variables {
		again, err := m.Eval(0, v.Name+" == "+v.Name)
		if err != nil || !again.Same(v.Value) || again.Format(0) != v.Value.Format(0) || len(v.Value.Parts(0, 2)) != 1 {
			t.Errorf("%s is %s, with the error %v", v.Name, v.Value.Format(80), err)
		}
	}
	if got := finish(m, host); got != strings.Repeat("[", depth+1)+strings.Repeat("]", depth+1) {
		t.Errorf("the list prints as %s", interp.Clip(got, 80))
	}
}

func TestSourceNesting(t *testing.T) {
	for _, piece := range []string{"(", "[", "{", "<", "- ", "#", "x = ", `\x + `, "1 f ("} {
		_, diagnostics := compile(strings.Repeat(piece, 100_000))
		if len(diagnostics) != 1 || !strings.Contains(diagnostics[0].Message, "nested too deeply") {
			t.Errorf("%q repeated gives %d diagnostics, and not the limit", piece, len(diagnostics))
		}
	}
}

// Each of these runs for ever, or nearly, without any code of the program's.
func TestBuiltinLoopsTakeSteps(t *testing.T) {
	for _, text := range []string{
		"x = [1]; x.tl = x; x some failure",
		"f = Number.lt; 1 to 60 all {f = f | f}; 1 (f) 0",
	} {
		m, _ := start(t, text, interp.Options{})
		if stop := m.Run(interp.Until{Step: 5000}); !stop.Limit {
			t.Errorf("%s: stopped with %+v", text, stop)
		}
	}
}
