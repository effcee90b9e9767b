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
	if Fits(value, width) || !HoldsRecord(value) {
		return value
	}
	return shorten(value, Leaves(value), width, lead)
}

// Identify is like Short with the lead that [Telling] gives, but shows no second field
// beside a name or an id.
func Identify(value string, width int, variety map[string]int) string {
	if Fits(value, width) || !HoldsRecord(value) {
		return value
	}
	leaves := Leaves(value)
	lead := mostTelling(leaves, variety)
	if (Field{Path: lead}).namingRank() > ordinaryField {
		width = 0
	}
	return shorten(value, leaves, width, lead)
}

func shorten(value string, leaves []Field, width int, lead string) string {
	g, _ := parseValue(value)
	first := g.firstParts(1)[0]
	if _, isRecord := g.parseField(first); !isRecord {
		return g.shortList(first, width, lead)
	}
	if len(leaves) == 0 { // all that was printed is one long field
		return interp.Clip(value, max(width, longestName))
	}
	at := leadIndex(leaves, lead)
	shown := []string{g.format(leaves[at])}
	room := width - ansi.StringWidth(g.enclose(shown))
	for i, field := range leaves {
		if i == at || len(field.Path)+len(field.Value) > room {
			continue
		}
		text := g.format(field)
		if needed := len(g.separator()) + len(text); needed <= room {
			shown, room = append(shown, text), room-needed
		}
	}
	if g.hasJust(len(shown)) && !slices.ContainsFunc(Fields(value), Field.holdsRecord) {
		return g.open + strings.Join(shown, g.separator()) + g.close
	}
	return g.enclose(shown)
}

// firstParts reads no more than n parts.
func (g group) firstParts(n int) []string {
	parts := make([]string, 0, n)
	for part := range g.parts {
		parts = append(parts, part)
		if len(parts) == n {
			break
		}
	}
	return parts
}

// hasJust reports whether the group is whole and has n parts.
func (g group) hasJust(n int) bool { return !g.cut && len(g.firstParts(n+1)) == n }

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
	if len(Fields(value)) == 0 {
		return Outline(value)
	}
	leaves := Leaves(value)
	if len(leaves) == 0 {
		return short
	}
	field := leaves[leadIndex(leaves, lead)]
	if len(field.Value) > longestName {
		return short
	}
	if bare := g.enclose([]string{field.Value}); ansi.StringWidth(bare) <= width {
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
func (g group) shortList(first string, width int, lead string) string {
	first = Short(first, width-ansi.StringWidth(g.enclose([]string{""})), lead)
	if g.hasJust(1) {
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

func (g group) format(field Field) string {
	if g.close == ">" {
		return "." + field.Path + " = " + field.Value
	}
	return field.Path + ": " + field.Value
}

// leadIndex finds the field at a path, or else the likeliest name.
func leadIndex(fields []Field, lead string) int {
	if i := slices.IndexFunc(fields, func(f Field) bool { return f.Path == lead }); i >= 0 {
		return i
	}
	return slices.Index(fields, slices.MaxFunc(fields, func(a, b Field) int { return a.namingRank() - b.namingRank() }))
}

// How likely a field is to name its record, from least to most.
const (
	longField = iota
	ordinaryField
	foreignID // such as "customer_id"
	nameField
	idField
)

func (f Field) namingRank() int {
	path := strings.ToLower(f.Path)
	switch {
	case len(f.Value) > longestName:
		return longField
	case path == "id":
		return idField
	case slices.Contains([]string{"name", "key", "title"}, path):
		return nameField
	case strings.HasSuffix(path, "_id") || strings.HasSuffix(path, ".id") || strings.HasSuffix(f.Path, "Id"):
		return foreignID
	}
	return ordinaryField
}

// Variety counts, for each path, the different values that some records have there.
func Variety(records []string) map[string]int {
	seen, variety := map[Field]bool{}, map[string]int{}
	for _, record := range records {
		for _, field := range Leaves(record) {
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
	return mostTelling(Leaves(record), variety)
}

func mostTelling(fields []Field, variety map[string]int) string {
	path, bestCount, bestRank := "", -1, 0
	for _, field := range fields {
		count, rank := variety[field.Path], field.namingRank()
		if rank == longField { // it may differ everywhere, but there is no room to show where
			count = min(count, 1)
		}
		if cmp.Or(count-bestCount, rank-bestRank) > 0 {
			path, bestCount, bestRank = field.Path, count, rank
		}
	}
	return path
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
