package main

import (
	"fmt"
	"io"
	"net/url"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	"github.com/google/go-dap"
)

const (
	counting = `var total = 0
fn add(n) {
  ## no step here
  total += n
  return total
}
for i in [1, 2, 3, 4] {
  display(add(i))
}
display("done")
`
	spinning = "display(\"started\")\nvar n = 0\nwhile true {\n  n += 1\n}\n"
	flooding = "var n = 0\nwhile true {\n  n += 1\n  display(n, \"é😀\")\n}\n"
)

func TestDAPBrokenStreamsEndWithAMessage(t *testing.T) {
	for stream, want := range map[string]string{
		"hello\r\n\r\n":                        "expected a header",
		"Content-Type: json\r\n\r\n":           "no Content-Length",
		"Content-Length: -1\r\n\r\n":           "must be from 0 to",
		"Content-Length: 999999999999\r\n\r\n": "must be from 0 to",
		"Content-Length: 10\r\n\r\n{":          "middle of a message",
		strings.Repeat("x", 5000):              "longer than",
		strings.Repeat("A: b\r\n", 20):         "more than 16 lines",
	} {
		e := startAdapter(t)
		fmt.Fprint(e.in, stream)
		e.in.Close()
		out, _ := io.ReadAll(e.out)
		e.gone(2)
		e.same(string(out), "")
		e.holds(e.stderr.String(), want)
	}
}

func TestDAPAnswersEveryMessageOnce(t *testing.T) {
	e := startAdapter(t)
	e.refused("threads", nil, "must be initialize")
	var stream strings.Builder
	wrong := []string{`{"seq":`, `[]`, ``, `{"seq":7,"type":"event"}`, `{"seq":8,"type":"request","command":4}`}
	for _, content := range wrong {
		fmt.Fprintf(&stream, "content-length: %d\r\nContent-Type: json\r\n\r\n%s", len(content), content)
	}
	fmt.Fprint(e.in, stream.String()) // joined
	for _, b := range []byte(stream.String()) {
		_, _ = e.in.Write([]byte{b}) // split
	}
	for i := range 2 * len(wrong) {
		m := e.response()
		e.same([]any{m.Success, m.RequestSeq}, []any{false, []int{0, 0, 0, 7, 8}[i%len(wrong)]})
	}
	e.do("initialize", nil)
	e.refused("initialize", nil, "already")
	e.refused("dance✨", nil, "not supported")
	for _, command := range []string{"next", "pause", "stackTrace", "evaluate", "restart", "terminate"} {
		e.refused(command, nil, "no program")
	}
	e.refused("launch", object{"args": "x"}, `in "args": expected an array, found string`)
	e.do("disconnect", nil)
	e.gone(0)
}

func TestDAPStartsAfterLaunchAndConfiguration(t *testing.T) {
	for _, order := range [][]string{{"launch", "configurationDone"}, {"configurationDone", "launch"}} {
		e := newEditor(t, counting, nil)
		arguments := object{"program": "main.ilu", "unknown": 1}
		e.do(order[0], arguments)
		e.refused("stackTrace", nil, "program")
		e.breakAt(object{"line": 1})
		e.same(len(e.events), 0)
		e.do(order[1], arguments)
		e.stop("breakpoint", 1)
		e.refused(order[0], arguments, "already")
		e.do("continue", nil)
		e.exit(0)
		e.same(e.output["stdout"], "1\n3\n6\n10\ndone\n")
		e.refused("stepBack", nil, "exited")
		e.do("disconnect", nil)
		e.gone(0)
	}
}

func TestDAPLaunchFailures(t *testing.T) {
	e := newEditor(t, "var x = )\n", nil)
	e.refused("launch", nil, `needs "program"`)
	e.refused("launch", object{"program": "missing.ilu"}, "missing.ilu")
	e.refused("launch", object{"program": "."}, "not a plain file")
	e.refused("launch", object{"program": "main.ilu"}, "main.ilu:1:9: error[syntax]")
	e.refused("launch", object{"program": "main.ilu", "lang": "cobol"}, "lang: choose from")
	e.refused("launch", object{"program": "main.ilu", "cwd": "nowhere"}, "not a folder")
	e.refused("launch", object{"program": "main.ilu", "stdin": "nothing"}, "stdin: ")
	e.write("main.ilu", "exit(3)\n")
	e.launch(object{})
	e.exit(3)
}

func TestDAPLaunchArguments(t *testing.T) {
	e := newEditor(t, "", nil)
	e.write("sub/in.txt", "Ada\n")
	e.write("sub/code.loell", `display(get_args(), input("name? "), read_file("in.txt"))
display(env_get("INHERITED") == "1", env_get("REMOVED") == "1", env_get("ADDED"))`)
	e.launch(object{
		"program": "code.loell", "lang": "illulang", "cwd": "sub", "stdin": "in.txt", "args": []string{"a b"},
		"env": object{"ADDED": "yes", "REMOVED": nil},
	})
	e.exit(0)
	e.same(e.output["stdout"], "name? [\"a b\"] Ada Ada\n\ntrue false yes\n")
}

func TestDAPProgramCannotReachTheProtocol(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("it needs /dev and sh")
	}
	e := newEditor(t, `try { input() } instead { }
display(len(read_file("/dev/stdin")))
append_file("/dev/stdout", "noise")
system_exec("cat; printf oops >&2")
`, nil)
	e.launch(object{})
	e.exit(0)
	e.same(e.output, map[string]string{"stdout": "0\n", "stderr": "oops"})
}

