// Package lesson teaches a course in the IDE. A [Controller] opens each lesson's program
// in the editor, has it graded and keeps the progress; its [Page] shows the text.
package lesson

import (
	"context"
	"fmt"
	"strings"

	"github.com/illu-ide/illu/debugger"
	"github.com/illu-ide/illu/interp"
	"github.com/illu-ide/illu/themes"
	"github.com/illu-ide/illu/tui/course"
	"github.com/illu-ide/illu/tui/internal/keys"
	"github.com/illu-ide/illu/tui/internal/ui"
	"github.com/illu-ide/illu/tui/internal/workspace"
	"github.com/illu-ide/illu/tui/internal/workspace/document"
	"github.com/illu-ide/illu/tui/internal/workspace/files"
)

// A Shell is the IDE as a controller sees it.
type Shell interface {
	ui.Workbench

	// Reload starts a new run of the text as it is now, and stays before its first step.
	Reload()

	// Launch saves the text and runs it.
	Launch()
}

// A Controller leads through the lessons of one course. It belongs to the UI's goroutine.
type Controller struct {
	Page *Page

	shell    Shell
	space    *workspace.Workspace
	files    *files.Manager
	lessons  []*course.Lesson
	progress *course.Progress
	trouble  error // with the progress, until it can be shown

	number  int    // of the lesson that is open, from 0
	path    string // of the learner's program
	result  *course.Result
	grading context.CancelFunc // nil unless a grade is awaited
	input   *[]string          // the lines that the run has yet to read; only jobs touch them
}

// Resume finds where the learner left off, and returns the path of their program.
// [Controller.Begin] must follow.
func Resume(taught *course.Course) (c *Controller, path string, err error) {
	c = &Controller{lessons: taught.Lessons}
	c.progress, c.trouble = taught.Progress()
	c.number, c.Page = c.progress.Current(), &Page{controller: c}
	c.path, err = c.progress.Open(c.lesson())
	if c.path == "" {
		return nil, "", err
	} else if err != nil {
		c.trouble = err
	}
	return c, c.path, nil
}

// Begin shows the lesson, in a workspace that was opened on its program.
func (c *Controller) Begin(shell Shell, space *workspace.Workspace, manager *files.Manager) {
	c.shell, c.space, c.files = shell, space, manager
	c.show()
	c.warnProgress(c.trouble)
}

func (c *Controller) lesson() *course.Lesson { return c.lessons[c.number] }

func (c *Controller) status() course.Status { return c.progress.Status(c.lesson()) }

// program is nil if the learner has closed it.
func (c *Controller) program() *document.Document { return c.space.Docs.Find(c.path) }

func (c *Controller) away() bool { return c.space.Docs.Active() != c.program() }

func (c *Controller) edit() { c.shell.Edit(interp.Pos{File: c.path}) }

func (c *Controller) warnProgress(err error) {
	if err != nil {
		c.shell.Notify(themes.Caution, "Your progress: "+err.Error())
	}
}

// ReadOn turns the lesson's page.
func (c *Controller) ReadOn() { c.Page.turn() }

// Next opens the next lesson, or after the last one the list.
func (c *Controller) Next() { c.open(c.number + 1) }

// Previous opens the previous lesson, or before the first one the list.
func (c *Controller) Previous() { c.open(c.number - 1) }

func (c *Controller) open(number int) {
	if number < 0 || number >= len(c.lessons) {
		c.ShowList()
		return
	}
	c.files.SaveAll(func() {
		path, err := c.progress.Open(c.lessons[number])
		if path != "" {
			c.number, c.path = number, path
			c.show()
		}
		c.warnProgress(err)
	})
}

// show leaves the lesson's program as the only file, ready to be edited and stepped.
func (c *Controller) show() {
	c.forgetGrade()
	c.Page.reveal(opening)
	c.edit()
	if c.away() {
		return
	}
	for _, doc := range c.space.Docs.All() {
		if doc != c.program() && !doc.Modified() {
			c.space.Docs.Close(doc)
		}
	}
	c.space.Pinned = false
	c.shell.Reload()
}

