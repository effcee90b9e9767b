package main

import (
	"context"
	"errors"
	"fmt"
	"os"

	"github.com/spf13/cobra"
	"golang.org/x/term"

	"github.com/illu-ide/illu/debugger"
	"github.com/illu-ide/illu/debugger/console"
	"github.com/illu-ide/illu/interp"
	"github.com/illu-ide/illu/interp/oshost"
)

type debugFlags struct {
	scriptFlags
	stdin string
}

func newDebug() *cobra.Command {
	var flags debugFlags
	cmd := &cobra.Command{
		Use:   "debug [flags] FILE [ARGS]",
		Short: "Debug a program line by line, for pipes and screen readers",
		Long:  "Debug a program with commands from the standard input. The command help lists them.",
		Args:  needsFile,
		RunE:  func(cmd *cobra.Command, args []string) error { return flags.debug(cmd.Context(), args[0], args[1:]) },
	}
	flags.addTo(cmd)
	flags.addHistoryTo(cmd)
	cmd.Flags().StringVar(&flags.stdin, "stdin", "", "read the script's input from this `file`, and not from between the commands")
	return cmd
}

func (f *debugFlags) debug(ctx context.Context, path string, args []string) error {
	if path == "-" {
		return errors.New("debug reads its commands from the standard input, so the program must be a file")
	}
	program, err := f.compile(path)
	if err != nil {
		return err
	}
	commands := oshost.NewInput(os.Stdin)
	input := commands
	if f.stdin != "" {
		if input, err = openInput(f.stdin); err != nil {
			return err
		}
	}
	ctx, interrupts, stop := interactive(ctx)
	defer stop()

	host := f.host(path)
	host.Stderr, host.Input = os.Stderr, input
	err = console.Run(ctx, debugger.Config{
		Language: f.languageOf(path), Program: program, Args: args, HistoryBudget: int64(f.history),
		Host: host,
	}, console.Streams{Commands: commands, Out: os.Stdout, Terminal: term.IsTerminal(int(os.Stdin.Fd())), Interrupts: interrupts})
	return sessionFailure(err)
}

// openInput reads a plain file whole, so that a restart can read it again.
func openInput(path string) (*oshost.Input, error) {
	if info, err := os.Stat(path); err == nil && !info.IsDir() && (!info.Mode().IsRegular() || info.Size() > interp.MaxSourceSize) {
		file, err := os.Open(path) // stays open as long as the process lives
		if err != nil {
			return nil, fmt.Errorf("--stdin: %w", err)
		}
		return oshost.NewInput(file), nil
	}
	if _, err := interp.ReadSource(path); err != nil { // which refuses folders and binary files
		return nil, fmt.Errorf("--stdin: %w", err)
	}
	data, err := os.ReadFile(path)
	if err != nil {
		return nil, fmt.Errorf("--stdin: %w", err)
	}
	return oshost.FileInput(path, data), nil
}
