// Package steps knows where a program's steps lie in its source, and answers what
// breakpoints ask of that: which step a line or a column means, and which of the
// steps on a line begin a run of the line.
//
// A compiler only says where each statement and block starts and ends. The rules
// are here, so they are the same in every language.
package steps

import (
	"cmp"
	"slices"
	"sort"

	"github.com/illu-ide/illu/interp"
)

// A Step is the place of a step in its file.
type Step struct {
	Start, End int32 // byte offsets of its statement, with any blocks that belong to it
	Line       int32 // of Start
	Kind       Kind
	Block      *Block // the innermost around it; nil at a file's top level
}

// Place returns the step itself, so that a type which embeds it is [Placed].
func (s *Step) Place() *Step { return s }

func (s *Step) contains(offset int32) bool { return s.Start <= offset && offset < s.End }

// A Kind is the part that a step plays on its line.
type Kind uint8

// The kinds of step.
const (
	Statement   Kind = iota
	LoopStart        // a loop, before its first pass
	LoopTest         // the same loop, after each pass; its Block is the loop's
	Declaration      // it only declares a handler, whose turns are steps on the same line
)

// A Block is a stretch of source whose statements run in order.
type Block struct {
	Start, End int32
	Kind       BlockKind
	Outer      *Block
}

// A Nesting follows a compiler into and out of blocks. The zero value stands at a
// file's top level.
type Nesting struct{ Innermost *Block }

// Enter starts a block between two byte offsets, and returns the function that ends it.
func (n *Nesting) Enter(kind BlockKind, start, end int) (leave func()) {
	outer := n.Innermost
	n.Innermost = &Block{Start: int32(start), End: int32(end), Kind: kind, Outer: outer}
	return func() { n.Innermost = outer }
}

// A BlockKind says how often a block runs, compared with the code around it.
type BlockKind uint8

// The kinds of block, from the least independent to the most.
const (
	Branch   BlockKind = iota // at most once
	Loop                      // once for each pass; it spans the whole loop, header included
	Function                  // whenever it is called; it spans the whole function, header included
)

func (b *Block) contains(offset int32) bool { return b == nil || b.Start <= offset && offset < b.End }

// start is before every offset for the top level.
func (b *Block) start() int32 {
	if b == nil {
		return -1
	}
	return b.Start
}

// enclosing returns the innermost block, from b outwards, that is of at least the given kind.
func (b *Block) enclosing(least BlockKind) *Block {
	for b != nil && b.Kind < least {
		b = b.Outer
	}
	return b
}

// function tells the function that a step is in from the others of its file. An
// outer function has a lower number.
func (s *Step) function() int32 { return s.Block.enclosing(Function).start() }

// Placed is a language's own record of a step.
type Placed interface{ Place() *Step }

// An Index holds the steps of a program. It implements [interp.StepFinder] and
// [interp.Program.BindLine]. The zero value is empty.
type Index[S Placed] struct {
	files map[string]*file[S]
}

type file[S Placed] struct {
	source *interp.Source
	steps  []S
	sorted bool // by Start
}

// Add adds a step of a file.
func (x *Index[S]) Add(source *interp.Source, step S) {
	if x.files == nil {
		x.files = map[string]*file[S]{}
	}
	f := x.files[source.Name]
	if f == nil {
		f = &file[S]{source: source}
		x.files[source.Name] = f
	}
	f.steps, f.sorted = append(f.steps, step), false
}

// file returns an empty one for a name that has no steps.
func (x *Index[S]) file(name string) *file[S] {
	f := x.files[name]
	if f == nil {
		return &file[S]{source: interp.NewSource(name, "")}
	}
	if !f.sorted {
		slices.SortStableFunc(f.steps, func(a, b S) int { return cmp.Compare(a.Place().Start, b.Place().Start) })
		f.sorted = true
	}
	return f
}

func (f *file[S]) onLine(line int) []S {
	from := func(line int) int {
		return sort.Search(len(f.steps), func(i int) bool { return int(f.steps[i].Place().Line) >= line })
	}
	return f.steps[from(line):from(line+1)]
}

// StepsOn implements [interp.StepFinder].
func (x *Index[S]) StepsOn(name string, line int) []interp.Pos {
	f := x.file(name)
	var places []interp.Pos
	for _, s := range f.onLine(line) {
		places = append(places, f.source.Pos(int(s.Place().Start)))
	}
	return slices.Compact(places)
}
