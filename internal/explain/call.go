package explain

import (
	"slices"
	"strings"

	"github.com/charmbracelet/x/ansi"

	"github.com/illu-ide/illu/internal/printed"
	"github.com/illu-ide/illu/interp"
)

// A Call is a resolution's arguments and result, and the field by which each
// record among them is to be known.
type Call struct {
	resolution *interp.Resolution
	argLeads   []string
	resultLead string
}

// Neighbours are resolutions that are shown together. The zero value has none.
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

// Add counts a resolution among the neighbours. It must come before any Call.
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

// Call chooses how to show r among its neighbours. sought is a text that the
// reader is looking for, or "".
func (n *Neighbours) Call(r *interp.Resolution, sought string) Call {
	c := Call{resolution: r, argLeads: make([]string, len(r.Args))}
	for i, arg := range r.Args {
		if printed.HoldsRecord(arg) {
			c.argLeads[i] = printed.Telling(arg, n.variety(column{r.Goal, i}))
		}
	}
	if printed.HoldsRecord(r.Result) {
		c.resultLead = resultLead(r, n.variety(column{r.Goal, resultColumn}), strings.ToLower(sought))
	}
	return c
}

// CallOf chooses how to show a resolution that stands alone.
func CallOf(r *interp.Resolution) Call { return new(Neighbours).Call(r, "") }

// resultLead returns the field of a result that is news: the one sought, or else
// one that did not come in with the arguments, and preferably one that varies.
func resultLead(r *interp.Resolution, variety map[string]int, sought string) string {
	fields := printed.Fields(r.Result)
	for _, field := range fields {
		if sought != "" && strings.Contains(strings.ToLower(field.Value), sought) {
			return field.Path
		}
	}
	for _, arg := range r.Args {
		given := printed.Fields(arg)
		fields = slices.DeleteFunc(fields, func(f printed.Field) bool { return slices.Contains(given, f) })
	}
	if len(fields) == 0 {
		return ""
	}
	return fields[max(0, slices.IndexFunc(fields, func(f printed.Field) bool { return variety[f.Path] > 1 }))].Path
}

// Args returns the arguments, with each record in about width columns. A record
// always keeps the field that it is known by, and one with a name needs no other.
func (c Call) Args(width int) []string {
	args := make([]string, len(c.argLeads))
	for i, arg := range c.resolution.Args {
		room := width
		if printed.IsName(c.argLeads[i]) && !printed.Fits(arg, width) {
			room = 0
		}
		args[i] = printed.Short(arg, room, c.argLeads[i])
	}
	return args
}

// Result returns the result, in about width columns if it is a record.
func (c Call) Result(width int) string { return printed.Fit(c.resolution.Result, width, c.resultLead) }

// ShortResults lists the shortest forms of the result that still show a value: a
// record's field with its name, and then without.
func (c Call) ShortResults() []string {
	named := printed.Short(c.resolution.Result, 0, c.resultLead)
	if bare := c.Result(ansi.StringWidth(named) - 1); bare != printed.Outline(c.resolution.Result) {
		return []string{named, bare}
	}
	return []string{named}
}
