package trace

import (
	"slices"
	"strings"

	"github.com/illu-ide/illu/debugger/internal/printed"
	"github.com/illu-ide/illu/interp"
)

// Neighbours are resolutions that are shown together. They shorten each record to the
// field that tells it from those in the same place of the others: of ten orders that
// differ only by "kg", each keeps its "kg". The zero value has none, and suits a
// resolution that stands alone.
type Neighbours struct {
	byGoal    map[string][]*interp.Resolution
	varieties map[column]map[string]int
}

// A column is one argument, or the result, of all the resolutions of a goal.
type column struct {
	goal string
	arg  int
}

const resultColumn = -1

// Add counts a resolution among the neighbours. Add them all before asking about any.
func (n *Neighbours) Add(r *interp.Resolution) {
	if n.byGoal == nil {
		n.byGoal, n.varieties = map[string][]*interp.Resolution{}, map[column]map[string]int{}
	}
	n.byGoal[r.Goal] = append(n.byGoal[r.Goal], r)
}

func (n *Neighbours) variety(c column) map[string]int {
	if variety, ok := n.varieties[c]; ok || n.varieties == nil {
		return variety
	}
	var values []string
	for _, r := range n.byGoal[c.goal] {
		if c.arg == resultColumn {
			values = append(values, r.Result)
		} else if c.arg < len(r.Args) {
			values = append(values, r.Args[c.arg])
		}
	}
	n.varieties[c] = printed.Variety(values)
	return n.varieties[c]
}

// Args returns r's arguments, with each record in about width columns. A record always
// keeps the field that it is known by, and needs no other if that is a name or an id.
func (n *Neighbours) Args(r *interp.Resolution, width int) []string {
	args := make([]string, len(r.Args))
	for i, arg := range r.Args {
		args[i] = printed.Identify(arg, width, n.variety(column{r.Goal, i}))
	}
	return args
}

// Result returns r's result, shortened to width as by [Shorten]. It keeps a field whose
// value contains sought, in any case, unless that is "".
func (n *Neighbours) Result(r *interp.Resolution, width int, sought string) string {
	if printed.Fits(r.Result, width) || !printed.HoldsRecord(r.Result) {
		return r.Result
	}
	return printed.Fit(r.Result, width, resultLead(r, n.variety(column{r.Goal, resultColumn}), strings.ToLower(sought)))
}

// resultLead returns the field by which to show a result: the one sought, or else
// one that did not come in with the arguments, and preferably one that varies.
func resultLead(r *interp.Resolution, variety map[string]int, sought string) string {
	fields := printed.Leaves(r.Result)
	for _, field := range fields {
		if sought != "" && strings.Contains(strings.ToLower(field.Value), sought) {
			return field.Path
		}
	}
	for _, arg := range r.Args {
		given := printed.Leaves(arg)
		fields = slices.DeleteFunc(fields, func(f printed.Field) bool { return slices.Contains(given, f) })
	}
	if len(fields) == 0 {
		return ""
	}
	return fields[max(0, slices.IndexFunc(fields, func(f printed.Field) bool { return variety[f.Path] > 1 }))].Path
}
