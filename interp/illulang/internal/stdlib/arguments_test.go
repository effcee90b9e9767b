package stdlib

import (
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"runtime/debug"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/illu-ide/illu/interp/illulang/internal/value"
	"github.com/illu-ide/illu/interp/internal/scripttest"
)

func awkwardValues() []value.Value {
	grid, _ := value.NewMatrix([]value.Value{ints(2), ints(2)})
	noColumns, _ := value.NewMatrix([]value.Value{array()})
	noRows, _ := value.NewMatrix(nil)
	values := []value.Value{
		value.None(), value.Bool(true),
		count(0), count(1), count(-1), count(2), value.IntInBase(0xd800, 16), value.Int(math.MaxInt64), value.Int(math.MinInt64),
		value.Float(1), value.Float(-0.5), value.Float(1e300), value.Float(math.NaN()), value.Float(math.Inf(-1)),
		text(""), text("k"), text("int"), text("/"), text("%-*.*f%c%"), text("\x00=\n"), text(strings.Repeat("é ", 40)),
		array(), ints(30), array(text("b"), value.None(), ints(1)), array(value.Int(math.MaxInt64), count(1)),
		value.NewTuple([]value.Value{count(2), count(1)}), grid, noColumns, noRows,
		value.NewDict().Value(), dictOf("k", ints(1)),
		(&value.Function{Name: "f"}).Value(), (&value.Module{Name: "m"}).Value(),
	}
	value.ShareAll(values)
	return values
}

// argumentLists yields every list of up to two of the values that b takes, and a
// sample of longer ones.
func argumentLists(b *Builtin, values []value.Value, try func(args []value.Value)) {
	const samples = 3000
	random := rand.New(rand.NewPCG(scripttest.Seed(1), 2))
	most := b.Max
	if most == Variadic {
		most = 5
	}
	for size := b.Min; size <= most; size++ {
		lists := int(math.Pow(float64(len(values)), float64(size)))
		for n := range min(lists, samples) {
			if lists > samples {
				n = random.IntN(lists)
			}
			args := make([]value.Value, size)
			for i := range args {
				args[i], n = values[n%len(values)], n/len(values)
			}
			try(args)
		}
	}
}

func TestAnyArgumentsGiveAValueOrAClearError(t *testing.T) {
	values := awkwardValues()
	before := array(values...).Format(0)
	for _, b := range All() {
		if b.Internal {
			continue
		}
		rt, _ := newRuntime(tight)
		mustCall(t, rt, "ref", count(0))
		mustCall(t, rt, "sb_new")
		argumentLists(b, values, func(args []value.Value) { checkCall(t, rt, b, args) })
		if after := array(values...).Format(0); after != before {
			t.Fatalf("%s changed an argument:\n%s\nwas\n%s", b.Name, after, before)
		}
	}
}

func checkCall(t *testing.T, rt *Runtime, b *Builtin, args []value.Value) {
	fail := func(problem string) { t.Fatalf("%s%s: %s", b.Name, value.NewTuple(args).Format(200), problem) }
	defer func() {
		if fault := recover(); fault != nil {
			fail(fmt.Sprintf("%v\n%s", fault, debug.Stack()))
		}
	}()
	result, err := call(rt, b.Name, args...)
	failure, catchable := errors.AsType[*value.Error](err)
	switch {
	case err == nil && !result.Defined():
		fail("no result")
	case err == nil && result.IsString() && !utf8.ValidString(result.Str()):
		fail("invalid UTF-8")
	case err != nil && !catchable && b.Name != "exit":
		fail("a program cannot catch: " + err.Error())
	case catchable && failure.Kind == value.ErrType && !strings.Contains(failure.Message, b.Name):
		fail("the builtin is not named in: " + failure.Message)
	}
}

// The stack is small and the budget tight, so a builtin that recurses or does
// not count what it makes would crash or hang here.
func TestDeepAndDoubledValuesAreSafe(t *testing.T) {
	defer debug.SetMaxStack(debug.SetMaxStack(2 << 20))
	values := []value.Value{nested(count(1), 50_000, 1).Share(), nested(count(1), 80, 2).Share(), text("%s"), count(0)}
	for _, b := range All() {
		if rt, _ := newRuntime(tight); !b.Internal {
			argumentLists(b, values, func(args []value.Value) {
				if len(args) <= 3 {
					checkCall(t, rt, b, args)
				}
			})
		}
	}
}

