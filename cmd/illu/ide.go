package main

import (
	"fmt"
	"iter"
	"os"
	"strings"

	"github.com/spf13/cobra"

	"github.com/illu-ide/illu/interp"
	"github.com/illu-ide/illu/themes"
	"github.com/illu-ide/illu/tui"
)

// ideFlags are the flags of the commands that open the IDE.
type ideFlags struct {
	scriptFlags
	theme string
}

func (f *ideFlags) addScreenTo(cmd *cobra.Command) {
	f.addHistoryTo(cmd)
	names := append([]string{"auto"}, themes.Names()...)
	cmd.Flags().StringVar(&f.theme, "theme", "", "the `name` of a colour theme, in place of that in the settings: "+strings.Join(names, ", "))
	offer(cmd, "theme", names)
}

func (f *ideFlags) options(path string, args []string) tui.Options {
	return tui.Options{
		Path: path, Args: args, Languages: languages(), Language: f.chosen, Theme: f.theme,
		Host: f.host(path), HistoryBudget: int64(f.history),
	}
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
