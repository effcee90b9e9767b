// Package leaf holds the built-in components. Their table serves the compiler,
// the reader of CIC, the engine, the highlighter and the reference.
//
// A leaf keeps nothing and does nothing: given a state and a value it returns an
// [Effect], which the engine carries out.
package leaf

import (
	"iter"
	"slices"

	"github.com/illu-ide/illu/interp/chil/internal/document"
	"github.com/illu-ide/illu/interp/chil/internal/domain"
	"github.com/illu-ide/illu/interp/chil/internal/value"
)

// A Kind is one row of the table.
type Kind struct {
	Name        string
	Takes       Constructor
	Main, State *domain.Type // nil holds everything

	Doc             string // of the value v and the state s
	Example, Output string

	receive func(Delivery) Effect
	reads   bool   // receive goes through the whole value or state, and changes nothing
	explain string // for the trace: a pattern in which {v}, {s} and {out} stand for values
}

// A Constructor is what a kind of leaf is made from.
type Constructor uint8

// The sorts of constructor.
const (
	TakesNothing  Constructor = iota
	TakesOptional             // any value, or none
	TakesState                // its first state
	TakesType
	TakesNames // of its inputs
)

// Kinds lists the kinds in the order of the reference.
func Kinds() []Kind { return table }

// Find returns the kind with a name, or nil.
func Find(name string) *Kind {
	if i := slices.IndexFunc(table, func(k Kind) bool { return k.Name == name }); i >= 0 {
		return &table[i]
	}
	return nil
}

// Names yields the name of each kind.
func Names() iter.Seq[string] {
	return func(yield func(string) bool) {
		for _, k := range table {
			if !yield(k.Name) {
				return
			}
		}
	}
}

// Signature shows how a kind is written.
func (k *Kind) Signature() string {
	return k.Name + [...]string{"", "[: X]", ": s", ": TYPE", ": [NAME, ...]"}[k.Takes]
}

// A Leaf is a kind with its constructor.
type Leaf struct {
	*Kind

	Constructor value.Value // nil if there is none

	filter *domain.Type
	inputs []string // sorted
}

// New returns a leaf and its warnings, or nil and its errors. constructor may be
// nil. An error about it as a whole is put at reference.
func (k *Kind) New(reference, constructor *document.Node) (*Leaf, []*document.Problem) {
	l := &Leaf{Kind: k, inputs: []string{"main"}}
	fail := func(hint, format string, args ...any) (*Leaf, []*document.Problem) {
		return nil, []*document.Problem{reference.Errorf("constructor", format, args...).Hinted(hint)}
	}
	if constructor == nil {
		if k.Takes > TakesOptional {
			return fail("write `"+k.Signature()+"` at one of its references", "`%s` needs a constructor", k.Name)
		}
		return l, nil
	}
	l.Constructor = constructor.Value
	var problems []*document.Problem
	switch k.Takes {
	case TakesNothing:
		return fail("write it without a colon", "`%s` takes no constructor", k.Name)
	case TakesState:
		l.inputs = append(l.inputs, "state")
		if !k.State.Holds(l.Constructor) {
			hint := ""
			if k.State == texts && constructor.Items != nil {
				hint = document.BracketHint
			}
			return fail(hint, "the constructor of `%s` must fit %s, and %s does not", k.Name, k.State.Format(0), brief(l.Constructor))
		}
	case TakesType:
		if l.filter, problems = domain.Parse(constructor); l.filter == nil {
			return nil, problems
		}
	case TakesNames:
		if l.inputs = distinctStrings(l.Constructor); l.inputs == nil {
			return fail("", "the constructor of `%s` must be a list of distinct strings, at least one, and %s is not", k.Name, brief(l.Constructor))
		}
	}
	return l, problems
}

func brief(v value.Value) string { return value.Format(v, 80) }

// distinctStrings returns the elements of a list of such, sorted, and else nil.
func distinctStrings(v value.Value) (names []string) {
	list, ok := v.(*value.List)
	if !ok {
		return nil
	}
	for _, item := range list.Items {
		if name, ok := item.(value.String); ok {
			names = append(names, string(name))
		}
	}
	slices.Sort(names)
	if names = slices.Compact(names); len(names) < len(list.Items) {
		return nil
	}
	return names
}

// Inputs returns the names of the inputs, sorted.
func (l *Leaf) Inputs() []string { return l.inputs }

// Input returns the type of an input, if the leaf has it.
func (l *Leaf) Input(name string) (t *domain.Type, ok bool) {
	_, ok = slices.BinarySearch(l.inputs, name)
	if l.replaces(name) {
		return l.State, true
	}
	return l.Main, ok
}

func (l *Leaf) replaces(input string) bool { return l.Takes == TakesState && input == "state" }

// Writes reports whether a delivery to an input changes the state.
func (l *Leaf) Writes(input string) bool { return l.Takes == TakesNames || l.replaces(input) }

// First returns the first state, or nil if the leaf keeps none. That of combine
// is the lookup of what it holds.
func (l *Leaf) First() value.Value {
	switch l.Takes {
	case TakesState:
		return l.Constructor
	case TakesNames:
		return value.NewLookup(nil)
	}
	return nil
}

// A Delivery is a value that has come to a leaf, and fits its input.
type Delivery struct {
	Leaf         *Leaf
	Input        string
	State, Value value.Value
}

// Reads estimates the bytes that [Receive] goes through. Unless that is 0, Receive
// may run on any goroutine.
func (d Delivery) Reads() int {
	if !d.Leaf.reads || d.Leaf.replaces(d.Input) {
		return 0
	}
	return value.Size(d.Value) + value.Size(d.State)
}

// An Effect is what a leaf makes of a delivery.
type Effect struct {
	Action Action
	Value  value.Value // what is emitted, printed or delayed
	State  value.Value // the new state, or nil for no change
	Work   int         // in bytes gone through
	Err    error       // with Fail; it may be a [value.LimitError]
}

// An Action is what the engine is to do.
type Action uint8

// The actions.
const (
	Keep     Action = iota // nothing more
	Emit                   // the value
	EmitEach               // element of the value
	Print                  // the value's text
	Delay                  // emit the value after as many milliseconds as the state says
	Drop
	Fail
)

// Receive returns the effect of a delivery.
func Receive(d Delivery) Effect {
	if d.Leaf.replaces(d.Input) {
		return Effect{State: d.Value}
	}
	return d.Leaf.receive(d)
}
