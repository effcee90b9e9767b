package repl

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"strings"
	"time"

	"github.com/charmbracelet/x/ansi"
	"golang.org/x/term"

	"github.com/illu-ide/illu/interp"
	"github.com/illu-ide/illu/tui/internal/draw/styled"
	"github.com/illu-ide/illu/tui/internal/terminal"
	"github.com/illu-ide/illu/tui/internal/workspace/store"
)

// A terminalConsole is the console of a person. It is raw for as long as it is open,
// except while the process is stopped.
type terminalConsole struct {
	*keyboard
	in, out *os.File
	styler  styled.Styler
	history *history

	cooked  *term.State // the mode to go back to; nil while the terminal is released
	stopJob func()      // until it returns, only the handovers to and from the shell may touch cooked

	cursorRow int // how many rows of the editor lie above the cursor
}

func openTerminal(ctx context.Context, options Options) (_ *terminalConsole, err error) {
	t := &terminalConsole{in: options.In, out: options.Out, styler: styled.For(options.Out)}
	if err := t.makeRaw(); err != nil {
		return nil, fmt.Errorf("cannot set the terminal up: %w", err)
	}
	t.keyboard, err = openKeyboard(options.In, options.Interrupts)
	if err != nil {
		return nil, errors.Join(fmt.Errorf("cannot read the terminal: %w", err), t.ReleaseTerminal())
	}
	t.stopJob = terminal.WatchJob(ctx, t.in, func(handover terminal.Handover) {
		_ = handover(t) // with no shell it stays running, and the keyboard tells if the terminal is gone
	})
	info := options.Language.Info()
	t.put(t.styler.Paint(styled.Strong, info.Title) +
		t.styler.Paint(styled.Muted, "  :help lists the commands and keys, and Ctrl-D leaves") + "\n")
	if warning := terminal.LocaleWarning(); warning != "" {
		t.put(warning + "\n")
	}

	dir, _ := store.DefaultDir() // without one, the first write says so
	t.history = openHistory(dir, info.Name, func(err error) {
		t.put(t.styler.Paint(styled.Muted, "history: "+err.Error()) + "\n")
	})
	return t, nil
}

func (t *terminalConsole) close() {
	t.stopJob()
	t.keyboard.close()
	_ = t.ReleaseTerminal() // it fails only if the terminal is gone
}

func (t *terminalConsole) makeRaw() (err error) {
	t.cooked, err = term.MakeRaw(int(t.in.Fd()))
	if err == nil {
		t.put(ansi.SetModeBracketedPaste)
	}
	return err
}

// ReleaseTerminal leaves the terminal fit for a shell, unless it is so already.
func (t *terminalConsole) ReleaseTerminal() error {
	cooked := t.cooked
	if cooked == nil {
		return nil
	}
	t.cooked = nil
	t.put(ansi.ResetModeBracketedPaste)
	return term.Restore(int(t.in.Fd()), cooked)
}

// RestoreTerminal makes the terminal raw again, and has the entry drawn anew.
func (t *terminalConsole) RestoreTerminal() error {
	err := t.makeRaw()
	select {
	case t.resumes <- resumeEvent{}:
	default: // one is waiting already
	}
	return err
}

// Write supplies the carriage returns that a raw terminal lacks. Any goroutine may call it.
func (t *terminalConsole) Write(p []byte) (int, error) {
	if _, err := t.out.Write(bytes.ReplaceAll(p, []byte("\n"), []byte("\r\n"))); err != nil {
		return 0, err
	}
	return len(p), nil
}

// put ignores a failure: the keyboard tells when the terminal is gone.
func (t *terminalConsole) put(text string) { _, _ = io.WriteString(t, text) }

func (t *terminalConsole) entry(ctx context.Context, s *session) (string, error) {
	s.say("")
	_ = s.system.Flush() // serve notices a failure
	text, err := t.edit(ctx, newCodeEditor(s, t.history.entries))
	if errors.Is(err, interp.ErrInterrupted) {
		return "", nil
	}
	if err == nil {
		t.history.add(text)
	}
	return text, err
}

func (t *terminalConsole) input(ctx context.Context, s *session, call interp.Call) (answer interp.Answer) {
	lastLine := strings.LastIndexByte(call.Text, '\n') + 1
	s.say(call.Text[:lastLine])
	_ = s.system.Flush() // the next Print reports a failure
	if call.Due != 0 {
		elapsed := time.Duration(s.system.Do(interp.Call{Effect: interp.EffectElapsed}).N)
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, call.Due-elapsed)
		defer cancel()
	}
	s.host.aside(func() { answer.Text, answer.Err = t.edit(ctx, newLineEditor(ansi.Strip(call.Text[lastLine:]))) })
	switch {
	case errors.Is(answer.Err, context.DeadlineExceeded):
		answer.Err = interp.ErrDeadline
	case errors.Is(answer.Err, context.Canceled):
		answer.Err = interp.ErrInterrupted
	}
	return answer
}

// edit lets the user finish a text. Ctrl-C is [interp.ErrInterrupted], and Ctrl-D io.EOF.
func (t *terminalConsole) edit(ctx context.Context, e *editor) (string, error) {
	for !e.finished {
		if t.idle() {
			t.draw(e)
		}
		switch event, err := t.next(ctx); {
		case err != nil:
			e.finish(err)
		case event == resumeEvent{}:
			t.cursorRow = 0 // the rows above are the shell's now
		default:
			e.handle(event)
		}
	}
	t.ahead = append(e.unused, t.ahead...)
	t.leave(e)
	if e.err != nil {
		return "", e.err
	}
	return e.text.String(), nil
}
