package main

import (
	"fmt"
	"os"

	"github.com/illu-ide/illu/interp"
)

// readProgram reads a main file, and hands warn its warning, if any. "-" is the
// standard input.
func readProgram(path string, page interp.CodePage, warn func(interp.Diagnostic)) (*interp.Source, error) {
	read := interp.Loader(page.ReadSource)
	if path == "-" {
		read = func(string) (*interp.Source, error) { return page.DecodeSource("<stdin>", os.Stdin) }
	}
	return read.OnWarning(warn)(path)
}

func printDiagnostic(d interp.Diagnostic) { fmt.Fprintln(os.Stderr, d.Report()) }

// compile reports the compiler's errors and warnings, after those about the files'
// encodings, which may well explain them.
func (f *scriptFlags) compile(path string) (interp.Program, error) {
	source, err := readProgram(path, f.encoding.CodePage, printDiagnostic)
	if err != nil {
		return nil, err
	}
	load := f.host(path).Loader(f.encoding.ReadSource).OnWarning(printDiagnostic)
	program, diagnostics := f.languageOf(path).Compile(source, load)
	for _, d := range diagnostics {
		printDiagnostic(d)
	}
	if program == nil {
		return nil, statusUsage
	}
	return program, nil
}
