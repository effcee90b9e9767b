// Package chil implements Alex Yuly's Chil, in which a program is a tree of
// components that push JSON values to each other.
//
// internal/document reads YAML, internal/compile turns layouts and the types of
// internal/domain into the tree of internal/cic, and internal/engine runs that
// with the built-in components of internal/leaf. A stored program skips the first
// two. internal/expr gives the debugger the expressions that Chil lacks.
package chil

import (
	"iter"
	"path/filepath"
	"strings"

	"github.com/illu-ide/illu/interp"
	"github.com/illu-ide/illu/interp/chil/internal/cic"
	"github.com/illu-ide/illu/interp/chil/internal/compile"
	"github.com/illu-ide/illu/interp/chil/internal/engine"
	"github.com/illu-ide/illu/interp/chil/internal/leaf"
	"github.com/illu-ide/illu/interp/chil/internal/scan"
	"github.com/illu-ide/illu/interp/internal/tokenlimit"
)

// Language is Chil. Its programs are each an [interp.Builder].
type Language struct{}

// Info implements [interp.Language].
func (Language) Info() interp.Info {
	return interp.Info{
		Name: "chil", Title: "Chil", Extensions: []string{compile.LayoutExtension, compile.DomainExtension, ".cic.json"}, LineComment: "#",
		Indentation: interp.Indentation{Spaces: 2, Opens: ":", Bullet: "- "},
		Words: interp.Words{
			Goal: "delivery", Candidate: "receiver", Resolution: "delivery", Calls: "deliveries", Trace: "Deliveries",
			Outcomes: []interp.Outcome{interp.OutcomeAccepted, interp.OutcomeDropped, interp.OutcomeRejected, interp.OutcomeFailed},
			Verdicts: []interp.Verdict{interp.VerdictAccepted, interp.VerdictDropped, interp.VerdictRejected, interp.VerdictFailed},
			Meanings: map[string]string{
				"accepted": "The input or output took the value",
				"dropped":  "A gate or a filter held it back",
				"rejected": "It did not fit the input's type",
				"failed":   "It met another error, or a limit",
			},
		},
	}
}

// Scan implements [interp.Language].
func (Language) Scan(text string) iter.Seq[interp.Token] { return scan.Tokens(text) }

// Compile implements [interp.Language]. main is a layout, the domain of one, or CIC.
func (Language) Compile(main *interp.Source, load interp.Loader) (interp.Program, []interp.Diagnostic) {
	if isStored(main) {
		return readStored(main)
	}
	tokens := tokenlimit.Counter{Limit: scan.MaxTokens, Weights: scan.Weights}
	return tokens.Compile(compileLayout, main, load)
}

func compileLayout(main *interp.Source, load interp.Loader) (interp.Program, []interp.Diagnostic) {
	root, sources, diagnostics := compile.Compile(main, load)
	if root == nil {
		return nil, diagnostics
	}
	return engine.New(root, sources), diagnostics
}

// isStored goes by the text if the name does not tell, as for the standard input.
func isStored(main *interp.Source) bool {
	switch strings.ToLower(filepath.Ext(main.Name)) {
	case compile.LayoutExtension, compile.DomainExtension:
		return false
	case ".json":
		return true
	}
	return strings.HasPrefix(strings.TrimSpace(main.Text), "{") && strings.Contains(main.Text, `"cic"`)
}

func readStored(main *interp.Source) (interp.Program, []interp.Diagnostic) {
	var sketches []*interp.Source
	root, fault := cic.Read(main)
	if fault == nil {
		sketches, fault = cic.Sketch(main, root)
	}
	if fault != nil {
		return nil, []interp.Diagnostic{*fault}
	}
	return engine.New(root, append([]*interp.Source{main}, sketches...)), nil
}

// Topics implements [interp.Documented].
func (Language) Topics() (topics []interp.Topic) {
	for _, k := range leaf.Kinds() {
		topics = append(topics, interp.Topic{
			Name: k.Name, Kind: "leaf", Group: "Leaves", Signature: k.Signature(), Doc: k.Doc, Example: k.Example, Output: k.Output + "\n",
		})
	}
	return topics
}
