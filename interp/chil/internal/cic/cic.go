// Package cic is Chil intermediate code: the tree of instances that the compiler
// makes and the engine runs, and its stored form as one JSON document.
//
// A [Layout] is always valid. [Read] sees to that for a stored one, so the engine
// checks nothing again.
package cic

import (
	"github.com/illu-ide/illu/interp/chil/internal/domain"
	"github.com/illu-ide/illu/interp/chil/internal/leaf"
	"github.com/illu-ide/illu/interp/chil/internal/place"
)

// Version is that of the stored form.
const Version = 1

// MaxCount is the most instances, and the most connections, that a program has.
const MaxCount = 100_000

// Source is the name of the one stream that is no input.
const Source = "source"

// A Layout is a component with its constructor filled in. Instances that are
// alike may share one.
type Layout struct {
	File     string
	Streams  []Stream
	Children []Child

	inputs map[string]int
}

// NewLayout returns a layout that has no children yet.
func NewLayout(file string, streams []Stream) *Layout {
	l := &Layout{File: file, Streams: streams, inputs: map[string]int{}}
	for i, s := range streams {
		if s.Name != Source {
			l.inputs[s.Name] = i
		}
	}
	return l
}

// Input returns the index of the stream that is an input, if there is one.
func (l *Layout) Input(name string) (stream int, ok bool) {
	stream, ok = l.inputs[name]
	return stream, ok
}

// A Stream is a layout's input, or its source.
type Stream struct {
	Name string
	At   place.Pos
	Type *domain.Type // nil if the domain gives none
	To   []Connection
}

// A Child is an instance of either a layout or a leaf. The root is one too.
type Child struct {
	Component string // as referenced
	ID        string
	HasID     bool
	Layout    *Layout
	Leaf      *leaf.Leaf
	To        []Connection // from its output
}

// Has reports whether a child has an input.
func (c *Child) Has(input string) (ok bool) {
	if c.Leaf != nil {
		_, ok = c.Leaf.Input(input)
	} else {
		_, ok = c.Layout.Input(input)
	}
	return ok
}

// Inputs lists the names of a child's inputs.
func (c *Child) Inputs() (names []string) {
	if c.Leaf != nil {
		return c.Leaf.Inputs()
	}
	for _, s := range c.Layout.Streams {
		if s.Name != Source {
			names = append(names, s.Name)
		}
	}
	return names
}

// Reference returns the text of a reference to one of a child's inputs.
func (c *Child) Reference(input string) string {
	text := c.Component
	if c.HasID {
		text += " @" + c.ID
	}
	if input != "main" {
		text += " ->" + input
	}
	return text
}

// A Connection leads to an input of a child, or to the output of the layout.
type Connection struct {
	Child int // an index, or Output
	Input string
	At    place.Pos
}

// Output is the Child of a connection to the layout's own output.
const Output = -1
