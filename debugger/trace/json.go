package trace

import (
	"encoding/json"
	"io"
	"math"

	"github.com/illu-ide/illu/interp"
)

// jsonVersion rises when a key changes its meaning or goes; new keys may come
// at any time.
const jsonVersion = 1

type resolutionJSON struct {
	ID       int64         `json:"id"`
	Parent   int64         `json:"parent"`
	Goal     string        `json:"goal"`
	Args     []string      `json:"args"`
	File     string        `json:"file"`
	Line     int           `json:"line"`
	Outcome  string        `json:"outcome"`
	Result   string        `json:"result"`
	Attempts []attemptJSON `json:"attempts"`
	Hint     string        `json:"hint,omitempty"`
	Step     int64         `json:"step"`
	Version  int           `json:"version"`
}

type attemptJSON struct {
	File     string         `json:"file"`
	Line     int            `json:"line"`
	Fallback bool           `json:"fallback"`
	Priority float64        `json:"priority"`
	Score    float64        `json:"score"`
	Verdict  string         `json:"verdict"`
	Reason   string         `json:"reason"`
	Detail   string         `json:"detail"`
	Rank     string         `json:"rank,omitempty"`
	Step     int64          `json:"step,omitempty"`
	Evidence []evidenceJSON `json:"evidence,omitempty"`
}

type evidenceJSON struct {
	Depth    int    `json:"depth"`
	Text     string `json:"text"`
	Value    string `json:"value,omitempty"`
	Decisive bool   `json:"decisive,omitempty"`
}

// WriteJSON writes a resolution as one line of JSON.
func WriteJSON(w io.Writer, r *interp.Resolution) error {
	line := resolutionJSON{
		ID: r.ID, Parent: r.Parent, Goal: r.Goal, Args: append([]string{}, r.Args...),
		File: r.Pos.File, Line: r.Pos.Line, Outcome: r.Outcome.String(), Result: r.Result,
		Attempts: make([]attemptJSON, len(r.Attempts)), Hint: r.Hint, Step: r.Start, Version: jsonVersion,
	}
	for i, a := range r.Attempts {
		line.Attempts[i] = attemptJSON{
			File: a.Pos.File, Line: a.Pos.Line, Fallback: a.Fallback, Priority: finite(a.Priority), Score: finite(a.Score),
			Verdict: a.Verdict.String(), Reason: a.Reason.String(), Detail: a.Detail, Rank: a.Rank, Step: a.Step,
		}
		for _, e := range a.Evidence {
			line.Attempts[i].Evidence = append(line.Attempts[i].Evidence, evidenceJSON(e))
		}
	}
	return encoder(w).Encode(line)
}

type tallyJSON struct {
	Goal     string           `json:"goal"`
	File     string           `json:"file"`
	Line     int              `json:"line"`
	Fallback bool             `json:"fallback"`
	Turns    int64            `json:"turns"`
	Ran      bool             `json:"ran"`
	Verdicts map[string]int64 `json:"verdicts"`
	Reasons  map[string]int64 `json:"reasons"`
	Version  int              `json:"version"`
}

// WriteSummaryJSON writes one line of JSON for each tally, with a count for each
// verdict and reason that the language has.
func WriteSummaryJSON(w io.Writer, tallies []Tally, words interp.Words) error {
	words = words.OrGeneral()
	for _, t := range tallies {
		line := tallyJSON{
			Goal: t.Goal, File: t.Pos.File, Line: t.Pos.Line, Fallback: t.Fallback, Turns: t.Turns(), Ran: t.Ran(),
			Verdicts: map[string]int64{}, Reasons: map[string]int64{}, Version: jsonVersion,
		}
		for _, verdict := range words.Verdicts {
			line.Verdicts[verdict.String()] = t.Count(verdict)
		}
		for _, reason := range words.Reasons {
			line.Reasons[reason.String()] = t.Skips(reason)
		}
		if err := encoder(w).Encode(line); err != nil {
			return err
		}
	}
	return nil
}

func encoder(w io.Writer) *json.Encoder {
	e := json.NewEncoder(w)
	e.SetEscapeHTML(false)
	return e
}

// finite returns the nearest number that JSON can hold.
func finite(x float64) float64 {
	if math.IsNaN(x) {
		return 0
	}
	return max(-math.MaxFloat64, min(x, math.MaxFloat64))
}
