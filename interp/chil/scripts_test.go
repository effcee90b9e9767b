package chil_test

import (
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/illu-ide/illu/interp/chil"
	"github.com/illu-ide/illu/interp/chil/internal/leaf"
	"github.com/illu-ide/illu/interp/internal/scripttest"
)

var update = flag.Bool("update", false, "rewrite the expected results and the manual's table of leaves")

const manual = "../../docs/chil.md"

func TestScripts(t *testing.T) {
	archives, err := filepath.Abs("../../testdata/chil/*.txtar")
	if err != nil {
		t.Fatal(err)
	}
	scripttest.Run(t, chil.Language{}, archives, *update)
}

func TestExamples(t *testing.T) {
	for file, want := range map[string]string{
		"orders.layout":    "tea for 4\nsoup for 7\ntotal 11\n",
		"countdown.layout": "3\n2\nignition\n1\nlift-off\n",
	} {
		if got := (scripttest.Case{Language: chil.Language{}, File: "../../docs/examples/" + file}).Output(t); got != want {
			t.Errorf("%s prints\n%s", file, got)
		}
	}
}

func TestManual(t *testing.T) { scripttest.Manual(t, chil.Language{}, manual) }

func TestReferenceExamples(t *testing.T) {
	for _, topic := range (chil.Language{}).Topics() {
		if got := output(build(t, files{"app.layout": topic.Example}), ""); got != topic.Output {
			t.Errorf("the example of %s prints %q, not %q", topic.Name, got, topic.Output)
		}
	}
}

func TestManualHasTheTableOfLeaves(t *testing.T) {
	const head = "| Leaf | v | s | Effect |\n| --- | --- | --- | --- |\n"
	var rows strings.Builder
	for _, k := range leaf.Kinds() {
		state := ""
		if k.Takes == leaf.TakesState {
			state = k.State.Format(0)
		}
		fmt.Fprintf(&rows, "| `%s` | %s | %s | %s |\n", k.Signature(), k.Main.Format(0), state, k.Doc)
	}
	page, err := os.ReadFile(manual)
	if err != nil {
		t.Fatal(err)
	}
	before, rest, _ := strings.Cut(string(page), head)
	_, after, _ := strings.Cut(rest, "\n\n")
	switch want := before + head + rows.String() + "\n" + after; {
	case *update:
		if err := os.WriteFile(manual, []byte(want), 0o644); err != nil {
			t.Fatal(err)
		}
	case string(page) != want:
		t.Error("docs/chil.md is stale: run go test ./interp/chil -update")
	}
}
