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
	"github.com/illu-ide/illu/tui/internal/draw/scroll"
	"github.com/illu-ide/illu/tui/internal/keys"
	"github.com/illu-ide/illu/tui/internal/ui"
)

// An Item is one entry of a sheet. It can be selected if it has commands.
type Item struct {
	Lines    []cells.Line
	Unfolded []cells.Line // if there are any, the Fold key shows them in place of Lines
	Hang     int          // how much further than its start a line's wrapped part is indented
	Clip     bool         // the first line is cut, not wrapped
	Table    bool         // it is left out where it would have to wrap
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
	page     scroll.Page
	starts   []int // each item's first row, and the number of rows
	stale    bool  // the items have changed since they were wrapped
	room     int   // the width that they were wrapped for
	width    int   // of the widest row
	selected int   // -1 if no item can be
	reveal   bool  // the next frame must show it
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
	s.items, s.stale = s.build(), true
	from := min(max(s.selected, 0), len(s.items)-1)
	s.selected = nextSelectable(s.items, from, 1)
	if s.selected < 0 {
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
	size := image.Pt(ui.DialogWidth(max(s.width+frame, cells.Width(s.title)+frame, minWidth), bounds), s.starts[len(s.items)]+2)
	corner := bounds.Min.Add(image.Pt(max(0, bounds.Dx()-size.X)/2, max(0, bounds.Dy()-size.Y)/2))
	return image.Rectangle{Min: corner, Max: corner.Add(size)}.Intersect(bounds)
}

func (s *Sheet) wrap(room int) {
	if s.starts != nil && !s.stale && room == s.room {
		return
	}
	var rows []cells.Line
	s.starts, s.stale, s.room, s.width = nil, false, room, 0
	for i, item := range s.items {
		s.starts = append(s.starts, len(rows))
		if item.Table && slices.ContainsFunc(item.Lines, func(line cells.Line) bool { return line.Width() > room }) {
			continue
		}
		for j, line := range s.linesOf(i) {
			if j == 0 && item.Clip {
				line = line.Cut(room)
			}
			text := line.String()
			indent := len(text) - len(strings.TrimLeft(text, " "))
			for _, part := range line.Wrap(room, indent+item.Hang) {
				rows, s.width = append(rows, part), max(s.width, part.Width())
			}
		}
	}
	s.starts = append(s.starts, len(rows))
	s.page.SetRows(rows)
}

func (s *Sheet) linesOf(item int) []cells.Line {
	if s.unfolded[item] {
		return s.items[item].Unfolded
	}
	return s.items[item].Lines
}

// Draw shows the rows in view.
func (s *Sheet) Draw(area cells.Area, _ bool) ui.Caption {
	s.page.SetHeight(area.Height())
	if s.reveal {
		s.showSelected()
		s.reveal = false
	}
	s.page.Draw(area.From(margin))
	if s.selected >= 0 {
		area.Row(s.starts[s.selected] - s.page.YOffset()).MarkSelected()
	}
	switch {
	case s.page.Below() > 0:
		return ui.Caption{Position: fmt.Sprintf("↓ %d more", s.page.Below())}
	case !s.page.AtTop():
		return ui.Caption{Position: fmt.Sprintf("↑ %d more", s.page.YOffset())}
	}
	return ui.Caption{}
}

// showSelected scrolls no further than it must to show the selected item, from its start.
func (s *Sheet) showSelected() {
	s.page.SetYOffset(min(max(s.page.YOffset(), s.starts[s.selected+1]-s.page.Height()), s.starts[s.selected]))
}

// itemAt returns the item that a row belongs to, or len(s.items) for a row after the last.
func (s *Sheet) itemAt(row int) int {
	next, _ := slices.BinarySearch(s.starts, row+1)
	return next - 1
}

// isNear reports whether some row of an item is in view, or at most slack rows from it.
func (s *Sheet) isNear(item, slack int) bool {
	top := s.page.YOffset()
	return s.starts[item+1] > top-slack && s.starts[item] < top+s.page.Height()+slack
}

func (s *Sheet) foldable() bool { return s.selected >= 0 && len(s.items[s.selected].Unfolded) > 0 }

// fold reports whether the action folded or unfolded the selected item.
func (s *Sheet) fold(action keys.Action) bool {
	if !s.foldable() || action != keys.Fold && action != keys.Left && action != keys.Right {
		return false
	}
	s.unfolded[s.selected] = action == keys.Right || action == keys.Fold && !s.unfolded[s.selected]
	s.stale, s.reveal = true, true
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
	if s.page.TotalLineCount() > s.page.Height() {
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
		s.Scroll(-s.page.Height())
	case keys.PageDown, keys.Fold:
		s.Scroll(s.page.Height())
	case keys.Top:
		s.page.GotoTop()
		s.selected = nextSelectable(s.items, 0, 1)
	case keys.Bottom:
		s.page.GotoBottom()
		s.selected = nextSelectable(s.items, len(s.items)-1, -1)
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
	if next < 0 || !s.isNear(next, 2) {
		s.Scroll(direction)
		return
	}
	s.selected = next
	s.showSelected()
}

// Click selects an item, and chooses it if it has one command or was selected.
func (s *Sheet) Click(at image.Point) {
	item, before := s.itemAt(s.page.YOffset()+at.Y), s.selected
	if at.Y < 0 || item < 0 || item >= len(s.items) || len(s.items[item].Commands) == 0 {
		return
	}
	s.selected = item
	if item == before || len(s.commands()) == 1 {
		s.Do(keys.Choose)
	}
}

// Scroll moves the rows, and the selection if it would be out of sight.
func (s *Sheet) Scroll(rows int) {
	s.page.Scroll(rows)
	if rows == 0 || s.selected < 0 || s.isNear(s.selected, 0) {
		return
	}
	if next := nextSelectable(s.items, s.itemAt(s.page.YOffset()), 1); next >= 0 {
		s.selected = next
	}
}
