// Package imports serves the compilers that read a program from several files,
// and are told each one's name without its extension.
package imports

import (
	"cmp"
	"errors"
	"io/fs"
	"slices"
	"strings"

	"github.com/illu-ide/illu/interp"
)

// Load reads the file with a stem and an extension, which on the disk may be in
// capitals or start with one. If there is none, the error names the usual form.
func Load(load interp.Loader, stem, extension string) (*interp.Source, error) {
	source, err := load(stem + extension)
	if !errors.Is(err, fs.ErrNotExist) {
		return source, err
	}
	for _, other := range []string{strings.ToUpper(extension), strings.ToUpper(extension[:2]) + extension[2:]} {
		if source, err := load(stem + other); !errors.Is(err, fs.ErrNotExist) {
			return source, err
		}
	}
	return nil, err
}

// Sort puts diagnostics in the order of the sources, and then of their text.
func Sort(diagnostics []interp.Diagnostic, sources []*interp.Source) {
	rank := map[string]int{}
	for i, source := range sources {
		rank[source.Name] = i
	}
	slices.SortStableFunc(diagnostics, func(a, b interp.Diagnostic) int {
		return cmp.Or(rank[a.Pos.File]-rank[b.Pos.File], a.Pos.Line-b.Pos.Line, a.Pos.Col-b.Pos.Col)
	})
}
