package quiz

import (
	"cmp"
	"fmt"
	"image"
	"slices"
	"strings"

	"github.com/illu-ide/illu/debugger"
	"github.com/illu-ide/illu/interp"
	"github.com/illu-ide/illu/themes"
	"github.com/illu-ide/illu/tui/internal/dialog"
	"github.com/illu-ide/illu/tui/internal/draw/cells"
	"github.com/illu-ide/illu/tui/internal/keys"
	"github.com/illu-ide/illu/tui/internal/teach/narrate"
	"github.com/illu-ide/illu/tui/internal/ui"
)

// A question is what the user needs to work a resolution out.
type question struct {
	*interp.Resolution
	handlers []debugger.Handler
	sources  []*interp.Source
	globals  map[string]string // printed values
	again    bool              // the run had no later resolution
}

func globals(s *debugger.Session) map[string]string {
	const limit = 60
	values := map[string]string{}
	for _, scope := range s.Scopes() {
		for _, v := range scope.Variables {
			if !scope.Global {
				values[v.Name] = "" // a parameter hides the global of its name
			} else if _, hidden := values[v.Name]; !hidden && v.Value != nil {
				values[v.Name] = v.Value.Format(limit)
			}
		}
	}
	return values
}

// candidates are in the order of the text, which says nothing of their turns.
func (q question) candidates() []interp.Attempt {
	all := slices.SortedFunc(slices.Values(q.Attempts), func(a, b interp.Attempt) int {
		return cmp.Or(cmp.Compare(a.Pos.File, b.Pos.File), a.Pos.Line-b.Pos.Line, a.Pos.Col-b.Pos.Col, a.Candidate-b.Candidate)
	})
	return slices.CompactFunc(all, func(a, b interp.Attempt) bool { return a.Candidate == b.Candidate })
}

// text returns the first lines from a place up to a line, without their common indentation.
func (q question) text(pos interp.Pos, last int) []string {
	const most = 12
	source := q.sources[max(0, slices.IndexFunc(q.sources, func(s *interp.Source) bool { return s.Name == pos.File }))]
	first := source.Line(pos.Line)
	indent := first[:len(first)-len(strings.TrimLeft(first, " \t"))]
	lines := []string{first[len(indent):]}
	for n := pos.Line + 1; n <= last; n++ {
		if len(lines) == most {
			return append(lines, "  …")
		}
		if line := strings.TrimPrefix(source.Line(n), indent); strings.TrimSpace(line) != "" {
			lines = append(lines, line)
		}
	}
	return lines
}

// A curtain is a sheet that covers all the panes.
type curtain struct{ *dialog.Sheet }

func (c curtain) Place(bounds image.Rectangle) image.Rectangle {
	c.Sheet.Place(bounds) // which wraps its text
	return bounds
}

// contested reports whether there are candidates to pick a winner from. Those of a
// resolution that lists them only as it goes would give the answer away.
func (q question) contested() bool {
	return slices.ContainsFunc(q.Attempts, func(a interp.Attempt) bool { return a.Verdict == interp.VerdictWaiting })
}

func (q *Quiz) pose(asked question) {
	goal, words := asked.Goal, q.shell.Words()
	if !words.Declared {
		goal = "“" + goal + "”" // it may be a word such as "or"
	}
	title, items := words.Say("Which {candidate} will win ")+goal+", if any?", q.winners(asked)
	if !words.Declared && !asked.contested() {
		title, items = "How will "+goal+" end?", q.outcomes(asked)
	}
	if q.asked > 0 {
		title += "   " + q.score()
	}
	q.shell.Open(curtain{dialog.NewSheet(q.shell, title, func() []dialog.Item { return items })})
}

func (q *Quiz) choice(asked question, guess guess, lines ...cells.Line) dialog.Item {
	return dialog.Item{Lines: lines, Hang: 2, Commands: []dialog.Command{
		dialog.On(keys.Choose, "this is my answer", func() { q.answer(asked.ID, guess) }),
	}}
}

