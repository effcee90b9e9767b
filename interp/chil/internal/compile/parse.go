package compile

import (
	"slices"
	"strings"
	"unicode"

	"github.com/illu-ide/illu/interp"
	"github.com/illu-ide/illu/interp/chil/internal/cic"
	"github.com/illu-ide/illu/interp/chil/internal/document"
	"github.com/illu-ide/illu/interp/chil/internal/leaf"
	"github.com/illu-ide/illu/interp/chil/internal/value"
)

// Connectors lists the words that join streams.
func Connectors() []string { return []string{"pipe", "fork", "branch", "sink"} }

// A namedStream is one entry of a layout.
type namedStream struct {
	name string
	node *document.Node
	body *stream
}

// A stream is a connector with its members, or a reference.
type stream struct {
	node      *document.Node // the key or scalar in which it is written
	connector string
	members   []*stream

	child       *child
	input       string
	constructor *document.Node
}

// A child is what one or more references of a layout have in common.
type child struct {
	index         int
	component, id string
	hasID         bool
	references    []*stream
	outlet        *stream
	constructed   *stream // the reference that has the constructor

	kind   *leaf.Kind
	layout *component
	to     []cic.Connection
	fixed  *cic.Child // if it is the same in every instance
}

// A parser reads one layout. Its methods return nil after an error.
type parser struct {
	*compiler

	comp   *component
	shared map[[2]string]*child // by component and ID
}

func (c *compiler) parse(comp *component, root *document.Node) (streams []namedStream) {
	if root == nil {
		return nil
	}
	if len(root.Keys) == 0 {
		c.report(root.Errorf("syntax", "a layout is a mapping from names to streams, at least one").Hinted("as in `main: echo`"))
		return nil
	}
	p := parser{c, comp, map[[2]string]*child{}}
	lines := map[string]int{}
	for i, key := range root.Keys {
		name, nested, isNested := strings.Cut(root.Key(i), "|")
		s := namedStream{name: trim(name), node: key}
		if p.checkName(key, s.name, "a stream") && lines[s.name] != 0 {
			c.report(key.Errorf("syntax", "the stream %s is given twice, first on line %d", document.Quote(s.name), lines[s.name]))
		}
		lines[s.name] = key.At.Line
		if isNested {
			s.body = p.written(key, nested, root.Items[i], 1)
		} else {
			s.body = p.stream(root.Items[i], 1)
		}
		streams = append(streams, s)
	}
	return streams
}

func trim(name string) string { return strings.Trim(name, " \t\n") }

func (p parser) checkName(at *document.Node, name, of string) bool {
	switch {
	case name == "":
		p.report(at.Errorf("syntax", "the name of %s is missing", of))
	case strings.Contains(name, "@") || strings.Contains(name, "->"):
		p.report(at.Errorf("syntax", "the name of %s cannot hold @ or ->", of).Hinted("a reference is written COMPONENT @ID ->INPUT"))
	case pasted(name):
		p.report(at.Errorf("syntax", "the name of %s is not what it seems", of))
	default:
		return true
	}
	return false
}

// pasted reports whether a name starts with a curly quote, or has a character
// that cannot be seen where no script needs one. Such a name would otherwise
// quietly be another than the one meant.
func pasted(name string) bool {
	runes := []rune(" " + name + " ")
	for i := 1; i < len(runes)-1; i++ {
		unseen := runes[i] != ' ' && unicode.In(runes[i], unicode.Zs, unicode.Cf)
		if unseen && min(runes[i-1], runes[i+1]) <= unicode.MaxASCII {
			return true
		}
	}
	return unicode.Is(unicode.Pi, runes[1])
}

func (p parser) stream(n *document.Node, depth int) *stream {
	text, isText := n.Text()
	switch {
	case isText:
		return p.written(n, text, nil, depth)
	case len(n.Keys) == 1:
		return p.written(n.Keys[0], n.Key(0), n.Items[0], depth)
	case len(n.Keys) > 1:
		p.report(n.Keys[1].Errorf("syntax", "a stream has only one key").Hinted("put several streams in a list under `pipe` or `fork`"))
	case n.Value.Kind() == value.KindList:
		p.report(n.Errorf("syntax", "expected a reference or a connector, not a list").Hinted("a list of streams goes under `pipe` or `fork`"))
	default:
		p.report(n.Errorf("syntax", "expected a reference or a connector, not %s", value.Format(n.Value, 40)))
	}
	return nil
}

// written reads a stream that is written in a scalar, or in a key with a value.
func (p parser) written(n *document.Node, text string, operand *document.Node, depth int) *stream {
	head, nested, isNested := strings.Cut(text, "|")
	s := &stream{node: n, connector: trim(head)}
	wraps := s.connector == "branch" || s.connector == "sink"
	switch {
	case depth > interp.MaxNesting:
		p.report(n.Errorf("limit", "streams are nested deeper than the limit of %d levels", interp.MaxNesting))
	case wraps && isNested:
		s.members = []*stream{p.written(n, nested, operand, depth+1)}
	case isNested:
		p.report(n.Errorf("syntax", "only a stream's name, `branch` or `sink` can come before a |").Hinted("put streams in a row with `pipe`"))
	case wraps && operand == nil:
		p.report(n.Errorf("syntax", "`%s` needs a stream", s.connector).Hinted("as in `" + s.connector + ": echo`"))
	case wraps:
		s.members = []*stream{p.stream(operand, depth+1)}
	case s.connector != "pipe" && s.connector != "fork":
		return p.reference(n, head, operand)
	case operand == nil || operand.Value.Kind() != value.KindList || len(operand.Items) == 0:
		p.report(n.Errorf("syntax", "`%s` needs a list of at least one stream", s.connector))
	default:
		for _, item := range operand.Items {
			s.members = append(s.members, p.stream(item, depth+1))
		}
	}
	return s
}

func (p parser) reference(n *document.Node, text string, constructor *document.Node) *stream {
	text, input, hasInput := strings.Cut(text, "->")
	name, id, hasID := strings.Cut(text, "@")
	name, id, input = trim(name), trim(id), trim(input)
	if !hasInput {
		input = "main"
	}
	if slices.Contains(Connectors(), name) {
		p.report(n.Errorf("syntax", "the connector `%s` takes no @ or ->", name))
		return nil
	}
	if !p.checkName(n, name, "a component") || id != "" && !p.checkName(n, id, "a child") || !p.checkName(n, input, "an input") {
		return nil
	}
	s := &stream{node: n, child: p.child(name, id, hasID), input: input, constructor: constructor}
	ch := s.child
	ch.references = append(ch.references, s)
	if ch.outlet == nil || ch.outlet.input != "main" && input == "main" {
		ch.outlet = s
	}
	if constructor != nil && ch.constructed == nil {
		ch.constructed = s
	}
	if constructor != nil && p.comp.dollar == nil {
		p.comp.dollar = constructor.Dollar
	}
	return s
}

func (p parser) child(name, id string, hasID bool) *child {
	if ch := p.shared[[2]string{name, id}]; ch != nil && hasID {
		return ch
	}
	ch := &child{index: len(p.comp.children), component: name, id: id, hasID: hasID}
	p.comp.children = append(p.comp.children, ch)
	if hasID {
		p.shared[[2]string{name, id}] = ch
	}
	return ch
}
