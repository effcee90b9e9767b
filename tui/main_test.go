//go:build unix

package tui

import (
	"context"
	"fmt"
	"iter"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"testing"

	"github.com/illu-ide/illu/interp"
	"github.com/illu-ide/illu/interp/illulang"
	"github.com/illu-ide/illu/tui/internal/terminal/termtest"
)

// faultVariable makes the test binary run the IDE on a language with a fault.
const faultVariable = "ILLU_TEST_FAULT"

var binary func() (string, error)

func TestMain(m *testing.M) {
	if place := os.Getenv(faultVariable); place != "" {
		fmt.Println("ended with:", Run(context.Background(), Options{Path: os.Args[1], Languages: []interp.Language{faulty{place: place}}}))
		return
	}
	dir, err := os.MkdirTemp("", "illu")
	if err != nil {
		panic(err)
	}
	defer os.RemoveAll(dir)
	binary = sync.OnceValues(func() (string, error) { return termtest.Build(dir, "github.com/illu-ide/illu/cmd/illu") })
	m.Run()
}

// faulty panics in its scanner, which runs on the UI's goroutine, or in its
// machine, which runs on the debugger's. Any other place is a word that it cannot scan.
type faulty struct {
	illulang.Language
	place string
}

func (f faulty) Scan(text string) iter.Seq[interp.Token] {
	if f.place == "scanner" || strings.Contains(text, f.place) {
		panic("a fault in the scanner")
	}
	return f.Language.Scan(text)
}

func (f faulty) Compile(main *interp.Source, load interp.Loader) (interp.Program, []interp.Diagnostic) {
	program, problems := f.Language.Compile(main, load)
	return faultyProgram{program}, problems
}

type faultyProgram struct{ interp.Program }

func (faultyProgram) Start(interp.Host, interp.Options) interp.Machine {
	panic("a fault in the machine")
}

// start runs the built binary.
func start(t *testing.T, options termtest.Options, args ...string) *termtest.Terminal {
	t.Helper()
	path, err := binary()
	if err != nil {
		t.Fatal(err)
	}
	return termtest.Start(t, options, path, args...)
}

// launch also waits for the first frame, before which the terminal keeps control keys to itself.
func launch(t *testing.T, options termtest.Options, args ...string) *termtest.Terminal {
	t.Helper()
	term := start(t, options, args...)
	term.See(" illu ")
	return term
}

// open runs the IDE at 80x24, and waits for it to stand at the entry.
func open(t *testing.T, args ...string) *termtest.Terminal {
	t.Helper()
	term := start(t, termtest.Options{}, args...)
	term.See("paused: entry", "step 1")
	return term
}

const desk = "testdata/desk.ilu"

// script writes a program of its own for a test.
func script(t testing.TB, lines ...string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "main.ilu")
	write(t, path, lines...)
	return path
}

func write(t testing.TB, path string, lines ...string) {
	t.Helper()
	if err := os.WriteFile(path, []byte(strings.Join(lines, "\n")+"\n"), 0o644); err != nil {
		t.Fatal(err)
	}
}

// Short names for the keys that every story uses.
const (
	enter = termtest.Enter
	up    = termtest.Up
	down  = termtest.Down
	ctrlC = "\x03"

	save, runIt, toggleMode, breakHere = "\x13", "\x12", "\x05", "\x0b" // Ctrl-S, R, E and K
	undo, quit                         = "\x1a", "\x11"                 // Ctrl-Z and Q
)

// command does an action through the palette.
func command(name string) string { return termtest.Ctrl('p') + name + enter }

// edit opens a file and goes to the editor.
func edit(t *testing.T, path string) *termtest.Terminal {
	t.Helper()
	term := launch(t, termtest.Options{}, path)
	term.Type("e")
	term.See("illu edit")
	return term
}

func wantFile(t *testing.T, path, want string) {
	t.Helper()
	if got, err := os.ReadFile(path); err != nil || string(got) != want {
		t.Errorf("%s holds %q (%v), want %q", filepath.Base(path), got, err, want)
	}
}

// wantSaved saves, and checks the file.
func wantSaved(t *testing.T, term *termtest.Terminal, path, want string) {
	t.Helper()
	term.SeeNo("▌ Saved")
	term.Type(save)
	term.See("▌ Saved")
	wantFile(t, path, want)
}

func goToLine(n int) string { return fmt.Sprintf("g%d%s", n, enter) }
