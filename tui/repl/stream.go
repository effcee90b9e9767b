package repl

import (
	"context"
	"errors"
	"io"
	"os"
	"strings"

	"github.com/illu-ide/illu/interp"
	"github.com/illu-ide/illu/interp/oshost"
)

// A stream is the console of a pipe or a file. It shows nothing.
type stream struct {
	lines      *oshost.Input // shared with the script
	interrupts <-chan os.Signal
}

func (st *stream) entry(ctx context.Context, s *session) (string, error) {
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	defer st.watch(cancel)()

	line, err := st.lines.ReadLine(ctx)
	if err != nil || isCommand(line) {
		return line, err
	}
	var text strings.Builder
	block := false // the entry is known to have one
	text.WriteString(line)
	for {
		if !s.prompt.Incomplete(text.String()) {
			block = block || hasBlock(s, text.String())
			if !block || !st.continued(ctx, s) {
				break
			}
		}
		line, err = st.lines.ReadLine(ctx)
		if errors.Is(err, io.EOF) {
			break // the compiler says what is missing
		} else if err != nil {
			return "", err
		}
		text.WriteString("\n" + line)
	}
	if onlyComments(s.language, text.String()) && !s.prompt.Incomplete(text.String()) {
		return "", ctx.Err()
	}
	return text.String(), ctx.Err()
}

// continued reports whether the next line belongs to an entry that is complete.
// It waits for that line, so it is asked only after a block: whoever writes an
// expression and then waits for its value must be answered.
func (st *stream) continued(ctx context.Context, s *session) bool {
	line, err := st.lines.PeekLine(ctx)
	return err == nil && (s.prompt.Continues(line) || onlyComments(s.language, line))
}

// hasBlock reports whether text has a keyword that needs a body: one that is
// still incomplete with an operand after it, as "if x" is and "and x" is not.
func hasBlock(s *session, text string) bool {
	for token := range s.language.Scan(text) {
		if token.Class == interp.TokenKeyword && s.prompt.Incomplete(text[token.Start:token.End]+" x") {
			return true
		}
	}
	return false
}

func onlyComments(language interp.Language, text string) (found bool) {
	for token := range language.Scan(text) {
		found = token.Class == interp.TokenComment
		if !found {
			break
		}
	}
	return found
}

func (*stream) input(ctx context.Context, s *session, call interp.Call) interp.Answer {
	_ = s.print(call.Text) // the next Print reports a failure
	call.Text = ""
	return s.system.DoContext(ctx, call)
}

func (st *stream) watch(interrupt func()) (stop func()) {
	return during(func(stopped <-chan struct{}) {
		select {
		case <-st.interrupts:
			interrupt()
		case <-stopped:
		}
	})
}

// during runs work on a goroutine of its own. stop tells it to end, and waits for that.
func during(work func(stopped <-chan struct{})) (stop func()) {
	stopped, done := make(chan struct{}), make(chan struct{})
	go func() {
		defer close(done)
		work(stopped)
	}()
	return func() {
		close(stopped)
		<-done
	}
}
