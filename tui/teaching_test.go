//go:build unix

package tui

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/illu-ide/illu/tui/internal/terminal/termtest"
)

const (
	hint, readOn, nextLesson, lessonMenu = "\x14", "\x0f", "\x0e", "\x0c" // Ctrl-T, O, N and L

	fastest, slowest = "++++", "---"
)

// learner returns a way to start a course again and again with the same state folder.
func learner(t *testing.T, args ...string) (restart func() *termtest.Terminal, state string) {
	state = t.TempDir()
	options := termtest.Options{Dir: t.TempDir(), Env: []string{"XDG_STATE_HOME=" + state}}
	return func() *termtest.Terminal { return launch(t, options, append([]string{"learn"}, args...)...) }, state
}

const classroom = "testdata/course"

func ownCourse(t *testing.T) (restart func() *termtest.Terminal, state string) {
	folder, err := filepath.Abs(classroom)
	if err != nil {
		t.Fatal(err)
	}
	return learner(t, folder)
}

func TestALessonIsFailedHintedPassedAndRemembered(t *testing.T) {
	t.Parallel()
	restart, _ := ownCourse(t)
	term := restart()
	term.See("Lesson 1 of 2", "Your task", "Ctrl-T hint")
	term.Type(runIt)
	term.See("✗ Not yet", "✓ handled", "illu edit")
	term.Type(hint)
	term.See("Hint 1 of 2", "higher number")
	term.SeeNo("Hint 2")
	term.Type(termtest.End, termtest.Left, termtest.Left, "0", runIt)
	term.See("✓ Passed", "Lesson 1 of 2 ✓")
	term.Type(quit)
	term.Wait()

	term = restart()
	term.See("Lesson 2 of 2")
	term.Type(lessonMenu, enter)
	term.See("1 of 2 passed", "✓ passed")
	term.Type(up, enter)
	term.See("Lesson 1 of 2 ✓", "priority 10", "Hint 1 of 2")
}

func TestNoNoticeCoversTheFeedbackOnASyntaxError(t *testing.T) {
	t.Parallel()
	restart, _ := ownCourse(t)
	term := restart()
	term.Type(termtest.Ctrl('a'))
	term.Paste("var = 1\n\n")
	term.Type(runIt)
	if screen := term.See("cannot start", " 1:5 "); strings.Contains(screen, "▌") {
		t.Errorf("there is a notice:\n%s", screen)
	}
}

func TestTheTraceInTheOutputsPlaceShowsTheLastTextPrinted(t *testing.T) {
	t.Parallel()
	restart, _ := ownCourse(t)
	term := restart()
	term.Type(termtest.Ctrl('a'))
	term.Paste("intent f() { return 1 }\nachieve f()\ndisplay(\"done\\n\")\n")
	term.Type(runIt)
	term.See("printed: done")
}

func TestTheBuiltInCourseOpensAnywhereAndItsKeysHoldInTheDebugger(t *testing.T) {
	t.Parallel()
	restart, _ := learner(t)
	term := restart()
	term.See("Lesson 1 of")
	term.Type(toggleMode, "s2")
	term.See("illu debug", "Globals", "Ctrl-T hint")
	term.Type(hint, runIt)
	term.See("Hint 1 of", "✗ Not yet", "exited")
	term.Type(nextLesson)
	term.See("Lesson 2 of", "illu edit")
}

func TestALearnersCodeIsKeptUnsavedAndResetAsksFirst(t *testing.T) {
	t.Parallel()
	restart, state := ownCourse(t)
	term := restart()
	term.Type("## mine", enter)
	term.Until("the code is on the disk", func(string) bool {
		paths, _ := filepath.Glob(filepath.Join(state, "illu", "*", "*", "*", "*.ilu"))
		for _, path := range paths {
			if text, _ := os.ReadFile(path); strings.HasPrefix(string(text), "## mine\n") {
				return true
			}
		}
		return false
	})
	term.Type("## more", enter, quit)
	term.Wait()

	term = restart()
	term.Type(command("reset lesson"))
	term.See("Reset this lesson?")
	term.Type(enter)
	term.SeeNo("Reset this lesson?")
	term.See("## mine", "## more")
	term.Type(command("reset lesson"), down, enter)
	term.SeeNo("## mine")
	term.Type(undo)
	term.See("## mine")
	term.Type(command("solution"), down, enter, runIt)
	term.See("✓ Passed")
}

func TestALongLessonPagesAndFeedsItsInput(t *testing.T) {
	t.Parallel()
	restart, _ := ownCourse(t)
	term := restart()
	term.Type(nextLesson)
	term.See("on to the task")
	term.Type(readOn)
	term.See("Your task")
	term.Type(runIt)
	term.See("hello Ada Lovelace", "illu edit")
}

