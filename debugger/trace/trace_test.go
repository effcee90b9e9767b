package trace

import (
	"math"
	"strings"
	"testing"

	"github.com/illu-ide/illu/interp"
)

func TestFilterReadsBackWhatItPrints(t *testing.T) {
	for text, want := range map[string]Filter{
		"":                               {},
		"intent:route outcome:timed_out": {Intent: "route", Outcome: interp.OutcomeTimedOut},
		`handler:C:\x.ilu:3 verdict:skipped reason:type`: {File: `C:\x.ilu`, Line: 3, Verdict: interp.VerdictSkipped, Reason: interp.ReasonType},
		`intent:"add @n ->main" handler:"a b.x:3" "hi"`:  {Intent: "add @n ->main", File: "a b.x", Line: 3, Text: `"hi"`},
		"handler:12 at 10:30 intent:":                    {Line: 12, Text: "at 10:30 intent:"},
	} {
		if got, err := ParseFilter(text, interp.Words{}); got != want || err != nil || got.String() != text {
			t.Errorf("ParseFilter(%q) = %#v, %v; printed as %q", text, got, err, got)
		}
	}
	for _, text := range []string{"outcome:running", "verdict:good", "reason:why", "handler:x", "handler:0"} {
		if _, err := ParseFilter(text, interp.Words{}); err == nil {
			t.Errorf("ParseFilter(%q) works", text)
		}
	}
}

func TestJSONHasNoNullsAndNoInfinities(t *testing.T) {
	var out strings.Builder
	for _, r := range []*interp.Resolution{{}, {Attempts: []interp.Attempt{{Priority: math.Inf(-1), Score: math.NaN()}}}} {
		if err := WriteJSON(&out, r); err != nil {
			t.Fatal(err)
		}
	}
	if text := out.String(); strings.Contains(text, "null") || !strings.Contains(text, `"priority":-1.7976931348623157e+308,"score":0`) {
		t.Error(text)
	}
}

func TestTextKeepsControlCodesFromTheTerminal(t *testing.T) {
	r := &interp.Resolution{ID: 1, Goal: "a\x1b[2J", Pos: interp.Pos{File: "x\ny", Line: 2}, Outcome: interp.OutcomeFailed}
	if got, want := Text(r, 1_000_000, interp.Words{}), strings.Repeat("  ", maxIndent)+`a\x1b[2J() failed  [#1, x\ny:2]`+"\n"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestOnlyALanguagesOwnWordsAreOfferedAndCounted(t *testing.T) {
	words := interp.Words{Verdicts: []interp.Verdict{interp.VerdictAccepted, interp.VerdictDropped}}
	if _, err := ParseFilter("verdict:skipped", words); err == nil || !strings.HasSuffix(err.Error(), "choose from accepted, dropped") {
		t.Errorf("a foreign verdict gives %v", err)
	}
	var tally Tally
	tally.Add(interp.VerdictAccepted, interp.ReasonNone)
	tally.Add(interp.VerdictDropped, interp.ReasonNone)
	var out strings.Builder
	if err := WriteSummaryJSON(&out, []Tally{tally}, words); err != nil || tally.Wins() != 1 ||
		!strings.Contains(out.String(), `"turns":2,"ran":true,"verdicts":{"accepted":1,"dropped":1},"reasons":{}`) {
		t.Errorf("%d wins in %s%v", tally.Wins(), &out, err)
	}
}
