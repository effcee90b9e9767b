package console

import (
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/illu-ide/illu/debugger"
	"github.com/illu-ide/illu/debugger/trace"
	"github.com/illu-ide/illu/interp"
)

const (
	screenRows = 20
	pageRows   = 4096 // are held in memory at a time
)

var errInterrupted = errors.New("interrupted")

func (c *console) trace(ctx context.Context, args string) error {
	first, rest := cutWord(args)
	count, err := number(first, 1)
	if err != nil {
		rest = args
	}
	if count == 0 && c.onScreen {
		count = screenRows
	}
	filter, err := trace.ParseFilter(rest, c.session.Words())
	if err != nil {
		return err
	}
	from, err := c.traceStart(ctx, filter, count)
	for err == nil && from != 0 {
		from, err = c.tracePage(ctx, debugger.TraceQuery{Filter: filter, Anchor: from, After: pageRows})
	}
	return err
}

// traceStart says what is left out, and returns the number at which the latest
// count rows start, or all for 0. It returns 0 if there are none.
func (c *console) traceStart(ctx context.Context, filter trace.Filter, count int) (int64, error) {
	query := debugger.TraceQuery{Filter: filter, Before: min(count, pageRows)}
	page := c.session.Trace(ctx, query)
	if int64(count) >= page.Matches {
		count = 0
	}
	for left := count - len(page.Rows); left > 0 && len(page.Rows) > 0 && !page.Partial; left -= len(page.Rows) {
		query.Anchor, query.Before = page.Rows[0].ID, min(left, pageRows)
		page = c.session.Trace(ctx, query)
	}
	if page.Partial {
		return 0, errInterrupted
	}
	if page.Dropped > 0 {
		c.printf("the first %d resolutions are gone with the oldest history", page.Dropped)
	}
	switch unknown := c.unknownGoal(ctx, filter.Intent); {
	case unknown != "":
		c.printf("%s", unknown)
	case page.Total == 0:
		c.printf("no resolutions so far")
	case page.Matches == 0:
		c.printf("none of the %d resolutions so far matches", page.Total)
	case count == 0 || len(page.Rows) == 0:
		return 1, nil
	default:
		c.printf("the latest %d of %d; `%s` shows all", count, page.Matches, strings.TrimSpace(fmt.Sprint("trace ", page.Matches, " ", filter)))
		return page.Rows[0].ID, nil
	}
	return 0, nil
}

// unknownGoal says so if no candidate and no resolution so far has a goal.
func (c *console) unknownGoal(ctx context.Context, goal string) string {
	const recentRows = 200 // in which to look for a near name
	candidates, asked, words := c.session.Candidates(), map[string]bool{}, c.session.Words()
	if trace.UnknownGoal(goal, candidates, asked, words) == "" || c.session.Trace(ctx, debugger.TraceQuery{Filter: trace.Filter{Intent: goal}}).Matches > 0 {
		return ""
	}
	for _, row := range c.session.Trace(ctx, debugger.TraceQuery{Before: recentRows}).Rows {
		asked[row.Goal] = true
	}
	return trace.UnknownGoal(goal, candidates, asked, words)
}

// tracePage prints a page, and returns where the next starts, or 0.
func (c *console) tracePage(ctx context.Context, query debugger.TraceQuery) (int64, error) {
	page := c.session.Trace(ctx, query)
	if page.Partial || ctx.Err() != nil {
		return 0, errInterrupted
	}
	var text strings.Builder
	words := c.session.Words()
	for _, row := range page.Rows {
		text.WriteString(trace.Text(row.Resolution, row.Depth, words))
	}
	if _, err := io.WriteString(c.out, text.String()); err != nil || len(page.Rows) < query.After {
		return 0, err
	}
	return page.Rows[len(page.Rows)-1].ID + 1, nil
}

func (c *console) why(ctx context.Context, args string) error {
	id := c.session.State().Resolution
	if args != "" {
		n, err := number(strings.TrimPrefix(args, "#"), 1)
		if err != nil {
			return err
		}
		id = int64(n)
	}
	if id == 0 {
		c.printf("no resolutions so far")
		return nil
	}
	r, err := c.session.Resolution(ctx, id)
	if ctx.Err() != nil {
		return errInterrupted
	}
	if err == nil {
		fmt.Fprint(c.out, trace.Why(r, c.session.Words()))
	}
	return err
}

func (c *console) handlers(ctx context.Context, intent string) error {
	var tallies []trace.Tally
	for _, h := range c.session.Handlers(ctx) {
		if h.Notable() && (intent == "" || intent == h.Goal) {
			tallies = append(tallies, h.Tally)
		}
	}
	switch {
	case len(tallies) > 0:
		fmt.Fprint(c.out, trace.Summary(tallies, c.session.Words()))
	case intent != "":
		return c.noCandidates(intent)
	default:
		c.printf("%s", c.session.Words().Say("no {candidates}"))
	}
	return nil
}

func (c *console) noCandidates(goal string) error {
	text := goal + " has no " + c.session.Words().Say("{candidates}")
	var goals []string
	for _, candidate := range c.session.Candidates() {
		goals = append(goals, candidate.Goal)
	}
	if near := interp.Nearest(goal, slices.Values(goals)); near != "" {
		text += "; did you mean " + near + "?"
	}
	return errors.New(text)
}
