package ui

import (
	"strings"

	tea "charm.land/bubbletea/v2"

	"github.com/illu-ide/illu/interp"
	"github.com/illu-ide/illu/themes"
	"github.com/illu-ide/illu/tui/internal/draw/cells"
)

// CopyLimit is the most bytes that are copied at once. Terminals drop a longer
// request whole, and in silence.
const CopyLimit = 512 << 10

// Copy puts a text on the terminal's clipboard, and says so.
func Copy(shell Shell, text string) {
	const quoted = 40
	if text == "" {
		shell.Notify(themes.Info, "There is nothing here to copy.")
		return
	}
	shell.Command(tea.SetClipboard(interp.Clip(text, CopyLimit)))
	switch lines := strings.Count(text, "\n") + 1; {
	case len(text) > CopyLimit:
		shell.Notify(themes.Caution, "Copied only the first "+interp.ByteSize(CopyLimit)+".")
	case lines > 1:
		shell.Notify(themes.Info, "Copied "+Count(lines, "line")+".")
	default:
		shell.Notify(themes.Info, "Copied “"+interp.Clip(text, quoted)+"”.")
	}
}

// CopyLines is like [Copy], for lines of the screen.
func CopyLines(shell Shell, lines []cells.Line) {
	texts := make([]string, len(lines))
	for i, line := range lines {
		texts[i] = line.String()
	}
	Copy(shell, strings.TrimRight(strings.Join(texts, "\n"), "\n"))
}
