package explain

import (
	"fmt"
	"maps"

	"github.com/illu-ide/illu/interp"
)

// Goals are the names that a filter could mean: those that candidates are written
// for, and those that a run has been seen to ask for.
type Goals map[string]bool

// GoalsOf returns the goals of some candidates.
func GoalsOf(candidates []interp.Candidate) Goals {
	goals := Goals{}
	for _, c := range candidates {
		goals[c.Goal] = true
	}
	return goals
}

// Unknown says that a filter's goal is none of these, and names a near one. It
// returns "" if the goal is known, or stands for every goal.
func (g Goals) Unknown(goal string, words interp.Words) string {
	if goal == "" || goal == "*" || g[goal] {
		return ""
	}
	text := fmt.Sprintf("found no %s named %q", words.OrGeneral().Goal, goal)
	if near := interp.Nearest(goal, maps.Keys(g)); near != "" {
		text += "; did you mean " + interp.Visible(near) + "?"
	}
	return text
}
