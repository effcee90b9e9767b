// Illu is a terminal IDE and time-travel debugger for goal-directed languages.
// See docs/cli.md, or run "illu help".
package main

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"runtime/debug"
	"strings"

	"github.com/spf13/cobra"

	"github.com/illu-ide/illu/interp"
	"github.com/illu-ide/illu/themes"
	"github.com/illu-ide/illu/tui"
)

// version is stamped into a release with -ldflags "-X main.version=...".
var version string

// The exit statuses of illu itself. A script can choose any other.
const (
	statusFailed      exitStatus = 1
	statusUsage       exitStatus = 2
	statusInterrupted exitStatus = 130
)

// An exitStatus ends the process with all said that there is to say. Any other
// error is printed, and counts as a mistake in the usage.
type exitStatus int

func (s exitStatus) Error() string { return fmt.Sprintf("exit status %d", int(s)) }

func main() {
	paceCollector()
	os.Exit(int(execute()))
}

func execute() (status exitStatus) {
	defer func() {
		if fault := recover(); fault != nil {
			fmt.Fprintln(os.Stderr, "illu: internal error:", fault)
			status = statusFailed
		}
	}()
	err := newRoot().Execute()
	if err == nil || errors.As(err, &status) {
		return status
	}
	fmt.Fprintln(os.Stderr, "illu:", err)
	return statusUsage
}

func newRoot() *cobra.Command {
	var flags scriptFlags
	var theme string
	root := &cobra.Command{
		Use:   "illu [flags] [FILE or FOLDER] [-- ARGS]",
		Short: "A terminal IDE and time-travel debugger that shows why a program chose what it chose",
		Long: "illu opens FILE in a debugger that steps forwards and backwards, and shows which\n" +
			"handlers were tried for each goal, and why. Opening a file runs nothing.\n" +
			"A folder, a new file or no name at all starts in the editor.",
		Version:       currentVersion(),
		Args:          cobra.ArbitraryArgs,
		SilenceErrors: true,
		SilenceUsage:  true,
		RunE: func(cmd *cobra.Command, args []string) error {
			path, args, err := splitAtDash(cmd, args)
			if err != nil {
				return err
			}
			return tui.Run(cmd.Context(), tui.Options{
				Path: path, Args: args, Languages: languages(), Language: flags.chosen, Theme: theme,
				Host: flags.host(path), HistoryBudget: int64(flags.history),
			})
		},
	}
	flags.addTo(root)
	flags.addHistoryTo(root)
	root.Flags().StringVar(&theme, "theme", "", "the `name` of a colour theme, in place of that in the settings: auto, "+strings.Join(themes.Names(), ", "))
	offer(root, "theme", append(themes.Names(), "auto"))
	root.SetVersionTemplate("illu {{.Version}}\n")
	root.SetFlagErrorFunc(usageError)
	root.AddCommand(newRun(), newTrace(), newDebug(), newDAP(), newCheck(), newBuild(), newRepl(), newDoc(), newLearn())
	return root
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

func usageError(cmd *cobra.Command, err error) error {
	return fmt.Errorf("%w; see `%s --help`", err, cmd.CommandPath())
}

func currentVersion() string {
	if info, ok := debug.ReadBuildInfo(); ok {
		return cmp.Or(version, info.Main.Version, "(devel)")
	}
	return cmp.Or(version, "(devel)")
}
