package illulang_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/illu-ide/illu/interp"
	"github.com/illu-ide/illu/interp/internal/scripttest"
)

const openingTests = `intent act(verb, thing) when verb == "go" and thing.kind == "door" { return 1 }
intent act(verb, thing) when (thing.kind == "key" and verb != "go") and true { return 2 }
intent act(verb, thing) when thing.size == 3 { return 3 }
intent act(verb, thing = 0) when verb == 7 { return 4 }
intent act(verb, thing) when verb == "look" or verb == "peer" { return 5 }
intent act(verb, thing) when verb == "é" { return 6 }
intent act(verb, thing) when verb == "go" { return 7 }
for verb in ["go", "gp", "look", "peer", "", 7, 7.0, 0x7, 8, "é", none] {
  for thing in [{kind: "door", size: 3}, {size: 2, kind: "key"}, {kind: "kez", size: 3.0}, {kind: 1, size: 4}, {}, 5] {
    try { display(achieve("act", verb, thing)) } instead { display(error) }
  }
  display(achieve("act", verb))
}
`

// A running machine rules out a handler by its guard's first test, without calling it. One
// that is stopped at every step calls each, and must tell the same.
func TestHandlersThatAreRuledOutLookAsIfTheyRan(t *testing.T) {
	told := func(stepwise, atVerdicts bool) string {
		m, host := start(t, openingTests)
		tracer := &scripttest.Tracer{Stopping: atVerdicts}
		m.Observe(tracer)
		var stops strings.Builder
		for stop := (interp.Stop{}); stop.Kind != interp.StopExit; {
			var until interp.Until
			if stepwise {
				until.Step = m.Step() + 1
			}
			stop = m.Run(until)
			if stop.Kind == interp.StopVerdict {
				frame := m.Frames(0, 1)[0]
				fmt.Fprintln(&stops, m.Step(), frame.ID, frame.Pos, len(frame.Args), m.Open()[0].Describe(40).Attempts)
			}
		}
		return fmt.Sprintln(host, tracer, &stops, m.Step())
	}
	for _, atVerdicts := range []bool{false, true} {
		if running, stepping := told(false, atVerdicts), told(true, atVerdicts); running != stepping {
			t.Errorf("with stops at verdicts %t, running tells\n%.3000s\nbut stepping\n%.3000s", atVerdicts, running, stepping)
		}
	}
}
