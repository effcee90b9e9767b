package main

import (
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/korean"
	"golang.org/x/text/encoding/simplifiedchinese"
)

// The last byte of the Japanese words is that of a backslash.
var codePages = []struct {
	name  string
	codec encoding.Encoding
	words string
}{
	{"windows-1251", charmap.Windows1251, "Добрый вечер"},
	{"windows-1250", charmap.Windows1250, "Miłego dnia, Łukaszu"},
	{"gbk", simplifiedchinese.GBK, "订单已经发货"},
	{"shift_jis", japanese.ShiftJIS, "今月の予定表"},
	{"euc-kr", korean.EUCKR, "주문이 완료됨"},
}

// programsSaying returns a program for each language, which prints some words from
// each of its files and then fails.
func programsSaying(words string) map[string]map[string]string {
	programs := map[string]map[string]string{
		"illulang": {
			"main.ilu":  "import \"part.ilu\"\ndisplay(read_file(\"words.txt\"), read_lines(\"./words.txt\"), \"@\")\nshare(0)\n",
			"part.ilu":  "fn share(n) { return [display(\"@\"), 1 // n] }\n",
			"words.txt": "@\n",
		},
		"intentio": {
			"main.ieo":  "import io\nimport part\nfun main() {\n println(io:readln(io:open(\"words.txt\", \"r\")) + \"@\");\n part:share(0)\n}\n",
			"part.ieo":  "export (share)\nfun share(n) { println(\"@\"); 1 / n }\n",
			"words.txt": "@\n",
		},
		"loell": {"main.loell": "'@' print\nmissing\n"},
		"chil": {
			"main.layout": "source |pipe:\n  - map: |\n      @\n  - part\n",
			"part.layout": "main |fork: [echo, {echo: \"@\"}, {add: 1}]\n",
			"part.domain": "main:\n  union: [string, list]\n",
		},
	}
	for _, files := range programs {
		for name, text := range files {
			files[name] = strings.ReplaceAll(text, "@", words)
		}
	}
	return programs
}

func TestANamedCodePageRunsAsTheCleanFile(t *testing.T) {
	for _, page := range codePages {
		for language, files := range programsSaying(page.words) {
			t.Run(page.name+"/"+language, func(t *testing.T) {
				t.Parallel()
				wantOutput, wantReport := runFails(t, savedForm{}.save(t, files))
				if !strings.Contains(wantOutput, page.words) {
					t.Fatalf("the clean file prints %q and %s", wantOutput, wantReport)
				}
				for _, form := range []savedForm{{encoding: page.codec}, {}} {
					output, report := runFails(t, form.save(t, files), "--encoding", page.name)
					if output != wantOutput || report != wantReport {
						t.Errorf("saved in %v: got %q and %s\nwant %q and %s", form.encoding, output, report, wantOutput, wantReport)
					}
				}
			})
		}
	}
}

func TestEachMisreadFileIsNamedOnce(t *testing.T) {
	for language, files := range programsSaying(codePages[0].words) {
		t.Run(language, func(t *testing.T) {
			t.Parallel()
			_, report := runFails(t, savedForm{encoding: codePages[0].codec}.save(t, files))
			for name, text := range files {
				want := min(strings.Count(text, codePages[0].words), 1)
				if got := warningsOf(name, report); got != want {
					t.Errorf("%s has %d warnings, want %d, in:\n%s", name, got, want, report)
				}
			}
		})
	}
}

func warningsOf(file, report string) (count int) {
	for line := range strings.Lines(report) {
		if strings.HasPrefix(line, file+":") && strings.Contains(line, "--encoding") {
			count++
		}
	}
	return count
}

func TestEveryCommandTakesTheCodePage(t *testing.T) {
	page := codePages[3]
	files := map[string]string{"main.layout": "source |pipe:\n  - echo: \"" + page.words + "\"\n"}
	for _, command := range []string{"run", "trace", "debug", "check", "build"} {
		t.Run(command, func(t *testing.T) {
			t.Parallel()
			run := func(form savedForm, flags ...string) (string, error) {
				cmd := exec.CommandContext(t.Context(), "illu", append(append([]string{command}, flags...), "main.layout")...)
				cmd.Dir, cmd.Stdin = filepath.Dir(form.save(t, files)), strings.NewReader("continue\n")
				out, err := cmd.CombinedOutput()
				return string(out), err
			}
			want, err := run(savedForm{})
			succeed(t, err)
			if got, err := run(savedForm{encoding: page.codec}, "--encoding", page.name); got != want || err != nil {
				t.Errorf("got %q and %v, want %q", got, err, want)
			}
			if got, err := run(savedForm{encoding: page.codec}); err == nil || !strings.HasPrefix(got, "main.layout:2:") || warningsOf("main.layout", got) != 1 {
				t.Errorf("the refusal does not start with its cause: %v\n%s", err, got)
			}
			if got, err := run(savedForm{}, "--encoding", "klingon"); err == nil || !strings.Contains(got, `unknown encoding "klingon"`) {
				t.Errorf("an unknown name gives %q and %v", got, err)
			}
		})
	}
}

func TestDAPTakesTheCodePageFromTheLaunch(t *testing.T) {
	const program = "display(\"\xd1\xef\xe0\xf1\xe8\xe1\xee\")\n"
	for name, want := range map[string]string{"cp1251": "Спасибо", "": "--encoding"} {
		e := newEditor(t, program, nil)
		e.refused("launch", object{"program": "main.ilu", "encoding": "klingon"}, `encoding: unknown encoding "klingon"`)
		e.launch(object{"encoding": name})
		e.exit(0)
		e.holds(e.output["stdout"]+e.output["console"], want)
	}
}

func TestTheREPLTakesTheCodePage(t *testing.T) {
	page := codePages[0]
	main := savedForm{encoding: page.codec}.save(t, map[string]string{"main.ilu": `display("` + page.words + `")`})
	for want, args := range map[string][]string{page.words: {"repl", "--encoding", page.name}, "--encoding": {"repl"}} {
		cmd := exec.CommandContext(t.Context(), "illu", args...)
		cmd.Dir, cmd.Stdin = filepath.Dir(main), strings.NewReader(`import "main.ilu"`)
		if out, err := cmd.CombinedOutput(); err != nil || strings.Count(string(out), want) != 1 {
			t.Errorf("%v gives %q and %v", args, out, err)
		}
	}
}
