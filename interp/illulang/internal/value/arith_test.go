package value

import (
	"math"
	"math/big"
	"slices"
	"testing"

	"pgregory.net/rapid"
)

func drawInt(t *rapid.T, label string) int64 {
	edges := []int64{math.MinInt64, math.MinInt64 + 1, -1 << 53, -1 << 32, -3037000500, -1, 0, 1, 2, 3037000499, 1<<53 + 1, math.MaxInt64}
	return rapid.OneOf(rapid.Int64(), rapid.Int64Range(-20, 20), rapid.SampledFrom(edges)).Draw(t, label)
}

// exactly returns the outcome that an operator must have for an exact result.
func exactly(n *big.Int) string {
	if !n.IsInt64() {
		return "error[runtime]"
	}
	return n.String()
}

func floorDivide(a, b *big.Int) (quotient, rest *big.Int) {
	ratio := new(big.Rat).SetFrac(a, b)
	quotient = new(big.Int).Div(ratio.Num(), ratio.Denom())
	return quotient, new(big.Int).Sub(a, new(big.Int).Mul(quotient, b))
}

func TestIntArithmeticIsExactOrOverflows(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		for range 30 {
			a, b := drawInt(t, "a"), drawInt(t, "b")
			x, y, bigX, bigY := Int(a), Int(b), big.NewInt(a), big.NewInt(b)
			expect := func(op, got, want string) {
				if got != want {
					t.Fatalf("%d %s %d = %s, want %s", a, op, b, got, want)
				}
			}
			expect("+", outcome(roomy.Add(x, y)), exactly(new(big.Int).Add(bigX, bigY)))
			expect("-", outcome(roomy.Sub(x, y)), exactly(new(big.Int).Sub(bigX, bigY)))
			expect("*", outcome(roomy.Mul(x, y)), exactly(new(big.Int).Mul(bigX, bigY)))
			expect("negated, not", outcome(Neg(x)), exactly(new(big.Int).Neg(bigX)))
			expect("^ the low 7 bits of", outcome(roomy.Pow(x, Int(b&127))), exactly(new(big.Int).Exp(bigX, big.NewInt(b&127), nil)))
			if b == 0 {
				continue
			}
			quotient, rest := floorDivide(bigX, bigY)
			expect("//", outcome(FloorDiv(x, y)), exactly(quotient))
			expect("%", outcome(Mod(x, y)), exactly(rest))
			if rest.Sign() == 0 {
				expect("/", outcome(Div(x, y)), exactly(quotient))
			} else {
				expect("/", outcome(Div(x, y)), Float(float64(a)/float64(b)).Format(0))
			}
		}
	})
}

func TestIntsAndFloatsCompareExactly(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		for range 30 {
			i := drawInt(t, "int")
			near := []float64{float64(i), math.Nextafter(float64(i), math.Inf(1)), math.Nextafter(float64(i), math.Inf(-1))}
			f := rapid.OneOf(rapid.SampledFrom(near), rapid.Float64()).Draw(t, "float")
			want := new(big.Float).SetInt64(i).Cmp(big.NewFloat(f))
			forward, _, _ := Compare(Int(i), Float(f))
			backward, _, _ := Compare(Float(f), Int(i))
			if forward != want || backward != -want || Equal(Int(i), Float(f)) != (want == 0) {
				t.Fatalf("%d against %v gives %d and %d, want %d", i, f, forward, backward, want)
			}
		}
	})
}

func TestOperators(t *testing.T) {
	hex, one, two := IntInBase(16, 16), Int(1), Int(2)
	tight := &Meter{Budget: 1 << 10}
	for _, test := range []struct{ name, got, want string }{
		{"one base is kept", outcome(roomy.Add(hex, hex)), "0x20"},
		{"mixed bases", outcome(roomy.Add(hex, one)), "17"},
		{"negative in a base", outcome(Neg(hex)), "-0x10"},
		{"bitwise is decimal", outcome(And(hex, hex)), "16"},
		{"bitwise truncates", outcome(Or(Float(4.9), one)), "5"},
		{"logical", outcome(Xor(String("a"), one)), "false"},
		{"float floor", outcome(FloorDiv(Float(-7.5), two)), "-4.0"},
		{"float remainder", outcome(Mod(Float(-7.5), two)), "0.5"},
		{"zero divisor", outcome(Div(one, Float(0))), "error[division]"},
		{"negative power", outcome(roomy.Pow(two, Int(-2))), "0.25"},
		{"zero to a negative power", outcome(roomy.Pow(Int(0), Int(-1))), "error[division]"},
		{"text on the right", outcome(roomy.Add(ints(1), String("!"))), `"[0]!"`},
		{"more zeros", outcome(roomy.Add(array(one), two)), "[1, 0, 0]"},
		{"shrinking past empty", outcome(roomy.Sub(array(one), two)), "[]"},
		{"the last occurrence goes", outcome(roomy.Sub(array(one, two, one), array(one))), "[1, 2]"},
		{"repeat from the left", outcome(roomy.Mul(two, array(one))), "[1, 1]"},
		{"square", outcome(roomy.Pow(ints(2), two)), "[[0, 1]:[0, 1]]"},
		{"too many zeros", outcome(tight.Add(ints(1), Int(math.MaxInt64))), "error[runtime]"},
		{"too many repeats", outcome(tight.Mul(ints(2), Int(math.MaxInt64))), "error[runtime]"},
		{"bools are no numbers", outcome(roomy.Add(Bool(true), one)), "error[type]"},
	} {
		if test.got != test.want {
			t.Errorf("%s: got %s, want %s", test.name, test.got, test.want)
		}
	}
}

func TestRangesMatchALoop(t *testing.T) {
	walk := func(from, to, step int64) (items []Value) {
		for i := from; step > 0 && i < to || step < 0 && i > to; i += step {
			items = append(items, Int(i))
		}
		return items
	}
	rapid.Check(t, func(t *rapid.T) {
		from, to := rapid.Int64Range(-30, 30).Draw(t, "from"), rapid.Int64Range(-30, 30).Draw(t, "to")
		step := rapid.Int64Range(-9, 9).Filter(func(n int64) bool { return n != 0 }).Draw(t, "step")
		expect := func(makeRange func(from, to, step Value) (Progression, error), want []Value) {
			p, err := makeRange(Int(from), Int(to), Int(step))
			if got := outcome(p.Array(roomy)); err != nil || got != array(want...).Format(0) {
				t.Fatalf("got %s, %v; want %s", got, err, array(want...).Format(0))
			}
		}
		expect(CountingRange, walk(from, to, step))
		stride := max(step, -step)
		arrow := append(walk(from, to, stride), walk(from, to, -stride)...)
		if step < 0 {
			slices.Reverse(arrow)
		}
		expect(ArrowRange, arrow)
	})
}

func TestSubtractingManyItemsIsLikeOneAtATime(t *testing.T) {
	item := rapid.SampledFrom([]Value{
		Int(1), Float(1), IntInBase(1, 16), Int(2), Float(math.NaN()), String("1"), None(), array(Int(1)), array(Float(1)), array(),
	})
	rapid.Check(t, func(t *rapid.T) {
		items, unwanted := rapid.SliceOfN(item, 0, 80).Draw(t, "items"), rapid.SliceOfN(item, 0, 40).Draw(t, "unwanted")
		want := items
		for i := range unwanted {
			want = roomy.without(want, unwanted[i:i+1])
		}
		if got := roomy.withoutMany(items, unwanted); !slices.Equal(got, want) {
			t.Fatalf("got %s, want %s", array(got...).Format(0), array(want...).Format(0))
		}
	})
}
