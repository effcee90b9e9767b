// Package intentio implements Intentio, the language of Anna Bukowska and Marek
// Kaput in which every expression succeeds or fails.
//
// Its packages are syntax (scanner and parser), term (results), library (the
// bundled modules) and eval (names, the run and its trace).
package intentio

import (
	"iter"

	"github.com/illu-ide/illu/interp"
	"github.com/illu-ide/illu/interp/intentio/internal/eval"
	"github.com/illu-ide/illu/interp/intentio/internal/library"
	"github.com/illu-ide/illu/interp/intentio/internal/syntax"
	"github.com/illu-ide/illu/interp/internal/tokenlimit"
)

// Language is Intentio as an [interp.Language].
type Language struct{}

// Info implements [interp.Language].
func (Language) Info() interp.Info {
	return interp.Info{
		Name: "intentio", Title: "Intentio", Extensions: []string{eval.Extension}, LineComment: "#",
		Words: interp.Words{
			Fallback: "else", Trace: "Choices and failures",
			Outcomes: []interp.Outcome{
				interp.OutcomeHandled, interp.OutcomeFallback, interp.OutcomeStored,
				interp.OutcomeUnhandled, interp.OutcomeHalted, interp.OutcomeFailed,
			},
			Verdicts: []interp.Verdict{
				interp.VerdictDeclined, interp.VerdictContinued, interp.VerdictStored, interp.VerdictHandled,
				interp.VerdictHalted, interp.VerdictFailed, interp.VerdictUnreached,
			},
			Meanings: map[string]string{
				"declined":  "The expression failed",
				"continued": "It passed the failure on",
				"stored":    "A variable kept the failure",
				"handled":   "It succeeded, or it put an end to the failure",
				"fallback":  "No condition succeeded",
				"unhandled": "Every alternative failed, or the failure left main",
				"halted":    "It left the function or the program",
				"failed":    "A panic ended the run",
			},
		},
	}
}

// Scan implements [interp.Language].
func (Language) Scan(text string) iter.Seq[interp.Token] {
	return syntax.Highlight(text, library.IsBundled)
}

// Compile implements [interp.Language].
func (Language) Compile(main *interp.Source, load interp.Loader) (interp.Program, []interp.Diagnostic) {
	tokens := tokenlimit.Counter{Limit: syntax.MaxTokens, Weights: syntax.Weights}
	return tokens.Compile(eval.Compile, main, load)
}

// Topics implements [interp.Documented].
func (Language) Topics() []interp.Topic { return library.Topics() }
