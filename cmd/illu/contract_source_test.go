package main

import (
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/illu-ide/illu/interp"
)

func TestContractInfo(t *testing.T) {
	eachLanguage(t, func(t *testing.T, s sample) {
		info := s.Info()
		for _, extension := range info.Extensions {
			equal(t, "the language of "+extension, interp.LanguageOf("A"+strings.ToUpper(extension), languages()), s.Language)
		}
		comment := slices.Collect(s.Scan(info.LineComment + " a note"))
		if len(comment) != 1 || comment[0].Class != interp.TokenComment {
			t.Errorf("a line comment scans as %v", comment)
		}
		if len(info.Words.Verdicts) == 0 || len(info.Words.Outcomes) == 0 {
			t.Error("it does not list its verdicts and outcomes, so menus would offer those of all languages")
		}
	})
}

// An editor scans a text at every stage of its being typed.
func TestContractScanCoversAnyTextInOrder(t *testing.T) {
	eachLanguage(t, func(t *testing.T, s sample) {
		whole := s.source("work").Text + "“x”\u00a0\x00\xff é'\"\\"
		for end := range len(whole) + 1 {
			text, at := whole[:end], 0
			for token := range s.Scan(text) {
				if token.Start < at || token.End <= token.Start || token.End > end || strings.TrimSpace(text[at:token.Start]) != "" {
					t.Fatalf("%+v follows offset %d in %q", token, at, text)
				}
				at = token.End
			}
			equal(t, "text after the last token", strings.TrimSpace(text[at:]), "")
		}
		for range s.Scan(whole) {
			break // an iterator that went on would panic
		}
	})
}

func TestContractScanCanRestart(t *testing.T) {
	eachLanguage(t, func(t *testing.T, s sample) {
		text := s.source("work").Text
		tokens, restarts := slices.Collect(s.Scan(text)), 0
		for i := 1; i < len(tokens); i++ {
			start := strings.LastIndexByte(text[:tokens[i].Start], '\n') + 1
			if tokens[i].Nested || start < tokens[i-1].End {
				continue
			}
			again := slices.Collect(s.Scan(text[start:]))
			for j := range again {
				again[j].Start, again[j].End = again[j].Start+start, again[j].End+start
			}
			restarts++
			if !slices.Equal(again, tokens[i:]) {
				t.Fatalf("the tokens differ when the scan starts at:\n%s", text[start:])
			}
		}
		if restarts < 2 {
			t.Errorf("only %d lines allow a restart", restarts)
		}
	})
}

func TestContractCompileSaysWhereAndWhy(t *testing.T) {
	eachLanguage(t, func(t *testing.T, s sample) {
		source := s.source("broken")
		program, diagnostics := s.Compile(source, s.load)
		if program != nil || len(diagnostics) == 0 {
			t.Fatalf("got %v and %v", program, diagnostics)
		}
		d := diagnostics[0]
		if d.Warning || d.Kind != "syntax" || d.Message == "" || d.Pos.File != source.Name || d.Pos.Line != 2 || d.Pos.Col < 1 || d.Line != source.Line(2) {
			t.Errorf("got %+v", d)
		}
	})
}

func TestContractCompileGivesAProgramOrAnError(t *testing.T) {
	eachLanguage(t, func(t *testing.T, s sample) {
		whole := s.source("work")
		for end := range len(whole.Text) + 1 {
			source := interp.NewSource(whole.Name, whole.Text[:end])
			program, diagnostics := s.Compile(source, s.load)
			failed := slices.ContainsFunc(diagnostics, func(d interp.Diagnostic) bool { return !d.Warning })
			if failed != (program == nil) || program != nil && program.Sources()[0].Name != source.Name {
				t.Fatalf("got %v and %v for:\n%s", program, diagnostics, source.Text)
			}
			for _, d := range diagnostics {
				if d.Pos.File == source.Name && (d.Pos.Line < 1 || d.Pos.Line > source.LineCount() || d.Line != source.Line(d.Pos.Line)) {
					t.Fatalf("%+v is not a place of:\n%s", d, source.Text)
				}
			}
		}
	})
}

func TestContractBinding(t *testing.T) {
	eachLanguage(t, func(t *testing.T, s sample) {
		program, file := s.compile(t, "work"), s.file("work")
		for _, line := range []int{s.line - 1, s.line} {
			bound, _ := program.BindLine(file, line)
			equal(t, "the bound line", bound, s.line)
		}
		_, beyond := program.BindLine(file, s.source("work").LineCount()+1)
		_, elsewhere := program.BindLine("other"+file, 1)
		if beyond || elsewhere || len(program.BindFunction("missing")) > 0 {
			t.Errorf("what is not there binds: %t, %t, %v", beyond, elsewhere, program.BindFunction("missing"))
		}
		for _, c := range program.Candidates() {
			known := slices.ContainsFunc(program.Sources(), func(s *interp.Source) bool {
				return s.Name == c.Pos.File && c.EndLine <= s.LineCount() && strings.Contains(s.Text, c.Text)
			})
			if !known || c.Goal == "" || c.Pos.Line < 1 || c.EndLine < c.Pos.Line {
				t.Errorf("the candidate %+v has no place or goal", c)
			}
		}
	})
}

func TestToolsNameNoLanguage(t *testing.T) {
	var names []string
	for _, language := range languages() {
		info := language.Info()
		names = append(append(names, info.Name, strings.ToLower(info.Title)), info.Extensions...)
	}
	for _, folder := range []string{"debugger", "tui", "highlight", "themes"} {
		succeed(t, filepath.WalkDir(filepath.Join("..", "..", folder), func(path string, _ fs.DirEntry, err error) error {
			if err != nil || !strings.HasSuffix(path, ".go") || strings.HasSuffix(path, "_test.go") {
				return err
			}
			text, err := os.ReadFile(path)
			for _, name := range names {
				if namesWord(string(text), name) {
					t.Errorf("%s names %s", path, name)
				}
			}
			return err
		}))
	}
}

// namesWord looks for a name in any case, or for an extension within a string or comment.
func namesWord(code, name string) bool {
	pattern := `(?i)\b` + name + `\b`
	if strings.HasPrefix(name, ".") {
		pattern = `(?m)(//.*|"[^"\s]*)` + regexp.QuoteMeta(name) + `\b`
	}
	return regexp.MustCompile(pattern).MatchString(code)
}

func TestContractTheOutlinePointsAtAFunctionsName(t *testing.T) {
	eachLanguage(t, func(t *testing.T, s sample) {
		source := s.source("work")
		outline := interp.Analyze(s.Language, source, s.load).Outline()
		if len(outline) == 0 {
			t.Error("the outline is empty")
		}
		for _, symbol := range outline {
			if start, _, _ := source.WordAt(symbol.Pos.Line, symbol.Pos.Col); !strings.HasPrefix(source.Text[start:], symbol.Name) {
				t.Errorf("%s is said to be at %s", symbol.Name, symbol.Pos)
			}
		}
	})
}
