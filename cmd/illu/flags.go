package main

import (
	"errors"
	"fmt"
	"iter"
	"math"
	"os"
	"strconv"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/illu-ide/illu/debugger"
	"github.com/illu-ide/illu/interp"
	"github.com/illu-ide/illu/interp/oshost"
)

// scriptFlags are the flags of every command that runs a script.
type scriptFlags struct {
	languageFlag
	maxMemory, history sizeFlag
	maxSteps           uint64
	timeout            durationFlag
	sandbox            bool
}

func (f *scriptFlags) addTo(cmd *cobra.Command) {
	f.addBasicsTo(cmd)
	cmd.Flags().BoolVar(&f.sandbox, "sandbox", false, "refuse commands, the environment, changing files, and reading outside the script's folder")
	cmd.Flags().Uint64Var(&f.maxSteps, "max-steps", 0, "end a run after this `number` of steps")
	cmd.Flags().Var(&f.timeout, "timeout", "end a run after this time, such as 10s; time stopped in a debugger does not count")
}

// host returns the limits and the sandbox for the program in a file.
func (f *scriptFlags) host(path string) oshost.Config {
	return oshost.Config{
		MaxMemory: int64(f.maxMemory), MaxSteps: int64(min(f.maxSteps, math.MaxInt64)), Timeout: time.Duration(f.timeout),
		Sandbox: f.sandbox, Script: path,
	}
}

// addBasicsTo adds the flags that also suit a prompt.
func (f *scriptFlags) addBasicsTo(cmd *cobra.Command) {
	f.maxMemory = interp.DefaultMaxMemory
	cmd.Flags().SetInterspersed(false) // all after FILE is the script's
	f.addLanguageTo(cmd)
	cmd.Flags().Var(&f.maxMemory, "max-memory", "the most memory that the script may use")
	cmd.ValidArgsFunction = func(_ *cobra.Command, args []string, _ string) ([]string, cobra.ShellCompDirective) {
		if len(args) > 0 {
			return nil, cobra.ShellCompDirectiveDefault
		}
		return extensions(), cobra.ShellCompDirectiveFilterFileExt
	}
}

func (f *languageFlag) addLanguageTo(cmd *cobra.Command) {
	cmd.Flags().Var(f, "lang", "the language, whatever FILE's extension: "+strings.Join(languageNames(), ", "))
	cmd.DisableFlagsInUseLine = true
	offer(cmd, "lang", languageNames())
}

func (f *scriptFlags) addHistoryTo(cmd *cobra.Command) {
	f.history = debugger.DefaultHistoryBudget
	cmd.Flags().Var(&f.history, "history", "the most memory to spend on being able to go back")
}

// readProgram reads a main file. "-" is the standard input.
func readProgram(path string) (*interp.Source, error) {
	if path == "-" {
		return interp.DecodeSource("<stdin>", os.Stdin)
	}
	return interp.ReadSource(path)
}

// compile reports the compiler's errors and warnings.
func (f *scriptFlags) compile(path string) (interp.Program, error) {
	source, err := readProgram(path)
	if err != nil {
		return nil, err
	}
	program, diagnostics := f.languageOf(path).Compile(source, f.host(path).Loader(interp.ReadSource))
	for _, d := range diagnostics {
		fmt.Fprintln(os.Stderr, d.Report())
	}
	if program == nil {
		return nil, statusUsage
	}
	return program, nil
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

func commandNames(root *cobra.Command) iter.Seq[string] {
	return func(yield func(string) bool) {
		for _, cmd := range root.Commands() {
			if !yield(cmd.Name()) {
				return
			}
		}
	}
}

// A sizeFlag is a number of bytes, written as in 65536, 64K, 1.5GB or 256MiB.
// The units are powers of 1024.
type sizeFlag int64

const sizeUnits = "KMGT"

func (s *sizeFlag) Type() string { return "size" }

func (s *sizeFlag) String() string {
	n, unit := int64(*s), ""
	for i := 0; i < len(sizeUnits) && n != 0 && n%1024 == 0; i++ {
		n, unit = n/1024, sizeUnits[i:i+1]+"iB"
	}
	return strconv.FormatInt(n, 10) + unit
}

func (s *sizeFlag) Set(text string) error {
	digits, scale := strings.TrimSuffix(strings.ToUpper(text), "B"), 1.0
	for i, unit := range sizeUnits {
		if rest, ok := strings.CutSuffix(strings.TrimSuffix(digits, "I"), string(unit)); ok {
			digits, scale = rest, float64(int64(1024)<<(10*i))
			break
		}
	}
	n, err := strconv.ParseFloat(strings.TrimSpace(digits), 64)
	if size := n * scale; err != nil || !(size >= 1 && size <= 1<<60) {
		return errors.New("expected a size such as 512MiB or 2GiB")
	}
	*s = sizeFlag(n * scale)
	return nil
}

// A durationFlag is a time, written as in 500ms or 2m. A bare number is seconds.
type durationFlag time.Duration

func (d *durationFlag) Type() string { return "time" }

func (d *durationFlag) String() string {
	if *d == 0 {
		return ""
	}
	return time.Duration(*d).String()
}

func (d *durationFlag) Set(text string) error {
	if _, err := strconv.ParseFloat(text, 64); err == nil {
		text += "s"
	}
	parsed, err := time.ParseDuration(text)
	if err != nil || parsed < 0 {
		return errors.New("expected a time such as 500ms or 10s")
	}
	*d = durationFlag(parsed)
	return nil
}
