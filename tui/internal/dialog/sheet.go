// Package dialog has the two kinds of dialog from which all others are made: a
// [Sheet] to read and choose from, and a [Question] to answer.
package dialog

import (
	"fmt"
	"image"
	"slices"
	"strings"

	"github.com/illu-ide/illu/themes"
	"github.com/illu-ide/illu/tui/internal/draw/cells"
	"github.com/illu-ide/illu/tui/internal/keys"
	"github.com/illu-ide/illu/tui/internal/ui"
)

// An Item is one entry of a sheet. It can be selected if it has commands.
type Item struct {
	Lines    []cells.Line
	Unfolded []cells.Line // if there are any, the Fold key shows them in place of Lines
	Hang     int          // how much further than its start a line's wrapped part is indented
	Clip     bool         // the first line is cut, not wrapped
	Rigid    bool         // it is a table, left out where it would have to wrap
	Commands []Command
}

// A Command is what a key does to an item. The sheet closes first, unless Stay
// is set.
type Command struct {
	ui.Hint
	Run  func()
	Stay bool
}

// On returns a command that closes the sheet.
func On(action keys.Action, hint string, run func()) Command {
	return Command{Hint: ui.Hint{Action: action, Text: hint}, Run: run}
}

// Lines returns an item that is only to be read.
func Lines(lines ...cells.Line) Item { return Item{Lines: lines} }

// Gap returns an empty row.
func Gap() Item { return Lines(nil) }

// Heading returns the title of a group of items.
func Heading(text string) Item { return Lines(cells.Text(themes.Accent, text)) }

// Choice returns an entry of a menu.
func Choice(line cells.Line, run func()) Item {
	return Item{Lines: []cells.Line{line}, Commands: []Command{On(keys.Choose, "", run)}}
}

// Option returns an entry of a menu that is only words.
func Option(text string, run func()) Item { return Choice(cells.Text(themes.Strong, text), run) }

const (
	minWidth, maxWidth = 36, 104
	margin             = 2 // columns on each side of the text, within the border
)

// A Sheet is a page of items that wraps and scrolls.
type Sheet struct {
	shell ui.Shell
	title string
	build func() []Item

	items    []Item
	unfolded map[int]bool // by item
	rows     []row
	starts   []int // each item's first row, and the number of rows
	room     int   // the width that rows were made for
	width    int   // of the widest row
	selected int   // -1 if no item can be
	reveal   bool  // the next frame must show it
	top      int
	height   int
}

type row struct {
	line cells.Line
	item int
}

// NewSheet returns a sheet whose items come from build, which is called again
// by [Sheet.Refresh].
func NewSheet(shell ui.Shell, title string, build func() []Item) *Sheet {
	s := &Sheet{shell: shell, title: title, build: build, unfolded: map[int]bool{}}
	s.Refresh()
	return s
}

// Show opens a sheet of items that do not change.
func Show(shell ui.Shell, title string, items ...Item) {
	shell.Open(Fixed(shell, title, items...))
}

// Fixed returns a sheet of items that do not change.
func Fixed(shell ui.Shell, title string, items ...Item) *Sheet {
	return &Sheet{shell: shell, title: title, items: items, unfolded: map[int]bool{}, selected: nextSelectable(items, 0, 1)}
}

// Refresh builds the items again, after the state that they show has changed.
func (s *Sheet) Refresh() {
	if s.build == nil {
		return
	}
	s.items, s.rows = s.build(), nil
	from := min(max(s.selected, 0), len(s.items)-1)
	if s.selected = nextSelectable(s.items, from, 1); s.selected < 0 {
		s.selected = nextSelectable(s.items, from, -1)
	}
}

func nextSelectable(items []Item, from, direction int) int {
	for i := from; i >= 0 && i < len(items); i += direction {
		if len(items[i].Commands) > 0 {
			return i
		}
	}
	return -1
}

// Select starts the sheet at an item that has commands.
func (s *Sheet) Select(item int) { s.selected, s.reveal = item, true }

// Title names the sheet.
func (s *Sheet) Title() cells.Line { return cells.Text(themes.Text, s.title) }

// Place centres the sheet, no larger than its text.
func (s *Sheet) Place(bounds image.Rectangle) image.Rectangle {
	const frame = 2 + 2*margin
	s.wrap(min(bounds.Dx(), maxWidth) - frame)
	size := image.Pt(ui.DialogWidth(max(s.width+frame, cells.Width(s.title)+frame, minWidth), bounds), len(s.rows)+2)
	corner := bounds.Min.Add(image.Pt(max(0, bounds.Dx()-size.X)/2, max(0, bounds.Dy()-size.Y)/2))
	return image.Rectangle{Min: corner, Max: corner.Add(size)}.Intersect(bounds)
}

func (s *Sheet) wrap(room int) {
	if s.rows != nil && room == s.room {
		return
	}
	s.rows, s.starts, s.room, s.width = nil, nil, room, 0
	for i, item := range s.items {
		s.starts = append(s.starts, len(s.rows))
		if item.Rigid && slices.ContainsFunc(item.Lines, func(line cells.Line) bool { return line.Width() > room }) {
			continue
		}
		for j, line := range s.linesOf(i) {
			if j == 0 && item.Clip {
				line = line.Cut(room)
			}
			text := line.String()
			indent := len(text) - len(strings.TrimLeft(text, " "))
			for _, part := range line.Wrap(room, indent+item.Hang) {
				s.rows, s.width = append(s.rows, row{part, i}), max(s.width, part.Width())
			}
		}
	}
	s.starts = append(s.starts, len(s.rows))
}

