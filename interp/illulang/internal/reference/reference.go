// Package reference holds what IlluLang says about itself: a topic for each
// keyword, surprising operator, kind of error and builtin.
//
// The builtins' topics come from the table of package stdlib, and the others
// from the tables here. They are the one source for `illu doc`, the IDE's
// reference, the editor's hints and docs/keywords.md. Every table is a function,
// so that a run pays nothing for it.
package reference

import (
	"slices"

	"github.com/illu-ide/illu/interp"
	"github.com/illu-ide/illu/interp/illulang/internal/stdlib"
)

// The kinds of topic.
const (
	kindKeyword  = "keyword"
	kindOperator = "operator"
	kindConstant = "constant"
	kindError    = "error"
	kindBuiltin  = "builtin"
)

// Topics returns the whole reference in reading order. Topics can share a name.
func Topics() []interp.Topic { return slices.Concat(grammar(), errorKinds(), builtins()) }

// Keyword returns a keyword's topic, or an empty one if word is no keyword.
func Keyword(word string) interp.Topic {
	for _, topic := range grammar() {
		if topic.Name == word && topic.Kind == kindKeyword {
			return topic
		}
	}
	return interp.Topic{}
}

func grammar() []interp.Topic {
	return slices.Concat(goals(), declarations(), control(), operators())
}

func builtins() (topics []interp.Topic) {
	for _, b := range stdlib.All() {
		if b.Internal {
			continue
		}
		doc := b.Doc
		if b.Module != "" {
			doc += " It needs `import \"" + b.Module + "\"`."
		}
		topics = append(topics, interp.Topic{
			Name: b.Name, Aliases: slices.Clone(b.Aliases), Kind: kindBuiltin, Group: b.Group,
			Signature: b.Signature, Doc: doc, Example: b.Example, Output: b.Output,
		})
	}
	return topics
}

// inGroup files topics under a section. Those without a kind are keywords.
func inGroup(group string, topics []interp.Topic) []interp.Topic {
	for i := range topics {
		topics[i].Group = group
		if topics[i].Kind == "" {
			topics[i].Kind = kindKeyword
		}
	}
	return topics
}
