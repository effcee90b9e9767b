//go:build unix

package termtest

import (
	"fmt"
	"image"
	"strings"
	"time"

	"github.com/charmbracelet/x/ansi"
)

// What an xterm sends for keys that are not letters.
const (
	Esc       = "\x1b"
	Enter     = "\r"
	Tab       = "\t"
	ShiftTab  = "\x1b[Z"
	Backspace = "\x7f"
	Up        = "\x1b[A"
	Down      = "\x1b[B"
	Right     = "\x1b[C"
	Left      = "\x1b[D"
	Home      = "\x1b[H"
	End       = "\x1b[F"
	PageDown  = "\x1b[6~"
	Top       = "\x1b[1;5H"
	Bottom    = "\x1b[1;5F"
	ShiftDown = "\x1b[1;2B"
	Delete    = "\x1b[3~"
	F10       = "\x1b[21~"
)

// Ctrl is what a letter sends with the control key held.
func Ctrl(letter byte) string { return string(rune(letter & 0x1f)) }

// Type sends keys.
func (t *Terminal) Type(keys ...string) {
	t.t.Helper()
	_, err := t.pty.WriteString(strings.Join(keys, ""))
	t.check(err)
}

// TypeSlowly sends pieces of input with a gap between them, as a slow link would.
func (t *Terminal) TypeSlowly(gap time.Duration, pieces ...string) {
	t.t.Helper()
	for i, piece := range pieces {
		if i > 0 {
			time.Sleep(gap)
		}
		t.Type(piece)
	}
}

// Paste sends text as a bracketed paste.
func (t *Terminal) Paste(text string) { t.Type(ansi.BracketedPasteStart, text, ansi.BracketedPasteEnd) }

// Click presses and releases the left button.
func (t *Terminal) Click(at image.Point) { t.Type(mouse(0, at, 'M'), mouse(0, at, 'm')) }

// Drag moves the mouse with the left button held.
func (t *Terminal) Drag(from, to image.Point) {
	t.Type(mouse(0, from, 'M'), mouse(32, to, 'M'), mouse(0, to, 'm'))
}

// WheelDown turns the wheel by one notch.
func (t *Terminal) WheelDown(at image.Point) { t.Type(mouse(65, at, 'M')) }

func mouse(button int, at image.Point, final byte) string {
	return fmt.Sprintf("\x1b[<%d;%d;%d%c", button, at.X+1, at.Y+1, final)
}
