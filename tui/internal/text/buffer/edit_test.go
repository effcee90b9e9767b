package buffer

import (
	"slices"
	"strings"
	"testing"

	"github.com/charmbracelet/x/ansi"
)

const family = "👨\u200d👩\u200d👧"

// load reads a text in which | is the cursor, ^ the other end of the selection,
// and @ an anchor on its line. Strings are in double quotes, and # comments.
func load(marked string) (b *Buffer) {
	strip := strings.NewReplacer("|", "", "^", "", "@", "").Replace
	b = New(strip(marked), Options{Width: ansi.StringWidth, IsCode: func(p Pos) bool {
		before := b.Line(p.Line)[:p.Byte]
		return strings.Count(before, `"`)%2 == 0 && !strings.Contains(before, "#")
	}, IsComment: func(p Pos) bool { return strings.Contains(b.Line(p.Line)[:p.Byte+1], "#") }})
	for i, l := range split(marked) {
		if strings.Contains(l.text, "@") {
			b.Anchor(i + 1)
		}
		if before, _, ok := strings.Cut(l.text, "|"); ok {
			b.place(Pos{i + 1, len(strip(before))}, strings.Contains(marked, "^"))
		}
		if before, _, ok := strings.Cut(l.text, "^"); ok {
			b.selection.mark = Pos{i + 1, len(strip(before))}
		}
	}
	return b
}

// show is the reverse of load. It puts anchors at the starts of lines.
func show(b *Buffer) string {
	var text strings.Builder
	for n := 1; n <= b.LineCount(); n++ {
		if slices.ContainsFunc(b.anchors, func(a *Anchor) bool { return a.Line() == n }) {
			text.WriteByte('@')
		}
		l := b.line(n)
		for i := range len(l.text) + 1 {
			switch (Pos{n, i}) {
			case b.selection.cursor:
				text.WriteByte('|')
			case b.selection.mark:
				text.WriteByte('^')
			}
			text.WriteString(l.text[i:min(i+1, len(l.text))])
		}
		text.WriteString(l.ending)
	}
	return text.String()
}

func expect(t *testing.T, b *Buffer, when, want string) {
	t.Helper()
	if got := show(b); got != want {
		t.Errorf("%s: got %q, want %q", when, got, want)
	}
}

type command = func(*Buffer)

func typed(text string) command {
	return func(b *Buffer) {
		for _, r := range text {
			b.Type(string(r))
		}
	}
}

func paste(text string) command   { return func(b *Buffer) { b.Paste(text) } }
func setText(text string) command { return func(b *Buffer) { b.SetText(text) } }
func del(m Motion) command        { return func(b *Buffer) { b.Delete(m) } }
func replaceAll(q, w string) command {
	return func(b *Buffer) { b.NewRound(NewQuery(q)).ReplaceRest(w) }
}
func comment(b *Buffer) { b.ToggleComment("//") }
func cut(b *Buffer)     { b.Cut() }

