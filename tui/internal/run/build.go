package run

import (
	"slices"

	"github.com/illu-ide/illu/interp"
	"github.com/illu-ide/illu/tui/internal/text/textfile"
)

// A Build is the result of compiling a program's files.
type Build struct {
	Language interp.Language
	Sources  []*interp.Source // the main one first; also if they have errors
	Problems []interp.Diagnostic

	program interp.Program // nil if a problem is an error
}

// Compile reads and compiles a program. It fails only if the main file cannot be
// read.
func Compile(language interp.Language, path string, load interp.Loader) (Build, error) {
	main, err := load(path)
	if err != nil {
		return Build{}, err
	}
	build := Build{Language: language, Sources: []*interp.Source{main}}
	build.program, build.Problems = language.Compile(main, func(name string) (*interp.Source, error) {
		source, err := load(name)
		if err == nil {
			build.Sources = append(build.Sources, source)
		}
		return source, err
	})
	if build.program != nil {
		build.Sources = build.program.Sources()
	}
	return build, nil
}

// Runnable reports whether there is a program. The zero Build has none.
func (b Build) Runnable() bool { return b.program != nil }

// Source returns the file that a path leads to, or nil if it is not one of these.
func (b Build) Source(path string) *interp.Source {
	i := slices.IndexFunc(b.Sources, func(s *interp.Source) bool { return s.Name == path })
	if i < 0 { // only now ask the disk
		i = slices.IndexFunc(b.Sources, func(s *interp.Source) bool { return textfile.SameFile(s.Name, path) })
	}
	if i < 0 {
		return nil
	}
	return b.Sources[i]
}

// Load reads a file as it was compiled, or else from the disk.
func (b Build) Load(name string) (*interp.Source, error) {
	if source := b.Source(name); source != nil {
		return interp.NewSource(name, source.Text), nil
	}
	return interp.ReadSource(name)
}

// Errors lists the problems that keep the program from running.
func (b Build) Errors() []interp.Diagnostic {
	var errors []interp.Diagnostic
	for _, problem := range b.Problems {
		if !problem.Warning {
			errors = append(errors, problem)
		}
	}
	return errors
}
