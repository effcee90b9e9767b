//go:build unix

package tui

import (
	"image"
	"image/color"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"testing"

	uv "github.com/charmbracelet/ultraviolet"

	"github.com/illu-ide/illu/themes"
	"github.com/illu-ide/illu/tui/internal/terminal/termtest"
)

func TestShrinkingAndGrowingChangesNothing(t *testing.T) {
	term := open(t, desk)
	term.Type("]s")
	before := term.See("⊘ skipped   p9", "▶ running   p5")
	term.Resize(1, 1)
	term.SeeNo("skipped")
	term.Resize(40, 10)
	term.See("? help  q quit")
	term.Resize(80, 24)
	term.Until("the screen as it was:\n"+before, func(screen string) bool { return screen == before })
}

func TestEveryPaneIsReachableInASmallWindow(t *testing.T) {
	term := start(t, termtest.Options{Width: 40, Height: 10}, desk)
	for _, text := range []string{"var seen", "No variables yet", "<main>", "Each intent", "Nothing printed", "No problems", "Try print", "var seen"} {
		term.See(text)
		term.Type(termtest.Tab)
	}
}

func TestNoTextDisturbsTheScreen(t *testing.T) {
	const awkward = "\t日本語e\u0301👨\u200d👩\u200d👧❤\ufe0f"
	path := filepath.Join(t.TempDir(), "a\x1b[31m\n.ilu")
	write(t, path, `var s = "\u001b[2J\u001b[41m\r`+awkward+`"`, "display(s) ## \x1b[H"+strings.Repeat(awkward, 9), `display("x" + s + s)`)
	term := open(t, path)
	term.Type("c2")
	term.See("exited", "^[[2J^[[41m^M", "a^[[31m^J.ilu", "## ^[[H")
	term.Until("straight borders", func(string) bool {
		for y := 1; y < 21; y++ {
			for _, x := range []int{0, 49, 50, 79} {
				if !strings.ContainsAny(term.Cell(image.Pt(x, y)).Content, "│╭╮╰╯") {
					return false
				}
			}
		}
		return true
	})
}

func sameColour(a, b color.Color) bool {
	if a == nil || b == nil {
		return a == b
	}
	return color.RGBAModel.Convert(a) == color.RGBAModel.Convert(b)
}

func TestThemeFollowsTheBackgroundUnlessItIsNamed(t *testing.T) {
	for name, c := range map[string]struct {
		terminal color.Color
		flag     string
		want     themes.Theme
		paper    color.Color // nil is the terminal's own
	}{
		"dark terminal":  {color.Black, "auto", themes.Dark(), nil},
		"light terminal": {color.White, "auto", themes.Light(), nil},
		"light on dark":  {color.Black, "light", themes.Light(), themes.Light().Background()},
	} {
		t.Run(name, func(t *testing.T) {
			term := start(t, termtest.Options{Background: c.terminal}, "--theme", c.flag, desk)
			term.See("paused: entry")
			at := term.Find("halt")
			term.Until("the theme's colours", func(string) bool {
				style := term.Cell(at).Style
				return sameColour(style.Fg, c.want.Style(themes.Goal).GetForeground()) && sameColour(style.Bg, c.paper)
			})
		})
	}
}

func TestNoColorKeepsFocusAndCursorDistinct(t *testing.T) {
	term := start(t, termtest.Options{Env: []string{"NO_COLOR=1"}}, desk)
	term.Type("]s4")
	term.See("┏ 4 Intent trace", "╭ 1 desk.ilu", "▶ 8", "⊘ skipped")
	if at := term.Find("running   p5"); term.Cell(at).Style.Attrs&uv.AttrReverse == 0 {
		t.Error("the selected row is not marked")
	}
	for at := range 80 * 24 {
		if style := term.Cell(image.Pt(at%80, at/80)).Style; style.Fg != nil || style.Bg != nil {
			t.Fatalf("cell %d has a colour", at)
		}
	}
}

func TestPastesAndUnknownSequencesAreNeverKeys(t *testing.T) {
	term := open(t, desk)
	term.Paste("cq")
	term.See("the paste was ignored", "paused: entry")
	term.Type(":", "\x1b[99;99X", "\x1b[<130;5;5M", "\x1bOz")
	term.Paste("print 1\n+ 2\n")
	term.See("│ › print 1 + 2  ")
}

func TestSignalsRestoreTheTerminal(t *testing.T) {
	for _, signal := range []syscall.Signal{syscall.SIGTERM, syscall.SIGINT, syscall.SIGHUP} {
		t.Run(signal.String(), func(t *testing.T) {
			term := open(t, script(t, "while true { }"))
			term.Type("c")
			term.See("running")
			term.Signal(signal)
			term.Wait()
		})
	}
}

func TestPanicsRestoreTheTerminal(t *testing.T) {
	self, err := os.Executable()
	if err != nil {
		t.Fatal(err)
	}
	term := termtest.Start(t, termtest.Options{Env: []string{faultVariable + "=scanner"}}, self, desk)
	term.See("ended with: internal error: a fault in the scanner")
	term.Wait()

	term = termtest.Start(t, termtest.Options{Env: []string{faultVariable + "=machine"}}, self, desk)
	term.See("internal error: a fault in the machine")
	term.Type("q")
	term.Wait()
}

func TestWhatCannotBeOpenedGetsOneMessage(t *testing.T) {
	for want, args := range map[string][]string{
		"there is no such folder": {"testdata/missing/"},
		"binary":                  {script(t, "\x00\x01\x02\x00\x00\x00\x03")},
		"unknown theme":           {"--theme", "sepia", desk},
	} {
		term := start(t, termtest.Options{Width: 120, Height: 5}, args...)
		screen := term.See(want)
		if status := term.Wait(); status != 2 || strings.Contains(strings.TrimSpace(screen), "\n") {
			t.Errorf("%v: status %d after:\n%s", args, status, screen)
		}
	}
}

func TestWithoutATerminal(t *testing.T) {
	path, err := binary()
	if err != nil {
		t.Fatal(err)
	}
	out, err := exec.Command(path, desk).CombinedOutput()
	if want := "illu: " + errNoTerminal.Error() + "\n"; err == nil || string(out) != want {
		t.Errorf("got %q, %v", out, err)
	}
}

func TestADumbTerminalIsSentToTheConsole(t *testing.T) {
	for _, command := range []string{desk, "learn"} {
		term := start(t, termtest.Options{Env: []string{"TERM=dumb"}, Width: 120, Height: 5}, command)
		screen := term.See("illu debug")
		if status := term.Wait(); status != 2 || strings.TrimSpace(screen) != "illu: "+errDumbTerminal.Error() {
			t.Errorf("%s: status %d after:\n%s", command, status, screen)
		}
	}
}

func TestALocaleThatIsNotUTF8GetsANote(t *testing.T) {
	for _, command := range []string{desk, "learn"} {
		start(t, termtest.Options{Env: []string{"LC_ALL=de_DE.ISO-8859-1"}}, command).See("illu needs UTF-8", "ISO-8859-1")
	}
}
