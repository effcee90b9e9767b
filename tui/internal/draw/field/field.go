// Package field edits one line of text, a whole character at a time. The text input of
// Bubbles cannot serve: it erases one code point of a joined emoji, and changes typed tabs.
package field

import (
	"strings"

	"github.com/illu-ide/illu/themes"
	"github.com/illu-ide/illu/tui/internal/draw/cells"
	"github.com/illu-ide/illu/tui/internal/keys"
)

// A Field is a line being typed, and the lines typed before it.
type Field struct {
	before, after string // the text on each side of the cursor

	history  []string
	recalled int    // how far back in the history the text is from
	draft    string // the text from before the first recall
}

// Text is what has been typed.
func (f *Field) Text() string { return f.before + f.after }

// SetText replaces the text and puts the cursor after it.
func (f *Field) SetText(text string) { f.before, f.after = text, "" }

// Insert adds text at the cursor, with its line ends turned into spaces.
func (f *Field) Insert(text string) {
	f.before += strings.NewReplacer("\r\n", " ", "\r", " ", "\n", " ").Replace(strings.TrimRight(text, "\r\n"))
}

// Take empties the field and returns its text, which joins the history.
func (f *Field) Take() string {
	text := f.Text()
	if n := len(f.history); text != "" && (n == 0 || f.history[n-1] != text) {
		f.history = append(f.history, text)
	}
	f.SetText("")
	f.recalled = 0
	return text
}

// Do performs an editing action, and reports whether it is one.
func (f *Field) Do(action keys.Action) bool {
	switch action {
	case keys.CharLeft:
		at := lastChar(f.before)
		f.before, f.after = f.before[:at], f.before[at:]+f.after
	case keys.CharRight:
		char := cells.FirstChar(f.after)
		f.before, f.after = f.before+char, f.after[len(char):]
	case keys.LineStart:
		f.before, f.after = "", f.Text()
	case keys.LineEnd:
		f.SetText(f.Text())
	case keys.EraseLeft:
		f.before = f.before[:lastChar(f.before)]
	case keys.EraseRight:
		f.after = f.after[len(cells.FirstChar(f.after)):]
	case keys.EraseWord:
		f.before = f.before[:strings.LastIndex(strings.TrimRight(f.before, " "), " ")+1]
	case keys.EraseToStart:
		f.before = ""
	case keys.Older:
		f.recall(f.recalled + 1)
	case keys.Newer:
		f.recall(f.recalled - 1)
	default:
		return false
	}
	return true
}

func (f *Field) recall(back int) {
	if back < 0 || back > len(f.history) {
		return
	}
	if f.recalled == 0 {
		f.draft = f.Text()
	}
	f.recalled = back
	if back == 0 {
		f.SetText(f.draft)
	} else {
		f.SetText(f.history[len(f.history)-back])
	}
}

// lastChar returns where the last character of text starts.
func lastChar(text string) int {
	for at := 0; ; {
		end := at + len(cells.FirstChar(text[at:]))
		if end == len(text) {
			return at
		}
		at = end
	}
}

// Draw shows the text on one row, scrolled so that the cursor is in view.
func (f *Field) Draw(row cells.Area, focused bool) {
	cursor := cells.Width(f.before)
	skip := max(0, cursor-row.Width()+2)
	row.PutScrolled(cells.Text(themes.Text, f.Text()), skip)
	if focused {
		row.ShowCursor(cursor - skip)
	}
}
