//go:build unix

package terminal

import (
	"context"
	"os"
	"os/signal"
	"syscall"
	"time"

	"golang.org/x/sys/unix"
)

// signalDelay is ample time for a signal that has been sent to reach its channel.
const signalDelay = 50 * time.Millisecond

// A job is the process group as the shell sees it.
type job struct {
	terminal *os.File
	signals  chan os.Signal // SIGTSTP and SIGCONT
}

// WatchJob calls perform, on a goroutine of its own, whenever the process is asked to
// stop or has been continued. perform must return only when the handover has. The watch
// lasts until ctx ends or stop has returned.
func WatchJob(ctx context.Context, terminal *os.File, perform func(Handover)) (stop func()) {
	ctx, cancel := context.WithCancel(ctx)
	j := job{terminal: terminal, signals: make(chan os.Signal, 8)}
	signal.Notify(j.signals, syscall.SIGTSTP, syscall.SIGCONT)
	done := make(chan struct{})
	go func() {
		defer close(done)
		j.watch(ctx, perform)
	}()
	return func() {
		signal.Stop(j.signals)
		cancel()
		<-done
	}
}

func (j job) watch(ctx context.Context, perform func(Handover)) {
	for {
		select {
		case <-ctx.Done():
			return
		case s := <-j.signals:
			if s == syscall.SIGCONT {
				perform(retake)
			} else {
				perform(func(holder Holder) error { return j.suspend(ctx, holder) })
			}
		}
	}
}

// requestStop does what Ctrl-Z does in a terminal that is not raw.
func requestStop() error { return unix.Kill(unix.Getpid(), unix.SIGTSTP) }

// retake follows a stop that came without warning, after which the shell has set the
// terminal's mode and written on its screen.
func retake(holder Holder) error {
	if err := holder.ReleaseTerminal(); err != nil {
		return err
	}
	return holder.RestoreTerminal()
}

// suspend gives the shell the terminal until the job is in the foreground again.
func (j job) suspend(ctx context.Context, holder Holder) error {
	if !hasShell() {
		return ErrNoShell
	}
	if err := holder.ReleaseTerminal(); err != nil {
		return err
	}
	// A SIGCONT that is here already has cancelled the request.
	continued := j.awaitContinue(ctx, time.After(signalDelay))
	for ctx.Err() == nil && (!continued || !j.inForeground()) {
		// Once Go has caught SIGTSTP, that signal can no longer stop the process.
		if err := unix.Kill(0, unix.SIGSTOP); err != nil {
			break
		}
		continued = j.awaitContinue(ctx, nil)
		if !j.inForeground() {
			// This is bg, or else kill, which continues a job so that it can end.
			j.awaitContinue(ctx, time.After(4*signalDelay))
		}
	}
	if ctx.Err() != nil {
		return context.Canceled
	}
	return holder.RestoreTerminal()
}

func (j job) awaitContinue(ctx context.Context, timeout <-chan time.Time) (continued bool) {
	for {
		select {
		case s := <-j.signals:
			if s == syscall.SIGCONT {
				return true
			}
		case <-timeout:
			return false
		case <-ctx.Done():
			return false
		}
	}
}

// inForeground is also true of a terminal that is gone, for which waiting is pointless.
func (j job) inForeground() bool {
	foreground, err := unix.IoctlGetInt(int(j.terminal.Fd()), unix.TIOCGPGRP)
	return err != nil || foreground == syscall.Getpgrp()
}

// hasShell reports whether anybody would continue the process. A shell with job control
// gives each job a group apart from the session leader's, and stays in the session.
func hasShell() bool {
	session, err := unix.Getsid(0)
	if err != nil || session == syscall.Getpgrp() {
		return false
	}
	parentSession, err := unix.Getsid(unix.Getppid())
	return err == nil && parentSession == session
}
