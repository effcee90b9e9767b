package stdlib

import (
	"math"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/illu-ide/illu/interp/illulang/internal/value"
)

// Each generator has few distinct values, so that equal ones are common.
var (
	anyInt    = rapid.Map(rapid.IntRange(-3, 3), count)
	anyFloat  = rapid.Map(rapid.SampledFrom([]float64{0, math.Copysign(0, -1), 1, 1.5, -2, math.Inf(1)}), value.Float)
	anyText   = rapid.Map(rapid.StringOfN(rapid.RuneFrom([]rune("aBé")), 0, 2, -1), text)
	anyNumber = rapid.OneOf(anyInt, anyFloat, rapid.Just(value.IntInBase(1, 16)))
)

// The hash of a collection of this length is remembered.
const longEnoughToCache = 64

func drawValue(t *rapid.T, depth int) value.Value {
	switch choice := rapid.IntRange(0, min(4*depth, 4)).Draw(t, "kind"); choice {
	case 0:
		return rapid.OneOf(anyNumber, anyText, rapid.Just(value.None()), rapid.Just(value.Bool(true))).Draw(t, "leaf")
	case 1:
		d := value.NewDict()
		for _, key := range rapid.Permutation([]string{"a", "b"}).Draw(t, "keys") {
			d.Set(text(key), drawValue(t, depth-1))
		}
		return d.Value()
	case 2:
		return value.NewTuple([]value.Value{drawValue(t, depth-1)})
	default:
		return copies(drawValue(t, depth-1), rapid.SampledFrom([]int{0, 1, longEnoughToCache}).Draw(t, "size"))
	}
}

func TestUniqueAgreesWithEquality(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		var items, want []value.Value
		for range 60 {
			item := drawValue(t, 2)
			items = append(items, item)
			if !slices.ContainsFunc(want, func(v value.Value) bool { return value.Equal(v, item) }) {
				want = append(want, item)
			}
		}
		rt, _ := newRuntime(roomy)
		if got, err := call(rt, "unique", array(items...)); err != nil || !slices.Equal(got.Array().Items(), want) {
			t.Fatalf("got %.500s, want %.500s", outcome(got, err), array(want...).Format(0))
		}
	})
}

func TestSortIsStableOnEveryPath(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		for _, kind := range []*rapid.Generator[value.Value]{anyInt, anyFloat, anyText, anyNumber} {
			items := rapid.SliceOfN(kind, 0, 50).Draw(t, "items")
			want := slices.SortedStableFunc(slices.Values(items), func(a, b value.Value) int {
				order, _, _ := value.Compare(a, b)
				return order
			})
			rt, _ := newRuntime(roomy)
			if got := outcome(call(rt, "sort", array(items...))); got != array(want...).Format(0) {
				t.Fatalf("got %s, want %s", got, array(want...).Format(0))
			}
		}
	})
}

func TestMergingRunsIsStable(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		for _, kind := range []*rapid.Generator[value.Value]{anyInt, anyFloat, anyText, anyNumber} {
			items := rapid.SliceOfN(kind, 2, 50).Draw(t, "items")
			want := array(slices.SortedStableFunc(slices.Values(items), compareItems)...)
			sortRun := func(run []value.Value) { slices.SortStableFunc(run, compareItems) }
			sortInRuns(nil, items, rapid.IntRange(1, len(items)).Draw(t, "longest run"), sortRun, compareItems)
			if got := array(items...).Format(0); got != want.Format(0) {
				t.Fatalf("got %s, want %s", got, want.Format(0))
			}
		}
	})
}
