//go:build unix

package tui

import (
	"strings"
	"testing"

	"github.com/illu-ide/illu/tui/internal/terminal/termtest"
)

// parcels routes three records that differ only late in their printed forms. The
// last has a land that no guard knows.
func parcels(t *testing.T) *termtest.Terminal {
	t.Helper()
	term := open(t, script(t,
		`intent lane(p) priority 9 when p.receiver.land == "NO" and p.kg < 20 { return "north" }`,
		`intent lane(p) priority 7 when p.receiver.land == "SE" or p.receiver.land == "DK" { return "east" }`,
		`intent lane(p) priority 5 when is_heavy(p) { return "freight" }`,
		`intent lane(p) priority 3 when p.kg > 10 { return "van" }`,
		`otherwise lane(p) { return "manual" }`,
		`fn is_heavy(p) => p.kg > 30`,
		`for i, land in enumerate(["NO", "SE", "no"]) {`,
		`  achieve lane({kind: "box", note: repeat("fragile ", 30), receiver: {street: "Harbour Road", land: land}, kg: 3, id: 70 + i})`,
		`}`))
	term.Type("c")
	term.See("exited")
	return term
}

func TestTheTraceShowsWhatDecidedAmongRecords(t *testing.T) {
	t.Parallel()
	term := parcels(t)
	term.Type("4")
	term.See(`▾ lane({id: 72, …}) → "manual"`, `⊘ skipped   p9  p.receiver.land = "no"`, "is_heavy(p) is false", "p.kg = 3")
	term.Type(termtest.Home)
	term.See(`▸ lane({id: 70, …}) → "north"`, `▸ lane({id: 71, …}) → "east"`)
}

func TestWhyShowsEveryReasonAtOnceAndUnfoldsTheRest(t *testing.T) {
	t.Parallel()
	term := parcels(t)
	term.Type("4w")
	screen := term.See(`p.receiver.land == "NO" is false: p.receiver.land = "no"`, "p.kg > 10 is false: p.kg = 3", `returned "manual"`, "#3, asked at")
	if strings.Contains(screen, "fragile") || strings.Contains(screen, " more ") {
		t.Errorf("a record is spelt out, or something is out of sight:\n%s", screen)
	}
	term.Type(" ")
	term.See("◀ decisive", `└ p.receiver.land → "no"`, "p.kg < 20  not evaluated")
	term.Type(" ", up, " ")
	term.See("argument 1", `kind: "box"`, `receiver: {"street": "Harbour Road", "land": "no"}`)
}

func TestRecordsOfOtherLanguagesAreShortToo(t *testing.T) {
	t.Parallel()
	term := open(t, program(t, "main.layout",
		"source |pipe:",
		"  - map: [{kind: a rather long kind, id: 1, paid: true}, {kind: a rather long kind, id: 2, paid: false}]",
		"  - each",
		"  - filter: {lookup: {paid: {'?': true}}}"))
	term.Type("c4")
	term.See("filter({id: 1, …})", "filter({id: 2, …})", "⊘ dropped")

	term = open(t, program(t, "main.loell",
		"fare = {that.age lt 4; 0} | {5}",
		"ada = <.town = 'Kingston upon Thames'; .name = 'Ada'; .age = 36>",
		"$ fare ada"))
	term.Type("c4")
	term.See(`<.name = "Ada"; …>) → 5`, "36 lt 4 is false")
}

func TestTheFilterFindsVerdictsAndNamesANearIntent(t *testing.T) {
	t.Parallel()
	term := parcels(t)
	term.Type("4/unreached", enter)
	term.See("lane({id: 70, …})", "2 of 2")
	term.Type("/intent:lnae", enter)
	term.See(`found no intent named "lnae"`, "lane?")
}

func TestAVerdictOfAnEndedResolutionLooksPast(t *testing.T) {
	t.Parallel()
	term := launch(t, termtest.Options{Width: 120, Height: 40}, script(t,
		"intent f(n) { return n }", "for n in [7, 8] {", "  achieve f(n)", "}"))
	term.Type(goToLine(3), "bcc")
	term.See("┊ n = 8", "{ return n }  ┊ was handled in #1, f(7): returned 7")
	term.Type("s")
	term.See("{ return n }  ┊ ▶ running  ┊ n = 8")
	term.SeeNo("was handled")
}

func TestGoingToAnOriginKeepsTheValueSelected(t *testing.T) {
	t.Parallel()
	term := open(t, script(t,
		"fn cost(p) {", "  return p.size.kg * 2", "}",
		"var a = 1", "var b = 2", `var parcel = {id: 1, size: {cm: 40, kg: 3}}`, "cost(parcel)"))
	term.Type(goToLine(2), "bc2 ", down, down, " ", down, down, "o")
	term.See("▶ 7 cost(parcel)")
	term.Type("=")
	term.See("Set parcel.size.kg")
	term.Type(ctrlC, "o")
	term.See("▶ 6 var parcel", "not yet: parcel.size.kg")
	term.Type("n=")
	term.See("Set parcel.size.kg")
}

func TestARecordWithoutANameIsKnownByWhatDiffers(t *testing.T) {
	t.Parallel()
	term := open(t, script(t,
		"intent pack(p) { return true }",
		`for n in [4, 5] { achieve pack({kind: "a box", colour: "brown", from: "the depot", size: {cm: n}}) }`))
	term.Type("c")
	term.See("pack({size.cm: 4, …})", "pack({size.cm: 5, …})")
	term.Type("4w")
	term.See("│  pack({size.cm: 5, ")
}
