package stdlib

import "github.com/illu-ide/illu/interp/illulang/internal/value"

// A builder is two neighbours in its table: the text, which value.Join extends
// in place, and the number of appends.
const builderSlots = 2

func builderBuiltins() []Builtin {
	const filled = "var sb = sb_new()\nsb_append(sb, \"thé \")\nsb_append(sb, 42)\n"
	return inGroup("String builders", []Builtin{
		{
			Name: "sb_new", Call: newBuilder,
			Signature: "sb_new() -> int",
			Doc:       "Makes an empty string builder, and gives its id. Whoever has the id can add to the same text.",
			Example:   "var sb = sb_new()\nforeach([1, 2, 3], fn(n) => sb_append(sb, n))\ndisplay(sb_to_string(sb))",
			Output:    "123",
		},
		{
			Name: "sb_append", Min: 2, Max: 2, Call: appendToBuilder,
			Signature: "sb_append(builder, value) -> none",
			Doc:       "Adds a value as `display` would print it.",
			Example:   "var sb = sb_new()\nsb_append(sb, \"cups: \")\nsb_append(sb, [1, 2])\ndisplay(sb_to_string(sb))",
			Output:    "cups: [1, 2]",
		},
		{
			Name: "sb_to_string", Min: 1, Max: 1, Quick: true, Pure: true,
			Call:      builderQuery("sb_to_string", func(text, _ value.Value) value.Value { return text }),
			Signature: "sb_to_string(builder) -> string",
			Doc:       "Gives the text so far.",
			Example:   filled + "display(sb_to_string(sb))",
			Output:    "thé 42",
		},
		{
			Name: "sb_len", Min: 1, Max: 1, Pure: true,
			Call:      builderQuery("sb_len", func(text, _ value.Value) value.Value { return count(text.RuneLen()) }),
			Signature: "sb_len(builder) -> int",
			Doc:       "Counts the characters so far.",
			Example:   filled + "display(sb_len(sb))",
			Output:    "6",
		},
		{
			Name: "sb_count", Min: 1, Max: 1, Pure: true,
			Call:      builderQuery("sb_count", func(_, appends value.Value) value.Value { return appends }),
			Signature: "sb_count(builder) -> int",
			Doc:       "Counts the calls of `sb_append` since the builder was made or cleared.",
			Example:   filled + "display(sb_count(sb))",
			Output:    "2",
		},
		{
			Name: "sb_clear", Min: 1, Max: 1, Call: clearBuilder,
			Signature: "sb_clear(builder) -> none",
			Doc:       "Empties the builder, and sets its count to 0.",
			Example:   filled + "sb_clear(sb)\ndisplay(sb_len(sb), sb_count(sb))",
			Output:    "0 0",
		},
	})
}

func newBuilder(rt *Runtime, _ []value.Value) (value.Value, error) {
	builders := rt.Tables[tableBuilders].EditArray()
	builders.Push(value.String(""))
	builders.Push(value.Int(0))
	return count(builders.Len() / builderSlots), nil
}

// builder returns the first slot of the builder whose id is args[0], and what it holds.
func (rt *Runtime) builder(builtin string, args []value.Value) (slot int, text, appends value.Value, err error) {
	in, builders := read(builtin, args), rt.Tables[tableBuilders].Array().Items()
	slot = builderSlots * in.id(0, len(builders)/builderSlots, "string builder", "sb_new")
	if in.err != nil {
		return 0, value.Value{}, value.Value{}, in.err
	}
	return slot, builders[slot], builders[slot+1], nil
}

func (rt *Runtime) setBuilder(slot int, text value.Value, appends int64) {
	builders := rt.Tables[tableBuilders].EditArray()
	builders.Set(slot, text)
	builders.Set(slot+1, value.Int(appends))
}

func builderQuery(name string, answer func(text, appends value.Value) value.Value) callFunc {
	return func(rt *Runtime, args []value.Value) (value.Value, error) {
		_, text, appends, err := rt.builder(name, args)
		if err != nil {
			return value.Value{}, err
		}
		return answer(text, appends), nil
	}
}

func appendToBuilder(rt *Runtime, args []value.Value) (value.Value, error) {
	slot, text, appends, err := rt.builder("sb_append", args)
	if err == nil {
		text, err = rt.Meter.Concat(text, args[1])
	}
	if err == nil {
		rt.setBuilder(slot, text, appends.Int()+1)
	}
	return value.None(), err
}

func clearBuilder(rt *Runtime, args []value.Value) (value.Value, error) {
	slot, _, _, err := rt.builder("sb_clear", args)
	if err == nil {
		rt.setBuilder(slot, value.String(""), 0)
	}
	return value.None(), err
}
