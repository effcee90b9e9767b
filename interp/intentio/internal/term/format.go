package term

import (
	"fmt"
	"math"
	"strconv"
	"strings"
	"unicode"

	"github.com/illu-ide/illu/interp"
)

// Str returns the term as the function str prints it.
func (r Result) Str() string {
	switch r.Type() {
	case Int:
		return strconv.FormatInt(r.Int(), 10)
	case Float:
		if x := r.Float(); math.IsNaN(x) || math.IsInf(x, 0) {
			return strings.ToLower(strings.TrimPrefix(fmt.Sprint(x), "+"))
		}
		return strconv.FormatFloat(r.Float(), 'f', 6, 64)
	case Char, String, Regex:
		return r.Chars()
	case Function:
		return "<fun " + r.Chars() + ">"
	case File:
		return "<file " + r.Chars() + ">"
	}
	return "None"
}

// AsString returns the String that the function str makes of the term.
func (r Result) AsString() Result {
	if r.isText() {
		return Result{head: uint64(String), text: r.text}
	}
	return OfString(r.Str())
}

// Literal returns the term as a program would write it, cut as by [interp.Clip].
func (r Result) Literal(limit int) string {
	switch r.Type() {
	case None:
		return "none"
	case Float:
		// Six decimals would hide why two Floats differ.
		if shown, err := strconv.ParseFloat(r.Str(), 64); err == nil && shown != r.Float() && !math.IsNaN(shown) {
			return strconv.FormatFloat(r.Float(), 'g', -1, 64)
		}
	case Char:
		return "c" + quote(r.Chars(), limit)
	case String:
		return quote(r.Chars(), limit)
	case Regex:
		return "x" + quote(r.Chars(), limit)
	}
	return interp.Clip(r.Str(), limit)
}

func quote(s string, limit int) string {
	const escaped, letters = "\"\\\n\r\t\x00", `"\nrt0`
	var quoted strings.Builder
	quoted.WriteByte('"')
	for _, r := range s {
		if limit > 0 && quoted.Len() > limit {
			return quoted.String() + "…"
		}
		if i := strings.IndexRune(escaped, r); i >= 0 {
			quoted.Write([]byte{'\\', letters[i]})
		} else if unicode.IsControl(r) {
			fmt.Fprintf(&quoted, `\u{%x}`, r)
		} else {
			quoted.WriteRune(r)
		}
	}
	return quoted.String() + `"`
}

// A View shows a result to the debugger, as an [interp.Value].
type View struct{ Result Result }

// piece is the number of code points in each part of a long text.
const piece = 64

// Type implements [interp.Value].
func (v View) Type() string {
	if v.Result.Failed() {
		return "failed " + v.Result.Type().String()
	}
	return v.Result.Type().String()
}

// Format implements [interp.Value].
func (v View) Format(limit int) string {
	if v.Result.Failed() {
		return "fail " + v.Result.Literal(limit)
	}
	return v.Result.Literal(limit)
}

// Text implements [interp.Value].
func (v View) Text(limit int) string {
	if v.Result.isText() && !v.Result.Failed() {
		return interp.Clip(v.Result.Chars(), limit)
	}
	return v.Format(limit)
}

// Size implements [interp.Value].
func (v View) Size() string {
	if v.Len() == 0 {
		return ""
	}
	return strconv.Itoa(v.Result.Length()) + " characters"
}

// Len implements [interp.Value].
func (v View) Len() int {
	if !v.Result.isText() || v.Result.Length() <= piece {
		return 0
	}
	return (v.Result.Length() + piece - 1) / piece
}

// Parts implements [interp.Value].
func (v View) Parts(start, count int) (parts []interp.Variable) {
	for i := max(start, 0); i < v.Len() && len(parts) < count; i++ {
		part := v.Result.Slice(i*piece, min((i+1)*piece, v.Result.Length()))
		parts = append(parts, interp.Variable{Name: "[" + strconv.Itoa(i*piece) + "]", Value: View{part}})
	}
	return parts
}

// Truthy implements [interp.Value].
func (v View) Truthy() bool { return !v.Result.Failed() }

// Same implements [interp.Value].
func (v View) Same(other interp.Value) bool {
	o, ok := other.(View)
	a, b := v.Result, o.Result
	return ok && a.Type() == b.Type() && a.Failed() == b.Failed() && a.bits == b.bits && (!a.isText() || a.Chars() == b.Chars())
}
