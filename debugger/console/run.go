package console

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"strings"
	"sync"
	"time"

	"github.com/illu-ide/illu/debugger"
	"github.com/illu-ide/illu/interp/oshost"
)

const (
	prompt           = "(illu) "
	progressInterval = time.Second
)

// Streams are what [Run] talks to.
type Streams struct {
	Commands *oshost.Input // the script may read from it too
	Out      io.Writer     // for the console's lines and the script's alike

	// Terminal makes the console prompt, show the source line at each stop,
	// and repeat a move on an empty line.
	Terminal bool

	// An interrupt pauses the command that is running. While there is none it
	// ends Run with context.Canceled, except on a terminal.
	Interrupts <-chan os.Signal
}

// Run debugs a program by commands, until one quits, they end, or ctx does. It
// takes over the config's Stdout, Log and Tick.
func Run(ctx context.Context, config debugger.Config, streams Streams) error {
	l := &loop{Streams: streams, screen: screen{w: streams.Out}}
	l.console = console{out: ownLines{l}, onScreen: streams.Terminal, noSource: streams.Terminal}
	config.Host.Stdout = &l.screen
	config.Log = func(message string) { fmt.Fprintln(l.out, message) }
	config.Tick = l.showProgress
	l.session = debugger.New(config)
	defer l.session.Close()

	l.announce(ctx)
	for quit := false; !quit && l.screen.failure() == nil; {
		line, err := l.read(ctx)
		if errors.Is(err, io.EOF) {
			break
		} else if err != nil {
			return err
		}
		running, stop := l.interruptible(ctx)
		l.reported = time.Now()
		quit = l.exec(running, line)
		stop()
	}
	return l.screen.failure()
}

type loop struct {
	console
	Streams
	screen   screen
	repeat   string // what an empty line stands for
	echoed   int    // the lines that the terminal is known to have echoed
	reported time.Time
}

// read returns the next command.
func (l *loop) read(ctx context.Context) (string, error) {
	for ctx.Err() == nil {
		if l.Terminal {
			fmt.Fprint(l.out, prompt)
		}
		waiting, stop := l.interruptible(ctx)
		line, err := l.Commands.ReadLine(waiting)
		stop()
		if !l.Terminal {
			return line, err
		}
		if err == nil {
			return l.orRepeat(line), nil
		}
		fmt.Fprintln(&l.screen)
		if !errors.Is(err, context.Canceled) {
			return "", err
		}
	}
	return "", ctx.Err()
}

func (l *loop) orRepeat(line string) string {
	if strings.TrimSpace(line) == "" {
		return l.repeat
	}
	name, _ := cutWord(line)
	if cmd, _ := lookUp(name); cmd.repeats {
		l.repeat = line
	} else {
		l.repeat = ""
	}
	return line
}

// interruptible returns a context that the next interrupt cancels.
func (l *loop) interruptible(ctx context.Context) (_ context.Context, stop func()) {
	ctx, cancel := context.WithCancel(ctx)
	var listener sync.WaitGroup
	listener.Go(func() {
		select {
		case <-l.Interrupts:
			if l.Terminal {
				l.screen.setMidLine(true) // it has echoed ^C
			}
			cancel()
		case <-ctx.Done():
		}
	})
	return ctx, func() {
		cancel()
		listener.Wait()
	}
}

func (l *loop) showProgress() {
	if l.session == nil || time.Since(l.reported) < progressInterval {
		return
	}
	l.reported = time.Now()
	if p := l.session.State().Progress; p.Total > 0 {
		l.printf("%s: %d%%; Ctrl-C interrupts", p.Doing, 100*p.Done/p.Total)
	}
}

// ownLines writes the console's text, which never goes on from a line that the
// script has left open.
type ownLines struct{ *loop }

func (o ownLines) Write(p []byte) (int, error) {
	if o.Terminal && o.echoed != o.Commands.Lines() {
		o.echoed = o.Commands.Lines()
		o.screen.echoNewline()
	}
	if o.screen.setMidLine(false) {
		fmt.Fprintln(&o.screen)
	}
	return o.screen.Write(p)
}
