package stdlib

import (
	"slices"
	"sync"
)

// A catalogue is the builtins, and the position of each by name and by alias.
type catalogue struct {
	builtins []*Builtin
	byName   map[string]int
}

var table = sync.OnceValue(func() catalogue {
	builtins := slices.Concat(
		taskBuiltins(),
	)
	c := catalogue{make([]*Builtin, len(builtins)), make(map[string]int, len(builtins))}
	for i := range builtins {
		b := &builtins[i]
		c.builtins[i], c.byName[b.Name] = b, i
		for _, alias := range b.Aliases {
			c.byName[alias] = i
		}
	}
	return c
})

// All returns every builtin, in the order of the reference. Callers must not
// change the result.
func All() []*Builtin { return table().builtins }

// Lookup returns the position in [All] of the builtin with a name or alias. It
// also finds those that are internal or belong to a module.
func Lookup(name string) (index int, ok bool) {
	index, ok = table().byName[name]
	return index, ok
}
