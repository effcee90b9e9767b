package stdlib

import (
	"errors"
	"math"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/illu-ide/illu/interp/illulang/internal/value"
)

func TestFormat(t *testing.T) {
	float, inf := value.Float, value.Float(math.Inf(1))
	for _, test := range []struct {
		pattern string
		arg     value.Value // for each directive
		want    string
	}{
		{"%d|%+d|% d|%5d|%-5d|%05d|%+05d|%-05d", count(42), "42|+42| 42|   42|42   |00042|+0042|42   "},
		{"%05d|%.4d|%06.3d|%ld", count(-7), "-0007|-0007|  -007|-7"},
		{"%.0d|%#x|%#o|%#.0o", count(0), "|0|0|0"},
		{"%#x|%#X|%#o|%#b|%#06x|%+x", count(10), "0xa|0XA|012|0b1010|0x000a|a"},
		{"%x|%u", count(-1), "ffffffffffffffff|18446744073709551615"},
		{"%d", value.Int(math.MinInt64), "-9223372036854775808"},
		{"%d|%s|%f", value.IntInBase(255, 16), "255|0xff|255.000000"},
		{"%d|%g|%#g|%#.0f|%#.0e", float(3), "3|3|3.00000|3.|3.e+00"},
		{"%.0f|%08.2f|%E|%.0g", float(-2.5), "-2|-0002.50|-2.500000E+00|-2"},
		{"%g|%.7g|%G", float(1234567), "1.23457e+06|1234567|1.23457E+06"},
		{"%g", float(999999.5), "1e+06"},
		{"%g", float(100000), "100000"},
		{"%g|%.1g", float(0.00012), "0.00012|0.0001"},
		{"%g", float(0.00001), "1e-05"},
		{"%g|%e", float(0), "0|0.000000e+00"},
		{"%f|%05f|%+G", inf, "inf|  inf|+INF"},
		{"%4s|%-4s|%.2s|%04s", text("thé"), " thé|thé |th| thé"},
		{"%c|%3c", count(0x4e16), "世|  世"},
		{"%c", text("é"), "é"},
		{"%s|%.3s", array(text("a")), `["a"]|["a`},
		{"%*d|%.*f", count(-3), "-3 |-3.000000"},
		{"%*.*f|100%%", count(2), "2.00|100%"},
		{"%d", float(1.5), "error[type]: argument 2 of format must be a whole number for %d, not float 1.5"},
		{"%.2f", text("1"), `error[type]: argument 2 of format must be a number for %.2f, not string "1"`},
		{"%5q", count(1), `error[runtime]: format: "%5q" is not a directive`},
		{"50%", count(1), `error[runtime]: format: "%" is not a directive`},
	} {
		args := []value.Value{text(test.pattern)}
		for range strings.Count(test.pattern, "%") + strings.Count(test.pattern, "*") {
			args = append(args, test.arg)
		}
		rt, _ := newRuntime(tight)
		result, err := format(rt, args)
		got := outcome(result, err)
		if err == nil {
			got = result.Str()
		}
		if got != test.want {
			t.Errorf("format(%q, %s) = %s, want %s", test.pattern, test.arg.Brief(), got, test.want)
		}
	}
}

func FuzzFormat(f *testing.F) {
	f.Add("%-+8.3d|%#012.4g|%.2s", int64(-5), 1e-9, "thé")
	f.Add("%*.*e%c%%", int64(70), 2.5, "x")
	f.Add("%99999999999999999999.0lf%", int64(math.MinInt64), math.Inf(-1), "")
	f.Fuzz(func(t *testing.T, pattern string, n int64, x float64, s string) {
		i, y, word := value.Int(n), value.Float(x), text(s)
		for _, values := range [][]value.Value{{i, i, i, i}, {y, y}, {word, word}, {i, y, word}} {
			rt, _ := newRuntime(tight)
			result, err := format(rt, append([]value.Value{text(pattern)}, values...))
			if failure, ok := errors.AsType[*value.Error](err); err != nil && (!ok || !utf8.ValidString(failure.Message)) {
				t.Fatalf("the error is %#v", err)
			}
			if err == nil && result.ByteLen() > int(tight)+3*len(pattern) {
				t.Fatalf("the result has %d bytes", result.ByteLen())
			}
			if !strings.Contains(pattern, "%") && !value.Equal(result, text(pattern)) {
				t.Fatalf("plain text gives %s", outcome(result, err))
			}
		}
	})
}
