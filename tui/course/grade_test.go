package course_test

import (
	"context"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/illu-ide/illu/tui/course"
)

func lesson(t *testing.T, sections string) *course.Lesson {
	t.Helper()
	return mustLoad(t, map[string]string{"a.md": opening + sections}).Lessons[0]
}

func TestFeedback(t *testing.T) {
	const (
		output   = "## Output\n~~~\none\ntwo\n~~~\n"
		doubles  = "## Input\n~~~\n2\n~~~\n## Output\n~~~\n4\n~~~\n## Output\n~~~\n10\n~~~\n## Input\n~~~\n5\n~~~\n"
		handlers = "intent f(n) priority 2 when n > 5 { return \"big\" }\nintent f(n) { return \"small\" }\n"
		slow     = "import \"<time>\"\nintent f(ms) { sleep(ms); return 1 }\n"
	)
	for _, c := range []struct{ sections, code, want string }{ // a want of "" is a pass
		{output, `display("one  \r\ntwo\n")`, ""},
		{output, ``, "printed nothing"},
		{output, `display("one")`, "stops after line 1. Next should come: ``` two ```"},
		{output, `display("one\nTwo")`, "Line 2 of your output is: ``` Two ``` It should be: ``` two ``` Only the capitals differ."},
		{output, `display("one\ntwo\n\u001b[m")`, "Line 3 of your output is one too many: ``` \\x1b[m"},
		{doubles, `display(2 * to_int(input("any prompt")))`, ""},
		{doubles, `display(4)`, "The input was `5`."},

		{checks(`value f("a is b") is [1,"x y"]`), `fn f(s) => [1, "x y"]`, ""},
		{checks(`value x is "x y"`), `var x = "xy"`, "Only the spaces differ."},
		{checks("value x is 16"), "var x = 16.0", ""},
		{checks("value x is 16"), "var x = 0x10", ""},
		{checks("value x is 16"), `var x = "16"`, "`x` is `\"16\"`, but should be `16`."},
		{checks("value x is 16"), "", "the check tried `x` and got an error"},
		{checks("answer x is 16\n  say Look\n  say again."), "var x = 1", "`x` is `1`, which is not the answer. Look again."},
		{checks("uses a * 2"), "var a = 1; a = a*2", ""},
		{checks("uses yield"), `display("yield") ## yield`, "needs `yield`"},
		{checks("avoids while"), "while false {}", "without `while`"},

		{checks("trace f(1) handled -> \"small\"\n  skipped guard priority 2\n  handled"), "\n\nintent f(n) priority 7 { continue }\n" + handlers + "achieve f(9); achieve f(1)", ""},
		{checks("trace f(1)"), `display("small")`, "never asked for the goal `f(1)`"},
		{checks("trace f(1)"), handlers + "achieve f(2)", "asked for `f(2)`, but never for `f(1)`"},
		{checks("trace f(1)\ntrace f(2)"), handlers + "achieve f(2); achieve f(1)", "ask for `f(2)` after `f(1)`"},
		{checks("trace f(1)\ntrace f(1)"), handlers + "achieve f(1)", "ask for `f(1)` once more"},
		{checks("trace f halted"), handlers + "achieve f(1)", "ended as `handled`, but should end as `halted`. What happened: - line 1 skipped: n > 5 is false"},
		{checks(`trace f -> "big"`), handlers + "achieve f(1)", "gave `\"small\"`, but should give `\"big\"`"},
		{checks("trace f\n  skipped type"), handlers + "achieve f(1)", "should get the verdict `skipped` for a parameter's type"},
		{checks("trace f\n  handled\n  skipped"), handlers + "achieve f(1)", "`handled`, and after it a handler should get the verdict `skipped`"},
		{checks("trace f\n  handled otherwise score 3"), handlers + "achieve f(1)", "the `otherwise` with a score of 3"},
		{checks("trace f\n  handled score 3"), "intent f(n) score n * 2 { return 1 }\nachieve f(3)", "- line 1 (priority 0, score 6) handled"},
		{checks("trace f\n  handled priority 3"), handlers + "achieve f(1)", "- line 1 (priority 2, score 0) skipped"},
		{checks("trace f(1)\ntrace f(0)"), "intent f(n) { return n == 0 or achieve(\"f\", 0) }\nachieve f(1)", ""},

		{checks("trace f(60000) handled\ntrace f(99) handled\ntrace f(101) timed_out"), slow + "achieve f(60000); achieve f(99) within 100ms; achieve f(101) within 100ms", ""},
		{checks("trace f timed_out"), "intent f() { while true {} }\nachieve f() within 50ms", ""},
		{"## File lib.ilu\n~~~\nvar x = 1\n~~~\n" + checks("value x is 1"), `import "./lib.ilu"`, ""},

		{output, "\nvar = 1", "cannot start. At line 2:"},
		{output, "display(1)\n1 / 0", "stopped with an error. At line 2: division by zero ``` 1 / 0 ```"},
		{output, "while true {}", "at line 1. Is there a loop that never ends?"},
		{output, `while true { display(repeat("x", 999)) }`, "printed more than 1 MiB"},
		{output, `repeat("x", 1000000000)`, "256 MiB"},
		{checks("trace f"), `while true { achieve("f") }`, "asked for more than 10000 goals"},
		{output, `system_exec("echo")`, "running a command is refused in a lesson"},
		{output, `env_get("HOME")`, "reading the environment is refused in a lesson"},
		{output, `read_file("grade.go")`, "reading a file is refused in a lesson"},
		{output, `import "grade.go"`, "does not exist in this lesson"},
	} {
		result := lesson(t, c.sections).Grade(t.Context(), c.code)
		if got := strings.Join(strings.Fields(result.Feedback), " "); result.Passed != (c.want == "") || !strings.Contains(got, c.want) {
			t.Errorf("%s\npassed: %v; feedback: %s\nwant: %s", c.code, result.Passed, got, c.want)
		}
	}
}

func TestARefusedWriteLeavesNoFileAndHasAPlace(t *testing.T) {
	path := filepath.Join(t.TempDir(), "x")
	result := lesson(t, checks("uses x")).Grade(t.Context(), "\r\nwrite_file("+strconv.Quote(path)+`, "")`)
	if _, err := os.Stat(path); err == nil || result.Passed || result.Pos.Line != 2 {
		t.Errorf("the file: %v; the result: %+v", err, result)
	}
}

func TestGradingCanBeCancelled(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if result := lesson(t, checks("uses while")).Grade(ctx, "while true {}"); result.Feedback != "The check was stopped." {
		t.Errorf("got %+v", result)
	}
}

func TestFeedbackOffersNoFlagThatCannotHelp(t *testing.T) {
	result := lesson(t, checks("uses x")).Grade(t.Context(), `repeat("x", 1000000000)`)
	if !strings.Contains(result.Feedback, "out of memory") || strings.Contains(result.Feedback, "--max-memory") {
		t.Errorf("got %q", result.Feedback)
	}
}
