package document

import (
	"fmt"
	"reflect"
	"strings"
	"unicode"

	"go.yaml.in/yaml/v3"

	"github.com/illu-ide/illu/interp"
	"github.com/illu-ide/illu/interp/chil/internal/place"
)

// checkCharacters finds what YAML allows nowhere, for which the parser gives no place.
func checkCharacters(file *place.File) *interp.Diagnostic {
	for at, r := range file.Text {
		if unicode.IsControl(r) && !strings.ContainsRune("\t\n\u0085", r) || r == 0xfffe || r == 0xffff {
			help := interp.DescribeRune(r)
			d := file.Diagnose(at, at, "syntax", "unexpected "+help.Name)
			d.Hint = help.Hint
			return &d
		}
	}
	return nil
}

// parseError puts an error of the parser at its place, in plainer words.
func parseError(file *place.File, decoder *yaml.Decoder, err error) *interp.Diagnostic {
	message := strings.TrimPrefix(err.Error(), "yaml: ")
	if strings.HasPrefix(message, "line ") {
		_, message, _ = strings.Cut(message, ": ")
	}
	at := file.Offset(markOf(decoder, "parser", "problem_mark"))
	opened := file.Offset(markOf(decoder, "parser", "context_mark"))
	kind, hint := "syntax", ""
	switch has := func(part string) bool { return strings.Contains(message, part) }; {
	case has("unknown anchor"):
		at, message, hint = file.Offset(markOf(decoder, "event", "start_mark")), aliasMessage, aliasHint
	case has("exceeded max depth"):
		kind, message = "limit", fmt.Sprintf("this is nested deeper than the limit of %d levels", interp.MaxNesting)
	case has("unexpected end of stream"), has("unexpected document indicator"):
		at, message = opened, "this quote is never closed"
	case has("expected ',' or"):
		at, message = opened, "this bracket is not closed, or a comma is missing in it"
	case has("could not find expected ':'"):
		at, message, hint = opened, "expected a key and a colon", "a colon needs a space after it"
	case has("mapping values are not allowed"):
		message, hint = "unexpected colon", "check the indentation, or put text that holds `: ` in quotes"
	case has("expected key"), has("expected '-' indicator"):
		message, hint = "this does not continue the mapping or list before it", "check the indentation, and any quotes or brackets"
	case has("tab character"), strings.HasPrefix(file.Text[at:], "\t"):
		message, hint = "YAML does not allow a tab here", "indent with spaces"
	case has("cannot start any token"):
		hint = "put the text in quotes"
	}
	d := file.Diagnose(at, at, kind, message)
	d.Hint = hint
	blameLookalike(&d, d.Line)
	return &d
}

// markOf reads a position from the decoder's private state, since its errors
// have no column and often the wrong line. If a release moves the field, the
// result is 1:1 and the tests fail.
func markOf(decoder *yaml.Decoder, owner, mark string) place.Pos {
	read := func(name string) int {
		v := reflect.ValueOf(decoder)
		for _, field := range []string{"parser", owner, mark, name} {
			if v = reflect.Indirect(v); v.Kind() != reflect.Struct {
				return 0
			}
			v = v.FieldByName(field)
		}
		if !v.CanInt() {
			return 0
		}
		return int(v.Int())
	}
	return place.Pos{Line: read("line") + 1, Col: read("column") + 1}
}
