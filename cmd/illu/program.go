package main

import (
	"fmt"
	"os"

	"github.com/illu-ide/illu/interp"
)

// readProgram reads a main file. "-" is the standard input.
func readProgram(path string) (*interp.Source, error) {
	if path == "-" {
		return interp.DecodeSource("<stdin>", os.Stdin)
	}
	return interp.ReadSource(path)
}

// compile reports the compiler's errors and warnings.
func (f *scriptFlags) compile(path string) (interp.Program, error) {
	source, err := readProgram(path)
	if err != nil {
		return nil, err
	}
	program, diagnostics := f.languageOf(path).Compile(source, f.host(path).Loader(interp.ReadSource))
	for _, d := range diagnostics {
		fmt.Fprintln(os.Stderr, d.Report())
	}
	if program == nil {
		return nil, statusUsage
	}
	return program, nil
}
