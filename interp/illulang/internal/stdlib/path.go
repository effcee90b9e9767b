package stdlib

import (
	"cmp"
	"path/filepath"
	"strings"

	"github.com/illu-ide/illu/interp/illulang/internal/value"
)

// The path builtins cut and join text and, unlike package filepath, never tidy
// it: "a/../b" is not "b" if a is a link.

func pathBuiltins() []Builtin {
	return inGroup("Paths", []Builtin{
		{
			Name: "path_join", Max: Variadic, Call: pathJoin, Pure: true,
			Signature: "path_join(...parts) -> string",
			Doc:       "Joins the parts that are not empty, with one `/` between them.",
			Example:   `display(path_join("shop/", "tea", "mint.txt"))`,
			Output:    "shop/tea/mint.txt",
		},
		{
			Name: "path_dir", Min: 1, Max: 1, Call: textFunction("path_dir", folderOf), Pure: true,
			Signature: "path_dir(path) -> string",
			Doc:       "Gives the path without its last name, or `\".\"` if that is all there is.",
			Example:   `display(path_dir("shop/tea/mint.txt"), path_dir("mint.txt"))`,
			Output:    "shop/tea .",
		},
		{
			Name: "path_base", Min: 1, Max: 1, Call: textFunction("path_base", lastName), Pure: true,
			Signature: "path_base(path) -> string",
			Doc:       "Gives the last name in the path.",
			Example:   `display(path_base("shop/tea/mint.txt"), path_base("shop/tea/"))`,
			Output:    "mint.txt tea",
		},
		{
			Name: "path_ext", Min: 1, Max: 1, Call: textFunction("path_ext", extension), Pure: true,
			Signature: "path_ext(path) -> string",
			Doc:       "Gives the last name's ending, from its last dot on, or `\"\"`. A dot that starts the name does not count.",
			Example:   `display([path_ext("menu.tar.gz"), path_ext("v1.2/menu"), path_ext(".profile")])`,
			Output:    `[".gz", "", ""]`,
		},
	})
}

func pathJoin(rt *Runtime, args []value.Value) (value.Value, error) {
	in := read("path_join", args)
	var path []byte
	for i := range args {
		name := in.str(i)
		in.check(rt.Budget.Allow(int64(len(path)+len(name)), textGrowth))
		if in.err != nil {
			return value.Value{}, in.err
		}
		if len(path) > 0 && name != "" {
			name = strings.TrimLeftFunc(name, isSeparator)
			if !isSeparator(rune(path[len(path)-1])) {
				path = append(path, '/')
			}
		}
		path = append(path, name...)
	}
	return value.String(string(path)), nil
}

func isSeparator(r rune) bool { return r == '/' || r == filepath.Separator }

// withoutTrailing drops the separators at the end of a path, unless it is a root.
func withoutTrailing(path string) string {
	root := min(len(filepath.VolumeName(path))+1, len(path))
	return path[:max(root, len(strings.TrimRightFunc(path, isSeparator)))]
}

func folderOf(path string) string {
	folder, _ := filepath.Split(withoutTrailing(path))
	return cmp.Or(withoutTrailing(folder), ".")
}

func lastName(path string) string {
	root, name := filepath.Split(withoutTrailing(path))
	return cmp.Or(name, root)
}

func extension(path string) string { return filepath.Ext(strings.TrimLeft(lastName(path), ".")) }
