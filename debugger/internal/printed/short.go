package printed

import (
	"cmp"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/charmbracelet/x/ansi"

	"github.com/illu-ide/illu/interp"
)

// longestName is the most bytes of a value by which a record can be known at a glance.
const longestName = 24

// Short returns a value in about width columns. A record that does not fit keeps
// the field at the path lead, as in {id: 7, …}, and as many others as there is
// room for. With no such path it keeps the field that is likeliest to name it.
//
// That one field stays whatever the width, and a value that holds no record stays
// whole, so the caller may still have to cut.
func Short(value string, width int, lead string) string {
	if !HoldsRecord(value) || Fits(value, width) {
		return value
	}
	g, _ := parseValue(value)
	if _, isRecord := g.parseField(g.parts[0]); !isRecord {
		return g.shortList(width, lead)
	}
	fields := leadFirst(Fields(value), lead)
	if len(fields) == 0 { // all that was printed is one long field
		return interp.Clip(value, max(width, longestName))
	}
	shown := []string{g.spell(fields[0])}
	room := width - ansi.StringWidth(g.enclose(shown))
	for _, field := range fields[1:] {
		if spelt := g.separator() + g.spell(field); len(spelt) <= room {
			shown, room = append(shown, g.spell(field)), room-len(spelt)
		}
	}
	if len(shown) == len(g.parts) && !g.cut && !slices.ContainsFunc(g.fields(), Field.holdsRecord) {
		return g.open + strings.Join(shown, g.separator()) + g.close
	}
	return g.enclose(shown)
}

// Fits reports whether a value is whole, and no wider than width.
func Fits(value string, width int) bool {
	return len(value) <= utf8.UTFMax*width && ansi.StringWidth(value) <= width && !strings.HasSuffix(value, ellipsis)
}

func (f Field) holdsRecord() bool { return HoldsRecord(f.Value) }

// Fit is like Short, but where even one field is too wide it gives up that field's
// name, and then its value. A long text, such as an error's message, is left for
// the caller to cut, since its start says more than an outline. A width of 0 asks
// for the shortest form that keeps the name.
func Fit(value string, width int, lead string) string {
	short := Short(value, width, lead)
	if width == 0 || ansi.StringWidth(short) <= width || !HoldsRecord(value) {
		return short
	}
	g, _ := parseValue(value)
	if len(g.fields()) == 0 {
		return Outline(value)
	}
	fields := leadFirst(Fields(value), lead)
	if len(fields) == 0 || len(fields[0].Value) > longestName {
		return short
	}
	if bare := g.enclose([]string{fields[0].Value}); ansi.StringWidth(bare) <= width {
		return bare
	}
	return Outline(value)
}

// Outline returns a record or list without its parts, as in {…}.
func Outline(value string) string {
	g, ok := parseValue(value)
	if !ok {
		return value
	}
	return g.enclose(nil)
}

// shortList shows a list by its first item.
func (g group) shortList(width int, lead string) string {
	first := Short(g.parts[0], width-ansi.StringWidth(g.enclose([]string{""})), lead)
	if len(g.parts) == 1 && !g.cut {
		return g.open + first + g.close
	}
	return g.enclose([]string{first})
}

// enclose puts some parts in the group's brackets, with a mark for the rest.
func (g group) enclose(parts []string) string {
	return g.open + strings.Join(append(slices.Clip(parts), ellipsis), g.separator()) + g.close
}

func (g group) separator() string {
	if g.close == ">" {
		return "; "
	}
	return ", "
}

func (g group) spell(field Field) string {
	if g.close == ">" {
		return "." + field.Path + " = " + field.Value
	}
	return field.Path + ": " + field.Value
}

// leadFirst moves the field at a path to the front, or else the likeliest name.
func leadFirst(fields []Field, lead string) []Field {
	if len(fields) == 0 {
		return nil
	}
	i := slices.IndexFunc(fields, func(f Field) bool { return f.Path == lead })
	if i < 0 {
		i = slices.Index(fields, slices.MaxFunc(fields, func(a, b Field) int { return a.namingRank() - b.namingRank() }))
	}
	return slices.Concat(fields[i:i+1], fields[:i], fields[i+1:])
}

// namingRank says how likely the field is to name its record; higher is likelier.
func (f Field) namingRank() int {
	path := strings.ToLower(f.Path)
	switch {
	case len(f.Value) > longestName:
		return 0
	case path == "id":
		return 4
	case slices.Contains([]string{"name", "key", "title"}, path):
		return 3
	case strings.HasSuffix(path, "_id") || strings.HasSuffix(path, ".id") || strings.HasSuffix(f.Path, "Id"):
		return 2
	}
	return 1
}

// IsName reports whether the field at a path is meant to name its record, as id is.
func IsName(path string) bool { return Field{Path: path}.namingRank() > 1 }

// Variety counts, for each path, the different values that some records have there.
func Variety(records []string) map[string]int {
	seen, variety := map[Field]bool{}, map[string]int{}
	for _, record := range records {
		for _, field := range Fields(record) {
			if !seen[field] {
				seen[field] = true
				variety[field.Path]++
			}
		}
	}
	return variety
}

// Telling returns the path of the field that best tells a record from those whose
// [Variety] is given, or "" if it has no fields.
func Telling(record string, variety map[string]int) string {
	fields := Fields(record)
	if len(fields) == 0 {
		return ""
	}
	// A long text may differ everywhere, but there is no room to show where.
	telling := func(f Field) int {
		if f.namingRank() == 0 {
			return min(variety[f.Path], 1)
		}
		return variety[f.Path]
	}
	return slices.MaxFunc(fields, func(a, b Field) int {
		return cmp.Or(telling(a)-telling(b), a.namingRank()-b.namingRank())
	}).Path
}

// longestSentence bounds the search for records in a sentence, which a program
// can make of any length.
const longestSentence = 4096

// Replace returns a sentence with each value in it that holds a record replaced.
// Quoted strings and `code` stay as they are.
func Replace(sentence string, replace func(value string) string) string {
	if !mayHoldRecord(sentence) {
		return sentence
	}
	var out strings.Builder
	rest := sentence
	for rest != "" && len(sentence)-len(rest) < longestSentence {
		piece := firstPiece(rest[:min(len(rest), longestSentence)])
		rest = rest[len(piece):]
		if HoldsRecord(piece) {
			piece = replace(piece)
		}
		out.WriteString(piece)
	}
	return out.String() + rest
}

// firstPiece returns the record, string, code, word or byte with which text begins.
func firstPiece(text string) string {
	if g, ok := parseGroup(text); ok && text[0] != '(' && HoldsRecord(text[:g.length]) {
		return text[:g.length]
	}
	switch text[0] {
	case '"':
		return text[:quotedLength(text)]
	case '`':
		return text[:strings.IndexByte(text[1:], '`')+2]
	}
	return text[:max(1, len(text)-len(strings.TrimLeftFunc(text, isWordRune)))]
}

// Cut is like [strings.Cut], for a separator that is outside the sentence's
// records, strings and `code`.
func Cut(sentence, separator string) (before, after string, found bool) {
	for at := 0; at < min(len(sentence), longestSentence); {
		if rest, ok := strings.CutPrefix(sentence[at:], separator); ok {
			return sentence[:at], rest, true
		}
		at += len(firstPiece(sentence[at:min(len(sentence), at+longestSentence)]))
	}
	return sentence, "", false
}
