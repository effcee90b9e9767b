package value

import (
	"testing"

	"pgregory.net/rapid"
)

func drawText(t *rapid.T) string {
	alphabet := rapid.SampledFrom([]string{"ab", "abcdefé", "é世😀a"}).Draw(t, "alphabet")
	size := rapid.SampledFrom([]int{0, 1, 5, runesPerGap, shortBytes, shortBytes + 1, 90}).Draw(t, "size")
	return rapid.StringOfN(rapid.RuneFrom([]rune(alphabet)), size, size, -1).Draw(t, "text")
}

func checkString(t *rapid.T, v Value, want []rune) {
	if v.Kind() != KindString || v.Str() != string(want) || v.RuneLen() != len(want) {
		t.Fatalf("got %q of length %d, want %q of length %d", v.Str(), v.RuneLen(), string(want), len(want))
	}
	if v.IsASCII() && v.ByteLen() != len(want) {
		t.Fatalf("%q passes for ASCII", v.Str())
	}
	for _, i := range []int{rapid.IntRange(0, len(want)).Draw(t, "index"), len(want)} {
		if got := v.RuneIndex(len(string(want[:i]))); got != i {
			t.Fatalf("code point %d of %q is found at %d", i, v.Str(), got)
		}
	}
}

// Joining extends storage in place, so older strings are checked along the way.
func TestStringsMatchRunes(t *testing.T) {
	const longest = 2000
	rapid.Check(t, func(t *rapid.T) {
		values, models := []Value{String("")}, [][]rune{nil}
		pick := func() (Value, []rune) {
			i := len(values) - 1 - rapid.IntRange(0, len(values)-1).Draw(t, "age")
			return values[i], models[i]
		}
		for range 60 {
			v, runes := pick()
			checkString(t, v, runes)
			switch choice := rapid.IntRange(0, 3).Draw(t, "step"); {
			case choice == 0 || len(runes) > longest:
				start := rapid.IntRange(0, len(runes)).Draw(t, "start")
				end := rapid.IntRange(start, len(runes)).Draw(t, "end")
				v, runes = v.Substring(start, end), runes[start:end]
			case choice == 1:
				other, more := pick()
				v, runes = Join(v, other), []rune(string(runes)+string(more))
			default:
				more := drawText(t)
				v, runes = Join(v, String(more)), []rune(string(runes)+more)
			}
			values, models = append(values, v), append(models, runes)
		}
		for i, v := range values {
			checkString(t, v, models[i])
		}
	})
}

func TestStringReplacesInvalidBytes(t *testing.T) {
	if got := String("a\xffb"); got.Str() != "a\uFFFDb" || got.RuneLen() != 3 {
		t.Errorf("got %q of length %d", got.Str(), got.RuneLen())
	}
}
