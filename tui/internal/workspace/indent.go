package workspace

import (
	"github.com/illu-ide/illu/interp"
	"github.com/illu-ide/illu/tui/internal/text/buffer"
	"github.com/illu-ide/illu/tui/internal/workspace/project"
)

// indentOf returns the level of indentation that most of the project's files in a
// language have, saved or not, or "" if none is indented.
func (w *Workspace) indentOf(language interp.Language) string {
	info := language.Info()
	texts := project.Samples(w.Root, info.Extensions)
	for _, doc := range w.Docs.Unsaved() {
		if doc.Language != nil && doc.Language.Info().Name == info.Name {
			texts = append(texts, doc.String())
		}
	}
	commonest, votes := "", map[string]int{}
	for _, text := range texts {
		if unit := buffer.IndentUnit(text); unit != "" {
			votes[unit]++
			if votes[unit] > votes[commonest] {
				commonest = unit
			}
		}
	}
	return commonest
}
