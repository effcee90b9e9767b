// Package engine runs CIC, as a machine of package walk.
//
// A program is the tree of instances with every connection resolved to a route,
// and never changes. A run adds the leaves' states, the chain of deliveries and
// the values that are delayed.
//
// Each delivery is a step, a frame and a resolution. The frame lasts until all
// that the delivery causes is done, but the resolution ends as soon as the value
// is accepted, rejected or dropped, so that the trace reads in order of time.
package engine

import (
	"slices"
	"strings"

	"github.com/illu-ide/illu/interp"
	"github.com/illu-ide/illu/interp/chil/internal/cic"
	"github.com/illu-ide/illu/interp/chil/internal/domain"
	"github.com/illu-ide/illu/interp/chil/internal/place"
	"github.com/illu-ide/illu/interp/internal/steps"
	"github.com/illu-ide/illu/interp/internal/walk"
)

// A Program is an [interp.Program] and an [interp.Builder].
type Program struct {
	walk.Program

	root      *instance
	leaves    []*instance // in the order of the tree
	sources   []*route    // of the first turn, in its order
	main, end *route      // nil if the root lacks the input
	start     *walk.Site

	variables map[string]*instance // by path; made when the debugger first asks
}

// An instance is a node of the tree.
type instance struct {
	*cic.Child

	parent  *instance
	path    string // "" for the root
	slot    int    // of a leaf, in Program.leaves and a run's states
	changes bool   // some route writes the leaf's state
	to      []*route
	streams [][]*route // of a layout, in the order of its streams
}

// A route is a connection in one instance, or the way into a stream that a turn
// takes.
type route struct {
	owner  *instance // whose layout has the site
	target *instance
	input  string
	output bool // it leads to the target's output, and not to an input
	fits   *domain.Type
	stream int // of the input, if the target is a layout

	goal      string
	site      *walk.Site
	candidate int
}

// New returns the program of a tree. Its layouts' files are among the sources.
func New(root *cic.Child, sources []*interp.Source) *Program {
	p := &Program{root: &instance{Child: root}}
	l := linker{Program: p, files: map[string]*place.File{}, rootName: identifier(root.Component)}
	for _, source := range sources {
		p.AddSource(source)
		l.files[source.Name] = place.NewFile(source)
	}
	l.link(p.root)
	p.main, p.end = l.entrance("main"), l.entrance("end")
	p.start = &walk.Site{Source: l.files[root.Layout.File].Source}
	return p
}

// Build implements [interp.Builder].
func (p *Program) Build() ([]byte, error) { return cic.Write(p.root.Child) }

type linker struct {
	*Program

	files    map[string]*place.File
	rootName string
}

func (l linker) link(in *instance) {
	layout := in.Layout
	children := make([]*instance, len(layout.Children))
	for i, name := range childNames(layout.Children) {
		child := &instance{Child: &layout.Children[i], parent: in, path: joinPath(in.path, name), slot: len(l.leaves)}
		children[i] = child
		if child.Leaf != nil {
			l.leaves = append(l.leaves, child)
		} else {
			l.link(child)
		}
	}
	// Many connections can end at one reference, and then share its route.
	known := map[cic.Connection]*route{}
	routes := func(to []cic.Connection) []*route {
		found := make([]*route, len(to))
		for i, c := range to {
			if known[c] == nil {
				known[c] = l.connect(in, children, c)
			}
			found[i] = known[c]
		}
		joinByLine(found)
		return found
	}
	for i, s := range layout.Streams {
		in.streams = append(in.streams, routes(s.To))
		if s.Name == cic.Source {
			l.sources = append(l.sources, l.register(&route{owner: in, target: in, input: s.Name, stream: i}, s.At))
		}
	}
	for _, child := range children {
		child.to = routes(child.To)
	}
}

// joinByLine makes the deliveries of one value to references on one line a single
// run of that line, as the statements of one call are.
func joinByLine(routes []*route) {
	for i := 1; i < len(routes); i++ {
		if before, step := routes[i-1].site.Step, routes[i].site.Step; before.Line == step.Line && before.Start < step.Start {
			step.Block, before.Block.End = before.Block, step.End
		}
	}
}

func (l linker) connect(owner *instance, children []*instance, c cic.Connection) *route {
	if c.Child == cic.Output {
		return l.register(&route{owner: owner, target: owner, input: "output", output: true}, c.At)
	}
	return l.register(into(owner, children[c.Child], c.Input), c.At)
}

// entrance returns the route by which a turn comes to an input of the root.
func (l linker) entrance(input string) *route {
	if !l.root.Has(input) {
		return nil
	}
	r := into(l.root, l.root, input)
	return l.register(r, l.root.Layout.Streams[r.stream].At)
}

func into(owner, target *instance, input string) *route {
	r := &route{owner: owner, target: target, input: input}
	if target.Leaf != nil {
		r.fits, _ = target.Leaf.Input(input)
	} else {
		r.stream, _ = target.Layout.Input(input)
		r.fits = target.Layout.Streams[r.stream].Type
	}
	return r
}

// register tells the debugger of a route.
func (l linker) register(r *route, at place.Pos) *route {
	file, target := l.files[r.owner.Layout.File], r.target
	start := file.Offset(at)
	end := len(file.Text) - len(strings.TrimLeftFunc(file.Text[start:], interp.IsWordRune))
	own := &steps.Block{Start: int32(start), End: int32(end), Kind: steps.Function}
	r.site = l.AddStep(file.Source, steps.Step{Start: own.Start, End: own.End, Block: own})
	name := target.path
	if target == l.root {
		name = l.rootName
	}
	r.goal = name
	if r.input != "main" {
		r.goal += "->" + identifier(r.input)
	}
	r.candidate = l.AddCandidate(interp.Candidate{Goal: r.goal, Pos: interp.Pos{File: file.Name, Line: at.Line, Col: at.Col}, EndLine: at.Line})

	functions := []string{r.goal}
	if !r.output {
		functions = append(functions, name, target.Component)
		if target.Layout != nil {
			functions = append(functions, r.input)
		}
	}
	slices.Sort(functions)
	for _, function := range slices.Compact(functions) {
		l.AddFunction(function, r.site)
	}
	switch {
	case target.Leaf == nil:
	case target.Leaf.Writes(r.input):
		r.site.Assigns, target.changes = []string{target.path}, true
	case target.delays():
		r.site.Assigns = []string{joinPath(target.path, heldName)}
	}
	return r
}

func (in *instance) delays() bool { return in.Leaf.Name == "delay" }
