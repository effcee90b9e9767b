//go:build unix

package tui

import (
	"os"
	"path/filepath"
	"syscall"
	"testing"

	"github.com/illu-ide/illu/tui/internal/terminal/termtest"
)

const readsTwoLines = `display("got", input("first? ") + input())`

func TestEveryRunReadsTheInputFromItsStart(t *testing.T) {
	program, lines := script(t, readsTwoLines), script(t, "ab", "cd")
	for name, line := range map[string]string{
		"pipe":        `cat ` + lines + ` | "$ILLU" ` + program,
		"redirection": `"$ILLU" ` + program + ` < ` + lines,
		"flag":        `"$ILLU" --stdin ` + lines + ` ` + program,
		"flag first":  `echo other | "$ILLU" --stdin ` + lines + ` ` + program,
	} {
		t.Run(name, func(t *testing.T) {
			term := inShell(t, line)
			for range 2 {
				term.See("paused: entry")
				term.Type("c")
				term.See("exited with status 0", "first?", "got abcd")
				term.Type("r")
			}
			term.Type("q")
			term.SeeShell()
			term.SeeReleased()
		})
	}
}

func TestAPipeThatStaysOpenIsReadAsItComes(t *testing.T) {
	fifo := filepath.Join(t.TempDir(), "fifo")
	if err := syscall.Mkfifo(fifo, 0o600); err != nil {
		t.Fatal(err)
	}
	pipe, err := os.OpenFile(fifo, os.O_RDWR, 0)
	if err != nil {
		t.Fatal(err)
	}
	defer pipe.Close()
	feed := func(text string) {
		if _, err := pipe.WriteString(text); err != nil {
			t.Fatal(err)
		}
	}
	feed("ab\nc")
	term := inShell(t, `"$ILLU" `+script(t, readsTwoLines)+` < `+fifo)
	term.See("paused: entry")
	term.Type("c")
	term.See("running")
	term.Type(ctrlC)
	term.See("paused")
	feed("d\n")
	term.Type("c")
	term.See("got abcd")
	term.Type("q")
	term.SeeShell()
}

func TestTheKeyboardCannotBeTheScriptsInput(t *testing.T) {
	term := start(t, termtest.Options{}, "--stdin", "/dev/tty", desk)
	term.See("/dev/tty is a terminal")
	if status := term.Wait(); status != 2 {
		t.Errorf("the status is %d", status)
	}
}
