package variables

import (
	"context"
	"strings"

	"github.com/illu-ide/illu/debugger"
	"github.com/illu-ide/illu/tui/internal/pane/search"
	"github.com/illu-ide/illu/tui/internal/ui"
)

// find goes to the nearest row whose name or own value matches, and unfolds what
// hides it. A new search tries the names that are listed first, or a variable called
// tax would come after the field of that name in every record above it.
func (p *Pane) find(walk search.Walk) {
	query, view := p.query, debugger.View{Watches: *p.watches, Expanded: p.expanded}
	byName := debugger.VariableSearch{View: view, From: p.list.Cursor, Match: func(row debugger.VariableRow) bool { return query.In(row.Name) }}
	anywhere := byName
	anywhere.Folded, anywhere.Match = true, func(row debugger.VariableRow) bool {
		isWhole := row.Expandable && !strings.HasPrefix(row.Value, `"`) // its parts will be tried by themselves
		return row.Expr != "" && query.In(row.Name) || !isWhole && query.In(row.Value)
	}
	searches := []debugger.VariableSearch{byName, anywhere}
	switch walk {
	case search.Forward:
		anywhere.From++
		searches = []debugger.VariableSearch{anywhere}
	case search.Backward:
		anywhere.From, anywhere.Backward = anywhere.From-1, true
		searches = []debugger.VariableSearch{anywhere}
	}
	p.shell.Interject(func(ctx context.Context, s *debugger.Session) func() {
		match, err := firstMatch(ctx, s, searches)
		switch {
		case ctx.Err() != nil:
			return nil
		case err != nil:
			return ui.Report(p.shell, "", err)
		case match.Key == "":
			return func() { query.Missed(p.shell, "The list of variables") }
		}
		return func() { p.goTo(match) }
	})
}

func firstMatch(ctx context.Context, s *debugger.Session, searches []debugger.VariableSearch) (debugger.VariableMatch, error) {
	for _, next := range searches {
		if match, err := s.FindVariable(ctx, next); err != nil || match.Key != "" {
			return match, err
		}
	}
	return debugger.VariableMatch{}, nil
}

// goTo selects a row that the next snapshot is going to hold.
func (p *Pane) goTo(match debugger.VariableMatch) {
	p.key, p.expanded, p.awaited = match.Key, match.Expanded, ""
	p.list.SetCount(max(match.Row+p.list.Height(), p.shell.Snapshot().Variables.Total))
	p.list.Reveal(match.Row)
}
