// Package repl runs any [interp.Interactive] language one entry at a time.
//
// A session compiles and runs entries, and takes them from a console: a
// terminal, with an editor, or else a plain stream. All of it happens on one
// goroutine, while another only listens for Ctrl-C.
//
// The terminal is not a Bubble Tea program. One program for the whole session
// could print only whole lines, and one for each entry would lose the keys typed
// ahead. So the terminal stays raw, output goes straight to it, and the few rows
// of the entry are drawn here, from the events of Bubble Tea's own decoder.
package repl

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"

	"github.com/illu-ide/illu/interp"
	"github.com/illu-ide/illu/interp/oshost"
	"github.com/illu-ide/illu/tui/internal/draw/styled"
	"github.com/illu-ide/illu/tui/internal/terminal"
)

// Options say what to run, and where.
type Options struct {
	Language  interp.Language
	MaxMemory int64 // in bytes; 0 is the default

	CodePage interp.CodePage // of the files and input that are not Unicode

	// If In and Out are a terminal, entries are edited there, and errors go to Out.
	In, Out, Err *os.File

	// Interrupts each end the running entry. One that comes while a stream is
	// being waited for cancels the session.
	Interrupts <-chan os.Signal
}

// A console is where entries and the script's input come from.
type console interface {
	// entry returns the next entry or command, or io.EOF.
	entry(ctx context.Context, s *session) (string, error)

	// input answers an [interp.EffectInput], or gives up when ctx ends.
	input(ctx context.Context, s *session, call interp.Call) interp.Answer

	// watch calls interrupt at Ctrl-C, until stop has returned.
	watch(interrupt func()) (stop func())
}

// Run serves entries until the input ends, the user quits or an entry exits, and
// returns the status that the entry asked for, or 0. If the session is cancelled
// the error is [context.Canceled]. It leaves a terminal as it found it.
func Run(ctx context.Context, options Options) (status int, err error) {
	language, ok := options.Language.(interp.Interactive)
	if !ok {
		return 0, fmt.Errorf("%s runs only whole programs, so it has no REPL", options.Language.Info().Title)
	}
	s := &session{language: options.Language, screen: options.Out, codePage: options.CodePage}
	config := oshost.Config{MaxMemory: options.MaxMemory, CodePage: options.CodePage}
	if styled.Capable(options.In) && styled.Capable(options.Out) && !terminal.Dumb() {
		t, err := openTerminal(ctx, options)
		if err != nil {
			return 0, err
		}
		defer t.close()
		s.console, s.errors, s.styler, s.valueLimit = t, t, t.styler, terminalValueLimit
		config.Stdout, config.Stderr = t, t
	} else {
		config.Stdout, config.Stderr, config.Input = options.Out, options.Err, oshost.NewInput(options.In)
		s.console, s.errors = &stream{lines: config.Input, interrupts: options.Interrupts}, options.Err
	}
	s.system = oshost.New(config)
	s.host = &host{session: s}
	load := interp.Loader(options.CodePage.ReadSource).OnWarning(func(d interp.Diagnostic) { s.complain(d.Report()) })
	s.prompt = language.NewPrompt(s.host, load, interp.Options{MaxMemory: options.MaxMemory})

	err = s.serve(ctx)
	if ctx.Err() != nil {
		s.system.Interrupt()
	} else if errors.Is(err, io.EOF) {
		err = nil
	}
	return s.status, errors.Join(err, s.system.Close())
}
