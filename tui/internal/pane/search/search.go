// Package search is what the panes' searches have in common: the question, the
// keys, what counts as a match and how one looks. A pane supplies only its rows.
package search

import (
	"context"
	"iter"
	"strings"
	"unicode"

	"github.com/illu-ide/illu/debugger"
	"github.com/illu-ide/illu/themes"
	"github.com/illu-ide/illu/tui/internal/dialog"
	"github.com/illu-ide/illu/tui/internal/draw/cells"
	"github.com/illu-ide/illu/tui/internal/keys"
	"github.com/illu-ide/illu/tui/internal/text/buffer"
	"github.com/illu-ide/illu/tui/internal/ui"
)

// A Query is plain text to look for, in any case unless it holds a capital. The
// empty query matches nothing.
type Query string

// A Walk says where, from a pane's cursor, to look for the next match.
type Walk int

// The walks.
const (
	FromCursor Walk = iota // for a new query, which the cursor's own row may match
	Forward
	Backward
)

// Do performs an action of searching, and reports whether it is one. find moves
// the pane's cursor to a match.
func (q *Query) Do(shell ui.Shell, action keys.Action, find func(Walk)) bool {
	switch {
	case action != keys.Search && action != keys.NextMatch && action != keys.PreviousMatch:
		return false
	case action == keys.Search || *q == "":
		q.ask(shell, find)
	case action == keys.NextMatch:
		find(Forward)
	default:
		find(Backward)
	}
	return true
}

func (q *Query) ask(shell ui.Shell, find func(Walk)) {
	dialog.Ask(shell, dialog.Question{
		Title: "Search", Help: "Case matters only if you type a capital. Leave it empty to end the search.", Text: string(*q),
		Answer: func(text string, _ func(error)) {
			*q = Query(text)
			if text != "" {
				find(FromCursor)
			}
		},
	})
}

// Spans yields the byte offsets at which each match in a text starts and ends.
func (q Query) Spans(text string) iter.Seq2[int, int] {
	return func(yield func(from, to int) bool) {
		if q == "" {
			return
		}
		text, query := text, string(q)
		if !strings.ContainsFunc(query, unicode.IsUpper) {
			text, query = buffer.Fold(text), buffer.Fold(query)
		}
		for at := 0; ; at += len(query) {
			i := strings.Index(text[at:], query)
			if i < 0 {
				return
			}
			at += i
			if !yield(at, at+len(query)) {
				return
			}
		}
	}
}

// In reports whether a text has a match.
func (q Query) In(text string) bool {
	for range q.Spans(text) {
		return true
	}
	return false
}

// Mark returns a line with its matches highlighted.
func (q Query) Mark(line cells.Line) cells.Line {
	if q == "" {
		return line
	}
	return line.Restyled(q.Spans(line.String()), func(s *cells.Style) { s.Wash = themes.Match })
}

// Caption names the query for a pane's border, if there is one.
func (q Query) Caption() cells.Line {
	if q == "" {
		return nil
	}
	return cells.Text(themes.Muted, "search: ").Add(themes.Text, string(q))
}

// Hints offers the next match, if there is a query.
func (q Query) Hints() []ui.Hint {
	if q == "" {
		return nil
	}
	return []ui.Hint{{Action: keys.NextMatch}}
}

// Missed says that a place, such as "The output", has no match.
func (q Query) Missed(shell ui.Shell, place string) {
	shell.Notify(themes.Caution, place+" has no “"+string(q)+"”.")
}

// Rows yields each of count rows once, in the walk's order and around the ends.
func (w Walk) Rows(cursor, count int) iter.Seq[int] {
	first, direction := cursor, 1
	switch w {
	case Forward:
		first++
	case Backward:
		first, direction = cursor-1, -1
	}
	return func(yield func(int) bool) {
		for n := range count {
			if !yield((first + n*direction + 2*count) % count) {
				return
			}
		}
	}
}

// A Listing is rows that only the debugger holds in full, such as the output.
type Listing struct {
	Name          string // for a notice, as in "The output"
	Cursor, Total int

	// Read returns the texts of some rows. It runs on the debugger's goroutine.
	Read func(s *debugger.Session, start, count int) []string
}

// FindIn searches a listing without holding up the screen, and calls found with the
// nearest row that matches.
func (q Query) FindIn(shell ui.Shell, listing Listing, walk Walk, found func(row int)) {
	shell.Interject(func(ctx context.Context, s *debugger.Session) func() {
		row, ok := q.firstRow(ctx, s, listing, walk)
		switch {
		case ctx.Err() != nil:
			return nil
		case !ok:
			return func() { q.Missed(shell, listing.Name) }
		}
		return func() { found(row) }
	})
}

// firstRow reads a page of rows at a time, and gives up when ctx ends.
func (q Query) firstRow(ctx context.Context, s *debugger.Session, listing Listing, walk Walk) (row int, found bool) {
	const pageSize = 1024
	var page []string
	start := -1
	for row := range walk.Rows(listing.Cursor, listing.Total) {
		if wanted := row - row%pageSize; wanted != start {
			if ctx.Err() != nil {
				break
			}
			start, page = wanted, listing.Read(s, wanted, pageSize)
		}
		if row-start < len(page) && q.In(page[row-start]) {
			return row, true
		}
	}
	return 0, false
}
