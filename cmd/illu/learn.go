package main

import (
	"context"
	"embed"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"strings"
	"text/tabwriter"

	"github.com/spf13/cobra"

	"github.com/illu-ide/illu/interp"
	"github.com/illu-ide/illu/tui/course"
)

//go:embed lessons/*.md
var lessons embed.FS

func newLearn() *cobra.Command {
	var list, verify bool
	flags := ideFlags{scriptFlags: scriptFlags{sandbox: true}}
	cmd := &cobra.Command{
		Use:   "learn [flags] [FOLDER]",
		Short: "Learn the language and the debugger in short lessons",
		Long: "Open the built-in course, or the lessons in FOLDER, where you left off.\n" +
			"Your progress and your programs are kept.",
		DisableFlagsInUseLine: true,
		ValidArgsFunction:     cobra.FixedCompletions(nil, cobra.ShellCompDirectiveFilterDirs),
		RunE: func(cmd *cobra.Command, args []string) error {
			if len(args) > 1 {
				return usageError(cmd, errors.New("name one folder at most, after the flags"))
			}
			c, err := loadCourse(args, flags.encoding.CodePage)
			switch {
			case err != nil:
				fmt.Fprintln(os.Stderr, err) // a line for each lesson, which starts with its place
				return statusUsage
			case list:
				return listLessons(c)
			case verify:
				return verifyLessons(cmd.Context(), c)
			}
			options := flags.options("", nil)
			options.Course = c
			return flags.show(cmd.Context(), options)
		},
	}
	cmd.Flags().BoolVar(&list, "list", false, "print a line for each lesson, with your progress")
	cmd.Flags().BoolVar(&verify, "verify", false, "check that every starter fails and every solution passes")
	flags.addBoundsTo(cmd)
	flags.addScreenTo(cmd)
	cmd.MarkFlagsMutuallyExclusive("list", "verify")
	return cmd
}

func loadCourse(args []string, page interp.CodePage) (*course.Course, error) {
	if len(args) > 0 {
		c, err := course.LoadFolderIn(page, args[0], languages())
		if err != nil {
			return nil, err
		}
		for _, warning := range c.Warnings {
			printDiagnostic(warning)
		}
		return c, nil
	}
	files, err := fs.Sub(lessons, "lessons")
	if err != nil {
		return nil, err
	}
	return course.Load(files, "builtin", languages())
}

func listLessons(c *course.Course) error {
	progress, err := c.Progress()
	if err != nil {
		fmt.Fprintln(os.Stderr, "illu:", err)
	}
	var text strings.Builder
	table := tabwriter.NewWriter(&text, 0, 0, 2, ' ', 0)
	for i, lesson := range c.Lessons {
		state := "new"
		if status := progress.Status(lesson); status.Passed {
			state = "passed"
		} else if status.Opened {
			state = "started"
		}
		fmt.Fprintf(table, "%2d\t%s\t%s\t%s\n", i+1, state, interp.Visible(lesson.Name), lesson.Title)
	}
	_ = table.Flush() // it writes to memory
	if _, err := fmt.Print(&text); err != nil {
		return outputFailure(err)
	}
	return nil
}

func verifyLessons(ctx context.Context, c *course.Course) error {
	var status exitStatus
	for _, lesson := range c.Lessons {
		if err := lesson.Verify(ctx); err != nil {
			fmt.Fprintln(os.Stderr, err)
			status = statusFailed
		} else {
			fmt.Println("ok", interp.Visible(lesson.Name))
		}
	}
	return status
}
