package intentio_test

import (
	"fmt"
	"os"
	"regexp"
	"strings"
	"testing"

	"github.com/illu-ide/illu/interp"
	"github.com/illu-ide/illu/interp/intentio"
	"github.com/illu-ide/illu/interp/intentio/internal/library"
	"github.com/illu-ide/illu/interp/internal/scripttest"
)

const manual = "../../docs/intentio.md"

func TestManual(t *testing.T) { scripttest.Manual(t, intentio.Language{}, manual) }

func TestManualListsTheLibrary(t *testing.T) {
	data, err := os.ReadFile(manual)
	if err != nil {
		t.Fatal(err)
	}
	table := "| Module | Item | Gives |\n| --- | --- | --- |\n"
	for _, item := range library.Items() {
		table += fmt.Sprintf("| `%s` | `%s` | %s |\n", item.Module, item.Signature(), item.Doc)
	}
	page := interp.Normalize(string(data))
	if *update {
		page = regexp.MustCompile(`\| Module \| Item .*\n(\|.*\n)*`).ReplaceAllLiteralString(page, table)
		if err := os.WriteFile(manual, []byte(page), 0o644); err != nil {
			t.Fatal(err)
		}
	}
	if !strings.Contains(page, table+"\n") {
		t.Error("the table is stale; run go test ./interp/intentio -update")
	}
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
