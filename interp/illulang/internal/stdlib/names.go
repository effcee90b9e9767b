package stdlib

import "slices"

// Names yields the names of the builtins that are always there.
func Names(yield func(string) bool) {
	for _, b := range All() {
		if b.Internal || b.Module != "" {
			continue
		}
		if !yield(b.Name) || slices.ContainsFunc(b.Aliases, func(alias string) bool { return !yield(alias) }) {
			return
		}
	}
}

// Advice returns a hint for an undeclared name that is in a library or in the
// habits of other languages, and else "".
func Advice(name string) string {
	if index, ok := Lookup(name); ok && All()[index].Module != "" {
		return `it comes with import "` + All()[index].Module + `"`
	}
	if ours := translate(name); ours != "" {
		return "did you mean `" + ours + "`?"
	}
	return ""
}

// translate returns IlluLang's name for what other languages call otherwise.
func translate(name string) string {
	switch name {
	case "print", "println", "puts", "echo":
		return "display"
	case "null", "nil", "None", "undefined":
		return "none"
	case "length":
		return "len"
	case "append":
		return "push"
	case "sorted":
		return "sort"
	case "str":
		return "to_string"
	case "int", "float", "bool", "string":
		return "to_" + name
	}
	return ""
}
