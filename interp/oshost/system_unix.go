//go:build unix

package oshost

import (
	"os/exec"
	"syscall"
)

const errCrossDevice = syscall.EXDEV

func shellCommand(text string) *exec.Cmd {
	cmd := exec.Command("/bin/sh", "-c", text)
	cmd.SysProcAttr = &syscall.SysProcAttr{Setpgid: true}
	return cmd
}

// Signals to a group fail only if it is gone, which is as good.

func killGroup(id int)    { _ = syscall.Kill(-id, syscall.SIGKILL) }
func suspendGroup(id int) { _ = syscall.Kill(-id, syscall.SIGSTOP) }
func resumeGroup(id int)  { _ = syscall.Kill(-id, syscall.SIGCONT) }

func groupAlive(id int) bool { return syscall.Kill(-id, 0) == nil }
