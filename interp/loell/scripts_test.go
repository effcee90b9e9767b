package loell_test

import (
	"flag"
	"fmt"
	"strings"
	"testing"

	"github.com/illu-ide/illu/interp"
	"github.com/illu-ide/illu/interp/internal/scripttest"
	"github.com/illu-ide/illu/interp/loell"
)

var update = flag.Bool("update", false, "rewrite the expected results and the manual's table")

const (
	archives = "../../testdata/loell/*.txtar"
	manual   = "../../docs/loell.md"
)

func TestScripts(t *testing.T) { scripttest.Run(t, loell.Language{}, archives, *update) }

func TestManual(t *testing.T) { scripttest.Manual(t, loell.Language{}, manual) }

func TestExamples(t *testing.T) {
	for name, want := range map[string]string{
		"fares":  "Ada pays 5\nBen pays 2\nDov pays 3\ntakings: 10\n",
		"change": "[[2; 2; 2]; no way; [5; 2; 2]]\n",
	} {
		c := scripttest.Case{Language: loell.Language{}, File: "../../docs/examples/" + name + ".loell"}
		if got := c.Output(t); got != want {
			t.Errorf("%s prints\n%s\nwant\n%s", name, got, want)
		}
	}
}

func TestManualListsTheBuiltins(t *testing.T) {
	table := "| Method | Example | Does |\n| --- | --- | --- |\n"
	for _, topic := range (loell.Language{}).Topics() {
		if m, _ := start(t, topic.Signature, interp.Options{}); m.Run(interp.Until{}).Kind != interp.StopExit || m.Run(interp.Until{}).Status != 0 {
			t.Errorf("the example of %s fails", topic.Name)
		}
		escape := strings.NewReplacer("|", `\|`).Replace
		table += fmt.Sprintf("| `%s` | `%s` | %s |\n", escape(topic.Name), escape(topic.Signature), topic.Doc)
	}
	scripttest.Table(t, manual, table, *update)
}

func TestScan(t *testing.T) {
	const text = `f = {\n; xs all g (m) y size .k else this | 'a'} ~ // note`
	letters := map[interp.TokenClass]string{
		interp.TokenName: "n", interp.TokenFunction: "F", interp.TokenBuiltin: "B", interp.TokenKeyword: "K", interp.TokenGoalKeyword: "G",
		interp.TokenOperator: "o", interp.TokenPunctuation: ".", interp.TokenString: "s", interp.TokenInvalid: "!", interp.TokenComment: "c",
	}
	got := ""
	for token := range (loell.Language{}).Scan(text) {
		got += letters[token.Class]
	}
	if want := "Fo.Kn.nBn.n.nF.nGKGs.!c"; got != want {
		t.Errorf("the classes are %s, want %s", got, want)
	}
}
