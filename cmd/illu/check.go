package main

import (
	"encoding/json"
	"fmt"
	"os"

	"github.com/spf13/cobra"

	"github.com/illu-ide/illu/interp"
)

type checkFlags struct {
	languageFlag
	encoding     encodingFlag
	strict, json bool
}

func newCheck() *cobra.Command {
	var flags checkFlags
	cmd := &cobra.Command{
		Use:   "check [flags] FILE...",
		Short: "Report errors and likely mistakes without running anything",
		Long: "Report each file's errors and likely mistakes, and those of what it imports.\n" +
			"The status is 2 after an error, and 0 after warnings unless --strict is given.",
		Args: needsFile,
		RunE: func(_ *cobra.Command, paths []string) error { return flags.check(paths) },
	}
	flags.addLanguageTo(cmd)
	flags.encoding.addTo(cmd)
	cmd.Flags().BoolVar(&flags.strict, "strict", false, "end with status 1 if there is a warning")
	cmd.Flags().BoolVar(&flags.json, "json", false, "print a line of JSON for each diagnostic, on the standard output")
	cmd.ValidArgsFunction = cobra.FixedCompletions(extensions(), cobra.ShellCompDirectiveFilterFileExt)
	return cmd
}

func (f *checkFlags) check(paths []string) error {
	var status exitStatus
	reported := map[string]bool{} // several files may import the same one
	for _, path := range paths {
		diagnostics, err := f.diagnose(path)
		if err != nil {
			fmt.Fprintln(os.Stderr, "illu:", err)
			status = statusUsage
			continue
		}
		for _, d := range diagnostics {
			if !d.Warning {
				status = statusUsage
			} else if f.strict {
				status = max(status, statusFailed)
			}
			if !reported[d.Error()] {
				reported[d.Error()] = true
				f.report(&d)
			}
		}
	}
	return status
}

// diagnose returns the warnings about a program's encodings, and then the language's own.
func (f *checkFlags) diagnose(path string) ([]interp.Diagnostic, error) {
	var warnings []interp.Diagnostic
	warn := func(d interp.Diagnostic) { warnings = append(warnings, d) }
	source, err := readProgram(path, f.encoding.CodePage, warn)
	if err != nil {
		return nil, err
	}
	load := interp.Loader(f.encoding.ReadSource).OnWarning(warn)
	diagnostics := interp.Analyze(f.languageOf(path), source, load).Diagnostics()
	return append(warnings, diagnostics...), nil
}

// diagnosticJSON is a line of --json. Its version rises when a key changes its
// meaning or goes.
type diagnosticJSON struct {
	File     string `json:"file"`
	Line     int    `json:"line"`
	Column   int    `json:"column"`
	Width    int    `json:"width"`
	Severity string `json:"severity"`
	Kind     string `json:"kind"`
	Message  string `json:"message"`
	Hint     string `json:"hint"`
	Version  int    `json:"version"`
}

func (f *checkFlags) report(d *interp.Diagnostic) {
	if !f.json {
		printDiagnostic(*d)
		return
	}
	encoder := json.NewEncoder(os.Stdout)
	encoder.SetEscapeHTML(false)
	// If nobody reads on, the status still tells the result.
	_ = encoder.Encode(diagnosticJSON{d.Pos.File, d.Pos.Line, d.Pos.Col, d.Width, d.Severity(), d.Kind, d.Message, d.Hint, 1})
}
