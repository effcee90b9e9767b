package cells

import (
	"slices"
	"strings"
	"testing"
	"unicode"

	"charm.land/lipgloss/v2"
	"github.com/charmbracelet/x/ansi"
	"pgregory.net/rapid"

	"github.com/illu-ide/illu/themes"
)

const family = "👨\u200d👩\u200d👧"

func draw(text string, width, skip int, terminal Terminal) string {
	var canvas Canvas
	canvas.Reset(width, 1).PutScrolled(Text(themes.Text, text), skip)
	return ansi.Strip(NewPainter(themes.Dark(), terminal).Paint(&canvas))
}

func TestPut(t *testing.T) {
	for _, c := range []struct {
		name, text  string
		width, skip int
		want        string
	}{
		{"exact fit", "abcd", 4, 0, "abcd"},
		{"cut", "abcde", 4, 0, "abc…"},
		{"scrolled", "abcdefgh", 4, 2, "…de…"},
		{"scrolled past the end", "ab", 4, 5, "…   "},
		{"tab stops", "a\tb\tc", 10, 0, "a   b   c "},
		{"wide at the edge", "日本語", 4, 0, "日 …"},
		{"wide cut on the left", "日本語", 5, 1, "…本語"},
		{"combining mark", "e\u0301x", 3, 0, "e\u0301x "},
		{"lone combining mark", "\u0301", 8, 0, "<U+0301>"},
		{"escape sequence", "\x1b[2J\r", 8, 0, "^[[2J^M "},
		{"C1 control", "\u009b", 8, 0, "<U+009B>"},
		{"direction override", "\u202e", 8, 0, "<U+202E>"},
		{"invalid byte", "a\xff", 5, 0, "a<FF>"},
		{"joined emoji", family + "x", 3, 0, "👨x"},
	} {
		if got := draw(c.text, c.width, c.skip, Terminal{}); got != c.want {
			t.Errorf("%s: got %q, want %q", c.name, got, c.want)
		}
	}
	if got := draw(family, 2, 0, Terminal{JoinsCharacters: true}); got != family {
		t.Errorf("a terminal that joins emoji got %q", got)
	}
}

func awkwardText() *rapid.Generator[string] {
	pieces := rapid.OneOf(rapid.String(), rapid.SampledFrom([]string{
		"a", " ", "\t", "\n", "\x1b[31m", "日", "\u0301", family, "❤\ufe0f", "🇳🇴", "👍🏽", "\xff", "\u200d", "\u0600", "कि",
	}))
	return rapid.Map(rapid.SliceOf(pieces), func(p []string) string { return strings.Join(p, "") })
}

func TestNoTextShiftsABorder(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		width := rapid.IntRange(2, 20).Draw(t, "width")
		var canvas Canvas
		inside := canvas.Reset(width, 3).Box(lipgloss.RoundedBorder(), themes.Border)
		inside.PutScrolled(Text(themes.Text, awkwardText().Draw(t, "text")), rapid.IntRange(0, 9).Draw(t, "skip"))
		row := strings.Split(ansi.Strip(NewPainter(themes.Plain(), Terminal{}).Paint(&canvas)), "\n")[1]
		if got := ansi.StringWidthWc(row); got != width || !strings.HasSuffix(row, "│") {
			t.Fatalf("%+q is %d wide, want %d", row, got, width)
		}
		if strings.ContainsFunc(row, unicode.IsControl) {
			t.Fatalf("%q holds a control character", row)
		}
	})
}

func TestWrapBreaksAfterSpaces(t *testing.T) {
	var got []string
	for _, row := range Text(themes.Text, "the guard is unquestionably false").Wrap(12, 2) {
		got = append(got, row.String())
	}
	if want := []string{"the guard is", "  unquestion", "  ably false"}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestWrapLosesNothing(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		text := rapid.StringOf(rapid.SampledFrom([]rune("ab 日"))).Draw(t, "text")
		width := rapid.IntRange(4, 12).Draw(t, "width")
		var all string
		for _, row := range Text(themes.Text, text).Wrap(width, rapid.IntRange(0, 4).Draw(t, "hang")) {
			if row.Width() > width {
				t.Fatalf("%q is wider than %d", row, width)
			}
			all += row.String()
		}
		if got, want := strings.ReplaceAll(all, " ", ""), strings.ReplaceAll(text, " ", ""); got != want {
			t.Fatalf("got %q, want %q", got, want)
		}
	})
}

func TestAViewKeepsItsRolesAndNoOtherEscape(t *testing.T) {
	line := FromView(ViewStyle(themes.Accent).Render("n") + " next\x1b[2J")
	if got := line.Wrap(80, 0)[0]; got.String() != "n next^[[2J" || got[0] != Text(themes.Accent, "n")[0] || got[1].Style.Role != themes.Text {
		t.Errorf("got %+v", got)
	}
}
