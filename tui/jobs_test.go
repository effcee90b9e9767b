//go:build unix

package tui

import (
	"syscall"
	"testing"

	"github.com/illu-ide/illu/tui/internal/terminal/termtest"
)

const suspend = "\x1a" // Ctrl-Z

// inShell types a command line at a shell in which $ILLU is the built binary.
func inShell(t *testing.T, line string) *termtest.Terminal {
	t.Helper()
	path, err := binary()
	if err != nil {
		t.Fatal(err)
	}
	term := termtest.StartShell(t, termtest.Options{Env: []string{"ILLU=" + path}})
	term.Type(line, enter)
	return term
}

// wantResumed checks that the IDE is drawn whole, takes keys, and leaves the terminal as it should.
func wantResumed(t *testing.T, term *termtest.Terminal) {
	t.Helper()
	term.SeeRaw()
	term.SeeNo("shell>")
	term.See("paused: entry", "Variables", "q quit")
	term.Type("s")
	term.See("step 2")
	term.Type("q")
	term.SeeShell()
	term.SeeReleased()
}

func TestSuspendingWithNoShellIsRefused(t *testing.T) {
	for name, stop := range map[string]func(*termtest.Terminal){
		"key":    func(term *termtest.Terminal) { term.Type(suspend) },
		"signal": func(term *termtest.Terminal) { term.Signal(syscall.SIGTSTP) },
	} {
		t.Run(name, func(t *testing.T) {
			term := open(t, desk)
			stop(term)
			term.See("no shell to return to")
			term.Type("s")
			term.See("step 2")
			term.Signal(syscall.SIGTERM)
			term.Wait()
		})
	}
	for _, line := range []string{`exec "$ILLU" ` + desk, `set +m; "$ILLU" ` + desk + "; exit"} {
		term := inShell(t, line)
		term.See("paused: entry")
		term.Type(suspend)
		term.See("no shell to return to")
		term.Type("q")
		term.Wait()
	}
}

func TestSuspendingGivesTheShellItsTerminal(t *testing.T) {
	for name, line := range map[string]string{
		"alone":         `"$ILLU" ` + desk,
		"in a pipeline": `echo | "$ILLU" ` + desk,
		"in a script":   `sh -c '"$ILLU" ` + desk + `; true'`,
	} {
		t.Run(name, func(t *testing.T) {
			term := inShell(t, line)
			term.See("paused: entry")
			term.Type(suspend)
			term.SeeShell()
			term.SeeReleased()
			term.Type("fg", enter)
			wantResumed(t, term)
		})
	}
}

func TestStopSignalsFromOutside(t *testing.T) {
	term := inShell(t, `"$ILLU" `+desk)
	term.See("paused: entry")
	term.SignalJob(syscall.SIGTSTP)
	term.SeeReleased()
	term.Type("fg", enter)
	wantResumed(t, term)

	term = inShell(t, `"$ILLU" `+desk)
	term.See("paused: entry")
	term.Type("z") // once this shows, no answer to a query is left for the shell to read
	term.SeeNo("Variables")
	term.Type("z")
	term.See("Variables")
	term.SignalJob(syscall.SIGSTOP)
	term.Type("stty sane; clear; echo $((6 * 7))\n")
	term.See("42\nshell>")
	term.Type("fg", enter)
	wantResumed(t, term)
}

func TestInTheBackgroundTheTerminalIsLeftAlone(t *testing.T) {
	term := inShell(t, `"$ILLU" `+desk)
	term.See("paused: entry")
	term.Type(suspend)
	term.SeeShell()
	term.Type(`bg; until jobs >"$HOME/jobs"; grep -q Stopped "$HOME/jobs"; do :; done; echo $((6 * 7))`, enter)
	term.See("42\n")
	term.SeeReleased()
	term.Type("fg", enter)
	wantResumed(t, term)
}

func TestASuspendedJobCanBeKilled(t *testing.T) {
	term := inShell(t, `"$ILLU" `+desk)
	term.See("paused: entry")
	term.Type(suspend)
	term.SeeShell()
	term.Type(`kill %1; bg; wait %1; echo "status $?"`, enter)
	term.See("status 0")
	term.SeeReleased()
}
