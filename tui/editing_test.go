//go:build unix

package tui

import (
	"image"
	"os"
	"path/filepath"
	"strings"
	"testing"

	uv "github.com/charmbracelet/ultraviolet"

	"github.com/illu-ide/illu/tui/internal/terminal/termtest"
)

func TestAProgramIsWrittenMendedAndRunFromAnEmptyFolder(t *testing.T) {
	dir := t.TempDir()
	term := launch(t, termtest.Options{Dir: dir})
	term.See("illu edit", "main.ilu", "new file", "Ctrl-R run")

	term.Type("var total = 2", enter, "total = total + 3", enter, "display(totl)")
	term.See("▲ 3 display(totl)   ▲ `totl` is not declared", "Problems ▲1", "did you mean `total`?")
	if term.Cell(term.Find("totl")).Style.Underline == uv.UnderlineNone {
		t.Error("the typo is not underlined")
	}
	if entries, _ := os.ReadDir(dir); len(entries) > 0 {
		t.Errorf("%s exists before it was saved", entries[0].Name())
	}
	term.Type(termtest.Left, termtest.Left, "a", termtest.End)
	term.See("No problems")

	term.Type(breakHere, runIt)
	term.See("illu debug", "paused: breakpoint", "●▶ 3 display(total)", "total = 5")

	term.Type("e", termtest.Top, down, "total *= 10", enter)
	term.See("●  4 display(total)", "out of date")
	term.Type(toggleMode)
	term.See("illu debug", "out of date", "as it ran", "●▶ 3 display(total)")
	term.SeeNo("*= 10")

	term.Type(runIt)
	term.See("●▶ 4 display(total)", "total = 23")
	term.SeeNo("out of date")
	term.Type("cq")
	term.Wait()
	wantFile(t, filepath.Join(dir, "main.ilu"), "var total = 2\ntotal *= 10\ntotal = total + 3\ndisplay(total)")
}

func TestRunningInALibraryRunsWhatImportsIt(t *testing.T) {
	dir := t.TempDir()
	term := launch(t, termtest.Options{}, dir)
	term.Type(`import "tools.ilu"`, enter, "display(twice(21))")
	term.Type(termtest.Ctrl('n'), "tools", enter, "fn twice(n) {", enter, "return 2 * n", breakHere, enter, "}")
	term.See("main.ilu ● │ tools.ilu ●", "●  2     return 2 * n")
	term.Type(runIt)
	term.See("illu debug  main.ilu", "1 tools.ilu", "●▶ 2", "n = 21")

	term.Type(termtest.Ctrl('n'), "other", enter, `display("apart")`, runIt)
	term.See("illu debug  other.ilu", "│ apart")
	term.Type(termtest.Ctrl('o'), "tool", enter, runIt)
	term.See("illu debug  main.ilu", "●▶ 2")

	term.Type(termtest.Ctrl('o'), "other", enter, command("make main"), termtest.Ctrl('o'), "main", enter, runIt)
	term.See("illu debug  other.ilu", "│ apart")
}

func TestABreakpointCanBeSetWhileTheFileDoesNotCompile(t *testing.T) {
	term := launch(t, termtest.Options{}, script(t, "var a = 1", "var b = a +* 2", "", "display(a)", "display(b)"))
	term.Type(goToLine(5), "b")
	term.See("cannot run", "●› 5")
	term.Type("e", up, up, breakHere, runIt)
	term.See("illu edit", "It cannot run", "●  3", "2:12")
	term.Type(termtest.Delete, runIt)
	term.See("●▶ 4 display(a)", "●  5")
	term.Type("e")
	term.See("illu edit", "●  4", "●  5")
}

func TestBreakpointsFollowTheirStatements(t *testing.T) {
	term := open(t, script(t, "var a = 1", "var b = 2", "display(a + b)"))
	term.Type(":break 3 if a == 1", enter, ctrlC, "e", enter)
	term.See("◐  4 display")
	term.Type(termtest.Bottom, up, termtest.Ctrl('x'))
	term.SeeNo("◐")
	term.Type(undo)
	term.See("◐  4 display")
	term.Type(runIt)
	term.See("◐▶ 4 display")

	term.Type("e", termtest.Top, enter, toggleMode, goToLine(3), "b") // set in the old run
	term.See("out of date", "●› 3 var b")
	term.Type(runIt)
	term.See("●▶ 4 var b", "◐  5")
}

