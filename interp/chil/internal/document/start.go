package document

import (
	"strings"

	"go.yaml.in/yaml/v4"

	"github.com/illu-ide/illu/interp"
	"github.com/illu-ide/illu/interp/chil/internal/place"
)

// ReadStart reads the start of a long file, so that junk can be refused without the
// seconds that parsing all of it would take. It returns the document with its
// collections cut short, or an error in that. Both results are nil if the file is
// short or its start tells nothing.
func ReadStart(file *place.File) (*Node, *interp.Diagnostic) {
	const length, long = 32 << 10, 256 << 10
	if len(file.Text) < long {
		return nil, nil
	}
	for _, separator := range []string{"\n", ","} {
		text, masked := mask(file.Text[:max(strings.LastIndex(file.Text[:length], separator), 0)])
		y := parseStart(text)
		// A whole line that is no key cannot start a mapping, but a part of one can.
		if y != nil && (trim(y) || y.Value != "" && separator == "\n") {
			root, problem := reader{file, masked}.node(y, 1)
			if problem != nil {
				return nil, new(problem.Diagnostic())
			}
			return root, nil
		}
	}
	return nil, nil
}

// parseStart returns the root of a text that is cut off, or nil. It closes what
// the parser finds open. Other errors are left to Read, since the cut may be to blame.
func parseStart(text string) *yaml.Node {
	const mostOpen = 16
	for range mostOpen {
		var first yaml.Node
		switch err := yaml.NewDecoder(strings.NewReader(text)).Decode(&first); {
		case err == nil:
			return first.Content[0]
		case strings.HasSuffix(err.Error(), "or ']'"):
			text += " ]"
		case strings.HasSuffix(err.Error(), "or '}'"):
			text += " }"
		case strings.HasSuffix(err.Error(), "unexpected end of stream"):
			text += `"`
		default:
			return nil
		}
	}
	return nil
}

// trim drops the last scalar of a collection, which may be incomplete, and then
// whatever that leaves empty. It reports whether anything remains.
func trim(y *yaml.Node) bool {
	if last := len(y.Content) - 1; last >= 0 && !trim(y.Content[last]) {
		if y.Kind == yaml.MappingNode {
			last-- // its key goes too
		}
		y.Content = y.Content[:last]
	}
	return len(y.Content) > 0
}
