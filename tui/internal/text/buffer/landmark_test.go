package buffer

import (
	"strings"
	"testing"
)

func TestALandmarkFindsItsLineAgain(t *testing.T) {
	// A star marks the line, and semicolons end lines.
	load := func(s string) (text Lines, marked int) {
		before, _, _ := strings.Cut(s, "*")
		return New(strings.NewReplacer(";", "\n", "*", "").Replace(s), Options{}), strings.Count(before, ";") + 1
	}
	for name, c := range map[string]struct{ before, after string }{
		"unchanged":            {"a;*b;c", "a;*b;c"},
		"pushed down":          {"a;*b;c", "x;y;a;*b;c"},
		"pulled up":            {"x;y;a;*b", "a;*b"},
		"set apart":            {"a;b;c;*d;e;f;g", "a;b;c;x;y;*d;z;e;f;g"},
		"indented":             {"a;*b", "a;if {;  *b;}"},
		"changed and moved":    {"a;b;*c;d", "x;a;b;*changed;d"},
		"changed, with a twin": {"a;b;c;*end;d;e;f;end", "a;b;c;*other;d;e;f;end"},
		"one of twins":         {"f {;end;};g {;*end;}", "new;new;new;f {;end;};g {;*end;}"},
		"among equals":         {"x;x;x;x;*x;x;x;x;x;x", "x;x;x;x;*x;x;x;x;x;x;x"},
		"rewritten":            {"a;*b;c", "x;*y;z;z;a"},
	} {
		before, was := load(c.before)
		after, want := load(c.after)
		if got := LandmarkAt(before, was).Find(after, was); got != want {
			t.Errorf("%s: found line %d, want %d", name, got, want)
		}
		if got := Landmark(nil).Find(after, was); got != was {
			t.Errorf("%s: without a landmark, line %d became %d", name, was, got)
		}
	}
}
