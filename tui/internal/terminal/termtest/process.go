//go:build unix

package termtest

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"syscall"
	"time"

	"github.com/charmbracelet/x/ansi"
)

// Build compiles a main package into dir and returns the binary's path. Call it
// from a test: go test does not note the files that TestMain opens before the tests run.
func Build(dir, importPath string) (string, error) {
	if err := dependOnSources(importPath); err != nil {
		return "", fmt.Errorf("listing the sources of %s: %w", importPath, err)
	}
	binary := filepath.Join(dir, filepath.Base(importPath))
	if out, err := exec.Command("go", "build", "-buildvcs=false", "-pgo=off", "-o", binary, importPath).CombinedOutput(); err != nil {
		return "", fmt.Errorf("building %s: %w\n%s", importPath, err, out)
	}
	return binary, nil
}

// dependOnSources makes go test forget a cached result once a source of the binary changes.
// The cache sees only what the test's own process opens, not what go build does. For an
// opened folder it notes the name, size and time of every file, so new files count too.
func dependOnSources(importPath string) error {
	const files = `{{if and .Module .Module.Main}}{{println .Module.GoMod}}` +
		`{{range .GoFiles}}{{$.Dir}}/{{println .}}{{end}}{{range .EmbedFiles}}{{$.Dir}}/{{println .}}{{end}}{{end}}`
	listing, err := exec.Command("go", "list", "-buildvcs=false", "-deps", "-f", files, importPath).Output()
	if err != nil {
		return err
	}
	folders := map[string]bool{}
	for file := range strings.Lines(string(listing)) {
		folders[filepath.Dir(file)] = true
	}
	for folder := range folders {
		if _, err := os.ReadDir(folder); err != nil {
			return err
		}
	}
	return nil
}

func ownTerminal() *syscall.SysProcAttr { return &syscall.SysProcAttr{Setsid: true, Setctty: true} }

// Signal sends the program a signal.
func (t *Terminal) Signal(signal os.Signal) {
	t.t.Helper()
	t.check(t.command.Process.Signal(signal))
}

// Kill ends the program with no chance to tidy up, and waits for that.
func (t *Terminal) Kill() {
	t.t.Helper()
	t.Signal(os.Kill)
	<-t.exited
}

// Wait waits for the program to end and returns its exit status. It fails the
// test unless the program has left the terminal fit for a shell.
func (t *Terminal) Wait() int {
	t.t.Helper()
	select {
	case <-t.exited:
	case <-time.After(patience):
		t.t.Fatalf("the program did not end; the screen shows:\n%s", t.Screen())
	}
	t.SeeReleased()
	return t.command.ProcessState.ExitCode()
}

// SeeReleased waits until the terminal is fit for a shell.
func (t *Terminal) SeeReleased() {
	t.t.Helper()
	t.Until("the main screen, the cursor, and no mouse or paste mode", func(string) bool { return t.restored() })
	t.Until("echo and line editing", func(string) bool { return t.cooked() })
}

func (t *Terminal) cooked() bool {
	t.t.Helper()
	stty := exec.Command("stty", "-a")
	stty.Stdin = t.tty
	settings, err := stty.Output()
	t.check(err)
	words := strings.Fields(string(settings))
	return slices.Contains(words, "echo") && slices.Contains(words, "icanon")
}

func (t *Terminal) restored() bool {
	t.mu.Lock()
	defer t.mu.Unlock()
	left := []ansi.Mode{ansi.ModeMouseButtonEvent, ansi.ModeMouseAnyEvent, ansi.ModeMouseExtSgr, ansi.ModeBracketedPaste}
	return !t.emulator.IsAltScreen() && !t.emulator.CursorHidden() &&
		!slices.ContainsFunc(left, func(mode ansi.Mode) bool { return t.modes[mode] })
}
