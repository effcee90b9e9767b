package trace

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/illu-ide/illu/debugger/internal/printed"
	"github.com/illu-ide/illu/interp"
)

// A query is a filter's text, in lower case.
type query string

func (q query) in(text string) bool { return strings.Contains(strings.ToLower(text), string(q)) }

func (f *Filter) matchText(r *interp.Resolution) bool {
	if f.Text == "" {
		return true
	}
	q := query(strings.ToLower(f.Text))
	if q.inValues(r) {
		return true
	}
	// A bare number means a value. As a line or a priority it would match most rows.
	_, err := strconv.ParseFloat(f.Text, 64)
	return err != nil && (q.inLabels(r, cmp.Or(f.fallback, interp.Words{}.OrGeneral().Fallback)) || q.inShortForms(r))
}

// inValues looks in what the run gave, including the fields that a row leaves out.
func (q query) inValues(r *interp.Resolution) bool {
	return q.in(Call(r)) || q.in(r.Result) || q.in(r.Hint) ||
		slices.ContainsFunc(r.Attempts, func(a interp.Attempt) bool { return q.in(a.Detail) })
}

// inLabels looks in the words that a trace puts around the values.
func (q query) inLabels(r *interp.Resolution, fallback string) bool {
	isWord := func(word string) bool { return q.in(word) || q.in(strings.ReplaceAll(word, "_", " ")) }
	if isWord(r.Outcome.String()) || q.in(place(r.Pos)) || string(q) == "#"+strconv.FormatInt(r.ID, 10) {
		return true
	}
	return slices.ContainsFunc(r.Attempts, func(a interp.Attempt) bool {
		return isWord(a.Verdict.String()) || q.in(standing(&a, fallback)) || q.in(place(a.Pos))
	})
}

// inShortForms looks in the ways that records and guards are written to save room,
// as in `id: 7`. A single word is in the long forms too, so it is spared the work.
func (q query) inShortForms(r *interp.Resolution) bool {
	if !strings.ContainsFunc(string(q), func(c rune) bool { return !interp.IsWordRune(c) }) {
		return false
	}
	if q[0] != '#' && q.in(Text(r, 0, interp.Words{})) { // #1 is not #12
		return true
	}
	for _, value := range append([]string{r.Result}, r.Args...) {
		for _, field := range printed.Leaves(value) {
			if q.in(r.Goal + "({" + field.Path + ": " + field.Value + ", …}") {
				return true
			}
		}
	}
	return slices.ContainsFunc(r.Attempts, func(a interp.Attempt) bool { return q.in(Explain(r, &a).String()) })
}