func TestDAPNoDebugNeverStops(t *testing.T) {
	e := newEditor(t, "display(1)\nthrow \"boom\"\n", nil)
	e.breakAt(object{"line": 1})
	e.launch(object{"noDebug": true, "stopOnEntry": true})
	e.exit(1)
	e.holds(e.output["stderr"], "boom")
}

func TestDAPBasesColumnsAndURIs(t *testing.T) {
	e := newEditor(t, "", object{"linesStartAt1": false, "columnsStartAt1": false, "pathFormat": "uri"})
	path := filepath.ToSlash(e.write("a é#.ilu", "var s = \"😀\"; display(s)\n"))
	uri := (&url.URL{Scheme: "file", Path: "/" + strings.TrimPrefix(path, "/")}).String()
	e.do("launch", object{"program": uri})
	set := e.do("setBreakpoints", object{"source": object{"path": uri}, "breakpoints": []object{{"line": 0}}})
	e.same(string(set), `{"breakpoints":[{"id":1,"verified":true,"line":0}]}`)
	e.do("configurationDone", nil)
	e.stop("breakpoint", 0)
	e.move("next", "step", 0)
	top := e.frames(nil)[0]
	e.same([]any{top.Column, top.Source.Path}, []any{14, uri})
	e.holds(string(e.do("completions", object{"text": `"😀" + s + 1`, "column": 8})), `{"label":"s","type":"variable","length":1}`)
}

func TestDAPBreakpointsThroughALink(t *testing.T) {
	e := newEditor(t, counting, nil)
	link := filepath.Join(e.dir, "länk 1.ilu")
	if err := os.Symlink("main.ilu", link); err != nil {
		t.Skip(err)
	}
	e.set("setBreakpoints", object{"source": object{"path": link}, "lines": []int{4}})
	e.launch(object{})
	e.stop("breakpoint", 4)
	e.same(filepath.IsAbs(e.frames(nil)[0].Source.Path), true)
	e.breakAt()
	e.do("continue", nil)
	e.exit(0)
}

func TestDAPServesWhileRunning(t *testing.T) {
	for name, program := range map[string]string{"computing": spinning, "sleeping": `import "<time>"; ` + strings.Replace(spinning, "n += 1", "sleep(1)", 1)} {
		t.Run(name, func(t *testing.T) {
			e := newEditor(t, program, nil)
			e.launch(object{})
			e.awaitOutput("started")
			e.same(string(e.do("threads", nil)), `{"threads":[{"id":1,"name":"main"}]}`)
			e.refused("next", nil, "running")
			e.refused("stackTrace", nil, "running")
			e.move("pause", "pause", -1)
			e.do("continue", nil)
			e.same(e.breakAt(object{"line": 4})[0].Verified, true)
			e.stop("breakpoint", 4)
			e.breakAt()
			e.do("continue", nil)
			e.do("terminate", nil)
			e.exit(130)
			e.do("restart", nil)
			e.awaitOutput("started\nstarted")
			e.do("disconnect", nil)
			e.gone(0)
		})
	}
}

func TestDAPFloodLosesNothing(t *testing.T) {
	e := newEditor(t, flooding, nil)
	e.launch(object{})
	e.awaitOutput("\n30000 ") // several pipes full
	e.move("pause", "pause", -1)
	printed := e.output["stdout"]
	lines := strings.Split(strings.TrimSuffix(printed, "\n"), "\n")
	for i, line := range lines {
		e.same(line, fmt.Sprint(i+1, " é😀"))
	}
	e.same(e.eval(fmt.Sprintf("n - %d <= 1", len(lines))), true)
	e.same(e.output["stdout"] == printed, true)
}

func TestDAPEndsThoughNobodyReads(t *testing.T) {
	for name, leave := range map[string]func(*editor){
		"disconnect": func(e *editor) { e.send("disconnect", nil) },
		"close":      func(e *editor) { e.in.Close() },
	} {
		t.Run(name, func(t *testing.T) {
			e := newEditor(t, strings.Replace(flooding, `"é😀"`, "range(100000)", 1), nil)
			e.launch(object{})
			e.awaitOutput("1 ")
			leave(e)
			e.gone(0)
		})
	}
}

func TestDAPRestartReadsTheProgramAgain(t *testing.T) {
	e := newEditor(t, spinning, nil)
	e.launch(object{})
	e.write("main.ilu", ")")
	e.refused("restart", nil, "syntax")
	e.event("stopped")
	e.same(e.breakAt(object{"line": 10})[0].Verified, false)
	e.write("main.ilu", counting)
	e.do("restart", object{"arguments": object{"program": "main.ilu", "stopOnEntry": true}})
	e.same(decode[dap.BreakpointEventBody](e, e.event("breakpoint")).Breakpoint.Verified, true)
	e.stop("entry", 1)
	e.move("continue", "breakpoint", 10)
}

func TestDAPInEveryLanguage(t *testing.T) {
	eachLanguage(t, func(t *testing.T, s sample) {
		e := newEditor(t, "", nil)
		for name, text := range s.files {
			e.write(name, text)
		}
		e.do("launch", object{"program": s.file("work"), "stdin": e.write("input", s.input)})
		e.set("setBreakpoints", object{
			"source":      object{"path": filepath.Join(e.dir, s.file("work"))},
			"breakpoints": []object{{"line": s.line, "condition": s.second}},
		})
		e.do("configurationDone", nil)
		e.stop("breakpoint", s.line)
		e.same(e.eval(s.argument), 2)
		e.holds(e.eval("why"), e.variable(e.scope("Resolution"), "goal").Value)
		e.move("stepIn", "step", -1)
		e.move("reverseContinue", "breakpoint", s.line)
		e.do("continue", nil)
		e.exit(0)
		e.holds(e.output["stdout"], "13")
	})
}
