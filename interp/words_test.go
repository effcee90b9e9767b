package interp

import "testing"

func TestWordsFillATextInTheirOwnForms(t *testing.T) {
	own := Words{Goal: "input", Resolution: "delivery", Calls: "deliveries"}
	for _, c := range []struct{ text, general, own string }{
		{"{A goal} has {candidates}.", "A goal has candidates.", "An input has candidates."},
		{"{Resolutions} of {a goal}", "Resolutions of a goal", "Deliveries of an input"},
		{"{a resolution}, over {calls}", "a resolution, over calls", "a delivery, over deliveries"},
		{"each {expr} in {goal} {} {", "each {expr} in goal {} {", "each {expr} in input {} {"},
	} {
		if general, got := (Words{}).Say(c.text), own.Say(c.text); general != c.general || got != c.own {
			t.Errorf("%q became %q and %q", c.text, general, got)
		}
	}
}
