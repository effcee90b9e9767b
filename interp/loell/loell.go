// Package loell implements Loell, a little language of prototypes, first-class
// scopes and goal-directed evaluation that was published on w3future.com.
//
// Source is parsed by internal/syntax, and run by internal/eval.
package loell

import (
	"iter"

	"github.com/illu-ide/illu/interp"
	"github.com/illu-ide/illu/interp/internal/tokenlimit"
	"github.com/illu-ide/illu/interp/loell/internal/eval"
	"github.com/illu-ide/illu/interp/loell/internal/syntax"
)

// Language is Loell.
type Language struct{}

// Info implements [interp.Language].
func (Language) Info() interp.Info {
	return interp.Info{
		Name: "loell", Title: "Loell", Extensions: []string{".loell"}, LineComment: "//",
		Indentation: interp.Indentation{Opens: "=#|<"},
		Words: interp.Words{
			Goal: "method", Candidate: "block", Resolution: "call",
			Outcomes: []interp.Outcome{
				interp.OutcomeHandled, interp.OutcomeUnhandled, interp.OutcomeFailed, interp.OutcomeDropped, interp.OutcomeHalted,
			},
			Verdicts: []interp.Verdict{
				interp.VerdictHandled, interp.VerdictDeclined, interp.VerdictFailed, interp.VerdictSkipped,
				interp.VerdictStored, interp.VerdictDropped, interp.VerdictUnreached, interp.VerdictHalted,
			},
			Reasons: []interp.Reason{interp.ReasonGuard},
			Meanings: map[string]string{
				"handled":   "It gave a value",
				"unhandled": "It gave plain failure",
				"declined":  "The block gave plain failure",
				"failed":    "It gave a failure with a message",
				"skipped":   "then or else did not run it",
				"stored":    "It failed, and then holds the failure",
				"dropped":   "some or filter left the item out",
				"unreached": "An earlier alternative settled it",
				"halted":    "The program ended meanwhile",
			},
		},
	}
}

// Scan implements [interp.Language].
func (Language) Scan(text string) iter.Seq[interp.Token] { return syntax.Scan(text, eval.IsBuiltin) }

// Compile implements [interp.Language]. Loell has no imports.
func (Language) Compile(main *interp.Source, _ interp.Loader) (interp.Program, []interp.Diagnostic) {
	tokens := tokenlimit.Counter{Limit: syntax.MaxTokens, Weights: syntax.Weights}
	if refusal := tokens.Add(main); refusal != nil {
		return nil, []interp.Diagnostic{*refusal}
	}
	tree, problem := syntax.Parse(main)
	if problem != nil {
		return nil, []interp.Diagnostic{*problem}
	}
	program := eval.Compile(main, tree)
	return program, program.Warnings()
}

// Topics implements [interp.Documented].
func (Language) Topics() []interp.Topic { return eval.Topics() }