func TestALessonsRunCanBePausedAndItsErrorFound(t *testing.T) {
	t.Parallel()
	restart, _ := ownCourse(t)
	term := restart()
	term.Type("while true { }", enter, runIt)
	term.See("Ctrl-C pause", "illu edit")
	term.Type(ctrlC)
	term.See("last run: paused")
	term.Type(termtest.Ctrl('a'))
	term.Paste(strings.Repeat("display(1)\n", 30) + "display(1 / 0)\n")
	term.Type(termtest.Top, runIt)
	term.See("paused: error")
	term.Type(toggleMode)
	term.See("illu debug", "▶31")
}

func TestTheNextLessonStartsWithoutTheLastOnesFilter(t *testing.T) {
	t.Parallel()
	restart, _ := ownCourse(t)
	term := restart()
	term.Type(toggleMode, "4/outcome:halted", enter)
	term.See("filter: ")
	term.Type(nextLesson, toggleMode, "4")
	term.See("Lesson 2 of 2", "Each intent will show")
	term.SeeNo("filter: ")
}

// predict answers with the nth choice, and skips to the result.
func predict(term *termtest.Terminal, goal string, choice int) {
	term.See("Which handler will win", goal)
	term.Type(strings.Repeat(down, choice), enter)
	term.See("the dispatch")
	term.Type(" ")
}

func TestPredictionHidesTheOrderAndKeepsAScore(t *testing.T) {
	t.Parallel()
	term := open(t, script(t,
		`intent go(n) priority 1 { return "low" }`,
		`intent go(n) priority 5 when n > 1 { return "high" }`,
		`intent go(n) priority 9 when n > 2 { halt }`,
		`display(achieve("go", 1) + achieve("go", 2))`, `achieve go(3)`))
	term.Type(goToLine(2), "b", slowest, "P")
	screen := term.See("Which handler will win", "go(1)", "Nobody")
	if strings.Index(screen, "priority 1") > strings.Index(screen, "priority 9") || strings.Contains(screen, "running") {
		t.Errorf("the question gives the order away:\n%s", screen)
	}
	term.Type(enter)
	term.See("The handler at line 3 goes first")
	term.Type(fastest, fastest)
	term.See("✓ Right", "Score: 1 of 1", "because n is 1")
	term.Type("q", slowest, slowest, slowest, "P")
	predict(term, "go(2)", 0)
	term.See("✗ Wrong. The handler at line 2 wins", "Score: 1 of 2")
	term.Type(enter)
	predict(term, "go(3)", 3)
	term.See("✓ Right. Nobody wins: a halt", "Score: 2 of 3")
	term.Type(enter)
	term.See("go(1)", "first again")
}

func TestPredictionCopesWithHardDispatches(t *testing.T) {
	t.Parallel()
	var crowd []string
	for n := range 300 {
		crowd = append(crowd, fmt.Sprintf("intent go(n) when n == %d { return 1 }", n))
	}
	for name, c := range map[string]struct {
		program []string
		want    string
	}{
		"an error":   {[]string{`intent go(n) { throw "oh" }`, "achieve go(1)"}, "✗ Wrong. Nobody wins"},
		"no handler": {[]string{"achieve go(1)"}, "✓ Right. Nobody wins: no handler is declared"},
		"nesting":    {[]string{`intent go(n) when n > 0 { return achieve("go", n - 1) }`, "otherwise go(n) { return 7 }", "achieve go(200)"}, "✓ Right"},
		"a long one": {[]string{"intent go(n) {", "for i in range(300000) { n += i }", "return n }", "achieve go(1)"}, "✓ Right"},
		"a crowd":    {append(crowd, "achieve go(299)"), "✗ Wrong. The handler at line 300 wins"},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			term := open(t, script(t, c.program...))
			term.Type(fastest, "P")
			term.See("Which handler will win")
			term.Type(enter)
			term.See(c.want)
		})
	}
}

func TestPredictionWaitsForInput(t *testing.T) {
	t.Parallel()
	term := open(t, script(t, `intent go(who) { return input("and? ") }`, `achieve go(input("who? "))`))
	term.Type(fastest, "P")
	term.See("waiting for input")
	term.Type("Ada", enter)
	term.See("Which handler will win", `go("Ada")`)
	term.Type(enter)
	term.See("waiting for input", "and?")
	term.Type("yes", enter)
	term.See("✓ Right", `gives "yes"`)
}