func TestLeavingTheEditorLoadsTheTextIfNothingHasRun(t *testing.T) {
	path := script(t, "display(1)")
	term := edit(t, path)
	term.Type("display(7)", enter, toggleMode, "n")
	term.See("▶ 2 display(1)", "│ 7")
	wantFile(t, path, "display(1)\n")
}

func TestCompletionIsAcceptedOnlyOnPurpose(t *testing.T) {
	path := script(t, "var counter = 1", "var country = 2")
	term := edit(t, path)
	term.Type(termtest.Bottom, "coun")
	term.See("Tab accept")
	term.Type(enter, "displ")
	term.See("›display", "Tab accept")
	term.Type(termtest.Tab)
	term.SeeNo("Tab accept")
	term.Type("(countr")
	term.See("›country")
	term.Type(down, enter)
	term.See("display(country")
	term.Type(")")
	wantSaved(t, term, path, "var counter = 1\nvar country = 2\ncoun\ndisplay(country)")
}

func TestABracketedPasteGainsNothingAndIsOneUndoStep(t *testing.T) {
	const text = "fn f(a) {\n  if a {\n\tdisp(\n}\n"
	path := script(t, "var x = 1")
	term := edit(t, path)
	term.Paste(strings.ReplaceAll(text, "\n", "\r"))
	wantSaved(t, term, path, text+"var x = 1\n")
	term.Type(undo)
	wantSaved(t, term, path, "var x = 1\n")
}

func TestSelectingCopyingAndCommenting(t *testing.T) {
	path := script(t, "var one = 1", "var two = 2", "display(one)")
	term := edit(t, path)
	term.Type(termtest.ShiftDown, termtest.ShiftDown, termtest.Ctrl('_'), ctrlC, termtest.Bottom, termtest.Ctrl('v'), "x")
	wantSaved(t, term, path, "## var one = 1\n## var two = 2\ndisplay(one)\n## var one = 1\n## var two = 2\nx")

	term.Type(termtest.Ctrl('a'), "alpha beta gamma")
	at := term.Find("beta")
	term.Drag(at, at.Add(image.Pt(5, 0)))
	term.Type(termtest.Backspace)
	term.See("1 alpha gamma")
	term.Click(term.Find("lpha"))
	term.Type("!")
	term.See("1 a!lpha gamma")
	term.Click(term.Find("1 a!"))
	term.See("●")
}

func TestFindAndReplace(t *testing.T) {
	path := script(t, "var n = 1", "n += N", "display(n)")
	term := edit(t, path)
	term.Type(termtest.Ctrl('f'), "n", enter)
	term.See("Find › n", "2 of 4")
	term.Type(termtest.Tab, "sum", enter)
	term.See("sum += N", "3 left")
	term.Type(termtest.Ctrl('a'))
	term.See("Made 3 replacements", "display(sum)")
	term.Type(undo, termtest.Ctrl('g'), "3", enter, "#")
	wantSaved(t, term, path, "var n = 1\nsum += N\n#display(n)\n")
}

func TestTheCursorStaysOnItsCharacter(t *testing.T) {
	line := "##\t日本e\u0301" + strings.Repeat("x\ty日", 1000) + "END"
	path := script(t, line)
	term := edit(t, path)
	cursorAt := func(text string) {
		t.Helper()
		term.Until("the cursor at "+text, func(string) bool {
			at, shown := term.Cursor()
			return shown && term.Cell(at).Content == text
		})
	}
	term.Type(strings.Repeat(termtest.Right, 4))
	cursorAt("本")
	term.Type(termtest.End, strings.Repeat(termtest.Left, 3))
	cursorAt("E")
	term.Type(termtest.Left, termtest.Left)
	cursorAt("y")
	term.Type(termtest.Home, strings.Repeat(termtest.Right, 6), termtest.Backspace)
	wantSaved(t, term, path, strings.Replace(line, "e\u0301", "", 1)+"\n")
}

