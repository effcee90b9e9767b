package stdlib

import (
	"slices"
	"sync"
)

// table is built on first use, so that a run of another language pays nothing.
var table struct {
	once     sync.Once
	builtins []*Builtin
	byName   map[string]int
}

func buildTable() {
	builtins := slices.Concat(
		consoleBuiltins(), typeBuiltins(), conversionBuiltins(), mathBuiltins(), aggregateBuiltins(), randomBuiltins(),
		textBuiltins(), formatBuiltins(), builderBuiltins(),
		arrayBuiltins(), editBuiltins(), sortParts(), callbackBuiltins(), dictBuiltins(), matrixBuiltins(), cellBuiltins(),
		errorBuiltins(), intentBuiltins(), taskBuiltins(),
		jsonBuiltins(), fileBuiltins(), pathBuiltins(), systemBuiltins(), timeBuiltins(),
	)
	table.builtins, table.byName = make([]*Builtin, len(builtins)), make(map[string]int, len(builtins))
	for i := range builtins {
		b := &builtins[i]
		table.builtins[i], table.byName[b.Name] = b, i
		for _, alias := range b.Aliases {
			table.byName[alias] = i
		}
	}
}

// All returns every builtin, in the order of the reference. Callers must not
// change the result.
func All() []*Builtin {
	table.once.Do(buildTable)
	return table.builtins
}

// Lookup returns the position in [All] of the builtin with a name or alias. It
// also finds those that are internal or belong to a module.
func Lookup(name string) (index int, ok bool) {
	table.once.Do(buildTable)
	index, ok = table.byName[name]
	return index, ok
}

// Find is like [Lookup], but returns the builtin itself, or nil.
func Find(name string) *Builtin {
	if index, ok := Lookup(name); ok {
		return table.builtins[index]
	}
	return nil
}

// inGroup files builtins under a section of the reference.
func inGroup(group string, builtins []Builtin) []Builtin {
	for i := range builtins {
		builtins[i].Group = group
	}
	return builtins
}
