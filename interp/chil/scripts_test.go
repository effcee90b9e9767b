package chil_test

import (
	"flag"
	"fmt"
	"strings"
	"testing"

	"github.com/illu-ide/illu/interp/chil"
	"github.com/illu-ide/illu/interp/chil/internal/leaf"
	"github.com/illu-ide/illu/interp/internal/scripttest"
)

var update = flag.Bool("update", false, "rewrite the expected results and the manual's table")

const (
	archives = "../../testdata/chil/*.txtar"
	manual   = "../../docs/chil.md"
)

func TestScripts(t *testing.T) { scripttest.Run(t, chil.Language{}, archives, *update) }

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
	scripttest.Table(t, manual, head+rows.String(), *update)
}
