package repl

import (
	"fmt"
	"io"
	"slices"
	"strings"

	uv "github.com/charmbracelet/ultraviolet"

	"github.com/illu-ide/illu/interp"
	"github.com/illu-ide/illu/tui/internal/draw/cells"
	"github.com/illu-ide/illu/tui/internal/draw/styled"
	"github.com/illu-ide/illu/tui/internal/text/buffer"
)

const indentWidth = 2

// An editor is one entry, or one line of the script's input, being typed.
type editor struct {
	session     *session // nil if the text is not code
	prompt      string
	promptStyle styled.Style
	text        *buffer.Buffer

	history  []string
	recalled int    // the place in history of the text; len(history) for the draft
	draft    string // the text from before the first recall

	offers []string // shown under the text until the next key
	wipe   bool     // the screen is to be cleared

	finished bool
	err      error      // why, if not by Enter
	unused   []uv.Event // what a paste held beyond the end of the text
}

func newLineEditor(prompt string) *editor {
	e := &editor{prompt: prompt}
	e.text = buffer.New("", buffer.Options{TabWidth: indentWidth, Width: cells.Width, IsCode: e.isCode})
	return e
}

func newCodeEditor(s *session, history []string) *editor {
	e := newLineEditor(fmt.Sprintf("illu %d> ", s.count+1))
	e.session, e.promptStyle, e.history, e.recalled = s, styled.Accent, history, len(history)
	return e
}

// A binding is what some keys do.
type binding struct {
	keys []string
	help string
	do   func(*editor)
}

func bindings() []binding {
	move := func(m buffer.Motion) func(*editor) { return func(e *editor) { e.text.Move(m, false) } }
	erase := func(m buffer.Motion) func(*editor) { return func(e *editor) { e.text.Delete(m) } }
	keys := strings.Fields
	return []binding{
		{keys("enter ctrl+j"), "run the entry, or add a line if it is unfinished", (*editor).enter},
		{keys("ctrl+o alt+enter"), "add a line in any case", (*editor).addLine},
		{keys("tab"), "complete a name, or indent", (*editor).tab},
		{keys("up ctrl+p"), "go up, or to an older entry that starts the same", func(e *editor) { e.climb(-1) }},
		{keys("down ctrl+n"), "go down, or to a newer entry", func(e *editor) { e.climb(1) }},
		{keys("left ctrl+b"), "go left", move(buffer.Left)},
		{keys("right ctrl+f"), "go right", move(buffer.Right)},
		{keys("ctrl+left alt+b"), "go a word left", move(buffer.WordLeft)},
		{keys("ctrl+right alt+f"), "go a word right", move(buffer.WordRight)},
		{keys("home ctrl+a"), "go to the line's start", move(buffer.Home)},
		{keys("end ctrl+e"), "go to the line's end", move(buffer.End)},
		{keys("backspace ctrl+h"), "erase to the left", erase(buffer.Left)},
		{keys("delete"), "erase to the right", erase(buffer.Right)},
		{keys("ctrl+w alt+backspace"), "erase a word", erase(buffer.WordLeft)},
		{keys("ctrl+u"), "erase to the line's start", (*editor).eraseToStart},
		{keys("ctrl+k"), "erase to the line's end", erase(buffer.End)},
		{keys("ctrl+z"), "undo", func(e *editor) { e.text.Undo() }},
		{keys("ctrl+l"), "clear the screen", func(e *editor) { e.wipe = true }},
		{keys("ctrl+c"), "drop the entry, or end the one that is running", func(e *editor) { e.finish(interp.ErrInterrupted) }},
		{keys("ctrl+d"), "leave, or erase to the right if there is text", (*editor).endOfInput},
	}
}

func (e *editor) handle(event uv.Event) {
	before := e.text.Snapshot
	recalled := e.recalled
	switch event := event.(type) {
	case uv.PasteEvent:
		e.offers = nil
		e.paste(interp.Normalize(event.Content))
	case uv.KeyPressEvent:
		e.offers = nil
		e.press(event)
	}
	if e.text.Snapshot != before && e.recalled == recalled {
		e.recalled = len(e.history) // an edited entry is a new draft
	}
}

func (e *editor) press(key uv.KeyPressEvent) {
	if key.Text != "" {
		e.text.Type(key.Text)
		return
	}
	for _, b := range bindings() {
		if slices.Contains(b.keys, key.Keystroke()) {
			b.do(e)
			return
		}
	}
}

// paste runs no code. A script's input takes one line, and leaves the rest for later.
func (e *editor) paste(text string) {
	if line, rest, more := strings.Cut(text, "\n"); more && e.session == nil {
		text, e.unused = line, []uv.Event{uv.PasteEvent{Content: rest}}
		e.finish(nil)
	}
	e.text.Paste(text)
}

func (e *editor) finish(err error) { e.finished, e.err = true, err }

func (e *editor) enter() {
	if text := e.text.String(); e.session != nil && !isCommand(text) && e.session.prompt.Incomplete(text) {
		e.addLine()
	} else {
		e.finish(nil)
	}
}

func (e *editor) addLine() {
	if e.session != nil {
		e.text.Enter()
	}
}

func (e *editor) endOfInput() {
	if e.text.String() == "" {
		e.finish(io.EOF)
	} else {
		e.text.Delete(buffer.Right)
	}
}

func (e *editor) eraseToStart() {
	cursor := e.text.Cursor()
	e.text.Replace(buffer.Range{From: buffer.Pos{Line: cursor.Line}, To: cursor}, "")
}

// climb moves by one line or, beyond the text, to the next entry of the history
// that starts with the draft.
func (e *editor) climb(by int) {
	if line := e.text.Cursor().Line + by; line >= 1 && line <= e.text.LineCount() {
		e.text.MoveRows(by, false)
		return
	}
	current := e.text.String()
	if e.recalled == len(e.history) {
		e.draft = current
	}
	entries := append(slices.Clip(e.history), e.draft)
	for i := e.recalled + by; i >= 0 && i < len(entries); i += by {
		if strings.HasPrefix(entries[i], e.draft) && entries[i] != current {
			e.recalled = i
			e.text.SetText(entries[i])
			e.text.Move(buffer.Bottom, false)
			return
		}
	}
}

// offset returns how many bytes of the text lie before a position.
func (e *editor) offset(p buffer.Pos) int {
	offset := p.Byte
	for n := 1; n < p.Line; n++ {
		offset += len(e.text.Line(n)) + 1
	}
	return offset
}

func (e *editor) isCode(p buffer.Pos) bool {
	if e.session == nil {
		return false
	}
	offset := e.offset(p)
	for token := range e.session.language.Scan(e.text.String()) {
		if token.End > offset {
			return token.Class != interp.TokenString && token.Class != interp.TokenComment
		}
	}
	return true
}
