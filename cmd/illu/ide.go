package main

import (
	"context"
	"fmt"
	"iter"
	"os"
	"strings"

	"github.com/spf13/cobra"
	"golang.org/x/term"

	"github.com/illu-ide/illu/interp"
	"github.com/illu-ide/illu/themes"
	"github.com/illu-ide/illu/tui"
)

// ideFlags are the flags of the commands that open the IDE.
type ideFlags struct {
	scriptFlags
	theme, stdin string
}

func (f *ideFlags) addScreenTo(cmd *cobra.Command) {
	f.addHistoryTo(cmd)
	names := append([]string{"auto"}, themes.Names()...)
	cmd.Flags().StringVar(&f.theme, "theme", "", "the `name` of a colour theme, in place of that in the settings: "+strings.Join(names, ", "))
	offer(cmd, "theme", names)
	cmd.Flags().StringVar(&f.stdin, "stdin", "", "read the script's input from this `file`, and do not ask for it on the screen")
}

func (f *ideFlags) options(path string, args []string) tui.Options {
	return tui.Options{
		Path: path, Args: args, Languages: languages(), Language: f.chosen, Theme: f.theme,
		Host: f.host(path), HistoryBudget: int64(f.history),
	}
}

// show runs the IDE, with the script's input from the file that the flags name.
func (f *ideFlags) show(ctx context.Context, options tui.Options) (err error) {
	if isTerminal(f.stdin) {
		return fmt.Errorf("--stdin: %s is a terminal; leave the flag out to type the input", f.stdin)
	}
	if f.stdin != "" {
		if options.Host.Input, err = openInput(f.stdin); err != nil {
			return err
		}
	}
	return tui.Run(ctx, options)
}

// isTerminal opens only devices, since opening a named pipe would disturb its writer.
func isTerminal(path string) bool {
	if info, err := os.Stat(path); err != nil || info.Mode()&os.ModeCharDevice == 0 {
		return false
	}
	file, err := os.Open(path)
	if err != nil {
		return false
	}
	defer file.Close()
	return term.IsTerminal(int(file.Fd()))
}

// splitAtDash returns the IDE's file and the script's arguments. A first word
// that names no file may be a mistyped command.
func splitAtDash(root *cobra.Command, args []string) (path string, rest []string, err error) {
	if len(args) == 0 || root.ArgsLenAtDash() == 0 {
		return "", args, nil
	}
	path, rest = args[0], args[1:]
	if _, err := os.Stat(path); err != nil && !strings.ContainsAny(path, `./\`) {
		if near := interp.Nearest(path, commandNames(root)); near != "" {
			return "", nil, fmt.Errorf("there is no command or file %q; did you mean `illu %s`?", path, near)
		}
	}
	if len(rest) > 0 && rest[0] == "--" {
		rest = rest[1:]
	}
	return path, rest, nil
}

func commandNames(root *cobra.Command) iter.Seq[string] {
	return func(yield func(string) bool) {
		for _, cmd := range root.Commands() {
			if !yield(cmd.Name()) {
				return
			}
		}
	}
}
