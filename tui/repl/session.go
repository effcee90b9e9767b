package repl

import (
	"context"
	"fmt"
	"io"
	"os"
	"strings"

	"github.com/illu-ide/illu/interp"
	"github.com/illu-ide/illu/interp/oshost"
	"github.com/illu-ide/illu/tui/internal/draw/styled"
)

// terminalValueLimit keeps a huge value from flooding the screen.
const terminalValueLimit = 4000

// A session is a program that grows by entries.
type session struct {
	codePage interp.CodePage
	language interp.Language
	prompt   interp.Prompt
	console  console
	system   *oshost.Host
	host     *host

	screen     *os.File // what text is laid out for
	errors     io.Writer
	styler     styled.Styler
	valueLimit int  // in bytes; 0 is none
	midLine    bool // the output does not end in a line break

	count    int             // of the entries so far, faulty ones included
	compiled strings.Builder // the others' text, for completion
	machine  interp.Machine  // nil before the first of them
	latest   latest

	done   bool
	status int
}

func (s *session) serve(ctx context.Context) error {
	for !s.done {
		text, err := s.console.entry(ctx, s)
		if err != nil {
			return err
		}
		switch {
		case isCommand(text):
			s.command(text)
		case strings.TrimSpace(text) != "":
			s.evaluate(ctx, text)
		}
		if s.system.Flush() != nil || ctx.Err() != nil {
			return ctx.Err() // closing the host reports a failed write
		}
	}
	return nil
}

func (s *session) evaluate(ctx context.Context, text string) {
	s.count++
	machine, diagnostics := s.prompt.Enter(interp.NewSource(fmt.Sprintf("<entry %d>", s.count), text))
	if machine == nil {
		for _, d := range diagnostics {
			s.complain(d.Report())
		}
		return
	}
	s.machine = machine
	s.compiled.WriteString(text + "\n")

	s.host.begin(ctx)
	stop := s.latest.follow(machine)
	s.host.end()

	switch value, exit := s.prompt.Result(); {
	case stop.Error != nil:
		failure := *stop.Error
		if len(failure.Stack) == 1 {
			failure.Stack = nil // it would only repeat the place
		}
		s.complain(failure.Report())
	case exit:
		s.done, s.status = true, stop.Status
	case value != nil:
		s.say(s.code(value.Format(s.valueLimit)) + "\n")
	}
}

// code returns one line of code as it is to be shown.
func (s *session) code(text string) string {
	if s.styler == (styled.Styler{}) {
		return interp.Visible(text)
	}
	return s.styler.Code(s.language, interp.Visible(text))
}

func (s *session) print(text string) error {
	if text != "" {
		s.midLine = !strings.HasSuffix(text, "\n")
	}
	return s.system.Print(text)
}

// say prints the session's own text, on a fresh line. serve notices a failure.
func (s *session) say(text string) {
	if s.midLine {
		text = "\n" + text
	}
	_ = s.print(text)
}

// complain reports an error, after the output that came before it.
func (s *session) complain(report string) {
	s.say("")
	_ = s.system.Flush()
	first, rest, _ := strings.Cut(report+"\n", "\n")
	fmt.Fprint(s.errors, s.styler.Paint(styled.Bad, first), "\n", rest)
}
