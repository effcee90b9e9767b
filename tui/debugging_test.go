//go:build unix

package tui

import (
	"image"
	"path/filepath"
	"strings"
	"testing"

	"github.com/illu-ide/illu/tui/internal/terminal/termtest"
)

func TestNewcomerWatchesHandlersBeingTried(t *testing.T) {
	term := open(t, desk)
	term.See("▶ 2 var seen = []", "Variables", "Call stack", "Intent trace", "Output", "c continue", "? help")

	term.Type(strings.Repeat(down, 22), "b")
	term.See("●›24", "Set breakpoint 1")
	term.Type("c")
	term.See("paused: breakpoint", "●▶24", `m = "refund please"`)

	term.Type("s")
	term.See("▶ 4 intent route", `▾ route("refund please")`, "▶ running   p9", "· waiting   p5", "· waiting   otherwise")
	term.Type("s")
	term.See("▶ 8 intent route", "⊘ skipped   p9", "len(m) > 20 is false: len(m) = 13", "▶ running   p5")
	term.Type("c")
	term.See("✓ handled   p5", "– unreached otherwise", "sent to billing")
	term.Type("c")
	term.See("↳ fallback", "sent to front desk")
	term.Type("ss")
	term.See("▶ 5   halt")
	term.Type("s")
	term.See("■ halted    p9", "– unreached p5")

	term.Type("cc")
	term.See("exited with status 0", "done", "This is the end of the run")
	term.Type("q")
	if status := term.Wait(); status != 0 {
		t.Errorf("exit status %d", status)
	}
}

func TestSyntaxErrorIsShownAtItsLineUntilMended(t *testing.T) {
	path := script(t, `display("a")`, "var x = 1 && 2", `display("b")`)
	term := start(t, termtest.Options{}, path)
	term.See("1 error: cannot run", "Mend main.ilu:2")
	if code, mark, message := term.Find("&& 2"), term.Find("^^"), term.Find("error[syntax]"); mark != code.Add(image.Pt(0, 1)) || message.Y != mark.Y+1 {
		t.Errorf("the error is not marked under its place:\n%s", term.Screen())
	}
	term.Type("c")
	term.See("The program has an error")

	write(t, path, `display("mended")`)
	term.Type("rc")
	term.See("exited with status 0", "│ mended")
}

func TestUncaughtErrorStopsWithItsStack(t *testing.T) {
	term := open(t, script(t, "fn half(n) {", "  return n / 0", "}", "var outer = 5", "half(8)"))
	term.Type("c")
	term.See("paused: error", "error[division]", "▶ half(n = 8)")
	term.Type("u")
	term.See("▷ 5 half(8)", "▷ <main>")
	term.Type("c")
	term.See("exited with status 1")
	term.Type("S")
	term.See("▶ 2   return n / 0")
}

func TestInputIsAnsweredInPlace(t *testing.T) {
	term := open(t, script(t,
		`var a = input("Name? ")`, `var b = input("Town? ")`, `display(a + "@" + b)`, `display("[" + input("More? ") + "]")`))
	term.Type("c")
	term.See("waiting for input", "Name?")
	term.Type("quin", ctrlC, "c") // out to the debugger and back
	term.Type("n", enter, "cork", enter)
	term.See("Name? quinn", "quinn@cork", "More?")
	term.Type(termtest.Ctrl('d'))
	term.See("exited with status 0", "[]")

	term.Type("Cc") // a replay asks nothing
	term.See("This is the end of the run", "quinn@cork")
}

func TestVariablesUnfoldWatchAndChange(t *testing.T) {
	term := open(t, script(t, "var xs = range(1000000)", "var n = 1", "n += 1", "n += 1", "display(n)"))
	term.Type("nn2")
	term.See("▸ xs", "1M items")
	term.Type(" ", down, " ", down, " ", down, down)
	term.See("[1] ")
	term.Type("n") // what is unfolded survives a step
	term.See("step 4", "[1] ")
	term.Type(termtest.Home, " ")
	term.SeeNo("[1] ")

	term.Type("a", "n * 10", enter)
	term.See("n * 10  20")
	term.Type("n")
	term.See("n * 10* 30")
	term.Type(termtest.End, "=", "1 +", enter)
	term.See("Set n", "✗", "1 +")
	term.Type("41", enter, "c")
	term.See("exited", "│ 42")
}

