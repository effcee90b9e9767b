// Package lesson teaches a course in the IDE. A [Tutor] opens each lesson's program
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

// A Room is the IDE as a tutor sees it.
type Room interface {
	ui.Workbench

	// Start loads the text as it is now, and with run runs it.
	Start(run bool)
}

// A Tutor belongs to the UI's goroutine.
type Tutor struct {
	Page *Page

	room     Room
	space    *workspace.Workspace
	clerk    *files.Clerk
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
// [Tutor.Begin] must follow.
func Resume(c *course.Course) (t *Tutor, path string, err error) {
	t = &Tutor{lessons: c.Lessons}
	t.progress, t.trouble = c.Progress()
	t.number, t.Page = t.progress.Current(), &Page{tutor: t}
	if t.path, err = t.progress.Open(t.lesson()); t.path == "" {
		return nil, "", err
	} else if err != nil {
		t.trouble = err
	}
	return t, t.path, nil
}

// Begin shows the lesson, in a workspace that was opened on its program.
func (t *Tutor) Begin(room Room, space *workspace.Workspace, clerk *files.Clerk) {
	t.room, t.space, t.clerk = room, space, clerk
	t.show()
	t.stored(t.trouble)
}

func (t *Tutor) lesson() *course.Lesson { return t.lessons[t.number] }

func (t *Tutor) status() course.Status { return t.progress.Status(t.lesson()) }

// program is nil if the learner has closed it.
func (t *Tutor) program() *document.Document { return t.space.Docs.Find(t.path) }

func (t *Tutor) away() bool { return t.space.Docs.Active() != t.program() }

func (t *Tutor) edit() { t.room.Edit(interp.Pos{File: t.path}) }

func (t *Tutor) stored(err error) {
	if err != nil {
		t.room.Notify(themes.Caution, "Your progress: "+err.Error())
	}
}

// Do performs an action, and reports whether it is one of the tutor's.
func (t *Tutor) Do(action keys.Action) bool {
	switch action {
	case keys.Check:
		t.check()
	case keys.Hint:
		t.hint()
	case keys.ReadOn:
		t.Page.turn()
	case keys.NextLesson:
		t.open(t.number + 1)
	case keys.PreviousLesson:
		t.open(t.number - 1)
	case keys.LessonMenu:
		t.menu()
	case keys.Lessons:
		t.list()
	case keys.Solution:
		t.solution()
	case keys.ResetLesson:
		t.askReset()
	default:
		return false
	}
	return true
}

func (t *Tutor) open(number int) {
	if number < 0 || number >= len(t.lessons) {
		t.list()
		return
	}
	t.clerk.SaveAll(func() {
		path, err := t.progress.Open(t.lessons[number])
		if path != "" {
			t.number, t.path = number, path
			t.show()
		}
		t.stored(err)
	})
}

// show leaves the lesson's program as the only file, ready to be edited and stepped.
func (t *Tutor) show() {
	t.forgetGrade()
	t.Page.reveal(opening)
	t.edit()
	if t.away() {
		return
	}
	for _, doc := range t.space.Docs.All() {
		if doc != t.program() && !doc.Modified() {
			t.space.Docs.Close(doc)
		}
	}
	t.space.Pinned = false
	t.room.Start(false)
}

func (t *Tutor) forgetGrade() {
	if t.grading != nil {
		t.grading()
	}
	t.grading, t.result = nil, nil
}

// check runs the file in view, and grades it if it is the lesson's.
func (t *Tutor) check() {
	t.room.Start(true)
	if t.away() {
		t.room.Notify(themes.Info, "This is not the lesson's program. "+t.room.Keys().Label(keys.LessonMenu)+" leads back to it.")
		return
	}
	t.forgetGrade()
	ctx, cancel := context.WithCancel(context.Background())
	lesson, text := t.lesson(), t.program().Snapshot
	t.grading = cancel
	t.Page.reveal(grade)
	t.room.Quietly(func() func() {
		result := lesson.Grade(ctx, interp.Normalize(text.String()))
		return func() {
			if ctx.Err() != nil {
				return
			}
			t.forgetGrade()
			t.result = &result
			if result.Passed {
				t.stored(t.progress.Pass(lesson))
			}
			t.Page.reveal(grade)
		}
	})
}

// Explains reports whether the page tells of an error that keeps a program from
// starting, or is about to.
func (t *Tutor) Explains(d interp.Diagnostic) bool {
	graded := t.grading != nil || t.result != nil && t.result.Pos.Line == d.Pos.Line
	return graded && t.space.Docs.Find(d.Pos.File) == t.program()
}

func (t *Tutor) hint() {
	if t.status().Hints >= len(t.lesson().Hints) {
		t.room.Notify(themes.Info, fmt.Sprintf("There are no more hints. %s has the solution.", t.room.Keys().Label(keys.LessonMenu)))
	} else {
		t.stored(t.progress.TakeHint(t.lesson()))
	}
	t.Page.reveal(lastHint)
}

// reset is a change like any other to the editor, so it can be undone there.
func (t *Tutor) reset() {
	t.clerk.SaveAll(func() {
		_, err := t.progress.Reset(t.lesson())
		t.clerk.CatchUp(func() {
			t.show()
			t.room.Notify(themes.Info, "The lesson starts again. "+t.room.Keys().Label(keys.Undo)+" brings your code back.")
			t.stored(err)
		})
	})
}

// Keep saves the learner's program, if it has changed.
func (t *Tutor) Keep() {
	if doc := t.program(); doc != nil {
		t.clerk.SaveQuietly(doc)
	}
}

// Close saves the learner's program. What cannot be saved is left to the drafts.
func (t *Tutor) Close() {
	t.forgetGrade()
	if doc := t.program(); doc != nil && doc.Modified() {
		if file, err := doc.File.Save(doc.String()); err == nil {
			doc.Stored(file, doc.Snapshot)
		}
	}
}

// Loaded says that a new run of a main file has begun.
func (t *Tutor) Loaded(main string) {
	t.input = nil
	if input := t.lesson().Input; input != "" && t.space.Docs.Find(main) == t.program() {
		t.input = new(strings.Split(strings.TrimSuffix(input, "\n"), "\n"))
	}
}

// HasInput reports whether the lesson answers the run's requests for input.
func (t *Tutor) HasInput() bool { return t.input != nil }

// Answer gives the lesson's input to a run that waits for some, and reports whether it does.
func (t *Tutor) Answer() bool {
	lines := t.input
	if lines == nil || t.room.Snapshot().Reason != debugger.ReasonInput {
		return false
	}
	t.room.Queue(func(ctx context.Context, s *debugger.Session) func() {
		var err error
		for err == nil && ctx.Err() == nil && s.State().Reason == debugger.ReasonInput {
			if len(*lines) == 0 {
				err = s.EndInput(ctx)
			} else {
				err, *lines = s.Answer(ctx, (*lines)[0]), (*lines)[1:]
			}
		}
		return ui.Report(t.room, "", err)
	})
	return true
}

// Hints lists the keys that are always on the screen.
func (*Tutor) Hints() []ui.Hint {
	return []ui.Hint{{Action: keys.Check}, {Action: keys.Hint}, {Action: keys.ReadOn}, {Action: keys.NextLesson}, {Action: keys.LessonMenu}}
}
