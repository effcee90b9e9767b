package main

import (
	"errors"
	"os"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/illu-ide/illu/tui/manual"
)

func newDoc() *cobra.Command {
	var flag languageFlag
	show := func(name string) error {
		text, err := manual.Text(flag.languageOf(""), name, os.Stdout)
		if err != nil {
			return err
		}
		if _, err := os.Stdout.WriteString(text); err != nil {
			return outputFailure(err)
		}
		return nil
	}
	cmd := &cobra.Command{
		Use:     "doc [flags] [NAME]",
		Short:   "Explain a builtin, keyword, operator or kind of error",
		Long:    "Explain a builtin, keyword, operator or kind of error, with an example.\nWithout a NAME, list them all.",
		Example: "  illu doc within\n  illu doc DivisionByZero\n  illu doc '//'",
		RunE: func(cmd *cobra.Command, args []string) error {
			if len(args) > 1 {
				return usageError(cmd, errors.New("give one name at a time"))
			}
			return show(append(args, "")[0])
		},
		ValidArgsFunction: func(_ *cobra.Command, args []string, typed string) ([]string, cobra.ShellCompDirective) {
			if len(args) > 0 {
				return nil, cobra.ShellCompDirectiveNoFileComp
			}
			return manual.Names(flag.languageOf(""), typed), cobra.ShellCompDirectiveNoFileComp
		},
	}
	flag.addLanguageTo(cmd)
	cmd.SetFlagErrorFunc(func(cmd *cobra.Command, err error) error {
		// An operator such as -> looks like a flag.
		if unknown, ok := errors.AsType[*pflag.NotExistError](err); ok && unknown.GetSpecifiedShortnames() != "" {
			name := "-" + unknown.GetSpecifiedShortnames()
			if _, miss := manual.Find(flag.languageOf(""), name); miss == nil {
				return show(name)
			}
		}
		return usageError(cmd, err)
	})
	return cmd
}
