//go:build unix

// Package termtest runs a program in a real pseudo-terminal and reads its screen
// as a user would.
//
// A test presses keys and then waits for the screen to show something. It never
// sleeps, and a wait that fails prints the screen as it stood.
package termtest

import (
	"fmt"
	"image"
	"image/color"
	"io"
	"os"
	"os/exec"
	"strings"
	"sync"
	"testing"
	"time"

	uv "github.com/charmbracelet/ultraviolet"
	"github.com/charmbracelet/x/ansi"
	"github.com/charmbracelet/x/vt"
	"github.com/creack/pty"
)

// patience is how long a wait may take on a busy machine before it is a failure.
const patience = 60 * time.Second

// Options describe the terminal. The zero value is a black one of 80x24.
type Options struct {
	Width, Height int
	Background    color.Color
	Dir           string
	Env           []string // added to a small, clean environment
}

// A Terminal is a running program and its screen.
type Terminal struct {
	t       testing.TB
	command *exec.Cmd
	pty     *os.File
	tty     *os.File
	changed chan struct{}
	exited  chan struct{}

	mu       sync.Mutex
	emulator *vt.Emulator
	modes    map[ansi.Mode]bool
	requests Requests
}

// Start runs a program in a new terminal, until the end of the test at most.
func Start(t testing.TB, o Options, program string, args ...string) *Terminal {
	t.Helper()
	if o.Width == 0 {
		o.Width, o.Height = 80, 24
	}
	term := &Terminal{
		t: t, command: exec.Command(program, args...), emulator: vt.NewEmulator(o.Width, o.Height),
		changed: make(chan struct{}, 1), exited: make(chan struct{}), modes: map[ansi.Mode]bool{},
	}
	term.emulator.SetCallbacks(vt.Callbacks{
		EnableMode:  func(mode ansi.Mode) { term.modes[mode] = true },
		DisableMode: func(mode ansi.Mode) { term.modes[mode] = false },
	})
	term.noteRequests()
	if o.Background != nil {
		term.emulator.SetBackgroundColor(o.Background)
	}
	term.command.Dir = o.Dir
	home := t.TempDir()
	term.command.Env = append([]string{
		"TERM=xterm-256color", "COLORTERM=truecolor", "LANG=C.UTF-8", "PATH=" + os.Getenv("PATH"),
		"HOME=" + home, "XDG_STATE_HOME=" + home, "XDG_CONFIG_HOME=" + home,
	}, o.Env...)
	term.launch(o.Width, o.Height)
	return term
}

func (t *Terminal) check(err error) {
	t.t.Helper()
	if err != nil {
		t.t.Fatal(err)
	}
}

func (t *Terminal) launch(width, height int) {
	var err error
	t.pty, t.tty, err = pty.Open()
	t.check(err)
	t.Resize(width, height)
	t.command.Stdin, t.command.Stdout, t.command.Stderr = t.tty, t.tty, t.tty
	t.command.SysProcAttr = ownTerminal()
	t.check(t.command.Start())
	go t.display()
	go io.Copy(t.pty, t.emulator) //nolint:errcheck // carries replies to queries until either end closes
	go func() {
		_ = t.command.Wait() // Wait reports the status
		close(t.exited)
	}()
	t.t.Cleanup(func() {
		_ = t.command.Process.Kill() // it has usually ended already
		<-t.exited
		t.tty.Close()
		t.pty.Close()
		t.emulator.InputPipe().(io.Closer).Close()
	})
}

func (t *Terminal) display() {
	buffer := make([]byte, 64<<10)
	for {
		n, err := t.pty.Read(buffer)
		t.mu.Lock()
		_, _ = t.emulator.Write(buffer[:n]) // an emulator takes any bytes
		t.mu.Unlock()
		select {
		case t.changed <- struct{}{}:
		default:
		}
		if err != nil {
			return
		}
	}
}

// Resize changes the size of the window.
func (t *Terminal) Resize(width, height int) {
	t.mu.Lock()
	defer t.mu.Unlock()
	t.emulator.Resize(width, height)
	t.check(pty.Setsize(t.pty, &pty.Winsize{Cols: uint16(width), Rows: uint16(height)}))
}

// Screen returns the text on the screen.
func (t *Terminal) Screen() string {
	t.mu.Lock()
	defer t.mu.Unlock()
	return t.emulator.String()
}

// Cell returns what is drawn at a place.
func (t *Terminal) Cell(at image.Point) uv.Cell {
	t.mu.Lock()
	defer t.mu.Unlock()
	if cell := t.emulator.CellAt(at.X, at.Y); cell != nil {
		return *cell
	}
	return uv.Cell{}
}

// Cursor returns where the terminal's cursor is, and whether it is shown.
func (t *Terminal) Cursor() (at image.Point, shown bool) {
	t.mu.Lock()
	defer t.mu.Unlock()
	return t.emulator.CursorPosition(), !t.emulator.CursorHidden()
}

// Until waits for a condition on the screen or elsewhere, and returns the screen that met it.
func (t *Terminal) Until(what string, holds func(screen string) bool) string {
	t.t.Helper()
	timeout := time.After(patience)
	for {
		screen := t.Screen()
		if holds(screen) {
			return screen
		}
		select {
		case <-t.changed:
		case <-time.After(100 * time.Millisecond):
		case <-timeout:
			t.t.Fatalf("waited in vain for %s; the screen shows:\n%s", what, screen)
		}
	}
}

// See waits until all the texts are on the screen at once.
func (t *Terminal) See(texts ...string) string {
	t.t.Helper()
	return t.Until(fmt.Sprintf("%q", texts), func(screen string) bool {
		for _, text := range texts {
			if !strings.Contains(screen, text) {
				return false
			}
		}
		return true
	})
}

// SeeNo waits until a text is not on the screen.
func (t *Terminal) SeeNo(text string) {
	t.t.Helper()
	t.Until(fmt.Sprintf("%q to go", text), func(screen string) bool { return !strings.Contains(screen, text) })
}

// Find waits for a text and returns the cell at which it first starts.
func (t *Terminal) Find(text string) image.Point {
	t.t.Helper()
	before, _, _ := strings.Cut(t.See(text), text)
	return image.Pt(ansi.StringWidth(before[strings.LastIndex(before, "\n")+1:]), strings.Count(before, "\n"))
}
