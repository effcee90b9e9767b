package intentio_test

import (
	"flag"
	"path/filepath"
	"testing"

	"github.com/illu-ide/illu/interp/intentio"
	"github.com/illu-ide/illu/interp/internal/scripttest"
)

var update = flag.Bool("update", false, "rewrite the expected results")

const archives = "../../testdata/intentio/*.txtar"

func TestScripts(t *testing.T) {
	pattern, err := filepath.Abs(archives)
	if err != nil {
		t.Fatal(err)
	}
	scripttest.Run(t, intentio.Language{}, pattern, *update)
}
