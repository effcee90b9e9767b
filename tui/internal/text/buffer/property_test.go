package buffer

import (
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"
)

func texts(fragments ...string) *rapid.Generator[string] {
	return rapid.Map(rapid.SliceOfN(rapid.SampledFrom(fragments), 0, 12), func(parts []string) string { return strings.Join(parts, "") })
}

var awkward = texts("a", "Word", " ", "  ", "\t", "\n", "\n", "\r\n", "\r", "{", "}", "(", "//", `"`,
	"é", "\u0301", "日", family, "🇫", "\xff", "\xc3", "\xa9", strings.Repeat("x\n", 40))

func randomCommand(t *rapid.T, b *Buffer) {
	text := func() string { return awkward.Draw(t, "text") }
	motion := func() Motion { return Motion(rapid.IntRange(0, int(Bottom)).Draw(t, "motion")) }
	flag := func() bool { return rapid.Bool().Draw(t, "flag") }
	pos := func() Pos {
		return Pos{rapid.IntRange(0, b.LineCount()+1).Draw(t, "line"), rapid.IntRange(-1, 20).Draw(t, "byte")}
	}
	key := func() string { return rapid.SampledFrom([]string{"a", " ", "{", "}", "\u0301"}).Draw(t, "key") }
	commands := []func(){
		func() { b.Type(key()) },
		func() { b.Paste(text()) },
		func() { b.Replace(Range{pos(), pos()}, text()) },
		func() { b.SetText(text()) },
		func() { b.Delete(motion()) },
		func() { b.Move(motion(), flag()) },
		func() { b.MoveTo(pos(), flag()) },
		func() { b.ToggleComment("//") },
		func() { b.Find(NewQuery(key()), pos(), flag()) },
		func() { b.NewRound(NewQuery(key())).Replace(key()) },
		func() { b.NewRound(NewQuery("a")).ReplaceRest(key()) },
		func() { b.MatchBracket() },
		func() { b.Cut() },
		func() { b.Undo() },
		func() { b.Redo() },
		b.Enter, b.Tab, b.Indent, b.Outdent, b.DuplicateLines, b.DeleteLines, b.MoveLinesUp, b.MoveLinesDown,
		b.SelectWord, b.SelectLine, b.SelectAll,
	}
	commands[rapid.IntRange(0, len(commands)-1).Draw(t, "command")]()
}

func anchorLines(b *Buffer) (lines []int) {
	for _, a := range b.anchors {
		lines = append(lines, a.Line())
	}
	return lines
}

func TestAnyEditsUndoAndRedo(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		original, firstEdited := awkward.Draw(t, "original"), 0
		b := New(original, Options{Edited: func(line int) { firstEdited = min(firstEdited, line) }})
		for n := range b.LineCount() {
			b.Anchor(n + 1)
		}
		snapshot, anchors := b.Snapshot, anchorLines(b)
		for range 60 {
			before := b.Snapshot
			firstEdited = b.LineCount() + 1
			randomCommand(t, b)
			checkSound(t, b)
			for n := 1; n < firstEdited; n++ {
				if b.line(n) != before.line(n) {
					t.Fatalf("line %d changed, but the listener heard of %d", n, firstEdited)
				}
			}
		}
		edited, moved, steps := b.String(), anchorLines(b), 0
		for b.Undo() {
			steps++
		}
		if b.String() != original || snapshot.String() != original || b.Modified() || !slices.Equal(anchorLines(b), anchors) {
			t.Fatalf("undone: %q with anchors %v, modified %v", b.String(), anchorLines(b), b.Modified())
		}
		for range steps {
			b.Redo()
		}
		if b.String() != edited || !slices.Equal(anchorLines(b), moved) {
			t.Fatalf("redone: %q with anchors %v, want %q with %v", b.String(), anchorLines(b), edited, moved)
		}
	})
}

func checkSound(t *rapid.T, b *Buffer) {
	if s := b.selection; b.clamp(s.mark) != s.mark || b.clamp(s.cursor) != s.cursor {
		t.Fatalf("the selection %v is outside the text", s)
	}
	if lines := anchorLines(b); slices.Min(lines) < 0 || slices.Max(lines) > b.LineCount() {
		t.Fatalf("the anchors %v are outside the text", lines)
	}
	if !slices.EqualFunc(split(b.String()), b.piece(b.all()), func(a, b line) bool { return a.text == b.text }) {
		t.Fatalf("%q would be read back as other lines", b.String())
	}
}

func TestReplaceAgreesWithASlice(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		b, model := New("", Options{}), []string{""}
		for round := range 10 {
			from := rapid.IntRange(0, len(model)-1).Draw(t, "from")
			to := rapid.IntRange(from, len(model)-1).Draw(t, "to")
			with := make([]string, rapid.SampledFrom([]int{1, 2, fanout, fanout*fanout + 1}).Draw(t, "lines"))
			for i := range with {
				with[i] = string([]rune{'a' + rune(round), '0' + rune(i)})
			}
			b.Replace(Range{Pos{Line: from + 1}, b.endOf(to + 1)}, strings.Join(with, "\n"))
			model = slices.Replace(model, from, to+1, with...)
			if b.String() != strings.Join(model, "\n") || b.LineCount() != len(model) || b.Line(from+1) != with[0] {
				t.Fatalf("the texts differ after round %d", round)
			}
		}
	})
}

func TestLeftRetracesRight(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		b := New(awkward.Draw(t, "text"), Options{})
		var stops []Pos
		for ; b.Cursor() != b.all().To; b.Move(Right, false) {
			stops = append(stops, b.Cursor())
		}
		for _, want := range slices.Backward(stops) {
			b.Move(Left, false)
			if b.Cursor() != want {
				t.Fatalf("came back to %v, want %v", b.Cursor(), want)
			}
		}
	})
}

func TestColumnsOfALongLineSurviveEdits(t *testing.T) {
	long := texts(strings.Repeat("日\t", 200), strings.Repeat("e\u0301", 300), "x", "\u0301", "\n")
	rapid.Check(t, func(t *rapid.T) {
		b := load(long.Draw(t, "text"))
		for range 6 {
			b.MoveTo(Pos{rapid.IntRange(1, 2).Draw(t, "line"), rapid.IntRange(0, 6000).Draw(t, "byte")}, false)
			b.Paste(long.Draw(t, "paste"))
			fresh, end := load(b.String()), b.endOf(min(2, b.LineCount()))
			column := fresh.Column(end)
			if b.Column(end) != column || b.AtColumn(end.Line, column/2) != fresh.AtColumn(end.Line, column/2) {
				t.Fatalf("the line ends at column %d, want %d", b.Column(end), column)
			}
		}
	})
}

// BenchmarkKeystroke types and deletes a character in the middle of a text, with
// the questions that drawing asks. The first two results should be about equal.
func BenchmarkKeystroke(b *testing.B) {
	const code = "  total = total + price(item)\n"
	for _, c := range []struct{ name, text string }{
		{"200 lines", strings.Repeat(code, 200)},
		{"20000 lines", strings.Repeat(code, 20_000)},
		{"300 kB line", strings.Repeat("[1, 2], ", 37_500)},
		{"300 kB wide line", strings.Repeat("日本語", 33_333)},
	} {
		b.Run(c.name, func(b *testing.B) {
			text := load(c.text)
			text.MoveTo(text.endOf(text.LineCount()/2+1), false)
			for i := 0; b.Loop(); i++ {
				if i%2 == 0 {
					text.Type("x")
				} else {
					text.Delete(Left)
				}
				text.Column(text.Cursor())
				text.MatchBracket()
			}
		})
	}
}
