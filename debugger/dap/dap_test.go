package dap

// The tests of whole sessions are in cmd/illu, where they drive the binary.

import (
	"bufio"
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"testing/iotest"

	protocol "github.com/google/go-dap"

	"github.com/illu-ide/illu/debugger"
	"github.com/illu-ide/illu/interp"
	"github.com/illu-ide/illu/interp/illulang"
)

func frame(content string) string {
	return fmt.Sprintf("Content-Length: %d\r\n\r\n%s", len(content), content)
}

func framed(command, arguments string) string {
	return frame(fmt.Sprintf(`{"seq":1,"type":"request","command":%q,"arguments":%s}`, command, arguments))
}

// onlyProgram keeps the fuzzer from running any file but the one that is meant.
type onlyProgram string

func (p onlyProgram) language(_, path string) (interp.Language, error) {
	if path != string(p) {
		return nil, errors.New("not the test's program")
	}
	return illulang.Language{}, nil
}

// FuzzStream sends anything to an adapter that is stopped in a program.
func FuzzStream(f *testing.F) {
	program := filepath.Join(f.TempDir(), "main.ilu")
	text := "var xs = [1, [2]]\nintent f(n) when n > 1 { return n }\nfor i in [1, 2] {\n  display(achieve(\"f\", i))\n}\n"
	if err := os.WriteFile(program, []byte(text), 0o600); err != nil {
		f.Fatal(err)
	}
	path, _ := json.Marshal(program)
	start := framed("initialize", "{}") + framed("launch", `{"program":`+string(path)+`}`) +
		framed("setFunctionBreakpoints", `{"breakpoints":[{"name":"intent f skipped"}]}`) + framed("configurationDone", "{}")
	for _, seed := range []string{
		"", "junk", "Content-Length: 99999999999999999999\r\n\r\n", "Content-Length: 9\r\n\r\n{", frame("[]"), frame("null"),
		framed("scopes", "{}") + framed("variables", `{"variablesReference":2,"start":1,"count":9223372036854775807}`),
		framed("stackTrace", `{"startFrame":1,"levels":9223372036854775807}`) + framed("exceptionInfo", "null"),
		framed("evaluate", `{"expression":"> why","context":"repl"}`) + framed("completions", `{"text":">trace o","column":9}`),
		framed("setDataBreakpoints", `{"breakpoints":[{"dataId":"1 0 \"xs\"","hitCondition":">2"}]}`) + framed("stepBack", "{}"),
		framed("terminate", "{}") + framed("setExceptionBreakpoints", `{"filters":["halted"]}`) + framed("restart", "{}"),
		framed("continue", "{}") + framed("source", `{"sourceReference":1}`) + framed("pause", "{}"),
	} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, rest string) {
		var out bytes.Buffer
		in := iotest.OneByteReader(strings.NewReader(start + rest))
		_ = Serve(t.Context(), in, &out, Options{Language: onlyProgram(program).language}) // it may be broken
		if got, want := countResponses(t, &out), countRequests(start+rest); got != want {
			t.Errorf("%d responses to %d requests", got, want)
		}
	})
}

func countRequests(stream string) (n int) {
	in := bufio.NewReaderSize(strings.NewReader(stream), maxHeaderLine)
	for r := readRequest(in); r.broken == nil; r = readRequest(in) {
		n++
		if r.malformed == nil && r.Command == "disconnect" {
			break
		}
	}
	return n
}

func countResponses(t *testing.T, out io.Reader) (n int) {
	in := bufio.NewReader(out)
	for seq := 1; ; seq++ {
		content, err := protocol.ReadBaseMessage(in)
		if errors.Is(err, io.EOF) {
			return n
		}
		var m protocol.Response
		if err != nil || json.Unmarshal(content, &m) != nil || m.Seq != seq || bytes.Contains(content, []byte("internal error: ")) {
			t.Fatalf("message %d is %s, %v", seq, content, err)
		}
		if m.Type == "response" {
			n++
		}
	}
}

func TestHitConditions(t *testing.T) {
	for text, want := range map[string]string{
		"": "0 false", "5": "5 false", " == 5 ": "5 false", "=5": "5 false", ">=5": "5 true", "> 0": "1 true",
		"0": "", "-1": "", "%0": "", "<1": "", "=>3": "", ">": "", "five": "", "99999999999999999999": "",
	} {
		var spec debugger.Spec
		err := parseHitCondition(text, &spec)
		if (err != nil) != (want == "") || err == nil && fmt.Sprint(spec.Hit, spec.Onward) != want {
			t.Errorf("%q is %+v, %v; want %q", text, spec, err, want)
		}
	}
}

func TestOutputKeepsCharactersWhole(t *testing.T) {
	var out bytes.Buffer
	sender := newSender(t.Context(), &out, func() {})
	stream := &outputStream{out: sender, category: "stdout"}
	text := strings.Repeat("€😀", maxOutput)
	for _, piece := range []string{text[:1], text[1:5], text[5:]} {
		fmt.Fprint(stream, piece)
	}
	if err := sender.close(); err != nil {
		t.Fatal(err)
	}
	var got strings.Builder
	in := bufio.NewReader(&out)
	for m, err := protocol.ReadProtocolMessage(in); err == nil; m, err = protocol.ReadProtocolMessage(in) {
		got.WriteString(m.(*protocol.OutputEvent).Body.Output)
	}
	if got.String() != text {
		t.Errorf("%d bytes arrived in place of %d, or other ones", got.Len(), len(text))
	}
}
