package main

import (
	"errors"
	"time"

	"github.com/spf13/cobra"

	"github.com/illu-ide/illu/debugger"
	"github.com/illu-ide/illu/interp"
	"github.com/illu-ide/illu/interp/oshost"
)

// scriptFlags are the flags of every command that runs a script.
type scriptFlags struct {
	languageFlag
	encoding           encodingFlag
	maxMemory, history sizeFlag
	maxSteps           countFlag
	timeout            durationFlag
	sandbox            bool
}

func (f *scriptFlags) addTo(cmd *cobra.Command) {
	cmd.Flags().SetInterspersed(false) // all after FILE is the script's
	cmd.ValidArgsFunction = func(_ *cobra.Command, args []string, _ string) ([]string, cobra.ShellCompDirective) {
		if len(args) > 0 {
			return nil, cobra.ShellCompDirectiveDefault
		}
		return extensions(), cobra.ShellCompDirectiveFilterFileExt
	}
	f.addLanguageTo(cmd)
	f.addBoundsTo(cmd)
}

// addBoundsTo adds the flags that make up [scriptFlags.host]. The sandbox is on by
// default if f has it on.
func (f *scriptFlags) addBoundsTo(cmd *cobra.Command) {
	f.encoding.addTo(cmd)
	f.addMemoryTo(cmd)
	cmd.Flags().BoolVar(&f.sandbox, "sandbox", f.sandbox, "refuse commands, the environment, changing files, and reading outside the script's folder")
	cmd.Flags().Var(&f.maxSteps, "max-steps", "end a run after this number of steps")
	cmd.Flags().Var(&f.timeout, "timeout", "end a run after this time, such as 10s; time stopped in a debugger does not count")
}

func (f *scriptFlags) addMemoryTo(cmd *cobra.Command) {
	f.maxMemory = interp.DefaultMaxMemory
	cmd.Flags().Var(&f.maxMemory, "max-memory", "the most memory that the script may use")
}

func (f *scriptFlags) addHistoryTo(cmd *cobra.Command) {
	f.history = debugger.DefaultHistoryBudget
	cmd.Flags().Var(&f.history, "history", "the most memory to spend on being able to go back")
}

// host returns the limits, the sandbox and the code page for the program in a file.
func (f *scriptFlags) host(path string) oshost.Config {
	return oshost.Config{
		MaxMemory: int64(f.maxMemory), MaxSteps: int64(f.maxSteps), Timeout: time.Duration(f.timeout),
		Sandbox: f.sandbox, Script: path, CodePage: f.encoding.CodePage,
	}
}

func needsFile(cmd *cobra.Command, args []string) error {
	if len(args) == 0 {
		return usageError(cmd, errors.New("name the program's file"))
	}
	return nil
}

// offer makes the shell complete a flag with the given words.
func offer(cmd *cobra.Command, flag string, words []string) {
	// This fails only for a flag that does not exist.
	_ = cmd.RegisterFlagCompletionFunc(flag, cobra.FixedCompletions(words, cobra.ShellCompDirectiveNoFileComp))
}
