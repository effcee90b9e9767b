package terminal

import (
	"context"
	"errors"
	"os"
	"os/signal"
	"syscall"

	tea "charm.land/bubbletea/v2"
	uv "github.com/charmbracelet/ultraviolet"
	"golang.org/x/term"
)

// The reasons for which there can be no [Screen].
var (
	ErrMissing = errors.New("there is no terminal")
	ErrDumb    = errors.New("the terminal cannot move its cursor")
)

// A Notice is a message to the model with a sentence for the user.
type Notice string

// A Screen is a Bubble Tea program on the terminal of the standard output.
type Screen struct {
	program  *tea.Program
	keyboard *os.File
	ctx      context.Context // ends with SIGINT and SIGTERM too
	unhook   func()          // from those signals
	closers  []func()        // of the program's files
}

// A task is a message that the screen itself runs, in the program's loop.
type task func()

// Open prepares a model's screen. The keys come from the terminal even if the standard
// input does not. Unless it fails, Close must follow.
func Open(ctx context.Context, model tea.Model) (*Screen, error) {
	if !term.IsTerminal(int(os.Stdout.Fd())) {
		return nil, ErrMissing
	}
	if Dumb() {
		return nil, ErrDumb
	}
	s := &Screen{}
	display, err := s.openFiles()
	if err != nil {
		s.closeFiles()
		return nil, errors.Join(ErrMissing, err)
	}
	// Bubble Tea's own handler would drop the signals that come while it is suspended.
	s.ctx, s.unhook = signal.NotifyContext(ctx, os.Interrupt, syscall.SIGTERM)
	input := NewInput(s.keyboard, func(event uv.Event) { go s.Send(event) })
	s.program = tea.NewProgram(model, tea.WithContext(s.ctx), tea.WithoutSignalHandler(),
		tea.WithInput(input), tea.WithOutput(display), tea.WithFilter(filter))
	return s, nil
}

// InputRedirected reports whether the standard input is something other than a terminal.
func InputRedirected() bool { return !term.IsTerminal(int(os.Stdin.Fd())) }

func (s *Screen) openFiles() (display *os.File, err error) {
	keyboard := os.Stdin
	if InputRedirected() {
		in, out, err := tea.OpenTTY()
		if err != nil {
			return nil, err
		}
		keyboard, s.closers = in, append(s.closers, func() { in.Close(); out.Close() })
	}
	s.keyboard, err = s.borrow(keyboard)
	if err != nil {
		return nil, err
	}
	return s.borrow(os.Stdout)
}

func (s *Screen) borrow(file *os.File) (*os.File, error) {
	borrowed, giveBack, err := borrow(file)
	if err == nil {
		s.closers = append(s.closers, giveBack)
	}
	return borrowed, err
}

func (s *Screen) closeFiles() {
	for _, closeFile := range s.closers {
		closeFile()
	}
	s.closers = nil
}

// Close gives up the screen's files and signals.
func (s *Screen) Close() {
	s.unhook()
	s.closeFiles()
}

// Send hands the model a message, from any goroutine but the program's.
func (s *Screen) Send(msg tea.Msg) { s.program.Send(msg) }

// Run shows the model until it quits, a signal ends it or the context is cancelled.
func (s *Screen) Run() error {
	stop := WatchJob(s.ctx, s.keyboard, s.handOver)
	_, err := s.program.Run()
	if s.ctx.Err() != nil {
		err = nil
	}
	s.unhook() // ends a handover's wait, and lets a second signal cut the tidying up short
	stop()
	return err
}

// handOver runs in the program's loop, so that nothing is drawn meanwhile.
func (s *Screen) handOver(handover Handover) {
	result := make(chan error, 1)
	s.Send(task(func() {
		err := handover(s.program)
		if errors.Is(err, context.Canceled) {
			s.closeFiles() // else Bubble Tea, as it ends, would reset a terminal that the shell is using
		}
		result <- err
	}))
	select {
	case err := <-result:
		s.Send(refusal(err))
	case <-s.ctx.Done():
	}
}

// Suspend is the command that stops the program and returns to the shell.
func Suspend() tea.Msg { return refusal(requestStop()) }

func refusal(err error) tea.Msg {
	if err == nil {
		return nil
	}
	return Notice("illu stays running: " + err.Error() + ".")
}

func filter(_ tea.Model, msg tea.Msg) tea.Msg {
	switch msg := msg.(type) {
	case task:
		msg()
		return nil
	case tea.KeyPressMsg:
		return tea.KeyPressMsg(Normalize(uv.Key(msg)))
	}
	return msg
}
