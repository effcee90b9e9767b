// Package printed shortens the printed forms of values by their structure, where
// cutting the text would keep only the first field's name.
//
// A trace holds values as text, so that it outlives the machine. This package
// reads the forms of every language: records such as {"id": 7} and
// Order<.id = 7>, and the lists that hold them. A form may have been cut at any
// byte, and then ends in "…". Any other text passes through as it is.
package printed

import (
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/illu-ide/illu/interp"
)

const ellipsis = "…"

// A group is a printed record or list. Reading one allocates nothing, because a trace
// asks about every value several times.
type group struct {
	open, close string // open includes the name of a record's type
	body        string // what stands between them
	cut         bool   // the body ends in an ellipsis, with no closing bracket
	length      int    // in bytes of the text
}

// parseGroup reads the group with which text begins.
func parseGroup(text string) (g group, ok bool) {
	name := len(text) - len(strings.TrimLeftFunc(text, isWordRune))
	if name == len(text) {
		return group{}, false
	}
	kind := strings.IndexByte("<{[(", text[name])
	if kind < 0 || kind > 0 && name > 0 {
		return group{}, false
	}
	g = group{open: text[:name+1], close: ">}])"[kind : kind+1]}
	rest := text[len(g.open):]
	for end := 0; end < len(rest); end++ {
		end += partLength(rest[end:], g.close[0])
		if end < len(rest) && rest[end] == g.close[0] {
			g.body, g.length = rest[:end], len(g.open)+end+1
			return g, true
		}
	}
	cutAt := strings.Index(rest, ellipsis)
	if cutAt < 0 {
		return group{}, false
	}
	g.body, g.cut = rest[:cutAt+len(ellipsis)], true
	g.length = len(g.open) + len(g.body)
	return g, true
}

// partLength is the length of text up to its first separator or closing bracket that is
// outside all inner brackets and strings.
func partLength(text string, closing byte) int {
	depth := 0
	for i := 0; i < len(text); i++ {
		c := text[i]
		if !isPunctuation[c] {
			continue
		}
		switch {
		case c == '"':
			i += quotedLength(text[i:]) - 1
		case c == '<' || c == '{' || c == '[' || c == '(':
			depth++
		case depth == 0 && (c == closing || c == ',' || c == ';'):
			return i
		case depth > 0 && c != ',' && c != ';':
			depth--
		}
	}
	return len(text)
}

var isPunctuation = [256]bool{
	'"': true, ',': true, ';': true,
	'<': true, '{': true, '[': true, '(': true, '>': true, '}': true, ']': true, ')': true,
}

// parts yields the items of a list or the fields of a record. The last may be cut.
func (g group) parts(yield func(string) bool) {
	for rest := g.body; rest != ""; {
		length := partLength(rest, g.close[0])
		if part := strings.TrimSpace(rest[:length]); part != "" && !yield(part) {
			return
		}
		rest = rest[min(length+1, len(rest)):]
	}
}

// quotedLength is the length of the string with which text begins, or of all the
// text if the string is not closed.
func quotedLength(text string) int {
	for i := 1; i < len(text); i++ {
		switch text[i] {
		case '\\':
			i++
		case '"':
			return i + 1
		}
	}
	return len(text)
}

// A Field is a named part of a record.
type Field struct {
	Path  string // such as "id" or "customer.country"
	Value string
}

// fields yields the group's own fields. A list has none.
func (g group) fields(yield func(Field) bool) {
	for part := range g.parts {
		if field, ok := g.parseField(part); ok && !yield(field) {
			return
		}
	}
}

func (g group) parseField(part string) (Field, bool) {
	switch {
	case g.close == ">" && part[0] == '.':
		key, value, ok := strings.Cut(part[1:], " = ")
		return Field{key, value}, ok
	case g.close != "}":
		return Field{}, false
	}
	length := quotedLength(part)
	if part[0] != '"' {
		length = len(part) - len(strings.TrimLeft(part, "-.0123456789"))
	}
	value, ok := strings.CutPrefix(part[length:], ":")
	return Field{bareKey(part[:length]), strings.TrimSpace(value)}, ok && length > 0
}

// bareKey drops the quotes of a key that is a plain word.
func bareKey(key string) string {
	word := strings.TrimSuffix(strings.TrimPrefix(key, `"`), `"`)
	if word == "" || strings.TrimLeftFunc(word, isWordRune) != "" {
		return key
	}
	return word
}

// isWordRune is [interp.IsWordRune], which is too slow to ask about every byte of a trace.
func isWordRune(r rune) bool {
	if r < utf8.RuneSelf {
		return r == '_' || '0' <= r && r <= '9' || 'a' <= r && r <= 'z' || 'A' <= r && r <= 'Z'
	}
	return interp.IsWordRune(r)
}

// parseValue reads a printed value that is a group. Any other gives one with no parts.
func parseValue(value string) (group, bool) {
	if g, ok := parseGroup(value); ok && g.length == len(value) {
		return g, true
	}
	return group{}, false
}

// HoldsRecord reports whether a value is a record, or a list with one in it.
func HoldsRecord(value string) bool {
	if !mayHoldRecord(value) {
		return false
	}
	g, _ := parseValue(value)
	for part := range g.parts {
		if _, isField := g.parseField(part); isField || HoldsRecord(part) {
			return true
		}
	}
	return false
}

// mayHoldRecord is a quick test that saves parsing most texts.
func mayHoldRecord(text string) bool {
	return strings.Contains(text, "{") || strings.Contains(text, "<.")
}

// Fields returns a record's own fields, or nil for any other value.
func Fields(value string) []Field {
	return slices.Collect(recordIn(value).fields)
}

// recordIn is like parseValue, but does not read a list, which has no fields.
func recordIn(value string) group {
	if strings.HasPrefix(value, "[") {
		return group{}
	}
	g, _ := parseValue(value)
	return g
}

// Leaves returns the fields of a record that hold no records themselves: first its
// own, and then those of the records in it. One that was cut is left out.
func Leaves(value string) []Field {
	const deepest = 3
	leaves := make([]Field, 0, 16)
	level := []Field{{Value: value}} // the records at one depth, each with the prefix of its paths
	for range deepest {
		var next []Field
		for _, record := range level {
			for field := range recordIn(record.Value).fields {
				field.Path = record.Path + field.Path
				if HoldsRecord(field.Value) {
					next = append(next, Field{field.Path + ".", field.Value})
				} else if !strings.HasSuffix(field.Value, ellipsis) {
					leaves = append(leaves, field)
				}
			}
		}
		level = next
	}
	return leaves
}

// Same reports whether two printed forms agree as far as both go.
func Same(a, b string) bool {
	if len(a) > len(b) {
		a, b = b, a
	}
	start, cut := strings.CutSuffix(a, ellipsis)
	return a == b || cut && strings.HasPrefix(b, start)
}
