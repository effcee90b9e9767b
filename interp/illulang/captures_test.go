package illulang_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/illu-ide/illu/interp"
	"github.com/illu-ide/illu/interp/illulang"
)

// Each function between a variable and its use captures it, so a short text can ask for very many.
func TestCapturesAreLimited(t *testing.T) {
	const depth = 300
	nested := func(variables int) *interp.Source {
		names := make([]string, variables)
		for i := range names {
			names[i] = fmt.Sprint("v", i)
		}
		list := strings.Join(names, ", ")
		return interp.NewSource("main.ilu", "fn f("+list+") => "+strings.Repeat("fn() => ", depth)+"["+list+"]\n")
	}
	if program, problems := (illulang.Language{}).Compile(nested(10), interp.ReadSource); program == nil {
		t.Fatal(problems[0].Report())
	}
	program, problems := illulang.Language{}.Compile(nested(4000), interp.ReadSource)
	if program != nil || !strings.Contains(problems[0].Message, "capture more than the limit of 1000000") {
		t.Errorf("the program is not refused for its captures: %v", problems)
	}
}
