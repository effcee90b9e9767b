// Package tui is illu's screen: an editor and a debugger for any [interp.Language] in the
// terminal.
//
// The root model only routes. A key waits in the typeahead until the screen is current, is
// looked up in the table of actions.go and offered to the dialog or the focused pane; if
// that has no use for it, the row's handler runs. Every pane is a package under
// internal/pane that owns its state and draws the rows in view; internal/ui is what they
// have in common, and internal/run is the only way to the debugger, which works on a
// goroutine of its own. The open files are internal/workspace's.
package tui

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"os/signal"
	"syscall"

	"github.com/illu-ide/illu/interp"
	"github.com/illu-ide/illu/interp/oshost"
	"github.com/illu-ide/illu/tui/course"
	"github.com/illu-ide/illu/tui/internal/config"
	"github.com/illu-ide/illu/tui/internal/draw/theme"
	"github.com/illu-ide/illu/tui/internal/run"
	"github.com/illu-ide/illu/tui/internal/terminal"
)

// Options say what to open, and how.
type Options struct {
	Path string   // a file, which need not exist, FILE:LINE[:COL], or a folder; "" is the working directory
	Args []string // the script's own arguments; if there are none, those of last time

	// Languages are told apart by their extensions. The first is that of a new
	// project, and of a main file whose name says nothing.
	Languages []interp.Language

	// Language, if not nil, is that of the main file whatever its name.
	Language interp.Language

	// Course, if not nil, is taught from where the learner left off, and Path is ignored.
	Course *course.Course

	// Theme names one of package themes. "auto" goes by the terminal's
	// background, and "" by the user's settings.
	Theme string

	// Host has the limits, the sandbox and the code page of each run. Its output streams must be nil.
	// Without an Input, the script reads the standard input if that is no terminal, and
	// otherwise asks on the screen.
	Host oshost.Config

	HistoryBudget int64 // in bytes; 0 is the default
}

var (
	errNoTerminal   = errors.New("the IDE needs a terminal; without one, use `illu run FILE` or `illu debug FILE`")
	errDumbTerminal = errors.New("TERM says that this terminal cannot show the IDE; use `illu debug FILE`")
)

// Run shows a program stopped before its first step, or a folder or a new file in
// the editor, until the user quits, a signal ends it or ctx is cancelled. It leaves
// the terminal as it found it, and keeps unsaved text for the next time.
func Run(ctx context.Context, options Options) (err error) {
	m := new(model)
	chosen := config.Load(config.DefaultPath(), m.actions())
	m.theme, err = theme.New(cmp.Or(options.Theme, chosen.Theme), os.Getenv)
	if err != nil {
		return err
	}
	ctx, stop := signal.NotifyContext(ctx, syscall.SIGHUP, syscall.SIGQUIT)
	defer stop()
	display, err := terminal.Open(ctx, m)
	if errors.Is(err, terminal.ErrDumb) {
		return errDumbTerminal
	} else if err != nil {
		return errNoTerminal
	}
	defer display.Close()
	if options.Host.Input == nil && terminal.InputRedirected() {
		options.Host.Input = run.PipedInput(os.Stdin)
	}
	m.post = func(event run.Event) { display.Send(event) }
	if err := m.start(options, chosen); err != nil {
		return err
	}
	defer func() { err = errors.Join(err, m.close()) }()

	m.warn(terminal.LocaleWarning())
	err = display.Run()
	err = cmp.Or(m.fault, err)
	if err != nil && len(m.space.Docs.Unsaved()) > 0 {
		err = fmt.Errorf("%w; open the file again to recover your unsaved text", err)
	}
	return err
}
