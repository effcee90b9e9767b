package eval

import (
	"fmt"
	"iter"
	"maps"
	"path/filepath"

	"github.com/illu-ide/illu/interp"
	"github.com/illu-ide/illu/interp/intentio/internal/syntax"
	"github.com/illu-ide/illu/interp/intentio/internal/term"
	"github.com/illu-ide/illu/interp/internal/phrase"
)

// A report collects compile errors, until there are enough.
type report struct{ errors []interp.Diagnostic }

func (r *report) full() bool { return len(r.errors) >= syntax.MostErrors }

// An entry is an error that is already reported, and can still be given a hint.
type entry interp.Diagnostic

func (r *report) errorf(source *interp.Source, at syntax.Span, kind, format string, args ...any) *entry {
	if r.full() {
		return &entry{}
	}
	r.errors = append(r.errors, source.Diagnose(at.Start, at.End, kind, fmt.Sprintf(format, args...)))
	return (*entry)(&r.errors[len(r.errors)-1])
}

func (r *report) didYouMean(name string, known iter.Seq[string]) string {
	if r.full() {
		return ""
	}
	return phrase.DidYouMean(name, known)
}

// exported looks an item up from outside its module.
func (r *report) exported(source *interp.Source, from *module, item syntax.Ident) (term.Result, bool) {
	value, ok := from.exports[item.Name]
	if _, defined := from.defined[item.Name]; !ok {
		hint := r.didYouMean(item.Name, maps.Keys(from.exports))
		if defined {
			hint = "name it in the export list at the top of " + filepath.Base(from.source.Name)
		}
		r.errorf(source, item.Span, "name", "the module %s does not export %s", from.name, item.Name).Hint = hint
	}
	return value, ok
}
