package intentio_test

import (
	"strings"
	"testing"

	"github.com/illu-ide/illu/interp"
	"github.com/illu-ide/illu/interp/intentio"
	"github.com/illu-ide/illu/interp/internal/scripttest"
)

const inspected = `import io
fun greet(name, log) {
  { gone = 1 }
  bad = fail 2.5;
  if (1 > 2; unreached = 0) { } else {
    println(bad or name);
    println(io:readln(log));
  }
}
fun forever() { forever() }
fun main() {
  outer = c"x";
  greet("Ada", io:open("log", "r"))
}`

func TestScopesHoldWhatTheStepCanSee(t *testing.T) {
	m, _ := start(t, inspected)
	runToLine(t, m, 6)
	for frame, want := range []string{`name="Ada" log=<file log> bad=fail 2.500000`, `outer=c"x"`} {
		var got []string
		for _, v := range m.Scopes(frame)[0].Variables {
			got = append(got, v.Name+"="+v.Value.Format(0))
		}
		if strings.Join(got, " ") != want {
			t.Errorf("frame %d has %v, want %s", frame, got, want)
		}
	}
}

func TestEvalLeavesTheRunAlone(t *testing.T) {
	m, host := start(t, inspected)
	runToLine(t, m, 6)
	for expr, want := range map[string]string{
		`{ name = name + "\n"; extra = 1; name }`: `"Ada\n"`,
		"len(name) > 5":   "fail none",
		"unreached":       "fail none",
		"not bad":         "2.500000",
		"1 / 3e9":         "3.333333333333333e-10",
		"return 1":        "1",
		`println("lost")`: `"lost"`,
		"gone":            "error: gone is not defined",
		"nmae":            "error: nmae is not defined (did you mean name?)",
		"1 / 0":           "error: division by zero",
		"name +":          "error: expected an expression, found the end of the text",
		"while () { }":    "error: gave up after 1000000 steps",
		"forever()":       "error: calls are nested too deeply: the limit is 100000 (something probably reaches itself without end)",
		"scanln()":        "error: reading input is refused " + interp.WhileLooking,
		"io:readln(log)":  "error: using a file is refused " + interp.WhileLooking,
		"io:close(log)":   "error: using a file is refused " + interp.WhileLooking,
	} {
		if got := scripttest.Show(m, expr); got != want {
			t.Errorf("%s gives %s, want %s", expr, got, want)
		}
	}
	m.Run(interp.Until{})
	if host.String() != "Ada\nfirst\n" {
		t.Errorf("the run prints %q", host.String())
	}
}

func TestSetCanStoreAFailure(t *testing.T) {
	m, _ := start(t, "fun main() {\n  x = 1;\n  x\n}")
	trace := &scripttest.Tracer{}
	m.Observe(trace)
	runToLine(t, m, 3)
	if m.Set(0, "y", "2") == nil || m.Set(0, "x", "1 / 0") == nil || scripttest.Show(m, "x") != "1" {
		t.Error("a faulty Set must fail and change nothing")
	}
	if err := m.Set(0, "x", `fail "no"`); err != nil {
		t.Fatal(err)
	}
	const want = "main.ieo:3:3: error[runtime]: main failed: no"
	if stop := m.Run(interp.Until{}); stop.Error == nil || stop.Error.Error() != want {
		t.Errorf("the run ends in %v, want %s", stop.Error, want)
	}
	if !strings.Contains(trace.String(), `x fails with "no", as set in the debugger`) {
		t.Errorf("the trace is\n%s", trace)
	}
}

func TestAFailureCanBeStoppedAtItsOrigin(t *testing.T) {
	m, _ := start(t, "fun check(n) {\n  n > 5\n}\nfun main() { succ check(2) }")
	m.Observe(&scripttest.Tracer{Stopping: true})
	m.Run(interp.Until{})
	if f := m.Frames(0, 1)[0]; f.Name != "check" || f.Pos.Line != 2 || scripttest.Show(m, "n") != "2" || m.Open()[0].Goal() != "failure" {
		t.Errorf("the first stop is in %+v", f)
	}
}

func TestExtremeProgramsEndCleanly(t *testing.T) {
	const many = 100_000
	deep := func(open, inner, closer string, n int) string {
		return strings.Repeat(open, n) + inner + strings.Repeat(closer, n)
	}
	for name, c := range map[string]struct{ body, want string }{
		"sum":          {"println(0" + strings.Repeat(" + 1", many) + ")", "100000\n"},
		"alternatives": {"println(" + strings.Repeat("1 > 2 or ", many) + "7)", "7\n"},
		"else-ifs":     {strings.Repeat("if 1 > 2 { } else ", many) + "{ println(7) }", "7\n"},
		"parentheses":  {deep("(", "1", ")", many), "nested too deeply"},
		"signs":        {deep("-", "1", "", many), "nested too deeply"},
		"conditions":   {deep("if ", "1", " { }", many), "nested too deeply"},
		"calls":        {"main" + strings.Repeat("()", many), "nested too deeply"},
		"recursion":    {deep("1 and 1 < 1 + -len(", "main()", ")", 400), "calls are nested too deeply"},
		"doubling":     {`s = "é"; while () { s = s + s }`, "out of memory"},
		"growing":      {`s = "é"; while () { s = s + tail(s) + "ab" }`, "out of memory"},
	} {
		t.Run(name, func(t *testing.T) {
			program, diagnostics := compile("fun main() { " + c.body + " }")
			host := &scripttest.Host{}
			if program == nil {
				host.WriteString(diagnostics[0].Message)
			} else {
				m := program.Start(host, interp.Options{MaxMemory: 32 << 20})
				defer m.Close()
				m.Observe(scripttest.Quiet{})
				if stop := m.Run(interp.Until{}); stop.Error != nil {
					host.WriteString(stop.Error.Message)
				}
			}
			if !strings.Contains(host.String(), c.want) {
				t.Errorf("got %q, want %q", host.String(), c.want)
			}
		})
	}
}

func TestCallsAndTheirTraceAllocateNothing(t *testing.T) {
	m, _ := start(t, "fun odd(n) { n / 2 * 2 != n }\nfun main() { n = 0; while n >= 0 { n = n + 1; odd(n) or 0.5 * n } }")
	m.Observe(scripttest.Quiet{})
	if n := testing.AllocsPerRun(5, func() { m.Run(interp.Until{Step: m.Step() + 1000}) }); n > 0 {
		t.Errorf("a thousand steps allocate %v times", n)
	}
}

func TestHighlighting(t *testing.T) {
	const text = "fun len(s') { head(tr#\"a\n\"#) or none + 1.5 type % } # end"
	want := []interp.TokenClass{
		interp.TokenKeyword, interp.TokenFunction, interp.TokenName, interp.TokenBuiltin, interp.TokenString, interp.TokenGoalKeyword,
		interp.TokenConstant, interp.TokenOperator, interp.TokenNumber, interp.TokenInvalid, interp.TokenInvalid, interp.TokenComment,
	}
	for token := range (intentio.Language{}).Scan(text) {
		if token.Class == interp.TokenPunctuation {
			continue
		}
		if len(want) == 0 || token.Class != want[0] {
			t.Fatalf("%q has class %d, and %v are still to come", text[token.Start:token.End], token.Class, want)
		}
		want = want[1:]
	}
	if len(want) > 0 {
		t.Errorf("%v never came", want)
	}
}
