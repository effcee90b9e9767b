package loell_test

import (
	"strings"
	"testing"

	"github.com/illu-ide/illu/interp"
	"github.com/illu-ide/illu/interp/internal/scripttest"
	"github.com/illu-ide/illu/interp/loell"
)

// FuzzMachine checks that any text compiles or is refused, and that a run under
// a step budget is the same when it is traced, stopped and inspected.
func FuzzMachine(f *testing.F) {
	addScripts(f)
	f.Fuzz(func(t *testing.T, text string) {
		text = strings.ToValidUTF8(text, "")
		program, _ := compile(text)
		if program == nil {
			return
		}
		const budget = 300
		options := interp.Options{MaxMemory: 64 << 10}
		plainHost, debuggedHost := &scripttest.Host{}, &scripttest.Host{}
		plain, debugged := program.Start(plainHost, options), program.Start(debuggedHost, options)
		defer plain.Close()
		defer debugged.Close()
		plain.Run(interp.Until{Step: budget})

		debugged.Observe(&scripttest.Tracer{Stopping: true})
		debugged.Arm(interp.Traps{CaughtErrors: true})
		for debugged.Step() < budget && debugged.Run(interp.Until{Step: debugged.Step() + 1}).Kind != interp.StopExit {
			look(debugged)
		}
		if plain.Step() != debugged.Step() || plainHost.String() != debuggedHost.String() {
			t.Errorf("a plain run prints %q in %d steps, and a debugged one %q in %d",
				plainHost, plain.Step(), debuggedHost, debugged.Step())
		}
	})
}

func look(m interp.Machine) {
	for _, open := range m.Open() {
		open.Describe(20)
	}
	for i := range m.Frames(0, 2) {
		for _, scope := range m.Scopes(i) {
			v := scope.Variables[0]
			v.Value.Format(40)
			v.Value.Size()
			v.Value.Parts(0, 2)
			_, _ = m.Eval(i, "$.hd = $.tl = "+v.Name+".hd = 0") // only what it leaves behind matters
		}
	}
}

func FuzzScan(f *testing.F) {
	addScripts(f)
	f.Fuzz(func(t *testing.T, text string) { scripttest.CheckScan(t, loell.Language{}, text) })
}

func addScripts(f *testing.F) {
	for _, text := range scripttest.Files(f, archives, ".loell") {
		f.Add(text)
	}
}
