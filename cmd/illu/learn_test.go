package main

import (
	"fmt"
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"
	"testing/fstest"
	"unicode/utf8"

	"github.com/illu-ide/illu/interp"
	"github.com/illu-ide/illu/interp/oshost"
	"github.com/illu-ide/illu/tui/course"
)

func eachLesson(t *testing.T, test func(*testing.T, *course.Lesson)) {
	t.Helper()
	c, err := loadCourse(nil, interp.CodePage{})
	if err != nil {
		t.Fatal(err)
	}
	for _, l := range c.Lessons {
		t.Run(l.Name, func(t *testing.T) { test(t, l) })
	}
}

func TestStartersFailAndSolutionsPass(t *testing.T) {
	eachLesson(t, func(t *testing.T, l *course.Lesson) {
		if err := l.Verify(t.Context()); err != nil {
			t.Error(err)
		}
		if result := l.Grade(t.Context(), "\n\n\n"+l.Solution); !result.Passed {
			t.Errorf("moved down, the solution fails: %s", result.Feedback)
		}
	})
}

func TestPrintingTheAnswerDoesNotPass(t *testing.T) {
	// Each language's program that prints some lines: before them, one of them, between them and after.
	printers := map[string][4]string{
		"illulang": {"", "display(%q)", "\n", ""},
		"intentio": {"fun main() {\n", "println(%q)", ";\n", "\n}"},
		"loell":    {"", "'%s'", " print\n", ""},
		"chil":     {"source |fork:\n", "  - echo: %q", "\n", ""},
	}
	eachLesson(t, func(t *testing.T, l *course.Lesson) {
		printer, known := printers[l.Language.Info().Name]
		if !known {
			t.Fatal("add a printer for this lesson's language")
		}
		want := outputOf(t, l, l.Solution)
		var statements []string
		for line := range strings.Lines(want) {
			statements = append(statements, fmt.Sprintf(printer[1], strings.TrimSuffix(line, "\n")))
		}
		cheat := printer[0] + strings.Join(statements, printer[2]) + printer[3] + "\n"
		if got := outputOf(t, l, cheat); got != want || got == "" {
			t.Fatalf("the cheat prints %q, and the solution %q", got, want)
		}
		if l.Grade(t.Context(), cheat).Passed {
			t.Errorf("this passes:\n%s", cheat)
		}
	})
}

func outputOf(t *testing.T, l *course.Lesson, code string) string {
	t.Helper()
	program, diagnostics := l.Language.Compile(interp.NewSource(l.Name, code), interp.ReadSource)
	if program == nil {
		t.Fatal(diagnostics)
	}
	var output strings.Builder
	host := oshost.New(oshost.Config{Stdout: &output, Input: oshost.TextInput(l.Input)})
	machine := program.Start(host, interp.Options{})
	defer machine.Close()
	if err := finish(machine.Run(interp.Until{}), host); err.Error() != "exit status 0" {
		t.Fatal(err)
	}
	return output.String()
}

func TestOtherHonestSolutionsPass(t *testing.T) {
	solutions := map[string]string{
		"values":    `var total = 4 * 3.0; display("4 cups at 3\nto pay: 12")`,
		"functions": "var fare = fn(d) => d + d + 3",
		"priority":  `intent travel(c) priority -1 { return "bus" }; intent travel(c) { return "train at 8" }; achieve travel("Oslo")`,
		"guards":    `intent go(d) when not (d >= 3) { return "walk" }; intent go(d) { return "cycle" }; achieve go(1); achieve go(8)`,
		"halt":      `intent pay(s) { return "paid" }; intent pay(s) priority 1 when s > 100 { halt }; achieve pay(40); achieve pay(500)`,
	}
	eachLesson(t, func(t *testing.T, l *course.Lesson) {
		if code, ok := solutions[l.Name]; ok {
			if result := l.Grade(t.Context(), code); !result.Passed {
				t.Error(result.Feedback)
			}
		}
	})
}

func TestADeadlineMustBeShortAndOnEachRequest(t *testing.T) {
	c, err := loadCourse(nil, interp.CodePage{})
	if err != nil {
		t.Fatal(err)
	}
	l := c.Lessons[slices.IndexFunc(c.Lessons, func(l *course.Lesson) bool { return l.Name == "deadlines" })]
	for right, wrong := range map[string]string{"200ms": "1s", "20) within 200ms": "20)"} {
		if code := strings.ReplaceAll(l.Solution, right, wrong); l.Grade(t.Context(), code).Passed {
			t.Errorf("this passes:\n%s", code)
		}
	}
}

func TestLessonsAreCleanAndFitASmallScreen(t *testing.T) {
	const codeWidth, exampleWidth = 42, 27
	// In these starters the warning points at what the task is to mend.
	warned := map[string]string{
		"intents": "intent", "priority": "unreachable", "guards": "unreachable", "types": "unreachable",
		"continue": "unreachable", "score": "unreachable",
	}
	eachLesson(t, func(t *testing.T, l *course.Lesson) {
		fits := func(text string, width int) {
			for line := range strings.SplitSeq(text, "\n") {
				if utf8.RuneCountInString(line) > width {
					t.Errorf("%q is wider than %d", line, width)
				}
			}
		}
		for code, allowed := range map[string]string{l.Starter: warned[l.Name], l.Solution: ""} {
			fits(code, codeWidth)
			for _, d := range interp.Analyze(l.Language, interp.NewSource(l.Name, code), interp.ReadSource).Diagnostics() {
				if d.Kind != allowed {
					t.Error(d.Error())
				}
			}
		}
		for i, part := range strings.Split(l.Text, "```") {
			if i%2 == 1 {
				fits(part, exampleWidth)
			}
		}
		if len(l.Hints) < 2 {
			t.Error("it needs more hints")
		}
	})
}

func TestTheManualsLessonIsSound(t *testing.T) {
	page, err := os.ReadFile("../../docs/lessons.md")
	if err != nil {
		t.Fatal(err)
	}
	example := regexp.MustCompile("(?s)````markdown\n(.*?)````").FindSubmatch(page)
	if example == nil {
		t.Fatal("the page shows no lesson")
	}
	c, err := course.Load(fstest.MapFS{"example.md": {Data: example[1]}}, "manual", languages())
	if err == nil {
		err = c.Lessons[0].Verify(t.Context())
	}
	if err != nil {
		t.Error(err)
	}
}
