//go:build unix

package tui

import (
	"strings"
	"testing"

	"github.com/illu-ide/illu/tui/internal/terminal/termtest"
)

func TestARestartForgetsAHalfTypedAnswer(t *testing.T) {
	t.Parallel()
	for name, again := range map[string]string{"restart": "rc", "run": runIt} {
		t.Run(name, func(t *testing.T) {
			term := open(t, script(t, `display("[" + input("Size? ") + "]")`))
			term.Type("c")
			term.See("waiting for input")
			term.Type("99", ctrlC, again, "7", enter)
			term.See("│ [7]")
		})
	}
}

func TestValuesBesideALineFollowItsScopes(t *testing.T) {
	t.Parallel()
	term := launch(t, termtest.Options{Width: 120, Height: 40}, script(t,
		"var x = 5", "var y = 6", "display(map([y], fn(x) => x), {x: 1})", "fn f() {", "  var x = y", "}", "f()"))
	term.Type("nn")
	if screen := term.See("{x: 1})  ┊ y = 6"); strings.Contains(screen, ", x = 5") {
		t.Errorf("the outer x is shown:\n%s", screen)
	}
	term.Type("s")
	term.See("┊ y = 6, x = 6")
	term.Type(goToLine(5), "t")
	term.See("var x = y  ┊ y = 6")

	term = open(t, program(t, "main.loell", "x = 5", "y = 6", `[y] some {\x; x}`))
	term.Type("nn")
	if screen := term.See("┊ y = 6"); strings.Contains(screen, ", x = 5") {
		t.Errorf("the outer x is shown:\n%s", screen)
	}
	term.Type("ss")
	term.See("y = 6, x = 6")
}

func TestLongSourceLinesWrapOnAKey(t *testing.T) {
	t.Parallel()
	term := open(t, script(t, `var text = "`+strings.Repeat("hay ", 25)+`needle"`, "display(1)"))
	term.See("Z wrap")
	term.SeeNo("needle")
	term.Type("Z")
	term.See(`needle"`, " 2 display(1)")
	term.Click(term.Find("display(1)"))
	term.Type("b")
	term.See("●› 2")
	term.Type("Z")
	term.SeeNo("needle")
}

func TestAProgressLineIsOverwritten(t *testing.T) {
	t.Parallel()
	term := open(t, script(t, `display("at 1" + "0%\rat 10" + "0%")`))
	term.Type("c")
	term.See("│ at 100% ")
}

func TestOutputIsSearchedAndCopied(t *testing.T) {
	t.Parallel()
	term := open(t, script(t, "for i in 0->5000 {", `  display("row", i, i % 2000 == 1500)`, "}"))
	term.Type("c")
	term.See("exited")
	term.Type("5/true", enter)
	term.See("row 1500 true", "1,501 of 5,000")
	term.Type("my")
	term.See("Copied “row 3500 true”")
	term.Type("M")
	term.See("row 1500 true")
	term.Type("/absent", enter)
	term.See("The output has no “absent”")
}

func TestVariablesAreSearchedAndCopied(t *testing.T) {
	t.Parallel()
	term := open(t, script(t, `var rows = map(range(300), fn(i) => {kg: i, tag: "t" + to_string(i)})`, "var kg = 9"))
	term.Type("c2/t250", enter)
	term.See(`.tag`, `"t250"`, "rows[250].tag")
	term.Type("y")
	term.See("Copied “t250”")
	term.Type(up, up, "y")
	term.See(`Copied “{"kg": 250, "tag": "t250"}”`)
	term.Type("/absent", enter)
	term.See("has no “absent”")
}

func TestTheOtherPanesAreSearchedAndCopied(t *testing.T) {
	t.Parallel()
	term := open(t, script(t, "intent f(n) { return g(n) }", "fn g(n) {", "  return n", "}", "achieve f(4)"))
	term.Type(goToLine(3), "bcy")
	term.See("Copied “  return n”")
	term.Type("3/main>", enter)
	term.See("▷ <main>", "▷ 5 achieve")
	term.Type("4", termtest.Home, "y")
	term.See("Copied 2 lines")
	term.Type(":", "print 6 * 7", enter, termtest.Ctrl('y'))
	term.See("Copied “6 * 7 = 42”")
	term.Type("help", enter)
	term.SeeNo("= 42")
	term.Type(termtest.Ctrl('f'), "= 42", enter)
	term.See("6 * 7 = 42")
}

func TestProblemsAreSearchedAndCopied(t *testing.T) {
	t.Parallel()
	term := open(t, script(t, "fn f() {", "  var unread = 1", "  var ignored = 2", "}", "f()"))
	term.Type("6")
	term.See("unread", "ignored")
	term.Type("/ignored", enter, "i")
	term.See(".ilu:3:7")
	term.Type("q", "y")
	term.See("Copied 4 lines")
}
