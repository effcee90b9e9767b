// Package compile turns layout and domain files into CIC.
//
// Each file is read once, into a component: parse.go reads its streams,
// resolve.go finds what they refer to, and wire.go turns the connectors into lists
// of connections. instance.go then fills in constructors, once for a child that
// has no $ and else for each instance.
// Instances and connections are counted before any is made, since a few lines
// can ask for an astronomical number of either.
package compile

import (
	"errors"
	"io/fs"
	"path/filepath"
	"slices"
	"strings"

	"github.com/illu-ide/illu/interp"
	"github.com/illu-ide/illu/interp/chil/internal/cic"
	"github.com/illu-ide/illu/interp/chil/internal/document"
	"github.com/illu-ide/illu/interp/chil/internal/domain"
	"github.com/illu-ide/illu/interp/chil/internal/place"
	"github.com/illu-ide/illu/interp/chil/internal/value"
	"github.com/illu-ide/illu/interp/internal/imports"
)

// The extensions of source files.
const (
	LayoutExtension = ".layout"
	DomainExtension = ".domain"
)

// mostErrors bounds the report on a file that is nothing like Chil.
const mostErrors = 100

// Compile compiles a layout, or the layout that belongs to a domain. It returns
// the root, which is nil after an error, and the files read, main first.
func Compile(main *interp.Source, load interp.Loader) (*cic.Child, []*interp.Source, []interp.Diagnostic) {
	c := &compiler{load: load, components: map[string]*component{}, reported: map[problemKey]bool{}}
	root := c.root(main)
	imports.Sort(c.diagnostics, c.sources)
	if c.errors > 0 {
		root = nil
	}
	return root, c.sources, c.diagnostics
}

type compiler struct {
	load       interp.Loader
	sources    []*interp.Source
	components map[string]*component // by path without the extension
	open       []*component          // those being read, the root first

	diagnostics []interp.Diagnostic
	reported    map[problemKey]bool
	errors      int
	work        int // of filling in constructors
}

type problemKey struct {
	file          *place.File
	at            place.Pos
	kind, message string
}

// report notes problems, each once however many instances have it.
func (c *compiler) report(problems ...*document.Problem) {
	for _, p := range problems {
		key := problemKey{p.Node.File, p.Node.At, p.Kind, p.Message}
		if c.reported[key] || c.errors >= mostErrors {
			continue
		}
		c.reported[key] = true
		c.add(p.Diagnostic())
	}
}

func (c *compiler) add(d interp.Diagnostic) {
	c.diagnostics = append(c.diagnostics, d)
	if !d.Warning {
		c.errors++
	}
}

// read returns a file's document, or nil after an error. If the file is long,
// check is first given its start, and reports what the rest could not put right.
func (c *compiler) read(source *interp.Source, check func(start *document.Node)) *document.Node {
	if !slices.Contains(c.sources, source) {
		c.sources = append(c.sources, source)
	}
	file, before := place.NewFile(source), c.errors
	root, fault := document.ReadStart(file)
	if root != nil {
		check(root)
		if c.errors > before {
			return nil
		}
	}
	if fault == nil {
		root, fault = document.Read(file)
	}
	if fault != nil {
		c.add(*fault)
	}
	return root
}

func (c *compiler) root(main *interp.Source) *cic.Child {
	extension := filepath.Ext(main.Name)
	stem := strings.TrimSuffix(main.Name, extension)
	c.sources = append(c.sources, main)
	layout, types := main, (*interp.Source)(nil)
	if strings.EqualFold(extension, DomainExtension) {
		var err error
		if layout, err = imports.Load(c.load, stem, LayoutExtension); err != nil {
			c.add(main.Diagnose(0, 0, "name", "a domain needs its layout: "+err.Error()))
			c.readDomain(&component{}, main)
			return nil
		}
		types = main
	}
	root := c.component(stem, layout, types)
	if root.dollar != nil {
		c.report(root.dollar.Errorf("constructor", "the root has no constructor for `$` to stand for").
			Hinted(`run a layout that refers to this one, or write "$" for the character`))
	}
	if c.errors > 0 {
		return nil
	}
	return &cic.Child{Component: filepath.Base(stem), Layout: c.instantiate(root, nil)}
}

