package loell_test

import (
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/txtar"

	"github.com/illu-ide/illu/interp"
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
		plainHost, debuggedHost := &recordingHost{}, &recordingHost{}
		plain, debugged := program.Start(plainHost, options), program.Start(debuggedHost, options)
		defer plain.Close()
		defer debugged.Close()
		plain.Run(interp.Until{Step: budget})

		debugged.Observe(listener{curious: true})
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

// FuzzScan checks that tokens are in order, and that a scan can start at a line.
func FuzzScan(f *testing.F) {
	addScripts(f)
	f.Fuzz(func(t *testing.T, text string) {
		tokens, end := slices.Collect(loell.Language{}.Scan(text)), 0
		for i, token := range tokens {
			if token.Start < end || token.End <= token.Start || token.End > len(text) {
				t.Fatalf("token %+v follows offset %d", token, end)
			}
			if gap := strings.LastIndexByte(text[end:token.Start], '\n'); gap >= 0 {
				line := end + gap + 1
				again := slices.Collect(loell.Language{}.Scan(text[line:]))
				if !slices.EqualFunc(tokens[i:], again, func(a, b interp.Token) bool { return a.Class == b.Class && a.End == b.End+line }) {
					t.Fatalf("a scan from offset %d differs", line)
				}
			}
			end = token.End
		}
	})
}

func addScripts(f *testing.F) {
	archives, _ := filepath.Glob("../../testdata/loell/*.txtar") // the pattern is well formed
	for _, path := range archives {
		archive, err := txtar.ParseFile(path)
		if err != nil {
			f.Fatal(err)
		}
		for _, file := range archive.Files {
			if strings.HasSuffix(file.Name, ".loell") {
				f.Add(string(file.Data))
			}
		}
	}
}
