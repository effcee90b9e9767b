package intentio_test

import (
	"flag"
	"fmt"
	"testing"

	"github.com/illu-ide/illu/interp/intentio"
	"github.com/illu-ide/illu/interp/internal/scripttest"
)

var update = flag.Bool("update", false, "rewrite the expected results and the manual's table")

const (
	archives = "../../testdata/intentio/*.txtar"
	manual   = "../../docs/intentio.md"
)

func TestScripts(t *testing.T) { scripttest.Run(t, intentio.Language{}, archives, *update) }

func TestManual(t *testing.T) { scripttest.Manual(t, intentio.Language{}, manual) }

func TestManualListsTheLibrary(t *testing.T) {
	table := "| Module | Item | Gives |\n| --- | --- | --- |\n"
	for _, topic := range (intentio.Language{}).Topics() {
		table += fmt.Sprintf("| `%s` | `%s` | %s |\n", topic.Group, topic.Signature, topic.Doc)
	}
	scripttest.Table(t, manual, table, *update)
}

func TestExamples(t *testing.T) {
	t.Chdir("../../docs/examples")
	for file, want := range map[string]string{
		"calculator.ieo": "2+3*4 = 14\n(2+3)*4 = 20\ncannot read 2+x\n",
		"orders.ieo": "order: 2 pens\n  to pay: 10\n  thank you\norder: 12 pads\n  to pay: 38\n  thank you\norder: ten clips\n" +
			"orders.ieo:6:3: error[runtime]: main failed: cannot make an Int of 'ten'\n" +
			"hint: nothing handled the failure that began here; the trace shows where it went\nexit status 1\n",
	} {
		if got := (scripttest.Case{Language: intentio.Language{}, File: file}).Output(t); got != want {
			t.Errorf("%s gives\n%s", file, got)
		}
	}
}
