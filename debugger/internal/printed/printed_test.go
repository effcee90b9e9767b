package printed

import (
	"strings"
	"testing"

	"github.com/illu-ide/illu/interp"
)

const parcel = `{"to": {"street": "Pier, 12}", "land": "no"}, "tags": ["a", "b"], "kg": 3, "id": 71}`

func TestFit(t *testing.T) {
	for _, c := range []struct {
		value string
		width int
		lead  string
		want  string
	}{
		{parcel, 100, "", parcel},
		{parcel, 12, "", `{id: 71, …}`},
		{parcel, 32, "", `{id: 71, tags: ["a", "b"], …}`},
		{parcel, 20, "", `{id: 71, kg: 3, …}`},
		{parcel, 20, "to.land", `{to.land: "no", …}`},
		{parcel, 10, "to.land", `{"no", …}`},
		{parcel, 4, "", `{…}`},
		{"[" + parcel + ", " + parcel + "]", 20, "", `[{id: 71, …}, …]`},
		{`{"kg": 3, "note": "a long te…`, 100, "", `{kg: 3, …}`},
		{`{"kg":3,"two words":true}`, 12, "", `{kg: 3, …}`},
		{`{1: "one", 2: "two"}`, 14, "2", `{2: "two", …}`},
		{`Van<.axles = 2; .name = "Blue"; .owner = <.age = 3>>`, 24, "", `Van<.name = "Blue"; …>`},
		{`failure<.message = "the list has no method each">`, 20, "", `failure<.message = "the list has no method each">`},
		{`[1, 2, 3, 4, 5]`, 4, "", `[1, 2, 3, 4, 5]`},
		{`"{\"a\": 1}"`, 4, "", `"{\"a\": 1}"`},
		{`{closure}`, 4, "", `{closure}`},
	} {
		if got := Fit(c.value, c.width, c.lead); got != c.want {
			t.Errorf("Fit(%s, %d, %q) = %s, want %s", c.value, c.width, c.lead, got, c.want)
		}
	}
}

func TestTellingPrefersWhatDiffersToWhatNames(t *testing.T) {
	for want, records := range map[string][]string{
		"id":      {`{"kg": 1, "id": 1}`, `{"kg": 2, "id": 2}`},
		"kg":      {`{"id": 1, "kg": 1}`, `{"id": 1, "kg": 2}`},
		"to.land": {`{"kind": "box", "to": {"land": "NO"}}`, `{"kind": "box", "to": {"land": "SE"}}`},
	} {
		if got := Telling(records[0], Variety(records)); got != want {
			t.Errorf("%v are told apart by %q, want %q", records, got, want)
		}
	}
}

func TestReplaceLeavesStringsAndCode(t *testing.T) {
	sentence := "`f({\"a\": 1})` failed: Van<.name = \"Bl… has no \"{\\\"b\\\": 2}\", nor [{\"c\": 3}]; 1 < 2"
	want := "`f({\"a\": 1})` failed: Van<…> has no \"{\\\"b\\\": 2}\", nor […]; 1 < 2"
	if got := Replace(sentence, Outline); got != want {
		t.Errorf("got  %s\nwant %s", got, want)
	}
}

func FuzzAnyTextIsSafe(f *testing.F) {
	for limit := range len(parcel) {
		f.Add(interp.Clip(parcel, limit))
	}
	f.Add("<.a = <.b = …>>`\"\\")
	f.Fuzz(func(t *testing.T, text string) {
		if short := Fit(text, 10, ""); !HoldsRecord(text) && short != text {
			t.Errorf("%q holds no record, but became %q", text, short)
		}
		if same := Replace(text, strings.Clone); same != text {
			t.Errorf("replacing nothing in %q gives %q", text, same)
		}
		if before, after, found := Cut(text, ": "); found && before+": "+after != text {
			t.Errorf("%q is cut into %q and %q", text, before, after)
		}
	})
}
