package stdlib

import (
	"strings"

	"github.com/illu-ide/illu/interp"
	"github.com/illu-ide/illu/interp/illulang/internal/value"
)

func fileBuiltins() []Builtin {
	const (
		made    = "write_file(\"illu-example.txt\", \"mint\\nsage\\n\")\n"
		removed = "\nfile_delete(\"illu-example.txt\")"
	)
	return inGroup("Files", []Builtin{
		{
			Name: "read_file", Min: 1, Max: 1, Call: readFile,
			Signature: "read_file(path) -> string",
			Doc:       "Gives a text file's content, with `\\n` for every line end. It reads UTF-8, UTF-16, and Windows-1252 or the code page that `--encoding` names. A file that cannot be read is an error.",
			Example:   made + `display(len(read_file("illu-example.txt")))` + removed,
			Output:    "10",
		},
		{
			Name: "read_lines", Min: 1, Max: 1, Call: readLines, Fresh: true,
			Signature: "read_lines(path) -> array",
			Doc:       "Like `read_file`, but gives the lines, without their ends.",
			Example:   made + `display(read_lines("illu-example.txt"))` + removed,
			Output:    `["mint", "sage"]`,
		},
		{
			Name: "write_file", Min: 2, Max: 2, Call: fileAction("write_file", interp.EffectWriteFile),
			Signature: "write_file(path, text) -> bool",
			Doc:       "Makes or replaces a file, and tells whether that worked.",
			Example:   `display(write_file("illu-example.txt", "mint\n"))` + removed,
			Output:    "true",
		},
		{
			Name: "append_file", Min: 2, Max: 2, Call: fileAction("append_file", interp.EffectAppendFile),
			Signature: "append_file(path, text) -> bool",
			Doc:       "Adds text at the end of a file, which it makes if need be, and tells whether that worked.",
			Example:   made + "append_file(\"illu-example.txt\", \"rose\\n\")\ndisplay(read_lines(\"illu-example.txt\"))" + removed,
			Output:    `["mint", "sage", "rose"]`,
		},
		{
			Name: "file_delete", Min: 1, Max: 1, Call: fileAction("file_delete", interp.EffectDeleteFile),
			Signature: "file_delete(path) -> bool",
			Doc:       "Deletes a file, and tells whether that worked.",
			Example:   made + `display(file_delete("illu-example.txt"), exists("illu-example.txt"))`,
			Output:    "true false",
		},
		{
			Name: "file_copy", Min: 2, Max: 2, Call: fileAction("file_copy", interp.EffectCopyFile),
			Signature: "file_copy(from, to) -> bool",
			Doc:       "Copies a file, over any that has the new name, and tells whether that worked.",
			Example:   made + "display(file_copy(\"illu-example.txt\", \"illu-example.bak\"))\nfile_delete(\"illu-example.bak\")" + removed,
			Output:    "true",
		},
		{
			Name: "file_move", Min: 2, Max: 2, Call: fileAction("file_move", interp.EffectMoveFile),
			Signature: "file_move(from, to) -> bool",
			Doc:       "Moves or renames a file, and tells whether that worked.",
			Example:   made + "display(file_move(\"illu-example.txt\", \"illu-example.bak\"), exists(\"illu-example.txt\"))\nfile_delete(\"illu-example.bak\")",
			Output:    "true false",
		},
		{
			Name: "exists", Min: 1, Max: 1, Pure: true,
			Call:      fileTest("exists", func(kind interp.FileKind) bool { return kind != interp.FileMissing }),
			Signature: "exists(path) -> bool",
			Doc:       "Tells whether there is anything at the path.",
			Example:   `display(exists("."), exists("no/such/place"))`,
			Output:    "true false",
		},
		{
			Name: "is_file", Min: 1, Max: 1, Pure: true,
			Call:      fileTest("is_file", func(kind interp.FileKind) bool { return kind == interp.FileRegular }),
			Signature: "is_file(path) -> bool",
			Doc:       "Tells whether the path names an ordinary file.",
			Example:   made + `display(is_file("illu-example.txt"), is_file("."))` + removed,
			Output:    "true false",
		},
		{
			Name: "is_dir", Min: 1, Max: 1, Pure: true,
			Call:      fileTest("is_dir", func(kind interp.FileKind) bool { return kind == interp.FileFolder }),
			Signature: "is_dir(path) -> bool",
			Doc:       "Tells whether the path names a folder.",
			Example:   `display(is_dir("."))`,
			Output:    "true",
		},
		{
			Name: "list_dir", Max: 1, Call: listDir, Fresh: true,
			Signature: "list_dir([path]) -> array",
			Doc:       "Lists the names in a folder, the working one unless given, in sorted order. A folder that cannot be read is an error.",
			Example:   made + `display(contains(list_dir(), "illu-example.txt"))` + removed,
			Output:    "true",
		},
	})
}

// onPath makes a call about the path that is a builtin's one argument, "." if absent.
func (rt *Runtime) onPath(builtin string, effect interp.Effect, args []value.Value) (interp.Answer, error) {
	in := read(builtin, args)
	call := interp.Call{Effect: effect, Path: in.strOr(0, ".")}
	if in.err != nil {
		return interp.Answer{}, in.err
	}
	return rt.demand(builtin, call)
}

// tryPath is like onPath for a call that may fail. A second argument is its Text.
func (rt *Runtime) tryPath(builtin string, effect interp.Effect, args []value.Value) (answer interp.Answer, ok bool, err error) {
	in := read(builtin, args)
	call := interp.Call{Effect: effect, Path: in.str(0), Text: in.strOr(1, "")}
	if in.err != nil {
		return interp.Answer{}, false, in.err
	}
	return rt.attempt(builtin, call)
}

func readFile(rt *Runtime, args []value.Value) (value.Value, error) {
	answer, err := rt.onPath("read_file", interp.EffectReadFile, args)
	return value.String(answer.Text), err
}

func readLines(rt *Runtime, args []value.Value) (value.Value, error) {
	answer, err := rt.onPath("read_lines", interp.EffectReadFile, args)
	if err != nil || answer.Text == "" {
		return value.NewArray(nil), err
	}
	// The runtime's meter could have the call repeated, and with it the reading.
	lines, err := pieces(value.String(strings.TrimSuffix(answer.Text, "\n")), "\n", &value.Meter{Budget: rt.Budget})
	return value.NewArray(lines), err
}

func listDir(rt *Runtime, args []value.Value) (value.Value, error) {
	answer, err := rt.onPath("list_dir", interp.EffectListDir, args)
	return stringArray(answer.List), err
}

func fileAction(name string, effect interp.Effect) callFunc {
	return func(rt *Runtime, args []value.Value) (value.Value, error) {
		_, ok, err := rt.tryPath(name, effect, args)
		return value.Bool(ok), err
	}
}

func fileTest(name string, test func(interp.FileKind) bool) callFunc {
	return func(rt *Runtime, args []value.Value) (value.Value, error) {
		answer, ok, err := rt.tryPath(name, interp.EffectStat, args)
		return value.Bool(ok && test(interp.FileKind(answer.N))), err
	}
}
