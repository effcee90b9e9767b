// Package scripttest runs the archives of scripts that testdata/README.md
// describes, for any language. It also has what else the languages' tests have in
// common: checks of the manual and of scanners, a host in memory, and observers.
package scripttest

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/txtar"

	"github.com/illu-ide/illu/interp"
)

// Run runs every case of the archives that match a pattern. With update it
// rewrites the expected results instead of comparing them.
func Run(t *testing.T, language interp.Language, pattern string, update bool) {
	t.Helper()
	for _, path := range archives(t, pattern) {
		t.Run(strings.TrimSuffix(filepath.Base(path), ".txtar"), func(t *testing.T) {
			archive, err := txtar.ParseFile(path)
			if err != nil {
				t.Fatal(err)
			}
			runArchive(t, language, archive, update)
			if update {
				if err := os.WriteFile(path, txtar.Format(archive), 0o644); err != nil {
					t.Fatal(err)
				}
			}
		})
	}
}

func archives(tb testing.TB, pattern string) []string {
	tb.Helper()
	paths, err := filepath.Glob(pattern)
	if err != nil || len(paths) == 0 {
		tb.Fatalf("no archives match %s: %v", pattern, err)
	}
	return paths
}

// Files returns the text of each file with an extension in the archives that match
// a pattern, as seeds for fuzzing.
func Files(tb testing.TB, pattern, extension string) (texts []string) {
	tb.Helper()
	for _, path := range archives(tb, pattern) {
		archive, err := txtar.ParseFile(path)
		if err != nil {
			tb.Fatal(err)
		}
		for _, file := range archive.Files {
			if filepath.Ext(file.Name) == extension {
				texts = append(texts, string(file.Data))
			}
		}
	}
	return texts
}

func runArchive(t *testing.T, language interp.Language, archive *txtar.Archive, update bool) {
	files := map[string]*txtar.File{}
	for i := range archive.Files {
		files[archive.Files[i].Name] = &archive.Files[i]
	}
	for _, file := range archive.Files {
		extension := filepath.Ext(file.Name)
		name := strings.TrimSuffix(file.Name, extension)
		if !slices.Contains(language.Info().Extensions, extension) || files[name+".out"] == nil && files[name+".check"] == nil {
			continue
		}
		t.Run(name, func(t *testing.T) {
			dir := t.TempDir()
			if err := txtar.Write(archive, dir); err != nil {
				t.Fatal(err)
			}
			t.Chdir(dir)
			c := Case{Language: language, File: file.Name}
			if in := files[name+".in"]; in != nil {
				c.Input = string(in.Data)
			}
			results := map[string]string{}
			if files[name+".out"] != nil {
				results = c.results(t)
			}
			results[".check"] = c.check(t)
			for suffix, got := range results {
				switch want := files[name+suffix]; {
				case want == nil:
				case update:
					want.Data = []byte(got)
				case got != string(want.Data):
					t.Errorf("%s is\n%s\nwant\n%s", want.Name, got, want.Data)
				}
			}
		})
	}
}

// A Case is a program in a file, and its input.
type Case struct {
	Language interp.Language
	File     string
	Input    string
}

// Output returns what the case's NAME.out should hold.
func (c Case) Output(t *testing.T) string { return c.results(t)[".out"] }

func (c Case) source(t *testing.T) *interp.Source {
	t.Helper()
	src, err := interp.ReadSource(c.File)
	if err != nil {
		t.Fatal(err)
	}
	return src
}

func (c Case) check(t *testing.T) string {
	return briefs(interp.Analyze(c.Language, c.source(t), interp.ReadSource).Diagnostics())
}

// results returns the text of each kind of expected file.
func (c Case) results(t *testing.T) map[string]string {
	t.Helper()
	program, diagnostics := c.Language.Compile(c.source(t), interp.ReadSource)
	if program == nil {
		return map[string]string{".out": briefs(diagnostics) + "exit status 2\n"}
	}
	plain := newRun(program, c.Input, interp.Options{Uninspected: true})
	results := map[string]string{".out": plain.straight()}
	if plain.effects > 0 {
		traced := newRun(program, c.Input, interp.Options{})
		if _, err := os.Stat(strings.TrimSuffix(c.File, filepath.Ext(c.File)) + ".trace"); err == nil {
			traced.machine.Observe(&traced.tracer)
			traced.straight()
		}
		results[".trace"] = traced.tracer.String()
		return results
	}
	stepped := newRun(program, c.Input, interp.Options{})
	if out := stepped.stepwise(); out != results[".out"] {
		t.Errorf("step by step the result is\n%s\nbut in one go it is\n%s", out, results[".out"])
	}
	results[".trace"], results[".steps"] = stepped.tracer.String(), stepped.steps.String()
	return results
}

func briefs(diagnostics []interp.Diagnostic) string {
	var out strings.Builder
	for i := range diagnostics {
		out.WriteString(brief(&diagnostics[i]))
	}
	return out.String()
}

func brief(d *interp.Diagnostic) string {
	text := filepath.ToSlash(d.Pos.File) + strings.TrimPrefix(d.Error(), d.Pos.File) + "\n"
	if d.Hint != "" {
		text += fmt.Sprintf("hint: %s\n", d.Hint)
	}
	return text
}
