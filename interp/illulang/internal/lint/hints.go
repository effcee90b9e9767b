package lint

import (
	"cmp"
	"iter"
	"maps"
	"slices"

	"github.com/illu-ide/illu/interp"
	"github.com/illu-ide/illu/interp/illulang/internal/stdlib"
)

// nearest returns a hint that names the candidate closest to a name, or "". A
// search reads every candidate, so a program of mistakes gets only so many.
func (a *Analysis) nearest(name string, candidates ...iter.Seq[string]) string {
	const mostSearches = 100
	a.searches++
	if a.searches > mostSearches {
		return ""
	}
	var names []string
	for _, more := range candidates {
		names = slices.AppendSeq(names, more)
	}
	if near := interp.Nearest(name, slices.Values(names)); near != "" {
		return "did you mean `" + near + "`?"
	}
	return ""
}

// hintFor helps with a name that is not declared. What is known of that very name
// goes before a guess at its spelling.
func (b *binder) hintFor(name string, assigned bool) string {
	if it := b.intents[name]; it != nil && len(it.handlers) > 0 {
		return "it is an intent: write achieve " + name + "(...)"
	}
	if s := b.ended[name]; s != nil {
		return "the one on " + b.place(s.at, b.file) + " is in a block that has ended"
	}
	if assigned {
		return cmp.Or(b.nearest(name, b.namesInScope), stdlib.DeclareAdvice(name))
	}
	if advice := stdlib.Advice(name); advice != "" {
		return advice
	}
	return b.nearest(name, stdlib.Names, b.namesInScope)
}

func (b *binder) namesInScope(yield func(string) bool) {
	names := []string{"true", "false", "none"}
	for name, s := range b.locals {
		if s != nil && s.kind != kindType {
			names = append(names, name)
		}
	}
	for f := range b.visible() {
		names = slices.AppendSeq(names, maps.Keys(f.globals))
	}
	slices.Values(names)(yield)
}
