package dap

import (
	"context"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	protocol "github.com/google/go-dap"

	"github.com/illu-ide/illu/debugger/trace"
	"github.com/illu-ide/illu/interp"
)

// resolution returns the current or latest one, which may take a replay.
func (s *server) resolution() (r *interp.Resolution, err error) {
	s.interruptibly(func(ctx context.Context) { r, err = s.session.Resolution(ctx, s.session.State().Resolution) })
	return r, err
}

// The resolutionScope shows what the console's "why" does, as variables.
type resolutionScope struct{}

func (resolutionScope) open(s *server) (listing, error) {
	r, err := s.resolution()
	if err != nil {
		return listing{}, err
	}
	all := facts{{name: "goal", value: trace.Call(r)}, {name: "outcome", value: r.Outcome.String()}}.
		with("result", r.Result).with("hint", r.Hint)
	for i, a := range r.Attempts {
		attempt := fact{
			name:  fmt.Sprintf("%d. %s:%d", i+1, filepath.Base(a.Pos.File), a.Pos.Line),
			value: strings.TrimSuffix(a.Verdict.String()+": "+a.Detail, ": "),
			below: attemptFacts(a),
		}
		if a.Fallback {
			attempt.name += " " + s.session.Words().Fallback
		}
		all = append(all, attempt)
	}
	return all.open(s)
}

func attemptFacts(a interp.Attempt) facts {
	all := facts{{name: "verdict", value: a.Verdict.String()}}
	if a.Reason != interp.ReasonNone {
		all = all.with("reason", a.Reason.String())
	}
	return append(all.with("detail", a.Detail).with("rank", a.Rank), evidenceFacts(a.Evidence)...)
}

// evidenceFacts nests the parts of a guard.
func evidenceFacts(evidence []interp.Evidence) (all facts) {
	for len(evidence) > 0 {
		e, rest := evidence[0], evidence[1:]
		parts := slices.IndexFunc(rest, func(next interp.Evidence) bool { return next.Depth <= e.Depth })
		if parts < 0 {
			parts = len(rest)
		}
		f := fact{name: e.Text, value: e.Value, below: evidenceFacts(rest[:parts])}
		if e.Value == "" {
			f.value = "not evaluated"
		} else if e.Decisive {
			f.value += " (decisive)"
		}
		all, evidence = append(all, f), rest[parts:]
	}
	return all
}

// A fact is a row that is only text.
type fact struct {
	name, value string
	below       facts
}

type facts []fact

// with adds a fact, unless its value is empty.
func (all facts) with(name, value string) facts {
	if value == "" {
		return all
	}
	return append(all, fact{name: name, value: value})
}

func (all facts) open(s *server) (listing, error) {
	return listing{total: len(all), rows: func(start, count int) (rows []protocol.Variable) {
		for _, f := range all[start : start+count] {
			row := protocol.Variable{
				Name: f.name, Value: f.value, NamedVariables: len(f.below),
				PresentationHint: &protocol.VariablePresentationHint{Kind: "virtual", Attributes: []string{"readOnly"}},
			}
			if len(f.below) > 0 {
				row.VariablesReference = s.references.add(f.below)
			}
			rows = append(rows, row)
		}
		return rows
	}}, nil
}
