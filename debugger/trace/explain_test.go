package trace

import (
	"testing"

	"github.com/illu-ide/illu/interp"
)

const parcel = `{"id": 71, "to": {"street": "Harbour Road 12", "land": "no"}, "kg": 3}`

func skipped(evidence ...interp.Evidence) Explanation {
	r := &interp.Resolution{Args: []string{parcel}}
	return Explain(r, &interp.Attempt{Verdict: interp.VerdictSkipped, Evidence: evidence})
}

func TestAnExplanationGivesUpItsValuesLast(t *testing.T) {
	reason := skipped(
		interp.Evidence{Text: `p.to.land == "NO" or p.kg > 5`, Value: "false"},
		interp.Evidence{Depth: 1, Text: `p.to.land == "NO"`, Value: "false", Decisive: true},
		interp.Evidence{Depth: 2, Text: "p.to.land", Value: `"no"`},
		interp.Evidence{Depth: 3, Text: "p.to", Value: `{"street": "Harbour Road 12", "land": "no"}`},
		interp.Evidence{Depth: 4, Text: "p", Value: interp.Clip(parcel, 30)},
		interp.Evidence{Depth: 1, Text: "p.kg > 5", Value: "false", Decisive: true},
		interp.Evidence{Depth: 2, Text: "p.kg", Value: "3"},
		interp.Evidence{Depth: 3, Text: "p", Value: parcel},
	)
	for width, want := range map[int]string{
		80: `p.to.land == "NO" or p.kg > 5 is false: p.to.land = "no", p.kg = 3`,
		40: `p.to.land = "no", p.kg = 3`,
		22: `…land = "no", p.kg = 3`,
	} {
		if got := reason.Fit(width); got != want {
			t.Errorf("in %d columns: %s, want %s", width, got, want)
		}
	}
}

func TestComparedRecordsShowWhereTheyDiffer(t *testing.T) {
	got := skipped(
		interp.Evidence{Text: "p.to == home", Value: "false", Decisive: true},
		interp.Evidence{Depth: 1, Text: "p.to", Value: `{"street": "Harbour Road 12", "land": "no"}`},
		interp.Evidence{Depth: 1, Text: "home", Value: `{"street": "Harbour Road 12", "land": "NO"}`},
	).Values
	if want := `p.to = {land: "no", …}, home = {land: "NO", …}`; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestADetailWithoutEvidenceIsSplitOutsideItsCode(t *testing.T) {
	a := &interp.Attempt{Verdict: interp.VerdictDeclined, Detail: "`a; b: c` failed: 36 lt 4 is false; skipped 1 expression"}
	reason := Explain(&interp.Resolution{}, a)
	if reason.String() != a.Detail || reason.Fit(20) != "36 lt 4 is false" {
		t.Errorf("got %+v", reason)
	}
}
