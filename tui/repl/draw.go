package repl

import (
	"errors"
	"fmt"
	"strings"

	"github.com/charmbracelet/x/ansi"

	"github.com/illu-ide/illu/interp"
	"github.com/illu-ide/illu/tui/internal/draw/cells"
	"github.com/illu-ide/illu/tui/internal/draw/styled"
)

const (
	mostOfferRows = 6
	unwrapped     = 1 << 30 // a width that no line reaches
)

// A layout is an editor's text as painted rows.
type layout struct {
	styler styled.Styler
	width  int

	rows  []string
	row   strings.Builder // the one being filled, without run
	run   strings.Builder // its latest characters of one style
	style styled.Style
	used  int

	cursorRow int
	toCursor  string // the part of that row before the cursor
}

func layOut(e *editor, styler styled.Styler, width int) *layout {
	l := &layout{styler: styler, width: width}
	text, cursor := e.text.String(), e.offset(e.text.Cursor())
	styles := make([]styled.Style, len(text))
	if e.session != nil && !isCommand(text) {
		styles = styled.Styles(e.session.language, text)
	}
	l.addAll(e.promptStyle, e.prompt)
	for at := 0; at < len(text); {
		char := cells.FirstChar(text[at:])
		if at <= cursor && cursor < at+len(char) {
			l.markCursor()
		}
		if char == "\n" {
			l.endRow()
			l.addAll(styled.Muted, fmt.Sprintf("%*s", len(e.prompt), "... "))
		} else {
			l.add(styles[at], char)
		}
		at += len(char)
	}
	if cursor == len(text) {
		l.markCursor()
	}
	l.endRow()
	return l
}

func (l *layout) addAll(style styled.Style, text string) {
	for text != "" {
		char := cells.FirstChar(text)
		l.add(style, char)
		text = text[len(char):]
	}
}

func (l *layout) add(style styled.Style, char string) {
	char = interp.Visible(char)
	if char == "\t" {
		char = strings.Repeat(" ", indentWidth)
	}
	// Terminals disagree on the width of a joined emoji, so it gets the larger.
	size := max(ansi.StringWidth(char), ansi.StringWidthWc(char))
	if l.used > 0 && l.used+size > l.width {
		l.endRow()
	}
	if style != l.style {
		l.endRun()
	}
	l.run.WriteString(char)
	l.style, l.used = style, l.used+size
}

func (l *layout) endRun() {
	l.row.WriteString(l.styler.Paint(l.style, l.run.String()))
	l.run.Reset()
}

func (l *layout) endRow() {
	l.endRun()
	l.rows, l.used = append(l.rows, l.row.String()), 0
	l.row.Reset()
}

func (l *layout) markCursor() {
	l.endRun()
	l.cursorRow, l.toCursor = len(l.rows), l.row.String()
}

// draw replaces the editor's rows on the screen. It shows no more than fit,
// since the cursor cannot return to a row that has scrolled away.
func (t *terminalConsole) draw(e *editor) {
	width, height := styled.Size(t.out)
	width = max(width-1, 1) // the last column is the cursor's
	l := layOut(e, t.styler, width)
	offers := styled.Fill(e.offers, "  ", width)
	if len(offers) > mostOfferRows {
		offers = append(offers[:mostOfferRows-1], "… type more to narrow these down")
	}
	for _, row := range offers {
		l.rows = append(l.rows, t.styler.Paint(styled.Muted, ansi.Truncate(interp.Visible(row), width, "…")))
	}
	first := max(0, min(l.cursorRow-height/2, len(l.rows)-height))
	rows := l.rows[first:min(first+height, len(l.rows))]

	if e.wipe {
		e.wipe, t.cursorRow = false, 0
		t.put(ansi.CursorHomePosition + ansi.EraseEntireScreen)
	}
	// Printing the row again puts the cursor right, however wide its characters are.
	frame := t.erase() + strings.Join(rows, "\n")
	t.cursorRow = l.cursorRow - first
	t.put(frame + up(len(rows)-1-t.cursorRow) + l.toCursor)
}

// leave draws the whole text for good. The terminal wraps it, so that it can be copied.
func (t *terminalConsole) leave(e *editor) {
	text := strings.Join(layOut(e, t.styler, unwrapped).rows, "\n")
	if errors.Is(e.err, interp.ErrInterrupted) {
		text += t.styler.Paint(styled.Muted, "^C")
	}
	t.put(t.erase() + text + "\n")
	t.cursorRow = 0
}

// erase returns the codes that take the editor's rows off the screen. They clear
// the first row apart: tmux copies a screen that is erased from its corner to the scrollback.
func (t *terminalConsole) erase() string {
	return up(t.cursorRow) + ansi.EraseEntireLine + " " + ansi.EraseScreenBelow + "\r"
}

// up returns the codes that go to the start of an earlier row.
func up(rows int) string {
	if rows == 0 {
		return "\r"
	}
	return "\r" + ansi.CursorUp(rows)
}
