package lesson

import (
	"fmt"
	"strings"

	"github.com/illu-ide/illu/themes"
	"github.com/illu-ide/illu/tui/internal/dialog"
	"github.com/illu-ide/illu/tui/internal/draw/cells"
	"github.com/illu-ide/illu/tui/internal/keys"
)

// ShowMenu offers what has no key of its own in a lesson.
func (c *Controller) ShowMenu() {
	do := func(text string, action keys.Action) dialog.Item {
		return dialog.Option(text, func() { c.shell.Perform(action) })
	}
	var items []dialog.Item
	if c.away() {
		items = append(items, dialog.Option("Back to the lesson's program", c.edit))
	}
	dialog.Show(c.shell, c.lesson().Title, append(items,
		do("All lessons", keys.Lessons),
		do("Previous lesson", keys.PreviousLesson),
		do("Show the solution", keys.Solution),
		do("Reset: start this lesson again", keys.ResetLesson),
		dialog.Gap(),
		do(c.shell.Words().Say("Predict which {candidate} will win"), keys.Predict),
		do("Play the program, with narration", keys.Play),
		do("Look something up in the reference", keys.Reference),
	)...)
}

func (c *Controller) passed() (count int) {
	for _, lesson := range c.lessons {
		if c.progress.Status(lesson).Passed {
			count++
		}
	}
	return count
}

// ShowList lists the lessons, with the progress.
func (c *Controller) ShowList() {
	items := make([]dialog.Item, len(c.lessons))
	for i, lesson := range c.lessons {
		state := cells.Text(themes.Muted, "")
		if status := c.progress.Status(lesson); status.Passed {
			state = cells.Text(themes.Good, "✓ passed")
		} else if status.Opened {
			state = cells.Text(themes.Caution, "· started")
		}
		line := state.Pad(10).Add(themes.Muted, fmt.Sprintf("%2d  ", i+1)).Add(themes.Text, lesson.Title)
		items[i] = dialog.Choice(line, func() { c.open(i) })
	}
	title := fmt.Sprintf("Lessons: %d of %d passed", c.passed(), len(c.lessons))
	sheet := dialog.NewSheet(c.shell, title, func() []dialog.Item { return items })
	sheet.Select(c.number)
	c.shell.Open(sheet)
}

// ShowSolution shows the lesson's solution, and offers to put it in the editor.
func (c *Controller) ShowSolution() {
	lesson := c.lesson()
	c.warnProgress(c.progress.SeeSolution(lesson))
	var code []cells.Line
	for line := range strings.SplitSeq(strings.TrimRight(lesson.Solution, "\n"), "\n") {
		code = append(code, c.shell.Highlight(line))
	}
	dialog.Show(c.shell, "One solution",
		dialog.Option("Close", func() {}),
		dialog.Option("Put it in the editor, in place of my code", func() {
			c.edit()
			if !c.away() {
				c.program().SetText(lesson.Solution)
				c.shell.Notify(themes.Info, c.shell.Keys().Label(keys.Undo)+" brings your own code back.")
			}
		}),
		dialog.Gap(), dialog.Item{Lines: code, Hang: 4})
}

// AskReset offers to put the starter code back.
func (c *Controller) AskReset() {
	dialog.Show(c.shell, "Reset this lesson?",
		dialog.Lines(cells.Text(themes.Text, "Your code is replaced by the starter, and the hints are hidden."), nil),
		dialog.Option("Keep my code", func() {}),
		dialog.Option("Reset", c.reset))
}
