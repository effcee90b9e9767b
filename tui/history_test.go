//go:build unix

package tui

import (
	"image"
	"strings"
	"testing"

	"github.com/illu-ide/illu/tui/internal/terminal/termtest"
)

// finished opens the desk and runs it to its end.
func finished(t *testing.T) *termtest.Terminal {
	t.Helper()
	term := open(t, desk)
	term.Type("c")
	term.See("exited with status 0")
	return term
}

func TestEverythingRewinds(t *testing.T) {
	term := finished(t)
	term.Type("S")
	term.See("▶30")
	term.SeeNo("│ done")
	term.Type(goToLine(9), "bC")
	term.See("●▶ 9", "◀ past", "Nothing printed yet", "▶ running   p5")
	term.Type("F")
	term.See("▶24")
	term.Type("C")
	term.See("paused: entry", "This is the start of the run")
}

func TestOneKeyGoesToWhereSomethingCameFrom(t *testing.T) {
	for name, c := range map[string]struct {
		keys string
		want []string
	}{
		"output line": {"5" + up + up + up + "o", []string{"▶25", "↳ fallback"}},
		"variable":    {"2o", []string{"▶18   seen = push"}},
		"resolution":  {"4" + up + "o", []string{"▶ 4 intent", `▾ route("THIS IS`}},
		"attempt":     {"4" + termtest.Home + " " + down + down + "o", []string{"▶ 8 intent", `▾ route("refund`}},
	} {
		t.Run(name, func(t *testing.T) {
			term := finished(t)
			term.Type(c.keys)
			term.See(append(c.want, "◀ past")...)
		})
	}
}

func TestTimelineScrubs(t *testing.T) {
	term := finished(t)
	term.Type("G12", enter)
	term.See("step 12 of 35")
	term.Type("<<>")
	term.See("step 11 of 35")
	bar := term.Find("├")
	term.Drag(bar.Add(image.Pt(30, 0)), bar)
	term.See("paused: entry")
	term.Click(term.Find("✗─"))
	term.See("route(7.5)")
}

func TestSettingInThePastStartsANewFuture(t *testing.T) {
	term := open(t, script(t, "var n = 1", "display(n + 100)", `display("end")`))
	term.Type("cSS2=7", enter)
	term.See("stay written")
	term.Type("c")
	term.See("│ 107")
}

func TestWhyShowsTheDecisivePartOfAGuard(t *testing.T) {
	term := open(t, desk)
	term.Type("]sw")
	term.See("len(m) > 20 → false  ◀ decisive", "└ len(m) → 13", `contains(m, "!")  not evaluated`)
}

func TestWhyGivesARankThatTheHeaderDoesNot(t *testing.T) {
	term := open(t, script(t, "intent f(n) priority 9 when n > 5 { }", "intent f(n) priority 1 score n { }", "achieve f(2)"))
	term.Type("c4w")
	if screen := term.See("rank: priority 1", "score 2"); strings.Contains(screen, "rank: priority 9") {
		t.Errorf("a rank is said twice:\n%s", screen)
	}
}

func TestWhyNamesANearIntent(t *testing.T) {
	term := open(t, script(t, "intent greet(n) { return true }", "var name = \"gret\"", "achieve(name, 1)", "display(1)"))
	term.Type("cw")
	term.See("∅ unhandled", "hint:", "no handler to try")
}

func TestHandlerSummaryLeadsToItsAttempts(t *testing.T) {
	term := finished(t)
	term.Type("W")
	term.See("line 4   ⊘ skipped 2  ■ halted 1  ✗ failed 1")
	term.Type("q", goToLine(4), "w")
	term.See("4 turns, 0 wins", "2 times, by its guard")
	term.Type(enter)
	term.See("filter: handler:4", "2 of 2", `route("hello")`)
	term.Type("M")
	term.See("◀ past", `▾ route("hello")`)

	term.Type("c1", goToLine(4), "w", down, "o")
	term.See("verdict:halted", `▾ route("THIS IS`)
}

func TestVerdictBreakpointFromTheTraceWorksBackwards(t *testing.T) {
	term := finished(t)
	term.Type("4", termtest.Home, " ", down, "b")
	term.See("Set", "skipped")
	term.Type("C")
	term.See("paused: intent", "◆▶ 4", `▾ route("hello")`)
}

func TestALongTraceIsPagedAndFiltered(t *testing.T) {
	term := open(t, script(t,
		"intent check(n) priority 1 when n % 4000 == 3999 { halt }", "intent check(n) { return true }",
		"for n in range(10000) {", `  achieve("check", n)`, "}"))
	term.Type("c")
	term.See("exited")
	term.Type("4")
	term.See("10,000 of 10,000")
	term.Type(termtest.Home)
	term.See("▸ check(0)", " 1 of 10,000")
	term.Type(strings.Repeat(down, 100))
	term.See("▸ check(100)", "101 of 10,000")
	term.Type("/outcome:halted", enter)
	term.See("check(3999)", "check(7999)", "2 of 2")
	term.Type("MM")
	term.See("◀ past", "▾ check(3999)")
	term.Type("m")
	term.See("▾ check(7999)")
	term.Type("/outcome:odd", enter)
	term.See(`unknown outcome "odd"`)
}

func TestALongSearchShowsProgressAndCanBeInterrupted(t *testing.T) {
	term := open(t, script(t, "var n = 0", "while n < 20000000 {", "  n += 1", "}"))
	term.Type("c")
	term.See("exited")
	// The condition makes the search far slower than the run, and never holds.
	term.Type(goToLine(3), "B", enter, "len(range(2000)) < 0", enter, "C")
	term.See("searching backwards", "%")
	term.Type(ctrlC)
	term.See("Interrupted while searching backwards", "exited")
}

func TestDroppedHistoryIsAnnounced(t *testing.T) {
	term := open(t, "--history", "1MiB", script(t, `import "<time>"`, "while true { display(monotonic()) }"))
	term.Type("c")
	term.See("oldest history gone")
	term.Type(ctrlC)
	term.See("paused")
	term.Type("C")
	term.See("This is the start of the history")
}
