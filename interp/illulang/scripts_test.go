package illulang_test

import (
	"flag"
	"testing"

	"github.com/illu-ide/illu/interp/illulang"
	"github.com/illu-ide/illu/interp/internal/scripttest"
)

var update = flag.Bool("update", false, "rewrite the expected results")

const archives = "../../testdata/illulang/*.txtar"

func TestScripts(t *testing.T) { scripttest.Run(t, illulang.Language{}, archives, *update) }
