package stdlib

import (
	"cmp"
	"slices"
)

// Names yields the names of the builtins that are always there.
func Names(yield func(string) bool) {
	for _, b := range All() {
		if !b.AlwaysThere() {
			continue
		}
		if !yield(b.Name) || slices.ContainsFunc(b.Aliases, func(alias string) bool { return !yield(alias) }) {
			return
		}
	}
}

// Advice returns a hint for an undeclared name that belongs elsewhere, or to the
// habits of other languages, and else "".
func Advice(name string) string {
	if b := Find(name); b != nil && b.Module != "" {
		return `it comes with import "` + b.Module + `"`
	}
	if name == "error" || name == "error_kind" {
		return "it exists only in an instead block"
	}
	if ours := translate(name); ours != "" {
		return "did you mean `" + ours + "`?"
	}
	return ""
}

// DeclareAdvice returns the hint for assigning to a name that is no variable.
func DeclareAdvice(name string) string {
	return "`var " + name + " = ...` declares a variable of that name"
}

// Meant returns the builtin that a program can call by a name, or that other
// languages know by it, or nil.
func Meant(name string) *Builtin {
	if b := Find(cmp.Or(translate(name), name)); b != nil && b.AlwaysThere() {
		return b
	}
	return nil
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
