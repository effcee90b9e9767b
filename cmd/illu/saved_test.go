package main

import (
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
)

// A savedForm is one of the ways in which people's tools store a text file.
type savedForm struct {
	encoding encoding.Encoding // nil is plain UTF-8
	from, to string            // a replacement in the text
	unended  bool              // it lacks the final newline
	capitals bool              // in the main file's extension
	folder   string
}

func savedForms() map[string]savedForm {
	return map[string]savedForm{
		"clean":              {},
		"UTF-8 with BOM":     {encoding: unicode.UTF8BOM},
		"UTF-16LE":           {encoding: unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)},
		"UTF-16BE":           {encoding: unicode.UTF16(unicode.BigEndian, unicode.UseBOM)},
		"UTF-16 with no BOM": {encoding: unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)},
		"Windows-1252":       {encoding: charmap.Windows1252},
		"CRLF":               {from: "\n", to: "\r\n"},
		"CR":                 {from: "\n", to: "\r"},
		"UTF-16LE with CRLF": {encoding: unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), from: "\n", to: "\r\n"},
		"no final newline":   {unended: true},
		"tabs":               {from: ", ", to: ",\t"}, // YAML allows none in an indent
		"capital extension":  {capitals: true},
		"spaces and accents": {folder: "mes leçons d’été"},
	}
}

// save writes the files, and returns the path of the one that is named main.
func (f savedForm) save(t *testing.T, files map[string]string) (main string) {
	folder := filepath.Join(t.TempDir(), f.folder)
	succeed(t, os.MkdirAll(folder, 0o700))
	for name, text := range files {
		if f.unended {
			text = strings.TrimSuffix(text, "\n")
		}
		text = strings.ReplaceAll(text, f.from, f.to)
		if f.encoding != nil {
			var err error
			text, err = f.encoding.NewEncoder().String(text)
			succeed(t, err)
		}
		path := filepath.Join(folder, name)
		if extension, ok := strings.CutPrefix(name, "main."); ok {
			if f.capitals {
				path = filepath.Join(folder, "main."+strings.ToUpper(extension))
			}
			main = path
		}
		succeed(t, os.WriteFile(path, []byte(text), 0o600))
	}
	return main
}

// runFails runs a program from its folder, and returns its output and errors.
func runFails(t *testing.T, main string, flags ...string) (output, report string) {
	cmd := exec.CommandContext(t.Context(), "illu", slices.Concat([]string{"run"}, flags, []string{main})...)
	cmd.Dir = filepath.Dir(main)
	out, err := cmd.Output()
	failure, ok := errors.AsType[*exec.ExitError](err)
	if !ok {
		t.Fatalf("got %q and %v, want a failure", out, err)
	}
	return string(out), strings.ReplaceAll(string(failure.Stderr), cmd.Dir+string(filepath.Separator), "")
}

// Each program prints, and then fails to the right of a character outside ASCII.
func TestEverySavedFormRunsAlike(t *testing.T) {
	programs := map[string]struct {
		files         map[string]string
		output, place string
	}{
		"illulang": {map[string]string{
			"main.ilu": "import \"part.ilu\"\ndisplay(read_file(\"menu.txt\")[0] + trim(read_file(\"menu.txt\")), read_lines(\"menu.txt\"))\n" +
				"display(json_parse(read_file(\"menu.json\")), \"\"\"é\n€\"\"\")\nshare(0)\n",
			"part.ilu":  "fn share(n) {\n\treturn [\"é€\", 1 // n]\n}\n",
			"menu.txt":  "thé\n\n2 €\n",
			"menu.json": "{\n\t\"thé\": [1, \"€\"]\n}\n",
		}, "tthé\n\n2 € [\"thé\", \"\", \"2 €\"]\n{\"thé\": [1, \"€\"]} é\n€\n", "part.ilu:2:18: "},
		"intentio": {map[string]string{
			"main.ieo": "import io\nimport part\nfun main() {\n\tf = io:open(\"menu.txt\", \"r\");\n" +
				"\tprintln(io:readln(f) + \"\n\" + io:readln(f));\n\tpart:share(0)\n}\n",
			"part.ieo": "export (share)\nfun share(n) {\n\tmax(len(\"é€\"), 1 / n)\n}\n",
			"menu.txt": "thé\n2 €\n",
		}, "thé\n2 €\n", "part.ieo:3:19: "},
		"loell": {map[string]string{
			"main.loell": "'thé' print // one, two\nf = {\n\t'é€'; missing\n}\n$ f\n",
		}, "thé\nfailure\n", "main.loell:3:8: "},
		"chil": {map[string]string{
			"main.layout": "source |pipe:\n  - map: |\n      thé\n      2 €\n  - part\n",
			"part.layout": "# the rest\nmain |fork: [echo, {echo: é€}, {add: 1}]\n",
			"part.domain": "main:\n  union: [string, list]\n",
		}, "thé\n2 €\n\né€\n", "part.layout:2:33: "},
	}
	for _, language := range languageNames() {
		for name, form := range savedForms() {
			t.Run(language+"/"+name, func(t *testing.T) {
				t.Parallel()
				program := programs[language]
				output, report := runFails(t, form.save(t, program.files))
				if output != program.output || !strings.HasPrefix(strings.ToLower(report), program.place) {
					t.Errorf("got %q and %s\nwant %q and an error at %s", output, report, program.output, program.place)
				}
			})
		}
	}
}

func TestPastedCharactersAreNamed(t *testing.T) {
	for file, code := range map[string]string{
		"main.ilu":    "display(%s)",
		"main.ieo":    "fun main() { println(%s) }",
		"main.loell":  "x = %s",
		"main.layout": "source: %s",
	} {
		for pasted, want := range map[string]string{
			"“pass”":     "curly quote “ (U+201C)",
			"‘pass’":     "curly single quote ‘ (U+2018)",
			"\u00a0pass": "no-break space (U+00A0)",
			"pa\u200bss": "zero-width space (U+200B)",
		} {
			t.Run(file+"/"+want, func(t *testing.T) {
				t.Parallel()
				_, report := runFails(t, savedForm{}.save(t, map[string]string{file: fmt.Sprintf(code, pasted)}))
				if !strings.Contains(report, want) {
					t.Errorf("the character is not named in:\n%s", report)
				}
			})
		}
	}
}