func TestLargeResultsAreRefused(t *testing.T) {
	long, longer, many := text(strings.Repeat("a", 1000)), text(strings.Repeat("a", 40_000)), ints(1000)
	huge := value.Int(1 << 62)
	for _, test := range []struct {
		name string
		args []value.Value
	}{
		{"repeat", []value.Value{long, huge}},
		{"replace", []value.Value{long, text("a"), long}},
		{"join", []value.Value{many, long}},
		{"join", []value.Value{copies(many, 1000)}},
		{"split", []value.Value{longer, text("a")}},
		{"split", []value.Value{longer, text("")}},
		{"format", []value.Value{text("%99999999999999999999d"), count(1)}},
		{"format", []value.Value{text("%.*f"), huge, count(1)}},
		{"format", []value.Value{text("%s%s%s"), longer, longer, longer}},
		{"path_join", []value.Value{longer, longer}},
		{"flatten", []value.Value{copies(many, 1000)}},
		{"enumerate", []value.Value{many}},
		{"zip", []value.Value{many, many}},
		{"range", []value.Value{value.Int(math.MinInt64), huge}},
		{"string_array", []value.Value{huge, long}},
		{"push", []value.Value{ints(int(tight) / value.Size), count(1)}},
		{"json_stringify", []value.Value{copies(long, 1000)}},
		{"json_stringify", []value.Value{text(strings.Repeat("\x01", 15_000))}},
		{"json_parse", []value.Value{text("[" + strings.Repeat("0,", 10_000) + "0]")}},
		{"display", []value.Value{longer, longer}},
	} {
		rt, _ := newRuntime(tight)
		if got := outcome(call(rt, test.name, test.args...)); got != "error[runtime]: out of memory: the limit is 64 KiB" {
			t.Errorf("%s%s = %.80s", test.name, value.NewTuple(test.args).Brief(), got)
		}
	}
}

// A result that is a collection must be safe to change without touching what it
// was made from, although the arguments themselves were never shared.
func TestResultsDoNotAliasArguments(t *testing.T) {
	row := func() value.Value { return value.Collect(value.KindArray, []value.Value{count(1)}) }
	rows := func(kind value.Kind) value.Value { return value.Collect(kind, []value.Value{row(), row()}) }
	makers := []func() value.Value{
		func() value.Value { return count(0) },
		func() value.Value { return text("k") },
		func() value.Value { return rows(value.KindArray) },
		func() value.Value { return rows(value.KindMatrix) },
		func() value.Value { return value.Collect(value.KindMatrix, []value.Value{rows(value.KindArray)}) },
		func() value.Value { return value.NewKeys([]value.Value{text("k")}).Fill([]value.Value{row()}) },
	}
	for _, b := range All() {
		if b.Internal || b.Routine != "" && b.Edit == nil {
			continue
		}
		argumentLists(b, ints(len(makers)).Array().Items(), func(picks []value.Value) {
			args := make([]value.Value, len(picks))
			for i, pick := range picks {
				args[i] = makers[pick.Int()]()
			}
			given := value.Collect(value.KindTuple, args)
			before := given.Format(0)
			rt, _ := newRuntime(tight)
			result, err := call(rt, b.Name, args...)
			if !b.Fresh {
				result.Share()
			}
			if err == nil {
				scribble(&result)
			}
			if after := given.Format(0); after != before {
				t.Fatalf("changing the result of %s%s made the arguments %s", b.Name, before, after)
			}
		})
	}
}

// scribble changes every array and dict within a value.
func scribble(place *value.Value) {
	switch place.Kind() {
	case value.KindArray, value.KindMatrix:
		a := place.EditArray()
		for i := range a.Len() {
			scribble(a.EditItem(i))
		}
		a.Push(array())
	case value.KindDict:
		if inner, err := place.Descend(text("k")); err == nil {
			scribble(inner)
		}
		place.EditDict().Set(text("scribble"), array())
	}
}
