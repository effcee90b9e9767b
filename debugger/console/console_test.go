package console

import (
	"bytes"
	"context"
	"flag"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/rogpeppe/go-internal/diff"
	"github.com/rogpeppe/go-internal/txtar"

	"github.com/illu-ide/illu/debugger"
	"github.com/illu-ide/illu/interp"
	"github.com/illu-ide/illu/interp/illulang"
	"github.com/illu-ide/illu/interp/oshost"
)

var update = flag.Bool("update", false, "rewrite the transcripts and docs/console.md")

func compile(t testing.TB, source *interp.Source) debugger.Config {
	t.Helper()
	program, diagnostics := illulang.Language{}.Compile(source, interp.ReadSource)
	if program == nil {
		t.Fatal(diagnostics[0].Report())
	}
	return debugger.Config{Language: illulang.Language{}, Program: program}
}

func expectFile(t *testing.T, path string, got []byte) {
	t.Helper()
	if *update {
		if err := os.WriteFile(path, got, 0o666); err != nil {
			t.Fatal(err)
		}
	}
	want, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	if !bytes.Equal(got, want) {
		t.Errorf("%s is stale; -update rewrites it\n%s", path, diff.Diff("want", want, "got", got))
	}
}

// Each archive in testdata holds main.ilu and a transcript, in which the lines
// after a prompt are the commands and all others are what they print.
func TestTranscripts(t *testing.T) {
	paths, err := filepath.Glob("testdata/*.txtar")
	if err != nil || len(paths) == 0 {
		t.Fatal("no transcripts", err)
	}
	for _, path := range paths {
		t.Run(filepath.Base(path), func(t *testing.T) {
			path, _ := filepath.Abs(path)
			archive, err := txtar.ParseFile(path)
			if err != nil {
				t.Fatal(err)
			}
			t.Chdir(t.TempDir())
			if err := txtar.Write(archive, "."); err != nil {
				t.Fatal(err)
			}
			transcript := &archive.Files[len(archive.Files)-1]
			transcript.Data = replay(t, string(transcript.Data))
			expectFile(t, path, txtar.Format(archive))
		})
	}
}

func replay(t *testing.T, transcript string) []byte {
	source, err := interp.ReadSource("main.ilu")
	if err != nil {
		t.Fatal(err)
	}
	var out bytes.Buffer
	config := compile(t, source)
	config.Host = oshost.Config{Stdout: &out, Input: oshost.TextInput("first\nsecond\n")}
	config.Log = func(message string) { fmt.Fprintln(&out, message) }
	s := debugger.New(config)
	defer s.Close()
	for line := range strings.Lines(transcript) {
		if command, ok := strings.CutPrefix(line, prompt); ok {
			out.WriteString(line)
			Exec(t.Context(), s, command, &out)
		}
	}
	return bytes.ReplaceAll(out.Bytes(), []byte(`lib\`), []byte("lib/"))
}

const manualHead = `# Console commands

<!-- Made from the table in debugger/console/commands.go by "go test ./debugger/console -update". -->

These work in ` + "`illu debug`" + ` and in the IDE's console. A wrong command prints ` + "`error: ...`" + ` and changes
nothing. A line that starts with ` + "`#`" + ` is a comment. [Debugging](debugging.md) explains the ideas behind them.
The terms here are IlluLang's; ` + "`help`" + ` uses those of the program's language.
`

func TestManualIsCurrent(t *testing.T) {
	page := bytes.NewBufferString(manualHead)
	for _, g := range groups() {
		fmt.Fprintf(page, "\n## %s\n\n| Command | Also | Meaning |\n| --- | --- | --- |\n", g.title)
		for _, cmd := range g.commands {
			var others []string
			for _, name := range strings.Fields(cmd.names)[1:] {
				others = append(others, "`"+name+"`")
			}
			fmt.Fprintf(page, "| `%s` | %s | %s |\n", strings.ReplaceAll(cmd.usage(), "|", `\|`), strings.Join(others, " "), cmd.meaning(illulang.Language{}.Info().Words))
		}
	}
	expectFile(t, "../../docs/console.md", page.Bytes())
}

func TestEveryNameMeansOneCommand(t *testing.T) {
	seen := map[string]bool{}
	for _, cmd := range commands() {
		for name := range strings.FieldsSeq(cmd.names) {
			if seen[name] {
				t.Errorf("%s is taken twice", name)
			}
			seen[name] = true
		}
	}
}

const sample = `var total = 0
intent pay(n) when n > 1 { total += n; return true }
for n in 0->3 { achieve("pay", n) }
`

func TestComplete(t *testing.T) {
	s := debugger.New(compile(t, interp.NewSource("main.ilu", sample)))
	defer s.Close()
	Exec(t.Context(), s, "continue", io.Discard)
	snapshot := s.Snapshot(t.Context(), debugger.View{Variables: debugger.Window{Count: 9}})
	for line, want := range map[string][]string{
		"reverse-":             {"reverse-continue", "reverse-next", "reverse-out"},
		"p 1 + len(to":         {"p 1 + len(total"},
		"break i":              {"break intent"},
		"b intent ":            {"b intent pay"},
		"b intent pay un":      {"b intent pay unhandled", "b intent pay unreached"},
		"break 3 if t":         {"break 3 if total"},
		"until m":              {"until main.ilu:"},
		"trace outcome:ha":     {"trace outcome:halted", "trace outcome:handled"},
		"help loc":             {"help locals"},
		"nonsense and so on, ": nil,
	} {
		if got := Complete(line, snapshot); !slices.Equal(got, want) {
			t.Errorf("Complete(%q) = %q, want %q", line, got, want)
		}
	}
	if got := Complete("print x", nil); got != nil {
		t.Errorf("without a snapshot: %q", got)
	}
}

func TestLongTraceIsPaged(t *testing.T) {
	const count = 2*pageRows + 5
	config := compile(t, interp.NewSource("main.ilu", fmt.Sprintf(`for n in 0->%d { achieve("ping", n) }`, count)))
	for command, want := range map[string]int{"trace": count, fmt.Sprint("trace ", pageRows+7): pageRows + 7, "trace (7)": 1} {
		var out strings.Builder
		if err := Run(t.Context(), config, Streams{Commands: oshost.TextInput("c\n" + command), Out: &out}); err != nil {
			t.Fatal(err)
		}
		if got := strings.Count(out.String(), "unhandled"); got != want {
			t.Errorf("%s shows %d rows, want %d", command, got, want)
		}
	}
}

func FuzzExec(f *testing.F) {
	for _, seed := range []string{
		"b 2 if n > 1 hit 2\nc\nrc\nwhy", "log 3 {n} {{ {\nc", "watch total\nc\nlast total\nset total = [1]\nc\nc",
		"trace 1 intent:pay\nresolution next\nframe 1\nlist 99", "break hit 1\nbreak if\ngoto 99999999999999999999",
	} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, commands string) {
		ctx, cancel := context.WithTimeout(t.Context(), time.Second)
		defer cancel()
		s := debugger.New(compile(t, interp.NewSource("main.ilu", sample)))
		defer s.Close()
		var out strings.Builder
		for line := range strings.Lines(commands) {
			Complete(line, nil)
			Exec(ctx, s, line, &out)
		}
		if text := out.String(); strings.ContainsAny(text, "\x1b\r\x00") ||
			strings.Contains(text, "internal error") && !strings.Contains(commands, "internal") {
			t.Errorf("it printed %q", text)
		}
	})
}