// TestEdits also checks that each is one step, which undo and redo reverse and
// repeat with the selection and the anchors.
func TestEdits(t *testing.T) {
	enter, tab, indent, outdent := (*Buffer).Enter, (*Buffer).Tab, (*Buffer).Indent, (*Buffer).Outdent
	up, down := (*Buffer).MoveLinesUp, (*Buffer).MoveLinesDown
	duplicate, deleteLines := (*Buffer).DuplicateLines, (*Buffer).DeleteLines
	for _, c := range []struct {
		name, before string
		do           command
		after        string
	}{
		{"type", "a|\xff", typed("bé"), "abé|\xff"},
		{"type over a selection", "a^b\r\nc|d", typed("xy"), "axy|d"},
		{"paste adds nothing", "  if {|\r\n", paste("\nf(\r}\x00"), "  if {\r\nf(\r\n}|\r\n"},
		{"backspace an emoji", "a" + family + "|b", del(Left), "a|b"},
		{"backspace an accent", "ce\u0301|", del(Left), "c|"},
		{"backspace a flag", "🇫🇷🇩🇪|", del(Left), "🇫🇷|"},
		{"backspace a stray byte", "é\xa9|", del(Left), "é|"},
		{"backspace a level", "a\n  b\n    |c", del(Left), "a\n  b\n  |c"},
		{"backspace part of a level", "a\n    b\n      |c", del(Left), "a\n    b\n    |c"},
		{"delete an emoji", "|" + family + "b", del(Right), "|b"},
		{"delete a word", "a foo_1  |b", del(WordLeft), "a |b"},
		{"delete a CRLF", "a|\r\nb\n", del(Right), "a|b\n"},
		{"cut a line", "a\nb|b\nc", cut, "a\nc|"},

		{"enter keeps indentation", "\ta| b\r\n", enter, "\ta\r\n\t|b\r\n"},
		{"enter takes the prevailing ending", "a|b\nc\r\nd\r\n", enter, "a\r\n|b\nc\r\nd\r\n"},
		{"enter in a CR file", "a|\r", enter, "a\r|\r"},
		{"enter after a brace", "x {\n  y { # z|", enter, "x {\n  y { # z\n    |"},
		{"enter after a brace with tabs", "\tx {|", enter, "\tx {\n\t\t|"},
		{"enter between braces", "x {|}", enter, "x {\n    |\n}"},
		{"enter after a closed bracket", "f(x)|", enter, "f(x)\n|"},
		{"enter after a brace in a string", `s = "{"|`, enter, "s = \"{\"\n|"},
		{"enter after a brace in a comment", "# {|", enter, "# {\n|"},
		{"enter leaves no blanks", "  |", enter, "\n  |"},
		{"closing brace", "  a {\n    \"{\"\n    |", typed("}"), "  a {\n    \"{\"\n  }|"},
		{"closing brace after code", "a {\n    b|", typed("}"), "a {\n    b}|"},
		{"closing brace with no partner", "  |", typed("}"), "  }|"},

		{"tab to the next level", "a|b", tab, "a   |b"},
		{"tab in a tabbed file", "\ta|", tab, "\ta\t|"},
		{"indent", "^a\n\n  b\n|c", tab, "^  a\n\n    b\n|c"},
		{"indent one line", "a|b", indent, "    a|b"},
		{"outdent", "^a\n  b\n\tc\n   d|", outdent, "^a\nb\nc\n  d|"},
		{"comment", "^  a\n\n    // b|", comment, "^  // a\n\n  //   // b|"},
		{"uncomment", "  // a^\n\n//b|", comment, "  a^\n\nb|"},
		{"comment a blank line", "  |", comment, "  // |"},
		{"duplicate", "@^a\r\nb\n|c", duplicate, "@a\r\nb\n^a\r\nb\n|c"},
		{"duplicate the last line", "a\r\nb|", duplicate, "a\r\nb\r\nb|"},
		{"duplicate an empty line", "@|\n", duplicate, "@\n|\n"},
		{"delete the last line", "@a\n@b|", deleteLines, "@a|"},
		{"delete the only line", "@a|", deleteLines, "|"},
		{"move up", "a\r\n@b|", up, "@b|\r\na"},
		{"move down", "^a\nb\n|@c", down, "@c\n^a\nb|"},
		{"move equal lines", "@a|\na\n", down, "a\n@a|\n"},
		{"replace all", "|aXa\n@A a", replaceAll("a", "aa"), "|aaXaa\n@aa aa"},
		{"replace all by case", "|aXa\nA", replaceAll("A", ""), "|aXa\n"},

		{"anchor below an insertion", "|\n@a", paste("x\ny"), "x\ny|\n@a"},
		{"anchor split before", "@  |a", enter, "\n@  |a"},
		{"anchor split at the margin", "@|  a", enter, "\n@|  a"},
		{"anchor split inside", "@a|b", enter, "@a\n|b"},
		{"anchor joined", "a\n@|b\n@c", del(Left), "@a|b\n@c"},
		{"anchor deleted", "@^a\n|b\n@c", del(Left), "|b\n@c"},
		{"anchor above a deletion", "@a^\nb|", del(Left), "@a|"},
		{"anchor on what is left", "^a\n@b|c", del(Left), "@|c"},
		{"anchor retyped", "@^a|", typed("b"), "@b|"},
		{"anchor pasted over", "^a\n@b\n|", paste("x\na\nb\n"), "x\na\n@b\n|"},
		{"set text", "a\n@b|\n@c\n", setText("x\r\na\n\tb\r"), "x\r\na\n@\t|b\r"},
	} {
		t.Run(c.name, func(t *testing.T) {
			b := load(c.before)
			before := show(b)
			c.do(b)
			expect(t, b, "done", c.after)
			for range 2 {
				if !b.Modified() || !b.Undo() || b.Modified() {
					t.Error("one undo does not lead from modified to unmodified")
				}
				expect(t, b, "undone", before)
				b.Redo()
				expect(t, b, "redone", c.after)
			}
		})
	}
}