func TestAutoPlayStopsAtBreakpointsAndAtBothEnds(t *testing.T) {
	t.Parallel()
	term := open(t, script(t, "var a = 1", "a = 2", "a = 3", "a = 4", "display(a)"))
	term.Type(goToLine(3), "b", fastest, "A")
	term.See("paused: breakpoint", "Line 2 changes a from 1 to 2.")
	term.Type("A")
	term.See("exited", "Line 5 prints “4”; then the program ends.")
	term.Type("R")
	term.See("paused: breakpoint", "Undone: line 3 changes a from 2 to 3.")
	term.Type("R")
	term.See("start of the run", "Undone: line 1 sets a to 1.")
	term.Type("s")
	term.See("┃ Line 1 sets a to 1.")
	term.Type("V")
	term.SeeNo("┃")
}

func TestAnyKeyStopsAutoPlayAndDoesNothingElse(t *testing.T) {
	t.Parallel()
	term := open(t, script(t, "var n = 0", "while true { n += 1 }"))
	term.Type("A+")
	term.See("▶ playing, 1 s a step")
	term.Type("q")
	term.See("paused: step", "q quit")
}

func TestTheReferenceOpensOnTheWordAndRunsItsExample(t *testing.T) {
	t.Parallel()
	path := script(t, `display(upper("a"))`)
	term := edit(t, path)
	term.Type(strings.Repeat(termtest.Right, 9), command("reference"))
	term.See("› upper", "Example", "It prints")
	term.Type("lower")
	term.See("› lower")
	term.Type(enter)
	term.See("example_lower.ilu", "exited with status 0")
	if entries, _ := os.ReadDir(filepath.Dir(path)); len(entries) != 1 {
		t.Errorf("the project now holds %v", entries)
	}
}

func TestAnExampleIsNotRememberedAsTheMainFile(t *testing.T) {
	t.Parallel()
	path := script(t, `display(upper("mine"))`)
	options := termtest.Options{Dir: filepath.Dir(path), Env: []string{"XDG_STATE_HOME=" + t.TempDir()}}
	for _, before := range []string{"", command("make main")} {
		term := launch(t, options)
		term.Type(before, termtest.Top, command("reference"), "lower")
		term.See("› lower")
		term.Type(enter)
		term.See("illu debug  example_lower.ilu", "exited with status 0")
		term.Type(quit)
		term.Wait()

		term = launch(t, options)
		if screen := term.See("illu edit  main.ilu", "mine"); strings.Contains(screen, "example_") {
			t.Errorf("the example came back:\n%s", screen)
		}
		term.Type(quit)
		term.Wait()
	}
}

func TestTheSandboxIsShownAndRefusesAWrite(t *testing.T) {
	t.Parallel()
	target := filepath.Join(t.TempDir(), "note.txt")
	program := fmt.Sprintf("write_file(%q, \"a\")", target)
	term := open(t, "--sandbox", script(t, program))
	term.Type("c")
	term.See("sandbox · main.ilu", "paused: error", "refused")

	restart, _ := learner(t)
	term = restart()
	term.Type(termtest.Ctrl('a'))
	term.Paste(program)
	term.Type(runIt)
	term.See("illu edit  sandbox", "last run: paused: error", "✗ Not yet", "refused")
	if _, err := os.Stat(target); err == nil {
		t.Error("the file was written")
	}
}

func TestTheEditorKeepsToTheSandboxToo(t *testing.T) {
	t.Parallel()
	outer := t.TempDir()
	lib := filepath.Join(outer, "work", "lib")
	if err := os.MkdirAll(lib, 0o700); err != nil {
		t.Fatal(err)
	}
	write(t, filepath.Join(outer, "private.ilu"), "fn confidential() { }")
	write(t, filepath.Join(outer, "work", "shared.ilu"), "fn common() { }")
	write(t, filepath.Join(outer, "work", "main.ilu"), `import "lib/part.ilu"`)
	write(t, filepath.Join(lib, "part.ilu"), `import "../shared.ilu"`, `import "../../private.ilu"`, "common()", "confidential()")
	term := open(t, "--sandbox", filepath.Join(outer, "work", "main.ilu"))
	term.Type("e", termtest.Ctrl('o'), "part", enter)
	term.See("part.ilu", "refused", "outside the script's")

	term.Type(down, down, down, termtest.Ctrl(']'))
	term.See("There is no name here")
	term.Type(up, termtest.Ctrl(']'))
	term.See("fn common()")
}

func TestTheTraceSaysWhyAResolutionHadNoAttempts(t *testing.T) {
	t.Parallel()
	term := open(t, script(t, "achieve ho()"))
	term.Type("c")
	term.See("no handler is declared for ho")
}

func TestLearnTakesTheLimitsOfARun(t *testing.T) {
	t.Parallel()
	restart, _ := learner(t, "--max-steps", "50")
	term := restart()
	term.Type(termtest.Ctrl('a'))
	term.Paste("for i in range(100) { i }")
	term.Type(runIt, termtest.Ctrl('e'))
	term.See("too many steps")
}
