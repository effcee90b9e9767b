package narrate

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/illu-ide/illu/interp"
	"github.com/illu-ide/illu/tui/internal/text/phrase"
)

// The most characters of a value and of a message, and the most items of a list.
const shortValue, longDetail, longList = 32, 72, 3

// Place names a line, with its file unless that is the main one.
func Place(sources []*interp.Source, pos interp.Pos) string {
	if len(sources) > 0 && pos.File != sources[0].Name {
		return phrase.Line(pos.Line, filepath.Base(pos.File))
	}
	return phrase.Line(pos.Line, "")
}

// sentence completes a clause, which never begins with a program's own name.
func sentence(text string) string {
	text = strings.ToUpper(text[:1]) + text[1:]
	if strings.HasSuffix(text, ".") || strings.HasSuffix(text, "?") {
		return text
	}
	return text + "."
}

// cut keeps at most limit characters of a text's first line.
func cut(text string, limit int) string {
	if first, _, more := strings.Cut(text, "\n"); more {
		text = first + "…"
	}
	return phrase.Clip(text, limit)
}

// prefixed is "" if text is.
func prefixed(prefix, text string) string {
	if text == "" {
		return ""
	}
	return prefix + text
}

// list words the first few items, and counts the rest.
func list[T any](items []T, word func(T) string) string {
	var words []string
	for _, item := range items[:min(len(items), longList)] {
		words = append(words, word(item))
	}
	if more := len(items) - longList; more > 0 {
		words = append(words, fmt.Sprintf("%d more", more))
	}
	return join(words...)
}

// join puts commas and a last "and" between the phrases that are not empty.
func join(phrases ...string) string {
	phrases = slices.DeleteFunc(phrases, func(phrase string) bool { return phrase == "" })
	if last := len(phrases) - 1; last > 0 {
		return strings.Join(phrases[:last], ", ") + " and " + phrases[last]
	}
	return strings.Join(phrases, "")
}
