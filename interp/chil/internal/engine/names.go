package engine

import (
	"path"
	"strconv"
	"strings"

	"github.com/illu-ide/illu/interp"
	"github.com/illu-ide/illu/interp/chil/internal/cic"
	"github.com/illu-ide/illu/interp/chil/internal/expr"
	"github.com/illu-ide/illu/interp/chil/internal/value"
)

// The variables that are not a leaf's state.
const (
	valueName = "value"
	stateName = "state"
	clockName = "clock"
	heldName  = "held" // after the path of a delay
)

func joinPath(parent, name string) string {
	if parent == "" {
		return name
	}
	return parent + "." + name
}

// identifier makes a text fit to be a name in an expression.
func identifier(text string) string {
	name := strings.Map(func(r rune) rune {
		if interp.IsWordRune(r) {
			return r
		}
		return '_'
	}, text)
	if value.NameLength(name) == 0 {
		return "_" + name
	}
	return name
}

// childNames names each child by its ID, or else by its component, numbered
// among its like if it is not the only one.
func childNames(children []cic.Child) []string {
	taken := map[string]bool{valueName: true, stateName: true, clockName: true}
	latest := map[string]int{}
	claim := func(stem string, numbered bool) string {
		name := stem
		for numbered || taken[name] || expr.IsKeyword(name) {
			latest[stem]++
			name, numbered = stem+"_"+strconv.Itoa(latest[stem]), false
		}
		taken[name] = true
		return name
	}
	names, stems, alike := make([]string, len(children)), make([]string, len(children)), map[string]int{}
	for i, child := range children {
		stems[i] = identifier(path.Base(child.Component))
		alike[stems[i]]++
		if child.ID != "" {
			names[i] = claim(identifier(child.ID), false)
		}
	}
	for i, stem := range stems {
		if names[i] == "" {
			names[i] = claim(stem, alike[stem] > 1)
		}
	}
	return names
}
