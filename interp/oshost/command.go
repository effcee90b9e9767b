package oshost

import (
	"errors"
	"os/exec"
	"slices"
	"sync"
	"time"

	"github.com/illu-ide/illu/interp"
)

// beginCommand starts a shell in a process group of its own, so that all it
// spawns can be stopped and killed together. It reads no input, and its exit
// status is the script's business, not an error.
func (h *Host) beginCommand(call interp.Call) (interp.Answer, *wait) {
	cmd := shellCommand(call.Text)
	cmd.Dir, cmd.Env, cmd.Stderr = h.folder(call.Dir), call.Env, h.config.Stderr
	if cmd.Env == nil {
		cmd.Env = h.config.Env
	}
	cmd.WaitDelay = 100 * time.Millisecond // what it leaves in the background may keep Stderr open
	stdout, err := cmd.StdoutPipe()
	if err == nil {
		err = h.groups.start(cmd)
	}
	if err != nil {
		return interp.Answer{Err: err}, nil
	}
	return interp.Answer{}, &wait{command: cmd.Process, answer: inBackground(func() interp.Answer {
		data, err := readAtMost(stdout, 0, min(h.config.MaxMemory, maxStream), "the command's output")
		if err != nil {
			h.groups.kill(cmd.Process.Pid)
		}
		_ = cmd.Wait()
		h.groups.prune()
		return interp.Answer{Text: h.decoder.stream("<command output>", 1, data), Err: err}
	})}
}

// groups are the process groups that a run started and that may still be alive.
type groups struct {
	mu     sync.Mutex
	ids    []int
	closed bool
}

func (g *groups) start(cmd *exec.Cmd) error {
	g.mu.Lock()
	defer g.mu.Unlock()
	if g.closed {
		return interp.ErrInterrupted
	}
	if err := cmd.Start(); err != nil {
		return errors.New("the shell cannot start: " + cause(err).Error())
	}
	g.ids = append(g.ids, cmd.Process.Pid)
	return nil
}

// prune forgets the groups that are gone, whose numbers the system may reuse.
func (g *groups) prune() {
	g.mu.Lock()
	defer g.mu.Unlock()
	g.ids = slices.DeleteFunc(g.ids, func(id int) bool { return !groupAlive(id) })
}

func (g *groups) kill(id int) {
	g.mu.Lock()
	defer g.mu.Unlock()
	if slices.Contains(g.ids, id) {
		killGroup(id)
	}
}

func (g *groups) killAll() {
	g.mu.Lock()
	defer g.mu.Unlock()
	for _, id := range g.ids {
		killGroup(id)
	}
	g.ids, g.closed = nil, true
}
