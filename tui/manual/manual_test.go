package manual_test

import (
	"os"
	"testing"

	"github.com/illu-ide/illu/interp"
	"github.com/illu-ide/illu/interp/illulang"
	"github.com/illu-ide/illu/tui/manual"
)

func TestEveryOfferedNameIsFound(t *testing.T) {
	names := manual.Names(illulang.Language{}, "")
	if len(names) < 100 {
		t.Fatalf("only %d names are offered", len(names))
	}
	for _, name := range names {
		if _, err := manual.Find(illulang.Language{}, name); err != nil {
			t.Error(err)
		}
	}
}

func TestLanguageWithoutAReference(t *testing.T) {
	bare := struct{ interp.Language }{illulang.Language{}}
	for _, name := range []string{"", "len"} {
		if text, err := manual.Text(bare, name, os.Stdout); text != "" || err == nil || err.Error() != "IlluLang has no built-in reference" {
			t.Errorf("%q gives %q, %v", name, text, err)
		}
	}
}
