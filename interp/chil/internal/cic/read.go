package cic

import (
	"encoding/json"
	"errors"
	"fmt"
	"iter"
	"math"
	"path/filepath"

	"github.com/illu-ide/illu/interp"
	"github.com/illu-ide/illu/interp/chil/internal/document"
	"github.com/illu-ide/illu/interp/chil/internal/domain"
	"github.com/illu-ide/illu/interp/chil/internal/leaf"
	"github.com/illu-ide/illu/interp/chil/internal/place"
	"github.com/illu-ide/illu/interp/chil/internal/value"
	"github.com/illu-ide/illu/interp/internal/phrase"
)

// Read returns the root of a stored program, or else its first fault.
func Read(source *interp.Source) (*Child, *interp.Diagnostic) {
	r := reader{source: source}
	root := r.document()
	if r.fault != nil {
		return nil, r.fault
	}
	return &root, nil
}

// A reader keeps its first fault. After that it returns zero values, so that
// callers need not check each field.
type reader struct {
	source                 *interp.Source
	fault                  *interp.Diagnostic
	instances, connections int
}

func (r *reader) fail(kind, message, hint string) {
	if r.fault == nil {
		r.fault = &interp.Diagnostic{Pos: interp.Pos{File: r.source.Name, Line: 1, Col: 1}, Width: 1, Kind: kind, Message: message, Hint: hint}
	}
}

const rebuild = "make it again from its layout, with `illu build`"

func (r *reader) malformed(f field, format string, args ...any) {
	if r.fault == nil {
		r.fail("cic", f.path()+" "+fmt.Sprintf(format, args...), rebuild)
	}
}

// A field is a part of the document, or the absence of one.
type field struct {
	value  value.Value
	parent *field
	step   string
}

func (f field) path() string {
	switch {
	case f.parent == nil:
		return "the document"
	case f.parent.parent == nil:
		return f.step[1:]
	}
	return f.parent.path() + f.step
}

func (f field) key(name string) field {
	return field{value.Part(f.value, value.String(name)), &f, "." + name}
}

func (f field) index(i int) field {
	return field{f.value.(*value.List).Items[i], &f, fmt.Sprintf("[%d]", i)}
}

// expect reports whether a field is there, with a value of some kind.
func (r *reader) expect(f field, kind value.Kind) bool {
	if f.value == nil {
		r.malformed(f, "is missing")
	} else if f.value.Kind() != kind {
		r.malformed(f, "must be a %s, not %s", kind, value.Format(f.value, 40))
	}
	return r.fault == nil
}

func (r *reader) text(f field) string {
	if !r.expect(f, value.KindString) {
		return ""
	}
	return string(f.value.(value.String))
}

func (r *reader) whole(f field, least int) int {
	if !r.expect(f, value.KindNumber) {
		return least
	}
	n := float64(f.value.(value.Number))
	if n != math.Trunc(n) || n < float64(least) || n > interp.MaxSourceSize {
		r.malformed(f, "must be a whole number from %d to %d, not %s", least, interp.MaxSourceSize, value.Format(f.value, 40))
		return least
	}
	return int(n)
}

func (r *reader) length(f field) int {
	if !r.expect(f, value.KindList) {
		return 0
	}
	return len(f.value.(*value.List).Items)
}

// list yields the elements of a list, up to the first fault.
func (r *reader) list(f field) iter.Seq[field] {
	return func(yield func(field) bool) {
		for i := range r.length(f) {
			if r.fault != nil || !yield(f.index(i)) {
				return
			}
		}
	}
}

func (r *reader) pos(f field) place.Pos {
	if r.length(f) != 2 {
		r.malformed(f, "must be a line and a column")
		return place.Pos{}
	}
	return place.Pos{Line: r.whole(f.index(0), 1), Col: r.whole(f.index(1), 1)}
}

func (r *reader) count(counter *int, what string) {
	*counter++
	if *counter > MaxCount {
		r.fail("limit", fmt.Sprintf("the program has more than the limit of %d %s", MaxCount, what), "")
	}
}

