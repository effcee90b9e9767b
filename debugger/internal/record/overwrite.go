package record

import (
	"regexp"
	"strings"
)

// lineEdit matches what a progress line uses to redraw itself: a carriage return,
// a backspace, and the two requests to erase.
var lineEdit = regexp.MustCompile("\r|\b|\x1b\\[[02]?K")

// colour matches a request for a colour or a style.
var colour = regexp.MustCompile("\x1b\\[[0-9;:]*m")

// overwritten returns what a terminal would show of a line that redraws itself.
// Other control characters stay, for the front end to spell out. A line with escape
// sequences that may move the cursor elsewhere stays as it was printed.
func overwritten(line string) string {
	if !strings.ContainsAny(line, "\r\b\x1b") || hasOtherEscapes(line) {
		return line
	}
	// Colours are spelt out, and what a shorter pass left of them would be gibberish.
	row := terminalRow{startsOver: colour.MatchString(line)}
	at := 0
	for _, edit := range lineEdit.FindAllStringIndex(line, -1) {
		row.write(line[at:edit[0]])
		row.edit(line[edit[0]:edit[1]])
		at = edit[1]
	}
	row.write(line[at:])
	return strings.Join(row.chars, "")
}

func hasOtherEscapes(line string) bool {
	return strings.Contains(colour.ReplaceAllString(lineEdit.ReplaceAllString(line, ""), ""), "\x1b")
}

// A terminalRow is the characters of a row and a cursor among them.
type terminalRow struct {
	chars      []string
	cursor     int
	startsOver bool // writing at the start of the row erases it
}

func (r *terminalRow) write(text string) {
	if r.startsOver && r.cursor == 0 && text != "" {
		r.chars = nil
	}
	for char := range strings.SplitSeq(text, "") {
		if r.cursor == len(r.chars) {
			r.chars = append(r.chars, "")
		}
		r.chars[r.cursor] = char
		r.cursor++
	}
}

func (r *terminalRow) edit(code string) {
	switch code {
	case "\r":
		r.cursor = 0
	case "\b":
		r.cursor = max(0, r.cursor-1)
	case "\x1b[2K":
		cursor := r.cursor
		r.chars, r.cursor = nil, 0
		r.write(strings.Repeat(" ", cursor))
	default:
		r.chars = r.chars[:r.cursor]
	}
}
