package debugger

import (
	"context"

	"github.com/illu-ide/illu/debugger/internal/query"
	"github.com/illu-ide/illu/interp"
)

// traceReader returns a reader that replays, unless the session is in the middle of
// something else.
func (s *Session) traceReader() query.Reader {
	if s.pace.Ticking() {
		return s.trace.AtHand()
	}
	s.pace.StartSlice()
	return s.trace.Replaying()
}

// Resolution returns one of the resolutions so far, as it stands now.
func (s *Session) Resolution(ctx context.Context, id int64) (*interp.Resolution, error) {
	return s.traceReader().Resolution(ctx, id)
}

// Trace returns a page of the resolutions so far.
func (s *Session) Trace(ctx context.Context, q TraceQuery) TracePage {
	return tracePage(s.traceReader().Page(ctx, query.Query(q)))
}

// Handlers returns how each candidate has fared so far.
func (s *Session) Handlers(ctx context.Context) []Handler {
	return handlers(s.traceReader().Handlers(ctx))
}

// The types of the API are its own, so that package query is free to change.

func tracePage(p query.Page) TracePage {
	page := TracePage{Total: p.Total, Matches: p.Matches, Offset: p.Offset, Dropped: p.Dropped, Partial: p.Partial}
	for _, row := range p.Rows {
		page.Rows = append(page.Rows, TraceRow(row))
	}
	return page
}

func handlers(found []query.Handler) []Handler {
	var all []Handler
	for _, h := range found {
		all = append(all, Handler(h))
	}
	return all
}
