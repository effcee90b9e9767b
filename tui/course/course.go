// Package course reads lessons from plain files, grades a learner's programs and
// keeps their progress. It knows no terminal and no language; docs/lessons.md
// describes the format.
//
// A grade comes from running the program, never from comparing it with the
// solution. The run is sealed off from the outside world and has a clock of its
// own, so the same text gets the same grade on any machine. Checks name what a
// program did and not where its lines are, so that every honest solution passes.
//
// Prose, which is a lesson's text, task and hints and a result's feedback, is a
// small part of Markdown: paragraphs to be wrapped anew, items that start with
// "- ", `code` in backticks, and fenced blocks. It holds no control characters
// other than line ends and tabs.
package course

import (
	"cmp"
	"crypto/sha256"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/illu-ide/illu/interp"
	"github.com/illu-ide/illu/tui/internal/text/atomicfile"
)

// A Course is one or more lessons, in order. It never changes.
type Course struct {
	Lessons []*Lesson

	// Warnings are about the files that were probably read in the wrong code page.
	Warnings []interp.Diagnostic

	page interp.CodePage
	key  string // names its place in the state folder
}

// A Lesson teaches one idea and sets one task. It never changes.
type Lesson struct {
	Name     string // its file's name without the leading number and the extension
	Title    string
	Language interp.Language

	Text, Task string   // prose
	Hints      []string // prose, from a nudge to nearly the answer

	Starter, Solution string // whole programs
	Input             string // what the first graded run reads

	file                      string // as errors name it
	starterLine, solutionLine int
	companions                map[string]string // the files that the program may import
	trials                    []*trial
}

// Load reads the lessons at the top of files. Progress is kept under key, which
// must do as a folder's name. The first language is that of a lesson that names
// none. The error has a line FILE:LINE: MESSAGE for each malformed lesson.
func Load(files fs.FS, key string, languages []interp.Language) (*Course, error) {
	return load(files, key, key, interp.CodePage{}, languages)
}

// LoadFolder is like [Load] for a folder, under whose path progress is kept.
func LoadFolder(folder string, languages []interp.Language) (*Course, error) {
	return LoadFolderIn(interp.CodePage{}, folder, languages)
}

// LoadFolderIn is like [LoadFolder], and reads the files that are not Unicode in a code page.
func LoadFolderIn(page interp.CodePage, folder string, languages []interp.Language) (*Course, error) {
	place, err := filepath.Abs(folder)
	if err == nil {
		place, err = filepath.EvalSymlinks(place)
	}
	if err != nil {
		return nil, unreadable(folder, err)
	}
	if info, err := os.Stat(place); err == nil && !info.IsDir() {
		return nil, unreadable(folder, errors.New("it is a file, and a course is a folder of lessons"))
	}
	sum := sha256.Sum256([]byte(place))
	return load(os.DirFS(place), folder, fmt.Sprintf("%x", sum[:12]), page, languages)
}

func load(files fs.FS, folder, key string, page interp.CodePage, languages []interp.Language) (*Course, error) {
	entries, err := fs.ReadDir(files, ".")
	if err != nil {
		return nil, unreadable(folder, err)
	}
	entries = slices.DeleteFunc(entries, func(e fs.DirEntry) bool { return !isLesson(e) })
	if len(entries) == 0 {
		return nil, fmt.Errorf("%s holds no lessons: they are files that end in .md", interp.Visible(folder))
	}
	slices.SortStableFunc(entries, func(a, b fs.DirEntry) int {
		first, _ := splitName(a.Name())
		second, _ := splitName(b.Name())
		return cmp.Compare(first, second)
	})
	c := &Course{page: page, key: key}
	var faults []error
	for _, entry := range entries {
		faults = append(faults, c.add(files, entry.Name(), filepath.Join(folder, entry.Name()), languages))
	}
	if err := errors.Join(faults...); err != nil {
		return nil, errors.Join(c.misread(), err)
	}
	return c, nil
}

// misread returns the warnings as an error, or nil, for they may explain other faults.
func (c *Course) misread() error {
	var faults []error
	for _, warning := range c.Warnings {
		faults = append(faults, fault(warning.Pos.File, warning.Pos.Line, "%s", warning.Message))
	}
	return errors.Join(faults...)
}

func isLesson(entry fs.DirEntry) bool {
	name := strings.ToLower(entry.Name())
	return !entry.IsDir() && path.Ext(name) == ".md" && name != "readme.md" && name[0] != '.' && name[0] != '_'
}

// splitName takes 07-guards.md apart into 7 and "guards", so that lessons can be
// numbered anew and keep their names.
func splitName(file string) (number int, name string) {
	stem := strings.TrimSuffix(file, path.Ext(file))
	rest := strings.TrimLeft(stem, "0123456789")
	number, _ = strconv.Atoi(stem[:len(stem)-len(rest)]) // no number is 0
	return number, cmp.Or(strings.TrimLeft(rest, "-_. "), stem)
}

func (c *Course) add(files fs.FS, file, shown string, languages []interp.Language) error {
	source, err := c.read(files, file, shown)
	if err != nil {
		return err
	}
	if source.Warning != nil {
		c.Warnings = append(c.Warnings, *source.Warning)
	}
	lesson, err := parse(source, languages)
	if err != nil {
		return err
	}
	_, lesson.Name = splitName(file)
	for _, other := range c.Lessons {
		if strings.EqualFold(other.Name, lesson.Name) {
			return fault(shown, 1, "%s is also named `%s`, and progress is kept by name; rename one", other.file, other.Name)
		}
	}
	c.Lessons = append(c.Lessons, lesson)
	return nil
}

func (c *Course) read(files fs.FS, name, shown string) (*interp.Source, error) {
	if info, err := fs.Stat(files, name); err == nil && !info.Mode().IsRegular() {
		return nil, unreadable(shown, errors.New("it is not a plain file")) // opening a pipe would wait for ever
	}
	file, err := files.Open(name)
	if err != nil {
		return nil, unreadable(shown, err)
	}
	defer file.Close()
	return c.page.DecodeSource(shown, file)
}

func unreadable(name string, err error) error {
	if errors.Is(err, fs.ErrNotExist) {
		err = errors.New("it does not exist")
	}
	return fmt.Errorf("cannot read %s: %w", interp.Visible(name), atomicfile.Reason(err))
}

// fault returns an error about a line of a lesson's file.
func fault(file string, line int, format string, args ...any) error {
	return errors.New(interp.Visible(fmt.Sprintf("%s:%d: %s", file, line, fmt.Sprintf(format, args...))))
}

// mainFile is the name of the learner's program.
func (l *Lesson) mainFile() string { return l.Name + l.Language.Info().Extensions[0] }
