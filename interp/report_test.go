package interp_test

import (
	"strings"
	"testing"

	"github.com/illu-ide/illu/interp"
)

func TestReport(t *testing.T) {
	d := interp.NewSource("a\n.ilu", "\nreturn totl").Diagnose(8, 12, "throw", "one\x1b[2J\ntwo")
	d.Hint, d.Constant = "did you mean total?", "Enum.Errors.ThrowError"
	d.Stack = []interp.StackEntry{
		{Name: "bill", Pos: interp.Pos{File: "b.ilu", Line: 2}},
		{Folded: 70},
		{Name: "<main>", Pos: interp.Pos{File: "b.ilu", Line: 9}},
	}
	want := `a\n.ilu:2:8: error[throw]: one\x1b[2J
  two
  2 | return totl
    |        ^^^^
  hint: did you mean total?
  Enum.Errors.ThrowError
  stack:
    bill at b.ilu:2
    ... 70 more calls ...
    <main> at b.ilu:9`
	if got := d.Report(); got != want {
		t.Errorf("got\n%s\nwant\n%s", got, want)
	}
}

func TestReportMarksThePlace(t *testing.T) {
	x := func(n int) string { return strings.Repeat("x", n) }
	for _, c := range []struct {
		name, before, place, after, shown string
		indent, marks                     int
	}{
		{"tabs", "\ta\t", "b", "", "    a   b", 8, 1},
		{"wide characters", "語 ", "語語", "!", "語 語語!", 3, 4},
		{"clusters", "e\u0301👩‍🚀", "b", "", "e\u0301👩‍🚀b", 3, 1},
		{"invisible", "a", "\u200b", "b", `a\u200bb`, 1, 6},
		{"control", "\x07\u202e", "b", "", `\a\u202eb`, 8, 1},
		{"end of line", "ab", "", "", "ab", 2, 1},
		{"long, at its start", "", "Y", x(500), "Y" + x(100) + "…", 0, 1},
		{"long, in the middle", x(500), "Y", x(500), "…" + x(40) + "Y" + x(59) + "…", 41, 1},
		{"long, at its end", x(500), "Y", "", "…" + x(99) + "Y", 100, 1},
		{"long place", "", x(500), "", x(101) + "…", 0, 102},
	} {
		src := interp.NewSource("f", c.before+c.place+c.after)
		d := src.Diagnose(len(c.before), len(c.before+c.place), "syntax", "m")
		_, got, _ := strings.Cut(d.Report(), "\n")
		want := "  1 | " + c.shown + "\n    | " + strings.Repeat(" ", c.indent) + strings.Repeat("^", c.marks)
		if got != want {
			t.Errorf("%s: got\n%s\nwant\n%s", c.name, got, want)
		}
	}
}