func TestEditsThatChangeNothingAreNoSteps(t *testing.T) {
	for i, do := range []command{
		del(Left), paste(""), (*Buffer).Outdent, (*Buffer).MoveLinesUp, (*Buffer).MoveLinesDown,
		replaceAll("z", "y"), replaceAll("a", "a"), replaceAll("", "y"), setText("a\n"),
	} {
		b := load("|a\n")
		do(b)
		if b.Modified() || b.Undo() {
			t.Errorf("command %d made a step: %q", i, show(b))
		}
	}
}

func TestUndoGroups(t *testing.T) {
	b := load("|")
	typed("one  two")(b)
	b.Paste("!")
	typed("ab")(b)
	b.Move(Left, false)
	typed("cd")(b)
	b.Delete(Left)
	b.Delete(Right)
	for _, want := range []string{"one  two!acd|b", "one  two!a|b", "one  two!|", "one  two|", "one|", "|"} {
		b.Undo()
		expect(t, b, "undone", want)
	}
	b.Type("x")
	if b.Redo() {
		t.Error("an edit left something to redo")
	}
}

func TestModified(t *testing.T) {
	b := load("|")
	b.Type("a")
	b.MarkSaved(b.Snapshot)
	for i, c := range []struct {
		do   command
		want bool
	}{
		{typed("b"), true},
		{func(b *Buffer) { b.Undo() }, false},
		{func(b *Buffer) { b.Undo() }, true},
		{func(b *Buffer) { b.Redo() }, false},
		{func(b *Buffer) { b.Undo(); b.Type("c") }, true},
		{func(b *Buffer) { s := b.Snapshot; b.Type("typed during the save"); b.MarkSaved(s) }, true},
		{func(b *Buffer) { b.MarkSaved(b.Snapshot) }, false},
	} {
		c.do(b)
		if b.Modified() != c.want {
			t.Errorf("after command %d: modified is %v", i, !c.want)
		}
	}
}

func TestEndingsDoNotFuse(t *testing.T) {
	b := load("a\rx|\nb")
	b.Delete(Left)
	if got := b.String(); got != "a\r\r\nb" {
		t.Errorf("got %q, which is not three lines", got)
	}
	b.Undo()
	if b.String() != "a\rx\nb" {
		t.Errorf("undone: %q", b.String())
	}
}

func TestAnchorsSetAndReleasedBetweenEdits(t *testing.T) {
	b := load("|a")
	b.Paste("new\n")
	b.Anchor(1)
	b.Release(b.Anchor(2))
	b.Undo()
	expect(t, b, "undone", "|a")
	b.Redo()
	expect(t, b, "redone", "@new\n|a")
}

func TestEnterFollowsBlocksThatAreMadeByIndentation(t *testing.T) {
	for before, want := range map[string]string{
		"a:|":               "a:\n  |",
		"a: # it's b|":      "a: # it's b\n  |",
		"a: b|":             "a: b\n|",
		"a: b # c:|":        "a: b # c:\n|",
		`a: "b:|`:           "a: \"b:\n|",
		"a:| b":             "a:\n  |b",
		"a:\n  - b|":        "a:\n  - b\n  |",
		"a:\n  - - b:|":     "a:\n  - - b:\n        |",
		"a:\n    b:|":       "a:\n    b:\n        |",
		"\t# x\n\t# y\nb:|": "\t# x\n\t# y\nb:\n  |",
	} {
		b := load(before)
		b.SetBlocks(Blocks{Spaces: 2, Opens: ":", Bullet: "- "})
		b.Enter()
		expect(t, b, before, want)
	}
}
