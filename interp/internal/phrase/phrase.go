// Package phrase writes the counts, places, numbers and hints that several languages
// word alike.
package phrase

import (
	"iter"
	"math"
	"strconv"
	"strings"

	"github.com/illu-ide/illu/interp"
)

// Count returns a number with the form of a noun that goes with it.
func Count[N int | int64](n N, one, many string) string {
	if n == 1 {
		return "1 " + one
	}
	return strconv.FormatInt(int64(n), 10) + " " + many
}

// Line names a line for a reader of the file called from: "line 7" if it is in
// that file, and otherwise "shop.ilu:7".
func Line(file string, line int, from string) string {
	if file == from {
		return "line " + strconv.Itoa(line)
	}
	return file + ":" + strconv.Itoa(line)
}

// DidYouMean offers the known name that is nearest to name, or is "" if none is near.
func DidYouMean(name string, known iter.Seq[string]) string {
	if near := interp.Nearest(name, known); near != "" {
		return "did you mean " + near + "?"
	}
	return ""
}

// Number writes a number as JavaScript does.
func Number(n float64) string {
	switch size := math.Abs(n); {
	case math.IsInf(n, 1):
		return "Infinity"
	case math.IsInf(n, -1):
		return "-Infinity"
	case size < 1<<53 && n == math.Trunc(n):
		return strconv.FormatInt(int64(n), 10)
	case size >= 1e-6 && size < 1e21:
		return strconv.FormatFloat(n, 'f', -1, 64)
	}
	return strings.Replace(strconv.FormatFloat(n, 'e', -1, 64), "e-0", "e-", 1)
}
