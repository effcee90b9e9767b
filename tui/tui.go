// Package tui is illu's screen: a debugger for any [interp.Language] in the
// terminal.
//
// This package only routes. It turns keys into the actions of internal/keys,
// offers each to the dialog or the focused pane, and performs the rest itself.
// Every pane is a package under internal/ that owns its state and draws the rows
// in view; internal/ui is what they have in common, and internal/run is the only
// way to the debugger, which works on a goroutine of its own.
package tui

import (
	"cmp"
	"context"
	"errors"
	"os"
	"os/signal"
	"syscall"

	tea "charm.land/bubbletea/v2"
	"golang.org/x/term"

	"github.com/illu-ide/illu/interp"
	"github.com/illu-ide/illu/tui/internal/look"
	"github.com/illu-ide/illu/tui/internal/run"
)

// Options say what to open, and how.
type Options struct {
	Path     string   // the program's main file
	Args     []string // the script's own arguments
	Language interp.Language

	// Theme names one of package themes. "" and "auto" go by the terminal's
	// background.
	Theme string

	// Limits in bytes; 0 is the default.
	MaxMemory     int64
	HistoryBudget int64
}

// ErrNoTerminal is returned by [Run] if its input or output is not a terminal.
var ErrNoTerminal = errors.New("the IDE needs a terminal; without one, use `illu run FILE` or `illu debug FILE`")

// Run shows the program, stopped before its first step, until the user quits, a
// signal ends it or ctx is cancelled. It leaves the terminal as it found it. A
// program that does not compile is shown with its errors.
func Run(ctx context.Context, options Options) error {
	appearance, err := look.New(options.Theme, os.Getenv)
	if err != nil {
		return err
	}
	if !term.IsTerminal(int(os.Stdin.Fd())) || !term.IsTerminal(int(os.Stdout.Fd())) {
		return ErrNoTerminal
	}
	if options.Path == "" {
		return errors.New("name a file to open, as in `illu FILE`")
	}
	build, err := run.Compile(options.Language, options.Path)
	if err != nil {
		return err
	}

	ctx, stop := signal.NotifyContext(ctx, syscall.SIGHUP, syscall.SIGQUIT)
	defer stop()
	var program *tea.Program
	m := newModel(options, appearance, func(event run.Event) { program.Send(event) })
	program = tea.NewProgram(m, tea.WithContext(ctx))
	m.load(build)
	defer m.Close()

	_, err = program.Run()
	if ctx.Err() != nil || errors.Is(err, tea.ErrInterrupted) {
		err = nil
	}
	return cmp.Or(m.fault, err)
}
