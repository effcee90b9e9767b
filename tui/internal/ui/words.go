package ui

import (
	"path/filepath"
	"strconv"
	"strings"
	"unicode"

	"github.com/alecthomas/chroma/v2"

	"github.com/illu-ide/illu/debugger"
	"github.com/illu-ide/illu/debugger/trace"
	"github.com/illu-ide/illu/interp"
	"github.com/illu-ide/illu/themes"
	"github.com/illu-ide/illu/tui/internal/draw/cells"
	"github.com/illu-ide/illu/tui/internal/text/phrase"
)

// A sign is a glyph and a colour that go with a word, so that any one of the
// three is enough.
type sign struct {
	glyph string
	role  themes.Role
}

// signOf serves verdicts and outcomes, and the words that a language adds.
func signOf(word string) sign {
	switch word {
	case "waiting":
		return sign{"·", themes.Muted}
	case "running":
		return sign{"▶", themes.Caution}
	case "skipped":
		return sign{"⊘", themes.Muted}
	case "declined":
		return sign{"○", themes.Info}
	case "continued":
		return sign{"↓", themes.Info}
	case "halted":
		return sign{"■", themes.Goal}
	case "handled":
		return sign{"✓", themes.Good}
	case "fallback":
		return sign{"↳", themes.Good}
	case "unhandled":
		return sign{"∅", themes.Bad}
	case "timed_out":
		return sign{"◔", themes.Bad}
	case "failed":
		return sign{"✗", themes.Bad}
	case "unreached":
		return sign{"–", themes.Muted}
	case "stored":
		return sign{"□", themes.Caution}
	case "accepted":
		return sign{"✓", themes.Good}
	case "rejected":
		return sign{"✗", themes.Bad}
	case "dropped":
		return sign{"⊘", themes.Caution}
	}
	return sign{"•", themes.Info}
}

// Signed shows the word of a verdict or an outcome after its glyph.
func Signed(word string) cells.Line {
	s := signOf(word)
	return cells.Text(s.role, s.glyph+" "+strings.ReplaceAll(word, "_", " "))
}

// Glyph is like [Signed], without the word.
func Glyph(word string) cells.Line {
	s := signOf(word)
	return cells.Text(s.role, s.glyph)
}

// Verdict shows a verdict as a glyph and a word.
func Verdict(v interp.Verdict) cells.Line { return Signed(v.String()) }

// TurnedAway reports whether an attempt's detail is the reason for a poor end, and so
// deserves a row of its own. Of ranked ones that declined, it only names the result.
func TurnedAway(a *interp.Attempt) bool {
	switch a.Verdict {
	case interp.VerdictSkipped, interp.VerdictFailed, interp.VerdictRejected, interp.VerdictDropped:
		return true
	}
	return a.Verdict == interp.VerdictDeclined && !a.Ranked && !a.Fallback
}

// VerdictWidth is the width of a column of verdicts.
const VerdictWidth = 12

// Outcome shows an outcome as a glyph and a word.
func Outcome(o interp.Outcome) cells.Line { return Signed(o.String()) }

// BreakpointGlyph is the mark of a breakpoint's kind.
func BreakpointGlyph(b debugger.Breakpoint) cells.Line {
	switch {
	case b.Disabled || b.Unbound != "":
		return cells.Text(themes.Muted, "○")
	case b.Log != "":
		return cells.Text(themes.Info, "¶")
	case b.Intent != "":
		return cells.Text(themes.Goal, "◆")
	case b.Cond != "" || b.Hit != 0:
		return cells.Text(themes.Bad, "◐")
	}
	return cells.Text(themes.Bad, "●")
}

// ProblemGlyph is the mark of an error or of a warning, and its role.
func ProblemGlyph(warning bool) (string, themes.Role) {
	if warning {
		return "▲", themes.Caution
	}
	return "✗", themes.Bad
}

// Value colours a printed value by its first character.
func Value(text string) cells.Line {
	kind := chroma.Text
	switch digits := strings.TrimPrefix(text, "-"); {
	case strings.HasPrefix(text, `"`):
		kind = chroma.String
	case digits != "" && unicode.IsDigit(rune(digits[0])), text == "true", text == "false":
		kind = chroma.Number
	}
	return cells.Code([]chroma.Token{{Type: kind, Value: text}})
}

// Call shows a goal and its arguments.
func Call(goal string, args []string) cells.Line {
	line := cells.Text(themes.Goal, goal).Add(themes.Muted, "(")
	for i, arg := range args {
		if i > 0 {
			line = line.Add(themes.Muted, ", ")
		}
		line = line.Join(Value(arg))
	}
	return line.Add(themes.Muted, ")")
}

// NeighboursIn returns the rows of a snapshot's trace, so that a record is known by the
// same field there and elsewhere.
func NeighboursIn(snapshot *debugger.Snapshot) *trace.Neighbours {
	var neighbours trace.Neighbours
	for _, row := range snapshot.Trace.Rows {
		neighbours.Add(row.Resolution)
	}
	return &neighbours
}

// Place names a line briefly: with its file only if the program has several.
func Place(snapshot *debugger.Snapshot, pos interp.Pos) string {
	if len(snapshot.Sources) > 1 {
		return filepath.Base(pos.File) + ":" + strconv.Itoa(pos.Line)
	}
	return phrase.Line(pos.Line, "")
}

// SourceLine returns the text of the line at pos, as it is being run.
func SourceLine(snapshot *debugger.Snapshot, pos interp.Pos) string {
	for _, source := range snapshot.Sources {
		if source.Name == pos.File {
			return source.Line(pos.Line)
		}
	}
	return ""
}

// Excerpt returns the code of a candidate that is a part of one line, or else "".
func Excerpt(c interp.Candidate) string {
	const longest = 200
	if c.EndLine != c.Pos.Line {
		return ""
	}
	return interp.Clip(c.Text, longest)
}

// Number writes n with its thousands apart.
func Number[N int | int64](n N) string {
	digits := strconv.FormatInt(int64(n), 10)
	for at := len(digits) - 3; at > 0; at -= 3 {
		digits = digits[:at] + "," + digits[at:]
	}
	return digits
}

// Count writes a number and a regular noun.
func Count[N int | int64](n N, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return Number(n) + " " + noun
}

// Placeholder says what an empty pane is for.
func Placeholder(area cells.Area, text string) {
	area.Sub(1, 0, area.Width()-2, area.Height()).PutWrapped(cells.Text(themes.Muted, text))
}

// Locate is a [Place] for a column of a pane so wide: where room is short, it
// is only a line number.
func Locate(snapshot *debugger.Snapshot, pos interp.Pos, width int) string {
	const roomy = 56
	inMain := len(snapshot.Sources) > 0 && pos.File == snapshot.Sources[0].Name
	if inMain && (width < roomy || len(snapshot.Sources) == 1) {
		return ":" + strconv.Itoa(pos.Line)
	}
	return Place(snapshot, pos)
}
