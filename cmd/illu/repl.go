package main

import (
	"context"
	"errors"
	"os"

	"github.com/spf13/cobra"

	"github.com/illu-ide/illu/tui/repl"
)

func newRepl() *cobra.Command {
	var flags scriptFlags
	cmd := &cobra.Command{
		Use:   "repl [flags]",
		Short: "Try a language one entry at a time",
		Long: "Run entries as they are typed, and print the value of each expression. The entry\n" +
			":help lists the commands and keys. Entries can also come through a pipe.",
		RunE: func(cmd *cobra.Command, args []string) error {
			if len(args) > 0 {
				return usageError(cmd, errors.New("repl takes no file; import one in an entry"))
			}
			return flags.repl(cmd.Context())
		},
	}
	flags.addLanguageTo(cmd)
	flags.addMemoryTo(cmd)
	flags.encoding.addTo(cmd)
	cmd.ValidArgsFunction = cobra.NoFileCompletions
	return cmd
}

func (f *scriptFlags) repl(ctx context.Context) error {
	ctx, interrupts, stop := interactive(ctx)
	defer stop()

	status, err := repl.Run(ctx, repl.Options{
		Language: f.languageOf(""), MaxMemory: int64(f.maxMemory), CodePage: f.encoding.CodePage,
		In: os.Stdin, Out: os.Stdout, Err: os.Stderr, Interrupts: interrupts,
	})
	if err != nil {
		return sessionFailure(err)
	}
	return exitStatus(status)
}
