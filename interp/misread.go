package interp

import (
	"path/filepath"
	"sync"
	"unicode/utf8"

	"github.com/illu-ide/illu/interp/internal/western"
)

// KindEncoding is the [Diagnostic.Kind] of a warning that text was read in the wrong code page.
const KindEncoding = "encoding"

// Source returns the source of a text that [DecodeExact] has read in this encoding,
// with a [Source.Warning] if that was probably the wrong one.
func (e Encoding) Source(name, text string) *Source {
	source := NewSource(name, Normalize(text))
	if at := e.firstMisread(text); at >= 0 {
		at = len(Normalize(text[:at]))
		warning := source.Diagnose(at, at, KindEncoding, "the text is neither UTF-8 nor Western; name its code page with --encoding")
		warning.Warning, warning.Hint = true, "it was read as Windows-1252; try "+commonCodePages
		if e.charset == charsetUTF8 {
			warning.Hint += ". If the rest is UTF-8, type this part again"
		}
		source.Warning = &warning
	}
	return source
}

// firstMisread returns the offset of the first word that was wrongly taken for
// Windows-1252, or -1. In UTF-8 that can only be a word with a stray byte.
func (e Encoding) firstMisread(text string) int {
	switch {
	case e.charset == charsetLegacy && e.page.codec == nil:
		return western.FirstForeign(text, func(string) bool { return true }, Normalize)
	case e.charset == charsetUTF8 && !utf8.ValidString(text):
		return western.FirstForeign(text, func(word string) bool { return !utf8.ValidString(word) }, Normalize)
	}
	return -1
}

// OnWarning returns a loader that hands warn the [Source.Warning] of each file that it
// reads, the first time only. warn is never called by two goroutines at once.
func (load Loader) OnWarning(warn func(Diagnostic)) Loader {
	var mu sync.Mutex
	warned := map[string]bool{}
	return func(name string) (*Source, error) {
		source, err := load(name)
		if err != nil || source.Warning == nil {
			return source, err
		}
		mu.Lock()
		defer mu.Unlock()
		if path := filepath.Clean(source.Name); !warned[path] {
			warned[path] = true
			warn(*source.Warning)
		}
		return source, nil
	}
}
