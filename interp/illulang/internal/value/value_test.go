package value

import (
	"math"
	"runtime"
	"runtime/debug"
	"strconv"
	"strings"
	"testing"
	"weak"

	"pgregory.net/rapid"
)

func TestPrintedFormsAndTypes(t *testing.T) {
	for _, test := range []struct {
		v          Value
		form, kind string
		truthy     bool
	}{
		{None(), "none", "none", false},
		{Bool(true), "true", "bool", true},
		{IntInBase(math.MinInt64, 16), "-0x8000000000000000", "int", true},
		{Float(0), "0.0", "float", false},
		{Float(1e20), "100000000000000000000.0", "float", true},
		{Float(1e21), "1e+21", "float", true},
		{Float(1e-6), "0.000001", "float", true},
		{Float(-2.5e-7), "-2.5e-7", "float", true},
		{Float(math.Inf(-1)), "-inf", "float", true},
		{String(""), `""`, "string", false},
		{String("é\"\\\n\x1b"), `"é\"\\\n\u001b"`, "string", true},
		{array(), "[]", "array", false},
		{array(Float(1), String("a"), Float(2)), `[1.0, "a", 2.0]`, "array[float, string]", true},
		{NewTuple([]Value{Int(1)}), "(1,)", "tuple", true},
		{dict(String("k"), ints(1)), `{"k": [0]}`, "dict[string, array]", true},
		{matrix(t, ints(2), ints(2)), "[[0, 1]:[0, 1]]", "matrix[int]", true},
		{(&Function{Name: "pour"}).Value(), "<fn pour>", "function", true},
	} {
		if form, kind := test.v.Format(0), test.v.Describe(); form != test.form || kind != test.kind || test.v.Truthy() != test.truthy {
			t.Errorf("got %s of type %s, truthy %t; want %s of type %s", form, kind, test.v.Truthy(), test.form, test.kind)
		}
	}
}

func TestFloatsReadBack(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		f := rapid.Float64().Draw(t, "float")
		form := Float(f).Format(0)
		if back, err := strconv.ParseFloat(form, 64); err != nil || back != f || !strings.ContainsAny(form, ".e") {
			t.Fatalf("%v prints as %s", f, form)
		}
	})
}

func TestEqualAndSame(t *testing.T) {
	a, b, nan := String("a"), String("b"), Float(math.NaN())
	for _, test := range []struct {
		x, y        Value
		equal, same bool
	}{
		{array(Int(1)), array(Float(1)), true, false},
		{Int(8), IntInBase(8, 2), true, false},
		{Int(1), Bool(true), false, false},
		{nan, nan, false, true},
		{ints(2), NewTuple([]Value{Int(0), Int(1)}), false, false},
		{dict(a, Int(1)), dict(b, Int(1)), false, false},
		{dict(a, ints(3)), dict(a, ints(3)), true, true},
	} {
		if equal, same := Equal(test.x, test.y), Same(test.x, test.y); equal != test.equal || same != test.same {
			t.Errorf("%s and %s: equal %t, same %t", test.x.Brief(), test.y.Brief(), equal, same)
		}
	}
	if !Equal(dict(a, Int(1), b, Int(2)), dict(b, Int(2), a, Int(1))) {
		t.Error("the order of a dict's keys counts")
	}
}

func TestConvertMakesFloatsWithoutTouchingTheOriginal(t *testing.T) {
	floats := NewType("matrix[float]", KindMatrix.Set(), []*Type{NewType("float", KindFloat.Set(), nil)})
	original := matrix(t, ints(2))
	if got, ok := roomy.Convert(floats, original); !ok || got.Format(0) != "[[0.0, 1.0]]" || original.Format(0) != "[[0, 1]]" {
		t.Errorf("got %s, %t from %s", got.Brief(), ok, original.Brief())
	}
	if got, ok := roomy.Convert(floats, matrix(t, array(String("1")))); ok {
		t.Errorf("%s passed for a matrix of floats", got.Brief())
	}
}

func TestDepthTakesNoStack(t *testing.T) {
	const depth = 100_000
	defer debug.SetMaxStack(debug.SetMaxStack(1 << 20))
	nest := func(v Value) Value {
		for range depth {
			v = array(v)
		}
		return v
	}
	deep := nest(Int(1))
	if !Equal(deep, nest(Float(1))) || Equal(deep, nest(Int(2))) {
		t.Error("the innermost item is not compared")
	}
	if got := len(deep.Format(0)); got != 2*depth+1 {
		t.Errorf("the printed form has %d bytes", got)
	}
	if got := Footprint([]Value{deep}, nil); got < depth*int64(Size) {
		t.Errorf("the footprint is %d bytes", got)
	}
}

func TestDoubledPartsDoNotTakeForEver(t *testing.T) {
	double := func() Value {
		v := Int(1)
		for range 60 {
			v = array(v, v)
		}
		return v
	}
	a, b := double(), double()
	if !Equal(a, b) {
		t.Error("equal values differ")
	}
	if got := outcome((&Meter{Budget: 1 << 16}).Text(a)); got != "error[runtime]" {
		t.Errorf("printing gives %.20s", got)
	}
	if got := Footprint([]Value{a}, nil); got > 1<<16 {
		t.Errorf("the footprint is %d bytes", got)
	}
}

// A checkpoint holds old versions for long. They must not hold the later ones.
func TestAnOldVersionLetsLaterStorageGo(t *testing.T) {
	first := ints(100)
	latest := first.Share()
	rewrite := func() {
		for i := range 100 {
			latest.EditArray().Set(i, None())
		}
	}
	rewrite()
	second := weak.Make(&latest.Array().Items()[0])
	latest.Share()
	rewrite()
	runtime.GC()
	if second.Value() != nil {
		t.Error("the storage of a version that nobody holds is alive")
	}
	if got := first.Array().At(99); got != Int(99) || !latest.Array().At(99).IsNone() {
		t.Errorf("the first version ends in %s", got.Format(0))
	}
}

func TestTheFootprintOfAnOldVersionHasWhatWasOverwritten(t *testing.T) {
	rows := make([]Value, 1000)
	for i := range rows {
		rows[i] = ints(100)
	}
	old := NewArray(rows)
	latest := old.Share()
	for i := range 100 {
		latest.EditArray().Set(i, None())
	}
	const want = 100 * 100 * int64(Size)
	if got := Footprint([]Value{old}, []Value{latest}); got < want || got > want*3/2 {
		t.Errorf("the footprint is %d bytes, but the rows take %d", got, want)
	}
}
