// Package document reads a source file as one YAML 1.2 document with the core
// schema. Each node of the result has its value and its place.
//
// The parser is go.yaml.in/yaml, of which only the tree is used: it resolves
// more scalars than the core schema does, so they are resolved again here, and
// mask.go hides from it what it would misread. Aliases are refused before anything
// could expand them.
package document

import (
	"github.com/illu-ide/illu/interp/chil/internal/place"
	"github.com/illu-ide/illu/interp/chil/internal/value"
)

// A Node is a scalar, a sequence or a mapping.
type Node struct {
	Value value.Value
	Items []*Node // the elements of a sequence, or the values of a mapping in file order
	Keys  []*Node // of a mapping, each a string

	File *place.File // nil if the node was made by Wrap
	At   place.Pos

	// Dollar is the first unquoted $ that is this node or, keys aside, in it.
	Dollar *Node
}

// Text returns the string that a node is, if it is one.
func (n *Node) Text() (string, bool) {
	s, ok := n.Value.(value.String)
	return string(s), ok
}

// Key returns the text of a mapping's key.
func (n *Node) Key(i int) string { return string(n.Keys[i].Value.(value.String)) }

// gather derives the value of a collection from its parts.
func (n *Node) gather(kind value.Kind) {
	values := make([]value.Value, len(n.Items))
	for i, item := range n.Items {
		values[i] = item.Value
		if n.Dollar == nil {
			n.Dollar = item.Dollar
		}
	}
	if kind == value.KindList {
		n.Value = value.NewList(values)
		return
	}
	entries := make(map[string]value.Value, len(values))
	for i, v := range values {
		entries[n.Key(i)] = v
	}
	n.Value = value.NewLookup(entries)
}

// Fill returns a node with argument in place of each $, and the number of parts
// that it had to go through.
func (n *Node) Fill(argument *Node) (filled *Node, work int) {
	switch n.Dollar {
	case nil:
		return n, 1
	case n:
		return argument, 1
	}
	filled = &Node{Items: make([]*Node, len(n.Items)), Keys: n.Keys, File: n.File, At: n.At}
	for i, item := range n.Items {
		var more int
		filled.Items[i], more = item.Fill(argument)
		work += more
	}
	filled.gather(n.Value.Kind())
	return filled, work
}

// Wrap returns the node of a value that comes from no YAML file.
func Wrap(v value.Value) *Node {
	n := &Node{Value: v}
	switch v := v.(type) {
	case *value.List:
		for _, item := range v.Items {
			n.Items = append(n.Items, Wrap(item))
		}
	case *value.Lookup:
		for i, key := range v.Keys {
			n.Keys, n.Items = append(n.Keys, Wrap(value.String(key))), append(n.Items, Wrap(v.Values[i]))
		}
	}
	return n
}
