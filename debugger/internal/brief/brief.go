// Package brief takes out of an attempt's detail and evidence the records that would
// crowd out what decided it. A record that the goal was asked with is shown once, in
// the call, and is not repeated in each attempt.
package brief

import (
	"slices"
	"strings"

	"github.com/illu-ide/illu/debugger/internal/printed"
	"github.com/illu-ide/illu/interp"
)

// recordWidth is the room of a record within a guard's evidence.
const recordWidth = 32

// SawRecords reports whether records are among the parts of an attempt's guard.
func SawRecords(a *interp.Attempt) bool {
	return slices.ContainsFunc(a.Evidence, func(e interp.Evidence) bool { return printed.HoldsRecord(e.Value) })
}

// isArgument reports whether a value is one that the call shows.
func isArgument(r *interp.Resolution, value string) bool {
	return slices.ContainsFunc(r.Args, func(arg string) bool { return printed.Same(arg, value) })
}

// Detail returns an attempt's detail with its records short. Large ones that
// r's own line shows are only outlined.
func Detail(r *interp.Resolution, a *interp.Attempt) string {
	return printed.Replace(a.Detail, func(record string) string {
		if len(record) > recordWidth && (isArgument(r, record) || printed.Same(r.Result, record)) {
			return printed.Outline(record)
		}
		return printed.Short(record, 2*recordWidth, "")
	})
}

// Evidence returns the parts of an attempt's guard without the records that say
// nothing: the goal's own arguments, and those from which a field is only picked.
// The other records are short, and tell how they differ.
func Evidence(r *interp.Resolution, a *interp.Attempt) []interp.Evidence {
	if !SawRecords(a) {
		return a.Evidence
	}
	kept := withoutBackground(r, a.Evidence)
	values := make([]string, len(kept))
	for i, part := range kept {
		values[i] = part.Value
	}
	if !slices.ContainsFunc(values, printed.HoldsRecord) {
		return kept
	}
	variety := printed.Variety(values)
	for i, value := range values {
		kept[i].Value = printed.Short(value, recordWidth, printed.Telling(value, variety))
	}
	return kept
}

// withoutBackground drops the records that say nothing, and moves their own parts up.
func withoutBackground(r *interp.Resolution, evidence []interp.Evidence) []interp.Evidence {
	type whole struct {
		text       string
		partsDepth int // among the parts that are kept
	}
	kept := make([]interp.Evidence, 0, len(evidence))
	enclosing := make([]whole, 1, 8)
	for _, part := range evidence {
		enclosing = enclosing[:min(part.Depth+1, len(enclosing))]
		parent := enclosing[len(enclosing)-1]
		isBackground := part.Depth > 0 && !part.Decisive && printed.HoldsRecord(part.Value) &&
			(isArgument(r, part.Value) || picksFrom(parent.text, part.Text))
		if isBackground {
			enclosing = append(enclosing, whole{part.Text, parent.partsDepth})
			continue
		}
		part.Depth = parent.partsDepth
		kept, enclosing = append(kept, part), append(enclosing, whole{part.Text, part.Depth + 1})
	}
	return kept
}

// picksFrom reports whether an expression selects a part of another.
func picksFrom(selection, whole string) bool {
	rest, ok := strings.CutPrefix(selection, whole)
	return ok && (strings.HasPrefix(rest, ".") || strings.HasPrefix(rest, "["))
}
