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
	"github.com/illu-ide/illu/tui/internal/ink"
	"github.com/illu-ide/illu/tui/internal/store"
)

// A terminal is the console of a person. It is raw for as long as it is open.
type terminal struct {
	*keyboard
	out     *os.File
	pen     ink.Pen
	history *history
	restore func()

	cursorRow int // how many rows of the editor lie above the cursor
}

func openTerminal(options Options) (*terminal, error) {
	fd := int(options.In.Fd())
	before, err := term.MakeRaw(fd)
	if err != nil {
		return nil, fmt.Errorf("cannot set the terminal up: %w", err)
	}
	t := &terminal{out: options.Out, pen: ink.For(options.Out)}
	t.restore = func() { _ = term.Restore(fd, before) } // it fails only if the terminal is gone
	if t.keyboard, err = openKeyboard(options.In, options.Interrupts); err != nil {
		t.restore()
		return nil, fmt.Errorf("cannot read the terminal: %w", err)
	}
	info := options.Language.Info()
	t.put(ansi.SetModeBracketedPaste + t.pen.Paint(ink.Strong, info.Title) +
		t.pen.Paint(ink.Muted, "  :help lists the commands and keys, and Ctrl-D leaves") + "\n")

	dir, _ := store.DefaultDir() // without one, the first write says so
	t.history = openHistory(dir, info.Name, func(err error) {
		t.put(t.pen.Paint(ink.Muted, "history: "+err.Error()) + "\n")
	})
	return t, nil
}

func (t *terminal) close() {
	t.put(ansi.ResetModeBracketedPaste)
	t.keyboard.close()
	t.restore()
}

// Write supplies the carriage returns that a raw terminal lacks. Any goroutine may call it.
func (t *terminal) Write(p []byte) (int, error) {
	if _, err := t.out.Write(bytes.ReplaceAll(p, []byte("\n"), []byte("\r\n"))); err != nil {
		return 0, err
	}
	return len(p), nil
}

// put ignores a failure: the keyboard tells when the terminal is gone.
func (t *terminal) put(text string) { _, _ = io.WriteString(t, text) }

func (t *terminal) entry(ctx context.Context, s *session) (string, error) {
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

func (t *terminal) input(ctx context.Context, s *session, call interp.Call) (answer interp.Answer) {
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
func (t *terminal) edit(ctx context.Context, e *editor) (string, error) {
	for !e.finished {
		if t.idle() {
			t.draw(e)
		}
		if event, err := t.next(ctx); err != nil {
			e.finish(err)
		} else {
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
