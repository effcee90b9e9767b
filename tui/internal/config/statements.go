package config

import (
	"fmt"
	"iter"
	"maps"
	"slices"
	"strings"

	"github.com/pelletier/go-toml/v2"

	"github.com/illu-ide/illu/interp"
)

// A statement gives a value to a name.
type statement struct {
	line  int
	name  []string // with the tables that it is in
	value any      // as TOML has it, but never a table
}

// maxSpan is the most lines that one value may take.
const maxSpan = 64

// statements yields what a TOML text says, and an error for each part that does
// not parse.
func statements(source *interp.Source) iter.Seq2[statement, error] {
	return func(yield func(statement, error) bool) {
		var table []string
		broken := false
		for n, span := 1, 0; n <= source.LineCount(); n += span {
			var values map[string]any
			var err error
			values, span, err = parseAt(source, n)
			text := strings.TrimSpace(source.Line(n))
			header := strings.HasPrefix(text, "[")
			switch {
			case header && err == nil:
				table = tableName(values)
			case header: // what follows is still meant for that table
				table = []string{strings.Trim(text, "[] \t")}
			case err == nil && !flatten(statement{n, table, values}, yield):
				return
			}
			remnant := broken && !header && !strings.Contains(text, "=") // of a value over several lines
			broken = err != nil
			if broken && !remnant && !yield(statement{line: n}, syntaxError(text, err)) {
				return
			}
		}
	}
}

// parseAt decodes the fewest lines from n on that are TOML by themselves.
func parseAt(source *interp.Source, n int) (values map[string]any, span int, err error) {
	text := ""
	for span = 1; span <= maxSpan && n+span-1 <= source.LineCount(); span++ {
		text += source.Line(n+span-1) + "\n"
		values = nil
		failed := toml.Unmarshal([]byte(text), &values)
		if failed == nil {
			return values, span, nil
		}
		if err == nil {
			err = failed
		}
	}
	return nil, 1, err
}

// tableName reads a header's name from the nest of empty tables that it declares.
func tableName(values map[string]any) []string {
	for name, value := range values {
		inner, _ := value.(map[string]any)
		return append([]string{name}, tableName(inner)...)
	}
	return nil
}

// flatten yields the values in a table, and reports whether to go on.
func flatten(s statement, yield func(statement, error) bool) bool {
	table, ok := s.value.(map[string]any)
	if !ok {
		return yield(s, nil)
	}
	for _, name := range slices.Sorted(maps.Keys(table)) {
		if !flatten(statement{s.line, append(slices.Clip(s.name), name), table[name]}, yield) {
			return false
		}
	}
	return true
}

// syntaxError words the commonest mistake itself, since the parser would speak
// of numbers and dates.
func syntaxError(text string, err error) error {
	name, value, _ := strings.Cut(text, "=")
	value, _, _ = strings.Cut(value, "#")
	value = strings.TrimSpace(value)
	if value != "" && !strings.ContainsAny(value, `"'[{`) {
		mended := fmt.Sprintf("%s = %q", strings.TrimSpace(name), value)
		if toml.Unmarshal([]byte(mended), new(map[string]any)) == nil {
			return fmt.Errorf("text needs quotes, as in %s", mended)
		}
	}
	return fmt.Errorf("this is not TOML: %s", strings.TrimPrefix(err.Error(), "toml: "))
}
