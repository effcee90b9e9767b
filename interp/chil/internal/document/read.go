package document

import (
	"errors"
	"io"
	"slices"
	"strings"

	"go.yaml.in/yaml/v4"

	"github.com/illu-ide/illu/interp"
	"github.com/illu-ide/illu/interp/chil/internal/place"
	"github.com/illu-ide/illu/interp/chil/internal/value"
)

const (
	aliasMessage = "aliases are not allowed in Chil"
	aliasHint    = "write the value out, or put text that starts with * in quotes"
	tagMessage   = "tags are not allowed in Chil"
	tagHint      = "put text that starts with ! in quotes"

	// BracketHint is for a collection that was probably meant as text.
	BracketHint = "put text that starts with { or [ in quotes"
)

// Read returns a file's document, which is null if the file is empty, or else
// its first error.
func Read(file *place.File) (*Node, *interp.Diagnostic) {
	if d := checkCharacters(file); d != nil {
		return nil, d
	}
	text, masked := mask(file.Text)
	decoder := yaml.NewDecoder(strings.NewReader(text))
	var first, second yaml.Node
	if err := decoder.Decode(&first); errors.Is(err, io.EOF) {
		return &Node{Value: value.Null{}, File: file, At: place.Pos{Line: 1, Col: 1}}, nil
	} else if err != nil {
		return nil, parseError(file, err)
	}
	r := reader{file, masked}
	root, problem := r.node(first.Content[0], 1)
	if problem == nil {
		switch err := decoder.Decode(&second); {
		case errors.Is(err, io.EOF):
			return root, nil
		case err != nil:
			return nil, parseError(file, err)
		}
		problem = r.start(&second).Errorf("syntax", "a file holds one YAML document, and a second starts here")
	}
	return nil, new(problem.Diagnostic())
}

type reader struct {
	file   *place.File
	masked bool
}

// start returns a node that has only its place so far.
func (r reader) start(y *yaml.Node) *Node {
	return &Node{Value: value.Null{}, File: r.file, At: place.Pos{Line: y.Line, Col: y.Column}}
}

func (r reader) node(y *yaml.Node, depth int) (*Node, *Problem) {
	n := r.start(y)
	if problem := r.refuse(n, y); problem != nil {
		return nil, problem
	}
	switch {
	case y.Kind == yaml.ScalarNode:
		return n, r.scalar(n, y)
	case depth > interp.MaxNesting:
		return nil, n.Errorf("limit", "this is nested deeper than the limit of %d levels", interp.MaxNesting)
	case y.Kind == yaml.MappingNode:
		return n, r.mapping(n, y, depth)
	}
	n.Items = slices.Grow(n.Items, len(y.Content))
	for i := range y.Content {
		item, problem := r.node(take(y, i), depth+1)
		if problem != nil {
			return nil, problem
		}
		n.Items = append(n.Items, item)
	}
	n.gather(value.KindList)
	return n, nil
}

// take removes a part from the parser's tree, which is the larger of the two
// trees, so that it can be freed while ours grows.
func take(y *yaml.Node, i int) *yaml.Node {
	part := y.Content[i]
	y.Content[i] = nil
	return part
}

// refuse reports the parts of YAML that Chil leaves out.
func (r reader) refuse(n *Node, y *yaml.Node) *Problem {
	if y.Kind == yaml.AliasNode {
		return n.Errorf("syntax", aliasMessage).Hinted(aliasHint)
	}
	// The parser forgets the tag that is a lone "!", but the node starts at it.
	written := r.file.Text[r.file.Offset(n.At):]
	if y.Anchor != "" {
		written = strings.TrimLeft(strings.TrimPrefix(written, "&"+y.Anchor), " \t\n")
	}
	if y.Style&yaml.TaggedStyle != 0 || strings.HasPrefix(written, "!") {
		return n.Errorf("syntax", tagMessage).Hinted(tagHint)
	}
	return nil
}

func (r reader) text(y *yaml.Node) string {
	if r.masked {
		return unmask(y.Value, y.Style&yaml.DoubleQuotedStyle != 0)
	}
	return y.Value
}

func (r reader) scalar(n *Node, y *yaml.Node) *Problem {
	text := r.text(y)
	n.Value = value.String(text)
	if y.Style != 0 {
		return nil
	}
	v := Resolve(text)
	if v == nil {
		return n.Errorf("syntax", "%s is not a finite number", Quote(text)).Hinted("put it in quotes to make it a string")
	}
	n.Value = v
	if text == "$" {
		n.Dollar = n
	}
	return nil
}

func (r reader) mapping(n *Node, y *yaml.Node, depth int) *Problem {
	lines := map[string]int{}
	for i := 0; i < len(y.Content); i += 2 {
		key, text := r.start(y.Content[i]), r.text(y.Content[i])
		if problem := r.refuse(key, y.Content[i]); problem != nil {
			return problem
		}
		if y.Content[i].Kind != yaml.ScalarNode {
			return key.Errorf("syntax", "a key must be a string").Hinted(BracketHint)
		}
		key.Value = value.String(text)
		if lines[text] != 0 {
			return key.Errorf("syntax", "the key %s is given twice, first on line %d", Quote(text), lines[text])
		}
		lines[text] = key.At.Line
		item, problem := r.node(take(y, i+1), depth+1)
		if problem != nil {
			return problem
		}
		n.Keys, n.Items = append(n.Keys, key), append(n.Items, item)
	}
	n.gather(value.KindLookup)
	return nil
}