func TestEveryKindOfBreakpointIsOnTheMenu(t *testing.T) {
	pick := func(n int) string { return "B" + strings.Repeat(down, n) + enter }
	for name, c := range map[string]struct {
		keys string
		want []string
	}{
		"condition":        {pick(0) + `m == "hello"` + enter, []string{"◐▶24", `m = "hello"`}},
		"broken condition": {pick(0) + "nothing > 1" + enter, []string{"◐▶24", "failed", "nothing"}},
		"hit count":        {pick(1) + "3" + enter, []string{"◐▶24", `m = "THIS IS`}},
		"logpoint":         {pick(2) + "saw {m}" + enter, []string{"exited", "Console +4", "saw 7.5"}},
		"intent":           {pick(3) + enter + enter, []string{"paused: intent", "▶ 4 intent"}},
		"outcome":          {pick(3) + enter + down + down + enter, []string{"paused: intent", "↳ fallback"}},
		"function":         {pick(4) + "pick" + enter, []string{"●▶18", "▶ pick("}},
		"change":           {"n" + goToLine(24) + pick(5) + "seen" + enter, []string{"paused: watch", `seen changed from [] to ["refund please"]`}},
		"caught error":     {pick(6), []string{"paused: caught error", "error[type]"}},
		"handler verdict":  {goToLine(5) + pick(3) + strings.Repeat(down, 3) + enter, []string{"paused: intent", "◆▶ 4", "■ halted"}},
	} {
		t.Run(name, func(t *testing.T) {
			term := open(t, desk)
			term.Type(goToLine(24), c.keys, "c")
			term.See(c.want...)
		})
	}
}

func TestBreakpointMovesToAStepAndCanBeDeleted(t *testing.T) {
	term := open(t, desk)
	term.Type(goToLine(3), "b")
	term.See("Line 3 has no step", "●  4")
	term.Type("b")
	term.See("Deleted breakpoint 1")
	term.Type("bL")
	term.See("● breakpoint 2")
	term.Type(" ")
	term.See("○ breakpoint 2")
	term.Type("x")
	term.See("None yet")
}

func TestBreakpointInAnImportedFile(t *testing.T) {
	path := script(t, `import "lib.ilu"`, "display(twice(4))")
	write(t, filepath.Join(filepath.Dir(path), "lib.ilu"), "fn twice(n) {", "  return 2 * n", "}")
	term := open(t, path)
	term.Type(termtest.Ctrl('o'), down, enter, down, "bc")
	term.See("1 lib.ilu", "●▶ 2   return 2 * n", "n = 4")
	term.Type("u")
	term.See("1 main.ilu", "▷ 2 display")
}

func TestSearchAndSidewaysScrolling(t *testing.T) {
	term := open(t, script(t, "var needle = 1", "## "+strings.Repeat("hay ", 40)+"NEEDLE end"))
	term.See("hay…")
	term.Type("/needle", enter, "m")
	term.See("› 2 …", "NEEDLE end")
	term.Type("/absent", enter)
	term.See("This file has no “absent”")
}

func TestConsoleHasHistoryAndCompletion(t *testing.T) {
	term := open(t, desk)
	term.Type(":", "next", enter, "pri", termtest.Tab)
	term.See("› print")
	term.Type(" len(seen) + 7", enter)
	term.See("len(seen) + 7 = 7")
	term.Type(up, "0", enter)
	term.See("len(seen) + 70 = 70")
	term.Type(termtest.Ctrl('t'))
	term.SeeNo("Variables")
	term.Type(ctrlC)
	term.See("z unzoom", "1 desk.ilu")
}

func TestHelpAndRowsInFull(t *testing.T) {
	term := open(t, desk)
	term.Type("?")
	term.See("Going forward", "C run back", "W handlers")
	term.Type(termtest.End)
	term.See("Text that is cut")
	term.Type("q", termtest.F10, "i")
	term.See("In full", `contains(m, "!") {`)
}

func TestALastLineWithoutAnEndIsShown(t *testing.T) {
	term := open(t, script(t, `display("whole")`, `input("part")`))
	term.Type("c", termtest.Ctrl('d'))
	term.See("exited", "│ whole", "│ part")
}

func TestMouse(t *testing.T) {
	term := open(t, desk)
	term.Click(term.Find("  9   var team"))
	term.See("●› 9")
	term.Click(term.Find("c continue"))
	term.See("●▶ 9")
	term.Click(term.Find("<main>"))
	term.See("▷24")
	term.Click(term.Find("Console"))
	term.See("Try print")
	for range 3 {
		term.WheelDown(image.Pt(20, 5))
	}
	term.See(`30 display("done")`)
}

func TestEndlessLoopStaysLiveAndPauses(t *testing.T) {
	term := open(t, script(t, "intent tick(n) { return true }", "var n = 0", "while true {", "  n += 1", "  achieve tick(n)", "}"))
	term.Type("c")
	term.See("running", "▸ tick(", "│ true")
	term.Type("n")
	term.See("The program is running")
	term.Type(ctrlC)
	term.See("paused", "c continue")
	term.Type("c")
	term.See("running")
	term.Type("q")
	term.Wait()
}
