package main

import (
	"fmt"
	"os"

	"github.com/spf13/cobra"

	"github.com/illu-ide/illu/interp"
)

type buildFlags struct {
	scriptFlags
	output string
}

func newBuild() *cobra.Command {
	var flags buildFlags
	cmd := &cobra.Command{
		Use:   "build [flags] FILE",
		Short: "Compile a Chil program to one file that runs without its sources",
		Long: "Compile a Chil program to CIC, one line of JSON that run, trace and debug take in\n" +
			"place of its sources. After an error nothing is written.",
		Example: "  illu build app.layout -o app.cic.json",
		Args: func(cmd *cobra.Command, args []string) error {
			if len(args) > 1 {
				return usageError(cmd, fmt.Errorf("name one file, not %d", len(args)))
			}
			return needsFile(cmd, args)
		},
		RunE: func(_ *cobra.Command, args []string) error { return flags.build(args[0]) },
	}
	flags.addLanguageTo(cmd)
	flags.encoding.addTo(cmd)
	cmd.Flags().StringVarP(&flags.output, "output", "o", "-", "the `file` to write, or - for the standard output")
	cmd.ValidArgsFunction = cobra.FixedCompletions(extensions(), cobra.ShellCompDirectiveFilterFileExt)
	return cmd
}

func (f *buildFlags) build(path string) error {
	program, err := f.compile(path)
	if err != nil {
		return err
	}
	builder, ok := program.(interp.Builder)
	if !ok {
		return fmt.Errorf("%s has no compiled form to build; `illu run` takes the source", f.languageOf(path).Info().Title)
	}
	if isSourceOf(program, f.output) {
		return fmt.Errorf("%s is a source of the program, and is not overwritten", f.output)
	}
	stored, err := builder.Build()
	if err != nil {
		return err
	}
	if f.output == "-" {
		_, err = os.Stdout.Write(stored)
	} else {
		err = os.WriteFile(f.output, stored, 0o666)
	}
	if err != nil {
		return outputFailure(err)
	}
	return nil
}

func isSourceOf(program interp.Program, path string) bool {
	target, err := os.Stat(path)
	if err != nil {
		return false
	}
	for _, source := range program.Sources() {
		if info, err := os.Stat(source.Name); err == nil && os.SameFile(info, target) {
			return true
		}
	}
	return false
}
