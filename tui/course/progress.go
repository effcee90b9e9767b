package course

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"

	"github.com/illu-ide/illu/interp"
	"github.com/illu-ide/illu/tui/internal/text/atomicfile"
	"github.com/illu-ide/illu/tui/internal/workspace/store"
)

// Progress is a learner's way through one course, kept in the state folder with
// their programs. Every change is stored at once; one that cannot be stored is
// reported, and still holds for this Progress. It is for one goroutine.
type Progress struct {
	course *Course
	dir    store.Dir
	record record
}

// A Status says how far a learner is with one lesson.
type Status struct {
	Opened      bool
	Passed      bool
	Hints       int // how many of the lesson's hints are shown
	SawSolution bool
}

var progressFormat = store.Format[record]{Name: "progress", Version: 1}

// A record may name lessons that the course no longer has. They are kept.
type record struct {
	Current string          `json:"current,omitempty"`
	Lessons map[string]mark `json:"lessons"` // those that have been opened
}

type mark struct {
	Passed      bool `json:"passed,omitempty"`
	Hints       int  `json:"hints,omitempty"`
	SawSolution bool `json:"saw_solution,omitempty"`
}

// Progress reads the user's progress. With an error, which is worth showing but
// need stop nothing, it is that of a beginner.
func (c *Course) Progress() (*Progress, error) {
	dir, err := store.DefaultDir()
	p := &Progress{course: c, dir: dir}
	if err == nil {
		p.record, err = progressFormat.Read(dir, p.name())
	}
	return p, err
}

func (p *Progress) name() string { return "courses/" + p.course.key + ".json" }

// Status returns how far the learner is with a lesson.
func (p *Progress) Status(l *Lesson) Status {
	m, opened := p.record.Lessons[l.Name]
	return Status{Opened: opened, Passed: m.Passed, Hints: min(max(m.Hints, 0), len(l.Hints)), SawSolution: m.SawSolution}
}

// Current returns the index of the lesson to go on with: the one opened last or,
// if that is passed, the next one that is not.
func (p *Progress) Current() int {
	lessons := p.course.Lessons
	last := max(0, slices.IndexFunc(lessons, func(l *Lesson) bool { return l.Name == p.record.Current }))
	for ahead := range lessons {
		if i := (last + ahead) % len(lessons); !p.Status(lessons[i]).Passed {
			return i
		}
	}
	return last
}

// Open makes a lesson the current one, and returns the absolute path of the
// learner's program, which begins as the starter. Each lesson has its own folder.
// If the path is not "", the file is there and only the progress was not stored.
func (p *Progress) Open(l *Lesson) (path string, err error) {
	path, err = p.path(l)
	if err != nil {
		return "", err
	}
	if _, err := os.Stat(path); errors.Is(err, fs.ErrNotExist) {
		if err := write(path, []byte(l.Starter)); err != nil {
			return "", err
		}
	}
	for name, text := range l.companions {
		if err := write(filepath.Join(filepath.Dir(path), name), []byte(text)); err != nil {
			return "", err
		}
	}
	return path, p.update(l, func(*mark) {})
}

// Pass records that a lesson is passed, which it then stays.
func (p *Progress) Pass(l *Lesson) error { return p.update(l, func(m *mark) { m.Passed = true }) }

// TakeHint shows one more of a lesson's hints, if there is one.
func (p *Progress) TakeHint(l *Lesson) error {
	shown := min(p.Status(l).Hints+1, len(l.Hints))
	return p.update(l, func(m *mark) { m.Hints = shown })
}

// SeeSolution records that the learner has looked at a lesson's solution.
func (p *Progress) SeeSolution(l *Lesson) error {
	return p.update(l, func(m *mark) { m.SawSolution = true })
}

// Reset puts the starter back in the learner's file and hides the hints. What the
// file held, if anything else, is first copied to a new file, the backup.
func (p *Progress) Reset(l *Lesson) (backup string, err error) {
	path, err := p.path(l)
	if err != nil {
		return "", err
	}
	old, err := os.ReadFile(path)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return "", unreadable(path, err)
	}
	if len(old) > 0 && string(old) != l.Starter {
		backup = unusedBackup(path)
		if err := write(backup, old); err != nil {
			return "", err
		}
	}
	if err := write(path, []byte(l.Starter)); err != nil {
		return backup, err
	}
	return backup, p.update(l, func(m *mark) { m.Hints = 0 })
}

func unusedBackup(path string) string {
	for n := 1; ; n++ {
		backup := fmt.Sprintf("%s.%d.bak", path, n)
		if _, err := os.Lstat(backup); err != nil {
			return backup
		}
	}
}

func (p *Progress) path(l *Lesson) (string, error) {
	if p.dir == "" {
		return "", errors.New("there is no state folder to keep your programs in: set XDG_STATE_HOME")
	}
	return filepath.Join(string(p.dir), "courses", p.course.key, l.Name, l.mainFile()), nil
}

// update starts from what is stored, so that two instances of illu keep each
// other's marks.
func (p *Progress) update(l *Lesson, change func(*mark)) error {
	if p.record.Lessons == nil {
		p.record.Lessons = map[string]mark{}
	}
	stored, _ := progressFormat.Read(p.dir, p.name()) // Write reports, or sets aside, what cannot be read
	for name, theirs := range stored.Lessons {
		ours := p.record.Lessons[name]
		p.record.Lessons[name] = mark{ours.Passed || theirs.Passed, max(ours.Hints, theirs.Hints), ours.SawSolution || theirs.SawSolution}
	}
	m := p.record.Lessons[l.Name]
	change(&m)
	p.record.Current, p.record.Lessons[l.Name] = l.Name, m
	return progressFormat.Write(p.dir, p.name(), p.record)
}

func write(path string, data []byte) error {
	if err := atomicfile.Write(path, data, 0o600); err != nil {
		return fmt.Errorf("cannot write %s: %w", interp.Visible(path), atomicfile.Reason(err))
	}
	return nil
}
