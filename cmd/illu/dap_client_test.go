package main

import (
	"bufio"
	"context"
	"encoding/json"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/google/go-dap"
)

type object = map[string]any

// A dapMessage is a response or an event.
type dapMessage struct {
	dap.Response
	Event string
	Body  json.RawMessage
}

// An editor drives "illu dap" over pipes. Of every message it checks the framing
// and the number, and of every response that it answers the latest request.
type editor struct {
	*testing.T
	dir    string
	cmd    *exec.Cmd
	in     io.WriteCloser
	out    *bufio.Reader
	stderr strings.Builder

	sent, received int
	events         []dapMessage      // not yet waited for
	output         map[string]string // by category
}

func startAdapter(t *testing.T) *editor {
	t.Helper()
	ctx, cancel := context.WithTimeout(context.Background(), 2*time.Minute) // only a hang takes that long
	e := &editor{T: t, dir: t.TempDir(), cmd: exec.CommandContext(ctx, "illu", "dap"), output: map[string]string{}}
	e.cmd.Dir, e.cmd.Stderr, e.cmd.Env = e.dir, &e.stderr, append(os.Environ(), "INHERITED=1", "REMOVED=1")
	in, err := e.cmd.StdinPipe()
	e.check(err)
	out, err := e.cmd.StdoutPipe()
	e.check(err)
	e.in, e.out = in, bufio.NewReader(out)
	e.check(e.cmd.Start())
	t.Cleanup(func() {
		cancel()
		_ = e.cmd.Wait() // it was killed, or has been waited for
	})
	return e
}

// newEditor has been through initialize, and has written main.ilu.
func newEditor(t *testing.T, program string, client object) *editor {
	t.Helper()
	e := startAdapter(t)
	e.write("main.ilu", program)
	e.do("initialize", client)
	e.same(len(e.events), 0)
	e.event("initialized")
	return e
}

// stoppedAt returns an editor whose program stands at a breakpoint.
func stoppedAt(t *testing.T, program string, line int) *editor {
	t.Helper()
	e := newEditor(t, program, nil)
	e.breakAt(object{"line": line})
	e.launch(object{})
	e.stop("breakpoint", line)
	return e
}

func (e *editor) check(err error) {
	e.Helper()
	if err != nil {
		e.Fatal(err)
	}
}

// same compares values as they print.
func (e *editor) same(got, want any) {
	e.Helper()
	if fmt.Sprint(got) != fmt.Sprint(want) {
		e.Fatalf("got %.500q, want %.500q", fmt.Sprint(got), fmt.Sprint(want))
	}
}

func (e *editor) holds(text, part string) {
	e.Helper()
	if !strings.Contains(text, part) {
		e.Fatalf("%q lacks %q", text, part)
	}
}

func (e *editor) write(name, text string) string {
	e.Helper()
	path := filepath.Join(e.dir, name)
	e.check(os.MkdirAll(filepath.Dir(path), 0o700))
	e.check(os.WriteFile(path, []byte(text), 0o600))
	return path
}

func decode[Body any](e *editor, raw json.RawMessage) (body Body) {
	e.Helper()
	e.check(json.Unmarshal(raw, &body))
	return body
}

func (e *editor) send(command string, arguments object) {
	e.Helper()
	e.sent++
	content, err := json.Marshal(object{"seq": e.sent, "type": "request", "command": command, "arguments": arguments})
	e.check(err)
	e.check(dap.WriteBaseMessage(e.in, content))
}

func (e *editor) read() dapMessage {
	e.Helper()
	content, err := dap.ReadBaseMessage(e.out)
	e.check(err)
	m := decode[dapMessage](e, content)
	e.received++
	e.same(m.Seq, e.received)
	if m.Event == "output" {
		body := decode[dap.OutputEventBody](e, m.Body)
		e.output[body.Category] += body.Output
	} else if m.Type == "event" {
		e.events = append(e.events, m)
	}
	return m
}

func (e *editor) response() dapMessage {
	e.Helper()
	for {
		if m := e.read(); m.Type == "response" {
			return m
		}
	}
}

func (e *editor) ask(command string, arguments object) dapMessage {
	e.Helper()
	e.send(command, arguments)
	m := e.response()
	e.same([]any{m.RequestSeq, m.Command}, []any{e.sent, command})
	return m
}

