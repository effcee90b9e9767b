//go:build unix

package termtest

import (
	"fmt"
	"os/exec"
	"strings"
	"syscall"
	"testing"

	"golang.org/x/sys/unix"
)

// StartShell runs a shell with job control, and waits for its prompt.
func StartShell(t testing.TB, o Options) *Terminal {
	t.Helper()
	o.Env = append([]string{"PS1=shell> "}, o.Env...)
	term := Start(t, o, "sh", "-i")
	t.Cleanup(term.endSession)
	term.See("shell>")
	return term
}

// endSession kills the shell and all that it started, and waits for that. A job that
// outlived the test would write into its temporary folders while they are being removed.
func (t *Terminal) endSession() {
	t.Until("the shell's jobs to end", func(string) bool {
		alive := t.sessionProcesses()
		for _, pid := range alive {
			_ = syscall.Kill(pid, syscall.SIGKILL) // it may just have ended
		}
		return len(alive) == 0
	})
}

// sessionProcesses lists the live processes of the session that the shell leads.
func (t *Terminal) sessionProcesses() (pids []int) {
	listing, err := exec.Command("ps", "-A", "-o", "pid=", "-o", "stat=").Output()
	t.check(err)
	for line := range strings.Lines(string(listing)) {
		var pid int
		var state string
		_, err := fmt.Sscan(line, &pid, &state)
		t.check(err)
		if session, err := unix.Getsid(pid); err == nil && session == t.command.Process.Pid && state[0] != 'Z' {
			pids = append(pids, pid)
		}
	}
	return pids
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
