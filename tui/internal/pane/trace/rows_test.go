package trace

import (
	"slices"
	"testing"

	"github.com/illu-ide/illu/debugger"
	"github.com/illu-ide/illu/interp"
)

func TestNestedResolutionsComeUnderTheAttemptThatAskedForThem(t *testing.T) {
	resolution := func(id, nested, start int64, turns ...int64) debugger.TraceRow {
		r := &interp.Resolution{ID: id, Start: start}
		for _, step := range turns {
			r.Attempts = append(r.Attempts, interp.Attempt{Step: step})
		}
		return debugger.TraceRow{Resolution: r, Nested: nested}
	}
	page := []debugger.TraceRow{
		resolution(1, 3, 10, 12, 20, 0),
		resolution(2, 0, 10, 11), // from a score, before any turn
		resolution(3, 0, 12, 13), // from the first attempt's guard
		resolution(4, 0, 21, 22), // from the second attempt's body
		resolution(5, 0, 30, 31),
	}
	var got []rowID
	for _, r := range flatten(page, func(r debugger.TraceRow) bool { return r.ID%2 == 1 }) {
		got = append(got, r.id())
	}
	want := []rowID{{1, 0}, {2, 0}, {1, 1}, {3, 0}, {3, 1}, {1, 2}, {4, 0}, {1, 3}, {5, 0}, {5, 1}}
	if !slices.Equal(got, want) {
		t.Errorf("got  %v\nwant %v", got, want)
	}
}
