package illulang_test

import (
	"strings"
	"testing"

	"github.com/illu-ide/illu/interp"
	"github.com/illu-ide/illu/interp/internal/scripttest"
)

// FuzzMachine checks that any text compiles or is refused, and that a run under
// a step budget prints and traces the same when it is stopped, inspected and copied.
func FuzzMachine(f *testing.F) {
	for _, text := range scripttest.Files(f, archives, ".ilu") {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		program, _ := compile(strings.ToValidUTF8(text, ""))
		if program == nil {
			return
		}
		const budget = 400
		options := interp.Options{MaxMemory: 1 << 20}
		plain, debugged := &sealedHost{}, &sealedHost{}
		traced, stopped := &scripttest.Tracer{}, &scripttest.Tracer{Stopping: true}
		m := program.Start(plain, options)
		for m.Observe(traced); m.Run(interp.Until{Step: budget}).Kind == interp.StopError; {
			continue
		}
		m = program.Start(debugged, options)
		for stops := 0; m.Step() < budget; stops++ {
			until := interp.Until{Step: m.Step() + 1}
			if stops > 4*budget {
				stopped.Stopping, until.Step = false, budget
			}
			m.Observe(stopped)
			m.Arm(interp.Traps{CaughtErrors: true})
			if m.Run(until).Kind == interp.StopExit {
				break
			}
			look(m)
			m = m.(interp.Copier).Copy(debugged)
		}
		if traced.String() != stopped.String() {
			t.Errorf("the trace is\n%s\nbut with stops\n%s", traced, stopped)
		}
		if plain.String() != debugged.String() {
			t.Errorf("a plain run prints %q, and a debugged one %q", plain.String(), debugged.String())
		}
	})
}

func look(m interp.Machine) {
	for i := range m.Frames(0, 2) {
		for _, scope := range m.Scopes(i) {
			v := scope.Variables[0]
			v.Value.Type()
			v.Value.Parts(0, 2)
			_, _ = m.Eval(i, v.Name) // only a panic matters
		}
	}
}
