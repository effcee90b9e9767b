package main

import (
	"context"
	"fmt"
	"os"

	"github.com/spf13/cobra"

	"github.com/illu-ide/illu/debugger/dap"
	"github.com/illu-ide/illu/interp"
)

func newDAP() *cobra.Command {
	var flags scriptFlags
	cmd := &cobra.Command{
		Use:   "dap [flags]",
		Short: "Serve the debugger to another editor",
		Long:  "Serve the Debug Adapter Protocol on the standard input and output. An editor starts this command.",
		Args:  cobra.NoArgs,
		RunE:  func(cmd *cobra.Command, _ []string) error { return flags.serveDAP(cmd.Context()) },
	}
	flags.addTo(cmd)
	flags.addHistoryTo(cmd)
	cmd.ValidArgsFunction = cobra.NoFileCompletions
	return cmd
}

func (f *scriptFlags) serveDAP(ctx context.Context) error {
	in, out, err := takeStreams()
	if err != nil {
		return fmt.Errorf("dap: %w", err)
	}
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	onTermination(cancel, os.Interrupt)

	err = dap.Serve(ctx, in, out, dap.Options{
		Language: f.launchLanguage, Host: f.host(""), HistoryBudget: int64(f.history),
	})
	switch {
	case ctx.Err() != nil:
		return statusInterrupted
	case err == nil, closedPipe(err):
		return nil
	}
	return fmt.Errorf("dap: %w", err)
}

// launchLanguage lets a launch request's choice go before the flag's.
func (f *languageFlag) launchLanguage(name, path string) (interp.Language, error) {
	choice := *f
	if name != "" {
		if err := choice.Set(name); err != nil {
			return nil, err
		}
	}
	return choice.languageOf(path), nil
}
