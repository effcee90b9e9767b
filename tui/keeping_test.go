//go:build unix

package tui

import (
	"os"
	"path/filepath"
	"strings"
	"syscall"
	"testing"

	"github.com/illu-ide/illu/tui/internal/terminal/termtest"
)

// withState returns the options of terminals that share a state folder.
func withState(t *testing.T) (options termtest.Options, dir string) {
	dir = t.TempDir()
	return termtest.Options{Env: []string{"XDG_STATE_HOME=" + dir}}, dir
}

func TestAFailedSaveLosesNothing(t *testing.T) {
	path := script(t, "display(1)")
	term := edit(t, path)
	if err := os.Chmod(path, 0o444); err != nil {
		t.Fatal(err)
	}
	term.Type("## new", enter, runIt)
	term.See("Not saved", "read-only", "main.ilu ●")
	wantFile(t, path, "display(1)\n")
	term.Type(enter, "copy", enter)
	term.See("illu debug  copy.ilu", "exited")
	wantFile(t, filepath.Join(filepath.Dir(path), "copy.ilu"), "## new\ndisplay(1)\n")
}

func TestSavingKeepsUntouchedBytes(t *testing.T) {
	const text = "\xef\xbb\xbfvar a = 1\r\n## caf\xe9\n\tdisplay(a)"
	path := filepath.Join(t.TempDir(), "odd.ilu")
	if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	term := edit(t, path)
	term.Type(termtest.End, "0")
	wantSaved(t, term, path, strings.Replace(text, "1", "10", 1))
	term.Type(runIt)
	term.See("│ 10")
	term.SeeNo("out of date")
}

func TestQuittingAsksAboutUnsavedText(t *testing.T) {
	for answer, want := range map[string]string{enter: "#1\n", down + enter: "1\n"} {
		options, _ := withState(t)
		path := script(t, "1")
		term := launch(t, options, path)
		term.Type("e#", quit)
		term.See("Unsaved changes")
		term.Type(ctrlC)
		term.SeeNo("Unsaved changes")
		term.Type(toggleMode, "q", answer)
		term.Wait()
		wantFile(t, path, want)

		term = launch(t, options, path)
		if screen := term.See("illu debug"); strings.Contains(screen, "Unsaved") {
			t.Errorf("text that was saved or given up is offered again:\n%s", screen)
		}
	}
}

func TestAChangeOnDiskIsTakenOrAskedAbout(t *testing.T) {
	path := script(t, "display(1)")
	term := open(t, path)
	write(t, path, "display(2)")
	term.See("out of date", "display(1)")
	term.Type("e")
	term.See("display(2)")

	term.Type("3")
	term.See("main.ilu ●")
	write(t, path, "display(4)")
	term.Type(save)
	term.See("Changed on disk", "Overwrite it")
	wantFile(t, path, "display(4)\n")
	term.Type(down, enter)
	term.See("▌ Saved")
	wantFile(t, path, "3display(2)\n")
}

// hasDraft reports whether a text has reached the state folder.
func hasDraft(state, text string) bool {
	names, _ := filepath.Glob(filepath.Join(state, "illu", "*", "*.json"))
	for _, name := range names {
		if data, _ := os.ReadFile(name); strings.Contains(string(data), text) {
			return true
		}
	}
	return false
}

func TestUnsavedTextSurvivesAnyEnd(t *testing.T) {
	self, err := os.Executable()
	if err != nil {
		t.Fatal(err)
	}
	for _, signal := range []syscall.Signal{syscall.SIGKILL, syscall.SIGHUP, syscall.SIGTERM, 0} {
		t.Run(strings.Replace(signal.String(), "signal 0", "panic", 1), func(t *testing.T) {
			options, state := withState(t)
			path := filepath.Join(t.TempDir(), "new.ilu")
			want := "var precious = 1"
			var term *termtest.Terminal
			if signal == 0 {
				term = termtest.Start(t, termtest.Options{Env: append(options.Env, faultVariable+"=$")}, self, path)
			} else {
				term = launch(t, options, path)
			}
			term.See("illu edit")
			term.Type(want)
			term.See(want)
			switch signal {
			case 0:
				want += "$"
				term.Type("$")
				term.See("internal error", "your unsaved text")
				term.Wait()
			case syscall.SIGKILL:
				term.Until("a draft", func(string) bool { return hasDraft(state, want) })
				term.Kill()
			default:
				term.Signal(signal)
				term.Wait()
			}

			term = launch(t, options, path)
			term.See("Unsaved text was found")
			term.Type(enter)
			term.See(want, "new.ilu ●")
			wantSaved(t, term, path, want)
		})
	}
}

func TestAWorkspaceComesBack(t *testing.T) {
	options, _ := withState(t)
	path := script(t, "var n = len(get_args())", "display(get_args())")
	dir := filepath.Dir(path)
	write(t, filepath.Join(dir, "notes.txt"), "first", "second")
	term := launch(t, options, path)
	term.Type(down, "b", "a", "n * 100", enter, command("arguments"), `"two words" x`, enter)
	term.Type("e", enter, termtest.Ctrl('o'), "notes", enter, down) // the new line is not saved
	term.Type(quit, down, enter)
	term.Wait()

	term = launch(t, options, path)
	term.Type("c")
	term.See("●▶ 2", "n * 100", "200", "main.ilu two words x")
	term.Type("q")
	term.Wait()

	term = launch(t, options, dir)
	term.See("illu edit", "main.ilu │ notes.txt")
	term.Type(termtest.Ctrl('o'), "notes", enter)
	term.See("second", "2:1")
	if entries, _ := os.ReadDir(dir); len(entries) != 2 {
		t.Errorf("the project has gained files: %v", entries)
	}
}

func TestBreakpointsFollowChangesMadeElsewhere(t *testing.T) {
	options, _ := withState(t)
	path := script(t, `import "lib.ilu"`, "display(twice(4))")
	lib := filepath.Join(filepath.Dir(path), "lib.ilu")
	write(t, lib, "fn twice(n) {", "  return 2 * n", "}")
	term := launch(t, options, path)
	term.Type(down, "b", termtest.Ctrl('o'), down, enter, down, "b")
	term.See("1 lib.ilu", "●› 2")

	write(t, lib, "fn twice(n) {", "  n += 0", "  return 2 * n", "}") // the editor has never had it
	term.Type("rcc")
	term.See("●▶ 3   return 2 * n")
	term.Type("q")
	term.Wait()

	write(t, path, `import "lib.ilu"`, "display(1)", "display(2)", "display(twice(4))")
	write(t, lib, "var k = 1", "fn twice(n) {", "  n += 0", "  n *= k", "  return 2 * n", "}")
	term = launch(t, options, path)
	term.Type("c")
	term.See("●▶ 4 display(twice(4))")
	term.Type("c")
	term.See("●▶ 5   return 2 * n")
}
