package popup

import (
	"image"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/illu-ide/illu/interp"
	"github.com/illu-ide/illu/tui/internal/draw/scroll"
	"github.com/illu-ide/illu/tui/internal/keys"
	"github.com/illu-ide/illu/tui/internal/ui"
)

// A Cursor is where the user types.
type Cursor struct {
	File   string
	Line   int    // from 1
	Before string // the line's text before the cursor
}

// split returns the cursor at the start of the word that is being typed, and the word.
func (c Cursor) split() (start Cursor, word string) {
	lead := strings.TrimRightFunc(c.Before, interp.IsWordRune)
	return Cursor{c.File, c.Line, lead}, c.Before[len(lead):]
}

// A Completer answers about the text as it is now.
type Completer interface {
	Complete(line, col int, then func([]interp.Symbol))
}

// A Completion offers ways to finish the word at the cursor.
//
// An answer belongs to the place where a word starts, not to a version of the
// text. It is narrowed by whatever the word has become, and forgotten when the
// cursor leaves that word. So it may arrive at any time.
type Completion struct {
	shell     ui.Shell
	completer Completer
	replace   func(typed, name string)

	word *word // nil while closed
	list scroll.List

	drawn, rows image.Rectangle // where the popup and its list were last drawn
}

// A word is the state of the popup from when it opens until it closes.
type word struct {
	start   Cursor
	typed   string
	offered []interp.Symbol // the latest answer
	matches []interp.Symbol // those that fit what is typed
	meant   bool            // the user asked for the list, or has moved in it
	picked  string          // the name that they moved to
}

// NewCompletion returns a closed popup. replace must put name in place of the
// text typed, which ends at the cursor.
func NewCompletion(shell ui.Shell, completer Completer, replace func(typed, name string)) *Completion {
	return &Completion{shell: shell, completer: completer, replace: replace}
}

// Open asks for completions because the user did.
func (c *Completion) Open(at Cursor) {
	c.Close()
	c.follow(at)
	c.word.meant = true
	c.ask(at)
}

// Typed says that a character has been typed. One of a word, or a dot after one,
// opens the popup or narrows it; any other closes it.
func (c *Completion) Typed(at Cursor) {
	start, typed := at.split()
	lead, dotted := strings.CutSuffix(start.Before, ".")
	if last, _ := utf8.DecodeLastRuneInString(lead); typed == "" && (!dotted || !interp.IsWordRune(last)) {
		c.Close()
		return
	}
	c.follow(at)
	c.ask(at)
}

// Erased says that the character before the cursor has been erased. It widens an
// open popup, or closes it if nothing of the word is left.
func (c *Completion) Erased(at Cursor) {
	if start, typed := at.split(); c.word == nil || c.word.start != start || typed == "" && !c.word.meant {
		c.Close()
		return
	}
	c.follow(at)
	c.ask(at)
}

// Close hides the popup and ignores any answer on its way. Every other edit, and
// every move of the cursor or the focus, must call it.
func (c *Completion) Close() { c.word = nil }

// Shown reports whether there is anything to choose from.
func (c *Completion) Shown() bool { return c.word != nil && len(c.word.matches) > 0 }

func (c *Completion) follow(at Cursor) {
	start, typed := at.split()
	if c.word == nil || c.word.start != start {
		c.word = &word{start: start}
	}
	c.word.typed = typed
	c.narrow()
}

func (c *Completion) ask(at Cursor) {
	w := c.word
	c.completer.Complete(at.Line, utf8.RuneCountInString(at.Before)+1, func(symbols []interp.Symbol) {
		if c.word == w {
			w.offered = symbols
			c.narrow()
		}
	})
}

// narrow keeps the language's order, but for the word itself, which comes first.
// It is not worth a popup by itself.
func (c *Completion) narrow() {
	w := c.word
	w.matches = nil
	for _, symbol := range w.offered {
		if symbol.Name == w.typed {
			w.matches = slices.Insert(w.matches, 0, symbol)
		} else if len(symbol.Name) >= len(w.typed) && strings.EqualFold(symbol.Name[:len(w.typed)], w.typed) {
			w.matches = append(w.matches, symbol)
		}
	}
	if len(w.matches) == 1 && w.matches[0].Name == w.typed && !w.meant {
		w.matches = nil
	}
	c.list.SetCount(len(w.matches))
	c.list.Select(slices.IndexFunc(w.matches, func(s interp.Symbol) bool { return s.Name == w.picked }))
}

// Hints lists the popup's keys.
func (c *Completion) Hints() []ui.Hint {
	return []ui.Hint{{Action: keys.Complete, Text: "accept"}, {Action: keys.Down, Text: "select"}, {Action: keys.Cancel, Text: "close"}}
}

// Do performs an action of [keys.Typing] or [keys.Lists], and reports whether the
// editor should leave its key alone. Submit accepts only from a list that the
// user has asked for or moved in, so that ending a line never changes it.
func (c *Completion) Do(action keys.Action) bool {
	if !c.Shown() {
		return false
	}
	switch count := len(c.word.matches); action {
	case keys.Up, keys.Older:
		c.list.Select((c.list.Cursor + count - 1) % count)
	case keys.Down, keys.Newer:
		c.list.Select((c.list.Cursor + 1) % count)
	case keys.PageUp, keys.PageDown:
		c.list.Do(action)
	case keys.Complete, keys.Submit:
		return (action == keys.Complete || c.word.meant) && c.accept()
	case keys.Cancel:
		c.Close()
		return true
	default:
		return false
	}
	c.pick()
	return true
}

func (c *Completion) pick() { c.word.meant, c.word.picked = true, c.word.matches[c.list.Cursor].Name }

func (c *Completion) accept() bool {
	w := c.word
	c.Close()
	c.replace(w.typed, w.matches[c.list.Cursor].Name)
	return true
}

// Click accepts the row at a point, and reports whether the point is on the popup.
func (c *Completion) Click(at image.Point) bool {
	if !c.Shown() || !at.In(c.drawn) {
		return false
	}
	if at.In(c.rows) && c.list.Click(at.Y-c.rows.Min.Y) {
		c.accept()
	}
	return true
}

// Scroll turns the list if a point is on the popup, and reports whether it is.
func (c *Completion) Scroll(at image.Point, rows int) bool {
	if !c.Shown() || !at.In(c.drawn) {
		return false
	}
	c.list.Scroll(rows)
	c.pick()
	return true
}
