//go:build unix

package tui

import (
	"strings"
	"testing"
	"time"

	"github.com/charmbracelet/x/ansi"

	"github.com/illu-ide/illu/tui/internal/terminal/termtest"
)

// slowLink is a gap that the decoder alone would not wait out.
const slowLink = 150 * time.Millisecond

func TestKeysOnOtherLayouts(t *testing.T) {
	path := script(t, "var a = 1", "var b = 2")
	term := open(t, path)
	if flags := term.Requests().KeyboardFlags; flags&ansi.KittyReportAlternateKeys == 0 {
		t.Errorf("the keyboard's flags are %b", flags)
	}
	term.Type("ы") // s on a Russian keyboard
	term.See("step 2")
	term.Type("e", "\x1b[97::113;5u", "ж", "\x1b[1587::115;5u") // AZERTY's Ctrl-A, then Arabic Ctrl-S
	term.See("▌ Saved")
	wantFile(t, path, "ж")
}

func TestXtermsCapitalsWithCtrl(t *testing.T) {
	path := script(t, "var a = 1")
	term := edit(t, path)
	term.Paste("## pasted\n")
	term.Type(undo, "\x1b[27;6;90~", "\x1b[27;5;83~") // Ctrl-Shift-Z, then Ctrl-S under Caps Lock
	term.See("▌ Saved")
	wantFile(t, path, "## pasted\nvar a = 1\n")
}

func TestFunctionKeysOfTheLinuxConsole(t *testing.T) {
	term := launch(t, termtest.Options{Env: []string{"TERM=linux"}}, script(t, "display(6 * 7)"))
	term.Type("\x1b[[E")
	term.See("exited", "42")
	term.Type("\x1b[[A")
	term.See("Help")
}

func TestSplitSequencesAreNotTyped(t *testing.T) {
	path := script(t, "one")
	term := edit(t, path)
	for _, pieces := range [][]string{
		{"\x1b[<65;9", ";5M\x1b", "[<65;9;5M"},
		{"\x1b]11;rgb:0000/", "0000/0000\x1b", "\\"},
		{"\x1b[", "C"},
		{"\x1bO", "C"},
		{"\xe6", "\x97", "\xa5"},
		{"\x1b[20", "0~(\x1b", "[201~"},
		{"\x1b[?5u\x1b", "[I"}, // once the terminal has the kitty protocol, ESC is never Esc
	} {
		term.TypeSlowly(slowLink, pieces...)
	}
	wantSaved(t, term, path, "on日(e\n")
}

func TestALoneEscNeedsNoOtherKey(t *testing.T) {
	term := open(t, desk)
	term.Type("?")
	term.See("Help")
	term.Type(termtest.Esc)
	term.SeeNo("Help")
}

const pasteKey = "\x16" // Ctrl-V

func TestALateClipboardReplacesTheEditorsOwn(t *testing.T) {
	path := script(t, "first")
	term := edit(t, path)
	term.Type(termtest.ShiftDown, ctrlC, termtest.Bottom, pasteKey)
	term.See(" 2 first")
	term.Type(ansi.SetSystemClipboard("late"))
	term.See("Pasted from")
	wantSaved(t, term, path, "first\nlate")
	term.Type(undo)
	wantSaved(t, term, path, "first\n")
}

func TestALateClipboardWaitsIfTheUserHasMovedOn(t *testing.T) {
	path := script(t)
	term := launch(t, termtest.Options{}, path)
	term.Type(pasteKey, "7")
	term.See(" 1 7")
	term.Type(ansi.SetSystemClipboard("late"))
	term.See("Paste again")
	term.Type(pasteKey)
	wantSaved(t, term, path, "7late\n")
	if reads := term.Requests().ClipboardReads; reads != 1 {
		t.Errorf("the terminal was asked %d times", reads)
	}
}

func TestALargeClipboardOverASlowLink(t *testing.T) {
	path, text := script(t), strings.Repeat("## a line of the clipboard\n", 500)
	term := launch(t, termtest.Options{}, path)
	term.Type(pasteKey)
	term.See("Nothing has been copied")
	answer := ansi.SetSystemClipboard(text)
	term.TypeSlowly(slowLink, answer[:10000], answer[10000:])
	term.See("Pasted from")
	wantSaved(t, term, path, text+"\n")
}
