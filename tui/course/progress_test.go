package course_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/illu-ide/illu/tui/course"
)

func must[T any](value T, err error) T {
	check(err)
	return value
}

func check(err error) {
	if err != nil {
		panic(err)
	}
}

// class returns a course of two lessons, with the given file as its progress.
func class(t *testing.T, stored string) (c *course.Course, file string) {
	t.Helper()
	state := t.TempDir()
	t.Setenv("XDG_STATE_HOME", state)
	file = filepath.Join(state, "illu", "courses", "class.json")
	if stored != "" {
		check(os.MkdirAll(filepath.Dir(file), 0o700))
		check(os.WriteFile(file, []byte(stored), 0o600))
	}
	return mustLoad(t, map[string]string{"1-first.md": sample + "## File lib.ilu\n~~~\nlib\n~~~", "2-second.md": sample}), file
}

func content(path string) string { return string(must(os.ReadFile(path))) }

func TestVersion1IsStillRead(t *testing.T) {
	c, file := class(t, content("testdata/progress-v1.json"))
	p := must(c.Progress())
	if got := p.Status(c.Lessons[0]); got != (course.Status{Opened: true, Passed: true, Hints: 1, SawSolution: true}) || p.Current() != 1 {
		t.Errorf("the first lesson is %+v, and the current one is %d", got, p.Current())
	}
	if got := p.Status(c.Lessons[1]); got != (course.Status{Opened: true}) {
		t.Errorf("the second lesson is %+v", got)
	}
	check(p.Pass(c.Lessons[1]))
	if !strings.Contains(content(file), "withdrawn") {
		t.Error("a lesson that the course no longer has was forgotten")
	}
}

func TestProgressAndCodeOutliveARenumbering(t *testing.T) {
	c, _ := class(t, "")
	p, other, first := must(c.Progress()), must(c.Progress()), c.Lessons[0]
	path := must(p.Open(first))
	if content(path) != first.Starter || content(filepath.Join(filepath.Dir(path), "lib.ilu")) != "lib\n" {
		t.Error("the lesson's files were not written")
	}
	check(os.WriteFile(path, []byte("mine"), 0o600))
	for range 3 {
		check(p.TakeHint(first))
	}
	check(p.Pass(first))
	check(other.SeeSolution(first))

	c = mustLoad(t, map[string]string{"1-new.md": sample, "2-first.md": sample, "3-second.md": sample})
	p, first = must(c.Progress()), c.Lessons[1]
	if got := p.Status(first); got != (course.Status{Opened: true, Passed: true, Hints: 2, SawSolution: true}) || p.Current() != 2 {
		t.Errorf("the first lesson is %+v, and the current one is %d", got, p.Current())
	}
	if got := content(must(p.Open(first))); got != "mine" {
		t.Errorf("the program is %q", got)
	}
}

func TestEachResetKeepsABackup(t *testing.T) {
	c, _ := class(t, "")
	p, l := must(c.Progress()), c.Lessons[0]
	path := must(p.Open(l))
	check(p.TakeHint(l))
	backups := map[string]string{}
	for _, text := range []string{"one", "two"} {
		check(os.WriteFile(path, []byte(text), 0o600))
		backups[text] = must(p.Reset(l))
	}
	for text, backup := range backups {
		if content(backup) != text {
			t.Errorf("%s does not hold %q", backup, text)
		}
	}
	if content(path) != l.Starter || must(c.Progress()).Status(l).Hints != 0 || must(p.Reset(l)) != "" {
		t.Error("the lesson is not as new")
	}
}

func TestProgressFromANewerVersionIsLeftAlone(t *testing.T) {
	const newer = `{"format": "progress", "version": 99}`
	c, file := class(t, newer)
	p, err := c.Progress()
	if err == nil || p.Pass(c.Lessons[0]) == nil || content(file) != newer {
		t.Errorf("got %v and %s", err, content(file))
	}
	if path, _ := p.Open(c.Lessons[1]); path == "" || !p.Status(c.Lessons[0]).Passed {
		t.Error("the course cannot be taken without stored progress")
	}
}
