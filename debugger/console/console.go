// Package console is the debugger's command language.
//
// [Exec] runs one command against a session, which is all that the IDE needs.
// [Run] adds the loop that reads commands, for a terminal or a pipe. One table
// holds the commands; help, completion and docs/console.md are made from it.
package console

import (
	"context"
	"errors"
	"fmt"
	"io"
	"strings"
	"unicode"

	"github.com/illu-ide/illu/debugger"
	"github.com/illu-ide/illu/interp"
)

var (
	errQuit  = errors.New("quit")
	errUsage = errors.New("usage") // the command's own usage is shown instead
)

// A console runs commands against a session.
type console struct {
	session *debugger.Session
	out     io.Writer

	onScreen bool // a person reads along, so long lists are cut
	noSource bool // and has no other view of the source
}

// Exec runs one command line and writes its answer to out. A wrong command
// writes "error: ..." and changes nothing. It reports whether the user quits.
func Exec(ctx context.Context, s *debugger.Session, line string, out io.Writer) (quit bool) {
	c := console{session: s, out: out, onScreen: true}
	return c.exec(ctx, line)
}

func (c *console) exec(ctx context.Context, line string) (quit bool) {
	name, args := cutWord(line)
	if name == "" || name[0] == '#' {
		return false
	}
	cmd, err := lookUp(name)
	if err == nil {
		err = cmd.call(ctx, c, args)
	} else {
		err = c.printBare(ctx, strings.TrimSpace(line), err)
	}
	if errors.Is(err, errQuit) {
		return true
	}
	if err != nil {
		c.printf("error: %s", err)
	}
	return false
}

// printBare takes a line that is no command for an expression. If it is none either,
// or one word without a value, it was more likely meant as a command.
func (c *console) printBare(ctx context.Context, line string, unknownCommand error) error {
	err := c.print(ctx, line)
	isWord := strings.TrimLeftFunc(line, func(r rune) bool { return interp.IsWordRune(r) || r == '-' }) == ""
	if err != nil && (isWord || c.session.Parse(line) != nil) {
		return unknownCommand
	}
	return err
}

// printf writes one line, in which no text can pass for a control code.
func (c *console) printf(format string, args ...any) {
	fmt.Fprintln(c.out, interp.Visible(fmt.Sprintf(format, args...)))
}

// cutWord returns the first word of text, and the rest without space around it.
func cutWord(text string) (word, rest string) {
	text = strings.TrimSpace(text)
	end := strings.IndexFunc(text, unicode.IsSpace)
	if end < 0 {
		return text, ""
	}
	return text[:end], strings.TrimSpace(text[end:])
}