func (e *editor) do(command string, arguments object) json.RawMessage {
	e.Helper()
	m := e.ask(command, arguments)
	if !m.Success {
		e.Fatalf("%s failed: %s", command, m.Message)
	}
	return m.Body
}

func (e *editor) refused(command string, arguments object, why string) {
	e.Helper()
	m := e.ask(command, arguments)
	e.same(m.Success, false)
	e.holds(m.Message, why)
}

// event waits for the next event, which must be of that name. It passes over
// those about breakpoints, unless they are meant.
func (e *editor) event(name string) json.RawMessage {
	e.Helper()
	for {
		for len(e.events) == 0 {
			e.same(e.read().Type, "event")
		}
		m := e.events[0]
		e.events = e.events[1:]
		if m.Event != "breakpoint" || name == m.Event {
			e.same(m.Event, name)
			return m.Body
		}
	}
}

func (e *editor) awaitOutput(text string) {
	e.Helper()
	for !strings.Contains(e.output["stdout"], text) {
		e.same(e.read().Type, "event")
	}
}

func (e *editor) launch(arguments object) {
	e.Helper()
	if arguments["program"] == nil {
		arguments["program"] = "main.ilu"
	}
	e.do("launch", arguments)
	e.do("configurationDone", nil)
}

func (e *editor) set(command string, arguments object) []dap.Breakpoint {
	e.Helper()
	return decode[dap.SetBreakpointsResponseBody](e, e.do(command, arguments)).Breakpoints
}

func (e *editor) breakAt(breakpoints ...object) []dap.Breakpoint {
	e.Helper()
	return e.set("setBreakpoints", object{"source": object{"path": filepath.Join(e.dir, "main.ilu")}, "breakpoints": breakpoints})
}

// stop waits for a stop. A line below 0 is any.
func (e *editor) stop(reason string, line int) dap.StoppedEventBody {
	e.Helper()
	stop := decode[dap.StoppedEventBody](e, e.event("stopped"))
	e.same([]any{stop.Reason, stop.ThreadId, stop.AllThreadsStopped}, []any{reason, 1, true})
	if line >= 0 {
		e.same(e.frames(nil)[0].Line, line)
	}
	return stop
}

func (e *editor) move(command, reason string, line int) {
	e.Helper()
	e.do(command, object{"threadId": 1})
	e.same(len(e.events), 0) // the response comes first
	e.stop(reason, line)
}

func (e *editor) exit(code int) {
	e.Helper()
	e.same(decode[dap.ExitedEventBody](e, e.event("exited")).ExitCode, code)
	printed := fmt.Sprint(e.output)
	e.event("terminated")
	e.do("threads", nil)
	e.same([]any{len(e.events), e.output}, []any{0, printed})
}

// gone waits for the adapter to end.
func (e *editor) gone(status int) {
	e.Helper()
	_ = e.cmd.Wait() // the status tells
	e.same(e.cmd.ProcessState.ExitCode(), status)
}

func (e *editor) frames(arguments object) []dap.StackFrame {
	e.Helper()
	return decode[dap.StackTraceResponseBody](e, e.do("stackTrace", arguments)).StackFrames
}

func (e *editor) scope(name string) int {
	e.Helper()
	scopes := decode[dap.ScopesResponseBody](e, e.do("scopes", object{"frameId": e.frames(nil)[0].Id})).Scopes
	i := slices.IndexFunc(scopes, func(s dap.Scope) bool { return s.Name == name })
	if i < 0 {
		e.Fatalf("no scope %s in %v", name, scopes)
	}
	return scopes[i].VariablesReference
}

func (e *editor) variables(arguments object) []dap.Variable {
	e.Helper()
	return decode[dap.VariablesResponseBody](e, e.do("variables", arguments)).Variables
}

func (e *editor) variable(reference int, name string) dap.Variable {
	e.Helper()
	all := e.variables(object{"variablesReference": reference})
	i := slices.IndexFunc(all, func(v dap.Variable) bool { return v.Name == name })
	if i < 0 {
		e.Fatalf("no variable %s in %v", name, all)
	}
	return all[i]
}

func typed(line string) object { return object{"expression": line, "context": "repl"} }

func (e *editor) eval(line string) string {
	e.Helper()
	return decode[dap.EvaluateResponseBody](e, e.do("evaluate", typed(line))).Result
}
