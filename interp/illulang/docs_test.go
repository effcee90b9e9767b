package illulang_test

import (
	"fmt"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/illu-ide/illu/interp/illulang"
	"github.com/illu-ide/illu/interp/internal/scripttest"
)

// examples has a pattern for the whole result of each example program.
var examples = map[string]string{
	"router.ilu": "refund please goes to billing\nYou won a PRIZE is dropped\n4711 goes to the archive\n" +
		`hello\? goes to the front desk\nrouted 3 of 4`,
	"dispatcher.ilu": " 2 kg over 12 km: van\n 2 kg over  3 km: bike\n 1 kg over  1 km: van\n30 kg over  5 km: tomorrow",
	"planner.ilu": "pizza 1: take flour, take water, make dough, take tomato, make sauce, take milk, make cheese, make pizza\n" +
		"pizza 2: something has run out",
	"deadlines.ilu": "the archive is too slow\npage from the cache\nnothing has run yet\n" + `\[\[2, 3, 4, 6\], "prime", \[5, 7\]\]`,
	"culprit.ilu":   `the bill is 90\nculprit.ilu:28:27: error\[division\]: division by zero\nexit status 1`,
	"guess.ilu":     `your guess: from 1 to 20, please\n(your guess: higher\n)*your guess: found it; tries: \d+`,
}

func TestExamples(t *testing.T) {
	t.Chdir("../../docs/examples")
	files, err := filepath.Glob("*.ilu")
	if err != nil || len(files) != len(examples) {
		t.Fatalf("found %d programs for %d expected results: %v", len(files), len(examples), err)
	}
	var counting strings.Builder
	for guess := range 21 {
		fmt.Fprintln(&counting, guess)
	}
	for _, file := range files {
		got := scripttest.Case{Language: illulang.Language{}, File: file, Input: counting.String()}.Output(t)
		if !regexp.MustCompile("^" + examples[file] + "\n$").MatchString(got) {
			t.Errorf("%s gives\n%s", file, got)
		}
	}
}

func TestManual(t *testing.T) {
	scripttest.Manual(t, illulang.Language{}, "../../README.md", "../../docs/*.md")
}
