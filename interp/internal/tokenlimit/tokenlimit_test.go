package tokenlimit

import (
	"iter"
	"slices"
	"strings"
	"testing"

	"github.com/illu-ide/illu/interp"
)

// stars counts each * as a token.
func stars(text string) iter.Seq2[int, int] {
	return func(yield func(int, int) bool) {
		for offset, r := range text {
			if r == '*' && !yield(offset, 1) {
				return
			}
		}
	}
}

func TestFilesAddUpToTheLimit(t *testing.T) {
	c := Counter{Limit: 1000, Weights: stars}
	for _, text := range []string{"**", strings.Repeat(" ", 5000), strings.Repeat("*", 998)} {
		if refusal := c.Add(interp.NewSource("within", text)); refusal != nil || c.Exceeded() {
			t.Fatalf("refused within the limit: %v", refusal)
		}
	}
	const want = "beyond:2:3: error[limit]: with this the program has more than the limit of 1000 tokens"
	if refusal := c.Add(interp.NewSource("beyond", "\n  **")); refusal == nil || refusal.Error() != want || !c.Exceeded() {
		t.Errorf("got %v, want %s", refusal, want)
	}
}

func TestAShortProgramIsNotScanned(t *testing.T) {
	c := Counter{Limit: 1000, Weights: func(text string) iter.Seq2[int, int] {
		t.Error("it is scanned")
		return stars(text)
	}}
	if refusal := c.Add(interp.NewSource("short", "***")); refusal != nil {
		t.Error(refusal)
	}
}

func TestNoFileReachesTheCompilerAfterARefusal(t *testing.T) {
	var read, given []string
	load := func(name string) (*interp.Source, error) {
		read = append(read, name)
		return interp.NewSource(name, "**"), nil
	}
	compile := func(_ *interp.Source, load interp.Loader) (interp.Program, []interp.Diagnostic) {
		for _, name := range []string{"a", "b", "c"} {
			if _, err := load(name); err == nil {
				given = append(given, name)
			}
		}
		return nil, []interp.Diagnostic{{Message: "b is missing"}}
	}
	c := Counter{Limit: 4, Weights: stars}
	_, diagnostics := c.Compile(compile, interp.NewSource("main", "*"), load)
	if len(diagnostics) != 1 || diagnostics[0].Pos.String() != "b:1:2" {
		t.Errorf("the diagnostics are %v", diagnostics)
	}
	if !slices.Equal(read, []string{"a", "b"}) || !slices.Equal(given, []string{"a"}) {
		t.Errorf("%v are read, and the compiler is given %v", read, given)
	}
}
