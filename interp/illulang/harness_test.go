package illulang_test

import (
	"errors"
	"strings"
	"time"

	"github.com/illu-ide/illu/interp"
	"github.com/illu-ide/illu/interp/illulang"
)

// A sealedHost keeps a program's output and refuses its effects.
type sealedHost struct {
	strings.Builder

	polls int
}

func (h *sealedHost) Print(text string) error {
	if h.Len() > 1<<20 {
		return errors.New("enough output")
	}
	_, err := h.WriteString(text)
	return err
}

func (*sealedHost) Do(call interp.Call) interp.Answer {
	if call.Effect == interp.EffectSleep && call.Due != 0 && call.Wait > call.Due { // its clock stands at 0
		return interp.Answer{Err: interp.ErrDeadline}
	}
	if call.Effect == interp.EffectSeed || call.Effect == interp.EffectElapsed {
		return interp.Answer{}
	}
	return interp.Answer{Err: &interp.RefusedError{What: call.Effect.String(), Why: "in a test"}}
}

func (h *sealedHost) Poll(int64, time.Duration) (interp.Alarm, int64) {
	h.polls++
	return interp.AlarmNone, 0
}

func compile(text string) (interp.Program, []interp.Diagnostic) {
	noFiles := func(string) (*interp.Source, error) { return nil, errors.New("no files in a test") }
	return illulang.Language{}.Compile(interp.NewSource("main.ilu", text), noFiles)
}

type fataler interface {
	Helper()
	Fatalf(format string, args ...any)
}

func start(t fataler, text string) (interp.Machine, *sealedHost) {
	t.Helper()
	return startWith(t, text, interp.Options{})
}

func startWith(t fataler, text string, options interp.Options) (interp.Machine, *sealedHost) {
	t.Helper()
	program, diagnostics := compile(text)
	if program == nil {
		t.Fatalf("%s\nin\n%.2000s", diagnostics[0].Report(), text)
	}
	host := &sealedHost{}
	options.MaxMemory = 32 << 20
	return program.Start(host, options), host
}

// output returns what a program prints, and then its error's message.
func output(t fataler, text string) string {
	t.Helper()
	m, host := startWith(t, text, interp.Options{Uninspected: true})
	if stop := m.Run(interp.Until{}); stop.Error != nil {
		return host.String() + stop.Error.Message
	}
	return host.String()
}
