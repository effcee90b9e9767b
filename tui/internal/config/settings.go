package config

import (
	"fmt"

	"github.com/illu-ide/illu/interp"
	"github.com/illu-ide/illu/tui/internal/keys"
)

// Settings are ready to use, whatever was wrong with the file.
type Settings struct {
	Theme    string
	TabWidth int
	CodePage interp.CodePage
	Keys     *keys.Map
	Problems []Problem
}

// Load reads a config file, which need not exist, and rebinds the table as it says.
func Load(path string, table *keys.Map) Settings {
	var actions []string
	for _, b := range table.Bindings() {
		actions = append(actions, string(b.Action))
	}
	chosen, problems := readFile(path, actions)
	takers := map[keys.Action]rebinding{}
	for _, r := range chosen.Keys {
		displaced, err := table.Rebind(keys.Action(r.Action), r.Keys)
		if err != nil {
			problems = append(problems, Problem{Path: path, Line: r.Line, Message: err.Error()})
		} else {
			delete(takers, keys.Action(r.Action))
		}
		for _, action := range displaced {
			takers[action] = r
		}
	}
	for _, b := range table.Bindings() {
		if r, lost := takers[b.Action]; lost && len(b.Keys()) == 0 {
			message := fmt.Sprintf("%s takes the last key of %s; give that another, or [] for none", r.Action, b.Action)
			problems = append(problems, Problem{Path: path, Line: r.Line, Message: message})
		}
	}
	return Settings{Theme: chosen.Theme, TabWidth: chosen.TabWidth, CodePage: chosen.CodePage, Keys: table, Problems: problems}
}
