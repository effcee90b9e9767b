package value

import (
	"fmt"
	"unicode/utf8"

	"github.com/illu-ide/illu/interp"
	"github.com/illu-ide/illu/interp/internal/phrase"
)

// pieceLength is the number of characters in each part of a long text.
const pieceLength = 100

// A View is a value as an [interp.Value].
type View struct{ Value Value }

// Type implements [interp.Value].
func (v View) Type() string { return v.Value.Kind().String() }

// Format implements [interp.Value].
func (v View) Format(limit int) string { return Format(v.Value, limit) }

// Text implements [interp.Value].
func (v View) Text(limit int) string { return Text(v.Value, limit) }

// Truthy implements [interp.Value]: all but false and null are.
func (v View) Truthy() bool { return v.Value != Bool(false) && v.Value != Null{} }

// Same implements [interp.Value].
func (v View) Same(other interp.Value) bool {
	o, ok := other.(View)
	return ok && Equal(v.Value, o.Value)
}

// Size implements [interp.Value].
func (v View) Size() string {
	switch whole := v.Value.(type) {
	case *List:
		return phrase.Count(len(whole.Items), "item", "items")
	case *Lookup:
		return phrase.Count(len(whole.Keys), "entry", "entries")
	case String:
		if n := utf8.RuneCountInString(string(whole)); n > pieceLength {
			return phrase.Count(n, "character", "characters")
		}
	}
	return ""
}

// Len implements [interp.Value].
func (v View) Len() int {
	switch whole := v.Value.(type) {
	case *List:
		return len(whole.Items)
	case *Lookup:
		return len(whole.Keys)
	case String:
		if n := utf8.RuneCountInString(string(whole)); n > pieceLength {
			return (n + pieceLength - 1) / pieceLength
		}
	}
	return 0
}

// Parts implements [interp.Value].
func (v View) Parts(start, count int) []interp.Variable {
	start = max(start, 0)
	var parts []interp.Variable
	add := func(name string, part Value) { parts = append(parts, interp.Variable{Name: name, Value: View{part}}) }
	text, _ := v.Value.(String)
	_, text = text.Cut(start * pieceLength)
	for i, end := start, v.Len(); i < end && len(parts) < count; i++ {
		switch whole := v.Value.(type) {
		case *List:
			add(fmt.Sprintf("[%d]", i), whole.Items[i])
		case *Lookup:
			add(selector(whole.Keys[i]), whole.Values[i])
		case String:
			var piece String
			piece, text = text.Cut(pieceLength)
			add(fmt.Sprintf("[%d:%d]", i*pieceLength, (i+1)*pieceLength), piece)
		}
	}
	return parts
}

// Cut splits a string after n characters, or at its end.
func (s String) Cut(n int) (head, rest String) {
	for at := range s {
		if n <= 0 {
			return s[:at], s[at:]
		}
		n--
	}
	return s, ""
}

func selector(key string) string {
	if key == "" || NameLength(key) < len(key) {
		return "[" + Format(String(key), 0) + "]"
	}
	return "." + key
}
