package stdlib

import "github.com/illu-ide/illu/interp/illulang/internal/value"

func dictBuiltins() []Builtin {
	return inGroup("Dicts", []Builtin{
		{
			Name: "dict", Call: newDict, Pure: true, Fresh: true,
			Signature: "dict() -> dict",
			Doc:       "Gives an empty dict, as `{}` does.",
			Example:   "var stock = dict()\nstock.mint = 4\ndisplay(stock)",
			Output:    `{"mint": 4}`,
		},
		{
			Name: "dict_get", Min: 2, Max: 2, Quick: true, Call: dictGet, Pure: true,
			Signature: "dict_get(dict, key) -> value",
			Doc:       "Gives the value of a key, or 0 if the key is missing.",
			Example:   `display(dict_get({mint: 4}, "mint"), dict_get({mint: 4}, "sage"))`,
			Output:    "4 0",
		},
		{
			Name: "dict_has", Min: 2, Max: 2, Quick: true, Call: dictHas, Pure: true,
			Signature: "dict_has(dict, key) -> bool",
			Doc:       "Tells whether the dict has a key.",
			Example:   `display(dict_has({mint: 0}, "mint"), dict_has({mint: 0}, "sage"))`,
			Output:    "true false",
		},
		{
			Name: "dict_set", Min: 3, Max: 3, Quick: true, Edit: dictSet, Stores: true,
			Signature: "dict_set(dict, key, value) -> dict",
			Doc:       "Gives the dict with a key set. A new key goes at the end." + writesBack,
			Example:   "var stock = {mint: 4}\ndict_set(stock, \"sage\", 1)\ndisplay(stock)",
			Output:    `{"mint": 4, "sage": 1}`,
		},
		{
			Name: "dict_remove", Min: 2, Max: 2, Quick: true, Edit: dictRemove,
			Signature: "dict_remove(dict, key) -> dict",
			Doc:       "Gives the dict without a key, which need not be there." + writesBack,
			Example:   "var stock = {mint: 4, sage: 1}\ndict_remove(stock, \"mint\")\ndisplay(stock)",
			Output:    `{"sage": 1}`,
		},
		{
			Name: "dict_keys", Aliases: []string{"keys"}, Min: 1, Max: 1, Pure: true, Fresh: true,
			Call:      dictListing("dict_keys", value.Size, func(key, _ value.Value) value.Value { return key }),
			Signature: "dict_keys(dict) -> array",
			Doc:       "Lists the keys, in the order in which they were added.",
			Example:   "display(dict_keys({sage: 1, mint: 4}))",
			Output:    `["sage", "mint"]`,
		},
		{
			Name: "dict_values", Aliases: []string{"values"}, Min: 1, Max: 1, Pure: true, Fresh: true,
			Call:      dictListing("dict_values", value.Size, func(_, val value.Value) value.Value { return val }),
			Signature: "dict_values(dict) -> array",
			Doc:       "Lists the values, in the order of their keys.",
			Example:   "display(dict_values({sage: 1, mint: 4}))",
			Output:    "[1, 4]",
		},
		{
			Name: "dict_items", Aliases: []string{"entries", "items"}, Min: 1, Max: 1, Pure: true, Fresh: true,
			Call:      dictListing("dict_items", pairSize, pair),
			Signature: "dict_items(dict) -> array",
			Doc:       "Lists each key with its value.",
			Example:   "display(dict_items({sage: 1, mint: 4}))",
			Output:    `[["sage", 1], ["mint", 4]]`,
		},
		{
			Name: "dict_merge", Aliases: []string{"merge"}, Min: 2, Max: 2, Call: dictMerge, Pure: true,
			Signature: "dict_merge(first, second) -> dict",
			Doc:       "Gives a dict with the keys of both. Where both have a key, the second's value wins.",
			Example:   `display(dict_merge({size: "S", milk: false}, {size: "L"}))`,
			Output:    `{"size": "L", "milk": false}`,
		},
	})
}

func newDict(*Runtime, []value.Value) (value.Value, error) { return value.NewDict().Value(), nil }

func dictGet(_ *Runtime, args []value.Value) (value.Value, error) {
	if !args[0].IsDict() || !args[1].IsString() {
		return value.Value{}, wrongLookup("dict_get", args[0], args[1])
	}
	if found, ok := args[0].Dict().Get(args[1]); ok {
		return found, nil
	}
	return value.Int(0), nil
}

func dictHas(_ *Runtime, args []value.Value) (value.Value, error) {
	if !args[0].IsDict() || !args[1].IsString() {
		return value.Value{}, wrongLookup("dict_has", args[0], args[1])
	}
	return value.Bool(args[0].Dict().Slot(args[1]) >= 0), nil
}

func dictSet(_ *Runtime, target *value.Value, args []value.Value) error {
	if !target.IsDict() || !args[0].IsString() {
		return wrongLookup("dict_set", *target, args[0])
	}
	target.EditDict().Set(args[0], args[1])
	return nil
}

func dictRemove(_ *Runtime, target *value.Value, args []value.Value) error {
	if !target.IsDict() || !args[0].IsString() {
		return wrongLookup("dict_remove", *target, args[0])
	}
	if target.Dict().Slot(args[0]) >= 0 {
		target.EditDict().Remove(args[0])
	}
	return nil
}

// wrongLookup is the error for a dict and a key of which one has the wrong type.
func wrongLookup(builtin string, dict, key value.Value) error {
	if !dict.IsDict() {
		return wrongArgument(builtin, 0, "a dict", dict)
	}
	return blame(builtin, value.CheckKey(key))
}

// dictListing returns a builtin that makes an item of itemSize bytes from each entry.
func dictListing(name string, itemSize int, item func(key, val value.Value) value.Value) callFunc {
	return func(rt *Runtime, args []value.Value) (value.Value, error) {
		in := read(name, args)
		d := in.dict(0)
		in.check(rt.Budget.Allow(int64(d.Len()), itemSize))
		if in.err != nil {
			return value.Value{}, in.err
		}
		items := make([]value.Value, 0, d.Len())
		for key, val := range d.All() {
			rt.Meter.Spend(itemSize / value.Size)
			items = append(items, item(key, val))
		}
		return rt.Meter.Sequence(value.KindArray, items), nil
	}
}

// keyWork is the work of adding a key to a dict.
const keyWork = 16

// dictMerge edits a shared copy of the first dict, so that adding a few keys to
// a large one, over and over, does not copy it each time.
func dictMerge(rt *Runtime, args []value.Value) (value.Value, error) {
	in := read("dict_merge", args)
	first, second := in.dict(0), in.dict(1)
	merged := first.Value().Share()
	if in.err != nil || first == second {
		return in.result(merged)
	}
	d := merged.EditDict()
	for key, val := range second.All() {
		rt.Meter.Spend(keyWork + key.ByteLen()/value.Size)
		d.Set(key, val.Share())
	}
	return merged, nil
}