func (s *Sheet) linesOf(item int) []cells.Line {
	if s.unfolded[item] {
		return s.items[item].Unfolded
	}
	return s.items[item].Lines
}

// Draw shows the rows in view.
func (s *Sheet) Draw(area cells.Area, _ bool) ui.Caption {
	s.height = area.Height()
	if s.reveal {
		s.showSelected()
		s.reveal = false
	}
	s.Scroll(0)
	for y, r := range s.rows[s.top:min(len(s.rows), s.top+s.height)] {
		if r.item == s.selected && s.top+y == s.starts[r.item] {
			area.Row(y).Wash(themes.Selection)
			area.Row(y).Put(cells.Text(themes.Accent, "›"))
		}
		area.Row(y).From(margin).Put(r.line)
	}
	switch more := len(s.rows) - s.top - s.height; {
	case more > 0:
		return ui.Caption{Position: fmt.Sprintf("↓ %d more", more)}
	case s.top > 0:
		return ui.Caption{Position: fmt.Sprintf("↑ %d more", s.top)}
	}
	return ui.Caption{}
}

// showSelected scrolls no further than it must to show the selected item, from its start.
func (s *Sheet) showSelected() {
	s.top = min(max(s.top, s.starts[s.selected+1]-s.height), s.starts[s.selected])
}

func (s *Sheet) foldable() bool { return s.selected >= 0 && len(s.items[s.selected].Unfolded) > 0 }

// fold reports whether the action folded or unfolded the selected item.
func (s *Sheet) fold(action keys.Action) bool {
	if !s.foldable() || action != keys.Fold && action != keys.Left && action != keys.Right {
		return false
	}
	s.unfolded[s.selected] = action == keys.Right || action == keys.Fold && !s.unfolded[s.selected]
	s.rows, s.reveal = nil, true
	s.wrap(s.room)
	return true
}

func (s *Sheet) copy() {
	var lines []cells.Line
	for i := range s.items {
		lines = append(lines, s.linesOf(i)...)
	}
	ui.CopyLines(s.shell, lines)
}

func (s *Sheet) commands() []Command {
	if s.selected < 0 {
		return nil
	}
	return s.items[s.selected].Commands
}

// Hints lists the selected item's commands.
func (s *Sheet) Hints() []ui.Hint {
	var hints []ui.Hint
	if s.selected >= 0 {
		hints = append(hints, ui.Hint{Action: keys.Down, Text: "select"})
	}
	if s.foldable() && s.unfolded[s.selected] {
		hints = append(hints, ui.Hint{Action: keys.Fold})
	} else if s.foldable() {
		hints = append(hints, ui.Hint{Action: keys.Fold, Text: "unfold"})
	}
	for _, command := range s.commands() {
		hints = append(hints, command.Hint)
	}
	if len(s.rows) > s.height {
		hints = append(hints, ui.Hint{Action: keys.Down, Text: "scroll"}, ui.Hint{Action: keys.Fold, Text: "next page"})
	}
	return append(hints, ui.Hint{Action: keys.CopyRow})
}

// Do moves the selection or runs one of its commands.
func (s *Sheet) Do(action keys.Action) bool {
	if s.fold(action) {
		return true
	}
	for _, command := range s.commands() {
		if command.Action == action {
			if !command.Stay {
				s.shell.Open(nil)
			}
			command.Run()
			return true
		}
	}
	switch action {
	case keys.CopyRow:
		s.copy()
	case keys.Up:
		s.step(-1)
	case keys.Down:
		s.step(1)
	case keys.PageUp:
		s.Scroll(-s.height)
	case keys.PageDown, keys.Fold:
		s.Scroll(s.height)
	case keys.Top:
		s.top, s.selected = 0, nextSelectable(s.items, 0, 1)
	case keys.Bottom:
		s.top, s.selected = len(s.rows), nextSelectable(s.items, len(s.items)-1, -1)
	case keys.Close, keys.Choose, keys.Help, keys.Inspect:
		s.shell.Open(nil)
	default:
		return false
	}
	return true
}

// step selects the next item if no unread row lies before it, or else scrolls.
func (s *Sheet) step(direction int) {
	next := nextSelectable(s.items, s.selected+direction, direction)
	if next < 0 || s.starts[next] > s.top+s.height+1 || s.starts[next+1] < s.top-1 {
		s.Scroll(direction)
		return
	}
	s.selected = next
	s.showSelected()
}

// Click selects an item, and chooses it if it is one row or was selected.
func (s *Sheet) Click(at image.Point) {
	i := s.top + at.Y
	if at.Y < 0 || i >= len(s.rows) || len(s.items[s.rows[i].item].Commands) == 0 {
		return
	}
	item, before := s.rows[i].item, s.selected
	s.selected = item
	if item == before || len(s.commands()) == 1 {
		s.Do(keys.Choose)
	}
}

// Scroll moves the rows, and the selection if it would be out of sight.
func (s *Sheet) Scroll(rows int) {
	s.top = max(0, min(s.top+rows, len(s.rows)-s.height))
	if rows == 0 || s.selected < 0 || s.starts[s.selected+1] > s.top && s.starts[s.selected] < s.top+s.height {
		return
	}
	if next := nextSelectable(s.items, s.rows[min(s.top, len(s.rows)-1)].item, 1); next >= 0 {
		s.selected = next
	}
}
