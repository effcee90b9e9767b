// Package illulang implements IlluLang, in which a program asks to achieve a
// goal and the runtime picks among prioritised, guarded handlers.
//
// Source is parsed by internal/syntax, compiled by internal/compile to the code
// of internal/bytecode, and run by internal/vm on the values of internal/value
// with the builtins of internal/stdlib.
package illulang

import (
	"iter"

	"github.com/illu-ide/illu/interp"
	"github.com/illu-ide/illu/interp/illulang/internal/compile"
	"github.com/illu-ide/illu/interp/illulang/internal/lint"
	"github.com/illu-ide/illu/interp/illulang/internal/reference"
	"github.com/illu-ide/illu/interp/illulang/internal/stdlib"
	"github.com/illu-ide/illu/interp/illulang/internal/syntax"
	"github.com/illu-ide/illu/interp/illulang/internal/vm"
)

// Language is IlluLang. Its machines are each an [interp.Copier].
type Language struct{}

// Info implements [interp.Language].
func (Language) Info() interp.Info {
	return interp.Info{
		Name: "illulang", Title: "IlluLang", Extensions: []string{".ilu"}, LineComment: "##",
		Words: interp.Words{
			Goal: "intent", Candidate: "handler", Resolution: "dispatch",
			Fallback: "otherwise", Calls: "calls and handlers", Trace: "Intent trace", Declared: true,
			Outcomes: []interp.Outcome{
				interp.OutcomeHandled, interp.OutcomeFallback, interp.OutcomeHalted,
				interp.OutcomeUnhandled, interp.OutcomeTimedOut, interp.OutcomeFailed,
			},
			Verdicts: []interp.Verdict{
				interp.VerdictSkipped, interp.VerdictDeclined, interp.VerdictContinued, interp.VerdictHalted,
				interp.VerdictHandled, interp.VerdictTimedOut, interp.VerdictFailed, interp.VerdictUnreached,
			},
			Reasons: interp.Reasons(),
		},
	}
}

// Scan implements [interp.Language].
func (Language) Scan(text string) iter.Seq[interp.Token] {
	return syntax.Scan(text, func(name string) bool {
		b := stdlib.Find(name)
		return b != nil && !b.Internal
	})
}

// Compile implements [interp.Language].
func (Language) Compile(main *interp.Source, load interp.Loader) (interp.Program, []interp.Diagnostic) {
	unit, diagnostics := compile.Compile(main, load)
	if len(diagnostics) > 0 {
		return nil, diagnostics
	}
	return vm.NewProgram(unit), nil
}

// Analyze implements [interp.Analyzer].
func (Language) Analyze(main *interp.Source, load interp.Loader) interp.Analysis {
	return lint.Analyze(main, load)
}

// Topics implements [interp.Documented].
func (Language) Topics() []interp.Topic { return reference.Topics() }

// NewPrompt implements [interp.Interactive].
func (Language) NewPrompt(host interp.Host, load interp.Loader, options interp.Options) interp.Prompt {
	return vm.NewPrompt(host, load, options)
}
