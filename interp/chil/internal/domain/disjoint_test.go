package domain

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/illu-ide/illu/interp/chil/internal/document"
	"github.com/illu-ide/illu/interp/chil/internal/value"
	"github.com/illu-ide/illu/interp/internal/scripttest"
)

func parsed(t *testing.T, text string) []value.Value {
	v, err := value.Parse(text)
	if err != nil {
		t.Fatal(err)
	}
	return v.(*value.List).Items
}

// The generated types can tell no other values apart than the witnesses, so one
// is empty exactly if it holds none of those.
func TestTheWarningIsExactWithoutLookingInsideAndElseNeverFalse(t *testing.T) {
	flat := parsed(t, `["any", "number", "string", "list", "lookup", "true or false", {"?": null}, {"?": true}, {"?": false},
		{"?": 0}, {"?": -1}, {"?": "a"}, {"?": []}, {"?": {}}, {"less than": 0}, {"more than": -1}, {"less than ?": -1}, {"more than ?": 0}]`)
	deep := parsed(t, `[{"list": "number"}, {"list": "string"}, {"lookup": {"k": "number"}}, {"lookup": {"k": "string"}}, {"lookup": {"/k/": "string"}}]`)
	witnesses := parsed(t, `[null, true, false, -2, -1, -0.5, 0, 1, "a", "b", [], [1], ["a"], [null], {}, {"j": 1}, {"k": 1}, {"k": "a"}, {"k": null}]`)
	random := rand.New(rand.NewPCG(scripttest.Seed(1), 2))
	pair := func(key string, v value.Value) value.Value { return value.NewLookup(map[string]value.Value{key: v}) }
	var generate func(atoms []value.Value, key string, depth int) value.Value
	generate = func(atoms []value.Value, key string, depth int) value.Value {
		member := func() value.Value {
			return generate(atoms, []string{"", "not", "union", "intersect"}[random.IntN(4)], depth-1)
		}
		switch {
		case key == "" || depth == 0:
			return atoms[random.IntN(len(atoms))]
		case key == "not":
			return pair(key, member())
		}
		return pair(key, value.NewList([]value.Value{member(), member()}))
	}
	for i := range 10_000 {
		exact, atoms := i%2 == 0, flat
		if !exact {
			atoms = slices.Concat(flat, deep, deep, deep)
		}
		written := document.Wrap(generate(atoms, "intersect", 4))
		parsed, warnings := Parse(written)
		warned := slices.ContainsFunc(warnings, func(p *document.Problem) bool { return p.Node == written.Keys[0] })
		if empty := !slices.ContainsFunc(witnesses, parsed.Holds); warned != empty && (exact || warned) {
			t.Fatalf("%s: warned %t, empty %t", parsed.Format(0), warned, empty)
		}
	}
}
