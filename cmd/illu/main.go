// Illu is a terminal IDE and time-travel debugger for goal-directed languages.
// See docs/cli.md, or run "illu help".
package main

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"runtime/debug"

	"github.com/spf13/cobra"
)

// version is stamped into a release with -ldflags "-X main.version=...".
var version string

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
	var flags ideFlags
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
			return flags.show(cmd.Context(), flags.options(path, args))
		},
	}
	flags.addTo(root)
	flags.addScreenTo(root)
	root.SetVersionTemplate("illu {{.Version}}\n")
	root.SetFlagErrorFunc(usageError)
	root.AddCommand(newRun(), newTrace(), newDebug(), newDAP(), newCheck(), newBuild(), newRepl(), newDoc(), newLearn())
	return root
}

func currentVersion() string {
	if info, ok := debug.ReadBuildInfo(); ok {
		return cmp.Or(version, info.Main.Version, "(devel)")
	}
	return cmp.Or(version, "(devel)")
}