// A component is a layout file with its domain.
type component struct {
	file     string
	identity string // the same for every path to it
	streams  []cic.Stream
	children []*child
	dollar   *document.Node // the first in a constructor

	instances, connections, height int // of its tree, itself included

	layout *cic.Layout // without children; nil if the streams could not be read
	sound  bool        // neither it nor anything in it has an error
}

func identityOf(stem string) string {
	if absolute, err := filepath.Abs(stem); err == nil {
		return absolute
	}
	return filepath.Clean(stem)
}

// component reads a layout and all that it refers to. types is its domain, or
// nil to look for one.
func (c *compiler) component(stem string, layout, types *interp.Source) *component {
	comp := &component{file: layout.Name, identity: identityOf(stem)}
	c.components[stem], c.open = comp, append(c.open, comp)
	defer func() { c.open = c.open[:len(c.open)-1] }()

	before := c.errors
	streams := c.parse(comp, c.read(layout, func(start *document.Node) { c.checkStart(layout, start) }))
	if c.errors == before {
		for _, s := range streams {
			comp.streams = append(comp.streams, cic.Stream{Name: s.name, At: s.node.At})
		}
		comp.layout = cic.NewLayout(comp.file, comp.streams)
	}
	if types == nil {
		var err error
		if types, err = imports.Load(c.load, stem, DomainExtension); err != nil && !errors.Is(err, fs.ErrNotExist) {
			c.add(layout.Diagnose(0, 0, "name", err.Error()))
		}
	}
	if types != nil {
		c.readDomain(comp, types)
	}
	if comp.layout == nil {
		return comp
	}
	sound := true
	for _, ch := range comp.children {
		sound = c.resolve(comp, ch) && sound
		if ch.layout != nil {
			c.checkUse(ch)
		}
	}
	if c.wire(comp, streams) {
		c.makeFixedChildren(comp)
	}
	comp.sound = sound && c.errors == before && c.errors < mostErrors
	return comp
}

// checkStart checks the shape of a layout's first streams, and that their
// components exist. Constructors may yet come.
func (c *compiler) checkStart(layout *interp.Source, start *document.Node) {
	draft := &component{file: layout.Name}
	c.parse(draft, start)
	for _, ch := range draft.children {
		c.resolve(draft, ch)
	}
}

func (c *compiler) readDomain(comp *component, source *interp.Source) {
	root := c.read(source, func(start *document.Node) {
		// A type that is cut short can look empty, so only errors count.
		c.report(slices.DeleteFunc(c.bindTypes(comp, start), func(p *document.Problem) bool { return p.Warning })...)
	})
	if root != nil {
		c.report(c.bindTypes(comp, root)...)
	}
}

// bindTypes gives a component's inputs the types of a domain, and returns the
// problems of those types.
func (c *compiler) bindTypes(comp *component, root *document.Node) (all []*document.Problem) {
	if root.Value == (value.Null{}) {
		return nil
	}
	if root.Value.Kind() != value.KindLookup {
		c.report(root.Errorf("syntax", "a domain is a mapping from inputs to types").Hinted("as in `main: number`"))
		return nil
	}
	for i, key := range root.Keys {
		t, problems := domain.Parse(root.Items[i])
		all = append(all, problems...)
		if comp.layout == nil {
			continue
		}
		if stream, ok := comp.layout.Input(root.Key(i)); ok {
			comp.streams[stream].Type = t
		} else {
			c.unknownInput(key, &cic.Child{Component: comp.file, Layout: comp.layout}, root.Key(i))
		}
	}
	return all
}