func TestFindingTheWayInBothModes(t *testing.T) {
	for mode, keys := range map[string]string{"debug": "", "edit": "e" + termtest.End + termtest.Left + termtest.Left} {
		t.Run(mode, func(t *testing.T) {
			path := script(t, `import "lib.ilu"`, "intent greet(n) priority 1 { return 1 }", `achieve greet(3)`, "helper()")
			write(t, filepath.Join(filepath.Dir(path), "lib.ilu"), "intent greet(n) priority 7 { return 2 }", "fn helper() { return 0 }")
			term := open(t, path)
			term.Type(goToLine(4), keys, termtest.Ctrl(']'))
			term.See("illu "+mode, "2 fn helper()")
			term.Type(termtest.Ctrl('u'), up, termtest.Ctrl('l'))
			term.See("1  intent greet(n) priority 7", "2  intent greet(n) priority 1")
			term.Type(enter, termtest.Ctrl('l'))
			term.See("achieve greet(3)", "main.ilu:3")
			term.Type(ctrlC, termtest.Ctrl('t'), "help", enter, termtest.Ctrl('d'))
			term.See("illu "+mode, "function")
		})
	}
}

func TestProblemsLeadToTheirPlaces(t *testing.T) {
	term := open(t, script(t, "var a = 1", "display(a, missing)", "display(absent)"))
	term.See("Problems ▲2")
	term.Type("6", down, enter)
	term.See("illu edit", "3:9")
	term.Type(termtest.Ctrl('w'))
	term.See("2:12")
	term.Type(command("focus problems"), "x") // text always goes to the text
	term.See("xmissing")
}

func TestSettingsApplyDespiteAWrongOne(t *testing.T) {
	home := t.TempDir()
	if err := os.Mkdir(filepath.Join(home, "illu"), 0o755); err != nil {
		t.Fatal(err)
	}
	write(t, filepath.Join(home, "illu", "config.toml"), "tab_width = 8", "[keys]", `step = "y"`, `undo = "ctrl+banana"`)
	term := launch(t, termtest.Options{Width: 120, Height: 30, Env: []string{"XDG_CONFIG_HOME=" + home}}, script(t, "\tvar a = 1", "a += 1"))
	term.See("config.toml:4", "ctrl+banana", "y step", "1         var a")
	term.Type("y", "e")
	term.See("illu edit", "1         var a", "2:1")
}

func TestDocumentationIsShownWithoutItsMarks(t *testing.T) {
	term := edit(t, script(t, "if 1 { } else { }"))
	term.Type(termtest.End, strings.Repeat(termtest.Left, 6))
	term.See("another if")
	term.Type(termtest.Ctrl('d'))
	term.See("another if, when the condition is falsy")
}

const (
	find, all             = "\x06", "\x01" // Ctrl-F and A
	matchCase, wholeWords = "\x0b", "\x07" // Ctrl-K and G
	nextProblem           = "\x17"         // Ctrl-W
	escape                = "\x1b"
)

func TestTypingReplacesEitherFieldOfTheFindBar(t *testing.T) {
	path := script(t, "## cat dog cow")
	term := edit(t, path)
	term.Type(find, "cat", termtest.Tab, "hen", all, find, "dog", termtest.Tab, "pig", all)
	term.Type(find, "cow", termtest.Tab, termtest.End, "s", all) // a move keeps the old text
	wantSaved(t, term, path, "## hen pig pigs\n")
}

func TestTheFindBarHasSwitchesForCaseAndWords(t *testing.T) {
	path := script(t, "## id ID idle grid")
	term := edit(t, path)
	term.Type(find, "id")
	term.See("1 of 4", "[ ] case", "[ ] words", "Ctrl-K case", "Ctrl-G words")
	term.Type(matchCase)
	term.See("1 of 3", "[x] case")
	term.Type(wholeWords)
	term.See("1 of 1", "[x] words")
	term.Type(termtest.Tab, "key", all)
	wantSaved(t, term, path, "## key ID idle grid\n")

	term = edit(t, path)
	term.Type(find, "ID")
	term.See("1 of 1", "[x] case") // set by the capitals
	term.Type(matchCase)
	term.See("of 3", "[ ] case")
}

