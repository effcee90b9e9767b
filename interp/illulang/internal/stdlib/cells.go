package stdlib

import "github.com/illu-ide/illu/interp/illulang/internal/value"

func cellBuiltins() []Builtin {
	return inGroup("Reference cells", []Builtin{
		{
			Name: "ref", Min: 1, Max: 1, Quick: true, Call: newCell,
			Signature: "ref(value) -> int",
			Doc:       "Puts a value in a new cell, and gives the cell's id. Functions that have the id share the cell, which lasts until the run ends.",
			Example:   "fn pour(cups) { ref_set(cups, deref(cups) + 1) }\nvar cups = ref(0)\npour(cups)\npour(cups)\ndisplay(deref(cups))",
			Output:    "2",
		},
		{
			Name: "deref", Min: 1, Max: 1, Quick: true, Call: readCell, Pure: true,
			Signature: "deref(cell) -> value",
			Doc:       "Gives a copy of what the cell holds.",
			Example:   "var cell = ref([1, 2])\ndisplay(deref(cell))",
			Output:    "[1, 2]",
		},
		{
			Name: "ref_set", Min: 2, Max: 2, Quick: true, Call: writeCell,
			Signature: "ref_set(cell, value) -> none",
			Doc:       "Replaces what the cell holds.",
			Example:   "var cell = ref(\"cold\")\nref_set(cell, \"hot\")\ndisplay(deref(cell))",
			Output:    "hot",
		},
	})
}

func newCell(rt *Runtime, args []value.Value) (value.Value, error) {
	cells := rt.Tables[tableCells].EditArray()
	cells.Push(args[0].Share())
	return count(cells.Len()), nil
}

func readCell(rt *Runtime, args []value.Value) (value.Value, error) {
	in, cells := read("deref", args), rt.Tables[tableCells].Array().Items()
	i := in.id(0, len(cells), "cell", "ref")
	if in.err != nil {
		return value.Value{}, in.err
	}
	return cells[i], nil
}

func writeCell(rt *Runtime, args []value.Value) (value.Value, error) {
	in := read("ref_set", args)
	i := in.id(0, rt.Tables[tableCells].Array().Len(), "cell", "ref")
	if in.err == nil {
		rt.Tables[tableCells].EditArray().Set(i, args[1].Share())
	}
	return in.result(value.None())
}
