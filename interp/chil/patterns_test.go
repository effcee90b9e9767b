package chil_test

import (
	"fmt"
	"strings"
	"testing"
)

func TestThePatternsOfATypeAreLimited(t *testing.T) {
	patterns := func(n int) files {
		layout := []byte("main |filter:\n lookup:\n")
		for i := range n {
			layout = fmt.Appendf(layout, "  /a{1000}%d/: any\n", i)
		}
		return app(string(layout))
	}
	if _, diagnostics := patterns(9000).compile("app.layout"); len(diagnostics) > 0 {
		t.Error(diagnostics[0].Error())
	}
	_, diagnostics := patterns(11_000).compile("app.layout")
	if len(diagnostics) != 1 || !strings.Contains(diagnostics[0].Error(), "the limit of 10000000 parts") {
		t.Errorf("got %v, want the limit", diagnostics)
	}
}