func (r *reader) document() Child {
	v, err := value.Parse(r.source.Text)
	top := field{value: v}
	if syntax, ok := errors.AsType[*json.SyntaxError](err); ok {
		at := r.source.Pos(int(syntax.Offset) - 1)
		r.malformed(top, "is not JSON: %v, at line %d, column %d", err, at.Line, at.Col)
	} else if _, ok := errors.AsType[*json.UnmarshalTypeError](err); ok {
		r.malformed(top, "has a number that is not finite")
	} else if err != nil {
		r.malformed(top, "cannot be read: %v", err)
	}
	r.expect(top, value.KindLookup)
	switch version := top.key("cic").value; {
	case version == nil:
		r.malformed(top, `is not CIC: it has no key "cic"`)
	case version != value.Number(Version):
		r.fail("cic", fmt.Sprintf("this is CIC version %s, and illu reads version %d", value.Format(version, 40), Version), rebuild)
	}
	r.instances = 1
	return r.layout(top.key("root"), 1)
}

func (r *reader) layout(f field, depth int) Child {
	if depth > interp.MaxNesting {
		r.fail("limit", fmt.Sprintf("components are nested deeper than the limit of %d levels", interp.MaxNesting), "")
	}
	r.expect(f, value.KindLookup)
	component, file := r.text(f.key("component")), filepath.FromSlash(r.text(f.key("file")))
	if file == "" {
		r.malformed(f.key("file"), "is empty")
	}
	var children []Child
	written := f.key("children")
	for child := range r.list(written) {
		children = append(children, r.child(child, depth))
	}
	for i := range children {
		children[i].To = r.to(written.index(i).key("to"), children)
	}
	l := NewLayout(file, r.streams(f.key("streams"), children))
	l.Children = children
	return Child{Component: component, Layout: l}
}

func (r *reader) streams(f field, children []Child) (streams []Stream) {
	seen := map[string]bool{}
	for f := range r.list(f) {
		r.expect(f, value.KindLookup)
		s := Stream{Name: r.text(f.key("name")), At: r.pos(f.key("at")), To: r.to(f.key("to"), children)}
		if seen[s.Name] {
			r.malformed(f, "is a second stream named %q", s.Name)
		}
		if t := f.key("type"); t.value != nil && s.Name == Source {
			r.malformed(t, "is given, but `source` is no input")
		} else if t.value != nil {
			var problems []*document.Problem
			if s.Type, problems = domain.Parse(document.Wrap(t.value)); s.Type == nil {
				r.malformed(t, "is a bad type: %s", problems[0].Message)
			}
		}
		seen[s.Name], streams = true, append(streams, s)
	}
	return streams
}

func (r *reader) child(f field, depth int) (c Child) {
	r.count(&r.instances, "instances")
	if f.key("leaf").value == nil {
		c = r.layout(f, depth+1)
	} else {
		c = r.leaf(f)
	}
	if id := f.key("id"); id.value != nil {
		c.ID, c.HasID = r.text(id), true
	}
	return c
}

func (r *reader) leaf(f field) Child {
	c := Child{Component: r.text(f.key("leaf"))}
	kind := leaf.Find(c.Component)
	if kind == nil {
		r.malformed(f, "is the unknown leaf %s", document.Quote(c.Component))
		return c
	}
	constructor := constructorOf(kind, f.key("constructor").value)
	var problems []*document.Problem
	if c.Leaf, problems = kind.New(document.Wrap(value.Null{}), constructor); c.Leaf == nil {
		r.malformed(f, "is a bad leaf: %s", problems[0].Message)
	}
	return c
}

// constructorOf returns nil for no value. Data can be large and is only kept, so
// its parts get no nodes.
func constructorOf(kind *leaf.Kind, v value.Value) *document.Node {
	switch {
	case v == nil:
		return nil
	case kind.Takes <= leaf.TakesState:
		return &document.Node{Value: v}
	}
	return document.Wrap(v)
}

func (r *reader) to(f field, children []Child) (to []Connection) {
	for f := range r.list(f) {
		r.count(&r.connections, "connections")
		r.expect(f, value.KindLookup)
		c := Connection{Child: Output, At: r.pos(f.key("at"))}
		if f.key("output").value != value.Bool(true) {
			c.Child, c.Input = r.whole(f.key("child"), 0), r.text(f.key("input"))
			r.checkTarget(f, c, children)
		} else if f.key("child").value != nil {
			r.malformed(f, "leads both to a child and to the output")
		}
		to = append(to, c)
	}
	return to
}

func (r *reader) checkTarget(f field, c Connection, children []Child) {
	switch {
	case r.fault != nil:
	case c.Child >= len(children):
		r.malformed(f, "leads to child %d, but the layout has %s", c.Child, phrase.Count(len(children), "child", "children"))
	case !children[c.Child].Has(c.Input):
		r.malformed(f, "leads to the input %s, which %s does not have", document.Quote(c.Input), document.Quote(children[c.Child].Component))
	}
}
