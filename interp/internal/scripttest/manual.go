package scripttest

import (
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/illu-ide/illu/interp"
)

// Manual runs the code blocks that are fenced with the language's name in the
// matching Markdown pages. A block that is followed by an output block must
// print that; any other must compile.
func Manual(t *testing.T, language interp.Language, patterns ...string) {
	t.Helper()
	const body = "\n((?s:.*?))```\n"
	blocks := regexp.MustCompile("```" + language.Info().Name + body + "(?:\\s*```output" + body + ")?")
	found := 0
	for _, pattern := range patterns {
		pages, _ := filepath.Glob(pattern) // a bad pattern finds nothing, which fails below
		for _, page := range pages {
			data, err := os.ReadFile(page)
			if err != nil {
				t.Fatal(err)
			}
			text := interp.Normalize(string(data))
			for _, at := range blocks.FindAllStringSubmatchIndex(text, -1) {
				found++
				name := fmt.Sprintf("%s:%d", filepath.Base(page), 1+strings.Count(text[:at[0]], "\n"))
				t.Run(name, func(t *testing.T) {
					if at[4] < 0 {
						compileBlock(t, language, text[at[2]:at[3]])
					} else {
						runBlock(t, language, text[at[2]:at[3]], text[at[4]:at[5]])
					}
				})
			}
		}
	}
	if found == 0 {
		t.Fatalf("no %s block in %v", language.Info().Name, patterns)
	}
}

func compileBlock(t *testing.T, language interp.Language, code string) {
	src := interp.NewSource("main"+language.Info().Extensions[0], code)
	if program, diagnostics := language.Compile(src, interp.ReadSource); program == nil {
		t.Error(diagnostics[0].Report())
	}
}

func runBlock(t *testing.T, language interp.Language, code, want string) {
	t.Chdir(t.TempDir())
	file := "main" + language.Info().Extensions[0]
	if err := os.WriteFile(file, []byte(code), 0o644); err != nil {
		t.Fatal(err)
	}
	if got := (Case{Language: language, File: file}).Output(t); got != want {
		t.Errorf("the block prints\n%s\nbut the page says\n%s", got, want)
	}
}

// Table checks the table of a Markdown page that starts with the same line as
// want. With update it puts want in its place.
func Table(t *testing.T, page, want string, update bool) {
	t.Helper()
	data, err := os.ReadFile(page)
	if err != nil {
		t.Fatal(err)
	}
	text := interp.Normalize(string(data))
	header, _, _ := strings.Cut(want, "\n")
	switch got := regexp.MustCompile(regexp.QuoteMeta(header) + `\n(\|.*\n)*`).FindString(text); {
	case got == "":
		t.Errorf("%s has no table that starts with %s", page, header)
	case update:
		if err := os.WriteFile(page, []byte(strings.Replace(text, got, want, 1)), 0o644); err != nil {
			t.Fatal(err)
		}
	case got != want:
		t.Errorf("%s is stale; run this test with -update", page)
	}
}
