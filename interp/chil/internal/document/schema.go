package document

import (
	"math"
	"math/big"
	"strconv"
	"strings"

	"github.com/illu-ide/illu/interp/chil/internal/value"
)

// Resolve returns the value of an unquoted scalar by the core schema, or nil if
// it is a number that is not finite.
func Resolve(text string) value.Value {
	switch text {
	case "", "~", "null", "Null", "NULL":
		return value.Null{}
	case "true", "True", "TRUE":
		return value.Bool(true)
	case "false", "False", "FALSE":
		return value.Bool(false)
	}
	n, ok := number(text)
	switch {
	case !ok:
		return value.String(text)
	case math.IsInf(n, 0) || math.IsNaN(n):
		return nil
	}
	return value.Number(n)
}

func number(text string) (n float64, ok bool) {
	if digits, ok := strings.CutPrefix(text, "0x"); ok && madeOf(digits, "0123456789abcdefABCDEF") {
		return whole(digits, 16), true
	}
	if digits, ok := strings.CutPrefix(text, "0o"); ok && madeOf(digits, "01234567") {
		return whole(digits, 8), true
	}
	switch text {
	case ".nan", ".NaN", ".NAN":
		return math.NaN(), true
	case ".inf", ".Inf", ".INF", "+.inf", "+.Inf", "+.INF", "-.inf", "-.Inf", "-.INF":
		return math.Inf(1), true
	}
	if !madeOf(text, "0123456789+-.eE") {
		return 0, false
	}
	// With only these characters, Go's grammar is that of the schema.
	n, err := strconv.ParseFloat(text, 64)
	return n, err == nil || math.IsInf(n, 0)
}

func madeOf(text, characters string) bool { return text != "" && strings.Trim(text, characters) == "" }

func whole(digits string, base int) float64 {
	const tooMany = 400 // for a float, in either base
	if len(strings.TrimLeft(digits, "0")) > tooMany {
		return math.Inf(1)
	}
	exact, _ := new(big.Int).SetString(digits, base)
	n, _ := exact.Float64()
	return n
}