func (c *Controller) forgetGrade() {
	if c.grading != nil {
		c.grading()
	}
	c.grading, c.result = nil, nil
}

// Check runs the file in view, and grades it if it is the lesson's.
func (c *Controller) Check() {
	c.shell.Launch()
	if c.away() {
		c.shell.Notify(themes.Info, "This is not the lesson's program. "+c.shell.Keys().Label(keys.LessonMenu)+" leads back to it.")
		return
	}
	c.forgetGrade()
	ctx, cancel := context.WithCancel(context.Background())
	lesson, text := c.lesson(), c.program().Snapshot
	c.grading = cancel
	c.Page.reveal(grade)
	c.shell.Quietly(func() func() {
		result := lesson.Grade(ctx, interp.Normalize(text.String()))
		return func() {
			if ctx.Err() != nil {
				return
			}
			c.forgetGrade()
			c.result = &result
			if result.Passed {
				c.warnProgress(c.progress.Pass(lesson))
			}
			c.Page.reveal(grade)
		}
	})
}

// Explains reports whether the page tells of an error that keeps a program from
// starting, or is about to.
func (c *Controller) Explains(d interp.Diagnostic) bool {
	graded := c.grading != nil || c.result != nil && c.result.Pos.Line == d.Pos.Line
	return graded && c.space.Docs.Find(d.Pos.File) == c.program()
}

// ShowHint shows one more hint.
func (c *Controller) ShowHint() {
	if c.status().Hints >= len(c.lesson().Hints) {
		c.shell.Notify(themes.Info, fmt.Sprintf("There are no more hints. %s has the solution.", c.shell.Keys().Label(keys.LessonMenu)))
	} else {
		c.warnProgress(c.progress.TakeHint(c.lesson()))
	}
	c.Page.reveal(lastHint)
}

// reset is a change like any other to the editor, so it can be undone there.
func (c *Controller) reset() {
	c.files.SaveAll(func() {
		_, err := c.progress.Reset(c.lesson())
		c.files.CatchUp(func() {
			c.show()
			c.shell.Notify(themes.Info, "The lesson starts again. "+c.shell.Keys().Label(keys.Undo)+" brings your code back.")
			c.warnProgress(err)
		})
	})
}

// Autosave saves the learner's program, if it has changed.
func (c *Controller) Autosave() {
	if doc := c.program(); doc != nil {
		c.files.SaveQuietly(doc)
	}
}

// Close saves the learner's program. What cannot be saved is left to the drafts.
func (c *Controller) Close() {
	c.forgetGrade()
	if doc := c.program(); doc != nil && doc.Modified() {
		if file, err := doc.File.Save(doc.String()); err == nil {
			doc.Stored(file, doc.Snapshot)
		}
	}
}

// Loaded says that a new run of a main file has begun.
func (c *Controller) Loaded(main string) {
	c.input = nil
	if input := c.lesson().Input; input != "" && c.space.Docs.Find(main) == c.program() {
		c.input = new(strings.Split(strings.TrimSuffix(input, "\n"), "\n"))
	}
}

// HasInput reports whether the lesson answers the run's requests for input.
func (c *Controller) HasInput() bool { return c.input != nil }

// Answer gives the lesson's input to a run that waits for some, and reports whether it does.
func (c *Controller) Answer() bool {
	lines := c.input
	if lines == nil || c.shell.Snapshot().Reason != debugger.ReasonInput {
		return false
	}
	c.shell.Queue(func(ctx context.Context, s *debugger.Session) func() {
		var err error
		for err == nil && ctx.Err() == nil && s.State().Reason == debugger.ReasonInput {
			if len(*lines) == 0 {
				err = s.EndInput(ctx)
			} else {
				err, *lines = s.Answer(ctx, (*lines)[0]), (*lines)[1:]
			}
		}
		return ui.Report(c.shell, "", err)
	})
	return true
}

// Hints lists the keys that are always on the screen.
func (*Controller) Hints() []ui.Hint {
	return []ui.Hint{{Action: keys.Check}, {Action: keys.Hint}, {Action: keys.ReadOn}, {Action: keys.NextLesson}, {Action: keys.LessonMenu}}
}