func TestReplacingKeepsToTheSelectedLines(t *testing.T) {
	for name, keys := range map[string]string{"all": all, "one by one": strings.Repeat(enter, 6) + ctrlC} {
		t.Run(name, func(t *testing.T) {
			path := script(t, "## x", "## x x", "## x", "## x")
			term := edit(t, path)
			term.Type(down, termtest.ShiftDown, termtest.ShiftDown, find, "x")
			term.See("1 of 3 in lines 2–3")
			term.Type(termtest.Tab, "xy", keys)
			wantSaved(t, term, path, "## x\n## xy xy\n## xy\n## x\n")
			term.Type(find)
			term.See("Find › x")
			term.SeeNo("in lines")
		})
	}
}

func TestReplacingStopsAfterOneRound(t *testing.T) {
	path := script(t, "## k", "## k", "## k")
	term := edit(t, path)
	term.Type(down, find, "k", termtest.Tab, "kk", enter, down, enter, enter, enter, all)
	term.See("That was the last match")
	term.Type(ctrlC)
	wantSaved(t, term, path, "## kk\n## kk\n## k\n")
}

func TestReplacingNothingOffersNoUndo(t *testing.T) {
	term := edit(t, script(t, "## same"))
	term.Type(find, "absent", termtest.Tab, "same", all)
	term.See("Nothing matches “absent”")
	term.Type(termtest.Tab, "same", termtest.Tab, all)
	term.See("nothing has changed")
}

func TestEscapeDoesNotLeaveTheEditor(t *testing.T) {
	path := script(t, "display(1)")
	term := edit(t, path)
	term.Type(escape)
	term.See("Ctrl-E leaves it")
	term.Type("## sub", enter)
	wantSaved(t, term, path, "## sub\ndisplay(1)\n")
}

func TestAFileOpensAtThePlaceAfterItsName(t *testing.T) {
	path := script(t, "if 1 {", "  display(1)", "}")
	for suffix, want := range map[string]string{":2": " 2:3 ", ":2:7": " 2:7 ", ":3:1:": " 3:1 ", ":99": " 4:1 "} {
		term := launch(t, termtest.Options{Dir: filepath.Dir(path)}, "main.ilu"+suffix)
		term.See("illu edit", "╭ main.ilu ─", "display(1)", want)
	}
	write(t, path+":2", `display("odd name")`)
	open(t, path+":2").See("odd name")
}

func TestProblemsCoverTheWholeProgramWithErrorsFirst(t *testing.T) {
	path := script(t, `import "doubt.ilu"`, `import "wrong.ilu"`)
	write(t, filepath.Join(filepath.Dir(path), "doubt.ilu"), "fn f() { return absent }")
	write(t, filepath.Join(filepath.Dir(path), "wrong.ilu"), "", "display(1 +* 2)")
	term := edit(t, path)
	term.See("Problems ✗1 ▲1")
	for range 2 {
		term.Type(nextProblem)
		term.See("2 display(", " 2:12 ", "Problems ✗1 ▲1")
		term.Type(nextProblem)
		term.See("1 fn f()", " 1:17 ", "Problems ✗1 ▲1")
	}
	term.Type(termtest.Ctrl('a'), "## mended")
	term.SeeNo("▲1")
	term.Type(nextProblem, termtest.Delete)
	term.See("2 display(1 + 2)", "No problems")
}

func TestANewFileIsIndentedLikeItsProject(t *testing.T) {
	for _, unit := range []string{"  ", "\t"} {
		path := script(t, "if 1 {", unit+"display(1)", "}")
		added := filepath.Join(filepath.Dir(path), "added.ilu")
		term := edit(t, path)
		term.Type(termtest.Ctrl('n'), "added", enter, "if 2 {", enter, "f()")
		wantSaved(t, term, added, "if 2 {\n"+unit+"f()")

		named := filepath.Join(filepath.Dir(path), "named.ilu")
		term = launch(t, termtest.Options{}, named)
		term.Type("if 3 {", enter, "g()")
		wantSaved(t, term, named, "if 3 {\n"+unit+"g()")
	}
}
