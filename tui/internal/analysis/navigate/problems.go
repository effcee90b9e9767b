package navigate

import (
	"cmp"
	"slices"

	"github.com/illu-ide/illu/interp"
	"github.com/illu-ide/illu/themes"
)

// NextProblem edits the next of some problems, which have the errors first. Going on
// from one to the next, it comes to them all in that order.
func (n *Navigator) NextProblem(from interp.Pos, problems []interp.Diagnostic) {
	if len(problems) == 0 {
		n.shell.Notify(themes.Good, "There are no problems.")
		return
	}
	d, role := n.problemAfter(from, onePerPlace(problems)), themes.Bad
	if d.Warning {
		role = themes.Caution
	}
	n.trail, n.problem = append(n.trail, from), d.Pos
	n.shell.Edit(d.Pos)
	n.shell.Notify(role, d.Summary())
}

// problemAfter offers no warning before the errors have been seen. Among equals it
// prefers one further down in the same file.
func (n *Navigator) problemAfter(from interp.Pos, problems []interp.Diagnostic) interp.Diagnostic {
	here := slices.IndexFunc(problems, func(d interp.Diagnostic) bool { return d.Pos == from })
	if next := problems[(here+1)%len(problems)]; here >= 0 && (from == n.problem || next.Warning == problems[0].Warning) {
		return next
	}
	below := slices.IndexFunc(problems, func(d interp.Diagnostic) bool {
		return d.Warning == problems[0].Warning && d.Pos.File == from.File && cmp.Or(d.Pos.Line-from.Line, d.Pos.Col-from.Col) > 0
	})
	return problems[max(below, 0)]
}

// onePerPlace keeps the first problem of each place, since the cursor tells no more.
func onePerPlace(problems []interp.Diagnostic) []interp.Diagnostic {
	var kept []interp.Diagnostic
	taken := map[interp.Pos]bool{}
	for _, d := range problems {
		if !taken[d.Pos] {
			kept, taken[d.Pos] = append(kept, d), true
		}
	}
	return kept
}
