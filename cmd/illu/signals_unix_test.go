//go:build unix

package main

import (
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/creack/pty"
)

// A conversation is the binary and what it has written that is not matched yet.
type conversation struct {
	*testing.T
	cmd    *exec.Cmd
	in     io.Writer
	out    *os.File
	unread string
}

func prepare(t *testing.T, command, program string) *conversation {
	dir := t.TempDir()
	if err := os.WriteFile(filepath.Join(dir, "main.ilu"), []byte(program), 0o666); err != nil {
		t.Fatal(err)
	}
	cmd := exec.CommandContext(t.Context(), "illu", command, "main.ilu")
	cmd.Dir = dir
	return &conversation{T: t, cmd: cmd}
}

func (c *conversation) check(err error) {
	c.Helper()
	if err != nil {
		c.Fatalf("%v; unread: %q", err, c.unread)
	}
}

// onPipes starts the binary with one pipe for both of its outputs.
func onPipes(t *testing.T, command, program string) *conversation {
	c := prepare(t, command, program)
	r, w, err := os.Pipe()
	c.check(err)
	defer w.Close()
	t.Cleanup(func() { r.Close() })
	c.check(r.SetReadDeadline(time.Now().Add(time.Minute)))
	c.out, c.cmd.Stdout, c.cmd.Stderr = r, w, w
	c.in, err = c.cmd.StdinPipe()
	c.check(err)
	c.check(c.cmd.Start())
	return c
}

func (c *conversation) send(text string) {
	c.Helper()
	_, err := io.WriteString(c.in, text)
	c.check(err)
}

// expect returns what came before text.
func (c *conversation) expect(text string) (before string) {
	c.Helper()
	for buffer := make([]byte, 4096); !strings.Contains(c.unread, text); {
		n, err := c.out.Read(buffer)
		c.check(err)
		c.unread += string(buffer[:n])
	}
	before, c.unread, _ = strings.Cut(c.unread, text)
	return before
}

func (c *conversation) expectStatus(want int) {
	c.Helper()
	if err := c.cmd.Wait(); c.cmd.ProcessState.ExitCode() != want {
		c.Fatalf("it ended with %v, want status %d", err, want)
	}
}

func TestSignalEndsARunAndItsCommands(t *testing.T) {
	const waits = `system_exec("sleep 1000 >/dev/null &")` + "\n" + `system_exec("echo ready >&2; sleep 1000")`
	for _, test := range []struct {
		command, program string
		signal           os.Signal
	}{
		{"run", waits, os.Interrupt},
		{"run", `display("ready"); while true { try { } instead { } }`, os.Interrupt},
		{"trace", `input("ready")`, os.Interrupt},
		{"debug", waits, syscall.SIGTERM},
	} {
		c := onPipes(t, test.command, test.program)
		if test.command == "debug" {
			c.send("continue\n")
		}
		c.expect("ready")
		c.check(c.cmd.Process.Signal(test.signal))
		c.expectStatus(130)
		_, err := io.ReadAll(c.out) // the pipe ends once no process holds it
		c.check(err)
	}
}

func TestClosedPipeEndsQuietly(t *testing.T) {
	for _, command := range []string{"run", "trace", "debug"} {
		c := prepare(t, command, `while true { achieve ping() }`)
		var stderr strings.Builder
		c.cmd.Stdin, c.cmd.Stderr = strings.NewReader("continue\n"), &stderr
		out, err := c.cmd.StdoutPipe()
		c.check(err)
		c.check(c.cmd.Start())
		_, err = io.CopyN(io.Discard, out, 1000)
		c.check(err)
		c.check(out.Close())
		c.expectStatus(0)
		if stderr.Len() > 0 {
			t.Errorf("%s said %q", command, stderr.String())
		}
	}
}

func TestConsoleOnATerminal(t *testing.T) {
	c := prepare(t, "debug", "var n = 0\nn = 1\nvar name = input(\"name? \")\ndisplay(\"hi\", name)\nwhile true { }")
	terminal, err := pty.Start(c.cmd)
	c.check(err)
	defer terminal.Close()
	defer time.AfterFunc(time.Minute, func() { _ = c.cmd.Process.Kill() }).Stop()
	c.in, c.out = terminal, terminal

	c.expect("(entry)\r\n >   1 | var n = 0\r\n(illu) ")
	c.send("next\n")
	c.expect("next\r\nstopped at main.ilu:2 (step)")
	c.expect("(illu) ")
	c.send("\n")
	c.expect("main.ilu:3 (step)")
	c.expect("(illu) ")
	c.send("continue\n")
	c.expect("name? ")
	c.send("\x03")
	c.expect("\r\nstopped at main.ilu:3 (pause)")
	c.expect("(illu) ")
	c.send("continue\n")
	c.expect("continue\r\n")
	c.send("Ada\n")
	c.expect("hi Ada\r\n")
	c.send("\x03")
	c.expect("\r\nstopped at main.ilu:5 (pause)")
	c.expect("(illu) ")
	c.send("\x03")
	c.expect("\r\n(illu) ")
	c.send("\x04")
	go io.Copy(io.Discard, terminal) //nolint:errcheck // it only drains the terminal
	c.expectStatus(0)
}
