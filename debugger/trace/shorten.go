package trace

import (
	"strings"

	"github.com/charmbracelet/x/ansi"

	"github.com/illu-ide/illu/debugger/internal/printed"
)

// DescribeLimit is the limit to give [interp.Live.Describe] for a resolution that
// people will read. It is well above [ValueLimit], because the field that names a
// record may be its last.
const DescribeLimit = 1000

// HoldsRecord reports whether a printed value, in any language, is a record such as
// {"id": 7} or a list with one in it.
func HoldsRecord(value string) bool { return printed.HoldsRecord(value) }

// Fields returns the names and printed values of a record's own fields, in order.
// Any other value has none.
func Fields(value string) (names, values []string) {
	for _, field := range printed.Fields(value) {
		names, values = append(names, field.Path), append(values, field.Value)
	}
	return names, values
}

// Shorten leaves out a record's fields until it takes about width columns: first
// as {id: 7, …}, then {7, …}, then {…}. A width of 0 asks for the first of these.
// Any other value is returned whole, so the caller may still have to cut.
//
// The field that stays longest is the one likeliest to name the record, unless
// prefer, which may be nil, accepts the path of one, such as "customer.country".
func Shorten(value string, width int, prefer func(path string) bool) string {
	lead := ""
	if prefer != nil {
		for _, field := range printed.Leaves(value) {
			if len(field.Path) > len(lead) && prefer(field.Path) {
				lead = field.Path
			}
		}
	}
	return printed.Fit(value, width, lead)
}

// ShortenAll applies [Shorten] to each record within a text, such as a list of
// arguments, so that all of it takes about width columns. A width of 0 leaves each
// record one named field.
func ShortenAll(text string, width int) string {
	if width == 0 {
		return printed.Replace(text, func(record string) string { return printed.Fit(record, 0, "") })
	}
	outlined := printed.Replace(text, printed.Outline)
	share := (width - ansi.StringWidth(outlined)) / max(1, strings.Count(outlined, "…"))
	return printed.Replace(text, func(record string) string {
		return printed.Fit(record, max(1, ansi.StringWidth(printed.Outline(record))+share), "")
	})
}
