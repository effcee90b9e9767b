package project

import (
	"path"
	"path/filepath"
	"slices"
	"strings"

	"github.com/illu-ide/illu/interp"
)

// How many programs are read to see which imports which, and how much of each.
const (
	maxCandidates = 64
	importsSize   = 16 << 10
)

// Main returns the path, joined to Root, of the likely main program, or "" if
// there is no program. It prefers, in this order, one that is called main and at
// most one folder down, one that no other names, one that is no test, a shallow
// one, one that is called like the folder, and one that names many others.
func (l Listing) Main() string {
	programs := l.Files[:l.programs]
	for _, file := range programs {
		if stem(file) == "main" && depth(file) <= 1 {
			return filepath.Join(l.Root, file)
		}
	}
	programs = programs[:min(len(programs), maxCandidates)]
	if len(programs) == 0 {
		return ""
	}
	names, named := l.mentions(programs)
	folder, _ := filepath.Abs(l.Root)
	faults := func(file string) []int {
		return []int{
			count(named[file]), count(isTest(file)), depth(file),
			count(stem(file) != strings.ToLower(filepath.Base(folder))), -names[file],
		}
	}
	return filepath.Join(l.Root, slices.MinFunc(programs, func(a, b string) int { return slices.Compare(faults(a), faults(b)) }))
}

// mentions counts the others that each program names, and tells which are named.
// In any language an import has the file's name before a closing quote. Tests do
// not count, since they may well import the main program.
func (l Listing) mentions(programs []string) (names map[string]int, named map[string]bool) {
	names, named = map[string]int{}, map[string]bool{}
	for _, file := range programs {
		data, err := head(filepath.Join(l.Root, file), importsSize)
		if err != nil || isTest(file) {
			continue
		}
		text, _, _ := interp.Decode(data) // what is not text names nothing
		text = strings.NewReplacer(`'`, `"`, `/`, `"`).Replace(text)
		for _, other := range programs {
			if other != file && strings.Contains(text, `"`+path.Base(other)+`"`) {
				names[file]++
				named[other] = true
			}
		}
	}
	return names, named
}

// stem is a file's name in lower case, without its folders and extension.
func stem(file string) string {
	return strings.ToLower(strings.TrimSuffix(path.Base(file), path.Ext(file)))
}

func isTest(file string) bool {
	words := strings.FieldsFunc(strings.ToLower(file), func(r rune) bool { return strings.ContainsRune("/_-. ", r) })
	return slices.Contains(words, "test") || slices.Contains(words, "tests")
}

func count(fact bool) int {
	if fact {
		return 1
	}
	return 0
}
