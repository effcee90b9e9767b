package oshost

import (
	"cmp"
	"os"
	"os/exec"
	"strconv"
	"syscall"
)

const errCrossDevice = syscall.Errno(17) // ERROR_NOT_SAME_DEVICE

func shellCommand(text string) *exec.Cmd {
	cmd := exec.Command(cmp.Or(os.Getenv("ComSpec"), "cmd.exe"))
	// cmd.exe has its own quoting: with /S it takes all between the outer quotes.
	cmd.SysProcAttr = &syscall.SysProcAttr{
		CmdLine:       `cmd.exe /S /C "` + text + `"`,
		CreationFlags: syscall.CREATE_NEW_PROCESS_GROUP,
	}
	return cmd
}

func killGroup(id int) { _ = exec.Command("taskkill", "/T", "/F", "/PID", strconv.Itoa(id)).Run() }

// Windows cannot stop a tree of processes, so a command runs on during a pause.

func suspendGroup(int) {}
func resumeGroup(int)  {}

// groupAlive knows only the shell itself: its children cannot be found once it
// has ended.
func groupAlive(id int) bool {
	process, err := os.FindProcess(id)
	if err != nil {
		return false
	}
	_ = process.Release()
	return true
}
