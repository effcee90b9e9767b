package course_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
	"testing/fstest"

	"golang.org/x/text/encoding/unicode"

	"github.com/illu-ide/illu/interp"
	"github.com/illu-ide/illu/interp/illulang"
	"github.com/illu-ide/illu/tui/course"
)

// In these tests ~~~ stands for a fence. The next line of a lesson is its 18th.
const opening = `version: 1
# Café
Some text.
## Task
Do it.
## Starter
~~~
## Task
~~~
## Solution
~~~
display(1)
~~~
## Hints
1. A nudge,
   in two lines.
2. The answer.
`

const sample = opening + "## Output\n~~~\n1\n~~~\n"

func checks(lines string) string { return "## Checks\n~~~\n" + lines + "\n~~~\n" }

func load(files map[string]string) (*course.Course, error) {
	folder := fstest.MapFS{}
	for name, text := range files {
		folder[name] = &fstest.MapFile{Data: []byte(strings.ReplaceAll(text, "~~~", "```"))}
	}
	return course.Load(folder, "class", []interp.Language{illulang.Language{}})
}

func mustLoad(t *testing.T, files map[string]string) *course.Course {
	t.Helper()
	c, err := load(files)
	if err != nil {
		t.Fatal(err)
	}
	return c
}

func TestALessonIsTheSameHoweverItIsSaved(t *testing.T) {
	plain := strings.ReplaceAll(sample, "~~~", "```")
	windows := strings.ReplaceAll(plain, "\n", "\r\n")
	wide, _ := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(windows)
	for _, text := range []string{
		plain, windows, wide, "\ufeff" + windows, strings.ReplaceAll(windows, "é", "\xe9"), strings.TrimSpace(plain),
		strings.Replace(plain, "version: 1", "---\nVersion: 1\nlanguage: IlluLang\n---", 1),
	} {
		l := mustLoad(t, map[string]string{"01 Cafe.MD": text}).Lessons[0]
		got := strings.Join(append([]string{l.Name, l.Title, l.Text, l.Task, l.Starter, l.Solution}, l.Hints...), "|")
		if want := "Cafe|Café|Some text.|Do it.|## Task\n|display(1)\n|A nudge,\nin two lines.|The answer."; got != want {
			t.Errorf("%q\ngives %q", text, got)
		}
	}
}

func TestLessonsAreOrderedByNumberAndName(t *testing.T) {
	var names []string
	for _, l := range mustLoad(t, map[string]string{
		"10-ten.md": sample, "2-two.md": sample, "2-also.md": sample, "30.md": sample,
		"README.md": "", "_notes.md": "", "._2-two.md": "", "photo.png": "", "old/1-x.md": "",
	}).Lessons {
		names = append(names, l.Name)
	}
	if got := strings.Join(names, " "); got != "also two ten 30" {
		t.Errorf("the lessons are %s", got)
	}
}

func TestAMalformedLessonIsNamedWithItsLine(t *testing.T) {
	edit := func(old, text string) string { return strings.Replace(sample, old, text, 1) }
	for text, want := range map[string]string{
		"":                                           "1: a lesson starts with `version: 1`",
		"version: 1":                                 "1: a title must follow",
		edit("version", "verison"):                   "1: unknown setting `verison`; did you mean `version`?",
		edit("n: 1", "n: 2"):                         "1: version 2 needs a newer illu",
		edit("n: 1", "n: one"):                       "1: `one` is not a version",
		edit("# C", "language: ilulang\n# C"):        "2: unknown language `ilulang`; did you mean `illulang`?",
		edit("Starter", "Startr"):                    "6: unknown section `Startr`; did you mean `Starter`?",
		edit("## Task\nDo it.", ""):                  "2: the lesson has no `## Task`",
		edit("Do it.", ""):                           "4: the task is empty",
		edit("Solution\n", "Solution\nLike so:\n"):   "11: `## Solution` takes one block",
		edit("1. A", "A"):                            "15: each hint starts with a number",
		opening:                                      "2: the lesson has no `## Checks`",
		opening + checks("# later"):                  "2: the lesson has no `## Checks`",
		opening + "## Task\nAgain.":                  "18: there is already a `## Task` at line 4",
		opening + "# Two":                            "18: a lesson has one title",
		opening + "## Output\n":                      "18: `## Output` needs a block",
		opening + "## Output\n~~~\n1":                "19: this block is never closed",
		opening + "## File ../x.ilu":                 "18: a file needs a name without a folder",
		opening + "## File a.ilu":                    "18: a.ilu is the name of the learner's own program",
		opening + checks("vaule x is 1"):             "20: unknown check `vaule`; did you mean `value`?",
		opening + checks("value x == 1"):             "20: expected an expression, `is` and a value",
		opening + checks("uses"):                     "20: some code must follow `uses`",
		opening + checks("uses x\n  handled"):        "21: only `say TEXT`",
		opening + checks("trace f(1 handled"):        "20: expected a goal",
		opening + checks("trace f() ->"):             "20: a result must follow",
		opening + checks("trace f() handeld"):        "20: unknown outcome `handeld`; did you mean `handled`?",
		opening + checks("trace f\n  skiped"):        "21: unknown verdict `skiped`; did you mean `skipped`?",
		opening + checks("trace f\n  skipped gaurd"): "21: unknown word `gaurd`; did you mean `guard`?",
		opening + checks("trace f\n  handled score"): "21: a number must follow `score`",
	} {
		if _, err := load(map[string]string{"a.md": text}); err == nil || !strings.Contains(err.Error(), "a.md:"+want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

func TestEveryFaultyFileIsReported(t *testing.T) {
	_, err := load(map[string]string{"1-a.md": sample, "2-A.md": sample, "3-b.md": "", "4-c.md": "\x00\x01\x00\x00\x02"})
	for _, want := range []string{"1-a.md is also named `a`", "3-b.md:1:", "4-c.md: it is a binary file"} {
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

func FuzzLoad(f *testing.F) {
	f.Add(sample + checks("value f(\"a b\") is [1, 2]\n  say No.\ntrace f(1) handled -> 2\n  skipped guard priority 1\nuses x"))
	f.Add(sample + "## File x.ilu\n~~~\n~~~\n## Input\n~~~\n\x1b\n~~~")
	f.Fuzz(func(t *testing.T, text string) {
		c, err := load(map[string]string{"a.md": text})
		if err != nil {
			if !strings.Contains(err.Error(), "a.md") {
				t.Errorf("%q does not name the file", err)
			}
			return
		}
		l := c.Lessons[0]
		if shown := l.Title + l.Text + l.Task + strings.Join(l.Hints, "") + l.Grade(t.Context(), "var x = 1").Feedback; strings.Contains(shown, "\x1b") {
			t.Errorf("%q holds a control character", shown)
		}
	})
}

func TestLessonsInACodePage(t *testing.T) {
	folder, languages := t.TempDir(), []interp.Language{illulang.Language{}}
	text := strings.NewReplacer("~~~", "```", "Café", "\xd3\xf0\xee\xea").Replace(sample)
	if err := os.WriteFile(filepath.Join(folder, "a.md"), []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	if c, err := course.LoadFolder(folder, languages); err != nil || len(c.Warnings) != 1 {
		t.Errorf("with no code page: got %+v and %v", c, err)
	}
	page, err := interp.CodePageNamed("windows-1251")
	if err != nil {
		t.Fatal(err)
	}
	if c, err := course.LoadFolderIn(page, folder, languages); err != nil || c.Lessons[0].Title != "Урок" || c.Warnings != nil {
		t.Errorf("got %+v and %v", c, err)
	}
}
