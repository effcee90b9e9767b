package document

import (
	"errors"
	"fmt"
	"strings"
	"unicode"

	"go.yaml.in/yaml/v4"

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
func parseError(file *place.File, err error) *interp.Diagnostic {
	fault, ok := errors.AsType[*yaml.LoadError](err)
	if !ok {
		fault = &yaml.LoadError{Message: err.Error()}
	}
	offset := func(mark yaml.Mark) int { return file.Offset(place.Pos{Line: mark.Line, Col: mark.Column}) }
	message, at, opened := fault.Message, offset(fault.Mark), offset(fault.ContextMark)
	kind, hint := "syntax", ""
	switch has := func(part string) bool { return strings.Contains(message, part) }; {
	case has("unknown anchor"):
		message, hint = aliasMessage, aliasHint
	case strings.HasSuffix(fault.ContextMsg, "an alias"):
		at, message, hint = opened, aliasMessage, aliasHint
	case strings.HasSuffix(fault.ContextMsg, "a tag"):
		at, message, hint = opened, tagMessage, tagHint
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
	case has("expected key") && followsBracket(file.Text[:at]):
		message, hint = "nothing can follow a closed bracket", BracketHint
	case has("expected key"), has("expected '-' indicator"):
		message, hint = "this does not continue the mapping or list before it", "check the indentation, and any quotes or brackets"
	case has("expected node content"):
		message = "expected a value here"
	case has("comment without preceding"):
		message = "a comment needs a space before its #"
	case has("tab character"), strings.HasPrefix(file.Text[at:], "\t"):
		message, hint = "YAML does not allow a tab here", "indent with spaces"
	case has("cannot start any token") && strings.HasPrefix(file.Text[at:], "@"):
		message, hint = "unquoted text cannot start with @", "an ID comes after its component, as in `pass @loop`; put other text in quotes"
	case has("cannot start any token"):
		message, hint = "unquoted text cannot start with this character", "put the text in quotes"
	}
	d := file.Diagnose(at, at, kind, message)
	d.Hint = hint
	blameLookalike(&d, d.Line)
	return &d
}

func followsBracket(before string) bool {
	before = strings.TrimRight(before, " \t")
	return strings.HasSuffix(before, "}") || strings.HasSuffix(before, "]")
}
