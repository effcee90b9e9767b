//go:build unix

package tui

import (
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/illu-ide/illu/tui/internal/terminal/termtest"
)

// program writes a file of any language for a test.
func program(t *testing.T, name string, lines ...string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), name)
	write(t, path, lines...)
	return path
}

func failures(t *testing.T) string {
	return program(t, "main.ieo",
		"fun main() {",
		"  n = 3;",
		"  big = n > 5;",
		"  size = big or n * 2;",
		"  println(size);",
		"}")
}

func alternatives(t *testing.T) string {
	return program(t, "main.loell",
		"sign = {that gt 0; 'plus'} | {'minus'}",
		"word = $ sign (-2)",
		"word + '!'")
}

func deliveries(t *testing.T) string {
	return program(t, "main.layout",
		"source |pipe:",
		"  - map: [1, 7]",
		"  - each",
		"  - filter: {more than: 5}",
		"  - add @sum: 10")
}

func TestIntentioShowsWhereAFailureWent(t *testing.T) {
	t.Parallel()
	term := open(t, failures(t))
	term.Type(goToLine(5), "bc")
	term.See("paused: breakpoint", "●▶ 5", "size = 6", "failure(n > 5)", "□ stored", "▾ or(big, n * 2)", "○ declined", "✓ handled")
	term.Type("w")
	term.See("line 4  big", "line 4  n * 2", "3 > 5")
	term.Type("qS")
	term.See("◀ past", "▶ 4", "□ stored")
	term.SeeNo("✓ handled")
}

func TestLoellShowsTheAlternativesTried(t *testing.T) {
	t.Parallel()
	term := open(t, alternatives(t))
	term.Type(goToLine(3), "bc")
	term.See("paused: breakpoint", "●▶ 3", `▾ sign($, -2) → "minus"`, "○ declined", "-2 gt 0 is false", "✓ handled")
	term.Type("S")
	term.See("◀ past", "▶ 1", "○ declined", "▶ running")
	term.SeeNo("✓ handled")
}

func TestChilShowsADeliveryDropped(t *testing.T) {
	t.Parallel()
	term := open(t, deliveries(t))
	term.Type(goToLine(5), "bc")
	term.See("paused: breakpoint", "●▶ 5", "Deliveries", "value = 7", "filter(1)", "⊘ dropped", "filter(7) → 7")
	term.Type("S")
	term.See("◀ past", "▶ 4", `value does not fit {"more than":5}`)
	term.SeeNo("filter(7) → 7")
}

func TestTheScreenSpeaksTheLanguageOfTheRun(t *testing.T) {
	t.Parallel()
	term := launch(t, termtest.Options{Width: 100, Height: 50}, deliveries(t))
	term.See("Each delivery will show here, with the receivers")
	term.Type("?")
	term.See("] next delivery", "W receivers")
	term.Type(termtest.End)
	term.See("⊘ dropped      A gate or a filter held it back")
	term.SeeNo("declined")
	term.Type("qB", down, down, down, down, enter)
	term.See("Which delivery?")
	term.Type(enter)
	term.See("When one of its receivers is", "✗ rejected")
	term.SeeNo("skipped")
}

func TestPredictionOffersAlternativesOrElseOutcomes(t *testing.T) {
	t.Parallel()
	term := open(t, failures(t))
	term.Type("P")
	term.See("How will “failure” end?", "A variable kept the failure")
	term.Type(down, down, enter, fastest)
	term.See("✓ Right.", "ends as stored", "Score: 1 of 1")
	term.Type("P")
	term.See("will win “or”", ":4  big ", ":4  n * 2 ")
	term.Type(enter, fastest)
	term.See("✗ Wrong. The candidate n * 2 at line 4 wins", "Score: 1 of 2")
}

func TestAutoPlayNarratesDeliveries(t *testing.T) {
	t.Parallel()
	term := open(t, deliveries(t))
	term.Type(goToLine(5), "bA", fastest)
	term.See("paused: breakpoint", "The receiver at line 4 accepts 7")
}

func TestACompilersWarningIsShownAndTheProgramRuns(t *testing.T) {
	t.Parallel()
	path := program(t, "main.layout", "source |pipe:", "  - filter:", "      intersect: [number, string]")
	term := open(t, path)
	term.See("Problems ▲1", "warning[disjoint]")
	term.Type("c")
	term.See("exited with status 0")
}

func TestTheEditorIndentsYAML(t *testing.T) {
	t.Parallel()
	path := filepath.Join(t.TempDir(), "main.layout")
	term := launch(t, termtest.Options{}, path)
	for _, line := range []string{"main |pipe: # all", "- branch:", "echo: hi"} {
		term.Type(line)
		term.See(line)
		term.Type(enter)
	}
	wantSaved(t, term, path, "main |pipe: # all\n  - branch:\n      echo: hi\n      ")
}

func TestAStoredProgramIsDebuggedInItsSketch(t *testing.T) {
	t.Parallel()
	illu, err := binary()
	if err != nil {
		t.Fatal(err)
	}
	stored := filepath.Join(t.TempDir(), "main.cic.json")
	if out, err := exec.Command(illu, "build", "-o", stored, deliveries(t)).CombinedOutput(); err != nil {
		t.Fatalf("%v: %s", err, out)
	}
	term := open(t, stored)
	term.Type(goToLine(5), "bc")
	term.See("paused: breakpoint", "main.layout, as a sketch", "add @sum")
	term.Type("e")
	term.See("illu edit", `{"cic":1`)
}

func TestWhyDoesNotRepeatAnAlternative(t *testing.T) {
	t.Parallel()
	term := open(t, "../docs/examples/calculator.ieo")
	term.Type("]]w")
	if screen := term.See("line 6  group(s)"); strings.Contains(screen, "│    group(s)") {
		t.Errorf("an alternative is its own explanation:\n%s", screen)
	}
}
