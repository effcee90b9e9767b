//go:build unix

package repl

import (
	"image"
	"os"
	"strings"
	"sync"
	"syscall"
	"testing"
	"time"

	tt "github.com/illu-ide/illu/tui/internal/terminal/termtest"
)

var binary func() (string, error)

func TestMain(m *testing.M) {
	dir, err := os.MkdirTemp("", "illu")
	if err != nil {
		panic(err)
	}
	defer os.RemoveAll(dir)
	binary = sync.OnceValues(func() (string, error) { return tt.Build(dir, "github.com/illu-ide/illu/cmd/illu") })
	m.Run()
}

func launch(t *testing.T, options tt.Options, args ...string) *tt.Terminal {
	t.Helper()
	path, err := binary()
	if err != nil {
		t.Fatal(err)
	}
	return tt.Start(t, options, path, args...)
}

func start(t *testing.T, options tt.Options) *tt.Terminal {
	t.Helper()
	term := launch(t, options, "repl")
	term.See("illu 1>")
	return term
}

func TestEntryOfSeveralLinesComesBackInTheNextRun(t *testing.T) {
	options := tt.Options{Env: []string{"XDG_STATE_HOME=" + t.TempDir()}}
	term := start(t, options)
	term.Type("fn twice(n) {", tt.Enter, "return n", tt.Enter, "}", tt.Up, tt.End, " * 2", tt.Enter, "twi", tt.Tab, "(21)", tt.Enter)
	const entry = "illu 1> fn twice(n) {\n    ...   return n * 2\n    ... }"
	term.See(entry + "\nillu 2> twice(21)\n42\nillu 3>")
	term.Type(tt.Ctrl('d'))
	if status := term.Wait(); status != 0 {
		t.Errorf("Ctrl-D gave status %d", status)
	}

	term = start(t, options)
	term.Type(tt.Up)
	term.See("illu 1> twice(21)")
	term.Type(tt.Down, "fn", tt.Up)
	term.See(entry)
}

func TestCtrlCEndsOnlyTheEntry(t *testing.T) {
	term := start(t, tt.Options{Width: 80, Height: 50})
	term.Type("var n = 0", tt.Enter)
	for i, endless := range []string{"while true { }", `system_exec("sleep 600")`, "input()"} {
		term.Type(`n += 1; display("round " + n); `+endless, tt.Enter)
		term.See("round " + string(rune('1'+i)))
		term.Type(tt.Ctrl('c'))
		term.Until("the interrupt", func(screen string) bool { return strings.Count(screen, "error[interrupt]") == i+1 })
	}
	term.Type("dropped", tt.Ctrl('c'), "n * 100", tt.Enter)
	term.See("illu 5> dropped^C\nillu 5> n * 100\n300\n")
}

func TestScriptReadsInput(t *testing.T) {
	term := start(t, tt.Options{})
	term.Type(`input("name? ") + input("and? ")`, tt.Enter, "Zoëx", tt.Backspace, tt.Enter, "日本", tt.Enter)
	term.See("name? Zoë\nand? 日本\n\"Zoë日本\"")
	term.Type(`intent ask() { return input("quick? ") }; achieve ask() within 20ms`, tt.Enter)
	term.See("quick?", "\n0\nillu 3>")
	term.Type(`[input(), input()]`, tt.Enter)
	term.Paste("a\rb\r")
	term.See(`["a", "b"]`)
	term.Type("exit(3)", tt.Enter)
	if status := term.Wait(); status != 3 {
		t.Errorf("exit(3) gave status %d", status)
	}
}

func TestPasteWaitsForEnterAndGainsNothing(t *testing.T) {
	term := start(t, tt.Options{})
	term.Paste("if false {\r 1\r}\relse { display(6 * 7, \"\a\") }")
	if screen := term.See("illu 1> if false {\n    ...  1\n    ... }\n    ... else", `"\a"`); strings.Contains(screen, "42") {
		t.Fatalf("the paste ran:\n%s", screen)
	}
	term.Type(tt.Enter)
	term.See("\n42")
}

func TestCompletion(t *testing.T) {
	term := start(t, tt.Options{})
	term.Type("var kettle_a = 1; var kettle_b = 2", tt.Enter, "ket", tt.Tab)
	term.See("illu 2> kettle_\nkettle_a  kettle_b")
	term.Type(tt.Ctrl('u'), ":d", tt.Tab, " prio", tt.Tab, tt.Enter)
	term.See("illu 2> :doc priority\npriority n\n")
	term.SeeNo("kettle_a  kettle_b")
}

func TestEntryLargerThanTheScreen(t *testing.T) {
	term := start(t, tt.Options{Width: 20, Height: 6})
	term.Type(`len("`, strings.Repeat("日", 100), `")`, tt.Home)
	at := term.Find("len(")
	term.Until("the cursor at the start", func(string) bool { cursor, _ := term.Cursor(); return cursor == at })
	term.Type("1 + ", tt.Enter)
	term.See("\n101\nillu 2>")
}

func TestColourFollowsNoColor(t *testing.T) {
	for env, want := range map[string]bool{"NO_COLOR=": true, "NO_COLOR=1": false} {
		options := tt.Options{Env: []string{env}}
		typing := start(t, options)
		typing.Type("while")
		for _, term := range []*tt.Terminal{typing, launch(t, options, "doc", "while")} {
			if cell := term.Cell(term.Find("while").Add(image.Pt(1, 0))); (cell.Style.Fg != nil) != want {
				t.Errorf("with %s a keyword's colour is %v", env, cell.Style.Fg)
			}
		}
	}
}

func TestTerminationRestoresTheTerminal(t *testing.T) {
	for _, keys := range []string{"display(6 * 7)\r", "display(6 * 7); while true { }\r"} {
		term := start(t, tt.Options{})
		term.Type(keys)
		term.See("42")
		term.Signal(syscall.SIGTERM)
		if status := term.Wait(); status != 130 {
			t.Errorf("SIGTERM gave status %d", status)
		}
	}
}

func TestSequencesAreKeysHoweverTheyArrive(t *testing.T) {
	term := start(t, tt.Options{Env: []string{"TERM=linux"}})
	term.Type("\x1b[[A", "\x1b[[E", "14")
	term.TypeSlowly(150*time.Millisecond, "\x1b[", "D2\x1b", "[C3\x1b[1;", "5D7")
	term.Type("\x1b[1091::101;5u", "0", tt.Enter) // Ctrl-E on a Russian keyboard
	term.See("illu 1> 712430\n712430\n")
}

func TestStopSignalsFromOutside(t *testing.T) {
	path, err := binary()
	if err != nil {
		t.Fatal(err)
	}
	for _, signal := range []syscall.Signal{syscall.SIGTSTP, syscall.SIGSTOP} {
		term := tt.StartShell(t, tt.Options{})
		term.Type(path, " repl", tt.Enter)
		term.See("illu 1>")
		term.Type("[6,", tt.Enter, "7")
		term.See("...   7")
		term.SignalJob(signal)
		if signal == syscall.SIGTSTP {
			term.SeeReleased()
		}
		term.Type("stty sane; clear; echo cleared; fg\n")
		term.See("cleared\n", "illu 1> [6,\n    ...   7")
		term.Type("]", tt.Enter)
		term.See("\n[6, 7]\n")
		term.Type(tt.Ctrl('d'))
		term.SeeShell()
		term.SeeReleased()
	}
}

func TestALocaleThatIsNotUTF8GetsANote(t *testing.T) {
	start(t, tt.Options{Env: []string{"LANG=C"}}).See("illu needs UTF-8, but the locale is C.")
}
