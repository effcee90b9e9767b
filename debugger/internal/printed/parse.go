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

// A group is a printed record or list, split into its parts.
type group struct {
	open, close string   // open includes the name of a record's type
	parts       []string // the last may be cut
	cut         bool     // the text ended before the closing bracket
	length      int      // in bytes of the text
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
	if g.split(text) {
		return g, true
	}
	before, _, found := strings.Cut(text, ellipsis)
	g.split(before)
	g.cut, g.length = true, len(before)+len(ellipsis)
	return g, found
}

// split finds the parts, and reports whether the group was closed.
func (g *group) split(text string) bool {
	g.parts = nil
	start, depth := len(g.open), 0
	for i := start; i < len(text); i++ {
		switch c := text[i]; c {
		case '"':
			i += quotedLength(text[i:]) - 1
		case '<', '{', '[', '(':
			depth++
		case '>', '}', ']', ')':
			if depth == 0 && c == g.close[0] {
				g.add(text[start:i])
				g.length = i + 1
				return true
			}
			depth = max(0, depth-1)
		case ',', ';':
			if depth == 0 {
				g.add(text[start:i])
				start = i + 1
			}
		}
	}
	g.add(text[start:] + ellipsis)
	return false
}

func (g *group) add(part string) {
	if part = strings.TrimSpace(part); part != "" {
		g.parts = append(g.parts, part)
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

// fields returns the group's own fields. A list has none.
func (g group) fields() []Field {
	var fields []Field
	for _, part := range g.parts {
		if field, ok := g.parseField(part); ok {
			fields = append(fields, field)
		}
	}
	return fields
}

func (g group) parseField(part string) (Field, bool) {
	switch {
	case g.close == ">" && part[0] == '.':
		key, value, ok := strings.Cut(part[1:], " = ")
		return Field{key, value}, ok
	case g.close != "}":
		return Field{}, false
	}
	length := len(part) - len(strings.TrimLeft(part, "-.0123456789"))
	if part[0] == '"' {
		length = quotedLength(part)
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

// parseValue reads a printed value that is a group.
func parseValue(value string) (group, bool) {
	g, ok := parseGroup(value)
	return g, ok && g.length == len(value)
}

// HoldsRecord reports whether a value is a record, or a list with one in it.
func HoldsRecord(value string) bool {
	if !mayHoldRecord(value) {
		return false
	}
	g, ok := parseValue(value)
	return ok && slices.ContainsFunc(g.parts, func(part string) bool {
		_, isField := g.parseField(part)
		return isField || HoldsRecord(part)
	})
}

// mayHoldRecord spares most texts the parsing.
func mayHoldRecord(text string) bool {
	return strings.Contains(text, "{") || strings.Contains(text, "<.")
}

// Parts returns a record's own fields, or nil for any other value.
func Parts(value string) []Field {
	if strings.HasPrefix(value, "[") {
		return nil
	}
	g, ok := parseValue(value)
	if !ok {
		return nil
	}
	return g.fields()
}

// Fields returns the fields of a record that are no records themselves: first its
// own, and then those of the records in it. One that was cut is left out.
func Fields(value string) []Field {
	const deepest = 3
	var leaves []Field
	level := Parts(value)
	for range deepest {
		var next []Field
		for _, field := range level {
			switch {
			case HoldsRecord(field.Value):
				for _, inner := range Parts(field.Value) {
					next = append(next, Field{field.Path + "." + inner.Path, inner.Value})
				}
			case !strings.HasSuffix(field.Value, ellipsis):
				leaves = append(leaves, field)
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
