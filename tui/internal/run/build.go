package run

import "github.com/illu-ide/illu/interp"

// A Build is the result of compiling a program's files.
type Build struct {
	Sources  []*interp.Source // the main one first; also if they have errors
	Problems []interp.Diagnostic

	program interp.Program // nil if a problem is an error
}

// Compile reads and compiles a program. It fails only if the main file cannot be
// read.
func Compile(language interp.Language, path string) (Build, error) {
	main, err := interp.ReadSource(path)
	if err != nil {
		return Build{}, err
	}
	build := Build{Sources: []*interp.Source{main}}
	build.program, build.Problems = language.Compile(main, func(name string) (*interp.Source, error) {
		source, err := interp.ReadSource(name)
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
