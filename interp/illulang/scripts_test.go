package illulang_test

import (
	"flag"
	"path/filepath"
	"testing"

	"github.com/illu-ide/illu/interp/illulang"
	"github.com/illu-ide/illu/interp/internal/scripttest"
)

var update = flag.Bool("update", false, "rewrite the expected results")

func TestScripts(t *testing.T) {
	archives, err := filepath.Abs("../../testdata/illulang/*.txtar")
	if err != nil {
		t.Fatal(err)
	}
	scripttest.Run(t, illulang.Language{}, archives, *update)
}
