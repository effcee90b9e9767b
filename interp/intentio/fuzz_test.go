package intentio_test

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/illu-ide/illu/interp"
	"github.com/illu-ide/illu/interp/intentio"
	"github.com/illu-ide/illu/interp/internal/scripttest"
)

// FuzzMachine checks that any text can be scanned, that it compiles or is refused,
// and that debugging does not change its run.
func FuzzMachine(f *testing.F) {
	for _, text := range scripttest.Files(f, archives, ".ieo") {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		scripttest.CheckScan(t, intentio.Language{}, text)
		if program, diagnostics := compile(strings.ToValidUTF8(text, "")); (program == nil) != (len(diagnostics) > 0) {
			t.Fatalf("the program is %v, with the errors %v", program, diagnostics)
		} else if program != nil {
			compareRuns(t, program)
		}
	})
}

// Bytes seldom mutate into a program that sends failures and returns through
// every construct, so this test writes such programs.
func TestRandomProgramsTraceEveryFailureToItsEnd(t *testing.T) {
	for seed := range uint64(300) {
		random := rand.New(rand.NewPCG(seed, scripttest.Seed(0)))
		text := fmt.Sprintf("fun f(x) { %s }\nfun main() { x = 1; succ f(0); println(succ f(x)); %s }",
			randomExpression(random, 4), randomExpression(random, 4))
		program, diagnostics := compile(text)
		if program == nil {
			t.Fatal(diagnostics[0].Report())
		}
		compareRuns(t, program)
		if t.Failed() {
			t.Fatal(text)
		}
	}
}

func randomExpression(random *rand.Rand, depth int) string {
	forms := []string{"x", "1", "2", "x > 0", "false()", "return"}
	if depth > 0 {
		forms = []string{
			"@ or @ or @", "@ and @", "not @", "succ @", "fail @", "return @", "@ == @", "@ < @ < @", "int(@) + int(@)", "max(@, @)",
			"{ x = @; @ }", "{ @; x = @ }", "if @ { @ }", "if (@; y = @) { y } else if @ { @ } else { y }", "while (x = @; not x) { @; @ }",
		}
	}
	parts := strings.Split(forms[random.IntN(len(forms))], "@")
	for i := range len(parts) - 1 {
		parts[i] += "(" + randomExpression(random, depth-1-random.IntN(2)) + ")"
	}
	return strings.Join(parts, "")
}

// compareRuns runs a program plainly, traced, and with a look at every possible stop.
func compareRuns(t *testing.T, program interp.Program) {
	t.Helper()
	traced, stopped := &scripttest.Tracer{}, &scripttest.Tracer{Stopping: true}
	plain := runBriefly(t, program, nil)
	for _, trace := range []*scripttest.Tracer{traced, stopped} {
		if got := runBriefly(t, program, trace); got != plain {
			t.Errorf("a plain run gives %q, and a debugged one %q", plain, got)
		}
	}
	if traced.String() != stopped.String() {
		t.Errorf("the trace is\n%s\nbut with stops\n%s", traced, stopped)
	}
}

func runBriefly(t *testing.T, program interp.Program, trace *scripttest.Tracer) string {
	t.Helper()
	const budget = 200
	host := &scripttest.Host{File: "first\nlast"}
	m := program.Start(host, interp.Options{MaxMemory: 1 << 20})
	defer m.Close()
	until, stepping := interp.Until{Step: budget}, trace != nil && trace.Stopping
	if trace != nil {
		m.Observe(trace)
	}
	for {
		if stepping {
			until.Step = m.Step() + 1
		}
		stop := m.Run(until)
		if stop.Kind == interp.StopExit || m.Step() >= budget {
			return fmt.Sprint(host.String(), m.Step(), stop.Status, stop.Error)
		}
		for _, r := range m.Open() {
			if r.Goal() == "failure" && (stop.Kind == interp.StopStep || stop.Kind == interp.StopError) {
				t.Errorf("at step %d, failure #%d is still travelling", m.Step(), r.ID())
			}
		}
		if stepping {
			for _, scope := range m.Scopes(0) {
				scripttest.Show(m, "{ "+scope.Variables[0].Name+" = fail 1; 1 > 2 } or 3")
			}
		}
	}
}