// listing shows code from a place on.
func (q *Quiz) listing(pos interp.Pos, code []string) (lines []cells.Line) {
	place := cells.Text(themes.Muted, ui.Locate(q.shell.Snapshot(), pos, 0)+" ").Pad(len(":000"))
	for _, line := range code {
		lines, place = append(lines, place.Join(q.shell.Highlight(line))), cells.Line{}.Pad(place.Width())
	}
	return lines
}

func (q *Quiz) winners(asked question) []dialog.Item {
	var choices []dialog.Item
	var code []string
	for _, a := range asked.candidates() {
		candidate := asked.handlers[a.Candidate].Candidate
		text := asked.text(a.Pos, candidate.EndLine)
		if excerpt := ui.Excerpt(candidate); excerpt != "" {
			text = []string{excerpt}
		}
		choices, code = append(choices, q.choice(asked, guess{winner: a.Candidate}, q.listing(a.Pos, text)...)), append(code, text...)
	}
	none := q.choice(asked, guess{winner: nobody}, cells.Text(themes.Strong, "Nobody").Add(themes.Muted, "  none takes it, or one halts or fails"))
	return slices.Concat([]dialog.Item{asked.head(code)}, choices, []dialog.Item{none})
}

func (q *Quiz) outcomes(asked question) []dialog.Item {
	const following = 3 // lines, which show where it goes on
	code, words := asked.text(asked.Pos, asked.Pos.Line+following), q.shell.Words()
	items := []dialog.Item{asked.head(code), dialog.Lines(append(q.listing(asked.Pos, code), nil)...)}
	for _, outcome := range words.Outcomes {
		line := ui.Outcome(outcome).Pad(ui.VerdictWidth+1).Add(themes.Muted, words.Meanings[outcome.String()])
		items = append(items, q.choice(asked, guess{outcome, nobody}, line))
	}
	return items
}

// head is the goal, and the values of the globals that the candidates' code names.
func (q question) head(code []string) dialog.Item {
	lines := []cells.Line{ui.Call(q.Goal, q.Args).Add(themes.Muted, "   asked at "+narrate.Place(q.sources, q.Pos))}
	if q.again {
		lines[0] = lines[0].Add(themes.Muted, ", the run's first again")
	}
	var shown []string
	isBreak := func(r rune) bool { return !interp.IsWordRune(r) }
	for name := range strings.FieldsFuncSeq(strings.Join(code, " "), isBreak) {
		if value := q.globals[name]; value != "" && !slices.Contains(shown, name) {
			shown, lines = append(shown, name), append(lines, cells.Text(themes.Muted, name+" = ").Join(ui.Value(value)))
		}
	}
	return dialog.Lines(append(lines, nil)...)
}

func (q *Quiz) score() string { return fmt.Sprintf("Score: %d of %d", q.right, q.asked) }

// judge counts a guess, and explains the resolution turn by turn.
func (q *Quiz) judge(r *interp.Resolution, guess guess) {
	voice := narrate.VoiceOf(q.shell.Snapshot())
	mark := cells.Text(themes.Bad, "✗ Wrong. ")
	q.asked++
	if guess.meets(r) {
		q.right++
		mark = cells.Text(themes.Good, "✓ Right. ")
	}
	next := dialog.Choice(cells.Text(themes.Accent, "Predict the next one"), q.Ask)
	next.Commands = append(next.Commands, dialog.On(keys.Predict, "predict the next", q.Ask))
	items := []dialog.Item{dialog.Lines(mark.Add(themes.Strong, voice.Outcome(r)), nil)}
	for _, a := range r.Attempts {
		line := ui.Verdict(a.Verdict).Pad(ui.VerdictWidth).Add(themes.Text, voice.Verdict(r, a))
		if a.Candidate == guess.winner {
			line = line.Add(themes.Caution, " ◀\u00a0yours")
		}
		item := dialog.Item{Lines: []cells.Line{line}, Hang: ui.VerdictWidth}
		if a.Rank != "" && a.Step != 0 {
			item.Lines = append(item.Lines, cells.Line{}.Pad(ui.VerdictWidth).Add(themes.Muted, a.Rank))
		}
		items = append(items, item)
	}
	dialog.Show(q.shell, "Your prediction   "+q.score(), append(items, dialog.Gap(), next)...)
}
