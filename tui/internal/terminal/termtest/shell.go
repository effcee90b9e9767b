//go:build unix

package termtest

import (
	"syscall"
	"testing"

	"golang.org/x/sys/unix"
)

// StartShell runs a shell with job control, and waits for its prompt.
func StartShell(t testing.TB, o Options) *Terminal {
	t.Helper()
	o.Env = append([]string{"PS1=shell> "}, o.Env...)
	term := Start(t, o, "sh", "-i")
	term.See("shell>")
	return term
}

// SignalJob sends a signal to the shell's foreground job, and waits for the shell to
// take the terminal back.
func (t *Terminal) SignalJob(signal syscall.Signal) {
	t.t.Helper()
	t.check(syscall.Kill(-t.foreground(), signal))
	t.SeeShell()
}

// SeeShell waits until the shell is in the foreground.
func (t *Terminal) SeeShell() {
	t.t.Helper()
	t.Until("the shell", func(string) bool { return t.foreground() == t.command.Process.Pid })
}

// SeeRaw waits until a program has taken the terminal over.
func (t *Terminal) SeeRaw() {
	t.t.Helper()
	t.Until("a raw terminal", func(string) bool { return !t.cooked() })
}

func (t *Terminal) foreground() (group int) {
	t.t.Helper()
	file, err := t.pty.SyscallConn()
	t.check(err)
	t.check(file.Control(func(fd uintptr) { group, err = unix.IoctlGetInt(int(fd), unix.TIOCGPGRP) }))
	t.check(err)
	if group <= 1 { // to kill, 0 and 1 would mean other processes than the test's
		t.t.Fatal("the terminal has no foreground job")
	}
	return group
}
