package domain

import (
	"slices"
	"strings"

	"github.com/illu-ide/illu/interp/chil/internal/document"
	"github.com/illu-ide/illu/interp/chil/internal/value"
)

// words and keys are the two ways to write a type.
var (
	words = []string{"any", "number", "string", "list", "lookup", "true or false"}
	keys  = []string{
		formBelow: "less than", formAbove: "more than", formAtMost: "less than ?", formAtLeast: "more than ?", formLiteral: "?",
		formNot: "not", formUnion: "union", formIntersect: "intersect", formList: "list", formLookup: "lookup",
	}
)

// IsWord reports whether a text is a type's word or key.
func IsWord(text string) bool {
	return slices.Contains(words, text) || slices.Contains(keys[formBelow:], text)
}

// Parse returns the type that a node writes and its warnings, or nil and its errors.
func Parse(n *document.Node) (*Type, []*document.Problem) {
	var p parser
	t := p.parse(n)
	if p.errors != nil {
		return nil, p.errors
	}
	return t, p.warnings
}

type parser struct {
	errors, warnings []*document.Problem
	line             line
	patternParts     int
}

func (p *parser) fail(problem *document.Problem) { p.errors = append(p.errors, problem) }

// parse returns some type even after an error.
func (p *parser) parse(n *document.Node) *Type {
	t := &Type{Written: n.Value}
	word, isWord := n.Text()
	switch {
	case isWord:
		p.word(t, n, word)
	case len(n.Keys) == 1:
		p.pair(t, n)
	case len(n.Keys) > 1:
		p.fail(n.Keys[1].Errorf("syntax", "a type has only one key").Hinted("put several types in a list under `intersect` or `union`"))
	default:
		written := value.Format(n.Value, 40)
		p.fail(n.Errorf("syntax", "expected a type, not %s", written).Hinted("the type of one value is written `?: " + written + "`"))
	}
	return t
}

func (p *parser) word(t *Type, n *document.Node, word string) {
	for kind := value.KindBool; kind <= value.KindLookup; kind++ {
		if word == kind.String() {
			t.form, t.kind = formKind, kind
			return
		}
	}
	if word != "any" {
		p.fail(n.Errorf("syntax", "unknown type %s", document.Quote(word)).
			Hinted("the words for types are "+strings.Join(words, ", ")).Suggest(word, slices.Values(words)))
	}
}

func (p *parser) pair(t *Type, n *document.Node) {
	key, operand := n.Key(0), n.Items[0]
	t.form = form(max(slices.Index(keys, key), 0))
	switch t.form {
	case formBelow, formAbove, formAtMost, formAtLeast:
		var ok bool
		t.bound, ok = operand.Value.(value.Number)
		if !ok {
			p.fail(operand.Errorf("syntax", "`%s` needs a number", key))
		}
	case formLiteral:
		t.literal = operand.Value
	case formNot, formList:
		t.members = []*Type{p.parse(operand)}
	case formUnion, formIntersect:
		p.members(t, key, operand)
		if t.form == formIntersect && p.errors == nil {
			p.warnIfEmpty(t, n.Keys[0])
		}
	case formLookup:
		p.entries(t, operand)
	default:
		known := keys[formBelow:]
		p.fail(n.Keys[0].Errorf("syntax", "unknown type %s", document.Quote(key+":")).
			Hinted("the keys for types are "+strings.Join(known, ", ")).Suggest(key, slices.Values(known)))
	}
}

func (p *parser) members(t *Type, key string, operand *document.Node) {
	if operand.Value.Kind() != value.KindList || len(operand.Items) == 0 {
		p.fail(operand.Errorf("syntax", "`%s` needs a list of at least one type", key))
		return
	}
	for _, item := range operand.Items {
		t.members = append(t.members, p.parse(item))
	}
}

func (p *parser) entries(t *Type, operand *document.Node) {
	if operand.Value.Kind() != value.KindLookup {
		p.fail(operand.Errorf("syntax", "`lookup` needs a mapping from keys to types"))
		return
	}
	for i, item := range operand.Items {
		e := entry{key: operand.Key(i)}
		if last := len(e.key) - 1; last > 0 && e.key[0] == '/' && e.key[last] == '/' {
			e.pattern = p.pattern(operand.Keys[i], e.key[1:last])
		}
		e.holds = p.parse(item)
		t.entries = append(t.entries, e)
	}
	slices.SortFunc(t.entries, func(a, b entry) int { return strings.Compare(a.key, b.key) })
}

func (p *parser) warnIfEmpty(t *Type, key *document.Node) {
	if len(p.line.estimate(t).most) > 0 {
		return
	}
	warning := key.Errorf("disjoint", "no value fits every type of this intersection")
	if name, ok := p.line.clash(t); ok {
		warning.Hint = "no value of the key " + document.Quote(name) + " fits all of its types"
	}
	warning.Warning = true
	p.warnings = append(p.warnings, warning)
}
