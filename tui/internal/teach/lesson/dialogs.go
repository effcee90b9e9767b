package lesson

import (
	"fmt"
	"strings"

	"github.com/illu-ide/illu/themes"
	"github.com/illu-ide/illu/tui/internal/dialog"
	"github.com/illu-ide/illu/tui/internal/draw/cells"
	"github.com/illu-ide/illu/tui/internal/keys"
)

func (t *Tutor) menu() {
	do := func(text string, action keys.Action) dialog.Item {
		return dialog.Option(text, func() { t.room.Perform(action) })
	}
	var items []dialog.Item
	if t.away() {
		items = append(items, dialog.Option("Back to the lesson's program", t.edit))
	}
	dialog.Show(t.room, t.lesson().Title, append(items,
		do("All lessons", keys.Lessons),
		do("Previous lesson", keys.PreviousLesson),
		do("Show the solution", keys.Solution),
		do("Reset: start this lesson again", keys.ResetLesson),
		dialog.Gap(),
		do(t.room.Words().Say("Predict which {candidate} will win"), keys.Predict),
		do("Play the program, with narration", keys.Play),
		do("Look something up in the reference", keys.Reference),
	)...)
}

func (t *Tutor) passed() (count int) {
	for _, lesson := range t.lessons {
		if t.progress.Status(lesson).Passed {
			count++
		}
	}
	return count
}

func (t *Tutor) list() {
	items := make([]dialog.Item, len(t.lessons))
	for i, lesson := range t.lessons {
		state := cells.Text(themes.Muted, "")
		if status := t.progress.Status(lesson); status.Passed {
			state = cells.Text(themes.Good, "✓ passed")
		} else if status.Opened {
			state = cells.Text(themes.Caution, "· started")
		}
		line := state.Pad(10).Add(themes.Muted, fmt.Sprintf("%2d  ", i+1)).Add(themes.Text, lesson.Title)
		items[i] = dialog.Choice(line, func() { t.open(i) })
	}
	title := fmt.Sprintf("Lessons: %d of %d passed", t.passed(), len(t.lessons))
	sheet := dialog.NewSheet(t.room, title, func() []dialog.Item { return items })
	sheet.Select(t.number)
	t.room.Open(sheet)
}

func (t *Tutor) solution() {
	lesson := t.lesson()
	t.stored(t.progress.SeeSolution(lesson))
	var code []cells.Line
	for line := range strings.SplitSeq(strings.TrimRight(lesson.Solution, "\n"), "\n") {
		code = append(code, t.room.Highlight(line))
	}
	dialog.Show(t.room, "One solution",
		dialog.Option("Close", func() {}),
		dialog.Option("Put it in the editor, in place of my code", func() {
			t.edit()
			if !t.away() {
				t.program().SetText(lesson.Solution)
				t.room.Notify(themes.Info, t.room.Keys().Label(keys.Undo)+" brings your own code back.")
			}
		}),
		dialog.Gap(), dialog.Item{Lines: code, Hang: 4})
}

func (t *Tutor) askReset() {
	dialog.Show(t.room, "Reset this lesson?",
		dialog.Lines(cells.Text(themes.Text, "Your code is replaced by the starter, and the hints are hidden."), nil),
		dialog.Option("Keep my code", func() {}),
		dialog.Option("Reset", t.reset))
}
